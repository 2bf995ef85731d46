//! Which node lies at which point.

use std::collections::HashMap;

use crate::formats::draft::great_circle;
use crate::formats::{Builder, Fault, Place};

use super::feature::{Feature, Point};

/// Coordinates that agree to this many parts of their unit are one point: about a centimetre.
const PER_DEGREE: f64 = 1e7;
const PER_PLANE_UNIT: f64 = 1e2;
/// Ends of lines that are within about this many such steps of each other are reported.
const NEAR: i64 = 100;

/// A point, rounded.
pub(super) type Key = (i64, i64);

#[derive(Default)]
pub(super) struct Map {
    is_globe: bool,
    nodes: HashMap<Key, usize>,
    /// The point of each node that has one.
    placed: HashMap<usize, Key>,
    unnamed: usize,
}

impl Map {
    pub(super) fn new(is_globe: bool) -> Self {
        Self { is_globe, ..Self::default() }
    }

    pub(super) fn key(&self, (x, y): Point) -> Key {
        let steps = if self.is_globe { PER_DEGREE } else { PER_PLANE_UNIT };
        ((x * steps).round() as i64, (y * steps).round() as i64)
    }

    /// The length of a line, along all its parts.
    pub(super) fn length(&self, line: &Feature) -> f64 {
        let step = |pair: &[Point]| match self.is_globe {
            true => great_circle(pair[0], pair[1]).unwrap_or(0.0),
            false => (pair[0].0 - pair[1].0).hypot(pair[0].1 - pair[1].1),
        };
        line.parts.iter().flat_map(|part| part.windows(2)).map(step).sum()
    }

    pub(super) fn find(&self, point: Point) -> Option<usize> {
        self.nodes.get(&self.key(point)).copied()
    }

    pub(super) fn is_at(&self, node: usize, point: Point) -> bool {
        self.placed.get(&node) == Some(&self.key(point))
    }

    /// Puts `node` at `point`, unless it has a place already.
    pub(super) fn place(&mut self, node: usize, point: Point, builder: &mut Builder) {
        if !self.placed.contains_key(&node) {
            let key = self.key(point);
            self.placed.insert(node, key);
            self.nodes.entry(key).or_insert(node);
            builder.locate(node, point.0, point.1);
        }
    }

    /// The node at `point`. A new one has the first of `names` that is free, else n1, n2, …
    pub(super) fn node_at<'a>(
        &mut self,
        point: Point,
        mut names: impl Iterator<Item = &'a str>,
        place: Place,
        builder: &mut Builder,
    ) -> Result<usize, Fault> {
        if let Some(node) = self.find(point) {
            return Ok(node);
        }
        let mut id = names.find(|name| builder.find(name).is_none()).map(String::from);
        while id.is_none() {
            self.unnamed += 1;
            id = Some(format!("n{}", self.unnamed)).filter(|id| builder.find(id).is_none());
        }
        let node = builder.node(&id.unwrap_or_default(), place)?;
        self.place(node, point, builder);
        Ok(node)
    }

    /// Places the nodes that `lines` name as their ends. A line may be drawn from either end, so a
    /// node goes to the end that it has in common with its other lines.
    pub(super) fn place_named(
        &mut self,
        lines: &[Feature],
        named: &[[Option<usize>; 2]],
        builder: &mut Builder,
    ) {
        let drawn =
            || lines.iter().zip(named).filter_map(|(line, nodes)| Some((line.ends()?, *nodes)));
        let mut votes: HashMap<(usize, Key), usize> =
            self.placed.iter().map(|(&node, &key)| ((node, key), lines.len())).collect();
        for (points, nodes) in drawn() {
            for node in nodes.into_iter().flatten() {
                for point in points {
                    *votes.entry((node, self.key(point))).or_default() += 1;
                }
            }
        }
        for ([start, end], nodes) in drawn() {
            let merit = |points: [Point; 2]| -> usize {
                let of =
                    |(node, point): (Option<usize>, Point)| votes.get(&(node?, self.key(point)));
                nodes.into_iter().zip(points).filter_map(of).sum()
            };
            let is_reversed = merit([end, start]) > merit([start, end]);
            for (node, point) in
                nodes.into_iter().zip(if is_reversed { [end, start] } else { [start, end] })
            {
                node.into_iter().for_each(|node| self.place(node, point, builder));
            }
        }
    }

    /// Reports an end that seems meant to join a line, and does not.
    pub(super) fn report_gaps(&self, lines: &[Feature], builder: &mut Builder) {
        let mut cells: HashMap<Key, Key> = HashMap::new();
        for line in lines {
            let Some(ends) = line.ends().map(|ends| ends.map(|end| self.key(end))) else {
                continue;
            };
            if line
                .points()
                .any(|point| self.find(point).is_some() && !ends.contains(&self.key(point)))
            {
                let what = "a node lies within this line, and is not joined to it";
                builder.warn(line.place, format!("{what}: split the line there"));
            }
            for key in ends {
                let cell = (key.0.div_euclid(NEAR), key.1.div_euclid(NEAR));
                let mut around =
                    (-1..=1).flat_map(|x| (-1..=1).map(move |y| (cell.0 + x, cell.1 + y)));
                if around.any(|cell| cells.get(&cell).is_some_and(|other| !ends.contains(other))) {
                    let what = "this line ends just beside another, and is not joined to it";
                    builder.warn(line.place, format!("{what}: snap the ends together"));
                }
                cells.insert(cell, key);
            }
        }
    }
}
