//! Columns whose name suggests a role that their values do not bear out.

use std::collections::HashMap;

use crate::formats::number::{Typed, coordinate};
use crate::formats::role::{Assignment, Role};
use crate::formats::words::has;
use crate::network::text::quoted;

use super::column::{Column, Columns, is_number};
use super::notes::Notes;
use super::value::Value;

/// What else a file holds that bears on its columns.
#[derive(Clone, Copy)]
pub(super) struct Evidence {
    pub(super) of_nodes: bool,
    /// Whether some component has several rows.
    pub(super) has_options: bool,
    pub(super) has_risks: bool,
}

impl Columns {
    /// Marks the columns that `assignments` name, and takes the role from those that they replace.
    pub(super) fn obey(&mut self, assignments: &[Assignment]) {
        let mut settled = Vec::new();
        for column in self.filled() {
            let is_it = |each: &Assignment| each.role == column.role && each.names(&column.name);
            if assignments.iter().any(is_it) {
                column.is_certain = true;
                settled.push(column.role);
            }
        }
        let is_cost = |role: Role| matches!(role, Role::Cost | Role::UnitCost);
        let rivals = |a: Role, b: Role| {
            a == b || (a.gives_probability() && b.gives_probability()) || (is_cost(a) && is_cost(b))
        };
        self.filled()
            .filter(|column| !column.is_certain)
            .filter(|column| settled.iter().any(|&role| rivals(role, column.role)))
            .for_each(Column::demote);
    }

    /// Takes the role from each column that means something else, and says so.
    pub(super) fn doubt(&mut self, evidence: Evidence, notes: &mut Notes) {
        let is_power = self.has_p_and_q_apart();
        for column in self.filled().filter(|column| !column.is_certain) {
            // Graphviz pins a node to its place.
            let is_flag = |(_, value): (usize, Value)| has("true false", value.text);
            if evidence.of_nodes && column.role == Role::Pin && column.values().all(is_flag) {
                column.demote();
            } else if let Some(why) = objection(column, evidence, is_power) {
                let whose = if evidence.of_nodes { "the nodes' " } else { "" };
                let name = quoted(&column.name);
                notes.warn(column.place(), format!("{whose}{name} is not used, as {why}"));
                column.demote();
            }
        }
    }

    /// Whether there are columns P and Q that do not add up to 1, as active and reactive power.
    fn has_p_and_q_apart(&self) -> bool {
        let bare = |role: Role, letter: &str| {
            let column = self.with_role(role).find(|column| has(letter, &column.name))?;
            Some(column.values().filter_map(|(row, value)| Some((row, coordinate(value.text)?))))
        };
        let (Some(p), Some(q)) = (bare(Role::Probability, "p"), bare(Role::Failure, "q")) else {
            return false;
        };
        let p: HashMap<usize, f64> = p.collect();
        let sums: Vec<f64> = q.filter_map(|(row, q)| Some(p.get(&row)? + q)).collect();
        2 * sums.iter().filter(|&sum| (sum - 1.0).abs() > 0.011).count() > sums.len()
    }
}

/// Why `column` cannot have its role.
fn objection(column: &Column, evidence: Evidence, is_power: bool) -> Option<String> {
    let values = || column.values().map(|(_, value)| value);
    let stray = |fits: &dyn Fn(Value) -> bool, what: &str| {
        values().find(|&value| !fits(value)).map(|v| format!("{} is not {what}", quoted(v.text)))
    };
    // One slip among many answers is a fault to be mended, and no reason to pass the column over.
    let flags = |is_flag: &dyn Fn(Value) -> bool| {
        let answers = values().filter(|&v| is_flag(v) && coordinate(v.text).is_none()).count();
        stray(is_flag, "yes or no").filter(|_| 2 * answers < values().count())
    };
    let is_letter = has("p q", &column.name);
    match column.role {
        Role::Existing => flags(&|value| value.exists().is_ok()),
        Role::InService => flags(&|value| value.is_in_service().is_ok()),
        Role::Parallel => {
            let counts = values().filter(|&value| circuits(value).is_some()).count();
            let is_slip = 2 * counts > values().count() && !values().all(is_number);
            stray(&|value| circuits(value).is_some(), "a number of arcs").filter(|_| !is_slip)
        }
        Role::Option if !evidence.has_options => Some("no id has a further row".into()),
        Role::Risk if !evidence.has_risks => Some("the file declares no risk".into()),
        Role::Probability | Role::Failure if is_letter && is_power => {
            Some("P and Q do not add up to 1, and so may be power".into())
        }
        // A flow or a pressure; but a small p above 1 is more likely a percentage.
        Role::Probability | Role::Failure if is_letter && column.name != "p" => {
            let is_share = |value: Value| {
                value.text.ends_with('%')
                    || Typed::new(value.text).is_none()
                    || coordinate(value.text).is_some_and(|number| (0.0..=1.0).contains(&number))
            };
            stray(&is_share, "a probability")
        }
        Role::Pin if evidence.of_nodes && values().all(|value| value.pin().is_err()) => {
            stray(&|_| false, "in or out")
        }
        role if evidence.of_nodes && role.is_number() => {
            let has_digit = |value: Value| value.text.contains(|c: char| c.is_ascii_digit());
            let is_list = |value: Value| value.text.starts_with(['[', '{']);
            let holds_number = values().any(|value| has_digit(value) && !is_list(value));
            stray(&|_| holds_number, "a number")
        }
        _ => None,
    }
}

/// How many like arcs a value of [`Role::Parallel`] stands for.
pub(super) fn circuits(value: Value) -> Option<usize> {
    let count = coordinate(value.text).filter(|count| *count >= 1.0 && count.fract() == 0.0)?;
    Some(count as usize)
}
