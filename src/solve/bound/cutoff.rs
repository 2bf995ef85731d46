//! What a sweep must not miss.

use crate::network::{Outcome, TIE};
use crate::solve::ties::NOISE;

use super::incumbents::{Goal, Incumbents};
use super::lagrangian::{Growth, LagrangianBound};
use super::scale::Scale;

/// The rounding error of one sum, as a share of its terms. It guards correctness.
const SUM_ROUNDING: f64 = NOISE / 16.0;

/// A sweep finds every best design that costs at most `budget` and loses at most `loss`.
///
/// Over a window of budgets, losses are *credited*: a design's reliability is multiplied by the
/// growth of the part of the window that it leaves unspent. That tilts the staircase of incumbents
/// until it is nearly level, so one cutoff serves the whole window.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cutoff {
    pub(super) scale: Scale,
    pub(super) budget: u128,
    pub(super) loss: f64,
    /// The most that a design is credited: the growth of the window's width.
    pub(super) credit: Growth,
    /// On the failure scale, a difference in loss this large is never a tie.
    decisive: f64,
}

impl Cutoff {
    pub(super) fn new(goal: Goal, incumbents: &Incumbents, lagrangian: &LagrangianBound) -> Self {
        let (scale, budget) = (lagrangian.scale, incumbents.budget(goal));
        match goal {
            Goal::Budget(price) => Self::reaching(scale, budget, incumbents.at(price)),
            Goal::Target(threshold) => Self::reaching(scale, budget, threshold),
            Goal::Window(low, high) => Self::window(incumbents, lagrangian, low, high),
        }
    }

    /// The designs within `budget` that tie with `threshold` or beat it.
    pub(super) fn reaching(scale: Scale, budget: u128, threshold: Outcome) -> Self {
        let loss = scale.loss(threshold);
        let tie = TIE * loss.abs() / (1.0 - TIE);
        // Below the resolution no design can be told from another, so only one above it is news.
        let loss = if scale == Scale::Success {
            (loss + tie).min(-Outcome::RESOLUTION)
        } else {
            loss + tie
        };
        let decisive = (2.0 * tie).max(f64::MIN_POSITIVE);
        Self { scale, budget, loss, credit: Growth::default(), decisive }
    }

    /// The designs with a price from `low` to `high` that no incumbent beats.
    fn window(
        incumbents: &Incumbents,
        lagrangian: &LagrangianBound,
        low: u128,
        high: u128,
    ) -> Self {
        let scale = lagrangian.scale;
        let at = |price: u128| Self::reaching(scale, high, incumbents.at(price));
        let credited = |price: u128| lagrangian.growth(high - price).applied(at(price).loss, scale);
        // On each step of the staircase, the dearest budget is the easiest to beat it with.
        let edges =
            incumbents.from(low + 1).map(|(price, _)| price).take_while(|&price| price <= high);
        let loss = edges.map(|price| credited(price - 1)).fold(credited(high), f64::max);
        let credit = lagrangian.growth(high - low);
        // Credited unreliabilities are differences of terms as large as the credit.
        let rounding = NOISE * scale.failed() * credit.excess();
        let decisive = at(low).decisive * (1.0 + credit.excess()) + rounding;
        debug_assert!(loss.is_finite());
        Self { scale, budget: high, loss: loss + rounding, credit, decisive }
    }

    /// For completions of a prefix with this bound, a difference in loss that is never a tie. On the
    /// success scale a tie grows with the reliability, which the bound limits.
    #[inline(always)]
    pub(super) fn decisive(&self, bound: f64) -> f64 {
        self.decisive.max(-2.0 * TIE * bound)
    }

    /// By how much a preferred prefix must be better than one with this bound and this chance of
    /// having failed, to take its place. It allows for the rounding of the comparison, and forgives
    /// what is only noise in any completion that matters, so it is often negative.
    #[inline(always)]
    pub(super) fn margin(&self, bound: f64, cut: f64) -> f64 {
        match self.scale {
            Scale::Failure => SUM_ROUNDING * self.credit.excess() - NOISE * bound.max(cut),
            Scale::Success => SUM_ROUNDING * bound.abs() - NOISE * self.loss.abs(),
        }
    }
}
