//! Reads a column's numbers in the light of all of them, and of the unit in its heading.

use crate::formats::number::{Mark, Typed, coordinate, is_length_unit};
use crate::formats::role::Role;
use crate::formats::unit::{self, Unit, YEAR};
use crate::formats::{Fault, Mend, formula};
use crate::network::ValueError;
use crate::network::text::quoted;

use super::column::{Column, Columns};
use super::decimal::{amount, denoised, shifted};
use super::value::Value;

impl Columns {
    /// Each of `rows` rows' number in `columns`, as `parse` makes it of a plain decimal. A share
    /// of anything comes as a fraction, and a time in hours.
    pub(super) fn numbers<T: Clone + PartialEq>(
        &self,
        columns: &[&Column],
        rows: usize,
        mut parse: impl FnMut(&str) -> Result<T, ValueError>,
    ) -> Result<Vec<Option<T>>, Fault> {
        let mut numbers = vec![None; rows];
        for column in columns {
            let earlier = numbers.clone();
            let mut reader = NumberReader::new(self, column);
            reader.check_percents()?;
            for (row, value) in column.values() {
                let number = parse(&reader.plain(value)?);
                let number = number.map_err(|error| reader.fault(value, error))?;
                if earlier[row].as_ref().is_some_and(|other| *other != number) {
                    let why = format!("there are two values for {}: keep one", column.name);
                    return Err(Fault::new(value.place, why));
                }
                numbers[row] = Some(number);
            }
        }
        Ok(numbers)
    }

    /// Each row's number with this role, which is `what` and cannot be negative.
    pub(super) fn amounts(
        &self,
        role: Role,
        rows: usize,
        what: &str,
    ) -> Result<Vec<Option<f64>>, Fault> {
        self.numbers(&self.chosen(role)?, rows, |plain| amount(plain, what))
    }
}

struct NumberReader<'a> {
    column: &'a Column,
    is_chance: bool,
    /// The heading's.
    unit: Unit,
    /// The mark for numbers that could have either.
    mark: Option<Mark>,
    points_in_doubt: bool,
    /// The first currency or unit met in a cell.
    first_unit: &'a str,
}

impl<'a> NumberReader<'a> {
    fn new(columns: &Columns, column: &'a Column) -> Self {
        let (point, comma) = column.marks_shown();
        let shown = (point != comma).then_some(if point { Mark::Point } else { Mark::Comma });
        Self {
            column,
            is_chance: matches!(column.role, Role::Probability | Role::Failure),
            unit: Unit::of(&column.name),
            mark: columns.given_mark.or(shown),
            points_in_doubt: columns.points_in_doubt || comma,
            first_unit: "",
        }
    }

    fn fault(&self, value: Value, why: impl ToString) -> Fault {
        Fault::new(value.place, format!("{}: {}", self.column.name, why.to_string()))
    }

    /// Refuses "Reliability (%)" over numbers like 0.95, which could be 95% or under 1%.
    fn check_percents(&self) -> Result<(), Fault> {
        if self.column.role != Role::Probability || self.unit.power != -2 {
            return Ok(());
        }
        let bare =
            || self.column.values().filter_map(|(_, value)| Some((coordinate(value.text)?, value)));
        match bare().find(|&(number, _)| number > 0.0) {
            Some((_, value)) if bare().all(|(number, _)| number <= 1.0) => {
                let (name, text) = (quoted(&self.column.name), value.text);
                let mend = "write the values like 95%, or take the percent out of the name";
                Err(Fault::new(
                    value.place,
                    format!("{name} is in percent, but {text} looks like a fraction: {mend}"),
                ))
            }
            _ => Ok(()),
        }
    }

    /// `value` as a plain decimal.
    fn plain(&mut self, value: Value<'a>) -> Result<String, Fault> {
        if let Some(why) = formula::failure(value.text) {
            return Err(self.fault(value, why));
        }
        let is_time = matches!(self.column.role, Role::Mtbf | Role::Mttr);
        let (text, own_hours) = if is_time { split_time(value.text) } else { (value.text, None) };
        let typed = if value.literal { Typed::literal(text) } else { Typed::new(text) };
        let Some(typed) = typed.filter(|typed| self.allows(typed.unit)) else {
            let example = if self.is_chance { "0.95 or 95%" } else { "120 or 99.50" };
            let why = format!("is not a number: write it like {example}");
            return Err(self.fault(value, ValueError::new(value.text, &why)));
        };
        if self.first_unit.is_empty() {
            self.first_unit = typed.unit;
        } else if !typed.unit.is_empty() && !typed.unit.eq_ignore_ascii_case(self.first_unit) {
            let why = format!("is not in {} like the others: convert it", self.first_unit);
            return Err(self.fault(value, ValueError::new(value.text, &why)));
        }
        let plain = typed.read(self.mark(&typed, value)?);
        let times = |factor: f64| {
            plain.parse().map_or(plain.into(), |number: f64| denoised(number * factor).to_string())
        };
        let is_share = self.is_chance || self.column.role == Role::FailureRate;
        Ok(match own_hours.or(self.unit.hours) {
            _ if typed.unit == "%" => shifted(plain, -2),
            Some(hours) if is_time => times(hours),
            Some(hours) if self.counts_time() => times(hours / self.unit.per_hours.unwrap_or(YEAR)),
            _ if is_share && self.unit.power != 0 => shifted(plain, self.unit.power),
            _ => plain.into(),
        })
    }

    /// Whether it gives a probability as a time, such as the hours of a year that are lost.
    fn counts_time(&self) -> bool {
        self.is_chance && self.unit.hours.is_some() && !self.unit.has_number
    }

    fn mark(&self, typed: &Typed, value: Value) -> Result<Mark, Fault> {
        match (typed.doubtful_mark(), self.mark) {
            (None, _) => Ok(Mark::Point),
            // No probability is in the thousands.
            (Some(written), _) if self.is_chance && !self.counts_time() => Ok(written),
            (Some(_), Some(mark)) => Ok(mark),
            (Some(Mark::Point), None) if !self.points_in_doubt => Ok(Mark::Point),
            (Some(_), None) => {
                let (name, text) = (&self.column.name, quoted(value.text));
                let (point, comma) = (typed.read(Mark::Point), typed.read(Mark::Comma));
                let cause = format!("{name}: {text} could mean {point} or {comma}");
                Err(Fault::mended(value.place, cause, [Mend::DecimalMark]))
            }
        }
    }

    fn allows(&self, unit: &str) -> bool {
        match self.column.role {
            _ if unit.is_empty() => true,
            Role::Probability | Role::Failure => unit == "%",
            Role::Length => is_length_unit(unit),
            Role::Mtbf | Role::Mttr | Role::FailureRate => false,
            Role::Demand => unit == "%",
            _ => unit != "%" && !is_length_unit(unit),
        }
    }
}

/// A time like "2 days" as its number and the hours in its unit, if it has one.
pub(super) fn split_time(text: &str) -> (&str, Option<f64>) {
    let number = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    match unit::hours(text[number.len()..].trim_matches('.')) {
        Some(hours) => (number.trim_end(), Some(hours)),
        None => (text, None),
    }
}
