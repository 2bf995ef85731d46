//! What the interface asks of the solver, and what comes back.

use std::sync::Arc as Shared;
use std::time::Duration;

use crate::network::Network;
use crate::solve::progress::Progress;
use crate::solve::{Control, Front, Goal, Options, Solution, SolveError, Solver};

/// A kind of work with a thread of its own, so that none waits for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Lane {
    Answer,
    Front,
    BaselineAnswer,
    BaselineFront,
}

impl Lane {
    /// This lane's share of the user's limits. The answer on screen gets every core and half of
    /// the memory; the shares of memory add up to the whole.
    pub(super) fn options(self, given: &Options) -> Options {
        let (threads, share) = match self {
            Self::Answer => (given.threads, 2),
            Self::Front => (Some(1), 4),
            Self::BaselineAnswer | Self::BaselineFront => (Some(1), 8),
        };
        let memory_limit_mib = given.memory_limit_mib.div_ceil(share);
        Options { threads, memory_limit_mib, ..given.clone() }
    }
}

/// How a search is held back so that it can be watched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Hold {
    pub(super) paused: bool,
    /// The wait after each step.
    pub(super) pace: Option<Duration>,
}

#[derive(Clone, Debug)]
pub(super) struct Job {
    /// Findings carry it, and count only while this job is still the one wanted.
    pub(super) id: u64,
    pub(super) network: Shared<Network>,
    /// Without a goal, the job is the whole front.
    pub(super) goal: Option<Goal>,
    pub(super) options: Options,
}

#[derive(Clone, Debug)]
pub(super) enum Finding {
    Progress(Progress),
    Solved(Result<Solution, SolveError>),
    Front(Result<Front, SolveError>),
    Importance(Importance),
}

/// Each arc's importance to one design.
#[derive(Clone, Debug)]
pub(super) struct Importance {
    pub(super) design: Vec<usize>,
    pub(super) values: Vec<f64>,
    pub(super) largest: f64,
}

impl Job {
    pub(super) fn run(
        &self,
        solver: &mut Solver,
        control: &Control,
        mut tell: impl FnMut(Finding),
    ) {
        let Self { network, options, .. } = self;
        if control.is_cancelled() {
            return;
        }
        let Some(goal) = self.goal else {
            return tell(Finding::Front(solver.front(network, options, control)));
        };
        let solved = solver.solve(network, goal, options, control);
        let design = solved.as_ref().ok().and_then(|solution| solution.design.clone());
        tell(Finding::Solved(solved));
        // A pace is for watching the search, not what follows it.
        control.set_pace(None);
        if let Some(design) = design.filter(|_| !control.is_cancelled())
            && let Ok(values) = solver.importance(network, &design.arcs, options, control)
        {
            let largest = values.iter().copied().fold(0.0, f64::max);
            tell(Finding::Importance(Importance { design: design.arcs, values, largest }));
        }
    }
}
