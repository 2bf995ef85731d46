//! Finds where a table's arcs start and what its columns mean.

use crate::formats::ends::{self, Ends};
use crate::formats::number::Typed;
use crate::formats::role::{Assignment, ONE_WAY, Role, TWO_WAY};
use crate::formats::words::has;

use super::dictionary::is_dictionary;
use super::row::{Cell, Row, SPACES};
use super::units::with_units;

pub(super) struct Layout {
    /// Each column's name and role; the name is empty where the header has none.
    pub(super) columns: Vec<(String, Role)>,
    pub(super) ends: Ends,
    /// Which of the first rows is the header.
    pub(super) header: Option<usize>,
    /// How many of the first rows come before the arcs.
    pub(super) start: usize,
}

impl Layout {
    /// The layout that the first header among `rows` gives. A header names the two ends.
    pub(super) fn from_header(
        rows: &[Row],
        separator: Option<char>,
        assignments: &[Assignment],
    ) -> Option<Self> {
        let header = |(index, row): (usize, &Row)| {
            // "Links from A to B" is a title, although it has both words.
            Self::named(&row.texts(), &rows[index + 1..], assignments)
                .filter(|layout| separator != Some(SPACES) || layout.has_ends_together())
                .map(|layout| layout.below(index))
        };
        // A sheet's "# from" is a cell like any other; in text it makes the line one cell.
        let candidates =
            rows.iter().enumerate().filter(|(_, row)| !row.is_directive() && row.cells.len() > 1);
        let mut headers = candidates.filter_map(header);
        let found = headers.next().map(|first| {
            // A line like "Source, A, Sink, B" may stand just above the real header.
            let is_better =
                |next: &Self| next.start <= first.start + 10 && next.meanings() > first.meanings();
            let is_doubtful = first.ends.columns[0].abs_diff(first.ends.columns[1]) > 1;
            is_doubtful.then(|| headers.find(is_better)).flatten().unwrap_or(first)
        });
        let is_named = assignments.iter().any(|each| each.role == Role::From);
        let found = found.filter(|layout| is_named || !layout.is_rather_an_arc(rows, separator));
        let found = found.map(|layout| layout.with_units(rows, assignments));
        found.or_else(|| Self::from_comment(rows, separator?, assignments))
    }

    /// The layout under `header`, whatever rows follow it.
    pub(super) fn under(header: &Row, assignments: &[Assignment]) -> Option<Self> {
        Self::named(&header.texts(), &[], assignments)
    }

    /// The same layout, with this many more rows above it.
    pub(super) fn below(self, rows: usize) -> Self {
        Self { header: self.header.map(|header| header + rows), start: self.start + rows, ..self }
    }

    /// Takes in a row of units under the header, if there is one.
    fn with_units(self, rows: &[Row], assignments: &[Assignment]) -> Self {
        let names: Vec<&str> = self.columns.iter().map(|(name, _)| name.as_str()).collect();
        let merged =
            with_units(&names, &self.ends.columns, &rows[self.start..]).and_then(|names| {
                let names: Vec<&str> = names.iter().map(String::as_str).collect();
                Self::named(&names, &rows[self.start + 1..], assignments)
            });
        match merged {
            Some(merged) => Self { header: self.header, start: self.start + 1, ..merged },
            None => self,
        }
    }

    /// Whether a header that names only the ends is an arc between nodes with those names, as it
    /// is if an arc stands above it, or if a row below has just one of them.
    fn is_rather_an_arc(&self, rows: &[Row], separator: Option<char>) -> bool {
        let header = &rows[self.start - 1];
        let is_arc = |row: &Row| plainness(row, separator) > 0 && row.extent() == header.extent();
        let is_name =
            |cell: &&Cell| self.ends.columns.iter().any(|&end| self.columns[end].0 == cell.text);
        let has_one_name = |row: &Row| row.cells.iter().filter(is_name).count() == 1;
        let could_be_nodes =
            !self.columns[self.ends.columns[0]].0.eq_ignore_ascii_case(Role::From.name());
        header.cells.len() == 2
            && could_be_nodes
            && (rows[..self.start - 1].iter().any(is_arc)
                || rows[self.start..].iter().any(has_one_name))
    }

    /// The layout from a comment above the arcs, like `# from to cost` or `# columns: u, v, p`.
    fn from_comment(rows: &[Row], separator: char, assignments: &[Assignment]) -> Option<Self> {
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
            let layout = Self::named(&names, &rows[first_arc..], assignments);
            let layout = layout.filter(Self::has_ends_together)?.below(index);
            // Any word but an id before the ends makes it a sentence: "distances from head office".
            let before = &layout.columns[..layout.ends.columns[0].min(layout.ends.columns[1])];
            let is_sentence =
                before.iter().any(|(name, role)| !name.is_empty() && *role != Role::Id);
            (!is_sentence || (layout.ends.is_pair && names.len() == rows[first_arc].width))
                .then_some(layout)
        })
    }

    /// The layout under a header with these names, which is the first row. `below` are the others.
    fn named(names: &[&str], below: &[Row], assignments: &[Assignment]) -> Option<Self> {
        let mut roles = ends::roles(names, assignments);
        let data = || below.iter().filter(|row| row.is_data()).take(20);
        let values =
            |column: usize| data().filter_map(|row| Some(&*row.get(column)?.text)).collect();
        let ends = Ends::choose(names, &roles, assignments, values)?;
        // A row like "u v 0.9 3" is an arc between nodes that happen to have those names.
        let has_number = names.iter().any(|name| Typed::new(name).is_some());
        let is_read = |role: Role| !matches!(role, Role::From | Role::To | Role::Other);
        let is_named = |name: &&str| {
            assignments.iter().any(|each| each.names(name) && Typed::new(name).is_none())
        };
        let is_heading = |name: &&str| is_named(name) || is_read(Role::of(name));
        // Where the user numbers the ends, any row has them.
        let is_numbered = assignments
            .iter()
            .any(|each| each.role == Role::From && each.heading.parse::<usize>().is_ok());
        let is_above_numbers = || data().next().is_some_and(|row| !row.is_words());
        let is_header = match (has_number, is_numbered) {
            (false, false) => true,
            (true, true) => false,
            (true, false) => names.iter().any(is_heading),
            (false, true) => {
                is_above_numbers() || names.iter().any(|name| Role::of(name) != Role::Other)
            }
        };
        (roles[ends.columns[0]], roles[ends.columns[1]]) = (Role::From, Role::To);
        let columns =
            names.iter().map(|name| name.chars().take(200).collect()).zip(roles).collect();
        is_header.then_some(Self { columns, ends, header: Some(0), start: 1 })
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
        let is_numbered =
            self.header.is_some() && below.len() > 1 && (count_from(0) || count_from(1));
        if is_numbered {
            self.columns.insert(0, (String::new(), Role::Other));
            self.ends.columns = self.ends.columns.map(|end| end + 1);
        }
        is_numbered
    }

    /// Gives a column called "type", as in Gephi, or "direction" its role if it names a direction,
    /// and MATPOWER's "status" its own.
    pub(super) fn find_flags(&mut self, rows: &[Row], assignments: &[Assignment]) {
        let is_free = |name: &str| !assignments.iter().any(|each| each.names(name));
        if has("fbus f_bus", &self.columns[self.ends.columns[0]].0) {
            let statuses = self
                .columns
                .iter_mut()
                .filter(|(name, _)| has("status br_status", name) && is_free(name));
            statuses.for_each(|(_, role)| *role = Role::InService);
        }
        let names_one = |cell: &Cell| {
            let word = cell.text.replace(' ', "-");
            has(ONE_WAY, &word) || has(TWO_WAY, &word)
        };
        for cell in rows[self.start..].iter().flat_map(|row| &row.cells) {
            if let Some((name, role)) = self.columns.get_mut(cell.column)
                && has("type direction", name)
                && is_free(name)
                && names_one(cell)
            {
                *role = Role::Directed;
            }
        }
    }

    /// How many columns have a role.
    pub(super) fn meanings(&self) -> usize {
        self.columns.iter().filter(|column| column.1 != Role::Other).count()
    }

    fn has_ends_together(&self) -> bool {
        let count =
            self.columns.iter().filter(|column| matches!(column.1, Role::From | Role::To)).count();
        count == 2 && self.ends.columns[0].abs_diff(self.ends.columns[1]) == 1
    }
}

/// How much `row` looks like an arc in a table without a header: 0 not at all, and more with
/// each number after its ends.
pub(super) fn plainness(row: &Row, separator: Option<char>) -> usize {
    let [from, to, values @ ..] = &row.cells[..] else { return 0 };
    let signs = |signs: &[char]| {
        [from, to].iter().map(|end| end.text.matches(signs).count()).sum::<usize>()
    };
    let hides_separator = match separator {
        Some(SPACES) if [from, to].iter().all(|end| end.text.starts_with('(')) => false,
        Some(SPACES) => signs(&[',', ';', '|']) > 0,
        Some(',') => {
            signs(&[';', '\t']) > 1 || (from.text.starts_with('(') && !from.text.contains(')'))
        }
        _ => false,
    };
    let is_arc = !row.is_comment
        && !row.is_directive()
        && !hides_separator
        && to.column == from.column + 1
        && ![from, to].iter().any(|end| end.text.contains("{'"))
        && values.iter().all(|cell| cell.is_number() || is_dictionary(cell));
    if is_arc { 1 + values.len().min(2) } else { 0 }
}
