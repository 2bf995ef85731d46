//! The arcs' values as typed, kept by name: a number is read only once its whole column is known.

use std::collections::HashMap;

use crate::formats::number::{self, Mark, Typed, coordinate, is_length_unit};
use crate::formats::role::{Role, has, in_percent};
use crate::formats::{Fault, Place, formula};
use crate::network::ValueError;
use crate::network::text::quoted;

use super::Value;
use super::decimal::hundredth;

/// How many columns without a role are kept, in case one is named as the cost.
const MAX_OTHERS: usize = 100;
/// How many columns are kept in all.
const MAX_COLUMNS: usize = 120;
/// How many names are told apart, and by how many characters.
const MAX_NAMES: usize = 20_000;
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
    pub(super) fn push(&mut self, name: &str, role: impl Fn() -> Role, row: usize, value: Value) {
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
        *role != Role::Other && last.row as usize == row && all[start..].trim() != text.trim()
    }

    fn add(&mut self, name: &str, role: Role) -> Option<usize> {
        let most = if role == Role::Other { MAX_OTHERS } else { MAX_COLUMNS };
        let column = Some(self.list.len()).filter(|&count| count < most);
        if column.is_some() {
            let (text, cells) = Default::default();
            self.list.push(Column { name: name.into(), role, text, cells, closed: false });
        }
        self.index.insert(name.into(), column);
        column
    }

    /// The columns with this role that hold anything.
    pub(super) fn with_role(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.list.iter().filter(move |column| column.role == role && !column.cells.is_empty())
    }

    /// The columns with this role, leaving out those with a synonym for a name if another has
    /// batnet's own. Those that remain differ in case only.
    pub(super) fn chosen(&self, role: Role) -> Result<Vec<&Column>, Fault> {
        let mut columns: Vec<&Column> = self.with_role(role).collect();
        let is_own = |column: &&Column| column.name.eq_ignore_ascii_case(role.name());
        if columns.iter().any(is_own) {
            columns.retain(is_own);
        }
        match columns.iter().find(|other| !other.name.eq_ignore_ascii_case(&columns[0].name)) {
            Some(other) => {
                let (a, b, role) = (quoted(&columns[0].name), quoted(&other.name), role.name());
                let why = format!("{a} and {b} could both be the {role}: rename one to \"{role}\"");
                Err(Fault::new(other.cells[0].place, why))
            }
            None => Ok(columns),
        }
    }

    pub(super) fn named(&self, name: &str) -> Option<&Column> {
        let alike = || self.list.iter().find(|c| c.name.to_lowercase() == name.to_lowercase());
        self.list.iter().find(|column| column.name == name).or_else(alike)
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
        let roles = [Role::Probability, Role::Failure, Role::Cost, Role::Length];
        let shown =
            roles.into_iter().flat_map(|role| self.with_role(role)).map(Column::marks_shown);
        shown.fold((false, false), |all, one| (all.0 || one.0, all.1 || one.1))
    }

    /// Each of `rows` rows' number in `columns`, as `parse` makes it of a plain decimal.
    pub(super) fn numbers<T: Clone + PartialEq>(
        &self,
        columns: &[&Column],
        rows: usize,
        mut parse: impl FnMut(&str) -> Result<T, ValueError>,
    ) -> Result<Vec<Option<T>>, Fault> {
        let mut numbers = vec![None; rows];
        for column in columns {
            let earlier = numbers.clone();
            column.check_percents()?;
            let mut reader = NumberReader::new(self, column);
            for (row, value) in column.values() {
                let fault = |why: String| Fault::new(value.place, why);
                if let Some(why) = formula::failure(value.text) {
                    return Err(fault(format!("{}: {why}", column.name)));
                }
                let number = reader.plain(value).and_then(|plain| parse(&plain));
                let number = number.map_err(|error| fault(format!("{}: {error}", column.name)))?;
                if earlier[row].as_ref().is_some_and(|other| *other != number) {
                    return Err(fault(format!(
                        "the arc has two values for {}: keep one",
                        column.name
                    )));
                }
                numbers[row] = Some(number);
            }
        }
        Ok(numbers)
    }
}

impl Column {
    fn push(&mut self, row: u32, value: Value) {
        if self.closed {
            return;
        }
        if self.cells.pop_if(|cell| cell.row == row).is_some() {
            self.text.truncate(self.cells.last().map_or(0, |cell| cell.end as usize));
        }
        let text = if self.role == Role::Id { value.text } else { value.text.trim() };
        if text.is_empty() || (self.role != Role::Id && has(number::BLANKS, text)) {
            return;
        }
        match text.char_indices().nth(number::LONGEST).filter(|_| self.role != Role::Id) {
            Some((end, _)) => self.text.extend([&text[..end], "..."]),
            None => self.text += text,
        }
        self.closed = self.role == Role::Other
            && (text.len() > 40 || !value.literal && Typed::new(text).is_none());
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

    /// Refuses "Reliability (%)" over numbers like 0.95, which could be 95% or under 1%.
    fn check_percents(&self) -> Result<(), Fault> {
        if self.role != Role::Probability || !in_percent(&self.name) {
            return Ok(());
        }
        let bare = || self.values().filter_map(|(_, value)| Some((coordinate(value.text)?, value)));
        match bare().find(|&(number, _)| number > 0.0) {
            Some((_, value)) if bare().all(|(number, _)| number <= 1.0) => {
                let (name, text) = (quoted(&self.name), value.text);
                let mend = "write the values like 95%, or take the percent out of the name";
                Err(Fault::new(
                    value.place,
                    format!("{name} is in percent, but {text} looks like a fraction: {mend}"),
                ))
            }
            _ => Ok(()),
        }
    }

    fn marks_shown(&self) -> (bool, bool) {
        let typed = self.values().filter(|(_, value)| !value.literal);
        let marks = typed.filter_map(|(_, value)| Typed::new(value.text)?.shows());
        marks.fold((false, false), |(point, comma), mark| {
            (point || mark == Mark::Point, comma || mark == Mark::Comma)
        })
    }
}

/// Reads one column's numbers in the light of all of them.
struct NumberReader<'a> {
    is_chance: bool,
    is_length: bool,
    in_percent: bool,
    /// The mark for numbers that could have either.
    mark: Option<Mark>,
    points_in_doubt: bool,
    /// The first currency or unit met.
    unit: &'a str,
}

impl<'a> NumberReader<'a> {
    fn new(columns: &Columns, column: &Column) -> Self {
        let (point, comma) = column.marks_shown();
        let shown = (point != comma).then_some(if point { Mark::Point } else { Mark::Comma });
        let is_chance = matches!(column.role, Role::Probability | Role::Failure);
        Self {
            is_chance,
            is_length: column.role == Role::Length,
            in_percent: is_chance && in_percent(&column.name),
            mark: columns.given_mark.or(shown),
            points_in_doubt: columns.points_in_doubt || comma,
            unit: "",
        }
    }

    /// `value` as a plain decimal.
    fn plain(&mut self, value: Value<'a>) -> Result<String, ValueError> {
        let refuse = |why: &str| ValueError::new(value.text, why);
        let typed = if value.literal { Typed::literal(value.text) } else { Typed::new(value.text) };
        let example = if self.is_chance { "0.95 or 95%" } else { "120 or 99.50" };
        let typed = typed
            .filter(|typed| self.allows(typed.unit))
            .ok_or_else(|| refuse(&format!("is not a number: write it like {example}")))?;
        if self.unit.is_empty() {
            self.unit = typed.unit;
        } else if !typed.unit.is_empty() && !typed.unit.eq_ignore_ascii_case(self.unit) {
            return Err(refuse(&format!("is not in {} like the others: convert it", self.unit)));
        }
        let mark = match (typed.doubtful_mark(), self.mark) {
            (None, _) => Mark::Point,
            // No probability is in the thousands.
            (Some(written), _) if self.is_chance => written,
            (Some(_), Some(mark)) => mark,
            (Some(Mark::Point), None) if !self.points_in_doubt => Mark::Point,
            (Some(_), None) => {
                let (point, comma) = (typed.read(Mark::Point), typed.read(Mark::Comma));
                return Err(refuse(&format!(
                    "could mean {point} or {comma}: give --decimal-mark point for the first, or \
                     --decimal-mark comma for the second"
                )));
            }
        };
        let plain = typed.read(mark);
        Ok(if typed.unit == "%" || self.in_percent { hundredth(plain) } else { plain.into() })
    }

    fn allows(&self, unit: &str) -> bool {
        unit.is_empty()
            || (self.is_chance == (unit == "%") && self.is_length == is_length_unit(unit))
    }
}
