//! Risks, whose members are listed with the risk or name it themselves.

use std::collections::HashMap;

use crate::formats::mend::listed;
use crate::formats::role::Role;
use crate::formats::{Fault, Place};
use crate::network::Risk;
use crate::network::text::quoted;

use super::column::Columns;
use super::decimal::probability;
use super::value::Value;

/// A risk as a file declares it.
pub(in crate::formats) struct DeclaredRisk {
    id: String,
    pub(super) place: Place,
    /// The chance that it strikes, as typed, with whether it is literal and where it stands.
    chance: (String, bool, Place),
    /// The ids of the arcs that it lists.
    pub(in crate::formats) arcs: Vec<(String, Place)>,
    /// The ids or labels of the nodes that it lists.
    pub(in crate::formats) nodes: Vec<(String, Place)>,
}

impl DeclaredRisk {
    pub(in crate::formats) fn new(id: &str, place: Place, chance: Value) -> Self {
        let chance = (chance.text.into(), chance.literal, chance.place);
        Self { id: id.into(), place, chance, arcs: Vec::new(), nodes: Vec::new() }
    }
}

/// The risks of a file, without their members.
pub(super) struct Risks<'a> {
    pub(super) declared: &'a [DeclaredRisk],
    index: HashMap<&'a str, usize>,
}

impl<'a> Risks<'a> {
    pub(super) fn new(declared: &'a [DeclaredRisk]) -> Result<Self, Fault> {
        let mut index = HashMap::new();
        for (number, DeclaredRisk { id, place, .. }) in declared.iter().enumerate() {
            if id.is_empty() {
                return Err(Fault::new(*place, "a risk's id is empty: give it one"));
            }
            if index.insert(id.as_str(), number).is_some() {
                let why = format!("the risk id {} is used twice: give each its own", quoted(id));
                return Err(Fault::new(*place, why));
            }
        }
        Ok(Self { declared, index })
    }

    /// The risks that a component names in `value`: one, a JSON list, or several between
    /// semicolons or commas.
    pub(super) fn named_in(&self, value: Value) -> Result<Vec<usize>, Fault> {
        let is_list = value.text.starts_with("[\"");
        if let Some(&risk) = self.index.get(value.text).filter(|_| !is_list) {
            return Ok(vec![risk]);
        }
        let mut found = Vec::new();
        let separators: &[char] = if value.text.contains(';') { &[';'] } else { &[',', '|'] };
        value.each_name(separators, |name| {
            if found.last().is_none_or(Result::is_ok) {
                found.push(self.index.get(name).copied().ok_or_else(|| {
                    let known = listed(self.declared.iter().map(|risk| &risk.id));
                    let why = format!("is not a risk: declare it, or use one of {known}");
                    Fault::new(value.place, format!("{} {why}", quoted(name)))
                }));
            }
        });
        found.into_iter().collect()
    }

    /// Says that a risk lists `name`, which is not `what` it should be.
    pub(super) fn unknown(
        &self,
        risk: usize,
        (name, place): &(String, Place),
        what: &str,
    ) -> Fault {
        let (risk, name) = (quoted(&self.declared[risk].id), quoted(name));
        let why = format!("risk {risk} lists {name}, which is not {what}: correct it or remove it");
        Fault::new(*place, why)
    }

    /// The risks with their chances, and no members yet.
    pub(super) fn read(&self) -> Result<Vec<Risk>, Fault> {
        let mut columns = Columns::default();
        for (row, DeclaredRisk { chance: (text, literal, place), .. }) in
            self.declared.iter().enumerate()
        {
            let value = Value { text, literal: *literal, place: *place };
            columns.push("failure_probability", || Role::Failure, row, value);
        }
        let chances =
            columns.numbers(&columns.chosen(Role::Failure)?, self.declared.len(), probability)?;
        let risk = |(risk, chance): (&DeclaredRisk, _)| match chance {
            Some(chance) => Ok(Risk::new(&risk.id, chance)),
            None => {
                let why = format!("risk {} has no failure probability: add it", quoted(&risk.id));
                Err(Fault::new(risk.place, why))
            }
        };
        self.declared.iter().zip(chances).map(risk).collect()
    }
}
