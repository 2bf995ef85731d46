//! Finds where a table's arcs start and what its columns mean.

use crate::formats::number::Typed;
use crate::formats::role::{ONE_WAY, Role, TWO_WAY, has};
use crate::formats::{Fault, Place};
use crate::network::text::quoted;

use super::dictionary::is_dictionary;
use super::row::{Cell, Row};
use super::split::SPACES;

/// The meaning of the columns, in order, of a table without a header.
const PLAIN: [Role; 4] = [Role::From, Role::To, Role::Probability, Role::Cost];

/// Names for the two ends that go together, and before any other column that could be an end.
const USUAL_ENDS: [[&str; 2]; 4] =
    [["from", "to"], ["source", "target"], ["origin", "destination"], ["u", "v"]];

pub(super) struct Layout {
    /// Each column's name and role; the name is empty where the header has none.
    pub(super) columns: Vec<(String, Role)>,
    /// The columns of the arcs' two ends.
    pub(super) ends: [usize; 2],
    /// How many of the first rows come before the arcs.
    pub(super) start: usize,
    pub(super) has_header: bool,
}

/// The first rows of a table, by which it is judged, and the fault that cut them short, if any.
pub(super) fn sample<'a>(
    rows: &mut impl Iterator<Item = Result<Row<'a>, Fault>>,
) -> (Vec<Row<'a>>, Option<Fault>) {
    let (mut sample, mut cells) = (Vec::new(), 0);
    while cells < 2000 || sample.len() < 10 {
        match rows.next() {
            Some(Ok(row)) => {
                cells += row.cells.len();
                sample.push(row);
            }
            other => return (sample, other.and_then(Result::err)),
        }
    }
    (sample, None)
}

impl Layout {
    /// The layout that the first header among `rows` gives. A header names the two ends.
    pub(super) fn from_header(rows: &[Row], separator: Option<char>) -> Option<Self> {
        let header = |(index, row): (usize, &Row)| {
            let mut names = vec![""; row.width];
            row.cells.iter().for_each(|cell| names[cell.column] = &cell.text);
            // "Links from A to B" is a title, although it has both words.
            Self::named(&names, index + 1)
                .filter(|layout| separator != Some(SPACES) || layout.has_ends_together())
        };
        // A sheet's "# from" is a cell like any other; in text it makes the line one cell.
        let candidates = rows.iter().enumerate().filter(|(_, row)| !row.is_directive());
        let mut headers = candidates.filter_map(header);
        let found = headers.next().map(|first| {
            // A line like "Source, A, Sink, B" may stand just above the real header.
            let is_better =
                |next: &Self| next.start <= first.start + 10 && next.meanings() > first.meanings();
            let is_doubtful = first.ends[0].abs_diff(first.ends[1]) > 1;
            is_doubtful.then(|| headers.find(is_better)).flatten().unwrap_or(first)
        });
        let found = found.filter(|layout| !layout.is_rather_an_arc(rows, separator));
        found.or_else(|| Self::from_comment(rows, separator?))
    }

    /// Whether a header that names only the ends is an arc between nodes with those names, as it
    /// is if an arc stands above it, or if a row below has just one of them.
    fn is_rather_an_arc(&self, rows: &[Row], separator: Option<char>) -> bool {
        let header = &rows[self.start - 1];
        let is_arc = |row: &Row| plainness(row, separator) > 0 && row.extent() == header.extent();
        let is_name = |cell: &&Cell| self.ends.iter().any(|&end| self.columns[end].0 == cell.text);
        let has_one_name = |row: &Row| row.cells.iter().filter(is_name).count() == 1;
        let could_be_nodes = !self.columns[self.ends[0]].0.eq_ignore_ascii_case(Role::From.name());
        header.cells.len() == 2
            && could_be_nodes
            && (rows[..self.start - 1].iter().any(is_arc)
                || rows[self.start..].iter().any(has_one_name))
    }

    /// The layout from a comment above the arcs, like `# from to cost` or `# columns: u, v, p`.
    fn from_comment(rows: &[Row], separator: char) -> Option<Self> {
        let first_arc = rows.iter().position(|row| !row.is_comment && row.cells.len() > 1)?;
        let comments = rows[..first_arc].iter().enumerate().rev().filter(|(_, row)| row.is_comment);
        comments.take(20).find_map(|(index, row)| {
            let line = Some(&row.cells[0].text).filter(|line| line.len() < 2000)?;
            let line = line.rsplit(':').next()?.trim_start_matches(['#', '%', '/']);
            let splits = [if separator == SPACES { '\t' } else { separator }, ','];
            let names: Vec<&str> = match splits.into_iter().find(|&split| line.contains(split)) {
                Some(split) => {
                    line.split(split).map(|name| name.trim().trim_matches('"')).collect()
                }
                None => line.split_whitespace().collect(),
            };
            let layout = Self::named(&names, index + 1).filter(Self::has_ends_together)?;
            // Any word but an id before the ends makes it a sentence: "distances from head office".
            let before = &layout.columns[..layout.ends[0].min(layout.ends[1])];
            let is_sentence =
                before.iter().any(|(name, role)| !name.is_empty() && *role != Role::Id);
            (!is_sentence || (layout.has_usual_ends() && names.len() == rows[first_arc].width))
                .then_some(layout)
        })
    }

    fn named(names: &[&str], start: usize) -> Option<Self> {
        let is_word = |name: &str| name.contains(char::is_alphabetic);
        let roles: Vec<Role> = names
            .iter()
            .map(|name| if is_word(name) { Role::of(name) } else { Role::Other })
            .collect();
        let called = |name: &str| names.iter().position(|own| own.eq_ignore_ascii_case(name));
        let first = |end: Role| roles.iter().position(|&role| role == end);
        let usual = USUAL_ENDS.iter().find_map(|[from, to]| Some([called(from)?, called(to)?]));
        let ends = usual.or_else(|| Some([first(Role::From)?, first(Role::To)?]))?;
        // A row like "u v 0.9 3" is an arc between nodes that happen to have those names.
        let has_number = names.iter().any(|name| Typed::new(name).is_some());
        let has_other_role =
            roles.iter().any(|role| !matches!(role, Role::From | Role::To | Role::Other));
        let columns =
            names.iter().map(|name| name.chars().take(200).collect()).zip(roles).collect();
        (!has_number || has_other_role).then_some(Self { columns, ends, start, has_header: true })
    }

    /// Makes room for the row numbers that R and pandas print without a heading, and says
    /// whether there are any.
    pub(super) fn allow_row_numbers(&mut self, rows: &[Row]) -> bool {
        let below = &rows[self.start..];
        let count_from = |first: usize| {
            below.iter().zip(first..).all(|(row, number)| {
                let has_one_more = row.cells.len() == self.columns.len() + 1;
                has_one_more
                    && row.cells[0].text == number.to_string()
                    && !row.cells.iter().any(is_dictionary)
            })
        };
        let is_numbered = self.has_header && below.len() > 1 && (count_from(0) || count_from(1));
        if is_numbered {
            self.columns.insert(0, (String::new(), Role::Other));
            self.ends = self.ends.map(|end| end + 1);
        }
        is_numbered
    }

    /// Gives a column called "type", as in Gephi, or "direction" its role if it names a direction.
    pub(super) fn find_directions(&mut self, rows: &[Row]) {
        let names_one = |cell: &Cell| {
            let word = cell.text.replace(' ', "-");
            has(ONE_WAY, &word) || has(TWO_WAY, &word)
        };
        for cell in rows[self.start..].iter().flat_map(|row| &row.cells) {
            if let Some((name, role)) = self.columns.get_mut(cell.column)
                && has("type direction", name)
                && names_one(cell)
            {
                *role = Role::Directed;
            }
        }
    }

    /// How many columns have a role.
    fn meanings(&self) -> usize {
        self.columns.iter().filter(|column| column.1 != Role::Other).count()
    }

    pub(super) fn has_usual_ends(&self) -> bool {
        let names = self.ends.map(|end| self.columns[end].0.to_lowercase());
        USUAL_ENDS.iter().any(|usual| names == *usual)
    }

    fn has_ends_together(&self) -> bool {
        let count =
            self.columns.iter().filter(|column| matches!(column.1, Role::From | Role::To)).count();
        count == 2 && self.ends[0].abs_diff(self.ends[1]) == 1
    }

    /// The layout of a table without a header: from, to, probability, cost.
    pub(super) fn plain(rows: &[Row], separator: Option<char>) -> Result<Self, Fault> {
        let mend = "add a first row that names the columns from, to, probability and cost";
        let best = rows.iter().map(|row| plainness(row, separator)).max().filter(|&best| best > 0);
        let Some(start) = rows.iter().position(|row| Some(plainness(row, separator)) == best)
        else {
            let place = rows.iter().find(|row| !row.is_comment).map_or(Place::File, Row::place);
            return Err(Fault::new(place, format!("no header names the arcs' two ends: {mend}")));
        };
        let first = &rows[start];
        let mut above =
            rows[..start].iter().filter(|row| !is_preamble(row, &rows[start..], separator));
        if let Some(row) = above.next().or(is_unknown_header(&rows[start..]).then_some(first)) {
            let cells: Vec<&str> = row.cells.iter().map(|cell| &*cell.text).collect();
            let what = "is neither a whole arc nor a header that names both ends";
            return Err(Fault::new(
                row.place(),
                format!("{} {what}: {mend}", quoted(&cells.join(" "))),
            ));
        }
        let margin = first.cells[0].column;
        if first.extent() - margin > PLAIN.len() {
            return Err(Fault::new(
                first.place(),
                format!("there are more than four columns and no header: {mend}"),
            ));
        }
        let mut columns = vec![(String::new(), Role::Other); margin];
        let width = first.width.min(margin + PLAIN.len()) - margin;
        columns.extend(PLAIN[..width].iter().map(|&role| (role.name().into(), role)));
        Ok(Self { columns, ends: [margin, margin + 1], start, has_header: false })
    }
}

/// Whether `row` can stand above `arcs` without being an arc or a header of unknown words.
fn is_preamble(row: &Row, arcs: &[Row], separator: Option<char>) -> bool {
    let is_node = |cell: &Cell| {
        arcs.iter().flat_map(|arc| arc.cells.iter().take(2)).any(|end| end.text == cell.text)
    };
    let is_short_arc = || plainness(row, separator) > 0 && row.cells[..2].iter().any(is_node);
    let is_sentence = || {
        separator == Some(SPACES)
            && !has_numbered_ends(row)
            && row.cells.len() != arcs[0].cells.len()
            && !is_short_arc()
            && !row.cells.iter().any(|cell| cell.is_number() && cell.text.contains(['.', '%']))
    };
    row.is_comment || row.is_directive() || row.is_rule() || row.cells.len() == 1 || is_sentence()
}

/// Whether the first of `rows` is two words over nothing but numbers.
fn is_unknown_header(rows: &[Row]) -> bool {
    let mut others = rows[1..].iter().filter(|row| !row.is_comment).peekable();
    !rows[0].cells.iter().any(Cell::is_number)
        && others.peek().is_some()
        && others.all(has_numbered_ends)
}

fn has_numbered_ends(row: &Row) -> bool {
    row.cells.iter().take(2).all(Cell::is_number)
}

/// How much `row` looks like an arc in a table without a header: 0 not at all, and more with
/// each number after its ends.
pub(super) fn plainness(row: &Row, separator: Option<char>) -> usize {
    let [from, to, values @ ..] = &row.cells[..] else { return 0 };
    let hides_separator = separator == Some(SPACES)
        && [from, to].iter().any(|end| end.text.contains([',', ';', '|']));
    let is_arc = !row.is_comment
        && !row.is_directive()
        && !hides_separator
        && to.column == from.column + 1
        && values.iter().all(|cell| cell.is_number() || cell.text.starts_with('{'));
    if is_arc { 1 + values.len().min(2) } else { 0 }
}
