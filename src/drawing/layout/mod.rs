//! Where to draw each node.

use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;

use super::geometry::{Bounds, Curve, Point};
use crate::network::Network;

/// A place for every node and a course for every arc.
///
/// It depends on the nodes' coordinates, the arcs' ends and the terminals, so it outlives edits of
/// costs, probabilities, pins and directions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    points: Vec<Point>,
    size: Point,
    routes: Vec<Route>,
    stamp: u64,
}

/// An arc's ends, and its place among the arcs parallel to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Route {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// How many lanes to the side it runs; 0 is straight.
    lane: f64,
}

impl Route {
    /// Its course between the places where its ends are drawn, with lanes `spacing` apart.
    pub(crate) fn curve(self, from: Point, to: Point, spacing: f64) -> Curve {
        Curve { from, to, bulge: self.lane * spacing }
    }
}

impl Layout {
    /// Keeps the coordinates that `network` has and works out the rest, the same on every run.
    pub(crate) fn of(network: &Network) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(1);
        let mut points = place(network);
        let bounds = Bounds::around(points.iter().copied());
        let extent = bounds.size().x.max(bounds.size().y).max(f64::MIN_POSITIVE);
        points.iter_mut().for_each(|point| *point = (*point - bounds.low) * (1.0 / extent));
        Self {
            points,
            size: bounds.size() * (1.0 / extent),
            routes: routes(network),
            stamp: MADE.fetch_add(1, Ordering::Relaxed),
        }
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

    /// A number that only this layout and its clones have: a key for what is derived from it.
    pub(crate) fn stamp(&self) -> u64 {
        self.stamp
    }
}

fn place(network: &Network) -> Vec<Point> {
    let turn = std::f64::consts::TAU / network.nodes.len() as f64;
    let on_circle = |i: usize| (-(turn * i as f64).cos(), (turn * i as f64).sin());
    let nodes = network.nodes.iter().enumerate();
    nodes
        .map(|(i, node)| node.position.unwrap_or(on_circle(i)))
        .map(|(x, y)| Point::new(x, y))
        .collect()
}

/// Fans parallel arcs out to both sides, in at most the width of four lanes.
fn routes(network: &Network) -> Vec<Route> {
    let pair = |arc: &crate::network::Arc| (arc.from.min(arc.to), arc.from.max(arc.to));
    let mut bundles: FxHashMap<(usize, usize), (f64, f64)> = FxHashMap::default();
    for arc in &network.arcs {
        bundles.entry(pair(arc)).or_default().0 += 1.0;
    }
    let route = |arc| {
        let (count, routed) = bundles.entry(pair(arc)).or_default();
        let lane = (*routed - (*count - 1.0) / 2.0) * (4.0 / (*count - 1.0).max(4.0));
        *routed += 1.0;
        Route { from: arc.from, to: arc.to, lane: if arc.from < arc.to { lane } else { -lane } }
    };
    network.arcs.iter().map(route).collect()
}
