//! The effort of one round of a search. All of this only tunes speed.

use crate::solve::problem::Problem;

/// The width of round 0's sweep, and its growth from round to round.
const WIDTH: (f64, f64) = (128.0, 4.0);
/// The same for the dolls at one depth, and for their width.
const DOLLS: (f64, f64) = (1.0, 2.0);
const DOLL_WIDTH: (f64, f64) = (8.0, 1.6);
/// A first sweep extends about this many prefixes at most.
const QUICK_SWEEP: usize = 60_000;

/// Sweeps and dolls grow at about the same rate, so that neither takes much longer than the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Round(pub(super) i32);

impl Round {
    /// Round 0, or a narrower one on a network so large that a first design would take long.
    pub(super) fn first(problem: &Problem) -> Self {
        let quick = |round: &Self| round.width() * problem.depths() <= QUICK_SWEEP;
        (-2..=0).rev().map(Self).find(quick).unwrap_or(Self(-3))
    }

    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }

    pub(super) fn width(self) -> usize {
        self.of(WIDTH)
    }

    pub(super) fn dolls_a_depth(self) -> usize {
        self.of(DOLLS)
    }

    pub(super) fn doll_width(self) -> usize {
        self.of(DOLL_WIDTH)
    }

    fn of(self, (first, growth): (f64, f64)) -> usize {
        (first * growth.powi(self.0)) as usize
    }
}
