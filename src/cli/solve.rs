//! `batnet solve`.

use std::time::Instant;

use crate::network::{Network, Selection};
use crate::solve::{Control, Design, Goal, Options, Solver, Status, Wanted};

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
    let (solution, as_it_is) = watched(|control| {
        let (started, mut options) = (Instant::now(), args.options());
        let as_it_is = (!args.json).then(|| doing_nothing(&network, &options, control)).flatten();
        options.time_limit =
            options.time_limit.map(|limit| limit.saturating_sub(started.elapsed()));
        Solver::new()
            .try_solve(&network, goal, &options, control)
            .map(|solution| (solution, as_it_is))
    })?;
    output::print(&if args.json {
        json::solution(&network, &solution)
    } else {
        text::solution(&network, goal, &solution, as_it_is.as_ref())
    })?;
    Ok(if solution.status == Status::Infeasible { Outcome::Infeasible } else { Outcome::Answer })
}

/// The network as it is, if any of it exists and it can be evaluated in a small part of the time.
fn doing_nothing(network: &Network, options: &Options, control: &Control) -> Option<Design> {
    /// The search keeps all but this fraction of the time limit.
    const TIME_SHARE: u32 = 8;
    if !network.arcs.iter().any(|arc| arc.existing) {
        return None;
    }
    let options = Options {
        time_limit: options.time_limit.map(|limit| limit / TIME_SHARE),
        ..options.clone()
    };
    let analysis = Solver::new().analyse(
        network,
        &Selection::existing(network),
        Wanted::default(),
        &options,
        control,
    );
    analysis.ok().map(|analysis| analysis.design)
}
