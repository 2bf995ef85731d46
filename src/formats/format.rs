//! The formats, and how to tell them apart.

use std::path::Path;

use super::words::has;

/// A kind of network file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "terminal", derive(clap::ValueEnum))]
pub(crate) enum Format {
    Json,
    #[cfg_attr(feature = "terminal", value(alias = "nodelink", alias = "networkx"))]
    NodeLink,
    Geojson,
    Csv,
    Tsv,
    #[cfg_attr(feature = "terminal", value(alias = "edgelist", alias = "edges", alias = "txt"))]
    EdgeList,
    #[cfg_attr(feature = "terminal", value(alias = "excel"))]
    Xlsx,
    Gml,
    Graphml,
    Sndlib,
    #[cfg_attr(feature = "terminal", value(alias = "inp"))]
    Epanet,
    #[cfg_attr(feature = "terminal", value(alias = "gv"))]
    Dot,
}

impl Format {
    /// The format that the extension of `path` stands for.
    pub(crate) fn from_extension(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" => Self::Json,
            "geojson" => Self::Geojson,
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

    /// The format that `text` starts like; a table, if no other.
    pub(super) fn from_text(text: &str) -> Self {
        const COMMENTS: &[&str] = &["#", ";", "//", "/*"];
        let start = after_comments(text, COMMENTS);
        let (word, rest) = start.split_at(start.find(|c: char| !c.is_alphabetic()).unwrap_or(0));
        let line = rest.lines().next().unwrap_or_default();
        let next = after_comments(rest, COMMENTS).chars().next();
        let is_section = |name: &str| name.chars().all(char::is_alphabetic) && !name.is_empty();
        match next {
            _ if start.starts_with("?SNDlib") => Self::Sndlib,
            Some('(') if matches!(word, "META" | "NODES") => Self::Sndlib,
            Some('<') if word.is_empty() => Self::Graphml,
            Some('[') if word.is_empty() && line[1..].split(']').next().is_some_and(is_section) => {
                Self::Epanet
            }
            Some('{' | '[') if word.is_empty() => Self::Json,
            Some('[') if has("graph", word) => Self::Gml,
            _ if has("strict graph digraph", word) && mentions(rest, "{") => Self::Dot,
            _ if has("creator version comment", word) && mentions(rest, "graph") => Self::Gml,
            _ => Self::Csv,
        }
    }

    /// Whether it is a format of general graph tools. These number only the arcs between the same
    /// two nodes, so that ids repeat, and often call a graph directed without being asked.
    pub(super) fn is_of_graph_tools(self) -> bool {
        matches!(self, Self::Gml | Self::Graphml | Self::NodeLink | Self::Dot | Self::Geojson)
    }

    pub(super) fn is_table(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv | Self::EdgeList | Self::Xlsx)
    }
}

/// Whether `word` comes within the first few lines.
fn mentions(text: &str, word: &str) -> bool {
    text.lines().take(8).any(|line| line.contains(word))
}

/// The slice of `text` after any white space and comments. A comment opens with one of `openers`,
/// which start with `#`, `;`, `/` or `%`, and runs to the end of the line or, from `/*`, to `*/`;
/// an unclosed one stays.
pub(super) fn after_comments<'a>(mut text: &'a str, openers: &[&str]) -> &'a str {
    loop {
        text = text.trim_start();
        // Most tokens start otherwise, and this is asked at every one.
        if !matches!(text.as_bytes(), [b'#' | b';' | b'/' | b'%', ..]) {
            return text;
        }
        text = match openers.iter().find(|opener| text.starts_with(**opener)) {
            Some(&"/*") => match text[2..].split_once("*/") {
                Some((_, rest)) => rest,
                None => return text,
            },
            Some(_) => &text[text.find('\n').unwrap_or(text.len())..],
            None => return text,
        };
    }
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// What to do with a well-known kind of file that batnet does not read.
pub(super) fn unreadable_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Some("this is an old or password-protected workbook: save it as plain xlsx or CSV")
        }
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            Some("the file is compressed: unpack it first")
        }
        _ => None,
    }
}
