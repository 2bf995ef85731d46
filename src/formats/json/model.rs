//! The lists of options and of risks, which other formats also hold as JSON.

use crate::formats::draft::DeclaredRisk;
use crate::formats::{Builder, Fault, Place, Subject, Value};

use super::value::Json;

pub(super) fn read_options(list: Json, owner: Subject, builder: &mut Builder) -> Result<(), Fault> {
    list.each("\"options\"", |option| {
        let mut keys = option.object("an option")?;
        let name = keys.require("name", "this option")?;
        let text = name.name("an option's name")?;
        if text.is_empty() {
            return Err(Fault::new(name.place(), "an option's name is empty: give it one"));
        }
        let (probability, cost) =
            (keys.require("probability", "this option")?, keys.require("cost", "this option")?);
        let name = Value::typed(&text, name.place());
        probability.with_value(|probability| {
            cost.with_value(|cost| builder.offer(owner, [name, probability, cost]))
        })???;
        keys.report_unknown("an option", builder);
        Ok(())
    })
}

pub(super) fn read_risks(list: Json, builder: &mut Builder) -> Result<(), Fault> {
    list.each("\"risks\"", |risk| {
        let mut keys = risk.object("a risk")?;
        let id = keys.require("id", "this risk")?;
        let name = id.name("a risk's id")?;
        let chance = keys.require("failure_probability", "this risk")?;
        let mut risk = chance.with_value(|chance| DeclaredRisk::new(&name, id.place(), chance))?;
        for (key, members) in [("arcs", &mut risk.arcs), ("nodes", &mut risk.nodes)] {
            let Some(list) = keys.take(key)? else { continue };
            let mut add = |member: Json| {
                builder.expand(16, Place::File)?;
                members.push((member.name("a risk's member")?.into(), member.place()));
                Ok(())
            };
            if list.is_list() { list.each(key, add) } else { add(list) }?;
        }
        keys.report_unknown("a risk", builder);
        builder.risk(risk)
    })
}
