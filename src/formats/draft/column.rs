//! Values as typed, kept by name: a number is read only once its whole column is known.

use std::collections::HashMap;

use crate::formats::number::{self, Mark, Typed};
use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{Fault, Mend, Place};
use crate::network::text::quoted;

use super::value::Value;

/// How many columns without a role are kept, in case one is named as the cost.
const MAX_OTHERS: usize = 100;
/// How many columns are kept in all.
const MAX_COLUMNS: usize = 120;
/// How many names are told apart, and by how many characters.
pub(super) const MAX_NAMES: usize = 20_000;
const LONGEST_NAME: usize = 100;

#[derive(Clone, Debug, Default)]
pub(super) struct Columns {
    list: Vec<Column>,
    /// `None` for a column that is not kept.
    index: HashMap<String, Option<usize>>,
    /// The decimal mark, if the user has named it.
    pub(super) given_mark: Option<Mark>,
    /// Whether `1.234` may well mean 1234 in this file.
    pub(super) points_in_doubt: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) role: Role,
    /// Whether the user or batnet's own file gives it its role, which is then never doubted.
    pub(super) is_certain: bool,
    /// The cells' text, end to end.
    text: String,
    cells: Vec<Cell>,
    /// Whether it has no role and holds a word, after which nothing more is kept.
    closed: bool,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    row: u32,
    end: u32,
    literal: bool,
    place: Place,
}

impl Columns {
    /// Adds a cell, unless it is blank. It replaces the one before it if that is of the same row.
    pub(super) fn push(
        &mut self,
        name: &str,
        role: impl FnOnce() -> Role,
        row: usize,
        value: Value,
    ) {
        let name = name.char_indices().nth(LONGEST_NAME).map_or(name, |(end, _)| &name[..end]);
        let column = match self.index.get(name) {
            Some(&column) => column,
            None if self.index.len() == MAX_NAMES => None,
            None => self.add(name, role()),
        };
        if let Some(column) = column {
            self.list[column].push(row as u32, value);
        }
    }

    /// Whether `row` already has another value than `text` under `name`, and that name has a role.
    pub(super) fn contradicts(&self, name: &str, row: usize, text: &str) -> bool {
        let Some(&Some(column)) = self.index.get(name) else { return false };
        let Column { role, cells, text: all, .. } = &self.list[column];
        let [before @ .., last] = &cells[..] else { return false };
        let start = before.last().map_or(0, |cell| cell.end as usize);
        let is_single = !matches!(role, Role::Other | Role::Risk);
        is_single && last.row as usize == row && all[start..].trim() != text.trim()
    }

    fn add(&mut self, name: &str, role: Role) -> Option<usize> {
        let most = if role == Role::Other { MAX_OTHERS } else { MAX_COLUMNS };
        let column = Some(self.list.len()).filter(|&count| count < most);
        if column.is_some() {
            let (text, cells) = Default::default();
            self.list.push(Column {
                name: name.into(),
                role,
                is_certain: false,
                text,
                cells,
                closed: false,
            });
        }
        self.index.insert(name.into(), column);
        column
    }

    /// Every column that holds anything.
    pub(super) fn filled(&mut self) -> impl Iterator<Item = &mut Column> {
        self.list.iter_mut().filter(|column| !column.cells.is_empty())
    }

    /// Every value with this role, and its row. Of two for one row, the later counts.
    pub(super) fn values(&self, role: Role) -> impl Iterator<Item = (usize, Value<'_>)> {
        self.with_role(role).flat_map(Column::values)
    }

    /// The columns with this role that hold anything.
    pub(super) fn with_role(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.list.iter().filter(move |column| column.role == role && !column.cells.is_empty())
    }

    /// The columns with this role, leaving out those with a synonym for a name if another has
    /// batnet's own. Those that remain differ in case only.
    pub(super) fn chosen(&self, role: Role) -> Result<Vec<&Column>, Fault> {
        let mut columns: Vec<&Column> = self.with_role(role).collect();
        let is_own = |column: &&Column| column.bare_name().eq_ignore_ascii_case(role.name());
        if columns.iter().any(is_own) {
            columns.retain(is_own);
        }
        match columns.iter().find(|other| !other.name.eq_ignore_ascii_case(&columns[0].name)) {
            Some(other) => {
                let (a, b, role) = (quoted(&columns[0].name), quoted(&other.name), role.name());
                let mends = [Mend::edit(format!("rename one to \"{role}\"")), Mend::Column(role)];
                let cause = format!("{a} and {b} could both be the {role}");
                Err(Fault::mended(other.place(), cause, mends))
            }
            None => Ok(columns),
        }
    }

    pub(super) fn named(&self, name: &str) -> Option<&Column> {
        let alike = || self.list.iter().find(|c| c.name.to_lowercase() == name.to_lowercase());
        let bare =
            || self.list.iter().find(|c| c.bare_name().to_lowercase() == name.to_lowercase());
        self.list.iter().find(|column| column.name == name).or_else(alike).or_else(bare)
    }

    pub(super) fn numeric_names(&self) -> Vec<&str> {
        // NetworkX numbers parallel edges with a "key".
        self.with_role(Role::Other)
            .filter(|c| !c.closed && c.name != "key")
            .map(|c| c.name.as_str())
            .collect()
    }

    /// The decimal marks that the columns with a role show: (a point, a comma).
    pub(super) fn marks_shown(&self) -> (bool, bool) {
        let shown = self.list.iter().filter(|c| c.role.is_number()).map(Column::marks_shown);
        shown.fold((false, false), |all, one| (all.0 || one.0, all.1 || one.1))
    }
}

impl Column {
    fn push(&mut self, row: u32, value: Value) {
        if self.closed {
            return;
        }
        // A component may be given its risks one by one.
        if self.cells.pop_if(|cell| cell.row == row && self.role != Role::Risk).is_some() {
            self.text.truncate(self.cells.last().map_or(0, |cell| cell.end as usize));
        }
        let is_name = self.role.is_name();
        let text = if is_name { value.text } else { value.text.trim() };
        if text.is_empty() || (!is_name && has(number::BLANKS, text)) {
            return;
        }
        match text.char_indices().nth(number::LONGEST).filter(|_| !is_name) {
            Some((end, _)) => self.text.extend([&text[..end], "..."]),
            None => self.text += text,
        }
        self.closed = self.role == Role::Other && !is_number(Value { text, ..value });
        let Value { literal, place, .. } = value;
        self.cells.push(Cell { row, end: self.text.len() as u32, literal, place });
    }

    /// Each cell's row and value.
    pub(super) fn values(&self) -> impl Iterator<Item = (usize, Value<'_>)> {
        let mut start = 0;
        self.cells.iter().map(move |&Cell { row, end, literal, place }| {
            let text = &self.text[std::mem::replace(&mut start, end as usize)..end as usize];
            (row as usize, Value { text, literal, place })
        })
    }

    /// Its name without what stands in brackets.
    fn bare_name(&self) -> &str {
        self.name.split(['(', '[']).next().unwrap_or_default().trim_end()
    }

    /// Where its first value stands.
    pub(super) fn place(&self) -> Place {
        self.cells.first().map_or(Place::File, |cell| cell.place)
    }

    /// Takes its role away.
    pub(super) fn demote(&mut self) {
        let holds_words = !self.values().all(|(_, value)| is_number(value));
        (self.role, self.closed) = (Role::Other, holds_words);
    }

    pub(super) fn marks_shown(&self) -> (bool, bool) {
        let typed = self.values().filter(|(_, value)| !value.literal);
        let marks = typed.filter_map(|(_, value)| Typed::new(value.text)?.shows());
        marks.fold((false, false), |(point, comma), mark| {
            (point || mark == Mark::Point, comma || mark == Mark::Comma)
        })
    }
}

pub(super) fn is_number(value: Value) -> bool {
    value.text.len() <= 40 && (value.literal || Typed::new(value.text).is_some())
}
