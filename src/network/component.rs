//! Arcs and nodes as components: the ways that each can be, and the risks that they share.

use super::{Cost, Network, Pin, Probability};

/// The most options that one component may have.
pub(crate) const MAX_OPTIONS: usize = 250;

/// An arc or a node, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Component {
    /// The arc with this index.
    Arc(usize),
    /// The node with this index.
    Node(usize),
}

/// How a design has one component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Way {
    /// Not built, or removed: always down.
    Absent,
    /// With its own probability and cost.
    Plain,
    /// As its option with this index.
    Option(usize),
}

/// Another way to have a component, in place of its own probability and cost: a link type on a
/// candidate, or an upgrade of what exists.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComponentOption {
    /// Its name; unique among the component's options.
    pub name: String,
    /// The chance that the component works with this option.
    pub probability: Probability,
    /// The price of having the component with this option.
    pub cost: Cost,
}

impl ComponentOption {
    /// An option with this name, probability and cost.
    pub fn new(name: impl Into<String>, probability: Probability, cost: Cost) -> Self {
        Self { name: name.into(), probability, cost }
    }
}

/// An event, independent of all others, that takes several components down at once.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Risk {
    /// Its name; unique among the risks.
    pub id: String,
    /// The chance that it strikes.
    pub failure_probability: Probability,
    /// The indices of the arcs that it takes down.
    pub arcs: Vec<usize>,
    /// The indices of the nodes that it takes down.
    pub nodes: Vec<usize>,
}

impl Risk {
    /// A risk that takes nothing down yet.
    pub fn new(id: impl Into<String>, failure_probability: Probability) -> Self {
        Self { id: id.into(), failure_probability, arcs: Vec::new(), nodes: Vec::new() }
    }
}

/// What a component is, whether it is an arc or a node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part<'a> {
    pub(crate) id: &'a str,
    pub(crate) probability: Probability,
    /// The price of its plain way; `None` if it exists.
    pub(crate) cost: Option<Cost>,
    pub(crate) options: &'a [ComponentOption],
    pub(crate) pin: Option<Pin>,
}

impl Part<'_> {
    pub(crate) fn exists(&self) -> bool {
        self.cost.is_none()
    }

    /// Whether some design can have it down, or be without it.
    pub(crate) fn can_be_down(&self) -> bool {
        self.ways().any(|way| self.probability_of(way).complement() > 0.0)
    }

    /// The chance that it works when it is had in this way.
    pub(crate) fn probability_of(&self, way: Way) -> Probability {
        match way {
            Way::Absent => Probability::ZERO,
            Way::Plain => self.probability,
            Way::Option(option) => self.options[option].probability,
        }
    }

    /// The price of having it in this way.
    pub(crate) fn cost_of(&self, way: Way) -> Cost {
        match way {
            Way::Absent => Cost::ZERO,
            Way::Plain => self.cost.unwrap_or_default(),
            Way::Option(option) => self.options[option].cost,
        }
    }

    /// The way that it is if nothing is bought.
    pub(crate) fn unbought(&self) -> Way {
        if self.exists() && self.pin != Some(Pin::Out) { Way::Plain } else { Way::Absent }
    }

    /// The allowed ways that work more often than every cheaper one, by rising cost. Of ways that
    /// are alike in both, the earliest.
    pub(crate) fn worthwhile_ways(&self) -> Vec<Way> {
        let compare = |a: Way, b: Way| self.probability_of(a).compare(self.probability_of(b));
        let mut ways: Vec<Way> = self.ways().collect();
        ways.sort_by(|&a, &b| self.cost_of(a).cmp(&self.cost_of(b)).then(compare(b, a)));
        ways.dedup_by(|dearer, kept| compare(*dearer, *kept).is_le());
        ways
    }

    /// The ways that its pin allows a design, in file order.
    pub(crate) fn ways(&self) -> impl Iterator<Item = Way> + use<> {
        let removed = self.pin == Some(Pin::Out);
        let optional = !self.exists() && self.pin.is_none();
        let present = [Way::Plain].into_iter().chain((0..self.options.len()).map(Way::Option));
        (removed || optional)
            .then_some(Way::Absent)
            .into_iter()
            .chain(present.filter(move |_| !removed))
    }
}

impl Network {
    /// Every arc, then every node.
    pub(crate) fn components(&self) -> impl Iterator<Item = Component> + use<> {
        (0..self.arcs.len()).map(Component::Arc).chain((0..self.nodes.len()).map(Component::Node))
    }

    /// The indices of the nodes that some design can have down.
    pub(crate) fn fallible_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.part(Component::Node(node)).can_be_down())
    }

    pub(crate) fn part(&self, component: Component) -> Part<'_> {
        match component {
            Component::Arc(index) => {
                let arc = &self.arcs[index];
                let cost = (!arc.existing).then_some(arc.cost);
                Part {
                    id: &arc.id,
                    probability: arc.probability,
                    cost,
                    options: &arc.options,
                    pin: arc.pin,
                }
            }
            Component::Node(index) => {
                let node = &self.nodes[index];
                Part {
                    id: &node.id,
                    probability: node.probability,
                    cost: node.cost,
                    options: &node.options,
                    pin: node.pin,
                }
            }
        }
    }
}
