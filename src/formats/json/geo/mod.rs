//! GeoJSON (RFC 7946): lines are arcs, and points describe the nodes.
//!
//! The `geojson` crate would parse every feature into a tree and lose its place in the file and
//! the digits of its numbers; the little structure that a network needs is read here.

mod feature;
mod map;

use std::borrow::Cow;
use std::collections::HashSet;

use crate::formats::draft::Measured;
use crate::formats::ends::{self, Ends};
use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Mend, Place, Subject, Value};

use super::attribute;
use super::value::{Json, Object};
use feature::{Feature, Point};
use map::Map;

/// By how many lines the properties that name the ends are chosen.
const SAMPLE: usize = 20;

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
    let on_globe = |(x, y): Point| x.abs() <= 180.0 && y.abs() <= 90.0;
    let is_globe = features.iter().flat_map(Feature::points).all(on_globe)
        && root.take("crs")?.is_none_or(is_in_degrees);
    builder.measured = if is_globe { Measured::AlongGlobe } else { Measured::AlongPlane };
    let (points, lines): (Vec<Feature>, Vec<Feature>) =
        features.into_iter().partition(|feature| feature.point.is_some());
    let names = end_names(&lines, builder)?;
    let mut layer = Layer { map: Map::new(is_globe), names, builder };
    let named: Vec<[Option<usize>; 2]> =
        lines.iter().map(|line| layer.named_ends(line)).collect::<Result<_, _>>()?;
    let unknown = layer.named_points(&points)?;
    layer.map.place_named(&lines, &named, layer.builder);
    layer.points_at_ends(&unknown, &lines)?;
    lines.iter().zip(named).try_for_each(|(line, named)| layer.line(line, named))?;
    if layer.names.is_empty() {
        layer.map.report_gaps(&lines, layer.builder);
    }
    Ok(())
}

/// Before RFC 7946 a file could name a projection, and GIS programs still do. EPSG numbers its
/// systems of longitude and latitude from 4000 to 4999.
fn is_in_degrees(crs: Json) -> bool {
    let mut codes = crs.raw.split(|c: char| !c.is_ascii_alphanumeric());
    codes.any(|code| code.starts_with("CRS") || (code.len() == 4 && code.starts_with('4')))
}

/// The two properties that name the lines' ends, if there are such.
fn end_names(lines: &[Feature], builder: &mut Builder) -> Result<Vec<String>, Fault> {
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
    Ok(ends.into_iter().flatten().map(String::from).collect())
}

struct Layer<'a> {
    map: Map,
    /// The two properties that name a line's ends, or none.
    names: Vec<String>,
    builder: &'a mut Builder,
}

impl Layer<'_> {
    fn named_ends(&mut self, line: &Feature) -> Result<[Option<usize>; 2], Fault> {
        let mut ends = [None; 2];
        for (key, value) in line.properties()?.into_iter().filter(|(_, value)| value.raw != "\"\"")
        {
            if let Some(end) = self.names.iter().position(|name| *name == key) {
                let name = value.name("an arc's end")?;
                ends[end] = Some(self.builder.node(name.trim(), value.place())?);
            }
        }
        Ok(ends)
    }

    /// What `point` could be called: its ids, then its labels.
    fn names_of<'f>(&mut self, point: &Feature<'f>) -> Result<Vec<Cow<'f, str>>, Fault> {
        let (properties, mut names) = (point.properties()?, Vec::new());
        for role in [Role::Node, Role::Label] {
            let having = properties.iter().filter(|(key, _)| self.builder.node_role(key) == role);
            names.extend(having.map(|(_, value)| *value));
        }
        let names = names.into_iter().chain(point.id).filter_map(|name| name.name("").ok());
        Ok(names.filter(|name| !name.is_empty()).collect())
    }

    /// Reads the points that lines name, and gives the others.
    fn named_points<'p, 'f>(
        &mut self,
        points: &'p [Feature<'f>],
    ) -> Result<Vec<&'p Feature<'f>>, Fault> {
        let mut unknown = Vec::new();
        for point in points {
            let names = self.names_of(point)?;
            match names.iter().find(|name| self.builder.find(name).is_some()).zip(point.point) {
                Some((name, at)) => {
                    let node = self.builder.declare(name, point.place)?;
                    self.map.place(node, at, self.builder);
                    self.describe(node, point)?;
                }
                None => unknown.push(point),
            }
        }
        Ok(unknown)
    }

    /// Reads those of `points` at which a line ends. The others are hydrants, signs and the like.
    fn points_at_ends(&mut self, points: &[&Feature], lines: &[Feature]) -> Result<(), Fault> {
        let ends: HashSet<_> =
            lines.iter().filter_map(Feature::ends).flatten().map(|end| self.map.key(end)).collect();
        for point in points {
            let Some(at) = point.point.filter(|&at| ends.contains(&self.map.key(at))) else {
                self.builder.lose(point.place, "points at which no line ends are skipped");
                continue;
            };
            let names = self.names_of(point)?;
            let node = self.map.node_at(
                at,
                names.iter().map(|name| &**name),
                point.place,
                self.builder,
            )?;
            self.describe(node, point)?;
        }
        Ok(())
    }

    fn describe(&mut self, node: usize, point: &Feature) -> Result<(), Fault> {
        for (key, value) in point.properties()? {
            value.with_value(|value| match self.builder.node_role(&key) {
                Role::Label if self.builder.find(value.text) == Some(node) => Ok(()),
                _ => attribute::give_once(Subject::Node(node), &key, value, self.builder),
            })??;
        }
        Ok(())
    }

    fn line(&mut self, line: &Feature, named: [Option<usize>; 2]) -> Result<(), Fault> {
        if named == [None; 2] && line.parts.is_empty() {
            self.builder.lose(line.place, "features without a geometry or ends are skipped");
            return Ok(());
        }
        let ends = self.ends(line, named)?;
        let row = self.builder.arc(ends, false, line.place)?;
        if !line.parts.is_empty() {
            self.builder.measure(row, self.map.length(line));
        }
        let (arc, properties) = (Subject::Arc(row), line.properties()?);
        if let Some(id) = line.id.filter(|_| !properties.iter().any(|(key, _)| has("id", key))) {
            self.builder.set(arc, "id", Value::typed(&id.name("a feature's id")?, id.place()));
        }
        for (key, value) in
            properties.iter().filter(|(key, _)| !self.names.iter().any(|name| name == key))
        {
            // Unlike a graph, a layer of lines has no direction but what this says.
            let key = if has("oneway one-way one_way", key) { "directed" } else { key };
            value.with_value(|value| attribute::give_once(arc, key, value, self.builder))??;
        }
        Ok(())
    }

    /// The nodes that `line` names, or else those at its end points.
    fn ends(&mut self, line: &Feature, named: [Option<usize>; 2]) -> Result<[usize; 2], Fault> {
        if let [Some(from), Some(to)] = named {
            return Ok([from, to]);
        }
        let Some(mut points) = line.ends() else {
            let (cause, edit) = match line.parts.is_empty() {
                true => ("this feature lacks an end and a line", "fill it in"),
                false => ("the parts of this line do not join up", "split it into single parts"),
            };
            return Err(Fault::mended(line.place, cause, [Mend::edit(edit), Mend::Ends]));
        };
        if !self.names.is_empty() {
            let what = "this line does not name both ends, so its end points are used";
            self.builder.warn(line.place, what);
        }
        let is_at =
            |end: usize, point: Point| named[end].is_some_and(|node| self.map.is_at(node, point));
        if is_at(0, points[1]) || is_at(1, points[0]) {
            points.reverse();
        }
        let mut end = |end: usize| match named[end] {
            Some(node) => Ok(node),
            None => self.map.node_at(points[end], std::iter::empty(), line.place, self.builder),
        };
        Ok([end(0)?, end(1)?])
    }
}
