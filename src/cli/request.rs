//! What the commands that solve have in common: the goal, the time left, and the point of comparison.

use std::time::Instant;

use crate::network::{Network, Selection};
use crate::solve::{Control, Design, Goal, Options, Solver, Wanted};

use super::output;

/// Evaluating the network as it is may take the time that is left over this.
const AS_IT_IS_SHARE: u32 = 8;

/// The goal that was `given`, else the file's budget, else no limit.
pub(super) fn goal(given: Option<Goal>, network: &Network) -> Goal {
    given.or(network.budget.map(Goal::Budget)).unwrap_or_else(|| {
        let total = network.total_cost();
        output::warn(&format!(
            "there is no budget, so anything up to the {total} that all arcs cost may be spent: set one with --budget B"
        ));
        Goal::Budget(total)
    })
}

/// `options` with one of so many `shares` of the time that is left since `start`.
pub(super) fn share(options: &Options, start: Instant, shares: u32) -> Options {
    let time_limit = options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / shares);
    Options { time_limit, ..options.clone() }
}

/// The design that buys nothing, if any of the network exists and it can be evaluated.
pub(super) fn doing_nothing(
    network: &Network,
    options: &Options,
    start: Instant,
    control: &Control,
) -> Option<Design> {
    if !network.arcs.iter().any(|arc| arc.existing) {
        return None;
    }
    let options = share(options, start, AS_IT_IS_SHARE);
    let analysis = Solver::new().analyse(
        network,
        &Selection::existing(network),
        Wanted::default(),
        &options,
        control,
    );
    analysis.ok().map(|analysis| analysis.design)
}
