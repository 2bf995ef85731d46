//! What a file lacks, and what would supply it.

use crate::formats::role::Role;
use crate::formats::{Fault, Mend, Place};
use crate::network::{Objective, Sinks};

use super::component::Rows;
use super::content::{Content, DraftArc};
use super::costs::Costs;
use super::fill::Fill;
use super::notes::{Notes, and_more};
use super::probabilities::Probabilities;

/// What neither a file nor a [`Fill`] supplies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Missing {
    /// How many arcs have no probability.
    pub(crate) probabilities: usize,
    /// How many arcs have no cost.
    pub(crate) costs: usize,
    pub(crate) sources: bool,
    pub(crate) sinks: bool,
    /// Whether something else has to be supplied, such as the meaning of an ambiguous file.
    pub(crate) other: bool,
}

impl Missing {
    /// Whether there is anything to ask for.
    pub(crate) fn any(self) -> bool {
        self != Self::default()
    }
}

/// Where the arcs' values come from, and which arcs the file gives none.
pub(super) struct Supply<'a> {
    pub(super) probabilities: Probabilities<'a>,
    pub(super) costs: Costs<'a>,
    no_probability: Vec<&'a DraftArc>,
    no_cost: Vec<&'a DraftArc>,
}

impl Content {
    /// What is still to be asked for, given `fill`.
    pub(in crate::formats) fn missing(&self, fill: &Fill) -> Missing {
        let notes = &mut Notes::default();
        let mut missing = Missing::default();
        if let Ok(supply) = self.supply(fill, notes) {
            missing.probabilities = if fill.has_chance() { 0 } else { supply.no_probability.len() };
            missing.costs = if fill.cost.is_some() { 0 } else { supply.no_cost.len() };
        }
        if let Ok((sources, sinks)) = self.terminals(fill, notes) {
            (missing.sources, missing.sinks) = (sources.is_none(), sinks.is_none());
        }
        missing
    }

    pub(super) fn supply<'a>(
        &'a self,
        fill: &'a Fill,
        notes: &mut Notes,
    ) -> Result<Supply<'a>, Fault> {
        let (probabilities, costs) =
            (Probabilities::new(self, fill, notes)?, Costs::new(self, fill, notes)?);
        let (mut no_probability, mut no_cost) = (Vec::new(), Vec::new());
        for arc in &self.arcs {
            if probabilities.own(arc, &arc.component.plain, notes).is_none() {
                no_probability.push(arc);
            }
            if costs.is_needed(arc) && costs.own(arc, &arc.component.plain, notes)?.is_none() {
                no_cost.push(arc);
            }
        }
        Ok(Supply { probabilities, costs, no_probability, no_cost })
    }

    /// Names the values that are missing, and what supplies them.
    pub(super) fn lacks(&self, fill: &Fill, supply: &Supply) -> impl Iterator<Item = Fault> {
        let lack = |arcs: &[&DraftArc], what: &str, mends: Vec<Mend>| match arcs.len() {
            count if count == self.arcs.len() => {
                Fault::mended(Place::File, format!("the arcs have no {what}"), mends)
            }
            count => {
                let (verb, more) = (if count == 1 { "has" } else { "have" }, and_more(count));
                let cause = format!("{}{more} {verb} no {what}", arcs[0].title());
                Fault::mended(arcs[0].place(), cause, mends)
            }
        };
        let has = |role: Role| self.arc_rows.columns.with_role(role).next().is_some();
        let probabilities =
            supply.no_probability.first().filter(|_| !fill.has_chance()).map(|arc| {
                let awaits_repair =
                    (has(Role::Mtbf) || has(Role::FailureRate)) && fill.repair_time.is_none();
                let mut mends = Vec::new();
                if supply.probabilities.awaits_length(arc) {
                    mends.push(Mend::Length);
                } else if awaits_repair {
                    mends.push(Mend::RepairTime);
                }
                mends.push(Mend::Probability);
                mends.extend(self.has_lengths().then_some(Mend::FailureRate));
                if supply.no_probability.len() == self.arcs.len()
                    && !self.numeric_attributes().is_empty()
                {
                    mends.push(Mend::Column(Role::Probability.name()));
                }
                lack(&supply.no_probability, "probability", mends)
            });
        let needs_costs = fill.cost.is_none() && !fill.costs_optional;
        let costs = supply.no_cost.first().filter(|_| needs_costs).map(|arc| {
            if supply.costs.awaits_length(arc) {
                let what = "length to go with the cost per length";
                lack(&supply.no_cost, what, vec![Mend::Length, Mend::FixedCost])
            } else {
                lack(&supply.no_cost, "cost", self.cost_mends())
            }
        });
        probabilities.into_iter().chain(costs)
    }

    /// Says where a value that was asked for went to only some arcs, or none.
    pub(super) fn note_fill(&self, fill: &Fill, supply: &Supply, notes: &mut Notes) {
        let all = self.arcs.len();
        let kinds = [
            ("probability", fill.has_chance(), supply.no_probability.len()),
            ("cost", fill.cost.is_some(), supply.no_cost.len()),
        ];
        for (kind, _, count) in kinds.into_iter().filter(|&(_, given, count)| given && count < all)
        {
            notes.say(match count {
                0 => format!("every arc has its own {kind}, so the one given is not used"),
                _ => {
                    format!("the {kind} given is used for the {count} of {all} arcs that have none")
                }
            });
        }
        let unpriced = supply.no_cost.first().filter(|_| fill.cost.is_none());
        if let Some(first) = unpriced.filter(|_| supply.no_cost.len() < all) {
            let (title, more) = (first.title(), and_more(supply.no_cost.len()));
            notes.warn(
                first.place(),
                format!("there is no cost for {title}{more}, so none is added up"),
            );
        }
        let counts_failures = |rows: &Rows| {
            [Role::Mtbf, Role::FailureRate].iter().any(|&r| rows.columns.with_role(r).count() > 0)
        };
        let has_failures = counts_failures(&self.arc_rows) || counts_failures(&self.node_rows);
        if fill.repair_time.is_some() && fill.failure_rate.is_none() && !has_failures {
            notes.say("there is no MTBF or failure rate, so the repair time given is not used");
        }
    }
}

pub(super) fn no_terminals(
    sources: &Option<Vec<usize>>,
    sinks: &Option<Sinks>,
    objective: Objective,
) -> Option<Fault> {
    let by_demand = "no source is named, and the share of demand that is reached depends on it";
    let fault = |cause: &str, mend: Mend| Fault::mended(Place::File, cause, [mend]);
    let no_sink = || fault("no sink is named", Mend::Sinks);
    Some(match (sources, sinks, objective) {
        (Some(_), Some(_), _) => return None,
        (Some(_), None, _) => no_sink(),
        (None, Some(_), Objective::Demand) => fault(by_demand, Mend::Sources),
        (None, None, Objective::Demand) => fault(by_demand, Mend::Sources).and(no_sink()),
        (None, Some(_), _) => fault("no source is named", Mend::Sources),
        (None, None, _) => fault("no source or sink is named", Mend::Terminals),
    })
}
