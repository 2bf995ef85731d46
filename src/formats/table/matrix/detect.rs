//! Tells a matrix from a list of arcs.

use crate::formats::number::coordinate;
use crate::formats::table::row::{Cell, Row};
use crate::formats::{Fault, Mend};

use super::{are_equal, is_entry, is_none};

/// Refuses a table that starts with `rows` if it looks like a matrix. Where it `has_header` that
/// names two ends, only labels that come again down the side show that.
pub(in crate::formats::table) fn refuse(rows: &[Row], has_header: bool) -> Result<(), Fault> {
    let rows = rows.iter().filter(|row| !row.is_comment && !row.is_directive() && !row.is_rule());
    let is_title = |row: &&Row| row.cells.len() == 1 && !is_entry(&row.cells[0]);
    let rows: Vec<&Row> = rows.skip_while(is_title).collect();
    let [first, rest @ ..] = &rows[..] else { return Ok(()) };
    let is_matrix = is_labelled(first, rest)
        || (!has_header
            && (is_grid(&rows) || ((first.is_words() || first.cells.len() == 1) && is_grid(rest))));
    if !is_matrix {
        return Ok(());
    }
    let mends = [Mend::edit("if it lists arcs, add a header like from,to"), Mend::Matrix];
    Err(Fault::mended(
        first.place(),
        "this looks like a matrix, whose entries could mean anything",
        mends,
    ))
}

/// Whether the labels in `header` are also the first cells of `rows`, which hold entries.
fn is_labelled(header: &Row, rows: &[&Row]) -> bool {
    let holds_entries = |row: &&Row| row.cells[1..].iter().all(is_entry);
    let from = |skipped: usize| {
        let labels = header.cells.get(skipped..).unwrap_or_default();
        labels.len() >= 2
            && rows.len() >= labels.len().min(3)
            && rows.len() <= labels.len()
            && labels.iter().zip(rows).all(|(label, row)| label.text == row.cells[0].text)
    };
    // Without labels, a symmetric matrix also has its first row down its side.
    let has_corner = !is_entry(&header.cells[0]);
    rows.iter().all(holds_entries)
        && rows.iter().any(|row| row.extent() > 2)
        && (from(0) || (has_corner && from(1)))
}

/// Whether `rows` are a triangle of numbers or a square with the marks of a
/// matrix. They may each start with a label.
fn is_grid(rows: &[&Row]) -> bool {
    let (size, labels) = (rows.len(), usize::from(rows.iter().all(|row| !is_entry(&row.cells[0]))));
    // Two rows of whole numbers may as well be two arcs.
    let is_fraction =
        |cell: &Cell| coordinate(&cell.text).is_some_and(|number| number.fract() != 0.0);
    let least =
        if rows.iter().flat_map(|row| row.cells.get(labels)).any(is_fraction) { 2 } else { 3 };
    if size < least || !rows.iter().all(|row| row.cells[labels..].iter().all(is_entry)) {
        return false;
    }
    let steps = |step: isize| {
        rows.windows(2)
            .all(|pair| pair[1].cells.len() as isize - pair[0].cells.len() as isize == step)
    };
    let shortest = rows.iter().map(|row| row.cells.len() - labels).min();
    if (steps(1) || steps(-1)) && shortest <= Some(1) {
        return true;
    }
    let margin = rows.iter().map(|row| row.cells[0].column).min().unwrap_or(0) + labels;
    if rows.iter().map(|row| row.extent()).max() != Some(margin + size) {
        return false;
    }
    let at =
        |row: usize, column: usize| rows[row].get(margin + column).filter(|cell| !is_none(cell));
    let pairs = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
    let is_mirrored = |(row, column): (usize, usize)| match (at(row, column), at(column, row)) {
        (Some(a), Some(b)) => are_equal(a, b),
        (a, b) => a.is_none() && b.is_none(),
    };
    let is_share = |cell: &Cell| coordinate(&cell.text).is_none_or(|number| number <= 1.0);
    (0..size).all(|node| at(node, node).is_none())
        || pairs().all(is_mirrored)
        || (labels == 0 && pairs().all(|(row, column)| at(row, column).is_none_or(is_share)))
}
