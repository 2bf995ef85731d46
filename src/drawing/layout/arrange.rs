//! Turns drawn pieces to suit a wide screen, and packs them side by side.

use std::f64::consts::TAU;

use super::graph::Piece;
use crate::drawing::geometry::{Bounds, Point};

/// The shape to aim for: this many times as wide as high.
const ASPECT: f64 = 2.4;
/// The space between pieces, in edge lengths.
const GAP: f64 = 0.8;
/// The slope of an edge, and the height of a run of such edges, up to which they are made level.
const SLIGHT_SLOPE: f64 = 0.2;
const SLIGHT_BEND: f64 = 0.5;

/// Turns `points` so that they can be drawn large, with `flow`, the way from the sources to the
/// sinks, pointing right.
pub(super) fn turn(points: &mut [Point], flow: Point) {
    let turned = |point: Point, right: Point| Point::new(point.dot(right), right.cross(point));
    let direction = |angle: f64| Point::new(angle.cos(), angle.sin());
    let scored = |angle: f64| {
        let right = direction(angle);
        let size = Bounds::around(points.iter().map(|&point| turned(point, right))).size();
        // The first term lays a long drawing flat, though it would be larger on the diagonal.
        let room = 0.6 * size.y + size.x.max(ASPECT * size.y);
        ((2.0 + flow.dot(right) / size.x.max(1.0)) / room.max(1e-9), angle)
    };
    let better = |best: (f64, f64), other: (f64, f64)| if other.0 > best.0 { other } else { best };
    let mut stride = TAU / 24.0;
    let mut best = (1..24).map(|i| scored(f64::from(i) * stride)).fold(scored(0.0), better);
    for _ in 0..8 {
        stride /= 2.0;
        best = [scored(best.1 - stride), scored(best.1 + stride)].into_iter().fold(best, better);
    }
    let right = direction(best.1);
    points.iter_mut().for_each(|point| *point = turned(*point, right));
}

/// Mirrors `points` if need be, so that those with the lower `ranks` lie above.
pub(super) fn first_on_top(points: &mut [Point], ranks: &[usize]) {
    let middle = points.iter().map(|point| point.y).sum::<f64>() / points.len() as f64;
    let lean = points.iter().zip(ranks).map(|(point, &rank)| (point.y - middle) * rank as f64);
    if lean.sum::<f64>() > 0.0 {
        points.iter_mut().for_each(|point| point.y = -point.y);
    }
}

/// Moves each group of nodes clear of the others, filling columns from the left.
pub(super) fn pack(points: &mut [Point], groups: &[Vec<usize>]) {
    let bounds = |group: &Vec<usize>| Bounds::around(group.iter().map(|&node| points[node]));
    let boxes: Vec<Bounds> = groups.iter().map(bounds).collect();
    let area: f64 = boxes.iter().map(|b| (b.size().x + GAP) * (b.size().y + GAP)).sum();
    let height = boxes.iter().map(|b| b.size().y).fold((area / ASPECT).sqrt(), f64::max);
    let (mut corner, mut right) = (Point::default(), 0.0f64);
    for (group, bounds) in groups.iter().zip(boxes) {
        if corner.y < 0.0 && bounds.size().y - corner.y > height {
            corner = Point::new(right + GAP, 0.0);
        }
        let shift = corner - Point::new(bounds.low.x, bounds.high.y);
        group.iter().for_each(|&node| points[node] += shift);
        right = right.max(corner.x + bounds.size().x);
        corner.y -= bounds.size().y + GAP;
    }
}

/// Lines up the nodes along each run of nearly level edges, and of nearly upright ones, since a
/// slight slope is drawn as a kink on a terminal.
pub(super) fn straighten(piece: &Piece, points: &mut [Point]) {
    for _ in 0..2 {
        let is_level = |way: Point| way.y.abs() < SLIGHT_SLOPE * way.x.abs();
        let mut seen = vec![false; points.len()];
        for first in 0..points.len() {
            let (mut run, mut open) = (Vec::new(), vec![first]);
            while let Some(node) = open.pop() {
                if !std::mem::replace(&mut seen[node], true) {
                    let around = piece.neighbours(node).iter();
                    open.extend(around.filter(|&&other| is_level(points[other] - points[node])));
                    run.push(node);
                }
            }
            let bounds = Bounds::around(run.iter().map(|&node| points[node]));
            if bounds.size().y < SLIGHT_BEND {
                run.iter().for_each(|&node| points[node].y = bounds.low.y.midpoint(bounds.high.y));
            }
        }
        // Swapping the axes makes the upright edges level; the second pass swaps them back.
        points.iter_mut().for_each(|point| *point = Point::new(point.y, point.x));
    }
}
