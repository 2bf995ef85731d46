//! The dominance rule: when one prefix makes another needless.
//!
//! Let A cost no more than B, and take any completion that brings B under the cutoff. From state s
//! it has the loss L(s) + e(s), where L is the state's lower bound, e(s) lies between 0 and the
//! state's headroom, and Σ B(s)·e(s) is at most B's slack: the cutoff less B's bound. With that
//! same completion, and for any μ ≥ 0, A's loss exceeds B's by at most
//!
//! ```text
//! μ·slack + Σ max(0, A(s) − (1 + μ)·B(s))·headroom(s) − gain
//! ```
//!
//! where `gain` is B's bound less A's. If this is not positive, A is as good wherever B matters.
//! Most prefixes have little slack, so μ can be large and A need only resemble B loosely.

use crate::solve::ties::NOISE;

use super::lagrangian::Rebate;
use super::lanes::{self, Block};
use super::layer::Prefix;

/// The share of the gain that buys μ; the rest pays for states where A has far more mass than B.
/// It only tunes speed.
const SHARE: f64 = 0.7;
/// μ is capped so that it stays finite where there is no slack. Any μ is safe.
const MOST_MU: f64 = 1e12;

/// A prefix that may be needless, with the states' bounds for what it has left to spend.
pub(super) struct Challenger<'a> {
    pub(super) prefix: &'a Prefix,
    pub(super) masses: &'a [Block],
    pub(super) bounds: &'a [Block],
    pub(super) headroom: &'a [Block],
    pub(super) slack: f64,
    /// The loss of having failed.
    pub(super) failed: f64,
    /// The Lagrangian rebate on what it has left.
    pub(super) rebate: Rebate,
}

impl Challenger<'_> {
    /// At least the gain of `holder`, from its stored sums alone.
    #[inline(always)]
    pub(super) fn most_gain(&self, holder: &Prefix) -> f64 {
        self.prefix.bound - lanes::max(holder.lagrangian_bound(self.rebate), holder.bound)
    }

    /// Whether `holder` is better by `margin` or more in every completion that matters.
    /// `hoped` is [`Self::most_gain`] less the margin: nearly all tests fail on that estimate
    /// within the first few states.
    #[inline(always)]
    pub(super) fn loses_to(
        &self,
        holder: &Prefix,
        masses: &[Block],
        hoped: f64,
        margin: f64,
    ) -> bool {
        if !self.is_covered(masses, hoped) {
            return false;
        }
        let gain =
            self.prefix.bound - holder.cut * self.failed - lanes::dot(masses, self.bounds) - margin;
        gain >= hoped || (gain >= 0.0 && self.is_covered(masses, gain))
    }

    /// Whether `holder` is in every state equally often, but for rounding. Each completion then
    /// gives both the same outcome, however weak the bounds are.
    #[inline(always)]
    pub(super) fn equals(&self, holder: &Prefix, masses: &[Block]) -> bool {
        let close = |a: &f64, b: &f64| (a - b).abs() <= NOISE * b;
        close(&holder.cut, &self.prefix.cut)
            && masses
                .as_flattened()
                .iter()
                .zip(self.masses.as_flattened())
                .all(|(a, b)| close(a, b))
    }

    #[inline(always)]
    fn is_covered(&self, masses: &[Block], gain: f64) -> bool {
        let spent = SHARE * gain;
        let mu = if spent < MOST_MU * self.slack { spent / self.slack } else { MOST_MU };
        let (ratio, mut left) = (1.0 + mu, gain - mu * self.slack);
        for ((a, b), headroom) in masses.iter().zip(self.masses).zip(self.headroom) {
            left -= lanes::total(std::array::from_fn(|lane| {
                lanes::max(a[lane] - ratio * b[lane], 0.0) * headroom[lane]
            }));
            if left < 0.0 {
                return false;
            }
        }
        // A test that could not be computed proves nothing.
        left >= 0.0
    }
}
