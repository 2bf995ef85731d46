//! What can be said of one design: its reliability, each sink's, and what matters most to it.

use crate::network::{Interval, Outcome, figures};

use super::design::Design;

/// What to compute besides a design's reliability.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wanted {
    /// The importance of each arc, node and risk.
    pub importance: bool,
    /// Each sink's own reliability.
    pub sinks: bool,
}

/// A design with whatever else was [`Wanted`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Analysis {
    /// Its cost and reliability.
    pub design: Design,
    /// `None` unless wanted.
    pub importance: Option<Importance>,
    /// In the order of the network's sinks; empty unless wanted.
    pub sinks: Vec<SinkReliability>,
}

/// How much each part of a network matters to one design, by index.
///
/// For a component that the design has, it is Birnbaum's importance: the reliability with the
/// component working, less that with it failed. For one that it lacks, it is the reliability that
/// building it in its plain way would add.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Importance {
    /// For each arc.
    pub arcs: Vec<f64>,
    /// For each node.
    pub nodes: Vec<f64>,
    /// For each risk, the reliability if it does not strike, less that if it does.
    pub risks: Vec<f64>,
}

/// The chance that one sink is reached.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SinkReliability {
    /// The sink's index among the nodes.
    pub node: usize,
    /// The chance that it is reached.
    pub reliability: f64,
    /// The chance that it is not, computed directly.
    pub unreliability: f64,
    /// Where the reliability lies, if it is sampled.
    pub interval: Option<Interval>,
}

impl SinkReliability {
    /// Its reliability for people to read, as [`Design::figure`] gives it.
    pub fn figure(&self) -> String {
        let Self { reliability, unreliability, interval, .. } = *self;
        figures::estimate(Outcome { reliability, unreliability }, interval)
    }
}
