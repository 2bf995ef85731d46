//! What a sweep must not miss.

use crate::solve::problem::Problem;
use crate::solve::ties::{NOISE, Staircase, TIE, ceiling};

use super::floors::Floors;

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
    /// A difference in failure this small is rounding.
    pub(super) noise: f64,
    /// A difference in failure this large is never a tie.
    pub(super) decisive: f64,
}

impl Aim {
    /// The designs within `budget` whose unreliability ties with `level` or is lower.
    pub(super) fn level(budget: u128, level: f64) -> Self {
        // Where the level ties with certain failure, only a design that beats that is news.
        let ceiling = if level < 1.0 - TIE { ceiling(level) } else { 1.0 - TIE };
        Self {
            budget: Some(budget),
            ceiling,
            stretch: 0.0,
            noise: NOISE * level,
            decisive: 2.0 * TIE * level,
        }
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
            ceiling * (1.0 + refund) - refund * (1.0 - NOISE)
        };
        let ceiling = edges.map(|price| stretched(price - 1)).fold(stretched(high), f64::max);
        let stretch = floors.refund(high - low);
        Self { ceiling, stretch, decisive: at(low).decisive * (1.0 + stretch), ..at(high) }
    }

    /// The least tolled failure, if it is below `ceiling`.
    pub(super) fn doll(ceiling: f64) -> Self {
        Self { budget: None, ceiling, stretch: 0.0, noise: 0.0, decisive: 0.0 }
    }
}
