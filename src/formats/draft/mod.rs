//! A file as read, and what it takes to make a network of it.

mod builder;
mod column;
mod complete;
mod decimal;
mod fill;
mod finish;
mod terminals;

pub(super) use builder::{Builder, Value};
pub(crate) use fill::{CostFill, FailureRate, Fill};
pub(super) use terminals::Named;

use crate::network::{Cost, Network, Node, Pin, Probability, Sinks};

use super::{Fault, Format, Origin, Place};
use column::Columns;

/// A network that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The network, ready to solve.
    pub network: Network,
    /// What was dropped or assumed, one sentence each.
    pub warnings: Vec<String>,
    pub(crate) format: Format,
    /// Whether saving over the file would lose something: it is not batnet's JSON, or it holds
    /// unknown keys or loops.
    pub(crate) lossy: bool,
}

/// A parsed file, which may lack probabilities, costs or terminals.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    origin: Origin,
    format: Format,
    name: Option<String>,
    budget: Option<Cost>,
    nodes: Vec<Node>,
    arcs: Vec<DraftArc>,
    /// The file's terminals. A fault here counts only if nothing replaces them.
    sources: Option<Result<Vec<usize>, Fault>>,
    sinks: Option<Result<Sinks, Fault>>,
    /// How the reader chose the sources and the sinks, if the file does not name them.
    assumed: [Option<String>; 2],
    /// Every value of the arcs, as typed.
    columns: Columns,
    /// For each row of `columns`, the distance in km between its ends, if they are on the globe.
    distances: Vec<Option<f64>>,
    warnings: Vec<String>,
    lossy: bool,
}

#[derive(Clone, Debug)]
struct DraftArc {
    id: String,
    from: usize,
    to: usize,
    probability: Option<Probability>,
    cost: Option<Cost>,
    directed: bool,
    pin: Option<Pin>,
    /// Its position among the file's arcs, loops included.
    row: usize,
    place: Place,
}

/// What neither a file nor a [`Fill`] supplies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Missing {
    /// How many arcs have no probability.
    pub(crate) probabilities: usize,
    /// How many arcs have no cost.
    pub(crate) costs: usize,
    pub(crate) sources: bool,
    pub(crate) sinks: bool,
}

impl Missing {
    /// Whether there is anything to ask for.
    pub(crate) fn any(self) -> bool {
        self != Self::default()
    }
}

impl Draft {
    /// What is still to be asked for, given `fill`.
    pub(crate) fn missing(&self, fill: &Fill) -> Missing {
        let lacking = |filled: bool, lacks: fn(&DraftArc) -> bool| {
            if filled { 0 } else { self.arcs.iter().filter(|arc| lacks(arc)).count() }
        };
        let has_chance = fill.probability.is_some() || fill.failure_rate.is_some();
        let terminals = self.terminals(fill, &mut Vec::new()).ok();
        Missing {
            probabilities: lacking(has_chance, |arc| arc.probability.is_none()),
            costs: lacking(fill.cost.is_some(), |arc| arc.cost.is_none()),
            sources: terminals.as_ref().is_some_and(|(sources, _)| sources.is_none()),
            sinks: terminals.as_ref().is_some_and(|(_, sinks)| sinks.is_none()),
        }
    }

    /// What was dropped or assumed in reading; [`Loaded::warnings`] starts with these.
    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Every node, in file order.
    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// How many arcs there are, without loops.
    pub(crate) fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Whether every arc has a length, given or measured between coordinates.
    pub(crate) fn has_lengths(&self) -> bool {
        self.lengths().is_ok_and(|lengths| self.arcs.iter().all(|arc| lengths.of(arc).is_some()))
    }

    /// The names of the arcs' other values that could serve as a cost.
    pub(crate) fn numeric_attributes(&self) -> Vec<&str> {
        self.columns.numeric_names()
    }
}
