//! Formats that batnet does not read, and whose lines could pass for a list of arcs.

use std::collections::HashSet;
use std::path::Path;

use super::format::after_comments;
use super::words::has;
use super::{Fault, Place};

/// Each format's name, and its extensions.
const BY_EXTENSION: [(&str, &str); 11] = [
    ("an adjacency list", "adjlist multiline_adjlist"),
    ("a GDF", "gdf"),
    ("a TGF", "tgf"),
    ("a Pajek", "paj"),
    ("a Matrix Market", "mtx"),
    ("a METIS", "metis"),
    ("an LGL", "lgl"),
    ("a SIF", "sif"),
    ("a Mermaid", "mmd mermaid"),
    ("a YAML", "yaml yml"),
    ("a TSPLIB", "tsp"),
];

/// Each format's name, and how its first line starts, in lower case and with single spaces.
const BY_START: [(&str, &[&str]); 10] = [
    ("a GDF", &["nodedef>", "edgedef>"]),
    ("a Pajek", &["*vertices", "*network"]),
    ("a VNA", &["*node data", "*tie data"]),
    ("a UCINET DL", &["dl n=", "dl n =", "dl, n=", "dl nr="]),
    ("a LEDA", &["leda.graph"]),
    ("a SteinLib", &["33d32945"]),
    ("a Tulip", &["(tlp "]),
    ("a MATPOWER", &["function mpc"]),
    ("a Mermaid", &["flowchart ", "graph td", "graph tb", "graph lr", "graph rl", "graph bt"]),
    ("a YAML", &["%yaml"]),
];

/// Refuses `text` by the name of its format, if it is in one of them.
pub(super) fn refuse(path: &Path, text: &str) -> Result<(), Fault> {
    let extension = path.extension().and_then(|extension| extension.to_str()).unwrap_or("?");
    let by_name =
        BY_EXTENSION.iter().find(|format| has(format.1, extension)).map(|format| format.0);
    let Some(kind) = by_content(text).or(by_name) else { return Ok(()) };
    let why = format!("this is {kind} file: export the network as GraphML, GML or CSV");
    Err(Fault::new(Place::File, why))
}

fn by_content(text: &str) -> Option<&'static str> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = after_comments(text, &["%", "#"]).split_whitespace().take(3);
    let first = first.collect::<Vec<_>>().join(" ").to_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| first.starts_with(start));
    let by_start = BY_START.iter().find(|format| starts(format.1)).map(|format| format.0);
    let is_dimacs =
        lines().find(|line| *line != "c" && !line.starts_with("c ")).is_some_and(|line| {
            let words: Vec<&str> = line.split_whitespace().take(5).collect();
            matches!(words[..], ["p", kind, _, _] if has("edge edges col sp max min tw asn", kind))
        });
    let has_line = |marks: &[&str]| {
        lines().take(20).any(|line| marks.iter().any(|mark| line.starts_with(mark)))
    };
    // NetworkX heads these with its command line and the time.
    let is_adjacency_list = lines().nth(1).is_some_and(|line| line.starts_with("# GMT "));
    let is_yaml = has_line(&["- from:", "- source:", "- id:", "- name:", "- ["]);
    by_start
        .or(text.trim_start().starts_with("%%MatrixMarket").then_some("a Matrix Market"))
        .or(is_dimacs.then_some("a DIMACS"))
        .or(has_line(&["NODE_COORD_SECTION", "EDGE_WEIGHT_TYPE"]).then_some("a TSPLIB"))
        .or(is_adjacency_list.then_some("an adjacency list"))
        .or(is_yaml.then_some("a YAML"))
        .or(is_tgf(lines()).then_some("a TGF"))
}

/// Whether lines that each declare a node are followed by a bare `#`, and then by an edge between
/// two of them.
fn is_tgf<'a>(mut lines: impl Iterator<Item = &'a str>) -> bool {
    let mut ids = HashSet::new();
    for line in lines.by_ref().take_while(|line| *line != "#") {
        let id = line.split_whitespace().next().unwrap_or_default();
        if id.starts_with('#') || !ids.insert(id) || ids.len() > 1_000_000 {
            return false;
        }
    }
    let edge = lines.next().unwrap_or_default().split_whitespace();
    edge.take(2).filter(|end| ids.contains(end)).count() == 2
}
