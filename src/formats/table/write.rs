//! Writes a network as CSV that a spreadsheet opens safely and batnet reads back.

use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::written::{VERSION, arcs_imply_nodes, has_node_values, own_values};
use crate::formats::{Place, Value, csv_cell, for_excel, formula, number};
use crate::network::{Component, Network, Objective, Sinks};

use super::row::{DIRECTIVE, NO_END, opens_comment};
use super::split::is_blank;

pub(super) const ARC_HEADER: [&str; 10] =
    ["id", "from", "to", "probability", "cost", "directed", "pin", "existing", "option", "risk"];
/// How many of the arcs' columns a network has that needs no more than version 1.
const FIRST_COLUMNS: usize = 7;
const NODE_HEADER: [&str; 10] =
    ["node", "label", "x", "y", "probability", "cost", "demand", "pin", "option", "risk"];

/// A header and a row for each arc and option, `#batnet` rows for the rest, and then a table of
/// the nodes if they have values or risks.
pub(crate) fn to_csv(network: &Network) -> String {
    let has_node_table =
        has_node_values(network) || network.risks.iter().any(|risk| !risk.nodes.is_empty());
    let is_plain = network.extension().is_none() && !has_node_table;
    let header = if is_plain { &ARC_HEADER[..FIRST_COLUMNS] } else { &ARC_HEADER };
    let node = |node: usize| name(&network.nodes[node].id);
    let [arc_risks, node_risks] = risk_cells(network);
    let mut rows = vec![header.iter().map(|name| name.to_string()).collect()];
    for ((index, arc), risks) in network.arcs.iter().enumerate().zip(arc_risks) {
        let names = [("id", name(&arc.id)), ("from", node(arc.from)), ("to", node(arc.to))];
        let rest = [
            ("directed", arc.directed.to_string()),
            ("existing", arc.existing.to_string()),
            ("risk", risks),
        ];
        rows.extend(component_rows(header, &names, &rest, Component::Arc(index), network));
    }
    let mut directive = |kind: &str, fields: Vec<String>| {
        rows.push([vec![DIRECTIVE.into(), kind.into()], fields].concat());
    };
    if !is_plain {
        // Earlier releases refuse this row, where they would misread the others.
        directive("version", vec![VERSION.to_string()]);
    }
    network.name.iter().for_each(|title| directive("name", vec![name(title)]));
    network.budget.iter().for_each(|budget| directive("budget", vec![budget.to_string()]));
    if network.objective != Objective::All {
        directive("objective", vec![network.objective.name().into()]);
    }
    network.sources.iter().for_each(|&source| directive("source", vec![node(source)]));
    match &network.sinks {
        Sinks::All => directive("all-terminal", Vec::new()),
        Sinks::Nodes(sinks) => sinks.iter().for_each(|&sink| directive("sink", vec![node(sink)])),
    }
    for risk in &network.risks {
        directive("risk", vec![name(&risk.id), risk.failure_probability.to_string()]);
    }
    let drawn = |index: usize, label: fn(&str) -> String| {
        let node = &network.nodes[index];
        let [x, y] =
            node.position.map_or(Default::default(), |(x, y)| [x.to_string(), y.to_string()]);
        [("label", node.label.as_deref().map(label).unwrap_or_default()), ("x", x), ("y", y)]
    };
    if has_node_table {
        rows.extend([Vec::new(), NODE_HEADER.map(String::from).to_vec()]);
        for (index, risks) in node_risks.into_iter().enumerate() {
            let rest = [&drawn(index, value_name)[..], &[("risk", risks)]].concat();
            rows.extend(component_rows(
                &NODE_HEADER,
                &[("node", node(index))],
                &rest,
                Component::Node(index),
                network,
            ));
        }
    } else if !arcs_imply_nodes(network) {
        for index in 0..network.nodes.len() {
            directive(
                "node",
                [node(index)].into_iter().chain(drawn(index, name).map(|(_, cell)| cell)).collect(),
            );
        }
    }
    let line = |mut row: Vec<String>| {
        row.resize(header.len(), String::new());
        row.join(",") + "\n"
    };
    for_excel(rows.into_iter().map(line).collect())
}

/// A row for `component` and one for each of its options. All have the cells `names`, and the first
/// has the cells `rest` too.
fn component_rows(
    header: &[&str],
    names: &[(&'static str, String)],
    rest: &[(&'static str, String)],
    component: Component,
    network: &Network,
) -> Vec<Vec<String>> {
    let row = |cells: &[(&str, String)]| {
        let cell = |heading: &&str| names.iter().chain(cells).find(|cell| cell.0 == *heading);
        header
            .iter()
            .map(|heading| cell(heading).map_or(String::new(), |cell| cell.1.clone()))
            .collect()
    };
    let options = network.part(component).options.iter().map(|option| {
        row(&[
            (Role::Option.name(), value_name(&option.name)),
            (Role::Probability.name(), option.probability.to_string()),
            (Role::Cost.name(), option.cost.to_string()),
        ])
    });
    [row(&[&own_values(component, network), rest].concat())].into_iter().chain(options).collect()
}

/// For each arc and for each node, the cell that names its risks.
fn risk_cells(network: &Network) -> [Vec<String>; 2] {
    let mut ids = [vec![Vec::new(); network.arcs.len()], vec![Vec::new(); network.nodes.len()]];
    for risk in &network.risks {
        for (ids, members) in ids.iter_mut().zip([&risk.arcs, &risk.nodes]) {
            members.iter().for_each(|&member| ids[member].push(risk.id.as_str()));
        }
    }
    // Where an id holds a sign that could part a list, every list is JSON.
    let is_simple = |id: &str| {
        id.trim() == id && id.chars().all(|c| c.is_alphanumeric() || " -_./".contains(c))
    };
    let are_simple = network.risks.iter().all(|risk| is_simple(&risk.id));
    let cell = |ids: Vec<&str>| match ids.len() {
        0 => String::new(),
        _ if are_simple => value_name(&ids.join("; ")),
        _ => name(&serde_json::Value::from(ids).to_string()),
    };
    ids.map(|ids| ids.into_iter().map(cell).collect())
}

/// Like [`name`], in a column where NA would be no value.
fn value_name(text: &str) -> String {
    cell(text, !Value::typed(text, Place::File).is_blank())
}

/// A cell for a name. One that a table would change or take for something else is written as an
/// apostrophe and a JSON string.
fn name(text: &str) -> String {
    cell(text, text == "-" || !has(NO_END, text))
}

fn cell(text: &str, may_be_plain: bool) -> String {
    let is_plain = may_be_plain
        && text.trim_matches(is_blank) == text
        && !text.contains(char::is_control)
        && !text.starts_with(['#', '"'])
        && !text.starts_with("'\"")
        && !text.starts_with("' ")
        && !opens_comment(text)
        && formula::failure(text).is_none()
        && number::from_numpy(text).is_none()
        && number::as_name(text).is_none_or(|shortest| shortest == text);
    let cell = if is_plain {
        csv_cell(text)
    } else {
        format!("'{}", serde_json::Value::from(text)).into()
    };
    if cell.contains([',', ';', '"']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.into()
    }
}
