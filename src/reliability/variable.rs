//! The things that are up or down, independently of each other, and their chances.

use crate::network::{Component, Network, Probability, Selection};

/// An arc, a node or a risk. A risk is up while it does not strike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Variable {
    Arc(usize),
    Node(usize),
    Risk(usize),
}

impl Variable {
    pub(crate) fn component(self) -> Option<Component> {
        match self {
            Self::Arc(arc) => Some(Component::Arc(arc)),
            Self::Node(node) => Some(Component::Node(node)),
            Self::Risk(_) => None,
        }
    }
}

impl From<Component> for Variable {
    fn from(component: Component) -> Self {
        match component {
            Component::Arc(arc) => Self::Arc(arc),
            Component::Node(node) => Self::Node(node),
        }
    }
}

/// When a variable is up, in the designs that a graph is to serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Up {
    Never,
    Sometimes,
    Always,
}

/// A value for each variable of a network.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PerVariable<T> {
    pub(crate) arcs: Vec<T>,
    pub(crate) nodes: Vec<T>,
    pub(crate) risks: Vec<T>,
}

impl<T> PerVariable<T> {
    pub(crate) fn new(network: &Network, mut value: impl FnMut(Variable) -> T) -> Self {
        Self {
            arcs: (0..network.arcs.len()).map(Variable::Arc).map(&mut value).collect(),
            nodes: (0..network.nodes.len()).map(Variable::Node).map(&mut value).collect(),
            risks: (0..network.risks.len()).map(Variable::Risk).map(&mut value).collect(),
        }
    }
}

impl<T> std::ops::Index<Variable> for PerVariable<T> {
    type Output = T;

    fn index(&self, variable: Variable) -> &T {
        match variable {
            Variable::Arc(arc) => &self.arcs[arc],
            Variable::Node(node) => &self.nodes[node],
            Variable::Risk(risk) => &self.risks[risk],
        }
    }
}

impl<T> std::ops::IndexMut<Variable> for PerVariable<T> {
    fn index_mut(&mut self, variable: Variable) -> &mut T {
        match variable {
            Variable::Arc(arc) => &mut self.arcs[arc],
            Variable::Node(node) => &mut self.nodes[node],
            Variable::Risk(risk) => &mut self.risks[risk],
        }
    }
}

/// The chance that each variable is up, in one design.
pub(crate) type Chances = PerVariable<Probability>;

impl Chances {
    pub(crate) fn of(network: &Network, selection: &Selection) -> Self {
        let chosen =
            |component: Component| network.part(component).probability_of(selection.way(component));
        Self::new(network, |variable| match variable {
            Variable::Arc(arc) => chosen(Component::Arc(arc)),
            Variable::Node(node) => chosen(Component::Node(node)),
            Variable::Risk(risk) => network.risks[risk].failure_probability.opposite(),
        })
    }

    /// When `variable` is up in this one design.
    pub(crate) fn up(&self, variable: Variable) -> Up {
        match self[variable] {
            chance if chance.value() == 0.0 => Up::Never,
            chance if chance.complement() == 0.0 => Up::Always,
            _ => Up::Sometimes,
        }
    }
}
