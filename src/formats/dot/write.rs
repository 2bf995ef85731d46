//! Writes a network as DOT that Graphviz draws and batnet reads back.

use crate::formats::{dot_quoted, pin_name};
use crate::network::{Network, Sinks};

/// `network` as a `graph` or, if any arc is one-way, as a `digraph` whose two-way arcs have
/// `dir=none`.
pub(crate) fn to_dot(network: &Network) -> String {
    let any_directed = network.arcs.iter().any(|arc| arc.directed);
    let (kind, joint) = if any_directed { ("digraph", "->") } else { ("graph", "--") };
    let id = |node: usize| &network.nodes[node].id;
    let ids = |nodes: &[usize]| {
        serde_json::Value::from_iter(nodes.iter().map(|&node| id(node).as_str())).to_string()
    };
    let sinks = match &network.sinks {
        Sinks::All => "all".into(),
        Sinks::Nodes(sinks) => ids(sinks),
    };
    let mut text = format!("{kind} {{\n");
    text += &statement(
        "graph",
        [
            ("label", network.name.clone()),
            ("sources", Some(ids(&network.sources))),
            ("sinks", Some(sinks)),
            ("budget", network.budget.map(|budget| budget.to_string())),
        ],
    );
    text.extend(network.nodes.iter().map(|node| {
        let position = node.position.map(|(x, y)| format!("{x},{y}"));
        statement(&dot_quoted(&node.id), [("label", node.label.clone()), ("pos", position)])
    }));
    text.extend(network.arcs.iter().map(|arc| {
        statement(
            &format!("{} {joint} {}", dot_quoted(id(arc.from)), dot_quoted(id(arc.to))),
            [
                ("id", Some(arc.id.clone())),
                ("probability", Some(arc.probability.to_string())),
                ("cost", Some(arc.cost.to_string())),
                ("pin", arc.pin.map(|pin| pin_name(pin).into())),
                ("dir", (any_directed && !arc.directed).then(|| "none".into())),
            ],
        )
    }));
    text + "}\n"
}

/// One line: `subject`, then those of `attributes` that have a value.
fn statement<const N: usize>(subject: &str, attributes: [(&str, Option<String>); N]) -> String {
    let pair =
        |(key, value): (&str, Option<String>)| Some(format!("{key}={}", dot_quoted(&value?)));
    match attributes.into_iter().filter_map(pair).collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => format!("  {subject};\n"),
        list => format!("  {subject} [{list}];\n"),
    }
}
