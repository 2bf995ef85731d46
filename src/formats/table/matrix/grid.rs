//! Finds a matrix's labels, and which two nodes each entry is for.

use std::collections::{HashMap, HashSet};

use crate::formats::table::directive::read_directive;
use crate::formats::table::row::{Cell, Row, SPACES};
use crate::formats::{Builder, Fault, Place};
use crate::network::MAX_ARCS;

use super::{Matrix, is_entry, is_none, is_one};

/// The most cells that hold anything: an entry each way for each arc, a diagonal and labels.
const MAX_CELLS: usize = 2 * MAX_ARCS + 4 * 16_384;

pub(super) struct Grid<'a> {
    /// Each node's id, and where it stands.
    pub(super) nodes: Vec<(String, Place)>,
    /// Without those that say that there is no arc.
    pub(super) entries: Vec<Entry<'a>>,
}

pub(super) struct Entry<'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) cell: Cell<'a>,
}

impl<'a> Grid<'a> {
    pub(super) fn read(
        rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
        separator: Option<char>,
        kind: Matrix,
        builder: &mut Builder,
    ) -> Result<Self, Fault> {
        let mut rows = collect(rows, builder)?;
        let header = has_header(&rows).then(|| rows.remove(0));
        let is_down_the_side =
            |header: &Row| repeats(&header.cells, &rows) || repeats(&header.cells[1..], &rows);
        let has_labels = header.as_ref().is_some_and(is_down_the_side)
            || rows.iter().all(|row| !is_entry(&row.cells[0]));
        let Some(place) = rows.first().map(Row::place) else {
            return Err(Fault::new(Place::File, "the matrix has no rows: add one for each node"));
        };
        let across = header.map(|header| labels_across(header, &rows, has_labels, separator));
        let across = across.unwrap_or_default();
        let frame = Frame::of(&rows, &across, has_labels, separator)?;
        let mut nodes = Nodes::default();
        let down = nodes.add(rows.iter().filter(|_| has_labels).map(|row| &row.cells[0]))?;
        let across = nodes.add(across.iter())?;
        // A triangle without the diagonal has no column for one node, and no row for another.
        if !down.is_empty() && nodes.list.len() > down.len().max(across.len()) + 1 {
            let why = "the rows and the columns have different labels: give both the nodes' names";
            return Err(Fault::new(place, why));
        }
        let (height, mut entries) = (rows.len(), frame.entries(rows));
        let is_upper = !frame.is_ragged_lower && entries.iter().all(|entry| entry.from <= entry.to);
        let is_lower = entries.iter().all(|entry| entry.from >= entry.to);
        let diagonal: Vec<&Entry> = entries.iter().filter(|entry| entry.from == entry.to).collect();
        // How far the rows and the columns are from the nodes that they stand for.
        let (mut skipped_rows, mut skipped_columns) = (0, 0);
        if nodes.list.is_empty() {
            // A triangle that has arcs on its longest side has been written without the diagonal.
            let is_certainty = kind == Matrix::Probability
                && diagonal.len() == height
                && diagonal.iter().all(|entry| is_one(&entry.cell));
            if (is_upper || is_lower) && !diagonal.is_empty() && !is_certainty {
                *(if is_upper { &mut skipped_columns } else { &mut skipped_rows }) = 1;
            }
            let numbers = 1..=height + skipped_rows + skipped_columns;
            nodes.list = numbers.map(|node| (node.to_string(), place)).collect();
        } else if !has_labels && height < frame.columns && (!is_upper || !diagonal.is_empty()) {
            // A lower triangle without the diagonal has no row for the first node.
            skipped_rows = 1;
        }
        for entry in &mut entries {
            entry.from = down.get(entry.from).copied().unwrap_or(entry.from + skipped_rows);
            entry.to = across.get(entry.to).copied().unwrap_or(entry.to + skipped_columns);
        }
        Ok(Self { nodes: nodes.list, entries })
    }
}

/// Where in its rows a matrix's entries stand.
struct Frame {
    /// The first column of entries.
    margin: usize,
    columns: usize,
    /// Whether each row has one entry fewer than the one above, and so ends at the last column.
    is_ragged_upper: bool,
    is_ragged_lower: bool,
}

impl Frame {
    /// Refuses `rows`, of which there are some, unless they are a square or a triangle.
    fn of(
        rows: &[Row],
        across: &[Cell],
        has_labels: bool,
        separator: Option<char>,
    ) -> Result<Self, Fault> {
        // Between spaces a heading has no column of its own, so it goes by its order.
        let margin = match across.first() {
            Some(first) if separator != Some(SPACES) && !has_labels => first.column,
            _ => {
                rows.iter().map(|row| row.cells[0].column).min().unwrap_or(0)
                    + usize::from(has_labels)
            }
        };
        let lengths: Vec<usize> = rows.iter().map(|row| row.width.saturating_sub(margin)).collect();
        let longest = rows.iter().map(|row| row.extent().saturating_sub(margin)).max().unwrap_or(0);
        let (height, columns) =
            (rows.len(), if across.is_empty() { rows.len() } else { across.len() });
        let steps = |is_step: fn(usize, usize) -> bool| {
            height > 1 && lengths.windows(2).all(|pair| is_step(pair[0], pair[1]))
        };
        // In a sheet every entry stands in its own column.
        let is_ragged_upper = separator.is_some() && steps(|above, below| above == below + 1);
        let is_ragged_lower = steps(|above, below| above + 1 == below);
        let is_full = separator != Some(SPACES) || lengths.iter().all(|&length| length == columns);
        // Without labels, nothing says which node a row is for once an empty one is passed over.
        let gaps = rows[1..].iter().filter(|row| row.after_gap).count();
        let has_rows = has_labels
            || ((gaps == 0 || gaps == height - 1) && (height..=height + 1).contains(&columns));
        let is_narrow = !has_labels
            && across.is_empty()
            && separator.is_some()
            && lengths.iter().all(|&length| length < columns);
        if longest <= columns
            && has_rows
            && !is_narrow
            && (is_full || is_ragged_upper || is_ragged_lower)
        {
            return Ok(Self { margin, columns, is_ragged_upper, is_ragged_lower });
        }
        let mend = "give each node a row and a column, with 0 for no arc";
        let why =
            format!("{height} rows of up to {longest} entries are no square or triangle: {mend}");
        Err(Fault::new(rows[0].place(), why))
    }

    /// The entries that stand for arcs, each by its row and its column.
    fn entries<'a>(&self, rows: Vec<Row<'a>>) -> Vec<Entry<'a>> {
        let mut entries = Vec::new();
        for (from, row) in rows.into_iter().enumerate() {
            let length = row.width.saturating_sub(self.margin);
            let shift = if self.is_ragged_upper { self.columns.saturating_sub(length) } else { 0 };
            let cells =
                row.cells.into_iter().filter(|cell| cell.column >= self.margin && !is_none(cell));
            entries.extend(cells.map(|cell| Entry {
                from,
                to: cell.column - self.margin + shift,
                cell,
            }));
        }
        entries
    }
}

/// The rows of the matrix, with its header. Past the first row, a cell that says that there is no
/// arc is kept only at the start or the end.
fn collect<'a>(
    rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    builder: &mut Builder,
) -> Result<Vec<Row<'a>>, Fault> {
    let (mut kept, mut cells) = (Vec::<Row>::new(), 0);
    for row in rows {
        let mut row = row?;
        if row.is_directive() {
            read_directive(&row, builder)?;
        }
        let is_rule = row.is_rule() && row.cells.iter().any(|cell| cell.text.len() > 2);
        if row.is_directive() || row.is_comment || is_rule {
            continue;
        }
        if let [title] = &kept[..]
            && title.cells.len() == 1
            && (row.cells.len() > 2 || title.cells[0].text.contains(' '))
        {
            kept.clear();
        }
        if kept.len() > 1 {
            let ends = [row.cells[0].column, row.extent() - 1];
            row.cells.retain(|cell| ends.contains(&cell.column) || !is_none(cell));
            row.cells.shrink_to_fit();
        }
        cells += row.cells.len();
        if cells > MAX_CELLS {
            let why = "the matrix is past the limit of 100,000 arcs: keep the part to plan";
            return Err(Fault::limit(row.place(), why));
        }
        kept.push(row);
    }
    // Between spaces, a title has several cells too, but not one for each row.
    if let [first, second, ..] = &kept[..]
        && !is_entry(&first.cells[0])
        && ((first.is_words() && !first.cells[1..].iter().all(is_entry))
            || is_entry(&second.cells[0]))
        && !(kept.len() - 1..=kept.len() + 1).contains(&first.cells.len())
    {
        kept.remove(0);
    }
    Ok(kept)
}

/// Whether the first of `rows` holds labels: words, or numbers that come again down the side.
fn has_header(rows: &[Row]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let labels = &first.cells;
    if labels.len() > 1 && labels[1..].iter().any(|label| !is_entry(label)) {
        return true;
    }
    // Without labels, a symmetric matrix also has its first row down its side.
    let counts =
        |from: usize| labels.iter().zip(from..).all(|(label, n)| label.text == n.to_string());
    let has_diagonal = rest.first().is_some_and(|row| row.get(labels[0].column.max(1)).is_some());
    match is_entry(&labels[0]) {
        true => repeats(labels, rest) && (counts(0) || counts(1) || has_diagonal),
        false => repeats(&labels[1..], rest),
    }
}

/// Whether `labels` are the first cells of `rows`.
fn repeats(labels: &[Cell], rows: &[Row]) -> bool {
    labels.len() > 1
        && labels.len() == rows.len()
        && labels.iter().zip(rows).all(|(label, row)| label.text == row.cells[0].text)
}

/// The labels of the columns, without what stands in the corner above those of the rows.
fn labels_across<'a>(
    header: Row<'a>,
    rows: &[Row],
    has_labels: bool,
    separator: Option<char>,
) -> Vec<Cell<'a>> {
    let mut labels = header.cells;
    let longest = rows.iter().map(Row::extent).max().unwrap_or(0);
    let is_first_label = rows.first().is_some_and(|row| row.cells[0].text == labels[0].text);
    let has_corner = match separator {
        Some(SPACES) => labels.len() > rows.len() && labels.len() >= longest,
        _ => rows.first().is_some_and(|row| row.cells[0].column == labels[0].column),
    };
    if has_labels && has_corner && !is_first_label && labels.len() > 1 {
        labels.remove(0);
    }
    labels
}

#[derive(Default)]
struct Nodes {
    list: Vec<(String, Place)>,
    /// By their labels in lower case, as a header is often in another.
    index: HashMap<String, usize>,
}

impl Nodes {
    /// The nodes with the `labels` of the rows, or with those of the columns.
    fn add<'a>(&mut self, labels: impl Iterator<Item = &'a Cell<'a>>) -> Result<Vec<usize>, Fault> {
        let mut seen = HashSet::new();
        let node = |label: &Cell| {
            let name = label.name()?.into_owned();
            let node = *self.index.entry(name.to_lowercase()).or_insert_with(|| {
                self.list.push((name, label.place));
                self.list.len() - 1
            });
            let why = "two rows or two columns have the same label: give each its own";
            if seen.insert(node) { Ok(node) } else { Err(Fault::new(label.place, why)) }
        };
        labels.map(node).collect()
    }
}
