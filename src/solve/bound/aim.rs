//! What a sweep must not miss.

use crate::solve::problem::Problem;
use crate::solve::ties::{NOISE, Staircase, TIE, ceiling};

use super::floors::Floors;
use super::layer::Prefix;

/// A sweep finds every best design that costs at most `budget` and fails at most `ceiling`.
///
/// Over a window of budgets, failure is *stretched*: a design is credited with the toll on the
/// part of the window that it leaves unspent. That tilts the staircase to be beaten until it is
/// nearly level, so one ceiling serves the whole window.
#[derive(Clone, Copy, Debug)]
pub(super) struct Aim {
    /// `None` for a doll, which pays tolls in place of prices.
    pub(super) budget: Option<u128>,
    pub(super) ceiling: f64,
    /// The refund on the window's width; zero for one budget.
    pub(super) stretch: f64,
    /// A difference in failure this large is never a tie.
    pub(super) decisive: f64,
}

impl Aim {
    /// The designs within `budget` whose unreliability ties with `level` or is lower.
    pub(super) fn level(budget: u128, level: f64) -> Self {
        // Where the level ties with certain failure, only a design that beats that is news.
        let ceiling = if level < 1.0 - TIE { ceiling(level) } else { 1.0 - TIE };
        let decisive = (2.0 * TIE * level).max(f64::MIN_POSITIVE);
        Self { budget: Some(budget), ceiling, stretch: 0.0, decisive }
    }

    /// The designs with a price from `low` to `high` that `found` does not beat.
    pub(super) fn window(
        problem: &Problem,
        floors: &Floors,
        found: &Staircase,
        low: u128,
        high: u128,
    ) -> Self {
        let at = |price: u128| Self::level(high, found.least(problem.cost(price)).unwrap_or(1.0));
        // On each step of the staircase, the dearest budget is the easiest to beat it with.
        let edges = found
            .costs()
            .map(|cost| problem.spendable(cost))
            .filter(|&price| price > low && price <= high);
        let stretched = |price: u128| -> f64 {
            let (ceiling, refund) = (at(price).ceiling, floors.refund(high - price));
            ceiling * (1.0 + refund) - refund
        };
        let ceiling = edges.map(|price| stretched(price - 1)).fold(stretched(high), f64::max);
        let stretch = floors.refund(high - low);
        // Stretched sums are differences of terms as large as the stretch, and round accordingly.
        let decisive = at(low).decisive * (1.0 + stretch) + NOISE * stretch;
        Self { budget: Some(high), ceiling: ceiling + NOISE * stretch, stretch, decisive }
    }

    /// By how much a preferred prefix must be better than `prefix` to take its place. This is
    /// negative, to forgive rounding. A doll has no prices to tell it that a prefix with a dead end
    /// is the worse of two equals, so it asks for a real gain.
    #[inline(always)]
    pub(super) fn margin(&self, prefix: &Prefix) -> f64 {
        match self.budget {
            Some(_) => NOISE * (self.stretch / 16.0 - prefix.bound.max(prefix.cut)),
            None => (NOISE * prefix.bound).max(f64::MIN_POSITIVE),
        }
    }

    /// The least tolled failure, if it is below `ceiling`.
    pub(super) fn doll(ceiling: f64) -> Self {
        Self { budget: None, ceiling, stretch: 0.0, decisive: 0.0 }
    }
}
