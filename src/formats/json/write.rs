//! Writes the network file.

use crate::formats::written::{arcs_imply_nodes, own_values, version};
use crate::network::{Arc, Component, ComponentOption, Network, Objective, Risk, Sinks};

/// The network file for `network`: one node, arc or risk a line, with exact costs. It is of
/// version 2 only if it holds something that a reader of version 1 would misread.
///
/// # Panics
///
/// If an arc, a terminal or a risk refers to a node or an arc that the network does not have.
pub fn to_json(network: &Network) -> String {
    let ids = |nodes: &[usize]| strings(nodes.iter().map(|&node| &network.nodes[node].id));
    let mut members = vec![format!("\"version\": {}", version(network))];
    members.extend(network.name.as_deref().map(|name| format!("\"name\": {}", string(name))));
    if network.objective != Objective::All {
        members.push(format!("\"objective\": \"{}\"", network.objective.name()));
    }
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
        members.push(list("nodes", (0..network.nodes.len()).map(|each| node(each, network))));
    }
    members.push(list("arcs", (0..network.arcs.len()).map(|each| arc(each, network))));
    if !network.risks.is_empty() {
        members.push(list("risks", network.risks.iter().map(|each| risk(each, network))));
    }
    format!("{{\n  {}\n}}\n", members.join(",\n  "))
}

/// The list of options on one line, if there are any.
pub(in crate::formats) fn options_list(options: &[ComponentOption]) -> Option<String> {
    let option = |ComponentOption { name, probability, cost }: &ComponentOption| {
        format!("{{\"name\": {}, \"probability\": {probability}, \"cost\": {cost}}}", string(name))
    };
    (!options.is_empty()).then(|| inline(options.iter().map(option)))
}

/// The list of risks on one line, if there are any.
pub(in crate::formats) fn risks_list(network: &Network) -> Option<String> {
    (!network.risks.is_empty()).then(|| inline(network.risks.iter().map(|r| risk(r, network))))
}

fn list(key: &str, lines: impl Iterator<Item = String>) -> String {
    format!("\"{key}\": [\n    {}\n  ]", lines.collect::<Vec<_>>().join(",\n    "))
}

fn inline(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn node(index: usize, network: &Network) -> String {
    let node = &network.nodes[index];
    let mut line = format!("{{\"id\": {}", string(&node.id));
    if let Some(label) = &node.label {
        line += &format!(", \"label\": {}", string(label));
    }
    if let Some((x, y)) = node.position.filter(|(x, y)| x.is_finite() && y.is_finite()) {
        line += &format!(", \"x\": {x}, \"y\": {y}");
    }
    line + &values(Component::Node(index), network) + "}"
}

fn arc(index: usize, network: &Network) -> String {
    let Arc { id, from, to, .. } = &network.arcs[index];
    let [id, from, to] =
        [id, &network.nodes[*from].id, &network.nodes[*to].id].map(|id| string(id));
    let values = values(Component::Arc(index), network);
    format!("{{\"id\": {id}, \"from\": {from}, \"to\": {to}{values}}}")
}

/// A component's values and options, each after a comma.
fn values(component: Component, network: &Network) -> String {
    let member = |(key, text): (&str, String)| match key {
        "pin" => format!(", \"{key}\": \"{text}\""),
        _ => format!(", \"{key}\": {text}"),
    };
    let options = options_list(network.part(component).options).map(|list| ("options", list));
    own_values(component, network).into_iter().chain(options).map(member).collect()
}

fn risk(risk: &Risk, network: &Network) -> String {
    format!(
        "{{\"id\": {}, \"failure_probability\": {}, \"arcs\": {}, \"nodes\": {}}}",
        string(&risk.id),
        risk.failure_probability,
        strings(risk.arcs.iter().map(|&arc| &network.arcs[arc].id)),
        strings(risk.nodes.iter().map(|&node| &network.nodes[node].id)),
    )
}

fn strings<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    inline(texts.map(|text| string(text)))
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
