//! Floors that know how much money is left.
//!
//! The line is weak where money is short, because a toll never forbids an arc. This table is the
//! least failure left to a builder who sees the state before each choice and has a hard budget.
//! It is indexed by the money to *spare*: what is left less the least price of connecting. A choice
//! on the cheapest way takes nothing from that, so rounding into buckets loses little.

use crate::solve::problem::Problem;
use crate::solve::run::{Run, Stopped};

use super::floors::{Floors, untolled};
use super::lanes;

const MOST_BUCKETS: usize = 256;

#[derive(Default)]
pub(super) struct Purse {
    /// A bucket spans 2 to this power of units.
    shift: u32,
    buckets: usize,
    /// For each level, then each state, then each bucket.
    rows: Vec<Vec<f64>>,
}

impl Purse {
    /// Fills the table for prefixes within `budget`, in about `cells` numbers but at least one a
    /// state. Each entry is raised to the line before the levels above build on it.
    pub(super) fn fill(
        &mut self,
        problem: &Problem,
        floors: &Floors,
        budget: u128,
        cells: usize,
        run: &Run,
    ) -> Result<(), Stopped> {
        let most = (cells / problem.diagram.size).clamp(1, MOST_BUCKETS) as u128;
        let spare = budget - problem.least_price();
        let shift = (0..u128::BITS).find(|&shift| spare >> shift < most).unwrap_or(0);
        let buckets = (spare >> shift) as usize + 1;
        (self.shift, self.buckets) = (shift, buckets);
        let refunds: Vec<f64> =
            (1..=buckets as u128).map(|count| floors.refund((count << shift) - 1)).collect();
        self.rows.resize_with(problem.diagram.levels.len(), Vec::new);
        for (depth, level) in problem.diagram.levels.iter().enumerate().rev() {
            run.check()?;
            let (here, below) = self.rows.split_at_mut(depth + 1);
            let row = &mut here[depth];
            row.clear();
            row.reserve_exact(level.len() * buckets);
            row.resize(level.len() * buckets, 1.0);
            row[buckets..2 * buckets].fill(0.0);
            for (state, (&[down, up], entries)) in
                level.iter().zip(row.chunks_exact_mut(buckets)).enumerate().skip(2)
            {
                let (choice, needed) = (&problem.choices[depth], problem.to_connect[depth][state]);
                if needed > budget {
                    continue;
                }
                // The entries of a next state, and how many buckets it takes to get there at this price.
                let next = |state: u32, price: u128| -> (&[f64], usize) {
                    let extra = (price + problem.to_connect[depth + 1][state as usize])
                        .saturating_sub(needed);
                    (
                        &below[0][state as usize * buckets..][..buckets],
                        (extra >> shift).min(buckets as u128) as usize,
                    )
                };
                let at = |(entries, cost): (&[f64], usize), bucket: usize| -> f64 {
                    bucket.checked_sub(cost).map_or(1.0, |rest| entries[rest])
                };
                let (skipped, failed, working) =
                    (next(down, 0), next(down, choice.price), next(up, choice.price));
                let (p, q) = (choice.probability.value(), choice.probability.complement());
                let (line, base) = (floors.line[depth][state], floors.refund(needed));
                for (bucket, (entry, refund)) in entries.iter_mut().zip(&refunds).enumerate() {
                    let built = p * at(working, bucket) + q * at(failed, bucket);
                    *entry = lanes::max(
                        built.min(at(skipped, bucket)),
                        untolled(line, base + refund + base * refund),
                    );
                }
            }
        }
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        self.rows.iter().map(|row| size_of::<f64>() * row.capacity()).sum()
    }

    /// `left`, rounded up so that the amounts in one bucket can share their floors.
    pub(super) fn rounded(&self, left: u128) -> u128 {
        left | ((1 << self.shift) - 1)
    }

    /// The floor of a state at `depth` that needs `needed` to connect, with `left` to spend.
    #[inline(always)]
    pub(super) fn floor(&self, depth: usize, state: usize, needed: u128, left: u128) -> f64 {
        let bucket =
            |spare: u128| -> usize { (spare >> self.shift).min(self.buckets as u128 - 1) as usize };
        left.checked_sub(needed)
            .map_or(1.0, |spare| self.rows[depth][state * self.buckets + bucket(spare)])
    }
}
