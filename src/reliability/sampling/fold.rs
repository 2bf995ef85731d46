//! Exact reductions that leave less to sample: hanging trees, and links in series or in parallel.
//!
//! Besides making each sample cheaper, they keep the cuts few: three chains of ten arcs side by
//! side are one cut when folded, and a thousand when not.

use rustc_hash::FxHashMap;

use crate::network::{Objective, Probability};
use crate::reliability::graph::SOURCE;

use super::sketch::{Link, Sketch};

/// `sketch` with the same outcome and as few links as these reductions leave.
pub(super) fn fold(mut sketch: Sketch) -> Sketch {
    let (links, nodes) = (std::mem::take(&mut sketch.links), sketch.demand.len());
    let mut folder = Folder {
        links: Vec::new(),
        incident: vec![Vec::new(); nodes],
        degree: vec![0; nodes],
        users: vec![0; sketch.gates.len()],
        by_ends: FxHashMap::default(),
        waiting: Vec::new(),
        sketch,
    };
    links.iter().flat_map(|link| &link.gates).for_each(|&gate| folder.users[gate] += 1);
    links.into_iter().for_each(|link| folder.add(link));
    while let Some(node) = folder.waiting.pop() {
        folder.fold_at(node);
    }
    Sketch { links: folder.links.into_iter().flatten().collect(), ..folder.sketch }
}

/// What two links share if they are parallel: their ends, their direction and their gates.
type Ends = (usize, usize, bool, Vec<usize>);

fn ends(link: &Link) -> Ends {
    let from = if link.directed { link.from } else { link.from.min(link.to) };
    (from, link.other(from), link.directed, link.gates.clone())
}

fn both(a: Probability, b: Probability) -> Probability {
    Probability::odds(a.value() * b.value(), a.complement() + a.value() * b.complement())
}

fn either(a: Probability, b: Probability) -> Probability {
    Probability::odds(a.value() + a.complement() * b.value(), a.complement() * b.complement())
}

struct Folder {
    sketch: Sketch,
    /// `None` for a link that is folded away.
    links: Vec<Option<Link>>,
    /// For each node, its links, with some that are folded away.
    incident: Vec<Vec<usize>>,
    degree: Vec<usize>,
    /// For each gate, how many links are behind it, counting those that are in hand.
    users: Vec<usize>,
    by_ends: FxHashMap<Ends, usize>,
    /// The nodes at which something may have become possible to fold.
    waiting: Vec<usize>,
}

impl Folder {
    fn add(&mut self, mut link: Link) {
        if link.from == link.to {
            return self.discard(&link);
        }
        // A gate of this link alone is just another way for it to fail.
        let (own, shared) = link.gates.iter().partition(|&&gate| self.users[gate] == 1);
        link.gates = shared;
        link.chance = Vec::into_iter(own)
            .fold(link.chance, |chance, gate: usize| both(chance, self.sketch.gates[gate].1));
        link.variable = None;
        if let Some(twin) = self.by_ends.get(&ends(&link)).copied().and_then(|at| self.take(at)) {
            self.discard(&twin);
            return self.add(Link { chance: either(link.chance, twin.chance), ..link });
        }
        for node in [link.from, link.to] {
            self.incident[node].push(self.links.len());
            self.degree[node] += 1;
            self.waiting.push(node);
        }
        self.by_ends.insert(ends(&link), self.links.len());
        self.links.push(Some(link));
    }

    fn take(&mut self, index: usize) -> Option<Link> {
        let link = self.links[index].take()?;
        self.by_ends.remove(&ends(&link));
        for node in [link.from, link.to] {
            self.degree[node] -= 1;
            self.waiting.push(node);
        }
        Some(link)
    }

    fn discard(&mut self, link: &Link) {
        link.gates.iter().for_each(|&gate| self.users[gate] -= 1);
    }

    fn fold_at(&mut self, node: usize) {
        if node == SOURCE || self.degree[node] > 2 {
            return;
        }
        self.incident[node].retain(|&index| self.links[index].is_some());
        let indices = self.incident[node].clone();
        let links: Vec<Link> = indices.iter().filter_map(|&at| self.links[at].clone()).collect();
        let is_sink = self.sketch.demand[node] > 0.0;
        let is_plain_way_to_a_terminal = |link: &Link| {
            let other = link.other(node);
            !link.directed
                && link.gates.is_empty()
                && (other == SOURCE || self.sketch.demand[other] > 0.0)
        };
        let replacement: Option<Link> = match &links[..] {
            [link] if !is_sink => {
                self.discard(link);
                None
            }
            [link] if link.gates.is_empty() => {
                self.fold_leaf(node, link);
                None
            }
            [a, b] if !is_sink => self.series(node, a, b),
            [a, b]
                if self.sketch.objective == Objective::All
                    && links.iter().all(is_plain_way_to_a_terminal) =>
            {
                // Both neighbours must be reached anyway, so the sink needs only one of its links.
                // Given that it has one, the two pass supply on if it has both.
                let (p, q) = (a.chance, b.chance);
                self.sketch.settled.require(either(p, q));
                self.sketch.demand[node] = 0.0;
                let just_one = p.value() * q.complement() + p.complement() * q.value();
                let chance = Probability::odds(p.value() * q.value(), just_one);
                Some(Link { from: a.other(node), to: b.other(node), chance, ..a.clone() })
            }
            _ => return,
        };
        indices.into_iter().for_each(|index| drop(self.take(index)));
        replacement.into_iter().for_each(|link| self.add(link));
    }

    /// Hands the demand of a sink with a single link to its neighbour.
    fn fold_leaf(&mut self, leaf: usize, link: &Link) {
        let Sketch { objective, demand, settled, .. } = &mut self.sketch;
        let (parent, weight) = (link.other(leaf), std::mem::take(&mut demand[leaf]));
        let chance = if link.leaves(parent) { link.chance } else { Probability::ZERO };
        match objective {
            Objective::All => {
                settled.require(chance);
                demand[parent] = 1.0;
            }
            Objective::Demand => {
                settled.lost += weight * chance.complement();
                demand[parent] += weight * chance.value();
            }
        }
    }

    /// The link that does what `a` and `b` do through `node`, if supply can pass it either way.
    fn series(&mut self, node: usize, a: &Link, b: &Link) -> Option<Link> {
        self.discard(a);
        self.discard(b);
        let (near, far) = (a.other(node), b.other(node));
        let (forth, back) = (a.leaves(near) && b.leaves(node), b.leaves(far) && a.leaves(node));
        if !forth && !back {
            return None;
        }
        let mut gates: Vec<usize> = [&a.gates[..], &b.gates[..]].concat();
        gates.sort_unstable();
        gates.dedup();
        gates.iter().for_each(|&gate| self.users[gate] += 1);
        let (from, to) = if forth { (near, far) } else { (far, near) };
        let chance = both(a.chance, b.chance);
        Some(Link { from, to, directed: forth != back, chance, variable: None, gates })
    }
}
