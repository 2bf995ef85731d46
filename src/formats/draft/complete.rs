//! From a [`Content`] and a [`Fill`] to a network.

use crate::formats::{Fault, Format, Origin, Place};
use crate::network::text::quoted;
use crate::network::{
    Arc, ComponentOption, Cost, Flaw, Network, Node, Objective, Probability, Risk, Sinks,
};

use super::component::{Component, Way};
use super::content::{Content, DraftArc};
use super::decimal::{chance, denoised};
use super::fill::Fill;
use super::lacks::{Supply, no_terminals};
use super::notes::Notes;
use super::probabilities::Outages;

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
    pub(crate) lacks_costs: bool,
}

impl Content {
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
