//! Writes a network as DOT that Graphviz draws and batnet reads back.

use crate::formats::dot_quoted;
use crate::formats::json::{options_list, risks_list};
use crate::formats::role::Role;
use crate::formats::written::own_values;
use crate::network::{Component, Network, Objective, Sinks};

/// `network` as a `graph` or, if any arc is one-way, as a `digraph` whose two-way arcs have
/// `dir=none`. After its opening it has a line of settings, then one for each node and each arc.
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
            (
                "objective",
                (network.objective != Objective::All).then(|| network.objective.name().into()),
            ),
            ("risks", risks_list(network)),
        ],
    );
    let values = |component: Component| {
        let own = own_values(component, network).into_iter();
        let own = own.filter(|(key, _)| *key != Role::Directed.name());
        let options = ("options", options_list(network.part(component).options));
        own.map(|(key, value)| (key, Some(value))).chain([options])
    };
    text.extend(network.nodes.iter().enumerate().map(|(index, node)| {
        let position = node.position.map(|(x, y)| format!("{x},{y}"));
        let drawn = [("label", node.label.clone()), ("pos", position)];
        statement(&dot_quoted(&node.id), drawn.into_iter().chain(values(Component::Node(index))))
    }));
    text.extend(network.arcs.iter().enumerate().map(|(index, arc)| {
        let dir = ("dir", (any_directed && !arc.directed).then(|| "none".into()));
        statement(
            &format!("{} {joint} {}", dot_quoted(id(arc.from)), dot_quoted(id(arc.to))),
            [("id", Some(arc.id.clone()))]
                .into_iter()
                .chain(values(Component::Arc(index)))
                .chain([dir]),
        )
    }));
    text + "}\n"
}

/// One line: `subject`, then those of `attributes` that have a value.
fn statement(
    subject: &str,
    attributes: impl IntoIterator<Item = (&'static str, Option<String>)>,
) -> String {
    let pair =
        |(key, value): (&str, Option<String>)| Some(format!("{key}={}", dot_quoted(&value?)));
    match attributes.into_iter().filter_map(pair).collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => format!("  {subject};\n"),
        list => format!("  {subject} [{list}];\n"),
    }
}
