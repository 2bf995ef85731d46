//! What every way from the source to a node must pass, in one state.
//!
//! This is the semi-NCA form of Lengauer and Tarjan's algorithm. It is written out here because it
//! runs once for each sample, straight on the bits of a batch and without allocating.

use crate::reliability::graph::SOURCE;

use super::batch::{Batch, has};

const NONE: u32 = u32::MAX;

/// A node that is reached. Nodes are referred to by their place in a depth-first search.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The edge by which the search came to it.
    edge: u32,
    parent: u32,
    /// The nearest node that every way to it passes.
    dominator: u32,
    semidominator: u32,
    /// A node above it in the search, and the least semidominator on the way there.
    shortcut: (u32, u32),
    /// It and the nodes that it dominates are numbered from `first` up to `first + count`.
    first: u32,
    count: u32,
    /// The next free number in that range.
    free: u32,
    /// Its own demand and that of the nodes that it dominates.
    demand: f64,
}

#[derive(Default)]
pub(super) struct Dominators {
    /// For each node, its place in `visits`, or [`NONE`].
    places: Vec<u32>,
    visits: Vec<Visit>,
    /// The nodes still to visit, each with the edge to it and the place of its tail.
    open: Vec<[u32; 3]>,
    path: Vec<usize>,
}

impl Dominators {
    pub(super) fn find(&mut self, batch: &Batch, lane: usize) {
        self.search(batch, lane);
        for place in (1..self.visits.len()).rev() {
            let mut least = self.visits[place].parent;
            for hop in &batch.model.inward[self.visits[place].node as usize] {
                let tail = self.places[hop.node as usize];
                if tail != NONE && has(batch.works[hop.edge as usize], lane) {
                    least = least.min(self.least_above(tail as usize, place));
                }
            }
            (self.visits[place].semidominator, self.visits[place].shortcut.1) = (least, least);
        }
        let visits = &mut self.visits;
        for place in 1..visits.len() {
            while visits[place].dominator > visits[place].semidominator {
                visits[place].dominator = visits[visits[place].dominator as usize].dominator;
            }
        }
        for place in (1..visits.len()).rev() {
            let Visit { dominator, count, demand, .. } = visits[place];
            visits[dominator as usize].count += count;
            visits[dominator as usize].demand += demand;
        }
        for place in 1..visits.len() {
            let (dominator, count) = (visits[place].dominator as usize, visits[place].count);
            let first = visits[dominator].free;
            visits[dominator].free += count;
            (visits[place].first, visits[place].free) = (first, first + 1);
        }
    }

    fn search(&mut self, batch: &Batch, lane: usize) {
        self.places.clear();
        self.places.resize(batch.model.nodes(), NONE);
        self.visits.clear();
        self.open.push([SOURCE as u32, NONE, 0]);
        while let Some([node, edge, parent]) = self.open.pop() {
            if self.places[node as usize] != NONE {
                continue;
            }
            let place = self.visits.len() as u32;
            self.places[node as usize] = place;
            self.visits.push(Visit {
                node,
                edge,
                parent,
                dominator: parent,
                semidominator: place,
                shortcut: (parent, place),
                first: 0,
                count: 1,
                free: 1,
                demand: batch.model.demand[node as usize],
            });
            for hop in &batch.model.outward[node as usize] {
                if self.places[hop.node as usize] == NONE
                    && has(batch.works[hop.edge as usize], lane)
                {
                    self.open.push([hop.node, hop.edge, place]);
                }
            }
        }
    }

    /// The least semidominator of `start` and of the nodes above it whose place is past `done`.
    fn least_above(&mut self, start: usize, done: usize) -> u32 {
        let mut top = start;
        while self.visits[top].shortcut.0 as usize > done {
            self.path.push(top);
            top = self.visits[top].shortcut.0 as usize;
        }
        let (above, mut least) = self.visits[top].shortcut;
        while let Some(place) = self.path.pop() {
            least = least.min(self.visits[place].shortcut.1);
            self.visits[place].shortcut = (above, least);
        }
        least
    }

    /// The demand that is reached only through `node`, its own included.
    pub(super) fn demand_behind(&self, node: usize) -> f64 {
        self.visits.get(self.places[node] as usize).map_or(0.0, |visit| visit.demand)
    }

    /// The edges without which some demand would not be reached, each with that demand.
    pub(super) fn bridges(&self, batch: &Batch, lane: usize) -> impl Iterator<Item = (usize, f64)> {
        // An edge is a node's only way in if all others come from nodes that it dominates.
        let has_one_way_in = move |visit: &&Visit| {
            let behind = visit.first..visit.first + visit.count;
            batch.model.inward[visit.node as usize].iter().all(|hop| {
                let tail = self.visits.get(self.places[hop.node as usize] as usize);
                hop.edge == visit.edge
                    || !has(batch.works[hop.edge as usize], lane)
                    || tail.is_none_or(|tail| behind.contains(&tail.first))
            })
        };
        self.visits[1..]
            .iter()
            .filter(|visit| visit.demand > 0.0 && visit.dominator == visit.parent)
            .filter(has_one_way_in)
            .map(|visit| (visit.edge as usize, visit.demand))
    }
}
