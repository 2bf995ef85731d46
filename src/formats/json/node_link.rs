//! The node-link JSON of NetworkX, d3 and TopoHub.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::formats::{Builder, Fault, Place, number};

use super::native::{read_settings, report_unknown};
use super::value::{Json, Object};

pub(super) fn read(root: &mut Object, builder: &mut Builder) -> Result<(), Fault> {
    let graph = root.take("graph")?;
    if let Some(graph) = graph.filter(|graph| graph.is_object()) {
        for (key, value) in graph.object("the graph")?.members {
            if value.raw != "null" {
                value.with_value(|value| builder.setting(&key, value))?;
            }
        }
    }
    let directed = read_settings(root, builder)?;
    let mut nodes = Nodes::default();
    if let Some(list) = root.take("nodes")? {
        list.each("\"nodes\"", |node| nodes.read(node, builder))?;
    }
    // NetworkX 1, whose "graph" is a list, and d3 refer to a node by its place in the list.
    let by_position = graph.is_some_and(Json::is_list) || !nodes.have_numbers;
    nodes.by_position = by_position && nodes.count > 0;
    let arcs = match (root.take("links")?, root.take("edges")?) {
        (Some(arcs), None) | (None, Some(arcs)) => arcs,
        _ => {
            let why = "the arcs should be one list, under either \"links\" or \"edges\"";
            return Err(Fault::new(root.place, why));
        }
    };
    arcs.each("the value that holds the arcs", |arc| {
        read_arc(arc.object("an arc")?, directed, &nodes, builder)
    })?;
    root.take("multigraph")?;
    report_unknown(root, "the network", builder);
    builder.require_declared()
}

#[derive(Default)]
struct Nodes {
    count: usize,
    /// Whether any id is a number.
    have_numbers: bool,
    /// Whether a number at an arc's end counts along the list of nodes.
    by_position: bool,
    /// The nodes that have a name in place of an id.
    by_name: HashMap<String, usize>,
}

impl Nodes {
    fn read(&mut self, node: Json, builder: &mut Builder) -> Result<(), Fault> {
        let mut keys = node.is_object().then(|| node.object("a node")).transpose()?;
        let given = keys.as_mut().map_or(Ok(Some(node)), |keys| keys.take("id"))?;
        let id = given.map_or(Ok(self.count.to_string().into()), id)?;
        self.have_numbers |= number::is_literal(&id);
        self.count += 1;
        let index = builder.declare(&id, node.place())?;
        for (key, value) in keys.iter().flat_map(|keys| &keys.members) {
            if value.raw != "null" {
                builder.describe(index, key, &value.text()?);
            }
            if given.is_none() && key == "name" && value.is_string() {
                self.by_name.entry(value.text()?.into()).or_insert(index);
            }
        }
        Ok(())
    }

    fn find(&self, end: Json, builder: &mut Builder) -> Result<usize, Fault> {
        // d3 replaces an end by the whole node once it has run.
        let end =
            if end.is_object() { end.object("an end")?.require("id", "this end")? } else { end };
        let id = id(end)?;
        match end.raw.parse().ok().filter(|&node| self.by_position && node < self.count) {
            Some(node) => {
                let note = "the arcs' ends are read as places in the list of nodes, from 0";
                builder.warn(Place::File, note.into());
                Ok(node)
            }
            None => self
                .by_name
                .get(&*id)
                .map_or_else(|| builder.node(&id, end.place()), |&node| Ok(node)),
        }
    }
}

/// An id, which is a list where the node was a tuple.
fn id(value: Json<'_>) -> Result<Cow<'_, str>, Fault> {
    if !value.is_list() {
        return value.name("a node's id");
    }
    let mut id = String::new();
    value.each("an id", |part| {
        id.extend([if id.is_empty() { "(" } else { "," }, &part.text()?]);
        Ok(())
    })?;
    Ok((id + ")").into())
}

fn read_arc(
    mut keys: Object,
    directed: bool,
    nodes: &Nodes,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let names =
        if keys.has("source") || !keys.has("from") { ["source", "target"] } else { ["from", "to"] };
    let mut end = |key: &str| nodes.find(keys.require(key, "this arc")?, builder);
    let ends = [end(names[0])?, end(names[1])?];
    builder.arc(ends, directed, keys.place)?;
    for (key, value) in keys.members.iter().filter(|(_, value)| value.raw != "null") {
        value.with_value(|value| builder.set_once(key, value))??;
    }
    Ok(())
}
