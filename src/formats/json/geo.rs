//! GeoJSON (RFC 7946): lines are arcs, and points describe the nodes.
//!
//! The `geojson` crate would parse every feature into a tree and lose its place in the file and
//! the digits of its numbers; the little structure that a network needs is read here.

use std::collections::HashMap;

use crate::formats::draft::{Measured, great_circle};
use crate::formats::ends::{self, Ends};
use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Mend, Place, Subject, Value, attribute, number};

use super::value::{Json, Object};

/// Coordinates that agree to this many parts of their unit are one point: about a centimetre.
const PER_DEGREE: f64 = 1e7;
const PER_PLANE_UNIT: f64 = 1e2;
/// Ends of lines that are within about this many such steps of each other are reported.
const NEAR: i64 = 100;
/// By how many lines the properties that name the ends are chosen.
const SAMPLE: usize = 20;

type Point = (f64, f64);
type Key = (i64, i64);

struct Feature<'a> {
    id: Option<Json<'a>>,
    properties: Option<Json<'a>>,
    /// One for a point, several for a line, and none without a geometry.
    points: Vec<Point>,
    place: Place,
}

pub(super) fn read(root: &mut Object, builder: &mut Builder) -> Result<(), Fault> {
    if let Some(name) = root.take("name")?.filter(|name| name.is_string()) {
        name.with_value(|name| builder.setting("name", name))?;
    }
    let mut features = Vec::new();
    root.require("features", "the collection")?.each("\"features\"", |feature| {
        builder.expand(64, feature.place())?;
        features.extend(Feature::read(feature, builder)?);
        Ok(())
    })?;
    // Before RFC 7946 a file could name a projection, and GIS programs still do.
    let in_degrees = |crs: Json| {
        // EPSG numbers its systems of longitude and latitude from 4000 to 4999.
        let mut codes = crs.raw.split(|c: char| !c.is_ascii_alphanumeric());
        codes.any(|code| code.starts_with("CRS") || (code.len() == 4 && code.starts_with('4')))
    };
    let on_globe = |&(x, y): &Point| x.abs() <= 180.0 && y.abs() <= 90.0;
    let has_room = features.iter().flat_map(|feature| &feature.points).all(on_globe);
    let is_globe = has_room && root.take("crs")?.is_none_or(in_degrees);
    builder.measured = if is_globe { Measured::AlongGlobe } else { Measured::AlongPlane };
    let (points, lines): (Vec<Feature>, Vec<Feature>) =
        features.into_iter().partition(|feature| feature.points.len() == 1);
    let mut map =
        Map { is_globe, builder, nodes: HashMap::new(), placed: HashMap::new(), unnamed: 0 };
    let names = end_names(&lines, map.builder)?;
    let named: Vec<[Option<usize>; 2]> =
        lines.iter().map(|line| map.named_ends(line, &names)).collect::<Result<_, _>>()?;
    for point in &points {
        map.point(point, names.is_some())?;
    }
    map.place_named(&lines, &named);
    for (line, named) in lines.iter().zip(named) {
        map.line(line, named, &names)?;
    }
    if names.is_none() {
        map.report_gaps(&lines);
    }
    Ok(())
}

impl<'a> Feature<'a> {
    /// `None` for an area, or for whatever else is neither a point nor a line.
    fn read(feature: Json<'a>, builder: &mut Builder) -> Result<Option<Self>, Fault> {
        let mut keys = feature.object("a feature")?;
        let (id, properties, place) = (keys.take("id")?, keys.take("properties")?, keys.place);
        let mut points: Vec<Point> = Vec::new();
        if let Some(geometry) = keys.take("geometry")? {
            let mut geometry = geometry.object("a geometry")?;
            let kind = geometry.require("type", "this geometry")?.text()?;
            if !has("Point LineString MultiLineString", &kind) {
                builder.lose(place, "features that are neither points nor lines are skipped");
                return Ok(None);
            }
            let coordinates = geometry.require("coordinates", "this geometry")?;
            if has("Point", &kind) {
                points.push(position(coordinates)?);
            } else if has("LineString", &kind) {
                points = line(coordinates)?;
            } else {
                coordinates.each("a geometry's lines", |part| join(&mut points, part))?;
            }
        }
        Ok(Some(Self { id, properties, points, place }))
    }

    /// Its properties that have a value.
    fn properties(&self) -> Result<Vec<(std::borrow::Cow<'a, str>, Json<'a>)>, Fault> {
        let object = self.properties.map(|json| json.object("\"properties\"")).transpose()?;
        Ok(object
            .into_iter()
            .flat_map(|object| object.members)
            .filter(|(_, v)| !v.is_null())
            .collect())
    }

    fn ends(&self) -> Option<[Point; 2]> {
        Some([*self.points.first()?, *self.points.last()?])
    }
}

fn position(json: Json) -> Result<Point, Fault> {
    let mut sides = Vec::new();
    json.each("a position", |side| {
        if sides.len() < 2 {
            let number = number::coordinate(side.raw);
            sides.push(number.ok_or_else(|| side.is_not("a coordinate", "a number"))?);
        }
        Ok(())
    })?;
    match sides[..] {
        [x, y] => Ok((x, y)),
        _ => Err(Fault::new(json.place(), "a position needs two numbers: add them")),
    }
}

fn line(json: Json) -> Result<Vec<Point>, Fault> {
    let mut points = Vec::new();
    json.each("a line", |point| position(point).map(|point| points.push(point)))?;
    if points.len() == 1 {
        return Err(Fault::new(json.place(), "a line needs two positions: add its other end"));
    }
    Ok(points)
}

/// Adds a part of a line to those before it, whichever way round it is drawn.
fn join(points: &mut Vec<Point>, part: Json) -> Result<(), Fault> {
    let mut more = line(part)?;
    let touches = |end: Option<&Point>| end == more.first() || end == more.last();
    if !points.is_empty() && !more.is_empty() && !touches(points.last()) {
        if !touches(points.first()) {
            let why =
                "this part of the line does not go on from the last: split it into single parts";
            return Err(Fault::new(part.place(), why));
        }
        points.reverse();
    }
    if !points.is_empty() && points.last() != more.first() {
        more.reverse();
    }
    points.append(&mut more);
    Ok(())
}

/// The two properties that name the lines' ends, if there are such.
fn end_names(lines: &[Feature], builder: &mut Builder) -> Result<Option<[String; 2]>, Fault> {
    let mut columns: Vec<(String, Vec<&str>)> = Vec::new();
    for line in lines.iter().take(SAMPLE) {
        for (key, value) in line.properties()?.into_iter().take(200) {
            let column = columns.iter().position(|(name, _)| *name == key).unwrap_or_else(|| {
                columns.push((key.into(), Vec::new()));
                columns.len() - 1
            });
            columns[column].1.push(value.raw.trim_matches('"'));
        }
    }
    let (names, assignments): (Vec<&str>, _) =
        (columns.iter().map(|(name, _)| name.as_str()).collect(), builder.assignments());
    let roles = ends::roles(&names, &assignments);
    let ends = Ends::choose(&names, &roles, &assignments, |column| columns[column].1.clone());
    let ends = ends.filter(|ends| !ends.are_measures).map(|ends| ends.columns.map(|c| names[c]));
    ends.iter().flatten().for_each(|name| _ = builder.meet(name, None));
    if ends.is_none() {
        builder.warn(Place::File, "lines are joined where they share an end point");
    }
    Ok(ends.map(|ends| ends.map(String::from)))
}

struct Map<'a> {
    is_globe: bool,
    builder: &'a mut Builder,
    /// The node at each point.
    nodes: HashMap<Key, usize>,
    /// The point of each node that has one.
    placed: HashMap<usize, Key>,
    unnamed: usize,
}

impl Map<'_> {
    fn key(&self, (x, y): Point) -> Key {
        let steps = if self.is_globe { PER_DEGREE } else { PER_PLANE_UNIT };
        ((x * steps).round() as i64, (y * steps).round() as i64)
    }

    fn place(&mut self, node: usize, point: Point) {
        let key = self.key(point);
        if self.placed.insert(node, key).is_none() {
            self.builder.locate(node, point.0, point.1);
        }
        self.nodes.entry(key).or_insert(node);
    }

    /// The node at `point`, which is called n1, n2, … if nothing names it.
    fn node_at(&mut self, point: Point, place: Place) -> Result<usize, Fault> {
        if let Some(&node) = self.nodes.get(&self.key(point)) {
            return Ok(node);
        }
        let id = loop {
            self.unnamed += 1;
            let id = format!("n{}", self.unnamed);
            if self.builder.find(&id).is_none() {
                break id;
            }
        };
        let node = self.builder.node(&id, place)?;
        self.place(node, point);
        Ok(node)
    }

    fn named_ends(
        &mut self,
        line: &Feature,
        names: &Option<[String; 2]>,
    ) -> Result<[Option<usize>; 2], Fault> {
        let mut ends = [None; 2];
        for (key, value) in
            names.iter().map(|_| line.properties()).next().transpose()?.unwrap_or_default()
        {
            let end = names.iter().flatten().position(|name| *name == key);
            if let Some(end) = end.filter(|_| value.raw != "\"\"") {
                ends[end] =
                    Some(self.builder.node(value.name("an arc's end")?.trim(), value.place())?);
            }
        }
        Ok(ends)
    }

    /// Reads a point as a node. Where lines name their ends, it goes by the name that they use.
    fn point(&mut self, point: &Feature, by_name: bool) -> Result<(), Fault> {
        let properties = point.properties()?;
        let mut names = Vec::new();
        for role in [Role::Node, Role::Label] {
            for (key, value) in properties.iter().filter(|(_, v)| !v.is_list() && !v.is_object()) {
                if self.builder.node_role(key) == role {
                    names.extend(value.name("").ok().filter(|name| !name.is_empty()));
                }
            }
        }
        names.extend(point.id.and_then(|id| id.name("").ok()));
        let known = names.iter().find(|name| by_name && self.builder.find(name).is_some());
        let node = match known.or(names.first()) {
            Some(name) => self.builder.declare(name, point.place)?,
            None => self.node_at(point.points[0], point.place)?,
        };
        self.place(node, point.points[0]);
        let own = |(_, value): &&(_, Json)| value.name("").ok().as_ref() != known.or(names.first());
        for (key, value) in properties.iter().filter(|each| own(each) || !has("name", &each.0)) {
            value.with_value(|value| {
                attribute::give(Subject::Node(node), key, value, self.builder)
            })??;
        }
        Ok(())
    }

    /// Places the named nodes that no point places. A line may be drawn from either end, so a node
    /// goes to the end that it has in common with its other lines.
    fn place_named(&mut self, lines: &[Feature], named: &[[Option<usize>; 2]]) {
        let drawn =
            || lines.iter().zip(named).filter_map(|(line, nodes)| Some((line.ends()?, *nodes)));
        let mut votes: HashMap<(usize, Key), usize> =
            self.placed.iter().map(|(&node, &key)| ((node, key), lines.len())).collect();
        for (points, nodes) in drawn() {
            for node in nodes.into_iter().flatten() {
                points
                    .iter()
                    .for_each(|&point| *votes.entry((node, self.key(point))).or_default() += 1);
            }
        }
        for ([start, end], nodes) in drawn() {
            let merit = |points: [Point; 2]| -> usize {
                let of =
                    |(node, point): (Option<usize>, Point)| votes.get(&(node?, self.key(point)));
                nodes.into_iter().zip(points).filter_map(of).sum()
            };
            let points =
                if merit([end, start]) > merit([start, end]) { [end, start] } else { [start, end] };
            for (node, point) in nodes.into_iter().zip(points) {
                if let Some(node) = node.filter(|node| !self.placed.contains_key(node)) {
                    self.place(node, point);
                }
            }
        }
    }

    fn line(
        &mut self,
        line: &Feature,
        named: [Option<usize>; 2],
        names: &Option<[String; 2]>,
    ) -> Result<(), Fault> {
        let ends = match (named, line.ends()) {
            ([Some(from), Some(to)], _) => [from, to],
            ([None, None], None) => {
                self.builder.lose(line.place, "features without a geometry or ends are skipped");
                return Ok(());
            }
            (_, None) => {
                let mends = [Mend::edit("fill it in"), Mend::Ends];
                return Err(Fault::mended(
                    line.place,
                    "this feature lacks an end and a line",
                    mends,
                ));
            }
            (_, Some(mut points)) => {
                if names.is_some() {
                    let what = "this line does not name both ends, so its end points are used";
                    self.builder.warn(line.place, what);
                }
                let is_at = |node: Option<usize>, point: Point| {
                    node.is_some_and(|node| self.placed.get(&node) == Some(&self.key(point)))
                };
                if is_at(named[0], points[1]) || is_at(named[1], points[0]) {
                    points.reverse();
                }
                let mut end = |end: usize| {
                    named[end].map_or_else(|| self.node_at(points[end], line.place), Ok)
                };
                [end(0)?, end(1)?]
            }
        };
        let row = self.builder.arc(ends, false, line.place)?;
        let step = |pair: &[Point]| match self.is_globe {
            true => great_circle(pair[0], pair[1]).unwrap_or(0.0),
            false => (pair[0].0 - pair[1].0).hypot(pair[0].1 - pair[1].1),
        };
        if !line.points.is_empty() {
            self.builder.measure(row, line.points.windows(2).map(step).sum());
        }
        let (arc, properties) = (Subject::Arc(row), line.properties()?);
        if let Some(id) = line.id.filter(|_| !properties.iter().any(|(key, _)| has("id", key))) {
            self.builder.set(arc, "id", Value::typed(&id.name("a feature's id")?, id.place()));
        }
        for (key, value) in
            properties.iter().filter(|(key, _)| !names.iter().flatten().any(|n| n == key))
        {
            // Unlike a graph, a layer of lines has no direction but what this says.
            let key = if has("oneway one-way one_way", key) { "directed" } else { key };
            value.with_value(|value| attribute::give_once(arc, key, value, self.builder))??;
        }
        Ok(())
    }

    /// Reports an end that seems meant to join a line, and does not.
    fn report_gaps(&mut self, lines: &[Feature]) {
        let mut cells: HashMap<Key, Key> = HashMap::new();
        for line in lines {
            let inner = line.points.get(1..line.points.len().max(1) - 1).unwrap_or_default();
            let ends = line.ends().map(|ends| ends.map(|end| self.key(end)));
            let is_joint = |key: Key| {
                self.nodes.contains_key(&key) && !ends.iter().flatten().any(|&end| end == key)
            };
            if inner.iter().any(|&point| is_joint(self.key(point))) {
                let what =
                    "a node lies within this line, and is not joined to it: split the line there";
                self.builder.warn(line.place, what);
            }
            for key in ends.into_iter().flatten() {
                let cell = (key.0.div_euclid(NEAR), key.1.div_euclid(NEAR));
                let mut around =
                    (-1..=1).flat_map(|x| (-1..=1).map(move |y| (cell.0 + x, cell.1 + y)));
                let is_other = |other: &Key| !ends.iter().flatten().any(|end| end == other);
                if around.any(|cell| cells.get(&cell).is_some_and(is_other)) {
                    let what = "this line ends just beside another, and is not joined to it: snap the ends together";
                    self.builder.warn(line.place, what);
                }
                cells.insert(cell, key);
            }
        }
    }
}
