//! When one prefix makes another needless.
//!
//! Let A cost no more than B, and take any completion that brings B under the ceiling. It fails
//! from state s with probability F(s) + e(s), where F is the floor, e(s) lies between 0 and the
//! state's headroom, and Σ B(s)·e(s) is at most B's slack: the ceiling less B's bound. With that
//! same completion, and for any μ ≥ 0, A fails more often than B by at most
//!
//! ```text
//! μ·slack + Σ max(0, A(s) − (1 + μ)·B(s))·headroom(s) − gain
//! ```
//!
//! where `gain` is B's bound less A's. If this is not positive, A is as good wherever B matters.
//! Most prefixes have little slack, so μ can be large and A need only resemble B loosely.

use super::lanes::{self, Block};
use super::layer::Prefix;

/// The share of the gain that buys μ; the rest pays for states where A has far more mass than B.
const SHARE: f64 = 0.7;

/// A prefix that may be needless, with the floors for what it has left to spend.
pub(super) struct Challenger<'a> {
    pub(super) prefix: &'a Prefix,
    pub(super) masses: &'a [Block],
    pub(super) floors: &'a [Block],
    pub(super) headroom: &'a [Block],
    pub(super) slack: f64,
    /// The line's refund on what it has left.
    pub(super) refund: f64,
}

impl Challenger<'_> {
    /// At least the gain of `holder`, from its stored sums alone.
    #[inline(always)]
    pub(super) fn most_gain(&self, holder: &Prefix) -> f64 {
        self.prefix.bound - lanes::max(holder.bound, holder.by_line(self.refund))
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
        let gain = self.prefix.bound - holder.cut - lanes::dot(masses, self.floors) - margin;
        gain >= hoped || (gain >= 0.0 && self.is_covered(masses, gain))
    }

    #[inline(always)]
    fn is_covered(&self, masses: &[Block], gain: f64) -> bool {
        let spent = SHARE * gain;
        let mu = if spent < 1e12 * self.slack { spent / self.slack } else { 1e12 };
        let (ratio, mut left) = (1.0 + mu, gain - mu * self.slack);
        for ((a, b), headroom) in masses.iter().zip(self.masses).zip(self.headroom) {
            left -= lanes::total(std::array::from_fn(|lane| {
                lanes::max(a[lane] - ratio * b[lane], 0.0) * headroom[lane]
            }));
            if left < 0.0 {
                return false;
            }
        }
        true
    }
}
