//! `batnet solve`.

use crate::solve::{Goal, Solver, Status};

use super::args::{self, SolveArgs};
use super::input::InputArgs;
use super::output::{self, Failure, Outcome};
use super::report::{json, text};
use super::watch::watched;

pub(super) fn run(args: &SolveArgs, input: &InputArgs) -> Result<Outcome, Failure> {
    let network = input.load()?;
    let goal = match args.goal() {
        Some(goal) => goal,
        None => Goal::Budget(args::budget(None, &network)?),
    };
    let solution =
        watched(|control| Solver::new().solve(&network, goal, &args.options(), control))?;
    output::print(&if args.json {
        json::solution(&network, &solution)
    } else {
        text::solution(&network, goal, &solution)
    })?;
    Ok(if solution.status == Status::Infeasible { Outcome::Infeasible } else { Outcome::Answer })
}
