//! Goes through the rows of a text or a sheet, and tells its parts apart: arcs, nodes, settings
//! and other tables.

use crate::formats::draft::PREVIEW_ROWS;
use crate::formats::role::{Assignment, Role};
use crate::formats::words::has;
use crate::formats::{BothWays, Builder, Fault, Matrix, Mend};

use super::arcs::ArcTable;
use super::directive::read_directive;
use super::layout::Layout;
use super::matrix;
use super::nodes::NodeTable;
use super::remark::{Setting, skip};
use super::row::{Cell, DIRECTIVE, Row, SPACES, sample};
use super::split::Rows;
use super::{heading, plain};

/// The most cells in a table of nodes that stands above the arcs.
const MAX_CELLS_ABOVE: usize = 4_000_000;

/// What the user says that a table is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) enum Shape {
    Unknown,
    /// A list of arcs, whatever else it looks like.
    Arcs,
    Matrix(Matrix, Option<BothWays>),
}

/// Reads `rows`. For a text, `again` is the same rows from the start; a sheet has none.
pub(super) fn read<'a>(
    mut rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    again: Option<Rows>,
    shape: Shape,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let (separator, assignments) = (again.as_ref().map(Rows::separator), builder.assignments());
    let (mut first, fault) = sample(&mut rows);
    show(&first, builder);
    fault.map_or(Ok(()), Err)?;
    if let Shape::Matrix(kind, both_ways) = shape {
        return matrix::read(
            first.into_iter().map(Ok).chain(rows),
            separator,
            kind,
            both_ways,
            builder,
        );
    }
    let header = Layout::from_header(&first, separator, &assignments);
    if shape == Shape::Unknown && assignments.is_empty() {
        matrix::refuse(&first, header.is_some())?;
    }
    let mut layout = match header {
        Some(layout) => layout,
        None => match below_nodes(&mut first, &mut rows, separator, &assignments)? {
            Some(layout) => layout,
            None => plain::layout(&first, again, shape == Shape::Arcs, builder)?,
        },
    };
    show(&first[layout.header.unwrap_or(layout.start)..], builder);
    if separator == Some(SPACES) && layout.allow_row_numbers(&first) {
        let note = "the first cell of each row has no heading, and is taken for the row's number";
        builder.warn(first[layout.start].place(), note);
    }
    let beside = layout
        .header
        .and_then(|header| NodeTable::beside(&first[header], &mut layout, &assignments));
    layout.find_flags(&first, &assignments);
    heading::review(&layout, &first, builder)?;
    let (above, start) = (layout.header.unwrap_or(0), layout.start);
    let mut parts = Parts {
        arcs: ArcTable::new(layout, separator),
        current: Part::Above,
        nodes: Vec::new(),
        beside,
        is_break: false,
        assignments,
        builder,
    };
    for (index, row) in first.into_iter().map(Ok).chain(rows).enumerate() {
        let row = row?;
        if index == start {
            parts.current = Part::Arcs;
        }
        if row.is_directive() {
            read_directive(&row, parts.builder)?;
        } else if !row.is_comment && row.cells.iter().any(|cell| cell.text == DIRECTIVE) {
            let why = "a #batnet row is out of order: start it with #batnet, and then its kind";
            return Err(Fault::new(row.place(), why));
        } else if index < above || index >= start {
            parts.take(row)?;
        }
    }
    let Parts { nodes, beside, builder, .. } = parts;
    nodes.into_iter().chain(beside).try_for_each(|table| table.read(false, separator, builder))
}

/// Keeps the first of `rows` to be shown.
fn show(rows: &[Row], builder: &mut Builder) {
    let shown = rows.iter().filter(|row| !row.is_rule() && !row.is_directive()).take(PREVIEW_ROWS);
    let texts = |row: &Row| {
        row.texts().into_iter().take(100).map(|text| text.chars().take(200).collect()).collect()
    };
    builder.preview = shown.map(texts).collect();
}

/// The layout of the arcs that follow a long table of nodes, whose rows are added to `first`.
fn below_nodes<'a>(
    first: &mut Vec<Row<'a>>,
    rows: &mut impl Iterator<Item = Result<Row<'a>, Fault>>,
    separator: Option<char>,
    assignments: &[Assignment],
) -> Result<Option<Layout>, Fault> {
    let top = first.iter().find(|row| row.cells.len() > 1 && !row.is_directive());
    let is_nodes =
        |row: &&Row| NodeTable::under(row, assignments).is_some_and(|t| t.is_plainly_nodes());
    let Some(place) = top.filter(is_nodes).map(Row::place) else { return Ok(None) };
    let mut cells = 0;
    while let Some(row) = rows.next().transpose()?.filter(|_| cells < MAX_CELLS_ABOVE) {
        cells += row.cells.len();
        let is_header = row.is_words() && Layout::under(&row, assignments).is_some();
        first.push(row);
        if is_header {
            let (header, (more, fault)) = (first.len() - 1, sample(rows));
            first.extend(fault.map_or(Ok(more), Err)?);
            let layout = Layout::from_header(&first[header..], separator, assignments);
            return Ok(layout.map(|layout| layout.below(header)));
        }
    }
    let cause = "this is a table of nodes, and no header names the arcs' two ends";
    Err(Fault::mended(place, cause, [Mend::edit("add a table of arcs"), Mend::Ends]))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// Above the header of the arcs.
    Above,
    Arcs,
    /// The last of [`Parts::nodes`].
    Nodes,
    Settings,
    /// A table of something else, which goes on until an empty row.
    Other,
}

struct Parts<'a, 'b> {
    current: Part,
    arcs: ArcTable,
    /// They are read last, since the arcs show which of their columns holds the ids.
    nodes: Vec<NodeTable<'a>>,
    /// A table of nodes to the right of the arcs.
    beside: Option<NodeTable<'a>>,
    /// Whether an empty row or a title has come since the last row of data.
    is_break: bool,
    assignments: Vec<Assignment>,
    builder: &'b mut Builder,
}

impl<'a> Parts<'a, '_> {
    fn take(&mut self, mut row: Row<'a>) -> Result<(), Fault> {
        // Whatever their names, the nodes that batnet has written are nodes.
        if let (Part::Nodes, true, Some(table)) =
            (self.current, self.builder.is_own, self.nodes.last_mut())
            && !row.is_comment
        {
            return table.push(row);
        }
        self.is_break |= row.after_gap && !self.arcs.is_double_spaced();
        if row.is_comment && self.current == Part::Arcs {
            self.arcs.report_comment(&row, self.builder);
        }
        if row.is_comment || row.is_rule() {
            return Ok(());
        }
        if let Some(table) = self.beside.as_mut().filter(|_| self.current != Part::Above) {
            table.take_from(&mut row)?;
        }
        if row.cells.is_empty() || (row.is_words() && self.opens_table(&row)?) {
            return Ok(());
        }
        let is_break = std::mem::take(&mut self.is_break);
        if self.current != Part::Above && self.is_setting(&row, is_break) {
            self.current = Part::Settings;
            skip(&row, "which stands apart from the arcs, like a setting", self.builder);
            return Ok(());
        }
        match (self.current, self.nodes.last_mut()) {
            (Part::Above, _) if row.cells.len() > 1 => {
                self.builder.warn(row.place(), "the rows above the header are not read");
            }
            (Part::Above, _) => self.is_break = true,
            (Part::Nodes, Some(table)) => {
                self.is_break = is_break && row.cells.len() == 1;
                table.push(row)?;
            }
            (Part::Other, _) if !is_break => {}
            _ => {
                self.current = Part::Arcs;
                let first = &row.cells[0].text;
                if row.cells.len() == 2
                    && has("sink target", first)
                    && self.builder.find(first).is_none()
                {
                    let what = "this row is read as an arc: if it is a setting, start it with #";
                    self.builder.warn(row.place(), what);
                }
                self.is_break = !self.arcs.read(&row, self.builder)?;
            }
        }
        Ok(())
    }

    /// Whether `row`, which holds only words, is the header of a table. If so, that table begins.
    fn opens_table(&mut self, row: &Row) -> Result<bool, Fault> {
        let is_above = self.current == Part::Above;
        if !is_above && self.arcs.is_own_header(row) {
            (self.current, self.is_break) = (Part::Arcs, false);
            return Ok(true);
        }
        let is_opener = |cell: &Cell| has("from source node id name site junction bus", &cell.text);
        let stands_out = self.is_break || is_above || self.arcs.has_words_for_values(row);
        let is_known = |cell: &Cell| self.builder.find(&cell.text).is_some();
        // In a narrow table, a row that names a node is an arc.
        let could_be_arc = row.cells.len() <= 4 && row.cells.iter().any(is_known);
        if could_be_arc || !(stands_out || row.cells.iter().any(is_opener)) {
            return Ok(false);
        }
        let layout = Layout::under(row, &self.assignments).filter(|_| !is_above);
        let layout =
            layout.filter(|layout| self.arcs.has_header() && (stands_out || layout.meanings() > 2));
        let nodes = NodeTable::under(row, &self.assignments);
        let has_role = || row.cells.iter().any(|cell| Role::of(&cell.text).is_number());
        self.current = match (layout, nodes) {
            (Some(layout), _) if self.arcs.could_go_on_as(&layout) => {
                heading::review(&layout, std::slice::from_ref(row), self.builder)?;
                self.arcs.switch_to(layout);
                Part::Arcs
            }
            (None, Some(table)) if stands_out || table.is_plainly_nodes() => {
                self.nodes.push(table);
                Part::Nodes
            }
            (layout, _)
                if !is_above
                    && self.is_break
                    && (layout.is_some() || has_role() || self.arcs.has_words_for_values(row))
                    && Setting::of(row).is_none() =>
            {
                let what = "with the rows up to the next empty one, as a table of something else";
                skip(row, what, self.builder);
                Part::Other
            }
            _ => return Ok(false),
        };
        self.is_break = false;
        Ok(true)
    }

    /// Whether `row` is something like `Budget,20`, which would pass for an arc without values.
    fn is_setting(&self, row: &Row, is_break: bool) -> bool {
        let is_known = |cell: &Cell| self.builder.find(&cell.text).is_some();
        if self.arcs.count() == 0 || row.cells.len() < 2 {
            return false;
        }
        if self.current == Part::Nodes || self.current == Part::Other {
            return is_break && !is_known(&row.cells[0]) && Setting::of(row).is_some();
        }
        let (is_apart, is_bare) =
            (is_break || self.current == Part::Settings, self.arcs.lacks_values(row));
        if is_apart && is_bare && self.arcs.is_figures(row) {
            return true;
        }
        if is_known(&row.cells[0]) {
            return false;
        }
        let stands_out = is_bare && self.arcs.all_have_values();
        match is_bare.then(|| Setting::of(row)).flatten() {
            Some(Setting::Sure) => true,
            Some(_) => is_apart || (stands_out && self.arcs.count() > 1),
            None => {
                stands_out
                    && is_apart
                    && (self.current == Part::Settings || !row.cells.iter().any(is_known))
            }
        }
    }
}
