//! The loss that a search minimises: unreliability, or minus reliability.
//!
//! Floats keep their digits only near zero, so designs that rarely fail are compared by how often
//! they fail, and designs that rarely work by how often they work. The two losses differ by the
//! constant 1, and every bound is linear, so the same code computes either.

use crate::network::Outcome;

/// From this reliability up a search works in unreliability. It only tunes speed, as long as it
/// lies well inside the range where both scales suit.
const SWITCH: f64 = 0.25;
/// A scale suits an outcome while its smaller chance is at least this share of the loss. It guards
/// correctness: rounding of the loss must stay far below the tie tolerance on the smaller chance.
const LEAST_SHARE: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scale {
    /// The loss is the unreliability, from 0 to 1.
    Failure,
    /// The loss is minus the reliability, from −1 to 0.
    Success,
}

impl Scale {
    /// The scale for a search among designs that do at least as well as `outcome`.
    pub(super) fn above(outcome: Outcome) -> Self {
        if outcome.reliability >= SWITCH { Self::Failure } else { Self::Success }
    }

    /// Whether designs like this one can be told apart, down to the tie tolerance.
    pub(super) fn suits(self, outcome: Outcome) -> bool {
        outcome.reliability.min(outcome.unreliability) >= LEAST_SHARE * self.loss(outcome).abs()
    }

    pub(super) fn loss(self, outcome: Outcome) -> f64 {
        match self {
            Self::Failure => outcome.unreliability,
            Self::Success => -outcome.reliability,
        }
    }

    /// The loss of a design that fails.
    #[inline(always)]
    pub(super) fn failed(self) -> f64 {
        self.loss(Outcome::FAILS) + 0.0
    }

    /// The loss of a design that works.
    #[inline(always)]
    pub(super) fn working(self) -> f64 {
        self.loss(Outcome::WORKS)
    }

    /// The outcome with this loss, which is first brought into range.
    pub(super) fn outcome(self, loss: f64) -> Outcome {
        let loss = loss.clamp(self.working(), self.failed());
        match self {
            Self::Failure => Outcome { reliability: 1.0 - loss, unreliability: loss },
            Self::Success => Outcome { reliability: 0.0 - loss, unreliability: 1.0 + loss },
        }
    }
}
