//! Refuses an ambiguous header, and reports what a layout assumes or leaves out.

use crate::formats::role::Role;
use crate::formats::{Builder, Fault};
use crate::network::text::quoted;

use super::layout::Layout;
use super::row::Row;
use super::{is_dictionary, listed};

/// `rows` are the ones that `layout` was found in.
pub(super) fn review(layout: &Layout, rows: &[Row], builder: &mut Builder) -> Result<(), Fault> {
    if !layout.has_header {
        let first = &rows[layout.start];
        let has_names = first.cells.last().is_some_and(is_dictionary);
        let order = names(layout, |column, _| !has_names || layout.ends.contains(&column));
        let note = format!("no header, so from here the columns are read as {}", order.join(", "));
        builder.warn(first.place(), note);
        return Ok(());
    }
    let place = rows[layout.start - 1].place();
    if let Some(why) = ambiguity(layout) {
        return Err(Fault::new(place, why));
    }
    let holds_data = |row: &&Row| {
        row.cells.len() > 1 && !row.is_comment && !row.is_directive() && !row.is_rule()
    };
    if let Some(row) = rows[..layout.start - 1].iter().find(holds_data) {
        builder.warn(row.place(), "the rows above the header are not read".into());
    }
    let unused = names(layout, |column, role| match role {
        Role::From | Role::To => !layout.ends.contains(&column),
        Role::Other => true,
        _ => false,
    });
    if !unused.is_empty() {
        builder.warn(
            place,
            format!("columns that are not used unless --cost names one: {}", listed(unused)),
        );
    }
    Ok(())
}

fn ambiguity(layout: &Layout) -> Option<String> {
    let mut meant = names(layout, |_, role| role != Role::Other);
    meant.sort_unstable();
    if let Some(pair) = meant.windows(2).find(|pair| pair[0] == pair[1]) {
        return Some(format!("two columns are called {}: rename one", quoted(pair[0])));
    }
    // As many of each, like "from id, from name, to id, to name", pair up in order.
    let [from, to] = [Role::From, Role::To].map(|end| names(layout, |_, role| role == end));
    (from.len() != to.len() && !layout.has_usual_ends()).then(|| {
        let ends = listed([from, to].concat());
        format!("{ends} could all be an arc's ends: rename the two that are to \"from\" and \"to\"")
    })
}

/// The names of the columns for whose number and role `keep` holds.
fn names(layout: &Layout, keep: impl Fn(usize, Role) -> bool) -> Vec<&str> {
    let columns = layout.columns.iter().enumerate();
    let kept = columns.filter(|(column, (name, role))| !name.is_empty() && keep(*column, *role));
    kept.map(|(_, (name, _))| name.as_str()).collect()
}
