//! Exact reliability by frontier diagrams.
//!
//! The arcs are taken in an order that keeps few nodes half-processed (the *frontier*). A state
//! says how the frontier nodes are joined, and each arc maps a state to two next ones: arc down
//! and arc up. [`stream`] carries probabilities through the states with two levels in memory;
//! [`Diagram`] stores the map, so that any design can be evaluated on it.

mod diagram;
mod evaluate;
mod forecast;
mod graph;
mod one_way;
mod order;
mod plan;
mod state_table;
mod stream;
#[cfg(test)]
mod tests;
mod two_way;

pub(crate) use crate::network::Outcome;
pub(crate) use diagram::{CUT, Diagram, JOINED};
pub(crate) use evaluate::{Evaluator, importance};
pub(crate) use plan::{SLOTS as MOST_OPEN_NODES, Step};
pub(crate) use stream::stream;

/// What a computation may use.
#[derive(Clone, Copy)]
pub(crate) struct Allowance<'a> {
    pub(crate) bytes: usize,
    /// Asked every millisecond or so; true ends the computation.
    pub(crate) stop: &'a (dyn Fn() -> bool + Sync),
}

impl Allowance<'_> {
    fn check(&self) -> Result<(), Refusal> {
        if (self.stop)() { Err(Refusal::Stopped) } else { Ok(()) }
    }
}

/// Why a reliability could not be computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error(
        "the network is too densely meshed for an exact answer: the best arc order found keeps \
         more than {} nodes open at once; pin some arcs out or split the network",
        plan::SLOTS
    )]
    TooWide,
    #[error(
        "the network's diagram ({open} nodes open at once) would pass the memory limit: raise \
         --memory-limit, pin some arcs out or split the network"
    )]
    Memory { open: u8 },
    #[error("stopped before there was a result")]
    Stopped,
}
