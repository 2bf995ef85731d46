//! From a [`Content`] and a [`Fill`] to a network.

use crate::formats::role::Role;
use crate::formats::{Fault, Format, Mend, Origin, Place};
use crate::network::text::quoted;
use crate::network::{
    Arc, ComponentOption, Cost, Flaw, Network, Node, Objective, Probability, Risk, Sinks,
};

use super::component::{Component, Way};
use super::content::{Content, DraftArc};
use super::costs::Costs;
use super::decimal::{chance, denoised};
use super::fill::Fill;
use super::notes::{Notes, and_more};
use super::probabilities::{Outages, Probabilities};

/// The name of the option that [`Fill::upgrade`] adds.
const UPGRADED: &str = "upgraded";

/// A network that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The network, ready to solve.
    pub network: Network,
    /// What was dropped or assumed, one sentence each.
    pub warnings: Vec<String>,
    pub(crate) format: Format,
    /// Whether saving over the file would lose something: it is not batnet's JSON, or it holds
    /// unknown keys or loops.
    pub(crate) lossy: bool,
    /// Whether some cost is unknown and stands as 0, which [`Fill::costs_optional`] allows.
    #[allow(dead_code)]
    pub(crate) lacks_costs: bool,
}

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
struct Supply<'a> {
    probabilities: Probabilities<'a>,
    costs: Costs<'a>,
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

    /// The network, with `fill` supplying what the file lacks.
    pub(in crate::formats) fn complete(
        &self,
        fill: &Fill,
        origin: &Origin,
    ) -> Result<Loaded, Fault> {
        let mut notes = Notes::default();
        let mut lacks_costs = false;
        let network = self.network(fill, &mut lacks_costs, &mut notes)?;
        let warnings = self.notes.warnings.iter().chain(&notes.warnings);
        Ok(Loaded {
            network,
            warnings: warnings.map(|(place, text)| origin.say(*place, text)).collect(),
            format: self.format,
            lossy: self.notes.lossy || fill.upgrade.is_some(),
            lacks_costs,
        })
    }

    fn supply<'a>(&'a self, fill: &'a Fill, notes: &mut Notes) -> Result<Supply<'a>, Fault> {
        let (probabilities, costs) =
            (Probabilities::new(self, fill, notes)?, Costs::new(self, fill)?);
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

    fn network(
        &self,
        fill: &Fill,
        lacks_costs: &mut bool,
        notes: &mut Notes,
    ) -> Result<Network, Fault> {
        let objective = fill.objective.unwrap_or(self.objective);
        if let Some(fault) = &self.bad_demand {
            if objective == Objective::Demand {
                return Err(fault.clone());
            }
            notes.warn(fault.place, "the nodes' demands are not used, as not all are 0 or more");
        }
        let (sources, sinks) = self.terminals(fill, notes)?;
        let supply = self.supply(fill, notes)?;
        let lacks = self.lacks(fill, &supply).chain(no_terminals(&sources, &sinks, objective));
        lacks.reduce(Fault::and).map_or(Ok(()), Err)?;
        self.note_fill(fill, &supply, notes);
        // A cost that is unknown stands as 0, where the caller can do without.
        let mut priced = |cost: Option<Cost>| {
            *lacks_costs |= cost.is_none();
            cost.or(fill.costs_optional.then_some(Cost::ZERO))
        };
        let arcs = self.arcs.iter().map(|arc| supply.arc(arc, fill, &mut priced, notes));
        let mut network = Network {
            name: self.name.clone(),
            budget: self.budget,
            objective,
            arcs: arcs.collect::<Result<_, _>>()?,
            nodes: self.completed_nodes(fill, &mut priced, notes)?,
            risks: self.risks_with_members(notes),
            sources: sources.unwrap_or_default(),
            sinks: sinks.unwrap_or_default(),
        };
        if self.format == Format::Epanet && !fill.sinks.is_empty() {
            weigh_alike_without_demand(&mut network, notes);
        }
        network.validate().map_err(|flaw| match flaw {
            Flaw::TooManyOptions(..) => Fault::limit(Place::File, flaw),
            _ => Fault::new(Place::File, flaw),
        })?;
        if fill.all_terminal && fill.sources.is_empty() && network.sources.len() > 1 {
            let count = network.sources.len();
            notes.say(format!("every node must be reached from any one of the {count} sources"));
        }
        if network.sinks != Sinks::All && network.connects([]) {
            notes.say("every sink is also a source, so no arc is needed");
        }
        stranded_sinks(&network).into_iter().for_each(|note| notes.say(note));
        Ok(network)
    }

    /// Names the values that are missing, and what supplies them.
    fn lacks(&self, fill: &Fill, supply: &Supply) -> impl Iterator<Item = Fault> {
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
    fn note_fill(&self, fill: &Fill, supply: &Supply, notes: &mut Notes) {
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
        let counts_failures = |rows: &super::component::Rows| {
            [Role::Mtbf, Role::FailureRate].iter().any(|&r| rows.columns.with_role(r).count() > 0)
        };
        let has_failures = counts_failures(&self.arc_rows) || counts_failures(&self.node_rows);
        if fill.repair_time.is_some() && fill.failure_rate.is_none() && !has_failures {
            notes.say("there is no MTBF or failure rate, so the repair time given is not used");
        }
    }

    fn completed_nodes(
        &self,
        fill: &Fill,
        priced: &mut impl FnMut(Option<Cost>) -> Option<Cost>,
        notes: &mut Notes,
    ) -> Result<Vec<Node>, Fault> {
        let supplied = fill.node_probability.unwrap_or(Probability::ONE);
        let mut nodes = self.nodes.clone();
        nodes.iter_mut().for_each(|node| node.probability = supplied);
        let repairs = Fill { repair_time: fill.repair_time, ..Fill::default() };
        let outages = Outages::read(&self.node_rows, &repairs, notes)?;
        let mut own = |way: &Way| way.probability.or_else(|| outages.availability(way, notes));
        for part in &self.node_parts {
            let (node, Component { plain, existing, pin, .. }) =
                (&mut nodes[part.node], &part.component);
            let title = format!("node {}", quoted(&node.id));
            (node.probability, node.pin) = (own(plain).unwrap_or(supplied), *pin);
            node.cost = match existing {
                None => plain.cost,
                Some(true) => None,
                Some(false) => Some(priced(plain.cost).ok_or_else(|| {
                    Fault::new(
                        plain.place,
                        format!("{title} does not exist and has no cost: add it"),
                    )
                })?),
            };
            let options = part.component.options.iter();
            node.options = options
                .map(|way| option(&title, way, own(way), priced(way.cost)))
                .collect::<Result<_, _>>()?;
        }
        Ok(nodes)
    }

    fn risks_with_members(&self, notes: &mut Notes) -> Vec<Risk> {
        let mut risks = self.risks.clone();
        for (index, arc) in self.arcs.iter().enumerate() {
            arc.component.risks.iter().for_each(|&risk| risks[risk].arcs.push(index));
        }
        for part in &self.node_parts {
            part.component.risks.iter().for_each(|&risk| risks[risk].nodes.push(part.node));
        }
        risks.iter_mut().for_each(|risk| risk.nodes.sort_unstable());
        if let Some(risk) = risks.iter().find(|risk| risk.arcs.is_empty() && risk.nodes.is_empty())
        {
            notes.say(format!(
                "risk {} has no arc or node, so it changes nothing",
                quoted(&risk.id)
            ));
        }
        risks
    }
}

impl Supply<'_> {
    fn arc(
        &self,
        draft: &DraftArc,
        fill: &Fill,
        priced: &mut impl FnMut(Option<Cost>) -> Option<Cost>,
        notes: &mut Notes,
    ) -> Result<Arc, Fault> {
        let ([from, to], part) = (draft.ends, &draft.component);
        let probability = self.probabilities.plain(draft, notes)?;
        let cost = priced(self.costs.plain(draft, notes)?).unwrap_or_default();
        let mut arc = Arc::new(&draft.id, from, to, probability, cost);
        (arc.directed, arc.pin, arc.existing) =
            (draft.directed, part.pin, part.existing == Some(true));
        for way in &part.options {
            let probability = self.probabilities.own(draft, way, notes);
            let cost = priced(self.costs.option(draft, way, notes)?);
            arc.options.push(option(&draft.title(), way, probability, cost)?);
        }
        if let Some(factor) = fill.upgrade {
            let fails = denoised(factor.value() * probability.complement());
            let works = denoised(factor.complement() + factor.value() * probability.value());
            let upgraded = chance(works, fails).map_err(|why| Fault::new(draft.place(), why))?;
            arc.options.push(ComponentOption::new(UPGRADED, upgraded, cost));
            (arc.existing, arc.cost) = (true, Cost::ZERO);
        }
        Ok(arc)
    }
}

/// An option of the component with this `title`. What is supplied for arcs is not for options.
fn option(
    title: &str,
    way: &Way,
    probability: Option<Probability>,
    cost: Option<Cost>,
) -> Result<ComponentOption, Fault> {
    let lacks = |what: &str| {
        let why = format!("option {} of {title} has no {what}: add it", quoted(&way.name));
        Fault::new(way.place, why)
    };
    let probability = probability.ok_or_else(|| lacks("probability"))?;
    Ok(ComponentOption::new(&way.name, probability, cost.ok_or_else(|| lacks("cost"))?))
}

fn no_terminals(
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

/// Gives the sinks equal weights if none has a demand.
fn weigh_alike_without_demand(network: &mut Network, notes: &mut Notes) {
    let sinks = network.sink_nodes();
    if sinks.iter().all(|&sink| network.nodes[sink].demand == 0.0) {
        sinks.into_iter().for_each(|sink| network.nodes[sink].demand = 1.0);
        if network.objective == Objective::Demand {
            notes.say("none of the sinks has a demand, so they weigh the same");
        }
    }
}

/// A note on the sinks that no arc touches, such as a drawing's group boxes.
fn stranded_sinks(network: &Network) -> Option<String> {
    let mut touched = vec![false; network.nodes.len()];
    let ends = network.arcs.iter().flat_map(|arc| [arc.from, arc.to]);
    ends.chain(network.sources.iter().copied()).for_each(|node| touched[node] = true);
    let mut stranded = network.sink_nodes().into_iter().filter(|&sink| !touched[sink]);
    let first = quoted(&network.nodes[stranded.next()?].id);
    Some(match stranded.count() {
        0 => format!("no arc leads to the sink {first}"),
        more => format!("no arc leads to the sink {first}, nor to {more} more"),
    })
}
