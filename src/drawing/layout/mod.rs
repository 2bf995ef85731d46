//! Where to draw each node.

mod arrange;
mod dice;
mod given;
mod graph;
mod place;
mod polish;
mod stress;

use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;

use super::geometry::{Bounds, Curve, Point};
use crate::network::{Arc, Network};

/// The most pairs of an arc and a node that are checked for the one running through the other.
const CHECKS: usize = 1_000_000;

/// A place for every node and a course for every arc.
///
/// It holds while the nodes, and the pair that each arc joins, stay the same. Terminals only decide
/// which way round it starts out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    points: Vec<Point>,
    size: Point,
    routes: Vec<Route>,
    stamp: u64,
}

/// An arc's ends, the lower index first, and its place among the arcs parallel to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Route {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// How many lanes to the side it runs; 0 is straight.
    lane: f64,
}

impl Route {
    /// Its course between the places where its ends are drawn, y growing downwards, with lanes
    /// `spacing` apart.
    pub(crate) fn curve(self, from: Point, to: Point, spacing: f64) -> Curve {
        Curve { from, to, bulge: self.lane * spacing }
    }
}

impl Layout {
    /// Keeps the coordinates that `network` has and works out the rest, the same on every run.
    pub(crate) fn of(network: &Network) -> Self {
        let mut points = place::place(network);
        let bounds = Bounds::around(points.iter().copied());
        let extent = bounds.size().x.max(bounds.size().y).max(f64::MIN_POSITIVE);
        points.iter_mut().for_each(|point| *point = (*point - bounds.low) * (1.0 / extent));
        Self::routed(network, points, bounds.size() * (1.0 / extent))
    }

    /// The layout for an edit of its network, in which the nodes stay where they are.
    pub(crate) fn after_edit(&self, edited: &Network) -> Self {
        if edited.nodes.len() == self.points.len() {
            return Self::routed(edited, self.points.clone(), self.size);
        }
        let mut placed = edited.clone();
        for (index, node) in placed.nodes.iter_mut().enumerate() {
            node.position = self.points.get(index).map(|point| (point.x, point.y));
        }
        Self::of(&placed)
    }

    fn routed(network: &Network, points: Vec<Point>, size: Point) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(1);
        let stamp = MADE.fetch_add(1, Ordering::Relaxed);
        Self { routes: routes(network, &points, size), points, size, stamp }
    }

    /// Each node's place, between the origin and [`Layout::size`], with y growing upwards.
    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    /// The width and height of the drawing; the larger is 1, unless all is one point.
    pub(crate) fn size(&self) -> Point {
        self.size
    }

    /// Each arc's route.
    pub(crate) fn routes(&self) -> &[Route] {
        &self.routes
    }

    /// The length that four arcs in five reach or pass: the room that most nodes have.
    pub(crate) fn short_arc(&self) -> f64 {
        let length = |route: &Route| (self.points[route.to] - self.points[route.from]).length();
        let mut lengths: Vec<f64> = self.routes.iter().map(length).collect();
        lengths.sort_by(f64::total_cmp);
        lengths.get(lengths.len() / 5).copied().unwrap_or(1.0)
    }

    /// A number that only this layout and its clones have: a key for what is derived from it.
    pub(crate) fn stamp(&self) -> u64 {
        self.stamp
    }
}

/// Fans parallel arcs out over at most four lanes, and bends an arc that would run through a node.
fn routes(network: &Network, points: &[Point], size: Point) -> Vec<Route> {
    let pair = |arc: &Arc| (arc.from.min(arc.to), arc.from.max(arc.to));
    let mut bundles: FxHashMap<(usize, usize), (f64, f64)> = FxHashMap::default();
    for arc in &network.arcs {
        bundles.entry(pair(arc)).or_default().0 += 1.0;
    }
    let checked = if points.len() * network.arcs.len() <= CHECKS { points } else { &[] };
    let route = |arc| {
        let (from, to) = pair(arc);
        let (a, b) = (points[from], points[to]);
        let (count, routed) = bundles.entry((from, to)).or_default();
        // Lanes count towards the middle of the drawing, and at its edge there are no others.
        let inward = size * 0.5 - a.towards(b, 0.5);
        let at_edge = inward.x.abs() > 0.4 * size.x || inward.y.abs() > 0.4 * size.y;
        let first = match runs_through(a, b, checked) {
            true => 1.0,
            false if at_edge => 0.0,
            false => (1.0 - *count) / 2.0,
        };
        let lane = (first + *routed) * (4.0 / (*count - 1.0).max(4.0));
        *routed += 1.0;
        Route { from, to, lane: if (b - a).cross(inward) >= 0.0 { -lane } else { lane } }
    };
    network.arcs.iter().map(route).collect()
}

/// Whether one of `points` lies on the line from `a` to `b`, away from its ends.
fn runs_through(a: Point, b: Point, points: &[Point]) -> bool {
    let (along, square) = (b - a, (b - a).dot(b - a));
    points.iter().any(|&point| {
        along.cross(point - a).abs() < 1e-3 * square
            && (0.01..0.99).contains(&(along.dot(point - a) / square))
    })
}

#[cfg(test)]
mod tests;
