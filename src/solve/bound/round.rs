//! The effort of one round of a search. All of this only tunes speed.

use crate::solve::problem::Problem;

/// A quantity in round 0, and the factor by which it grows from round to round.
type Schedule = (f64, f64);

const WIDTH: Schedule = (128.0, 4.0);
/// How many penalised dolls start at one depth, and their width.
const PENALISED_DOLLS: Schedule = (1.0, 2.0);
const PENALISED_WIDTH: Schedule = (8.0, 1.6);
/// How many states of one depth get dolls with budgets, how many budgets each, and their width.
const BUDGETED_STATES: Schedule = (3.0, 1.4);
const BUDGETS: Schedule = (2.0, 2.0);
const BUDGETED_WIDTH: Schedule = (8.0, 2.0);
/// Dolls with budgets are so many that the sweep after them may be this much wider.
const WIDER_AFTER_BUDGETED_DOLLS: usize = 8;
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

    /// Whether it has dolls. The first sweep has none, and shows which states deserve them.
    pub(super) fn has_dolls(self) -> bool {
        self > Self(0)
    }

    /// The width of its sweep over whole designs.
    pub(super) fn sweep_width(self, problem: &Problem) -> usize {
        let factor =
            if problem.draws() && self.has_dolls() { WIDER_AFTER_BUDGETED_DOLLS } else { 1 };
        self.width().saturating_mul(factor)
    }

    pub(super) fn penalised_dolls(self) -> usize {
        self.of(PENALISED_DOLLS)
    }

    pub(super) fn budgeted_states(self) -> usize {
        self.of(BUDGETED_STATES)
    }

    pub(super) fn budgets_a_state(self) -> usize {
        self.of(BUDGETS)
    }

    pub(super) fn doll_width(self, problem: &Problem) -> usize {
        self.of(if problem.draws() { BUDGETED_WIDTH } else { PENALISED_WIDTH })
    }

    fn of(self, (first, growth): Schedule) -> usize {
        (first * growth.powi(self.0)) as usize
    }
}
