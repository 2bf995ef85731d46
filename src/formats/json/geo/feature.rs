//! A feature: its properties, and its point or its line.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::formats::json::value::Json;
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Place, number};

pub(super) type Point = (f64, f64);

pub(super) struct Feature<'a> {
    pub(super) id: Option<Json<'a>>,
    properties: Option<Json<'a>>,
    /// Its place, if it is a point.
    pub(super) point: Option<Point>,
    /// The parts of its line, each of two points or more.
    pub(super) parts: Vec<Vec<Point>>,
    pub(super) place: Place,
}

impl<'a> Feature<'a> {
    /// `None` for an area, or for whatever else is neither a point nor a line.
    pub(super) fn read(feature: Json<'a>, builder: &mut Builder) -> Result<Option<Self>, Fault> {
        let mut keys = feature.object("a feature")?;
        let (id, properties, place) = (keys.take("id")?, keys.take("properties")?, keys.place);
        let mut feature = Self { id, properties, point: None, parts: Vec::new(), place };
        let Some(geometry) = keys.take("geometry")? else { return Ok(Some(feature)) };
        let mut geometry = geometry.object("a geometry")?;
        let kind = geometry.require("type", "this geometry")?.text()?;
        if !has("Point LineString MultiLineString", &kind) {
            builder.lose(place, "features that are neither points nor lines are skipped");
            return Ok(None);
        }
        let coordinates = geometry.require("coordinates", "this geometry")?;
        let mut add = |part: Json| line(part).map(|part| feature.parts.extend(part));
        if has("LineString", &kind) {
            add(coordinates)?;
        } else if has("MultiLineString", &kind) {
            coordinates.each("a geometry's lines", add)?;
        } else {
            feature.point = Some(position(coordinates)?);
        }
        Ok(Some(feature))
    }

    /// Its properties that have a value.
    pub(super) fn properties(&self) -> Result<Vec<(Cow<'a, str>, Json<'a>)>, Fault> {
        let object = self.properties.map(|json| json.object("\"properties\"")).transpose()?;
        let members = object.into_iter().flat_map(|object| object.members);
        Ok(members.filter(|(_, value)| !value.is_null()).collect())
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        self.point.into_iter().chain(self.parts.iter().flatten().copied())
    }

    /// The two ends of its line, unless it has none or its parts do not go on from each other.
    pub(super) fn ends(&self) -> Option<[Point; 2]> {
        let tips = || self.parts.iter().flat_map(|part| [part[0], part[part.len() - 1]]);
        let bits = |(x, y): Point| [x, y].map(|side| (side + 0.0).to_bits());
        let mut counts: HashMap<[u64; 2], usize> = HashMap::new();
        tips().for_each(|tip| *counts.entry(bits(tip)).or_default() += 1);
        // Where one part goes on from another, the point comes twice.
        match tips().filter(|&tip| counts[&bits(tip)] % 2 == 1).take(3).collect::<Vec<_>>()[..] {
            [] => tips().next().map(|tip| [tip; 2]),
            [start, end] => Some([start, end]),
            _ => None,
        }
    }
}

fn position(json: Json) -> Result<Point, Fault> {
    let mut sides = Vec::new();
    json.each("a position", |side| {
        if sides.len() < 2 {
            let number = number::coordinate(&side.text()?);
            sides.push(number.ok_or_else(|| side.is_not("a coordinate", "a number"))?);
        }
        Ok(())
    })?;
    match sides[..] {
        [x, y] => Ok((x, y)),
        _ => Err(Fault::new(json.place(), "a position needs two numbers: add them")),
    }
}

/// `None` for an empty line.
fn line(json: Json) -> Result<Option<Vec<Point>>, Fault> {
    let mut points = Vec::new();
    json.each("a line", |point| position(point).map(|point| points.push(point)))?;
    if points.len() == 1 {
        return Err(Fault::new(json.place(), "a line needs two positions: add its other end"));
    }
    Ok(Some(points).filter(|points| !points.is_empty()))
}
