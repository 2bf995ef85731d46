//! How many prefixes each rule dropped.

use crate::solve::progress::{Candidate, Verdict};

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub(super) tried: u64,
    pub(super) over_budget: u64,
    pub(super) dead_ends: u64,
    pub(super) bounded: u64,
    pub(super) dominated: u64,
    /// While the search is watched step by step: the last prefix that was dropped.
    pub(super) example: Option<Candidate>,
}

impl Tally {
    #[inline(always)]
    pub(super) fn count(&mut self, verdict: Verdict, prefixes: usize) {
        *match verdict {
            Verdict::OverBudget | Verdict::Disconnected => &mut self.over_budget,
            Verdict::DeadEnd => &mut self.dead_ends,
            Verdict::Bounded => &mut self.bounded,
            Verdict::Outdone | Verdict::Evaluated => &mut self.dominated,
        } += prefixes as u64;
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.tried += other.tried;
        self.over_budget += other.over_budget;
        self.dead_ends += other.dead_ends;
        self.bounded += other.bounded;
        self.dominated += other.dominated;
        self.example = other.example.or(self.example.take());
    }
}
