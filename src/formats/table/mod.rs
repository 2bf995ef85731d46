//! Tables with an arc in each row: CSV, TSV, plain edge lists and workbooks.

mod archive;
mod dictionary;
mod directive;
mod heading;
mod layout;
mod row;
mod split;
mod workbook;
mod write;

pub(super) use workbook::read as read_workbook;
pub(crate) use write::to_csv;

use crate::network::text::quoted;

use super::number::BLANKS;
use super::role::{Role, has};
use super::{Builder, Fault, Place, Value, format};
use dictionary::{is_dictionary, read_dictionary};
use directive::read_directives;
use layout::{Layout, plainness, sample};
use row::{Cell, DIRECTIVE, Row};
use split::{Rows, SPACES};

/// The separators that are tried, in order.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', SPACES];
/// The words that mark a row of totals.
const TOTALS: &str = "total totals subtotal sum summe gesamt";

pub(super) fn read_text(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    if let Some(kind) = format::look_alike(text) {
        let why = format!("this is a {kind} file: export the network as GraphML, GML or CSV");
        return Err(Fault::new(Place::File, why));
    }
    let (start, separator) = stated_separator(text).unwrap_or_else(|| (0, find_separator(text)));
    if separator != ',' && separator != SPACES {
        builder.doubt_points();
    }
    let rows = || Rows::new(text, start, separator);
    if text.contains(DIRECTIVE) {
        read_directives(rows(), builder)?;
    }
    read_rows(rows(), Some(separator), builder)
}

/// The end of Excel's first line `sep=;`, and the separator that it names.
fn stated_separator(text: &str) -> Option<(usize, char)> {
    let line = text.lines().next()?;
    let separator = line.trim_start_matches('"').strip_prefix("sep=")?.chars().next()?;
    Some((line.len(), separator))
}

/// The first separator that shows a header, else the one that shows the most arcs.
fn find_separator(text: &str) -> char {
    let merit = |&separator: &char| {
        let (rows, _) = sample(&mut Rows::new(text, 0, separator));
        let arcs: usize = rows.iter().take(100).map(|row| plainness(row, Some(separator))).sum();
        // A header in a comment splits whatever the separator, so the rows below must split too.
        let header = Layout::from_header(&rows, Some(separator)).map(|layout| {
            let fits = |row: &&Row| layout.ends.iter().all(|&end| row.get(end).is_some());
            let is_exact = |row: &Row| row.width == layout.columns.len();
            let below = rows[layout.start..].iter().take(20).filter(fits);
            (
                !rows[layout.start - 1].is_comment,
                below.map(|row| 1 + usize::from(is_exact(row))).sum::<usize>(),
            )
        });
        (header, if header.is_some() { 0 } else { arcs })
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

/// `separator` is `None` for a sheet.
fn read_rows<'a>(
    mut rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    separator: Option<char>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let (first, fault) = sample(&mut rows);
    fault.map_or(Ok(()), Err)?;
    let mut layout = match Layout::from_header(&first, separator) {
        Some(layout) => layout,
        None => Layout::plain(&first, separator)?,
    };
    if separator == Some(SPACES) && layout.allow_row_numbers(&first) {
        let note = "the first cell of each row has no heading, and is taken for the row's number";
        builder.warn(first[layout.start].place(), note.into());
    }
    layout.find_directions(&first);
    heading::review(&layout, &first, builder)?;
    let mut table = Table { layout, separator, builder, first_width: None };
    for (index, row) in first.into_iter().map(Ok).chain(rows).enumerate() {
        let row = row?;
        if index >= table.layout.start && !row.is_directive() {
            table.read_row(&row)?;
        }
    }
    Ok(())
}

struct Table<'a> {
    layout: Layout,
    separator: Option<char>,
    builder: &'a mut Builder,
    /// How many cells the first arc has, once it has been read.
    first_width: Option<usize>,
}

impl Table<'_> {
    fn read_row(&mut self, row: &Row) -> Result<(), Fault> {
        if row.is_comment {
            self.report_comment(row);
            return Ok(());
        }
        let is_heading = |cell: &Cell| {
            self.layout
                .columns
                .get(cell.column)
                .is_some_and(|column| column.0.eq_ignore_ascii_case(&cell.text))
        };
        if row.is_rule()
            || (self.layout.has_header && row.cells.len() > 1 && row.cells.iter().all(is_heading))
        {
            return Ok(());
        }
        let [Some(from), Some(to)] = self.ends(row) else {
            return self.pass_remark(row);
        };
        self.check_width(row)?;
        let ends = [
            self.builder.node(&from.name()?, from.place)?,
            self.builder.node(&to.name()?, to.place)?,
        ];
        if let Some(end) = [from, to].into_iter().find(|end| has(BLANKS, &end.text)) {
            let name = quoted(&end.text);
            let what = format!("{name} is read as a node: if it is a missing one, fill it in");
            self.builder.warn(end.place, what);
        }
        self.builder.arc(ends, false, from.place)?;
        self.first_width.get_or_insert(row.width);
        row.cells.iter().try_for_each(|cell| self.read_cell(cell))
    }

    /// The cells of the two ends, where a dash stands for none.
    fn ends<'r>(&self, row: &'r Row) -> [Option<&'r Cell<'r>>; 2] {
        self.layout.ends.map(|end| row.get(end).filter(|cell| !has("- – — [-] (-)", &cell.text)))
    }

    fn read_cell(&mut self, cell: &Cell) -> Result<(), Fault> {
        if self.layout.ends.contains(&cell.column) {
            return Ok(());
        }
        if self.separator == Some(SPACES) && is_dictionary(cell) {
            read_dictionary(cell, self.builder);
            return Ok(());
        }
        match self.layout.columns.get(cell.column).filter(|column| !column.0.is_empty()) {
            Some((name, Role::Id)) => {
                self.builder.set_as(Role::Id, name, Value::typed(&cell.name()?, cell.place))
            }
            Some((name, role)) => self.builder.set_as(*role, name, cell.value()),
            // Tools number the rows in a first column that has no name.
            None if cell.column == 0 => {}
            None => self.builder.warn(cell.place, "cells that have no heading are not read".into()),
        }
        Ok(())
    }

    /// A row of the wrong width has its values in the wrong columns.
    fn check_width(&self, row: &Row) -> Result<(), Fault> {
        let (found, expected) = (row.extent(), self.layout.columns.len());
        let mend = match self.separator {
            Some(SPACES) if row.cells.get(2).is_some_and(is_dictionary) => return Ok(()),
            Some(SPACES) if found != expected => {
                "give every value, and put names with spaces in quotes"
            }
            Some(',') if found > expected || self.has_split_number(row) => {
                "put a cell that holds a comma in quotes, like \"0,95\""
            }
            Some(_) if found > expected => "remove the extra ones, or name their columns",
            _ => return Ok(()),
        };
        let found = if found == expected { row.width } else { found };
        Err(Fault::new(row.place(), format!("this row has {found} cells, not {expected}: {mend}")))
    }

    /// Whether a number's unquoted comma has pushed its last digits into an empty column of notes.
    fn has_split_number(&self, row: &Row) -> bool {
        let expected = self.layout.columns.len();
        let is_digits = |cell: &Cell| cell.text.bytes().all(|byte| byte.is_ascii_digit());
        self.first_width == Some(expected)
            && row.width > expected
            && self.layout.columns[expected - 1].1 == Role::Other
            && row.get(expected - 1).is_some_and(is_digits)
    }

    /// Passes a row that lacks an end if it is plainly no arc: a note, a total or units.
    fn pass_remark(&mut self, row: &Row) -> Result<(), Fault> {
        let first = &row.cells[0].text;
        let says_total =
            |cell: &Cell| has(TOTALS, cell.text.split([' ', ':']).next().unwrap_or_default());
        let has_no_digits =
            || !row.cells.iter().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
        let has_no_ends = self.ends(row).iter().all(Option::is_none);
        // A row that holds other separators is an arc typed the wrong way.
        let is_note = row.cells.len() == 1
            && first.contains([' ', ':'])
            && first.starts_with(|c: char| !c.is_ascii_digit())
            && first.matches(['\t', ';', ',']).count() < 2
            && self.builder.find(first).is_none();
        let is_units = has_no_ends && self.first_width.is_none() && has_no_digits();
        let is_aside = row.cells[0].column >= self.layout.columns.len();
        let could_be_summed = |cell: &Cell| {
            let role = self.layout.columns.get(cell.column).map(|column| column.1);
            says_total(cell) || matches!(role, None | Some(Role::Cost | Role::Length | Role::Other))
        };
        let is_total = says_total(&row.cells[0]) || row.cells.iter().all(could_be_summed);
        if is_note || is_units || is_aside || is_total {
            self.builder.warn(
                row.place(),
                format!("skipped the row {}, which is not an arc", quoted(first)),
            );
            return Ok(());
        }
        let end = self.layout.ends[usize::from(self.ends(row)[0].is_some())];
        let name = quoted(&self.layout.columns[end].0);
        Err(Fault::new(
            row.place(),
            format!(
                "this row has nothing under {name}: fill it in, or start the row with # to skip it"
            ),
        ))
    }

    /// An arc whose first cell starts with # cannot be told from one that is commented out.
    fn report_comment(&mut self, row: &Row) {
        let cells = self
            .separator
            .map_or(row.extent(), |separator| row.cells[0].text.split(separator).count());
        let text = &row.cells[0].text;
        let (mark, rest) = text.split_at(if text.starts_with('/') { 2 } else { 1 });
        if cells >= self.layout.columns.len() && !rest.starts_with(' ') {
            let what = format!(
                "rows that start with {mark} are skipped as comments: rename a first cell that starts so"
            );
            self.builder.warn(row.place(), what);
        }
    }
}

/// The first few of `names`, in quotes.
fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(10).map(quoted).collect();
    shown.join(", ") + if names.next().is_some() { ", ..." } else { "" }
}
