//! What a search is to settle, and the best designs that it knows.

use crate::network::Outcome;
use crate::solve::design::Design;
use crate::solve::problem::Problem;
use crate::solve::run::Run;
use crate::solve::ties::{NOISE, Pick, Staircase};

use super::scale::Scale;

/// What a search is to settle, with budgets as prices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Goal {
    /// The answer for this budget.
    Budget(u128),
    /// The cheapest design that reaches this threshold.
    Target(Outcome),
    /// The answers for all budgets from the first to the second.
    Window(u128, u128),
}

pub(super) struct Incumbents<'a> {
    pub(super) problem: &'a Problem<'a>,
    /// It holds a cheapest design that works, and one that nothing beats.
    pub(super) staircase: Staircase,
    /// The outcome of buying everything.
    pub(super) best_possible: Outcome,
}

impl<'a> Incumbents<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, cheapest: Pick) -> Self {
        let everything = problem.everything();
        let mut incumbents =
            Self { problem, staircase: Staircase::default(), best_possible: everything.outcome };
        incumbents.staircase.extend([cheapest, everything]);
        incumbents
    }

    /// Evaluates designs from elsewhere, such as from before an edit, and keeps the good ones.
    pub(super) fn take_in<'b>(&mut self, designs: impl IntoIterator<Item = &'b Design>, run: &Run) {
        let problem = self.problem;
        let in_time = designs.into_iter().take_while(|_| !run.is_stopped());
        let picks = in_time.map(|design| problem.pick(&design.selection(problem.network)));
        self.staircase.extend(picks.filter(|pick| problem.can_work(pick)));
    }

    /// The best outcome known at this price or less.
    pub(super) fn at(&self, price: u128) -> Outcome {
        self.staircase.best(self.problem.cost(price)).unwrap_or(Outcome::FAILS)
    }

    /// The prices of the known designs from `low` on, rising, with their outcomes.
    pub(super) fn from(&self, low: u128) -> impl Iterator<Item = (u128, Outcome)> {
        let picks = self.staircase.from(self.problem.cost(low)).iter();
        picks.map(|pick| (self.problem.spendable(pick.cost), pick.outcome))
    }

    /// The answer to `goal` so far.
    pub(super) fn answer(&self, goal: Goal) -> Option<&Pick> {
        self.staircase.answer(match goal {
            Goal::Budget(budget) | Goal::Window(_, budget) => self.problem.cost(budget),
            Goal::Target(threshold) => self.staircase.reaching(threshold)?.cost,
        })
    }

    /// The dearest price that can still matter to `goal`.
    pub(super) fn budget(&self, goal: Goal) -> u128 {
        let threshold = match goal {
            // Once nothing can be more reliable, all that is left to find is a cheaper tie.
            Goal::Budget(budget) if !self.best_possible.beats_by(self.at(budget), NOISE) => {
                self.at(budget)
            }
            Goal::Budget(budget) | Goal::Window(_, budget) => return budget,
            Goal::Target(threshold) => threshold,
        };
        let reaching = self.staircase.reaching(threshold);
        reaching.map_or(self.problem.total_price, |pick| self.problem.spendable(pick.cost))
    }

    /// The price of the last point of the front so far, which no design beats.
    pub(super) fn saturation(&self) -> u128 {
        let last = self.staircase.points().pop();
        last.map_or(self.problem.total_price, |pick| self.problem.spendable(pick.cost))
    }

    /// The scale that tells apart the least reliable designs that matter to `goal`.
    pub(super) fn scale(&self, goal: Goal) -> Scale {
        Scale::above(match goal {
            Goal::Budget(price) | Goal::Window(price, _) => self.at(price),
            Goal::Target(threshold) => threshold,
        })
    }

    /// How far ln R falls short of that of buying everything, for the best design at this price.
    pub(super) fn shortfall(&self, price: u128) -> f64 {
        (log_reliability(self.best_possible) - log_reliability(self.at(price))).max(0.0)
    }
}

/// ln R, from whichever chance has the digits; finite even where R is 0.
fn log_reliability(outcome: Outcome) -> f64 {
    if outcome.fails_rarely() {
        (-outcome.unreliability).ln_1p()
    } else {
        outcome.reliability.max(Outcome::RESOLUTION).ln()
    }
}
