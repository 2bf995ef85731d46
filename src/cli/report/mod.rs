//! Results as text, JSON and CSV, for the commands and for the interface's exports.

pub(crate) mod csv;
pub(super) mod evaluation;
pub(crate) mod json;
pub(crate) mod table;
pub(super) mod text;

use crate::network::text::printable;
use crate::network::{Component, Network, Way};
use crate::solve::{Design, Purchase};

/// `id` as a word of a list: in quotes if it has a space.
fn word(id: &str) -> String {
    let id = printable(id);
    if id.contains(char::is_whitespace) { format!("\"{id}\"") } else { id.into_owned() }
}

/// The ids of a design's arcs with spaces between.
fn arc_list(network: &Network, design: &Design) -> String {
    design.arcs.iter().map(|&arc| word(&network.arcs[arc].id)).collect::<Vec<String>>().join(" ")
}

/// What a design buys with spaces between: ids, each with `=OPTION` if it has one.
fn purchase_list(network: &Network, design: &Design) -> String {
    let item = |purchase: &Purchase| -> String {
        let part = network.part(purchase.component);
        let kind = if let Component::Node(_) = purchase.component { "node:" } else { "" };
        match purchase.way {
            Way::Option(option) => {
                format!("{kind}{}={}", word(part.id), word(&part.options[option].name))
            }
            _ => format!("{kind}{}", word(part.id)),
        }
    };
    design.purchases(network).iter().map(item).collect::<Vec<String>>().join(" ")
}
