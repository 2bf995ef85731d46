//! `batnet solve`.

use crate::solve::{Goal, Solver, Status};

use super::args::SolveArgs;
use super::input::InputArgs;
use super::output::{self, Failure, Outcome};
use super::report::{json, text};
use super::watch::watched;

pub(super) fn run(args: &SolveArgs, input: &InputArgs) -> Result<Outcome, Failure> {
    let network = input.load()?;
    let goal = args.goal().or(network.budget.map(Goal::Budget)).unwrap_or_else(|| {
        let total = network.total_cost();
        output::warn(&format!("there is no budget, so anything up to the {total} that all arcs cost may be spent: set one with --budget B"));
        Goal::Budget(total)
    });
    let solution =
        watched(|control| Solver::new().solve(&network, goal, &args.options(), control))?;
    output::print(&if args.json {
        json::solution(&network, &solution)
    } else {
        text::solution(&network, goal, &solution)
    })?;
    Ok(if solution.status == Status::Infeasible { Outcome::Infeasible } else { Outcome::Answer })
}
