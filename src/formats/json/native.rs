//! batnet's own network file.

use crate::formats::draft::Named;
use crate::formats::role::Role;
use crate::formats::written::check_version;
use crate::formats::{Builder, Fault, Subject, Value, number};

use super::model::{read_options, read_risks};
use super::value::{Json, Object};

/// The values that both an arc and a node may have.
const SHARED: [Role; 4] = [Role::Probability, Role::Cost, Role::Pin, Role::Existing];

pub(super) fn read(root: &mut Object, builder: &mut Builder) -> Result<(), Fault> {
    if let Some(version) = root.take("version")? {
        version.with_value(check_version)??;
    }
    builder.is_own = true;
    let directed = read_settings(root, builder)?;
    if let Some(nodes) = root.take("nodes")? {
        nodes.each("\"nodes\"", |node| read_node(node, builder))?;
    }
    let arcs = root.require("arcs", "the network")?;
    arcs.each("\"arcs\"", |arc| read_arc(arc.object("an arc")?, directed, builder))?;
    root.report_unknown("the network", builder);
    Ok(())
}

/// Takes the name, budget, objective, risks and terminals, and returns whether arcs are one-way by default.
pub(super) fn read_settings(root: &mut Object, builder: &mut Builder) -> Result<bool, Fault> {
    if let Some(name) = root.take("name")? {
        builder.setting("name", Value::typed(&name.name("the name")?, name.place()));
    }
    if let Some(budget) = root.take("budget")? {
        budget.with_value(|value| builder.setting("budget", value))?;
    }
    if let Some(objective) = root.take("objective")? {
        builder.objective = objective.with_value(|value| value.objective())??;
    }
    if let Some(risks) = root.take("risks")? {
        read_risks(risks, builder)?;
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
        let text = label.name("a label")?;
        builder.set_as(
            Subject::Node(index),
            Role::Label,
            "label",
            Value::typed(&text, label.place()),
        );
    }
    read_values(&mut keys, Subject::Node(index), Role::Demand, builder)?;
    let coordinate = |value: Json| {
        number::coordinate(&value.text()?).ok_or_else(|| value.is_not("a coordinate", "a number"))
    };
    match (keys.take("x")?, keys.take("y")?) {
        (Some(x), Some(y)) => builder.locate(index, coordinate(x)?, coordinate(y)?),
        (None, None) => {}
        _ => builder.lose(keys.place, "a node with only one of x and y gets no position"),
    }
    keys.report_unknown("a node", builder);
    Ok(())
}

fn read_arc(mut keys: Object, directed: bool, builder: &mut Builder) -> Result<(), Fault> {
    let mut end = |key: &str| {
        let end = keys.require(key, "this arc")?;
        builder.node(&end.name("an arc's end")?, end.place())
    };
    let ends = [end("from")?, end("to")?];
    let arc = Subject::Arc(builder.arc(ends, directed, keys.place)?);
    if let Some(id) = keys.take("id")? {
        builder.set_as(arc, Role::Id, "id", Value::typed(&id.name("an arc's id")?, id.place()));
    }
    read_values(&mut keys, arc, Role::Directed, builder)?;
    for (key, value) in &keys.members {
        let role = if key.eq_ignore_ascii_case("length") { Role::Length } else { Role::Other };
        let role = builder.meet(key, None).unwrap_or(role);
        value.with_value(|value| builder.set_as(arc, role, key, value))?;
    }
    keys.report_unknown("an arc", builder);
    Ok(())
}

/// Takes a component's options, the values that any may have, and the one that only its kind may.
fn read_values(
    keys: &mut Object,
    subject: Subject,
    own: Role,
    builder: &mut Builder,
) -> Result<(), Fault> {
    for role in SHARED.into_iter().chain([own]) {
        if let Some(value) = keys.take(role.name())? {
            value.with_value(|value| builder.set_as(subject, role, role.name(), value))?;
        }
    }
    keys.take("options")?.map_or(Ok(()), |options| read_options(options, subject, builder))
}
