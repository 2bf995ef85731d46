//! The rows that hold what a table of arcs has no column for.

use crate::formats::{Builder, Fault, Value, number};

use super::row::Row;

/// Reads them all. This comes before the arcs, so that listed nodes keep their order.
pub(super) fn read_directives<'a>(
    mut rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    rows.try_for_each(|row| match row? {
        row if row.is_directive() => read_directive(&row, builder),
        _ => Ok(()),
    })
}

/// Reads a row like `#batnet,sink,4`.
fn read_directive(row: &Row, builder: &mut Builder) -> Result<(), Fault> {
    let (place, margin) = (row.place(), row.cells[0].column);
    let field = |index: usize| row.get(margin + index);
    let kind = field(1).map(|cell| cell.text.to_lowercase()).unwrap_or_default();
    match (kind.as_str(), field(2)) {
        ("all-terminal", _) => builder.sinks.all = true,
        ("name", Some(cell)) => builder.setting("name", Value::typed(&cell.name()?, place)),
        ("budget", Some(cell)) => builder.setting("budget", cell.value()),
        ("source", Some(_)) => row.cells[2..]
            .iter()
            .try_for_each(|cell| cell.name().map(|name| builder.sources.add(&name, place)))?,
        ("sink", Some(_)) => row.cells[2..]
            .iter()
            .try_for_each(|cell| cell.name().map(|name| builder.sinks.add(&name, place)))?,
        ("node", Some(id)) => {
            let node = builder.declare(&id.name()?, place)?;
            if let Some(label) = field(3) {
                builder.describe(node, "label", &label.name()?);
            }
            if let [Some(x), Some(y)] = [4, 5].map(|index| number::coordinate(&field(index)?.text))
            {
                builder.locate(node, x, y);
            }
        }
        _ => {
            let why = "a #batnet row is name, budget, source, sink or node and its value, or all-terminal: write one";
            return Err(Fault::new(place, why));
        }
    }
    Ok(())
}
