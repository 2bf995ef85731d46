//! The budget-indexed bound: the adaptive relaxation with a hard budget.
//!
//! The Lagrangian bound is weak at tight budgets: it penalises spending and never forbids it. This
//! table holds the least loss when each choice may depend on the state and the money left is a hard
//! limit. A real design is one such policy, so it does no better. The table is indexed by the money
//! to *spare*: what is left less the least price of connecting. A choice on the cheapest way takes
//! nothing from that, so rounding into buckets loses little. Prices are rounded down and money up,
//! which can only lower the bound.

use std::iter::repeat_n;

use crate::solve::problem::Problem;
use crate::solve::run::Stopped;

use super::crew::Crew;
use super::lagrangian::{Growth, LagrangianBound};
use super::lanes;

/// Finer buckets no longer pay for the time to fill them.
const MOST_BUCKETS: usize = 256;
/// A thread fills about this many cells at a time. A state's own work counts as this many more.
const CELLS_AT_A_TIME: usize = 8192;
const STATE_CELLS: usize = 16;

#[derive(Default)]
pub(super) struct BudgetBound {
    budget: u128,
    /// A bucket spans 2 to this power of units.
    shift: u32,
    buckets: usize,
    /// The loss of a state that cannot connect.
    failed: f64,
    /// The Lagrangian growth of the most that each bucket has to spare.
    growths: Vec<Growth>,
    /// For each depth, then each state, then each bucket.
    rows: Vec<Vec<f64>>,
}

impl BudgetBound {
    /// Sizes the table for prefixes within `budget`, to about `cells` numbers but at least one a
    /// state. Every depth must then be backed up, the last first.
    pub(super) fn begin(
        &mut self,
        problem: &Problem,
        lagrangian: &LagrangianBound,
        budget: u128,
        cells: usize,
    ) {
        let most = (cells / problem.diagram.size).clamp(1, MOST_BUCKETS) as u128;
        let spare = budget - problem.least_price();
        let shift = (0..u128::BITS).find(|&shift| spare >> shift < most).unwrap_or(0);
        let buckets = (spare >> shift) as usize + 1;
        (self.budget, self.shift, self.buckets, self.failed) =
            (budget, shift, buckets, lagrangian.scale.failed());
        self.growths =
            (1..=buckets as u128).map(|count| lagrangian.growth((count << shift) - 1)).collect();
        self.rows.resize_with(problem.diagram.moves.len(), Vec::new);
        let settled = [self.failed, lagrangian.scale.working()];
        self.rows[problem.depths()] =
            settled.into_iter().flat_map(|loss| repeat_n(loss, buckets)).collect();
    }

    /// Whether `depth` has enough to fill for more than one thread.
    pub(super) fn is_worth_sharing(&self, problem: &Problem, depth: usize) -> bool {
        problem.diagram.moves[depth].len() * (self.buckets + STATE_CELLS) > 2 * CELLS_AT_A_TIME
    }

    /// Fills `depth` from the next one. Each entry is raised to the Lagrangian bound.
    pub(super) fn back_up(
        &mut self,
        problem: &Problem,
        lagrangian: &LagrangianBound,
        depth: usize,
        crew: Crew,
    ) -> Result<(), Stopped> {
        let (states, buckets) = (problem.diagram.moves[depth].len(), self.buckets);
        let mut row = std::mem::take(&mut self.rows[depth]);
        row.clear();
        row.reserve_exact(states * buckets);
        row.resize(states * buckets, self.failed);
        row[buckets..2 * buckets].fill(lagrangian.scale.working());
        let size = CELLS_AT_A_TIME / (buckets + STATE_CELLS);
        crew.each(row[2 * buckets..].chunks_mut(size * buckets).collect(), |part, entries| {
            for (state, entries) in (2 + part * size..).zip(entries.chunks_exact_mut(buckets)) {
                self.fill(problem, lagrangian, depth, state, entries);
            }
        })?;
        self.rows[depth] = row;
        Ok(())
    }

    /// Lowers the `entries` of one state from certain failure to their bounds.
    fn fill(
        &self,
        problem: &Problem,
        lagrangian: &LagrangianBound,
        depth: usize,
        state: usize,
        entries: &mut [f64],
    ) {
        let Self { budget, shift, buckets, failed, .. } = *self;
        let (needed, [down, up]) =
            (problem.to_connect[depth][state], problem.diagram.moves[depth][state]);
        if needed > budget {
            return;
        }
        // The entries of a next state, and how many buckets it takes to get there at this price.
        let next = |state: u32, price: u128| -> (&[f64], usize) {
            let extra =
                (price + problem.to_connect[depth + 1][state as usize]).saturating_sub(needed);
            (
                &self.rows[depth + 1][state as usize * buckets..][..buckets],
                (extra >> shift).min(buckets as u128) as usize,
            )
        };
        let at = |(entries, cost): (&[f64], usize), bucket: usize| -> f64 {
            bucket.checked_sub(cost).map_or(failed, |rest| entries[rest])
        };
        for choice in &problem.menus[depth] {
            let (p, q) = (choice.probability.value(), choice.probability.complement());
            let (down, up) = (next(down, choice.price), next(up, choice.price));
            for (bucket, entry) in entries.iter_mut().enumerate() {
                *entry = lanes::min(*entry, p * at(up, bucket) + q * at(down, bucket));
            }
        }
        let (penalised, base) = (lagrangian.losses[depth][state], lagrangian.growth(needed));
        for (entry, &growth) in entries.iter_mut().zip(&self.growths) {
            *entry = lanes::max(lagrangian.rebate(base.and(growth)).bound(penalised), *entry);
            debug_assert!(entry.is_finite());
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.rows.iter().map(|row| size_of::<f64>() * row.capacity()).sum()
    }

    /// `left`, rounded up so that the amounts in one bucket can share their bounds.
    pub(super) fn rounded(&self, left: u128) -> u128 {
        left | ((1 << self.shift) - 1)
    }

    /// The bound of a state at `depth` that needs `needed` to connect, with `left` to spend. No
    /// prefix has more to spare than the root, so the last bucket serves for all above it.
    #[inline(always)]
    pub(super) fn bound(&self, depth: usize, state: usize, needed: u128, left: u128) -> f64 {
        let bucket =
            |spare: u128| -> usize { (spare >> self.shift).min(self.buckets as u128 - 1) as usize };
        left.checked_sub(needed)
            .map_or(self.failed, |spare| self.rows[depth][state * self.buckets + bucket(spare)])
    }
}
