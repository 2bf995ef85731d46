//! What keeps a network from being solved, and what takes it beyond the paper's model.

use std::fmt;

use rustc_hash::FxHashSet;

use super::component::MAX_OPTIONS;
use super::text::quoted;
use super::{Component, Cost, MAX_ARCS, Network, Objective};

/// Why a network cannot be solved. Components and risks are named by their ids.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// It lacks a source or a sink.
    #[error("the network needs at least one source and one sink")]
    NoTerminals,
    /// A source or a sink is past the end of the nodes.
    #[error("a source or sink is not the index of a node")]
    UnknownTerminal,
    /// It has more arcs than can be handled.
    #[error("the network has more than 100,000 arcs: split it")]
    TooManyArcs,
    /// An end of this arc is past the end of the nodes.
    #[error("arc {} has an end that is not the index of a node", quoted(.0))]
    UnknownEnd(String),
    /// This arc joins a node to itself.
    #[error("arc {} joins a node to itself: remove it", quoted(.0))]
    Loop(String),
    /// This component, or one of its options, costs too much for sums to stay exact.
    #[error("{} costs more than 10^15: count in thousands or millions", named(.0, .1))]
    TooDear(Component, String),
    /// This component has more options than can be handled.
    #[error("{} has more than {MAX_OPTIONS} options: keep those worth weighing", named(.0, .1))]
    TooManyOptions(Component, String),
    /// This component has two options with this name.
    #[error("{} has two options named {}: rename one", named(.0, .1), quoted(.2))]
    RepeatedOption(Component, String, String),
    /// This risk lists an index past the end of the arcs or the nodes.
    #[error("risk {} lists an index that is not an arc's or a node's", quoted(.0))]
    UnknownMember(String),
    /// Two risks have this id.
    #[error("two risks have the id {}: rename one", quoted(.0))]
    RepeatedRisk(String),
    /// This node's demand is negative or not finite.
    #[error("the demand of node {} is not a number from 0 up: write one like 120", quoted(.0))]
    BadDemand(String),
    /// The objective is demand, and the sinks have none.
    #[error("every sink's demand is 0, so there is no share to serve: give some sink a demand")]
    NoDemand,
}

fn named(component: &Component, id: &str) -> String {
    match component {
        Component::Arc(_) => format!("arc {}", quoted(id)),
        Component::Node(_) => format!("node {}", quoted(id)),
    }
}

/// Something that the paper's model does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extension {
    /// Arcs that are there already.
    ExistingArcs,
    /// Link types or upgrades.
    Options,
    /// Nodes that can be down.
    FailingNodes,
    /// Nodes that have a cost or a pin.
    CandidateNodes,
    /// Events that take several components down.
    Risks,
    /// The objective [`Objective::Demand`].
    Demand,
}

impl fmt::Display for Extension {
    /// The words that follow "the network has".
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::ExistingArcs => "existing arcs",
            Self::Options => "options",
            Self::FailingNodes => "nodes that fail",
            Self::CandidateNodes => "nodes with a cost or a pin",
            Self::Risks => "shared risks",
            Self::Demand => "the demand objective",
        })
    }
}

impl Network {
    /// Checks that the network can be solved.
    ///
    /// # Errors
    ///
    /// The first flaw found.
    pub fn validate(&self) -> Result<(), Flaw> {
        let is_node = |node: &usize| *node < self.nodes.len();
        let sinks = self.sink_nodes();
        if self.sources.is_empty() || sinks.is_empty() {
            return Err(Flaw::NoTerminals);
        }
        if !self.sources.iter().chain(&sinks).all(is_node) {
            return Err(Flaw::UnknownTerminal);
        }
        if self.arcs.len() > MAX_ARCS {
            return Err(Flaw::TooManyArcs);
        }
        for arc in &self.arcs {
            if !is_node(&arc.from) || !is_node(&arc.to) {
                return Err(Flaw::UnknownEnd(arc.id.clone()));
            }
            if arc.from == arc.to {
                return Err(Flaw::Loop(arc.id.clone()));
            }
        }
        self.components().try_for_each(|component| self.validate_ways(component))?;
        let mut ids: FxHashSet<&str> = FxHashSet::default();
        for risk in &self.risks {
            if risk.arcs.iter().any(|&arc| arc >= self.arcs.len())
                || !risk.nodes.iter().all(is_node)
            {
                return Err(Flaw::UnknownMember(risk.id.clone()));
            }
            if !ids.insert(&risk.id) {
                return Err(Flaw::RepeatedRisk(risk.id.clone()));
            }
        }
        if let Some(node) = self.nodes.iter().find(|node| !(0.0..=f64::MAX).contains(&node.demand))
        {
            return Err(Flaw::BadDemand(node.id.clone()));
        }
        if self.objective == Objective::Demand
            && sinks.iter().all(|&sink| self.nodes[sink].demand == 0.0)
        {
            return Err(Flaw::NoDemand);
        }
        Ok(())
    }

    fn validate_ways(&self, component: Component) -> Result<(), Flaw> {
        let part = self.part(component);
        let mut costs = part.options.iter().map(|option| option.cost).chain(part.cost);
        if costs.any(|cost| cost > Cost::ARC_LIMIT) {
            return Err(Flaw::TooDear(component, part.id.into()));
        }
        if part.options.len() > MAX_OPTIONS {
            return Err(Flaw::TooManyOptions(component, part.id.into()));
        }
        let mut names: FxHashSet<&str> = FxHashSet::default();
        match part.options.iter().find(|option| !names.insert(&option.name)) {
            Some(option) => {
                Err(Flaw::RepeatedOption(component, part.id.into(), option.name.clone()))
            }
            None => Ok(()),
        }
    }

    /// What keeps this network from being solved, in words.
    pub(crate) fn fault(&self) -> Option<String> {
        self.validate().err().map(|flaw| flaw.to_string())
    }

    /// The first thing that takes this network beyond the paper's model, if anything does. A
    /// node's demand counts for nothing unless the objective is demand.
    pub fn extension(&self) -> Option<Extension> {
        let (arcs, nodes) = (|| self.arcs.iter(), || self.nodes.iter());
        let has_options = arcs().any(|arc| !arc.options.is_empty())
            || nodes().any(|node| !node.options.is_empty());
        [
            (arcs().any(|arc| arc.existing), Extension::ExistingArcs),
            (has_options, Extension::Options),
            (nodes().any(|node| node.probability.complement() > 0.0), Extension::FailingNodes),
            (
                nodes().any(|node| node.cost.is_some() || node.pin.is_some()),
                Extension::CandidateNodes,
            ),
            (!self.risks.is_empty(), Extension::Risks),
            (self.objective == Objective::Demand, Extension::Demand),
        ]
        .into_iter()
        .find_map(|(has, extension)| has.then_some(extension))
    }
}
