//! The cheapest design that reaches a reliability, from an engine that only takes budgets.

use crate::network::{Cost, Probability};

use super::bound;
use super::error::Obstacle;
use super::finding::Finding;
use super::problem::Problem;
use super::run::Run;
use super::ties::Pick;

/// Bisects the budget. `everything` must reach the target. The finding that comes back is the
/// engine's own for the least budget, so its counters describe that search.
pub(super) fn bisect(
    problem: &Problem,
    target: Probability,
    everything: Pick,
    run: &Run,
    mut solve: impl FnMut(Cost) -> Result<Finding, Obstacle>,
) -> Result<Finding, Obstacle> {
    let upper_bound = everything.outcome.reliability;
    let (mut low, mut high) = (problem.least_price(), problem.spendable(everything.cost));
    let mut enough = everything;
    for round in 0usize.. {
        // Costs with many decimals would take many halvings, so every third try is just below
        // the best so far, which ends the search as soon as that is the answer.
        let probe =
            if round % 3 == 2 { high.saturating_sub(1).max(low) } else { low.midpoint(high) };
        let finding = solve(problem.cost(probe))?;
        let hit = finding.best.clone().filter(|best| best.outcome.reaches(target));
        if !finding.proven {
            let lower_bound_cost = Some(problem.cost(low));
            return Ok(Finding {
                best: hit.or(Some(enough)),
                upper_bound,
                lower_bound_cost,
                ..finding
            });
        }
        if low >= high {
            // A budget's answer may be a tie short of its best design, and so miss a target that
            // the best reaches. The tie phase finds such a design.
            let best = hit.unwrap_or(enough);
            let settled = bound::cheapest_reaching(
                problem,
                target.into(),
                best.cost,
                Some(best.clone()),
                run,
            );
            let proven = settled.is_ok();
            return Ok(Finding {
                best: settled.ok().flatten().or(Some(best)),
                proven,
                upper_bound,
                ..finding
            });
        }
        match hit {
            Some(hit) => (high, enough) = (problem.spendable(hit.cost), hit),
            None => low = probe + 1,
        }
    }
    unreachable!("every round narrows the range")
}
