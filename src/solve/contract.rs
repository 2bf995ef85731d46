//! What every engine is asked and what it answers.

use std::fmt;
use std::time::Duration;

use crate::network::{Cost, Probability};

use super::design::Design;
use super::progress::Detail;

/// A way to search for the best design. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// `Stepwise` on networks as small and as plain as the paper's, else `Bound`.
    #[default]
    Auto,
    /// The paper's Algorithm 5, tuned.
    Stepwise,
    /// Branch and bound over the frontier diagram, for large networks.
    Bound,
    /// The paper's plain enumeration, for teaching and cross-checks.
    Bat,
}

impl Engine {
    /// Every engine, in the order in which to offer them.
    pub(crate) const ALL: [Self; 4] = [Self::Auto, Self::Stepwise, Self::Bound, Self::Bat];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Stepwise => "stepwise",
            Self::Bound => "bound",
            Self::Bat => "bat",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What to look for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// The most reliable design that costs no more than this.
    Budget(Cost),
    /// The cheapest design that is at least this reliable.
    Target(Probability),
}

/// How to search, and within what limits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The engine for a budget or a target. The front always comes from [`Engine::Bound`].
    pub engine: Engine,
    /// When to stop with the best design so far.
    pub time_limit: Option<Duration>,
    /// The most memory to use, in MiB.
    pub memory_limit_mib: usize,
    /// How many threads to use; all cores if `None`. The answer does not depend on it.
    pub threads: Option<usize>,
    /// Whether a value that cannot be computed exactly within the limits may be sampled. If not,
    /// it is refused.
    pub allow_sampling: bool,
    /// Where sampling and local search start their random numbers.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            time_limit: None,
            memory_limit_mib: 2048,
            threads: None,
            allow_sampling: false,
            seed: 1,
        }
    }
}

/// How far an answer is proven.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Nothing is better.
    Optimal,
    /// The search was cancelled or ran out of time; this is the best so far.
    Stopped,
    /// Nothing affordable works, or nothing reaches the target.
    Infeasible,
}

impl Status {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Stopped => "stopped",
            Self::Infeasible => "infeasible",
        }
    }
}

/// Why a search ended without a proof, though it was not cancelled and had time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoProof {
    /// The front's designs fill their share of the memory limit.
    Memory,
    /// A chance is too small for designs to be told apart.
    Underflow,
}

/// The answer for one goal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// How far it is proven.
    pub status: Status,
    /// The engine that ran; never [`Engine::Auto`].
    pub engine: Engine,
    /// The best design found: `None` if infeasible, or stopped before any was found.
    pub design: Option<Design>,
    /// No design within the budget is more reliable than this. For a target, the budget is the
    /// design's cost, or unlimited if there is no design.
    pub upper_bound: f64,
    /// If infeasible for a budget: the least budget at which some design works, if one does.
    pub cheapest_cost: Option<Cost>,
    /// If stopped for a target: no design that costs less than this reaches it.
    pub lower_bound_cost: Option<Cost>,
    pub(crate) no_proof: Option<NoProof>,
    /// The time spent searching, pauses left out.
    pub(crate) elapsed: Duration,
    /// The engine's final counters.
    pub(crate) detail: Detail,
}

impl Solution {
    /// How much more reliable than the design an affordable one might be: zero once it is proven.
    pub fn gap(&self) -> f64 {
        let reached = self.design.as_ref().map_or(0.0, |design| design.reliability);
        if self.status == Status::Stopped { (self.upper_bound - reached).max(0.0) } else { 0.0 }
    }
}

/// Every design that beats all cheaper ones.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Front {
    /// `Optimal` if the points are the whole front, `Stopped` if they are only the best known.
    pub status: Status,
    /// The designs by rising cost and reliability.
    pub points: Vec<Design>,
    /// The budgets up to this one are settled: their point is proven best. `None` if none is.
    pub proven_to: Option<Cost>,
    pub(crate) no_proof: Option<NoProof>,
}

impl Front {
    /// A front with no points.
    pub(crate) fn empty(status: Status) -> Self {
        Self { status, points: Vec::new(), proven_to: None, no_proof: None }
    }

    /// The best design for `budget`.
    pub fn at(&self, budget: Cost) -> Option<&Design> {
        self.points[..self.points.partition_point(|point| point.cost <= budget)].last()
    }
}
