//! Branch and bound over the diagram.

mod floors;
mod sweep;

use crate::network::{Cost, Probability};

use super::Finding;
use super::contract::{Front, Status};
use super::problem::Problem;
use super::progress::{BoundReport, Detail};
use super::run::{Run, Stopped};
use super::ties::{Pick, Staircase, ceiling};
use floors::Floors;
use sweep::Sweep;

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

fn search(problem: &Problem, budget: Cost, found: &mut Staircase, level: Option<f64>, run: &Run) {
    problem.cheapest().map(|pick| found.offer(pick));
    let Some(_) = found.least(budget) else { return };
    let spendable = problem.spendable(budget);
    let floors = Floors::new(problem, spendable, knob("BUCKETS", 256.0) as usize);
    if knob("LOG", 0.0) > 0.0 {
        eprintln!(
            "size {} width {} open {} at {:?}",
            problem.diagram.size(),
            problem.diagram.width(),
            problem.diagram.open,
            run.elapsed()
        );
    }
    let mut width = 256;
    loop {
        let limit = level.unwrap_or(knob("U", 1.0).min(ceiling(found.least(budget).unwrap())));
        let sweep = Sweep {
            problem,
            floors: &floors,
            budget: spendable,
            ceiling: limit,
            width,
            tries: knob("TRIES", 64.0) as usize,
            theta: knob("THETA", 0.8),
        };
        let (picks, dropped) = sweep.run();
        picks.into_iter().for_each(|pick| {
            found.offer(pick);
        });
        if knob("LOG", 0.0) > 0.0 {
            eprintln!("  R {:?} at {:?}", found.least(budget).map(|u| 1.0 - u), run.elapsed());
        }
        if dropped > limit || run.is_stopped() {
            return;
        }
        width *= knob("GROW", 8.0) as usize;
    }
}

pub(super) fn solve(problem: &Problem, budget: Cost, _: &[&[usize]], run: &Run) -> Finding {
    let mut found = Staircase::default();
    search(problem, budget, &mut found, None, run);
    Finding {
        best: found.answer(budget).cloned(),
        proven: !run.is_stopped(),
        upper_bound: 1.0,
        detail: Detail::Bound(BoundReport::default()),
    }
}

pub(super) fn reach(problem: &Problem, target: Probability, _: &[&[usize]], run: &Run) -> Finding {
    let mut found = Staircase::default();
    search(
        problem,
        problem.cost(problem.total_price()),
        &mut found,
        Some(ceiling(target.complement())),
        run,
    );
    Finding {
        best: found.reaching(target.complement()).cloned(),
        proven: !run.is_stopped(),
        upper_bound: 1.0,
        detail: Detail::Bound(BoundReport::default()),
    }
}

pub(super) fn front(problem: &Problem, _: &[&[usize]], run: &Run) -> Front {
    let mut found = Staircase::default();
    let all = problem.cost(problem.total_price());
    search(problem, all, &mut found, Some(1.0), run);
    let points = found.points().into_iter().map(|pick| problem.design(pick, &|| false)).collect();
    Front {
        status: if run.is_stopped() { Status::Stopped } else { Status::Optimal },
        points,
        proven_to: Some(all).filter(|_| !run.is_stopped()),
    }
}

pub(super) fn settle_ties(
    problem: &Problem,
    budget: Cost,
    best: Option<Pick>,
    run: &Run,
) -> Result<Option<Pick>, Stopped> {
    let mut found = Staircase::default();
    best.map(|pick| found.offer(pick));
    search(problem, budget, &mut found, None, run);
    Ok(found.answer(budget).cloned())
}
