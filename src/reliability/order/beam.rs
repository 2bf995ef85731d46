//! A beam search over orders of the junctions.

use std::hash::BuildHasher;

use rustc_hash::FxHashSet;

use super::skeleton::Skeleton;
use super::{Candidate, growth};
use crate::reliability::{Allowance, Refusal};

/// An order of some junctions.
#[derive(Clone)]
struct Partial {
    order: Vec<u16>,
    placed: Vec<bool>,
    /// For each junction, its unplaced neighbours.
    open: Vec<u16>,
    frontier: Vec<usize>,
    seen: usize,
    states: f64,
    /// A hash of the set of placed junctions.
    key: u64,
}

/// A partial order, by index, with one more junction.
struct Extension {
    parent: usize,
    junction: usize,
    states: f64,
    /// `states` plus a guess at what the frontier will cost in the next steps.
    outlook: f64,
}

/// The best order that a beam of `width` finds, if it needs fewer than `to_beat` states.
pub(super) fn search(
    skeleton: &Skeleton,
    width: usize,
    to_beat: f64,
    allowance: &Allowance,
) -> Result<Option<Candidate>, Refusal> {
    let size = skeleton.neighbours.len();
    let hasher = std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default();
    let keys: Vec<u64> = (0..size).map(|junction| hasher.hash_one(junction as u64)).collect();
    let mut beam = vec![Partial {
        order: Vec::new(),
        placed: vec![false; size],
        open: skeleton.neighbours.iter().map(|list| list.len() as u16).collect(),
        frontier: Vec::new(),
        seen: 0,
        states: 0.0,
        key: 0,
    }];
    for _ in 0..size {
        allowance.check()?;
        let mut extensions: Vec<Extension> = Vec::new();
        for (index, partial) in beam.iter().enumerate() {
            let next =
                partial.choices(skeleton).into_iter().map(|j| partial.weigh(skeleton, index, j));
            extensions.extend(next.filter(|extension| extension.states < to_beat));
        }
        extensions.sort_by(|a, b| a.outlook.total_cmp(&b.outlook));
        let mut taken: FxHashSet<u64> = FxHashSet::default();
        beam = extensions
            .iter()
            .filter(|next| taken.insert(beam[next.parent].key ^ keys[next.junction]))
            .take(width)
            .map(|next| beam[next.parent].extended(skeleton, next, keys[next.junction]))
            .collect();
    }
    Ok(beam.first().map(|best| Candidate {
        junctions: best.order.iter().map(|&junction| usize::from(junction)).collect(),
        states: best.states,
    }))
}

impl Partial {
    fn choices(&self, skeleton: &Skeleton) -> Vec<usize> {
        if self.order.is_empty() {
            return (0..self.placed.len()).collect();
        }
        let near = self.frontier.iter().flat_map(|&junction| &skeleton.neighbours[junction]);
        let mut choices: Vec<usize> = near.copied().filter(|&j| !self.placed[j]).collect();
        choices.sort_unstable();
        choices.dedup();
        choices
    }

    fn weigh(&self, skeleton: &Skeleton, parent: usize, junction: usize) -> Extension {
        let neighbours = &skeleton.neighbours[junction];
        let closed = neighbours.iter().filter(|&&n| self.placed[n] && self.open[n] == 1).count();
        let open = usize::from(self.open[junction]);
        let frontier = self.frontier.len() + usize::from(open > 0) - closed;
        let seen = self.seen + usize::from(skeleton.terminal[junction]);
        let states = self.states + skeleton.step_states(frontier, neighbours.len() - open, seen);
        Extension { parent, junction, states, outlook: states + 6.0 * growth(frontier) }
    }

    fn extended(&self, skeleton: &Skeleton, by: &Extension, key: u64) -> Self {
        let mut next = self.clone();
        next.order.push(by.junction as u16);
        next.placed[by.junction] = true;
        skeleton.neighbours[by.junction].iter().for_each(|&n| next.open[n] -= 1);
        next.frontier.push(by.junction);
        next.frontier.retain(|&junction| next.open[junction] > 0);
        next.seen += usize::from(skeleton.terminal[by.junction]);
        next.states = by.states;
        next.key ^= key;
        next
    }
}
