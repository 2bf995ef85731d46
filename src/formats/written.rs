//! What the writers share: which values are written, and under which version.

use crate::network::text::quoted;
use crate::network::{Component, Cost, Network, Node, Pin, Probability};

use super::role::Role;
use super::{Fault, Value};

/// The newest version of the network file, which has the planning model.
pub(super) const VERSION: u32 = 2;

/// The oldest version whose readers get `network` right. They pass over a node's demand, which
/// counts for nothing without the objective that they refuse.
pub(super) fn version(network: &Network) -> u32 {
    if network.extension().is_some() { VERSION } else { 1 }
}

/// The values of a component that are not its defaults, by name.
pub(super) fn own_values(component: Component, network: &Network) -> Vec<(&'static str, String)> {
    let text = |value: &dyn ToString| value.to_string();
    let pin = network.part(component).pin.map(|pin| match pin {
        Pin::In => "in".into(),
        Pin::Out => "out".into(),
    });
    let values = match component {
        Component::Arc(arc) => {
            let arc = &network.arcs[arc];
            vec![
                (Role::Probability, Some(text(&arc.probability))),
                (Role::Cost, (!arc.existing || arc.cost != Cost::ZERO).then(|| text(&arc.cost))),
                (Role::Directed, arc.directed.then(|| text(&true))),
                (Role::Pin, pin),
                (Role::Existing, arc.existing.then(|| text(&true))),
            ]
        }
        Component::Node(node) => {
            let Node { probability, cost, demand, .. } = &network.nodes[node];
            vec![
                (Role::Probability, (*probability != Probability::ONE).then(|| text(probability))),
                (Role::Cost, cost.map(|cost| text(&cost))),
                (Role::Demand, (*demand != 1.0).then(|| text(demand))),
                (Role::Pin, pin),
            ]
        }
    };
    values.into_iter().filter_map(|(role, value)| Some((role.name(), value?))).collect()
}

/// Whether any node has a value or an option.
pub(super) fn has_node_values(network: &Network) -> bool {
    let is_bare = |(index, node): (usize, &Node)| {
        node.options.is_empty() && own_values(Component::Node(index), network).is_empty()
    };
    !network.nodes.iter().enumerate().all(is_bare)
}

/// Whether listing the arcs gives back the nodes as they are, in order, so that a file needs no
/// list of them.
pub(super) fn arcs_imply_nodes(network: &Network) -> bool {
    let mut met = 0;
    let in_order = network.arcs.iter().flat_map(|arc| [arc.from, arc.to]).all(|node| {
        met += usize::from(node == met);
        node < met
    });
    let is_bare = |node: &Node| node.label.is_none() && node.position.is_none();
    in_order
        && met == network.nodes.len()
        && network.nodes.iter().all(is_bare)
        && !has_node_values(network)
}

/// Refuses a file of a later version; `typed` is how it states its own.
pub(super) fn check_version(typed: Value) -> Result<(), Fault> {
    let why = match typed.text.parse::<f64>() {
        Ok(number) if (1..=VERSION).any(|known| number == f64::from(known)) => return Ok(()),
        Ok(number) if number > f64::from(VERSION) => format!(
            "the file is version {number}, and this batnet reads up to version {VERSION}: update batnet"
        ),
        _ => format!("the version is {}: it should be 1 or 2", quoted(typed.text)),
    };
    Err(Fault::new(typed.place, why))
}
