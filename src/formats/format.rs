//! The formats, and how to tell them apart.

use std::path::Path;

/// A kind of network file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Json,
    #[value(alias = "nodelink", alias = "networkx")]
    NodeLink,
    Csv,
    Tsv,
    #[value(alias = "edgelist", alias = "edges", alias = "txt")]
    EdgeList,
    #[value(alias = "excel")]
    Xlsx,
    Gml,
    Graphml,
    Sndlib,
    #[value(alias = "inp")]
    Epanet,
    #[value(alias = "gv")]
    Dot,
}

impl Format {
    /// The format that the extension of `path` stands for.
    pub(crate) fn from_extension(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" => Self::Json,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "edges" | "edgelist" => Self::EdgeList,
            "xlsx" | "xlsm" => Self::Xlsx,
            "gml" => Self::Gml,
            "graphml" => Self::Graphml,
            "inp" => Self::Epanet,
            "dot" | "gv" => Self::Dot,
            _ => return None,
        })
    }
}

impl Format {
    /// Whether a repeated arc id is a fault. Graph tools number only the arcs between the same
    /// two nodes, so their ids repeat.
    pub(super) fn needs_unique_arc_ids(self) -> bool {
        !matches!(self, Self::Gml | Self::Graphml | Self::NodeLink | Self::Dot)
    }
}
