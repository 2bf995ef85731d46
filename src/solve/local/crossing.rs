//! Trades the arcs a–b and c–d for a–c and b–d, which keeps every node's degree.
//!
//! Where degrees are already as even as the budget allows, no single swap helps. A short cycle is
//! then what is left to mend, since few arcs join it to the rest.

use std::collections::VecDeque;

use super::catalogue::{Basket, Catalogue, Link};
use super::context::Context;
use super::reading::Point;
use super::shape::Shape;

// These only tune the search.
/// The first arc is the least important of this many.
const RIVALS: usize = 3;
/// At most this many arcs are tried as a–c.
const MOST_TRIED: usize = 32;
/// Up to this many arcs are added at random to the length of a new cycle.
const NOISE: f64 = 1.5;

/// `from` with two arcs crossed so as to close long cycles, and the new arcs, ascending. `None` if
/// the arc that was drawn cannot be crossed.
pub(super) fn cross(context: &mut Context, from: &Point) -> Option<(Basket, [usize; 2])> {
    let (catalogue, basket, reading) = (context.catalogue, &from.basket, &from.reading);
    let mut rivals: Vec<usize> =
        basket.bought().filter(|item| catalogue.arcs().contains(item)).collect();
    context.dice.draw(&mut rivals, RIVALS);
    let ab = rivals
        .into_iter()
        .min_by(|&x, &y| reading.importance[x].total_cmp(&reading.importance[y]))?;
    let [a, b] = catalogue.ends[ab];
    let unbuilt = |node: usize| {
        let is_open =
            |link: &&Link| reading.shape.used[link.to] && !catalogue.works(basket, link.arc);
        catalogue.links(node).iter().filter(is_open)
    };
    let mut tried: Vec<&Link> = unbuilt(a).collect();
    context.dice.draw(&mut tried, MOST_TRIED);
    let mut crossings: Vec<[&Link; 3]> = Vec::new();
    for ac in tried {
        for cd in catalogue.links(ac.to).iter().filter(|cd| basket.rank(cd.arc) > 0 && cd.arc != ab)
        {
            crossings.extend(unbuilt(b).find(|bd| bd.to == cd.to).map(|bd| [ac, cd, bd]));
        }
    }
    let [from_a, from_b] =
        crossings.first().map(|_| [a, b].map(|end| hops(catalogue, &reading.shape, end, ab)))?;
    let scored = crossings.into_iter().map(|[ac, cd, bd]| {
        (
            from_a[ac.to].min(from_b[bd.to]) as f64 + NOISE * context.dice.uniform(),
            [ac.arc, bd.arc],
            cd.arc,
        )
    });
    let (_, mut added, cd) = scored.max_by(|x, y| x.0.total_cmp(&y.0))?;
    let mut crossed = basket.clone();
    [ab, cd].into_iter().for_each(|arc| catalogue.set(&mut crossed, arc, 0));
    added.into_iter().for_each(|arc| catalogue.open(&mut crossed, arc));
    added.sort_unstable();
    Some((crossed, added))
}

/// For each node, the fewest used arcs between it and `start`, not counting the arc `without`.
fn hops(catalogue: &Catalogue, shape: &Shape, start: usize, without: usize) -> Vec<usize> {
    let mut hops: Vec<usize> = vec![catalogue.len(); catalogue.len()];
    hops[start] = 0;
    let mut open: VecDeque<usize> = [start].into();
    while let Some(node) = open.pop_front() {
        for link in shape.links(catalogue, node).filter(|link| link.arc != without) {
            if hops[node] + 1 < hops[link.to] {
                hops[link.to] = hops[node] + 1;
                open.push_back(link.to);
            }
        }
    }
    hops
}
