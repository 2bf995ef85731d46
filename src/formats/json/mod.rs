//! JSON: batnet's own network file, the node-link form of graph tools, and GeoJSON.

pub(super) mod attribute;
mod geo;
mod model;
mod native;
mod node_link;
mod value;
mod write;

pub use write::to_json;
pub(super) use write::{options_list, risks_list};

use super::{Builder, Fault, Format};
use value::Json;

/// Reads any of them, going by the key that holds the arcs.
pub(super) fn read(text: &mut String, builder: &mut Builder) -> Result<Format, Fault> {
    value::prepare(text)?;
    let root = Json::parse(text)?;
    if root.is_list() {
        return Err(
            root.is_not("the file", "an object, so put {\"arcs\": before it and } after it")
        );
    }
    let mut root = root.object("the file")?;
    if root.has("type") && (root.has("geometry") || root.has("objects")) {
        let why = "this is no collection of GeoJSON features: export the whole layer as GeoJSON";
        return Err(Fault::new(root.place, why));
    }
    if !root.has("arcs") && root.has("features") {
        return geo::read(&mut root, builder).map(|()| Format::Geojson);
    }
    // Cytoscape keeps both lists one level down.
    if !root.has("arcs") {
        root.unnest("elements")?;
    }
    if !root.has("arcs") && (root.has("links") || root.has("edges")) {
        return node_link::read(&mut root, builder).map(|()| Format::NodeLink);
    }
    native::read(&mut root, builder).map(|()| Format::Json)
}
