//! One way for each component: what a design chooses, before it is evaluated.

use super::{Component, Cost, Network, Way};

/// A way to have each arc and each node of one network.
///
/// ```
/// use batnet::{Component, Selection, Way};
///
/// let network = batnet::example("bridge").expect("a built-in network");
/// let mut selection = Selection::everything(&network);
/// selection.set(Component::Arc(2), Way::Absent);
/// assert_eq!(selection.cost(&network).to_string(), "23");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selection {
    arcs: Vec<Way>,
    nodes: Vec<Way>,
}

impl Selection {
    /// Every component in its plain way, whatever its pin.
    pub fn everything(network: &Network) -> Self {
        Self {
            arcs: vec![Way::Plain; network.arcs.len()],
            nodes: vec![Way::Plain; network.nodes.len()],
        }
    }

    /// Doing nothing: whatever exists and is not pinned out.
    pub fn existing(network: &Network) -> Self {
        let mut selection = Self::everything(network);
        for component in network.components() {
            selection.set(component, network.part(component).unbought());
        }
        selection
    }

    /// The arcs with these indices, the existing ones and every node, all in their plain way,
    /// whatever their pins.
    pub(crate) fn of_arcs(network: &Network, arcs: &[usize]) -> Self {
        let unbuilt =
            network.arcs.iter().map(|arc| if arc.existing { Way::Plain } else { Way::Absent });
        let mut selection = Self { arcs: unbuilt.collect(), ..Self::everything(network) };
        arcs.iter().for_each(|&arc| selection.arcs[arc] = Way::Plain);
        selection
    }

    /// How it has `component`.
    ///
    /// # Panics
    ///
    /// If the network has no such component.
    pub fn way(&self, component: Component) -> Way {
        match component {
            Component::Arc(arc) => self.arcs[arc],
            Component::Node(node) => self.nodes[node],
        }
    }

    /// Has `component` in this way.
    ///
    /// # Panics
    ///
    /// If the network has no such component.
    pub fn set(&mut self, component: Component, way: Way) {
        match component {
            Component::Arc(arc) => self.arcs[arc] = way,
            Component::Node(node) => self.nodes[node] = way,
        }
    }

    /// What it costs.
    ///
    /// # Panics
    ///
    /// If it is a selection for another network.
    pub fn cost(&self, network: &Network) -> Cost {
        network
            .components()
            .map(|component| network.part(component).cost_of(self.way(component)))
            .sum()
    }

    /// Whether it has one way for each component of `network`, and names only options that exist.
    pub(crate) fn fits(&self, network: &Network) -> bool {
        let is_offered = |component: Component| match self.way(component) {
            Way::Option(option) => option < network.part(component).options.len(),
            Way::Absent | Way::Plain => true,
        };
        (self.arcs.len(), self.nodes.len()) == (network.arcs.len(), network.nodes.len())
            && network.components().all(is_offered)
    }
}
