//! The chances that something works and fails, and when two such chances are equal.

use std::cmp::Ordering;

use super::Probability;

/// Two outcomes are equal if they differ by at most this share of the smaller of reliability and
/// unreliability. It defines the answer, and is far above what rounding adds up to.
pub(crate) const TIE: f64 = 1e-12;

/// The chances that a design works and fails. The smaller is computed directly, so that it keeps
/// its digits however small it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Outcome {
    pub(crate) reliability: f64,
    pub(crate) unreliability: f64,
}

impl Outcome {
    pub(crate) const FAILS: Self = Self { reliability: 0.0, unreliability: 1.0 };
    pub(crate) const WORKS: Self = Self { reliability: 1.0, unreliability: 0.0 };
    /// Below this a chance is too near a float's limit to keep its digits through a computation,
    /// so designs cannot be told apart. It guards correctness.
    pub(crate) const RESOLUTION: f64 = 1e-280;

    /// Takes the larger chance from the smaller, which has more correct digits, so that rounding
    /// never gives a chance above 1.
    pub(crate) fn new(works: f64, fails: f64) -> Self {
        if works < fails {
            Self { reliability: works, unreliability: 1.0 - works }
        } else {
            Self { reliability: 1.0 - fails, unreliability: fails }
        }
    }

    /// The outcome of `up` with chance `p`, and else of `down`.
    pub(crate) fn mixed(p: Probability, down: Self, up: Self) -> Self {
        Self {
            reliability: p.complement() * down.reliability + p.value() * up.reliability,
            unreliability: p.complement() * down.unreliability + p.value() * up.unreliability,
        }
    }

    /// The higher reliability with the lower unreliability: a bound on both, whichever has the digits.
    pub(crate) fn best_of_both(self, other: Self) -> Self {
        Self {
            reliability: self.reliability.max(other.reliability),
            unreliability: self.unreliability.min(other.unreliability),
        }
    }

    /// Whether it is more reliable than `other`, by more than the tie tolerance.
    pub(crate) fn beats(self, other: Self) -> bool {
        self.beats_by(other, TIE)
    }

    /// Whether it is more reliable than `other`, by more than this share of the smaller chance.
    pub(crate) fn beats_by(self, other: Self, tolerance: f64) -> bool {
        if other.fails_rarely() {
            self.unreliability < other.unreliability * (1.0 - tolerance)
        } else {
            other.reliability < self.reliability * (1.0 - tolerance)
        }
    }

    /// Whether it is at least as reliable as `target`, ties included.
    pub(crate) fn reaches(self, target: Probability) -> bool {
        !Self::from(target).beats(self)
    }

    /// The exact order, the less reliable first.
    pub(crate) fn compare(self, other: Self) -> Ordering {
        (self.reliability.total_cmp(&other.reliability))
            .then(other.unreliability.total_cmp(&self.unreliability))
    }

    /// How much more reliable it is than `other`, subtracted on the side where the digits are.
    pub(crate) fn gain_over(self, other: Self) -> f64 {
        if self.reliability > other.unreliability {
            other.unreliability - self.unreliability
        } else {
            self.reliability - other.reliability
        }
    }

    /// Whether the unreliability is the smaller chance.
    pub(crate) fn fails_rarely(self) -> bool {
        self.unreliability <= self.reliability
    }
}

impl From<Probability> for Outcome {
    fn from(probability: Probability) -> Self {
        Self { reliability: probability.value(), unreliability: probability.complement() }
    }
}

/// Where a sampled value lies, with 99% confidence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The lowest and highest reliability.
    pub reliability: [f64; 2],
    /// The lowest and highest unreliability.
    pub unreliability: [f64; 2],
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tolerance_is_relative_to_the_smaller_chance() {
        let (working, failing) = (|r: f64| Outcome::new(r, 1.0), |u: f64| Outcome::new(1.0, u));
        assert!(working(5e-13).beats(working(1e-20)) && working(1e-300).beats(Outcome::FAILS));
        assert!(failing(1e-20).beats(failing(5e-13)) && Outcome::WORKS.beats(failing(1e-300)));
        assert!(!working(1e-20 * (1.0 + 1e-13)).beats(working(1e-20)));
        assert!(!failing(1e-20).beats(failing(1e-20 * (1.0 + 1e-13))));
        assert_eq!(working(3e-30).gain_over(working(1e-30)), 3e-30 - 1e-30);
        assert_eq!(failing(1e-30).gain_over(failing(3e-30)), 3e-30 - 1e-30);
    }
}
