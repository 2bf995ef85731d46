//! JSON: batnet's own network file, and NetworkX's node-link form.

mod native;
mod node_link;
mod value;
mod write;

pub use write::to_json;

use super::{Builder, Fault, Format};
use value::Json;

/// The version of the network file that this release writes.
const VERSION: u32 = 1;

/// Reads either kind, going by the key that holds the arcs.
pub(super) fn read(text: &mut String, builder: &mut Builder) -> Result<Format, Fault> {
    value::prepare(text)?;
    let root = Json::parse(text)?;
    if root.is_list() {
        return Err(
            root.is_not("the file", "an object, so put {\"arcs\": before it and } after it")
        );
    }
    let mut root = root.object("the file")?;
    if !root.has("arcs") && (root.has("links") || root.has("edges")) {
        return node_link::read(&mut root, builder).map(|()| Format::NodeLink);
    }
    native::read(&mut root, builder).map(|()| Format::Json)
}
