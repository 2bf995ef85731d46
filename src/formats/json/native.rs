//! batnet's own network file.

use crate::formats::draft::{Named, Value};
use crate::formats::role::Role;
use crate::formats::{Builder, Fault, number};
use crate::network::text::quoted;

use super::VERSION;
use super::value::{Json, Object};

pub(super) fn read(root: &mut Object, builder: &mut Builder) -> Result<(), Fault> {
    if let Some(version) = root.take("version")? {
        check_version(version)?;
    }
    let directed = read_settings(root, builder)?;
    if let Some(nodes) = root.take("nodes")? {
        nodes.each("\"nodes\"", |node| read_node(node, builder))?;
    }
    let arcs = root.require("arcs", "the network")?;
    arcs.each("\"arcs\"", |arc| read_arc(arc.object("an arc")?, directed, builder))?;
    report_unknown(root, "the network", builder);
    Ok(())
}

/// Takes the name, budget and terminals, and returns whether arcs are one-way by default.
pub(super) fn read_settings(root: &mut Object, builder: &mut Builder) -> Result<bool, Fault> {
    if let Some(name) = root.take("name")? {
        builder.setting("name", Value::typed(&name.name("the name")?, name.place()));
    }
    if let Some(budget) = root.take("budget")? {
        budget.with_value(|value| builder.setting("budget", value))?;
    }
    if let Some(sources) = root.take("sources")? {
        read_terminals(sources, "a source", &mut builder.sources)?;
    }
    match root.take("sinks")? {
        Some(sinks) if sinks.raw.eq_ignore_ascii_case("\"all\"") => builder.sinks.all = true,
        Some(sinks) => read_terminals(sinks, "a sink", &mut builder.sinks)?,
        None => {}
    }
    root.take("directed")?.map_or(Ok(false), |flag| flag.with_value(|value| value.direction())?)
}

fn check_version(version: Json) -> Result<(), Fault> {
    match version.text()?.parse::<f64>() {
        Ok(number) if number == f64::from(VERSION) => Ok(()),
        Ok(number) if number > f64::from(VERSION) => Err(Fault::new(
            version.place(),
            format!(
                "the file is version {number}, and this batnet reads version {VERSION}: update batnet"
            ),
        )),
        _ => Err(version.is_not("the version", &VERSION.to_string())),
    }
}

fn read_terminals(list: Json, what: &str, terminals: &mut Named) -> Result<(), Fault> {
    let mut add = |name: Json| name.name(what).map(|text| terminals.add(&text, name.place()));
    if !list.is_list() {
        return add(list);
    }
    if list.raw[1..].trim_start() == "]" {
        return Err(Fault::new(
            list.place(),
            format!("this list is empty: name {what}, or leave the key out"),
        ));
    }
    list.each(what, add)
}

fn read_node(node: Json, builder: &mut Builder) -> Result<(), Fault> {
    if !node.is_object() {
        return builder.declare(&node.name("a node")?, node.place()).map(drop);
    }
    let mut keys = node.object("a node")?;
    let id = keys.require("id", "this node")?;
    let index = builder.declare(&id.name("a node's id")?, id.place())?;
    if let Some(label) = keys.take("label")? {
        builder.describe(index, "label", &label.name("a label")?);
    }
    let coordinate = |value: Json| {
        number::coordinate(&value.text()?).ok_or_else(|| value.is_not("a coordinate", "a number"))
    };
    match (keys.take("x")?, keys.take("y")?) {
        (Some(x), Some(y)) => builder.locate(index, coordinate(x)?, coordinate(y)?),
        (None, None) => {}
        _ => builder.lose(keys.place, "a node with only one of x and y gets no position".into()),
    }
    report_unknown(&keys, "a node", builder);
    Ok(())
}

fn read_arc(mut keys: Object, directed: bool, builder: &mut Builder) -> Result<(), Fault> {
    let mut end = |key: &str| {
        let end = keys.require(key, "this arc")?;
        builder.node(&end.name("an arc's end")?, end.place())
    };
    let ends = [end("from")?, end("to")?];
    builder.arc(ends, directed, keys.place)?;
    if let Some(id) = keys.take("id")? {
        builder.set_as(Role::Id, "id", Value::typed(&id.name("an arc's id")?, id.place()));
    }
    for role in [Role::Probability, Role::Cost, Role::Directed, Role::Pin] {
        if let Some(value) = keys.take(role.name())? {
            value.with_value(|value| builder.set_as(role, role.name(), value))?;
        }
    }
    for (key, value) in &keys.members {
        let role = if key.eq_ignore_ascii_case("length") { Role::Length } else { Role::Other };
        value.with_value(|value| builder.set_as(role, key, value))?;
    }
    report_unknown(&keys, "an arc", builder);
    Ok(())
}

pub(super) fn report_unknown(object: &Object, owner: &str, builder: &mut Builder) {
    for (key, value) in &object.members {
        let what =
            format!("unknown key {} on {owner}: check its spelling; it is not kept", quoted(key));
        builder.lose(value.place(), what);
    }
}
