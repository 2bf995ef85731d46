//! Where the last sweep went, which is where tighter bounds would help.

use std::ops::RangeInclusive;

use crate::reliability::JOINED;
use crate::solve::problem::Problem;

use super::layer::Layer;

pub(super) struct Usage {
    /// For each depth and state, the probability that the prefixes put on it.
    masses: Vec<Vec<f32>>,
    /// For each depth, the least and the most that a prefix had spent.
    spent: Vec<Option<(u128, u128)>>,
}

impl Usage {
    pub(super) fn new(problem: &Problem) -> Self {
        let masses: Vec<Vec<f32>> =
            problem.diagram.moves.iter().map(|moves| vec![0.0; moves.len()]).collect();
        Self { spent: vec![None; masses.len()], masses }
    }

    pub(super) fn clear(&mut self) {
        self.masses.iter_mut().for_each(|masses| masses.fill(0.0));
        self.spent.fill(None);
    }

    pub(super) fn note(&mut self, layer: &Layer) {
        let mut sums = Vec::new();
        for group in &layer.groups {
            group.column_sums(&mut sums);
            for (&state, &mass) in
                group.support.iter().zip(sums.as_flattened()).filter(|(_, mass)| **mass > 0.0)
            {
                self.masses[layer.depth][state as usize] += (mass as f32).max(f32::MIN_POSITIVE);
            }
            for prefix in group.prefixes.first().into_iter().chain(group.prefixes.last()) {
                let (least, most) = self.spent[layer.depth].unwrap_or((prefix.spent, prefix.spent));
                self.spent[layer.depth] = Some((least.min(prefix.spent), most.max(prefix.spent)));
            }
        }
    }

    /// The open states at `depth` that were used, the most used first.
    pub(super) fn states(&self, depth: usize) -> Vec<u32> {
        let masses = &self.masses[depth];
        let mut states: Vec<u32> = (JOINED + 1..masses.len() as u32)
            .filter(|&state| masses[state as usize] > 0.0)
            .collect();
        states.sort_by(|&a, &b| masses[b as usize].total_cmp(&masses[a as usize]));
        states
    }

    /// What the prefixes at `depth` would have left of `budget`.
    pub(super) fn left(&self, depth: usize, budget: u128) -> Option<RangeInclusive<u128>> {
        self.spent[depth]
            .map(|(least, most)| budget.saturating_sub(most)..=budget.saturating_sub(least))
    }
}
