//! Branch and bound over the diagram, for the whole planning model and for large networks.
//!
//! A prefix of decisions is a probability for each state at one depth. A [`sweep`] extends all
//! prefixes a step at a time, and drops those that a rule settles:
//!
//! | rule | module |
//! | --- | --- |
//! | its lower bound is above the [`cutoff`] | [`lagrangian`], [`budget_bound`] |
//! | another prefix is as cheap and as good | [`dominance`], [`symmetry`] |
//! | it pays for an arc that leads nowhere | [`dead_ends`] |
//!
//! The [`search`] alternates sweeps of growing width with [`dolls`] that tighten the bounds.

mod bounds;
mod budget_bound;
mod context;
mod cutoff;
mod dead_ends;
mod dolls;
mod dominance;
mod expand;
mod front;
mod incumbents;
mod lagrangian;
mod lanes;
mod layer;
mod multiplier;
mod reporter;
mod round;
mod scale;
mod search;
mod sweep;
mod symmetry;
mod tally;
#[cfg(test)]
mod tests;
mod usage;
mod workers;

use crate::network::{Cost, Outcome, Probability};

use super::contract::{Front, Status};
use super::design::Design;
use super::finding::Finding;
use super::problem::Problem;
use super::progress::{BoundReport, Detail};
use super::run::{Run, Stopped};
use super::ties::Pick;
use incumbents::{Goal, Incumbents};
use reporter::Show;
use round::Round;
use search::{AfterRound, Search};

/// Help from outside a search. It can speed the search up or end it, but never change the answer.
pub(super) struct Hints<'a> {
    /// Designs to start from.
    pub(super) earlier: Vec<&'a Design>,
    pub(super) after_round: Option<AfterRound<'a>>,
}

/// The best design for `budget`.
pub(super) fn solve(problem: &Problem, budget: Cost, hints: Hints, run: &Run) -> Finding {
    let Some(incumbents) = starting_designs(problem, budget, &hints.earlier, run) else {
        let detail = Detail::Bound(BoundReport { phase: "done", budget, ..BoundReport::default() });
        return Finding::infeasible(0.0, detail);
    };
    let goal = Goal::Budget(problem.spendable(budget));
    let mut search =
        Search::new(incumbents, Show::Answer(goal), hints.after_round.map(|call| call as _), run);
    let proven = search.on_threads(|search| search.settle(goal)).is_ok();
    search.reporter.finding(&search.incumbents, goal, proven)
}

/// The cheapest design that reaches `target`, which buying everything must do.
pub(super) fn reach(problem: &Problem, target: Probability, hints: Hints, run: &Run) -> Finding {
    let Some(incumbents) =
        starting_designs(problem, problem.cost(problem.total_price), &hints.earlier, run)
    else {
        return Finding::infeasible(0.0, Detail::Preparing);
    };
    let goal = Goal::Target(target.into());
    let mut search =
        Search::new(incumbents, Show::Answer(goal), hints.after_round.map(|call| call as _), run);
    let result = search.on_threads(|search| {
        front::survey(search, problem.least_price(), Round::first(problem).width())?;
        search.settle(goal)
    });
    search.reporter.finding(&search.incumbents, goal, result.is_ok())
}

/// Every design that beats all cheaper ones.
pub(super) fn front(problem: &Problem, hints: Hints, run: &Run) -> Front {
    let total = problem.network.total_cost();
    let Some(incumbents) = starting_designs(problem, total, &hints.earlier, run) else {
        return Front { proven_to: Some(total), ..Front::empty(Status::Infeasible) };
    };
    let mut search =
        Search::new(incumbents, Show::Front, hints.after_round.map(|call| call as _), run);
    let proven = search.on_threads(front::prove).is_ok();
    let (incumbents, reporter) = search.end();
    reporter.into_front(&incumbents, proven, run)
}

/// The tie phase of another engine: given a most reliable design for `budget`, the answer.
pub(super) fn settle_ties(
    problem: &Problem,
    budget: Cost,
    best: Option<Pick>,
    run: &Run,
) -> Result<Option<Pick>, Stopped> {
    let threshold = best.as_ref().map_or(Outcome::FAILS, |best| best.outcome);
    cheapest_reaching(problem, threshold, budget, best, run)
}

/// The answer for `threshold`, given `best`, which reaches it, or else that nothing within `budget`
/// beats it. The search is silent: it serves another engine.
pub(super) fn cheapest_reaching(
    problem: &Problem,
    threshold: Outcome,
    budget: Cost,
    best: Option<Pick>,
    run: &Run,
) -> Result<Option<Pick>, Stopped> {
    let Some(mut incumbents) = starting_designs(problem, budget, &[], run) else { return Ok(None) };
    let goal = Goal::Target(threshold);
    incumbents.staircase.extend(best.filter(|best| problem.can_work(best)));
    let mut search = Search::new(incumbents, Show::Nothing, None, run);
    search.on_threads(|search| search.settle(goal))?;
    Ok(search.incumbents.answer(goal).cloned())
}

/// The designs to start from, or `None` if nothing within `budget` works.
fn starting_designs<'a>(
    problem: &'a Problem<'a>,
    budget: Cost,
    earlier: &[&Design],
    run: &Run,
) -> Option<Incumbents<'a>> {
    let mut incumbents =
        Incumbents::new(problem, problem.cheapest().filter(|cheapest| cheapest.cost <= budget)?);
    incumbents.take_in(earlier.iter().copied(), run);
    Some(incumbents)
}
