//! The networks that are built into the binary.

use crate::network::Network;

use super::{Draft, Fill, Format, read_bytes};

/// A built-in network.
pub(crate) struct Example {
    pub(crate) name: &'static str,
    /// What it shows, in one line.
    pub(crate) description: &'static str,
    json: &'static str,
}

macro_rules! example {
    ($name:literal, $description:literal) => {
        Example {
            name: $name,
            description: $description,
            json: include_str!(concat!("../../assets/", $name, ".json")),
        }
    };
}

/// Every example, the default one first.
pub(crate) const ALL: &[Example] = &[
    example!("water", "The paper's water network in New Taipei"),
    example!("bridge", "The paper's five-arc bridge, small enough to follow by hand"),
    example!("bridge-a", "The bridge with the paper's costs A"),
    example!("bridge-b", "The bridge with the paper's costs B"),
    example!("bridge-c", "The bridge with the paper's costs C"),
    example!("town", "A generated water supply for a town"),
    example!("backbone", "A generated fibre backbone"),
    example!("utility", "An invented water utility to reinforce"),
];

/// The example with this name, as read.
pub(crate) fn draft(name: &str) -> Option<Draft> {
    let example = ALL.iter().find(|example| example.name == name)?;
    read_bytes(name, example.json.as_bytes(), Some(Format::Json)).ok()
}

/// The example with this name.
pub(crate) fn load(name: &str) -> Option<Network> {
    Some(draft(name)?.complete(&Fill::default()).ok()?.network)
}
