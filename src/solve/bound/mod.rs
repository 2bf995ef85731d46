//! Branch and bound over the diagram, for networks far beyond the paper's.
//!
//! A prefix of decisions is a probability for each state of one level. A [`sweep`] extends all
//! prefixes an arc at a time, and drops those that are over budget, end in a dead end, cannot
//! beat the best design by their [`floors`] and [`purse`], or lose to another by [`dominance`].
//! The [`search`] alternates sweeps of growing width with [`dolls`] that raise the floors.

mod aim;
mod dolls;
mod dominance;
mod expand;
mod floors;
mod front;
mod lanes;
mod layer;
mod purse;
mod rate;
mod report;
mod search;
mod sweep;
mod twins;
mod workers;

use crate::network::{Cost, Probability};

use super::Finding;
use super::contract::{Front, Status};
use super::problem::Problem;
use super::progress::{BoundReport, Detail};
use super::run::{Run, Stopped};
use super::ties::{Pick, Staircase};
use search::{Quest, Round, Search, Show};

/// The best design for `budget`. `earlier` holds sets of arcs that were good before an edit.
pub(super) fn solve(problem: &Problem, budget: Cost, earlier: &[&[usize]], run: &Run) -> Finding {
    let Some(known) = starting_designs(problem, budget, earlier, run) else {
        let detail = Detail::Bound(BoundReport { phase: "done", budget, ..BoundReport::default() });
        return Finding { best: None, proven: true, upper_bound: 0.0, detail };
    };
    let quest = Quest::Budget(problem.spendable(budget));
    let mut search = Search::new(problem, run, Show::Answer(quest), known);
    let outcome = search.on_threads(|search| search.settle(quest));
    search.finding(quest, outcome.is_ok())
}

/// The cheapest design that reaches `target`, which building everything must do.
pub(super) fn reach(
    problem: &Problem,
    target: Probability,
    earlier: &[&[usize]],
    run: &Run,
) -> Finding {
    let known = starting_designs(problem, problem.cost(problem.total_price), earlier, run)
        .unwrap_or_default();
    let quest = Quest::Reach(target.complement());
    let mut search = Search::new(problem, run, Show::Answer(quest), known);
    let outcome = search.on_threads(|search| {
        front::survey(search, problem.least_price(), Round::first(problem).width())?;
        search.settle(quest)
    });
    search.finding(quest, outcome.is_ok())
}

/// Every design that beats all cheaper ones.
pub(super) fn front(problem: &Problem, earlier: &[&[usize]], run: &Run) -> Front {
    let unlimited = Some(problem.network.total_cost());
    let Some(known) = starting_designs(problem, problem.network.total_cost(), earlier, run) else {
        return Front { status: Status::Infeasible, points: Vec::new(), proven_to: unlimited };
    };
    let mut search = Search::new(problem, run, Show::Front, known);
    match search.on_threads(front::prove) {
        Ok(()) => Front { proven_to: unlimited, ..search.front(Status::Optimal) },
        Err(Stopped) => search.front(Status::Stopped),
    }
}

/// The tie phase of another engine: given a most reliable design for `budget`, the answer.
pub(super) fn settle_ties(
    problem: &Problem,
    budget: Cost,
    best: Option<Pick>,
    run: &Run,
) -> Result<Option<Pick>, Stopped> {
    let Some(mut known) = starting_designs(problem, budget, &[], run) else { return Ok(None) };
    let level = best.as_ref().map_or(1.0, |best| best.unreliability);
    known.extend(best.filter(|best| problem.can_work(&best.paid)));
    let quest = Quest::Reach(level);
    let mut search = Search::new(problem, run, Show::Nothing, known);
    search.on_threads(|search| search.settle(quest))?;
    Ok(search.best(quest).cloned())
}

/// The designs to start from, or `None` if nothing within `budget` works.
fn starting_designs(
    problem: &Problem,
    budget: Cost,
    earlier: &[&[usize]],
    run: &Run,
) -> Option<Staircase> {
    let mut known = Staircase::default();
    known.extend([
        problem.cheapest().filter(|cheapest| cheapest.cost <= budget)?,
        problem.everything(),
    ]);
    let again = earlier.iter().take_while(|_| !run.is_stopped()).map(|arcs| problem.pick(arcs));
    known.extend(again.filter(|pick| problem.can_work(&pick.paid)));
    Some(known)
}
