//! What an engine reports while it runs.

use std::time::Duration;

use super::contract::{Engine, Front};
pub(crate) use super::counters::{
    BatReport, BoundReport, Detail, Halt, Level, LocalReport, StepwiseReport,
};
use super::design::Design;

/// A snapshot of a running search.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The engine that is running; never `Auto`.
    pub engine: Engine,
    /// The time spent so far, pauses left out.
    pub elapsed: Duration,
    /// How much of the current level, pass or front is done, from 0 to 1.
    pub fraction: f64,
    /// The best design so far.
    pub best: Option<Design>,
    /// A proven limit on the reliability of any affordable design.
    pub upper_bound: f64,
    /// While computing the front: the best points known so far.
    pub front: Option<Front>,
    /// While the search is paced or paused: what it last looked at.
    pub(crate) candidate: Option<Candidate>,
    /// The engine's own counters.
    pub(crate) detail: Detail,
}

/// A vector or a prefix that a search has just settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Candidate {
    /// The arcs that it has so far, ascending.
    pub(crate) arcs: Vec<usize>,
    pub(crate) verdict: Verdict,
}

impl Candidate {
    pub(super) fn new(arcs: impl IntoIterator<Item = usize>, verdict: Verdict) -> Self {
        let mut arcs: Vec<usize> = arcs.into_iter().collect();
        arcs.sort_unstable();
        Self { arcs, verdict }
    }
}

/// What became of a [`Candidate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// It cannot be completed within the budget.
    OverBudget,
    /// No completion reaches every sink.
    Disconnected,
    /// It pays for an arc that leads nowhere.
    DeadEnd,
    /// A bound shows that it cannot beat the best design.
    Bounded,
    /// Another prefix is as cheap and at least as good.
    Outdone,
    /// Its reliability was computed.
    Evaluated,
}
