//! Writes a network as CSV that a spreadsheet opens safely and batnet reads back.

use crate::formats::{arcs_imply_nodes, csv_cell, formula, number, pin_name};
use crate::network::{Network, Sinks};

use super::row::{DIRECTIVE, opens_comment};
use super::split::is_blank;

/// A header and a row for each arc, then `#batnet` rows for the rest.
pub(crate) fn to_csv(network: &Network) -> String {
    let node = |node: usize| name(&network.nodes[node].id);
    let mut rows = vec![
        ["id", "from", "to", "probability", "cost", "directed", "pin"].map(String::from).to_vec(),
    ];
    rows.extend(network.arcs.iter().map(|arc| {
        vec![
            name(&arc.id),
            node(arc.from),
            node(arc.to),
            arc.probability.to_string(),
            arc.cost.to_string(),
            arc.directed.to_string(),
            arc.pin.map(pin_name).unwrap_or_default().into(),
        ]
    }));
    let directive =
        |kind: &str, fields: Vec<String>| [vec![DIRECTIVE.into(), kind.into()], fields].concat();
    rows.extend(network.name.iter().map(|title| directive("name", vec![name(title)])));
    rows.extend(network.budget.map(|budget| directive("budget", vec![budget.to_string()])));
    rows.extend(network.sources.iter().map(|&source| directive("source", vec![node(source)])));
    match &network.sinks {
        Sinks::All => rows.push(directive("all-terminal", Vec::new())),
        Sinks::Nodes(sinks) => {
            rows.extend(sinks.iter().map(|&sink| directive("sink", vec![node(sink)])))
        }
    }
    if !arcs_imply_nodes(network) {
        rows.extend(network.nodes.iter().map(|node| {
            let mut fields =
                vec![name(&node.id), node.label.as_deref().map(name).unwrap_or_default()];
            fields.extend(
                node.position.into_iter().flat_map(|(x, y)| [x.to_string(), y.to_string()]),
            );
            directive("node", fields)
        }));
    }
    let width = rows[0].len();
    let line = |mut row: Vec<String>| {
        row.resize(width, String::new());
        row.join(",") + "\n"
    };
    let text: String = rows.into_iter().map(line).collect();
    // Without a byte-order mark, Excel reads UTF-8 as the local code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

/// A cell for a name. One that a table would change or take for something else is written as an
/// apostrophe and a JSON string.
fn name(text: &str) -> String {
    let is_plain = text.trim_matches(is_blank) == text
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
