//! Results as text, JSON and CSV, for the commands and for the interface's exports.

pub(crate) mod csv;
pub(crate) mod json;
pub(crate) mod table;
pub(super) mod text;

use crate::network::Network;
use crate::network::text::printable;
use crate::solve::Design;

/// The ids of a design's arcs with spaces between. An id that has a space is put in quotes.
fn arc_list(network: &Network, design: &Design) -> String {
    let name = |&arc: &usize| -> String {
        let id = printable(&network.arcs[arc].id);
        if id.contains(char::is_whitespace) { format!("\"{id}\"") } else { id.into_owned() }
    };
    design.arcs.iter().map(name).collect::<Vec<String>>().join(" ")
}
