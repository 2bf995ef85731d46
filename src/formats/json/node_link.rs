//! The node-link JSON of NetworkX, d3, TopoHub, Gephi and Graphology.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::formats::role::{ONE_WAY, TWO_WAY};
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Place, Subject, Value, number};

use super::attribute;
use super::native::read_settings;
use super::value::{Json, Object};

pub(super) fn read(root: &mut Object, builder: &mut Builder) -> Result<(), Fault> {
    let graph = root.take("graph")?;
    for values in graph.into_iter().chain(root.take("attributes")?).filter(|json| json.is_object())
    {
        for (key, value) in values.object("the graph")?.members {
            if !value.is_null() {
                value.with_value(|value| attribute::give_graph(&key, value, builder))??;
            }
        }
    }
    let directed = read_settings(root, builder)? | is_directed_graphology(root)?;
    let mut nodes = Nodes::default();
    if let Some(list) = root.take("nodes")? {
        list.each("\"nodes\"", |node| nodes.read(node, builder))?;
    }
    let arcs = match (root.take("links")?, root.take("edges")?) {
        (Some(arcs), None) | (None, Some(arcs)) => arcs,
        _ => {
            let why = "the arcs should be one list, under either \"links\" or \"edges\"";
            return Err(Fault::new(root.place, why));
        }
    };
    // NetworkX 1, whose "graph" may be a list, and d3 refer to a node by its place in the list.
    nodes.by_position = nodes.count > 0
        && (graph.is_some_and(Json::is_list)
            || !nodes.have_numbers
            || nodes.fit_only_by_position(arcs, builder)?);
    arcs.each(ARCS, |arc| read_arc(arc.object("an arc")?, directed, &nodes, builder))?;
    root.take("multigraph")?;
    root.report_unknown("the network", builder);
    builder.require_declared()
}

const ARCS: &str = "the value that holds the arcs";

/// Whether Graphology's options make an edge one-way unless it says otherwise, as they do in a
/// directed graph and in a mixed one.
fn is_directed_graphology(root: &mut Object) -> Result<bool, Fault> {
    let Some(options) = root.take("options")?.filter(|options| options.is_object()) else {
        return Ok(false);
    };
    let kind = options.object("the options")?.take("type")?.map(Json::text).transpose()?;
    Ok(kind.is_some_and(|kind| has("directed mixed", &kind)))
}

#[derive(Default)]
struct Nodes {
    count: usize,
    /// Whether any id is a number.
    have_numbers: bool,
    /// Whether they have Graphology's keys in place of ids.
    have_keys: bool,
    /// Whether a number at an arc's end counts along the list of nodes.
    by_position: bool,
    /// The nodes that have a name in place of an id.
    by_name: HashMap<String, usize>,
}

impl Nodes {
    fn read(&mut self, node: Json, builder: &mut Builder) -> Result<(), Fault> {
        let mut keys = node.is_object().then(|| node.object("a node")).transpose()?;
        let mut given = Some(node);
        if let Some(keys) = &mut keys {
            keys.unnest("data")?;
            given = keys.take("id")?;
            if given.is_none() {
                given = keys.take("key")?;
                self.have_keys |= given.is_some();
            }
            keys.unnest("attributes")?;
        }
        let id = given.map_or(Ok(self.count.to_string().into()), id)?;
        self.have_numbers |= number::is_literal(&id);
        self.count += 1;
        let index = builder.declare(&id, node.place())?;
        for (key, value) in keys.iter().flat_map(|keys| &keys.members) {
            if !value.is_null() {
                value.with_value(|value| {
                    attribute::give(Subject::Node(index), key, value, builder)
                })??;
            }
            if given.is_none() && key == "name" && value.is_string() {
                self.by_name.entry(value.text()?.into()).or_insert(index);
            }
        }
        Ok(())
    }

    /// Whether every end of `arcs` is a place in the list of nodes, and some end is no node's id.
    fn fit_only_by_position(&self, arcs: Json, builder: &Builder) -> Result<bool, Fault> {
        let (mut all_places, mut all_ids) = (true, true);
        arcs.each(ARCS, |arc| {
            if all_places {
                for end in take_ends(&mut arc.object("an arc")?)? {
                    all_places &= end.raw.parse().is_ok_and(|place: usize| place < self.count);
                    all_ids &= builder.find(end.raw).is_some();
                }
            }
            Ok(())
        })?;
        Ok(all_places && !all_ids)
    }

    fn find(&self, end: Json, builder: &mut Builder) -> Result<usize, Fault> {
        // d3 replaces an end by the whole node once it has run.
        let end =
            if end.is_object() { end.object("an end")?.require("id", "this end")? } else { end };
        let id = id(end)?;
        match end.raw.parse().ok().filter(|&node| self.by_position && node < self.count) {
            Some(node) => {
                let note = "the arcs' ends are read as places in the list of nodes, from 0";
                builder.warn(Place::File, note);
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

fn take_ends<'a>(keys: &mut Object<'a>) -> Result<[Json<'a>; 2], Fault> {
    keys.unnest("data")?;
    let [from, to] =
        if keys.has("source") || !keys.has("from") { ["source", "target"] } else { ["from", "to"] };
    Ok([keys.require(from, "this arc")?, keys.require(to, "this arc")?])
}

fn read_arc(
    mut keys: Object,
    mut directed: bool,
    nodes: &Nodes,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let [from, to] = take_ends(&mut keys)?;
    let ends = [nodes.find(from, builder)?, nodes.find(to, builder)?];
    if let Some(flag) = keys.take("undirected")? {
        directed = !flag.with_value(|value| value.direction())??;
    }
    // In NetworkX a key only numbers the edges between two nodes.
    let key = if nodes.have_keys && !keys.has("id") { keys.take("key")? } else { None };
    keys.unnest("attributes")?;
    let row = builder.arc(ends, directed, keys.place)?;
    if let Some(key) = key.filter(|_| !keys.has("id")) {
        builder.set(Subject::Arc(row), "id", Value::typed(&key.name("a key")?, key.place()));
    }
    for (key, value) in keys.members.iter().filter(|(_, value)| !value.is_null()) {
        value.with_value(|value| {
            if has("type", key) && (has(ONE_WAY, value.text) || has(TWO_WAY, value.text)) {
                builder.orient(row, ends, has(ONE_WAY, value.text));
                return Ok(());
            }
            attribute::give_once(Subject::Arc(row), key, value, builder)
        })??;
    }
    Ok(())
}
