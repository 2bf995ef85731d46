//! The rows that hold what a table of arcs has no column for.

use crate::formats::draft::DeclaredRisk;
use crate::formats::role::Role;
use crate::formats::written::check_version;
use crate::formats::{Builder, Fault, Subject, Value, number};

use super::row::Row;

/// Reads a row like `#batnet,sink,4`.
pub(super) fn read_directive(row: &Row, builder: &mut Builder) -> Result<(), Fault> {
    let (place, margin) = (row.place(), row.cells[0].column);
    let field = |index: usize| row.get(margin + index);
    let kind = field(1).map(|cell| cell.text.to_lowercase()).unwrap_or_default();
    match (kind.as_str(), field(2)) {
        ("all-terminal", _) => builder.sinks.all = true,
        ("name", Some(cell)) => builder.setting("name", Value::typed(&cell.name()?, place)),
        ("budget", Some(cell)) => builder.setting("budget", cell.value()),
        ("version", Some(cell)) => check_version(cell.value())?,
        ("objective", Some(cell)) => builder.objective = cell.value().objective()?,
        ("risk", Some(id)) => {
            if let Some(extra) = field(4) {
                let why = "a risk has an id and a failure probability and no more: name it in the \
                    column \"risk\" of its arcs, and put a number that holds a comma in quotes";
                return Err(Fault::new(extra.place, why));
            }
            let chance = field(3).map_or(Value::typed("", place), |cell| cell.value());
            builder.risk(DeclaredRisk::new(&id.name()?, place, chance))?;
        }
        ("source", Some(_)) => row.cells[2..]
            .iter()
            .try_for_each(|cell| cell.name().map(|name| builder.sources.add(&name, place)))?,
        ("sink", Some(_)) => row.cells[2..]
            .iter()
            .try_for_each(|cell| cell.name().map(|name| builder.sinks.add(&name, place)))?,
        ("node", Some(id)) => {
            let node = builder.declare(&id.name()?, place)?;
            if let Some(label) = field(3) {
                let text = label.name()?;
                builder.set_as(
                    Subject::Node(node),
                    Role::Label,
                    "label",
                    Value::typed(&text, place),
                );
            }
            if let [Some(x), Some(y)] = [4, 5].map(|index| number::coordinate(&field(index)?.text))
            {
                builder.locate(node, x, y);
            }
        }
        _ => {
            let why = "a #batnet row is name, budget, objective, source, sink, node or risk and its \
                value, or all-terminal: write one";
            return Err(Fault::new(place, why));
        }
    }
    Ok(())
}
