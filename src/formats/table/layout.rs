//! Finds where a table's arcs start and what its columns mean.

use crate::formats::role::Role;
use crate::formats::{Fault, Place};
use crate::network::text::quoted;

use super::row::Row;
use super::split::SPACES;

/// The meaning of the columns, in order, of a table without a header.
const PLAIN: [Role; 4] = [Role::From, Role::To, Role::Probability, Role::Cost];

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
        let mut candidates =
            rows.iter().enumerate().filter(|(_, row)| !row.is_comment && !row.is_directive());
        let found = candidates.find_map(header);
        // After what looks like an arc, such a row is more likely an arc from "s" to "t".
        let follows_arc = |layout: &Self| {
            let is_arc = |row: &Row| {
                plainness(row, separator) > 0 && row.extent() == rows[layout.start - 1].extent()
            };
            layout.columns.iter().filter(|column| column.1 != Role::Other).count() == 2
                && rows[..layout.start - 1].iter().any(is_arc)
        };
        found.filter(|layout| !follows_arc(layout)).or_else(|| Self::from_comment(rows, separator))
    }

    /// The layout from a comment above the arcs, like `# from to cost` or `# columns: u, v, p`.
    fn from_comment(rows: &[Row], separator: Option<char>) -> Option<Self> {
        let first_arc = rows.iter().position(|row| !row.is_comment && row.cells.len() > 1)?;
        let comments = rows[..first_arc].iter().enumerate().rev().filter(|(_, row)| row.is_comment);
        comments.take(20).find_map(|(index, row)| {
            let line = row.cells.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join("\t");
            let line = line
                .get(..line.len().min(2000))?
                .rsplit(':')
                .next()?
                .trim_start_matches(['#', '%', '/']);
            let splits = [separator.filter(|&own| own != SPACES).unwrap_or('\t'), ','];
            let names: Vec<&str> = match splits.into_iter().find(|&split| line.contains(split)) {
                Some(split) => {
                    line.split(split).map(|name| name.trim().trim_matches('"')).collect()
                }
                None => line.split_whitespace().collect(),
            };
            let layout = Self::named(&names, index + 1).filter(Self::has_ends_together)?;
            // In a sentence ("from source to sink") a word for an end comes more than once.
            (layout.ends[0].min(layout.ends[1]) < 2 || names.len() == rows[first_arc].width)
                .then_some(layout)
        })
    }

    fn named(names: &[&str], start: usize) -> Option<Self> {
        let is_word = |name: &str| name.contains(char::is_alphabetic);
        let roles: Vec<Role> = names
            .iter()
            .map(|name| if is_word(name) { Role::of(name) } else { Role::Other })
            .collect();
        let end = |role: Role| {
            let all: Vec<usize> =
                (0..names.len()).filter(|&column| roles[column] == role).collect();
            let own = all.iter().find(|&&column| names[column].eq_ignore_ascii_case(role.name()));
            own.or(all.first()).copied()
        };
        let ends = [end(Role::From)?, end(Role::To)?];
        // A row like "u v 0.9 3" is an arc between nodes that happen to have those names.
        let has_number =
            names.iter().any(|name| crate::formats::number::Typed::new(name).is_some());
        let has_other_role =
            roles.iter().any(|role| !matches!(role, Role::From | Role::To | Role::Other));
        let columns =
            names.iter().map(|name| name.chars().take(200).collect()).zip(roles).collect();
        (!has_number || has_other_role).then_some(Self { columns, ends, start, has_header: true })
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
        let is_numbered = |row: &Row| row.cells.iter().take(2).all(|cell| cell.is_number());
        // What stands above the arcs may be a title, but not a header of unknown words or an arc.
        let is_title = |row: &Row| {
            row.cells.len() == 1
                || (separator == Some(SPACES)
                    && !is_numbered(row)
                    && row.cells.len() != first.cells.len()
                    && !row.cells[2..].iter().any(|cell| cell.text.contains('.')))
        };
        let others: Vec<&Row> = rows[start + 1..].iter().filter(|row| !row.is_comment).collect();
        let is_odd_one = first.cells.len() == 2
            && !first.cells.iter().any(|cell| cell.is_number())
            && !others.is_empty()
            && others.iter().all(|row| is_numbered(row));
        let above = rows[..start]
            .iter()
            .find(|row| !row.is_comment && !row.is_directive() && !row.is_rule() && !is_title(row));
        if let Some(row) = above.or(is_odd_one.then_some(first)) {
            let text =
                quoted(&row.cells.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" "));
            return Err(Fault::new(
                row.place(),
                format!("{text} is neither a header that batnet knows nor a whole arc: {mend}"),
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
