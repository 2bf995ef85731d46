//! Writes the network file.

use crate::formats::{arcs_imply_nodes, pin_name};
use crate::network::{Arc, Network, Node, Sinks};

use super::VERSION;

/// The network file for `network`: one node or arc a line, with exact costs.
///
/// # Panics
///
/// If an arc or a terminal refers to a node that the network does not have.
pub fn to_json(network: &Network) -> String {
    let ids = |nodes: &[usize]| {
        let ids: Vec<String> = nodes.iter().map(|&node| string(&network.nodes[node].id)).collect();
        format!("[{}]", ids.join(", "))
    };
    let mut members = vec![format!("\"version\": {VERSION}")];
    members.extend(network.name.as_deref().map(|name| format!("\"name\": {}", string(name))));
    if !network.sources.is_empty() {
        members.push(format!("\"sources\": {}", ids(&network.sources)));
    }
    match &network.sinks {
        Sinks::All => members.push("\"sinks\": \"all\"".into()),
        Sinks::Nodes(sinks) if sinks.is_empty() => {}
        Sinks::Nodes(sinks) => members.push(format!("\"sinks\": {}", ids(sinks))),
    }
    members.extend(network.budget.map(|budget| format!("\"budget\": {budget}")));
    if !arcs_imply_nodes(network) {
        members.push(list("nodes", network.nodes.iter().map(node)));
    }
    members.push(list("arcs", network.arcs.iter().map(|each| arc(each, &network.nodes))));
    format!("{{\n  {}\n}}\n", members.join(",\n  "))
}

fn list(key: &str, lines: impl Iterator<Item = String>) -> String {
    format!("\"{key}\": [\n    {}\n  ]", lines.collect::<Vec<_>>().join(",\n    "))
}

fn node(node: &Node) -> String {
    let mut line = format!("{{\"id\": {}", string(&node.id));
    if let Some(label) = &node.label {
        line += &format!(", \"label\": {}", string(label));
    }
    if let Some((x, y)) = node.position.filter(|(x, y)| x.is_finite() && y.is_finite()) {
        line += &format!(", \"x\": {x}, \"y\": {y}");
    }
    line + "}"
}

fn arc(arc: &Arc, nodes: &[Node]) -> String {
    let [id, from, to] = [&arc.id, &nodes[arc.from].id, &nodes[arc.to].id].map(|id| string(id));
    let Arc { probability, cost, .. } = arc;
    let directed = if arc.directed { ", \"directed\": true" } else { "" };
    let pin = arc.pin.map(|pin| format!(", \"pin\": \"{}\"", pin_name(pin))).unwrap_or_default();
    format!(
        "{{\"id\": {id}, \"from\": {from}, \"to\": {to}, \"probability\": {probability}, \
         \"cost\": {cost}{directed}{pin}}}"
    )
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
