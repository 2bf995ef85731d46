//! The pages on when Algorithm 5 goes on and when it halts, with examples run on the paper's bridge.

use super::algorithm::{Algorithm, Step};
use super::contest::reliability_of;
use super::notation;
use super::problem::Problem;
use super::walk::Walk;

/// Budgets at which the bridge's first level goes on, halts at STEP 4, and halts at STEP 5.
const GOES_ON: u64 = 22;
const AT_STEP_4: u64 = 29;
const AT_STEP_5: u64 = 26;

/// Algorithm 5 on the bridge, up to the last halting test of its first level.
fn first_level(budget: u64) -> (Problem, Algorithm) {
    let (mut bridge, mut run) = (Problem::bridge(), Algorithm::new());
    bridge.set_budget(budget.into());
    while run.halt.is_none() && run.step != Some(Step::NoneBetter) {
        if run.prepare(&mut bridge) {
            run.advance(&bridge);
        }
    }
    (bridge, run)
}

pub(super) fn going_on() -> [String; 3] {
    let (bridge, run) = first_level(GOES_ON);
    let over = run.tally.best_over.expect("the search goes on for a vector over budget");
    [
        "After each level, ask: could a vector with fewer arcs still beat X*?".into(),
        "Only if some vector of this level beats X* but is over budget. With an arc taken away, \
         it might fit the budget and still win."
            .into(),
        format!(
            "Take the paper's bridge with a budget of {GOES_ON}. Level {} leaves R(X*) = {}. But \
             {} has R(X) = {} at cost {}, so the search goes on.",
            run.s.d(),
            reliability_of(run.contest.best),
            notation::arcs(&bridge, over.vector),
            over.reliability(),
            over.cost
        ),
    ]
}

pub(super) fn halting() -> [String; 3] {
    let (_, run) = first_level(AT_STEP_5);
    [
        format!(
            "STEP 4 halts if every connected vector of the level fits the budget, as on the \
             paper's bridge with a budget of {AT_STEP_4}."
        ),
        format!(
            "STEP 5 halts if some are over budget, but none of those beats X*. With {AT_STEP_5}, \
             their best has R(X) = {}, and R(X*) = {}.",
            reliability_of(run.tally.best_over),
            reliability_of(run.contest.best)
        ),
        "STEP 2, seldom needed, halts if the whole level is dominated. If three arcs cost 1, 5 \
         and 5 and the budget is 6, each one alone is inside a pair that fits."
            .into(),
    ]
}

#[cfg(test)]
mod tests {
    use crate::solve::progress::Halt;

    use super::*;

    #[test]
    fn each_budget_shows_the_rule_that_it_is_quoted_for() {
        let halts = [GOES_ON, AT_STEP_4, AT_STEP_5].map(|budget| first_level(budget).1.halt);
        assert_eq!(halts, [None, Some(Halt::Step4), Some(Halt::Step5)]);
        assert!(going_on()[2].contains("0.790600. But {a1, a2, a4, a5} has R(X) = 0.922000"));
        assert!(halting()[1].ends_with("R(X) = 0.828000, and R(X*) = 0.922000."));
    }
}
