//! Reads a design back, as `solve --json` prints it.

use std::collections::BTreeMap;
use std::path::Path;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::network::text::quoted;
use crate::network::{Component, Network, Selection, Way};

/// Far more than the ids of the largest network take.
const MOST_BYTES: u64 = 64 << 20;

/// The keys that say what is chosen; the others are results.
#[derive(Deserialize)]
struct Choices {
    arcs: Vec<String>,
    #[serde(default)]
    nodes: Vec<String>,
    #[serde(default)]
    arc_options: BTreeMap<String, String>,
    #[serde(default)]
    node_options: BTreeMap<String, String>,
}

/// The choices in the file at `path`, with whatever exists in `network` and is not pinned out.
pub(super) fn read(path: &Path, network: &Network) -> Result<Selection, String> {
    let in_file = |why: String| format!("{}: {why}", path.display());
    let choices = parse(path).map_err(in_file)?;
    let arcs =
        network.arcs.iter().enumerate().map(|(at, arc)| (arc.id.as_str(), Component::Arc(at)));
    let nodes =
        network.nodes.iter().enumerate().map(|(at, node)| (node.id.as_str(), Component::Node(at)));
    let mut selection = Selection::existing(network);
    choose(&mut selection, network, ("arc", arcs.collect()), &choices.arcs, &choices.arc_options)
        .map_err(in_file)?;
    choose(
        &mut selection,
        network,
        ("node", nodes.collect()),
        &choices.nodes,
        &choices.node_options,
    )
    .map_err(in_file)?;
    Ok(selection)
}

fn parse(path: &Path) -> Result<Choices, String> {
    use std::io::Read;
    let mut bytes: Vec<u8> = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
        .map_err(|error| format!("cannot be read: {error}"))?;
    // A Windows shell writes what is redirected as UTF-16, with a byte-order mark.
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    serde_json::from_str(&text)
        .map_err(|error| format!("{error}: give a design as `batnet solve --json` prints it"))
}

/// Builds the components in `built`, and gives those in `options` the option named there.
fn choose(
    selection: &mut Selection,
    network: &Network,
    (kind, by_id): (&str, FxHashMap<&str, Component>),
    built: &[String],
    options: &BTreeMap<String, String>,
) -> Result<(), String> {
    let find = |id: &str| -> Result<Component, String> {
        let unknown = || {
            format!(
                "the network has no {kind} with the id {}: use a design that was made for it",
                quoted(id)
            )
        };
        by_id.get(id).copied().ok_or_else(unknown)
    };
    for id in built {
        selection.set(find(id)?, Way::Plain);
    }
    for (id, name) in options {
        let offered = network.part(find(id)?).options;
        let Some(option) = offered.iter().position(|option| option.name == *name) else {
            let names: Vec<String> = offered.iter().map(|option| quoted(&option.name)).collect();
            let mend = if names.is_empty() {
                "it has none".into()
            } else {
                format!("use one of {}", names.join(", "))
            };
            return Err(format!("{kind} {} has no option {}: {mend}", quoted(id), quoted(name)));
        };
        selection.set(find(id)?, Way::Option(option));
    }
    Ok(())
}
