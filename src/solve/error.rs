//! Why there is no answer.

use crate::network::{Extension, Flaw};
use crate::reliability::{MOST_OPEN_NODES, Refusal};

use super::contract::Engine;

/// Why there is no answer, as data. It displays the cause alone: the mend depends on what the user
/// can do, so the command line and the interface each add their own.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// The network does not make sense.
    #[error(transparent)]
    Flaw(#[from] Flaw),
    /// An arc was asked for by an index past the end.
    #[error("the network has no arc with index {0}")]
    UnknownArc(usize),
    /// The selection was made for another network.
    #[error("the selection does not have one way for each component of this network")]
    ForeignSelection,
    /// The paper's algorithms were asked to solve more than the paper's model.
    #[error("the network has {0}, which the paper's algorithms do not cover")]
    BeyondPaper(Extension),
    /// The network has too many arcs for the engine that was asked for.
    #[error(
        "the network is too large for the {engine} engine, which takes at most {most} {}arcs, not {count}",
        if *.unpinned_only { "unpinned " } else { "" }
    )]
    #[non_exhaustive]
    TooManyArcs {
        /// The engine that was asked for.
        engine: Engine,
        /// Its limit.
        most: usize,
        /// What the network has.
        count: usize,
        /// Whether the limit is on the unpinned arcs alone.
        unpinned_only: bool,
    },
    /// This engine's own tables would pass the memory limit.
    #[error("the {0} engine's tables would pass the memory limit")]
    EngineMemory(Engine),
    /// No amount of memory would give an exact answer.
    #[error(
        "the network is too densely meshed for an exact answer: the best arc order found keeps \
         more than {MOST_OPEN_NODES} nodes open at once"
    )]
    TooWide,
    /// More risks and failing nodes are half-processed at one time than an exact answer can follow.
    #[error(
        "too many risks and failing nodes overlap for an exact answer: more than 31 are open at once"
    )]
    TooManyRisks,
    /// An exact answer would pass the memory limit.
    #[error("the network's diagram ({open} nodes open at once) would pass the memory limit")]
    #[non_exhaustive]
    Memory {
        /// The most nodes that are half-processed at one time.
        open: usize,
    },
    /// Cancelled or out of time, in a computation that has no partial result.
    #[error("stopped before there was a result")]
    Stopped,
}

impl From<Refusal> for Obstacle {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Stopped => Self::Stopped,
            Refusal::TooWide => Self::TooWide,
            Refusal::TooManyRisks => Self::TooManyRisks,
            Refusal::Memory { open } => Self::Memory { open: open.into() },
        }
    }
}

/// Why there is no answer, in the command line's words. [`Obstacle`] is the same as data.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The network or the request does not make sense.
    #[error("{0}")]
    Invalid(String),
    /// The network is too large for the engine or the memory limit.
    #[error("{0}")]
    Limit(String),
    /// Cancelled or out of time, in a computation that has no partial result.
    #[error("stopped before there was a result: allow more time")]
    Stopped,
}

impl From<Obstacle> for SolveError {
    fn from(obstacle: Obstacle) -> Self {
        let limit = |mend: &str| Self::Limit(format!("{obstacle}{mend}"));
        match obstacle {
            Obstacle::Flaw(_) | Obstacle::UnknownArc(_) | Obstacle::ForeignSelection => {
                Self::Invalid(obstacle.to_string())
            }
            Obstacle::BeyondPaper(_) => Self::Invalid(format!("{obstacle}: use --engine bound")),
            Obstacle::TooManyArcs { .. } => limit(": use --engine bound"),
            Obstacle::EngineMemory(_) => limit(": raise --memory-limit or use --engine bound"),
            Obstacle::TooWide => limit("; pin some arcs out or split the network"),
            Obstacle::TooManyRisks => limit("; merge or drop some risks"),
            Obstacle::Memory { .. } => {
                limit(": raise --memory-limit, pin some arcs out or split the network")
            }
            Obstacle::Stopped => Self::Stopped,
        }
    }
}
