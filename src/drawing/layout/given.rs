//! The coordinates that a network brings, made safe to work with.

use rustc_hash::FxHashMap;

use super::graph::Piece;
use super::stress::Stress;
use crate::drawing::geometry::{Bounds, Point};
use crate::network::Network;

/// More nodes than this in one spot have no real coordinates, only a default.
const PILE: usize = 6;
/// How far from a shared spot its other nodes are put, in edge lengths.
const APART: f64 = 0.4;

/// Each node's place, scaled so that a typical edge is 1 long, and whether it has one.
pub(super) fn places(network: &Network, pieces: &[Piece]) -> (Vec<Point>, Vec<bool>) {
    let finite = |&(x, y): &(f64, f64)| x.is_finite() && y.is_finite();
    let given = || network.nodes.iter().map(|node| node.position.filter(finite));
    let largest =
        given().flatten().fold(f64::MIN_POSITIVE, |most, (x, y)| most.max(x.abs()).max(y.abs()));
    // Adding zero turns -0 into 0, so that equal places have equal bits.
    let scaled = |(x, y): (f64, f64)| Point::new(x / largest + 0.0, y / largest + 0.0);
    let mut points: Vec<Point> =
        given().map(|place| place.map(scaled).unwrap_or_default()).collect();
    let mut spots: FxHashMap<[u64; 2], Vec<usize>> = FxHashMap::default();
    for (node, _) in given().enumerate().filter(|(_, place)| place.is_some()) {
        spots.entry([points[node].x.to_bits(), points[node].y.to_bits()]).or_default().push(node);
    }
    spots.retain(|_, nodes| nodes.len() <= PILE);
    let mut fixed = vec![false; points.len()];
    if spots.len() < 2 {
        return (points, fixed);
    }
    spots.values().flatten().for_each(|&node| fixed[node] = true);
    let bounds = Bounds::around(spots.values().map(|nodes| points[nodes[0]]));
    let extent = bounds.size().x.max(bounds.size().y).max(1e-100);
    let even = extent / (spots.len() as f64).sqrt();
    let unit = edge_length(pieces, &points, &fixed).unwrap_or(even).max(extent * 1e-6);
    points.iter_mut().for_each(|point| *point = (*point - bounds.low) * (1.0 / unit));
    for nodes in spots.values() {
        for (i, &node) in nodes.iter().enumerate().skip(1) {
            let angle = i as f64 * std::f64::consts::TAU / PILE as f64;
            points[node] += Point::new(angle.cos(), angle.sin()) * APART;
        }
    }
    (points, fixed)
}

/// The median length of the edges between placed nodes; with none, what their distances suggest.
fn edge_length(pieces: &[Piece], points: &[Point], fixed: &[bool]) -> Option<f64> {
    let edges = pieces.iter().flat_map(|p| p.edges.iter().map(|&(a, b)| (p.nodes[a], p.nodes[b])));
    let mut lengths: Vec<f64> = edges
        .filter(|&(a, b)| fixed[a] && fixed[b] && points[a] != points[b])
        .map(|(a, b)| (points[a] - points[b]).length())
        .collect();
    if lengths.is_empty() {
        let suggested = |p: &Piece| Stress::edge_length(p, &p.pick(points), &p.pick(fixed));
        return pieces.iter().find_map(suggested);
    }
    let middle = lengths.len() / 2;
    Some(*lengths.select_nth_unstable_by(middle, f64::total_cmp).1)
}
