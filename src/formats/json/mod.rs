//! JSON: batnet's own network file, and NetworkX's node-link form.

mod native;
mod value;
mod write;

pub use write::to_json;

use super::{Builder, Fault, Format};
use value::Json;

/// The version of the network file that this release writes.
const VERSION: u32 = 1;

/// Reads either kind, going by the key that holds the arcs.
pub(super) fn read(text: &str, builder: &mut Builder) -> Result<Format, Fault> {
    let mut root = Json::parse(text)?.object("the file")?;
    native::read(&mut root, builder).map(|()| Format::Json)
}
