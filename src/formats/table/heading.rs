//! Refuses an ambiguous header, and reports what a layout assumes or leaves out.

use crate::formats::mend::listed;
use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Mend, Place};
use crate::network::text::quoted;

use super::dictionary::is_dictionary;
use super::layout::Layout;
use super::row::{Cell, Row};
use super::write::ARC_HEADER;

/// `rows` are the ones that `layout` was found in.
pub(super) fn review(layout: &Layout, rows: &[Row], builder: &mut Builder) -> Result<(), Fault> {
    // A heading goes before a number of the same spelling.
    layout.columns.iter().for_each(|(name, _)| _ = builder.meet(name, None));
    for (column, (name, _)) in layout.columns.iter().enumerate() {
        builder.meet(name, Some(column + 1));
    }
    let is_end = |column: usize| layout.ends.columns.contains(&column);
    let Some(header) = layout.header else {
        let first = &rows[layout.start];
        let has_names = first.cells.last().is_some_and(is_dictionary);
        let read = layout
            .columns
            .iter()
            .enumerate()
            .filter(|(c, (name, _))| !name.is_empty() && (!has_names || is_end(*c)));
        let order: Vec<&str> = read.map(|(_, (_, role))| role.name()).collect();
        let note = format!("no header, so from here the columns are read as {}", order.join(", "));
        builder.warn(first.place(), note);
        return Ok(());
    };
    let place = rows[header].place();
    refuse_ambiguity(layout, place)?;
    // An exported design has these columns up to "directed".
    let own = layout.columns.iter().zip(&ARC_HEADER[..6]).filter(|(column, own)| column.0 == **own);
    builder.is_own |= own.count() == 6;
    let [from, to] = layout.ends.columns.map(|end| quoted(&layout.columns[end].0));
    let is_rival =
        |column: usize, role: Role| matches!(role, Role::From | Role::To) && !is_end(column);
    let mend = "--column from=HEADING and --column to=HEADING name others";
    // Nodes may well be numbered like years, under names that can mean nothing else.
    if layout.ends.are_measures && !has("from source u", &layout.columns[layout.ends.columns[0]].0)
    {
        let first = rows[layout.start..].iter().find(|row| row.is_data());
        let is_name = |cell: &&Cell| {
            !cell.is_number()
                && layout.columns.get(cell.column).is_some_and(|column| column.1 == Role::Other)
        };
        if first.is_some_and(|row| row.cells.iter().filter(is_name).count() > 1) {
            let cause =
                format!("{from} and {to} look like times or distances, so others may be the ends");
            return Err(Fault::mended(place, cause, [Mend::Ends]));
        }
        let doubt = "though they look like times or distances";
        builder.warn(place, format!("{from} and {to} are read as the ends, {doubt}: {mend}"));
    } else if names(layout, is_rival).len() > 1 && builder.assignments().is_empty() {
        builder.warn(place, format!("{from} and {to} are read as the ends: {mend}"));
    }
    let unused = names(layout, |column, role| match role {
        Role::From | Role::To => !is_end(column),
        Role::Other | Role::Node | Role::Demand | Role::Label => true,
        _ => false,
    });
    if !unused.is_empty() {
        let what = format!(
            "columns that are not used unless --cost or --column names one: {}",
            listed(unused)
        );
        builder.warn(place, what);
    }
    Ok(())
}

fn refuse_ambiguity(layout: &Layout, place: Place) -> Result<(), Fault> {
    let mut meant = names(layout, |_, role| role != Role::Other);
    meant.sort_unstable();
    if let Some(pair) = meant.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Fault::new(
            place,
            format!("two columns are called {}: rename one", quoted(pair[0])),
        ));
    }
    // As many of each, like "from id, from name, to id, to name", pair up in order.
    let [from, to] = [Role::From, Role::To].map(|end| names(layout, |_, role| role == end));
    if from.len() == to.len() || layout.ends.is_pair {
        return Ok(());
    }
    let cause = format!("{} could all be an arc's ends", listed([from, to].concat()));
    let mends = [Mend::edit("rename the two that are to \"from\" and \"to\""), Mend::Ends];
    Err(Fault::mended(place, cause, mends))
}

/// The names of the columns for whose number and role `keep` holds.
fn names(layout: &Layout, keep: impl Fn(usize, Role) -> bool) -> Vec<&str> {
    let columns = layout.columns.iter().enumerate();
    let kept = columns.filter(|(column, (name, role))| !name.is_empty() && keep(*column, *role));
    kept.map(|(_, (name, _))| name.as_str()).collect()
}
