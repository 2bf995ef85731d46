//! What can be said of one design: its reliability, each sink's, and what matters most to it.

use crate::network::{Interval, Network, Outcome, Selection, figures};
use crate::reliability::{self, Chances, Graph, Refusal, Request, Up, Variable};

use super::design::Design;
use super::run::Run;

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
    /// The indices of the sinks that it has no chance to reach.
    pub unreachable: Vec<usize>,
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
    /// For each node; 0 for one that no design can have down, which is not assessed.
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

/// `selection` must fit `network`, and that be valid.
pub(super) fn analyse(
    network: &Network,
    selection: &Selection,
    wanted: Wanted,
    run: &Run,
) -> Result<Analysis, Refusal> {
    let request = Request { importance: wanted.importance, sinks: wanted.sinks };
    let evaluation =
        run.preparing(|allowance| reliability::evaluate(network, selection, request, allowance))?;
    let (outcome, interval) = evaluation.whole;
    let chances = Chances::of(network, selection);
    let sinks = evaluation.sinks.into_iter().map(|(node, (outcome, interval))| SinkReliability {
        node,
        reliability: outcome.reliability,
        unreliability: outcome.unreliability,
        interval,
    });
    Ok(Analysis {
        design: Design { interval, ..Design::new(network, selection, outcome) },
        importance: evaluation.importance.map(|values| Importance {
            arcs: values.arcs,
            nodes: values.nodes,
            risks: values.risks,
        }),
        sinks: sinks.collect(),
        unreachable: Graph::unreachable(network, |variable| chances.up(variable)),
    })
}

/// The indices of the sinks that no design has a chance to reach.
pub(crate) fn unreachable(network: &Network) -> Vec<usize> {
    Graph::unreachable(network, |variable| {
        let can_be_up =
            match (variable, variable.component().map(|component| network.part(component))) {
                (_, Some(part)) => part.ways().any(|way| part.probability_of(way).value() > 0.0),
                (Variable::Risk(risk), None) => {
                    network.risks[risk].failure_probability.complement() > 0.0
                }
                (_, None) => true,
            };
        if can_be_up { Up::Always } else { Up::Never }
    })
}
