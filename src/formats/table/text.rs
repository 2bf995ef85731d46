//! Tables as text, and how their cells are separated.

use crate::formats::role::Assignment;
use crate::formats::{Builder, Fault};

use super::layout::{Layout, plainness};
use super::matrix;
use super::nodes::{self, NodeTable};
use super::parts::{self, Shape};
use super::row::{Cell, Row, SPACES, sample};
use super::split::Rows;

/// The separators that are tried, in order.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', SPACES];

pub(in crate::formats) fn read(
    text: &str,
    shape: Shape,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let found = || (0, find_separator(text, &builder.assignments()));
    let (start, separator) = stated_separator(text).unwrap_or_else(found);
    if separator != ',' && separator != SPACES {
        builder.doubt_points();
    }
    let rows = Rows::new(text, start, separator);
    parts::read(rows.clone(), Some(rows), shape, builder)
}

/// Reads the table of nodes in `text` from byte `start`.
pub(in crate::formats) fn read_nodes(
    text: &str,
    start: usize,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let assignments = builder.assignments();
    let merit = |&separator: &char| {
        let (rows, _) = sample(&mut Rows::new(text, start, separator));
        rows.iter()
            .find_map(|row| NodeTable::under(row, &assignments))
            .map(|table| table.meanings())
    };
    let found = || (0, SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(','));
    let (skipped, separator) = stated_separator(&text[start..]).unwrap_or_else(found);
    nodes::read_alone(Rows::new(text, start + skipped, separator), Some(separator), true, builder)
}

/// The end of Excel's first line `sep=;`, and the separator that it names.
fn stated_separator(text: &str) -> Option<(usize, char)> {
    let line = text.lines().next()?;
    let separator = line.trim_start_matches('"').strip_prefix("sep=")?.chars().next()?;
    Some((line.len(), separator))
}

/// The first separator that shows a matrix, else a header, else the one that shows the most arcs, else the one
/// that cuts the most rows.
fn find_separator(text: &str, assignments: &[Assignment]) -> char {
    let merit = |&separator: &char| {
        let (rows, _) = sample(&mut Rows::new(text, 0, separator));
        let arcs: usize = rows.iter().take(100).map(|row| plainness(row, Some(separator))).sum();
        // A header in a comment splits whatever the separator, so the rows below must split too.
        let header = Layout::from_header(&rows, Some(separator), assignments).map(|layout| {
            let fits = |row: &&Row| layout.ends.columns.iter().all(|&end| row.get(end).is_some());
            let is_exact = |row: &Row| row.width == layout.columns.len();
            let below = rows[layout.start..].iter().take(20).filter(fits);
            (
                layout.header.is_some_and(|header| !rows[header].is_comment),
                below.map(|row| 1 + usize::from(is_exact(row))).sum::<usize>(),
            )
        });
        let cut = rows.iter().take(100).filter(|row| row.width > 1).count();
        match header {
            // The empty cells of a matrix show only under its own separator.
            _ if matrix::refuse(&rows, header.is_some()).is_err() => (true, None, 0, 0),
            Some(_) => (false, header, 0, 0),
            None => (false, None, arcs, if arcs == 0 { cut } else { 0 }),
        }
    };
    let is_possible = |&separator: &char| separator != SPACES || !has_gap_between_tabs(text);
    SEPARATORS.into_iter().filter(is_possible).rev().max_by_key(merit).unwrap_or(',')
}

/// Whether a row has an empty cell between tabs and a name with a space. Cutting at white space
/// would hide the gap, and move half of the name into it.
fn has_gap_between_tabs(text: &str) -> bool {
    let is_spaced_name =
        |cell: &Cell| cell.text.contains(' ') && cell.text.contains(char::is_alphabetic);
    let (rows, _) = sample(&mut Rows::new(text, 0, '\t'));
    rows.iter().any(|row| {
        row.cells.len() > 1
            && row.extent() > row.cells.len()
            && row.cells.iter().any(is_spaced_name)
    })
}
