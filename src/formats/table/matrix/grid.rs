//! Finds a matrix's labels, and which two nodes each entry is for.

use std::collections::HashMap;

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
        let first_column = rows.iter().map(|row| row.cells[0].column).min().unwrap_or(0);
        let across = header.map(|header| labels_across(header, &rows, has_labels, separator));
        // Between spaces a heading has no column of its own, so it goes by its order.
        let margin = match &across {
            Some(across) if separator != Some(SPACES) && !has_labels => across[0].column,
            _ => first_column + usize::from(has_labels),
        };
        let mut nodes = Nodes::default();
        let down = rows.iter().filter(|_| has_labels).map(|row| nodes.add(&row.cells[0]));
        let down: Vec<usize> = down.collect::<Result<_, _>>()?;
        let across = across.iter().flatten().map(|label| nodes.add(label));
        let across: Vec<usize> = across.collect::<Result<_, _>>()?;
        let lengths: Vec<usize> = rows.iter().map(|row| row.width.saturating_sub(margin)).collect();
        let longest = rows.iter().map(|row| row.extent().saturating_sub(margin)).max().unwrap_or(0);
        let columns =
            [across.len(), down.len(), rows.len()].into_iter().find(|&n| n > 0).unwrap_or(0);
        let is_ragged_upper = separator.is_some()
            && lengths.len() > 1
            && lengths.windows(2).all(|pair| pair[0] == pair[1] + 1);
        let is_ragged_lower =
            lengths.len() > 1 && lengths.windows(2).all(|pair| pair[0] + 1 == pair[1]);
        let is_full = separator != Some(SPACES) || lengths.iter().all(|&length| length == columns);
        let has_hole = !has_labels
            && rows[1..].iter().any(|row| row.after_gap)
            && !rows[1..].iter().all(|row| row.after_gap);
        let fits_rows = has_labels || rows.len() == columns || rows.len() + 1 == columns;
        let is_narrow = !has_labels
            && across.is_empty()
            && separator.is_some()
            && lengths.iter().all(|&length| length < columns);
        if longest > columns
            || !fits_rows
            || has_hole
            || is_narrow
            || !(is_full || is_ragged_upper || is_ragged_lower)
        {
            let (rows, mend) = (rows.len(), "give each node a row and a column, with 0 for no arc");
            let why =
                format!("{rows} rows of up to {longest} entries are no square or triangle: {mend}");
            return Err(Fault::new(place, why));
        }
        let (height, mut entries) = (rows.len(), Vec::new());
        for (from, (row, length)) in rows.into_iter().zip(lengths).enumerate() {
            let shift = if is_ragged_upper { columns.saturating_sub(length) } else { 0 };
            let cells =
                row.cells.into_iter().filter(|cell| cell.column >= margin && !is_none(cell));
            entries.extend(cells.map(|cell| Entry {
                from,
                to: cell.column - margin + shift,
                cell,
            }));
        }
        let is_upper = entries.iter().all(|entry| entry.from <= entry.to);
        let is_lower = entries.iter().all(|entry| entry.from >= entry.to);
        if nodes.list.is_empty() {
            // A triangle that has arcs on its longest side has been written without the diagonal.
            let side: Vec<&Entry> = entries.iter().filter(|entry| entry.from == entry.to).collect();
            let is_sure = kind == Matrix::Probability
                && side.len() == height
                && side.iter().all(|entry| is_one(&entry.cell));
            let lacks_diagonal = (is_upper || is_lower) && !side.is_empty() && !is_sure;
            for entry in entries.iter_mut().filter(|_| lacks_diagonal) {
                *(if is_upper && !is_ragged_lower { &mut entry.to } else { &mut entry.from }) += 1;
            }
            let numbers = 1..=height + usize::from(lacks_diagonal);
            return Ok(Self {
                nodes: numbers.map(|node| (node.to_string(), place)).collect(),
                entries,
            });
        }
        // A lower triangle without the diagonal has no row for the first node.
        let skipped = usize::from(
            !has_labels
                && height < columns
                && (is_ragged_lower || !is_upper || entries.iter().any(|e| e.from == e.to)),
        );
        for entry in &mut entries {
            entry.from = down.get(entry.from).copied().unwrap_or(entry.from + skipped);
            entry.to = across.get(entry.to).copied().unwrap_or(entry.to);
        }
        if down.iter().enumerate().any(|(row, &node)| row != node)
            || across.len()
                != HashMap::<_, ()>::from_iter(across.iter().map(|&node| (node, ()))).len()
        {
            return Err(Fault::new(
                place,
                "two rows or two columns have the same label: give each its own",
            ));
        }
        if has_labels && !across.is_empty() && nodes.list.len() > down.len().max(across.len()) + 1 {
            builder
                .warn(place, "the rows and the columns have different labels, and each is a node");
        }
        Ok(Self { nodes: nodes.list, entries })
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
    index: HashMap<String, usize>,
}

impl Nodes {
    fn add(&mut self, label: &Cell) -> Result<usize, Fault> {
        let name = label.name()?.into_owned();
        Ok(*self.index.entry(name.clone()).or_insert_with(|| {
            self.list.push((name, label.place));
            self.list.len() - 1
        }))
    }
}
