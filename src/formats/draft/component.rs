//! What arcs and nodes have alike: a plain way, options, a pin and risks, all read from rows.

use std::collections::{HashMap, HashSet};

use crate::formats::role::Role;
use crate::formats::unit::Unit;
use crate::formats::{Fault, Place};
use crate::network::text::quoted;
use crate::network::{Cost, Pin, Probability};

use super::column::{Column, Columns};
use super::decimal::{arc_cost, has_noise, measure, probability, survival};
use super::notes::Notes;
use super::risks::Risks;
use super::value::Value;

/// The values of the arcs, or of the nodes. A component has a row for each way that it can be.
#[derive(Clone, Debug, Default)]
pub(super) struct Rows {
    pub(super) columns: Columns,
    /// The values of the options that come in a list of their own, whatever the columns are called.
    pub(super) offers: Columns,
    /// For each row, its node, or the first row of its arc.
    pub(super) owners: Vec<usize>,
    pub(super) places: Vec<Place>,
}

/// One way to have a component, with the values that the file states outright.
#[derive(Clone, Debug)]
pub(super) struct Way {
    /// The option's name; empty for the plain way.
    pub(super) name: String,
    pub(super) row: usize,
    pub(super) place: Place,
    pub(super) probability: Option<Probability>,
    pub(super) cost: Option<Cost>,
}

#[derive(Clone, Debug)]
pub(super) struct Component {
    pub(super) plain: Way,
    pub(super) options: Vec<Way>,
    pub(super) pin: Option<Pin>,
    pub(super) existing: Option<bool>,
    pub(super) in_service: bool,
    /// The indices of its risks, in rising order.
    pub(super) risks: Vec<usize>,
}

impl Component {
    pub(super) fn add_risk(&mut self, risk: usize) {
        if let Err(at) = self.risks.binary_search(&risk) {
            self.risks.insert(at, risk);
        }
    }
}

impl Rows {
    pub(super) fn add(&mut self, owner: usize, place: Place) -> usize {
        self.owners.push(owner);
        self.places.push(place);
        self.owners.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.owners.len()
    }

    /// Whether some component has several rows.
    pub(super) fn has_options(&self) -> bool {
        let mut seen = HashSet::new();
        !self.owners.iter().all(|owner| seen.insert(owner))
    }

    /// Each row's value with this role, as `read` makes it.
    pub(super) fn each<'a, T: Clone>(
        &'a self,
        role: Role,
        read: impl Fn(Value<'a>) -> Result<T, Fault>,
    ) -> Result<Vec<Option<T>>, Fault> {
        let mut values = vec![None; self.len()];
        for (row, value) in self.columns.values(role).chain(self.offers.values(role)) {
            values[row] = Some(read(value)?);
        }
        Ok(values)
    }

    /// Each owner and its component, in the order of their first rows. `title` names an owner.
    pub(super) fn components(
        &self,
        title: impl Fn(usize) -> String,
        risks: &Risks,
        notes: &mut Notes,
    ) -> Result<Vec<(usize, Component)>, Fault> {
        let (probabilities, costs) = (self.probabilities(notes)?, self.costs(notes)?);
        self.report_synonyms(notes)?;
        let names = self.each(Role::Option, |value| Ok(value.text))?;
        let pins = self.each(Role::Pin, |value| value.pin())?;
        let existing = self.each(Role::Existing, |value| value.exists())?;
        let in_service = self.each(Role::InService, |value| value.is_in_service())?;
        let (mut groups, mut index) = (Vec::<(usize, Vec<Way>)>::new(), HashMap::new());
        for (row, (&owner, &place)) in self.owners.iter().zip(&self.places).enumerate() {
            let group = *index.entry(owner).or_insert_with(|| {
                groups.push((owner, Vec::with_capacity(1)));
                groups.len() - 1
            });
            let (name, probability) = (names[row].unwrap_or("").into(), probabilities[row]);
            groups[group].1.push(Way { name, row, place, probability, cost: costs[row] });
        }
        let mut components = Vec::with_capacity(groups.len());
        for (owner, mut options) in groups {
            let title = || title(owner);
            let rank = |way: &Way| (!way.name.is_empty(), existing[way.row] != Some(true));
            let first = (0..options.len()).min_by_key(|&way| rank(&options[way])).unwrap_or(0);
            let mut plain = options.remove(first);
            options.shrink_to_fit();
            check_options(&options, title)?;
            if !plain.name.is_empty() {
                let (title, name) = (title(), quoted(&std::mem::take(&mut plain.name)));
                let what =
                    format!("{title} has no row without an option, so {name} is its plain way");
                notes.lose(plain.place, what);
            }
            let pin = pins[plain.row];
            if let Some(way) = options.iter().find(|w| pins[w.row].is_some() && pins[w.row] != pin)
            {
                let why = format!("an option cannot be pinned: put the pin on {} itself", title());
                return Err(Fault::new(way.place, why));
            }
            let (existing, in_service) =
                (existing[plain.row], in_service[plain.row] != Some(false));
            let risks = Vec::new();
            components
                .push((owner, Component { plain, options, pin, existing, in_service, risks }));
        }
        for (row, value) in self.columns.values(Role::Risk) {
            for risk in risks.named_in(value)? {
                components[index[&self.owners[row]]].1.add_risk(risk);
            }
        }
        Ok(components)
    }

    /// The columns that give the values with this role.
    fn stating(&self, role: Role) -> Result<Vec<&Column>, Fault> {
        Ok([self.columns.chosen(role)?, self.offers.chosen(role)?].concat())
    }

    fn probabilities(&self, notes: &mut Notes) -> Result<Vec<Option<Probability>>, Fault> {
        let (columns, rows) = (&self.columns, self.len());
        let mut chances = columns.numbers(&self.stating(Role::Probability)?, rows, probability)?;
        if chances.iter().all(Option::is_some) {
            return Ok(chances);
        }
        let failures = columns.chosen(Role::Failure)?;
        for (chance, other) in chances.iter_mut().zip(columns.numbers(&failures, rows, survival)?) {
            *chance = chance.or(other);
        }
        if let Some(column) = failures.first().filter(|_| !self.has_flow_or_failure()) {
            let (name, unit) = (quoted(&column.name), Unit::of(&column.name));
            notes.say(match (unit.hours.filter(|_| !unit.has_number), unit.per_hours) {
                (Some(_), None) => {
                    format!("{name} is read as the time lost in a year of 8,760 hours")
                }
                (Some(_), Some(_)) => format!("{name} is read as the share of time that is lost"),
                _ => format!("{name} is read as the chance of failing: probability is 1 minus it"),
            });
        }
        Ok(chances)
    }

    /// Whether every probability comes from a column Q, which may as well be a flow.
    pub(super) fn has_flow_or_failure(&self) -> bool {
        let is_bare = |column: &Column| {
            column.name == "Q" && !column.is_certain && column.values().count() == self.len()
        };
        self.columns.with_role(Role::Probability).next().is_none()
            && self.columns.with_role(Role::Failure).map(is_bare).eq([true])
    }

    fn costs(&self, notes: &mut Notes) -> Result<Vec<Option<Cost>>, Fault> {
        let cost = |plain: &str| {
            if !has_noise(plain) {
                return arc_cost(plain);
            }
            notes.lose(Place::File, "costs are rounded to 18 decimal places");
            measure(plain)
        };
        self.columns.numbers(&self.stating(Role::Cost)?, self.len(), cost)
    }

    fn report_synonyms(&self, notes: &mut Notes) -> Result<(), Fault> {
        for role in [Role::Probability, Role::Cost] {
            let Some(used) = self.columns.chosen(role)?.first().map(|c| &c.name) else {
                continue;
            };
            let unused = self.columns.with_role(role).find(|c| !c.name.eq_ignore_ascii_case(used));
            if let Some(unused) = unused.map(|column| quoted(&column.name)) {
                let (role, used) = (role.name(), quoted(used));
                notes.say(format!("the {role} is taken from {used}, not {unused}"));
            }
        }
        Ok(())
    }
}

fn check_options(options: &[Way], title: impl Fn() -> String) -> Result<(), Fault> {
    let mut names = HashSet::new();
    let Some(way) = options.iter().find(|way| way.name.is_empty() || !names.insert(&way.name))
    else {
        return Ok(());
    };
    let why = match way.name.as_str() {
        "" => "is listed twice: give each its own id, or name the option that this row is".into(),
        name => format!("has two options named {}: rename one", quoted(name)),
    };
    Err(Fault::new(way.place, format!("{} {why}", title())))
}
