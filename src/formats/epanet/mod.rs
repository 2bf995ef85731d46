//! EPANET's input file, read for its connectivity and its demands.

mod entry;
mod supply;

use std::collections::HashMap;

use super::role::Role;
use super::words::has;
use super::{Builder, Fault, Place, Subject, Value};
use entry::{Entry, Section, entries};
use supply::Supply;

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let (mut supply, mut is_open) = (Supply::default(), HashMap::new());
    // Sections come in any order, so the nodes and what bears on links are read first.
    for entry in entries(text) {
        match (entry.section, &entry.fields[..]) {
            (Section::Status, [link, status]) => _ = is_open.insert(*link, has("OPEN", status)),
            _ => supply.read(&entry, builder)?,
        }
    }
    for entry in entries(text) {
        match entry.section {
            Section::Pipes | Section::Pumps | Section::Valves => {
                read_link(&entry, is_open.get(entry.fields[0]) == Some(&true), builder)?
            }
            Section::Demands => supply.read_demand(&entry, builder)?,
            Section::Coordinates => {
                // Files often keep the coordinates of nodes that have been deleted.
                if let Some(node) = builder.find(entry.fields[0]) {
                    builder.locate(node, entry.number(1, "x")?, entry.number(2, "y")?);
                }
            }
            _ => {}
        }
    }
    supply.finish(builder);
    let note = "this is connectivity, not hydraulics: pressure, flow and storage play no part, and \
        closed links count as arcs";
    builder.warn(Place::File, note);
    Ok(())
}

/// `is_open` says whether `[STATUS]` fixes it open.
fn read_link(entry: &Entry, is_open: bool, builder: &mut Builder) -> Result<(), Fault> {
    let ends = [entry.node(1, builder)?, entry.node(2, builder)?];
    let (length, diameter, one_way) = match entry.section {
        Section::Pipes => {
            entry.number(3, "length")?;
            // The status is last, with or without a loss coefficient before it.
            let last = entry.fields.len() - 1;
            let has_status = last == 7 || (last == 6 && entry.number(6, "loss").is_err());
            let checked = has_status && entry.is_one_of(last, "status", "CV", "OPEN CLOSED")?;
            (entry.fields[3], entry.fields.get(4), checked)
        }
        Section::Valves => {
            let one_way = entry.is_one_of(4, "valve type", "PRV PSV", "PBV FCV TCV GPV PCV")?;
            // A valve that is fixed open controls nothing, and passes water either way.
            ("0", entry.fields.get(3), one_way && !is_open)
        }
        _ => ("0", None, true),
    };
    let place = entry.place;
    let arc = Subject::Arc(builder.arc(ends, one_way, place)?);
    builder.set_as(arc, Role::Id, "id", Value::typed(entry.fields[0], place));
    builder.set_as(arc, Role::Length, "length", Value::number(length, place));
    builder.set_as(arc, Role::Other, "diameter", Value::number(diameter.unwrap_or(&""), place));
    Ok(())
}
