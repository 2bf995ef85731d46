//! Giving arcs and nodes their values and their options.

use crate::formats::draft::column::MAX_NAMES;
use crate::formats::role::{Assignment, Role};
use crate::formats::words::{any_in, composed, has, words};
use crate::formats::{Fault, Place, Value, number};
use crate::network::text::quoted;

use super::{Builder, MAX_OPTION_ROWS, Subject, too_many_options};

impl Builder {
    /// What the user says of the columns.
    pub(in crate::formats) fn assignments(&self) -> Vec<Assignment> {
        self.assignments.iter().map(|(assignment, _)| assignment.clone()).collect()
    }

    /// Says that the file has this heading, and gives the role that the user has assigned to it.
    /// In a table the user may also have named it by its `number`.
    pub(in crate::formats) fn meet(&mut self, name: &str, number: Option<usize>) -> Option<Role> {
        for (assignment, _) in self.assignments.iter_mut().filter(|(_, met)| !met) {
            if number.is_some_and(|number| assignment.heading == number.to_string()) {
                assignment.heading = name.trim().into();
            }
        }
        meet(name, &mut self.assignments, &mut self.headings)
    }

    /// Gives `subject` an attribute, whose meaning follows from its name.
    pub(in crate::formats) fn set(&mut self, subject: Subject, name: &str, value: Value) {
        let Subject::Arc(row) = subject else {
            if has("pos position", name.trim()) {
                return self.set_position(subject, value.text);
            }
            let role = self.node_role(name);
            return self.set_as(subject, role, name, value);
        };
        let (assignments, headings) = (&mut self.assignments, &mut self.headings);
        let role = || {
            meet(name, assignments, headings).unwrap_or_else(|| match Role::of(name) {
                // A street map has an arc each way, and calls neither "oneway".
                Role::Directed if !has("directed", name) => Role::Other,
                role => role,
            })
        };
        let is_missing = !has("id", name) && has(number::BLANKS, value.text.trim());
        let value = if is_missing { Value { text: "", ..value } } else { value };
        self.arc_rows.columns.push(name, role, row, value);
        let says_one_way =
            has("oneway one-way one_way", name) && value.direction().is_ok_and(|is| is);
        if says_one_way {
            self.called_one_way.get_or_insert((row, value.place));
        }
    }

    /// The role of a node's value called `name`.
    pub(in crate::formats) fn node_role(&mut self, name: &str) -> Role {
        if let Some(&role) = self.node_roles.get(name) {
            return role;
        }
        let role = self.meet(name, None).unwrap_or_else(|| Role::of_node(name));
        if self.node_roles.len() < MAX_NAMES {
            self.node_roles.insert(name.into(), role);
        }
        role
    }

    /// Refuses `value` if `subject` already has another under `name`.
    pub(in crate::formats) fn refuse_second(
        &self,
        subject: Subject,
        name: &str,
        value: Value,
    ) -> Result<(), Fault> {
        let (kind, rows, row) = match subject {
            Subject::Arc(row) => ("arc", &self.arc_rows, Some(row)),
            Subject::Node(node) => ("node", &self.node_rows, self.about[node].row),
            Subject::NodeRow(row) => ("node", &self.node_rows, Some(row)),
        };
        if row.is_some_and(|row| rows.columns.contradicts(name, row, value.text)) {
            let why = format!("the {kind} has two values for {}: keep one", quoted(name));
            return Err(Fault::new(value.place, why));
        }
        Ok(())
    }

    /// Gives `subject` a value that means `role`, whatever its name.
    pub(in crate::formats) fn set_as(
        &mut self,
        subject: Subject,
        role: Role,
        name: &str,
        value: Value,
    ) {
        let node = match subject {
            Subject::Arc(row) => return self.arc_rows.columns.push(name, || role, row, value),
            Subject::Node(node) => node,
            Subject::NodeRow(row) => self.node_rows.owners[row],
        };
        let (about, is_name) = (&mut self.about[node], || any_in(&words(name), "name"));
        match role {
            Role::Label if value.text.is_empty() => {}
            Role::Label if about.labelled && is_name() => {}
            Role::Label => {
                about.labelled = !is_name();
                self.nodes[node].label = Some(composed(value.text).into());
            }
            Role::X | Role::Y => {
                about.plane[usize::from(role == Role::Y)] = number::coordinate(value.text);
            }
            Role::Longitude | Role::Latitude => {
                about.globe[usize::from(role == Role::Latitude)] = number::coordinate(value.text);
            }
            _ if role.is_shared() || role == Role::Demand => {
                let row = self.row_of(subject, value.place);
                self.node_rows.columns.push(name, || role, row, value);
            }
            _ => {}
        }
    }

    /// Reads a position like `1,2`, `(1, 2)` or NumPy's `[1. 2.]`.
    fn set_position(&mut self, subject: Subject, text: &str) {
        let mut parts = text.split(|c| ",[]()!'\"\n\t ".contains(c));
        for role in [Role::X, Role::Y] {
            let part = parts.find(|part| !matches!(*part, "" | "array" | "np.float64"));
            self.set_as(subject, role, "pos", Value::number(part.unwrap_or(""), Place::File));
        }
    }

    /// Gives `owner` an option with this name, probability and cost.
    pub(in crate::formats) fn offer(
        &mut self,
        owner: Subject,
        values: [Value; 3],
    ) -> Result<(), Fault> {
        let (rows, row) = match self.further_row(owner, values[0].place)? {
            Subject::Arc(row) => (&mut self.arc_rows, row),
            Subject::Node(row) | Subject::NodeRow(row) => (&mut self.node_rows, row),
        };
        for (role, value) in [Role::Option, Role::Probability, Role::Cost].into_iter().zip(values) {
            rows.offers.push(role.name(), || role, row, value);
        }
        Ok(())
    }

    /// Adds a row for another way to have `owner`.
    pub(super) fn further_row(&mut self, owner: Subject, place: Place) -> Result<Subject, Fault> {
        if let Subject::Arc(row) = owner {
            return self.add_link(self.links[row], row, place).map(Subject::Arc);
        }
        if self.node_rows.owners.len() >= self.nodes.len() + MAX_OPTION_ROWS {
            return Err(too_many_options(place));
        }
        let row = self.row_of(owner, place);
        Ok(Subject::NodeRow(self.node_rows.add(self.node_rows.owners[row], place)))
    }

    fn row_of(&mut self, subject: Subject, place: Place) -> usize {
        match subject {
            Subject::Node(node) => self.own_row(node, place),
            Subject::Arc(row) | Subject::NodeRow(row) => row,
        }
    }
}

/// Notes that the file has the heading `name`, and gives the role assigned to it last.
fn meet(
    name: &str,
    assignments: &mut [(Assignment, bool)],
    headings: &mut Vec<String>,
) -> Option<Role> {
    if headings.len() < 100 && !name.is_empty() && headings.iter().all(|known| known != name) {
        headings.push(name.chars().take(200).collect());
    }
    let mut role = None;
    for (assignment, met) in assignments.iter_mut().filter(|(each, _)| each.names(name)) {
        (role, *met) = (Some(assignment.role), true);
    }
    role
}
