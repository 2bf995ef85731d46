//! Reads rows as arcs.

use std::collections::HashMap;

use crate::formats::number::BLANKS;
use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Subject};
use crate::network::text::quoted;

use super::dictionary::{is_dictionary, read_dictionary};
use super::layout::Layout;
use super::remark::{says_total, skip};
use super::row::{Cell, NO_END, Row, SPACES};

pub(super) struct ArcTable {
    layout: Layout,
    /// `None` for a sheet.
    separator: Option<char>,
    /// How many cells the first arc has, once it has been read.
    first_width: Option<usize>,
    /// How many arcs have been read; how many had a number, and how many followed an empty row.
    count: usize,
    with_values: usize,
    after_gaps: usize,
    /// Whether any arc's end has been a number.
    has_numbered_nodes: bool,
    /// Whether the last arc followed an empty row and had two new nodes, as a header would.
    is_after_stray: bool,
    /// The ends of each id, in a table whose rows may be options that leave them out.
    ends_by_id: HashMap<String, [usize; 2]>,
}

impl ArcTable {
    pub(super) fn new(layout: Layout, separator: Option<char>) -> Self {
        let ends_by_id = HashMap::new();
        Self {
            layout,
            separator,
            first_width: None,
            count: 0,
            with_values: 0,
            after_gaps: 0,
            has_numbered_nodes: false,
            is_after_stray: false,
            ends_by_id,
        }
    }

    /// Goes on under another header.
    pub(super) fn switch_to(&mut self, layout: Layout) {
        (self.layout, self.first_width) = (layout, None);
    }

    /// Whether a table with this layout holds more arcs, and not something else between the same
    /// nodes, such as traffic.
    pub(super) fn could_go_on_as(&self, layout: &Layout) -> bool {
        let has_values = |layout: &Layout| layout.columns.iter().any(|column| column.1.is_number());
        has_values(layout)
            || (!has_values(&self.layout) && layout.columns.len() == self.layout.columns.len())
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn has_header(&self) -> bool {
        self.layout.header.is_some()
    }

    /// Whether empty rows are too common to part anything.
    pub(super) fn is_double_spaced(&self) -> bool {
        self.count > 1 && self.after_gaps + 1 >= self.count && self.after_gaps > 1
    }

    pub(super) fn all_have_values(&self) -> bool {
        self.with_values == self.count
    }

    /// Whether `row` repeats the header, as at the top of each printed page.
    pub(super) fn is_own_header(&self, row: &Row) -> bool {
        let is_heading = |cell: &Cell| {
            let name = self.layout.columns.get(cell.column).map_or("", |column| &column.0);
            let bare = name.rsplit_once(" (").map_or(name, |(bare, _)| bare);
            [name, bare].iter().any(|name| name.eq_ignore_ascii_case(&cell.text))
        };
        self.has_header() && row.cells.iter().all(is_heading)
    }

    fn role(&self, cell: &Cell) -> Option<Role> {
        self.layout.columns.get(cell.column).map(|column| column.1)
    }

    /// Whether `row` has a word where an arc has a number.
    pub(super) fn has_words_for_values(&self, row: &Row) -> bool {
        let is_word = |cell: &Cell| !cell.value().is_blank() && !cell.has_digit();
        row.cells.iter().any(|cell| self.role(cell).is_some_and(Role::is_number) && is_word(cell))
    }

    /// Whether `row` lacks an end, or has no number besides its ends and its id.
    pub(super) fn lacks_values(&self, row: &Row) -> bool {
        let is_value = |cell: &Cell| {
            let is_name = matches!(self.role(cell), Some(Role::From | Role::To | Role::Id));
            !is_name && (cell.has_digit() || is_dictionary(cell))
        };
        self.ends(row).contains(&None) || !row.cells.iter().any(is_value)
    }

    /// Whether `row` is a name and its figures, among arcs whose nodes all have names.
    pub(super) fn is_figures(&self, row: &Row) -> bool {
        self.count > 0
            && !self.has_numbered_nodes
            && !row.cells[0].is_number()
            && row.cells[1..].iter().all(Cell::is_number)
    }

    /// Reads `row`, and says whether it was an arc.
    pub(super) fn read(&mut self, row: &Row, builder: &mut Builder) -> Result<bool, Fault> {
        let with_role = |role: Role| row.cells.iter().find(|cell| self.role(cell) == Some(role));
        let may_be_option = self.layout.columns.iter().any(|column| column.1 == Role::Option);
        let id = with_role(Role::Id).filter(|_| may_be_option).map(Cell::name).transpose()?;
        let named = self.ends(row).map(|end| end.map(|end| &row.cells[end]));
        let ends = match (named, id.as_ref().and_then(|id| self.ends_by_id.get(&**id))) {
            // A row of totals may have added up the nodes' numbers too.
            ([Some(from), Some(to)], _)
                if self.count > 1
                    && !builder.is_own
                    && says_total(&row.cells[0])
                    && [from, to].iter().all(|end| end.is_number())
                    && [from, to].iter().any(|end| builder.find(&end.text).is_none()) =>
            {
                return self.pass_remark(row, builder).map(|()| false);
            }
            ([Some(from), Some(to)], _) => {
                self.check_width(row)?;
                if self.is_after_stray && to.is_number() && self.is_figures(row) {
                    let why = "this row and the one above look like another table: remove them, or \
                        the empty row above them if they are arcs";
                    return Err(Fault::new(row.place(), why));
                }
                let is_new = |end: &Cell| builder.find(&end.text).is_none();
                self.is_after_stray = row.after_gap && self.count > 0 && is_new(from) && is_new(to);
                self.has_numbered_nodes =
                    self.has_numbered_nodes || from.is_number() || to.is_number();
                if let Some(end) = [from, to].into_iter().find(|end| has(BLANKS, &end.text)) {
                    let name = quoted(&end.text);
                    let what =
                        format!("{name} is read as a node: if it is a missing one, fill it in");
                    builder.warn(end.place, what);
                }
                [builder.node(&from.name()?, from.place)?, builder.node(&to.name()?, to.place)?]
            }
            ([None, None], Some(&ends)) if with_role(Role::Option).is_some() => {
                self.check_width(row).map(|()| ends)?
            }
            _ => return self.pass_remark(row, builder).map(|()| false),
        };
        self.ends_by_id.extend(id.map(|id| (id.into_owned(), ends)));
        let arc = builder.arc(ends, false, named[0].map_or(row.place(), |from| from.place))?;
        self.first_width.get_or_insert(row.width);
        self.count += 1;
        self.with_values += usize::from(!self.lacks_values(row));
        self.after_gaps += usize::from(row.after_gap);
        row.cells.iter().try_for_each(|cell| self.read_cell(cell, arc, builder)).map(|()| true)
    }

    /// Which of the cells are the two ends, where a dash stands for none.
    fn ends(&self, row: &Row) -> [Option<usize>; 2] {
        let find = |end: usize| {
            row.cells.iter().position(|cell| cell.column == end && !has(NO_END, &cell.text))
        };
        self.layout.ends.columns.map(find)
    }

    fn read_cell(&self, cell: &Cell, arc: usize, builder: &mut Builder) -> Result<(), Fault> {
        if self.layout.ends.columns.contains(&cell.column) {
            return Ok(());
        }
        if (self.separator == Some(SPACES) || !self.has_header()) && is_dictionary(cell) {
            read_dictionary(cell, Subject::Arc(arc), builder);
            return Ok(());
        }
        match self.layout.columns.get(cell.column).filter(|column| !column.0.is_empty()) {
            Some((name, role)) => cell.give(Subject::Arc(arc), *role, name, builder)?,
            // Tools number the rows in a first column that has no name.
            None if cell.column == 0 => {}
            None => builder.warn(cell.place, "cells that have no heading are not read"),
        }
        Ok(())
    }

    /// A row of the wrong width has its values in the wrong columns.
    fn check_width(&self, row: &Row) -> Result<(), Fault> {
        match self.separator {
            Some(SPACES) if row.cells.get(2).is_some_and(is_dictionary) => Ok(()),
            _ => row.check_width(
                self.layout.columns.len(),
                self.separator,
                self.has_split_number(row),
            ),
        }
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

    /// Passes a row that lacks an end if it is plainly no arc: a note, a title, a total or units.
    fn pass_remark(&self, row: &Row, builder: &mut Builder) -> Result<(), Fault> {
        let first = &row.cells[0].text;
        let has_no_ends = self.ends(row) == [None; 2];
        // A row that holds other separators is an arc typed the wrong way.
        let is_note = row.cells.len() == 1
            && (first.contains([' ', ':', '=']) || (row.after_gap && !self.is_double_spaced()))
            && first.starts_with(|c: char| !c.is_ascii_digit())
            && first.matches(['\t', ';', ',']).count() < 2
            && builder.find(first).is_none();
        let is_units =
            has_no_ends && self.first_width.is_none() && !row.cells.iter().any(Cell::has_digit);
        let is_aside = row.cells[0].column >= self.layout.columns.len();
        let could_be_summed = |cell: &Cell| {
            let role = self.role(cell);
            says_total(cell) || matches!(role, None | Some(Role::Cost | Role::Length | Role::Other))
        };
        let is_total = says_total(&row.cells[0]) || row.cells.iter().all(could_be_summed);
        if is_note || is_units || is_aside || is_total {
            skip(row, "which is not an arc", builder);
            return Ok(());
        }
        let end = self.layout.ends.columns[usize::from(self.ends(row)[0].is_some())];
        let name = quoted(&self.layout.columns[end].0);
        Err(Fault::new(
            row.place(),
            format!(
                "this row has nothing under {name}: fill it in, or start the row with # to skip it"
            ),
        ))
    }

    /// An arc whose first cell starts with # cannot be told from one that is commented out.
    pub(super) fn report_comment(&self, row: &Row, builder: &mut Builder) {
        let cells = self
            .separator
            .map_or(row.extent(), |separator| row.cells[0].text.split(separator).count());
        let text = &row.cells[0].text;
        let (mark, rest) = text.split_at(if text.starts_with('/') { 2 } else { 1 });
        if cells >= self.layout.columns.len() && !rest.starts_with(' ') {
            let what = format!(
                "rows that start with {mark} are skipped as comments: rename a first cell that starts so"
            );
            builder.warn(row.place(), what);
        }
    }
}
