//! A design: what it chooses, costs and achieves.

use std::collections::BTreeMap;

use crate::network::{Component, Cost, Interval, Network, Outcome, Selection, Way, figures};

/// What to build and upgrade, with what that costs and achieves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// The indices of its arcs, the existing ones too, ascending.
    pub arcs: Vec<usize>,
    /// The indices of the candidate nodes that it builds, ascending.
    pub nodes: Vec<usize>,
    /// For each arc that it has as one of its options, that option's index.
    pub arc_options: BTreeMap<usize, usize>,
    /// For each node that it has as one of its options, that option's index.
    pub node_options: BTreeMap<usize, usize>,
    /// What it costs.
    pub cost: Cost,
    /// The probability that it works; under the demand objective, the expected share served.
    pub reliability: f64,
    /// One minus that, computed directly so that tiny values keep their digits.
    pub unreliability: f64,
    /// Where the reliability lies, if it is sampled; `None` if it is exact.
    pub interval: Option<Interval>,
}

/// One line of a design's shopping list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Purchase {
    /// What is built or upgraded.
    pub component: Component,
    /// In which way; never [`Way::Absent`].
    pub way: Way,
    /// At what price.
    pub cost: Cost,
}

impl Default for Design {
    /// Nothing, which never works.
    fn default() -> Self {
        Self {
            arcs: Vec::new(),
            nodes: Vec::new(),
            arc_options: BTreeMap::new(),
            node_options: BTreeMap::new(),
            cost: Cost::ZERO,
            reliability: Outcome::FAILS.reliability,
            unreliability: Outcome::FAILS.unreliability,
            interval: None,
        }
    }
}

impl Design {
    pub(crate) fn new(network: &Network, selection: &Selection, outcome: Outcome) -> Self {
        let Outcome { reliability, unreliability } = outcome;
        let mut design =
            Self { cost: selection.cost(network), reliability, unreliability, ..Self::default() };
        for component in network.components() {
            let way = selection.way(component);
            let (index, listed, built, options) = match component {
                Component::Arc(arc) => (arc, true, &mut design.arcs, &mut design.arc_options),
                Component::Node(node) => (
                    node,
                    network.nodes[node].cost.is_some(),
                    &mut design.nodes,
                    &mut design.node_options,
                ),
            };
            built.extend((listed && way != Way::Absent).then_some(index));
            if let Way::Option(option) = way {
                options.insert(index, option);
            }
        }
        design.arcs.shrink_to_fit();
        design
    }

    /// Its choices, and whatever exists in `network` and is not pinned out. Choices of components
    /// or options that `network` does not have are left out.
    pub fn selection(&self, network: &Network) -> Selection {
        let mut selection = Selection::existing(network);
        let arcs = self.arcs.iter().map(|&arc| (Component::Arc(arc), Way::Plain));
        let nodes = self.nodes.iter().map(|&node| (Component::Node(node), Way::Plain));
        let arc_options =
            self.arc_options.iter().map(|(&arc, &at)| (Component::Arc(arc), Way::Option(at)));
        let node_options =
            self.node_options.iter().map(|(&node, &at)| (Component::Node(node), Way::Option(at)));
        for (component, way) in arcs.chain(nodes).chain(arc_options).chain(node_options) {
            let known = match component {
                Component::Arc(arc) => arc < network.arcs.len(),
                Component::Node(node) => node < network.nodes.len(),
            };
            if known
                && !matches!(way, Way::Option(at) if at >= network.part(component).options.len())
            {
                selection.set(component, way);
            }
        }
        selection
    }

    /// What it builds or upgrades in `network`: the arcs, then the nodes, in file order.
    pub fn purchases(&self, network: &Network) -> Vec<Purchase> {
        let selection = self.selection(network);
        let purchase = |component: Component| -> Option<Purchase> {
            let (part, way) = (network.part(component), selection.way(component));
            let is_bought = way != Way::Absent && !(way == Way::Plain && part.exists());
            is_bought.then(|| Purchase { component, way, cost: part.cost_of(way) })
        };
        network.components().filter_map(purchase).collect()
    }

    /// Whether it is more reliable than `other`, by more than the tolerance for ties: a relative
    /// 1e-12 of the smaller of reliability and unreliability.
    pub fn beats(&self, other: &Self) -> bool {
        self.outcome().beats(other.outcome())
    }

    /// Its reliability for people to read: "0.922000" or, if sampled, "~0.7147 ± 0.0012".
    pub fn figure(&self) -> String {
        figures::estimate(self.outcome(), self.interval)
    }

    /// About the memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        let options = self.arc_options.len() + self.node_options.len();
        size_of::<Self>()
            + size_of::<usize>() * (self.arcs.capacity() + self.nodes.capacity() + 4 * options)
    }

    pub(crate) fn outcome(&self) -> Outcome {
        Outcome { reliability: self.reliability, unreliability: self.unreliability }
    }
}

impl Purchase {
    /// What to do, in a few words: "build bypass", "build bypass as steel", "upgrade main to
    /// relined". `name` is what the component is called.
    pub fn action(&self, network: &Network, name: &str) -> String {
        let part = network.part(self.component);
        match self.way {
            Way::Option(at) if part.exists() => {
                format!("upgrade {name} to {}", part.options[at].name)
            }
            Way::Option(at) => format!("build {name} as {}", part.options[at].name),
            Way::Absent | Way::Plain => format!("build {name}"),
        }
    }
}
