//! Tables with an arc in each row: CSV, TSV, plain edge lists and workbooks.

mod directive;
mod layout;
mod row;
mod split;
mod workbook;
mod write;

pub(super) use workbook::read as read_workbook;
pub(crate) use write::to_csv;

use crate::network::text::quoted;

use super::role::{Role, has};
use super::{Builder, Fault, Value};
use directive::read_directives;
use layout::{Layout, plainness, sample};
use row::{Cell, DIRECTIVE, Row};
use split::{Rows, SPACES};

/// The separators that are tried, in order.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', SPACES];

pub(super) fn read_text(text: &str, builder: &mut Builder) -> Result<(), Fault> {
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
    SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(',')
}

/// `separator` is `None` for a sheet.
fn read_rows<'a>(
    mut rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    separator: Option<char>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let (first, fault) = sample(&mut rows);
    fault.map_or(Ok(()), Err)?;
    let layout = match Layout::from_header(&first, separator) {
        Some(layout) => layout,
        None => Layout::plain(&first, separator)?,
    };
    let mut table = Table { layout, separator, builder, has_arcs: false };
    table.report_layout(&first)?;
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
    has_arcs: bool,
}

impl Table<'_> {
    /// Refuses a header that is ambiguous, and says what is assumed or left out.
    fn report_layout(&mut self, rows: &[Row]) -> Result<(), Fault> {
        let Layout { columns, ends, start, has_header } = &self.layout;
        let names = |keep: &dyn Fn(usize, Role) -> bool| -> Vec<&str> {
            let named = columns.iter().enumerate().filter(|(_, (name, _))| !name.is_empty());
            named
                .filter(|(index, (_, role))| keep(*index, *role))
                .map(|(_, (name, _))| name.as_str())
                .collect()
        };
        if !has_header {
            let order = names(&|_, _| true).join(", ");
            let order = if rows[*start].cells.last().is_some_and(is_dictionary) {
                "from, to"
            } else {
                &order
            };
            self.builder.warn(
                rows[*start].place(),
                format!("no header, so from here the columns are read as {order}"),
            );
            return Ok(());
        }
        let place = rows[start - 1].place();
        let mut meant = names(&|_, role| role != Role::Other);
        meant.sort_unstable();
        if let Some(pair) = meant.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Fault::new(
                place,
                format!("two columns are called {}: rename one", quoted(pair[0])),
            ));
        }
        let is_end = |_, role| matches!(role, Role::From | Role::To);
        let count = |end: Role| names(&|_, role| role == end).len();
        if count(Role::From) != count(Role::To) && !self.layout.has_usual_ends() {
            let mend = "rename the two that are to \"from\" and \"to\"";
            return Err(Fault::new(
                place,
                format!("{} could all be an arc's ends: {mend}", listed(names(&is_end))),
            ));
        }
        let is_unused = |index, role| {
            matches!(role, Role::Other | Role::From | Role::To) && !ends.contains(&index)
        };
        let unused = listed(names(&is_unused));
        if !unused.is_empty() {
            self.builder.warn(
                place,
                format!("columns that are not used unless --cost names one: {unused}"),
            );
        }
        Ok(())
    }

    fn read_row(&mut self, row: &Row) -> Result<(), Fault> {
        if row.is_comment {
            self.report_comment(row);
            return Ok(());
        }
        let is_heading = |cell: &Cell| {
            self.layout.columns.get(cell.column).is_some_and(|column| column.0 == cell.text)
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
        self.builder.arc(ends, false, from.place)?;
        self.has_arcs = true;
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
            // Gephi's way to give a direction.
            Some((name, _))
                if has("type direction", name)
                    && has("directed undirected one-way two-way", &cell.text) =>
            {
                self.builder.set_as(Role::Directed, "directed", cell.value());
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
            Some(',') if found > expected => {
                "put a cell that holds a comma in quotes, like \"0,95\""
            }
            Some(_) if found > expected => "remove the extra ones, or name their columns",
            _ => return Ok(()),
        };
        Err(Fault::new(row.place(), format!("this row has {found} cells, not {expected}: {mend}")))
    }

    /// Passes a row that lacks an end if it is plainly no arc: a note, a total or units.
    fn pass_remark(&mut self, row: &Row) -> Result<(), Fault> {
        let first = &row.cells[0].text;
        let word = first.split([' ', ':']).next().unwrap_or_default();
        let has_no_digits =
            || !row.cells.iter().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
        let has_no_ends = self.ends(row).iter().all(Option::is_none);
        // A row that holds other separators is an arc typed the wrong way.
        let is_note = row.cells.len() == 1
            && first.contains([' ', ':'])
            && first.starts_with(|c: char| !c.is_ascii_digit())
            && first.matches(['\t', ';', ',']).count() < 2
            && self.builder.find(first).is_none();
        let is_units = has_no_ends && !self.has_arcs && has_no_digits();
        let is_aside = row.cells[0].column >= self.layout.columns.len();
        if is_note || is_units || is_aside || has("total totals subtotal sum summe gesamt", word) {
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
        if cells >= self.layout.columns.len() && !row.cells[0].text.starts_with("# ") {
            let what = "rows that start with # are skipped as comments: rename a first cell that starts so";
            self.builder.warn(row.place(), what.into());
        }
    }
}

/// The first few of `names`, in quotes.
fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(10).map(quoted).collect();
    shown.join(", ") + if names.next().is_some() { ", ..." } else { "" }
}

fn is_dictionary(cell: &Cell) -> bool {
    cell.text.starts_with('{')
}

/// Reads the `{'key': value, ...}` that NetworkX writes after an edge's ends.
fn read_dictionary(cell: &Cell, builder: &mut Builder) {
    let (mut depth, mut quote) = (0usize, None);
    let entries = cell.text[1..].trim_end_matches('}').split(|c: char| {
        match (quote, c) {
            (Some(open), _) => quote = Some(open).filter(|&open| open != c),
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0 && quote.is_none()
    });
    for (key, text) in entries.filter_map(|entry| entry.split_once(':')) {
        let [key, text] = [key, text].map(|part| part.trim().trim_matches(['\'', '"']));
        // NumPy's numbers are written like np.float64(0.9).
        let bare = text.strip_prefix("np.").and_then(|call| call.split(['(', ')']).nth(1));
        builder.set(key, Value::number(bare.unwrap_or(text), cell.place));
    }
}
