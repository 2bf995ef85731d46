//! From a [`Draft`] and a [`Fill`] to a network.

use crate::formats::role::Role;
use crate::formats::{Fault, Place, ReadError};
use crate::network::text::quoted;
use crate::network::{Arc, Cost, Network, Probability, Sinks, ValueError};

use super::decimal::measure;
use super::{CostFill, Draft, DraftArc, FailureRate, Fill, Loaded, Missing};

/// The arcs' lengths, by row.
pub(super) struct Lengths<'a> {
    given: Vec<Option<f64>>,
    measured: &'a [Option<f64>],
}

impl Lengths<'_> {
    /// Given lengths may be in any unit, so they are never mixed with measured ones.
    fn are_measured(&self) -> bool {
        self.given.is_empty()
    }

    pub(super) fn of(&self, arc: &DraftArc) -> Option<f64> {
        if self.are_measured() { self.measured[arc.row] } else { self.given[arc.row] }
    }
}

impl Draft {
    /// The network, with `fill` supplying what the file lacks.
    pub(crate) fn complete(&self, fill: &Fill) -> Result<Loaded, ReadError> {
        let mut notes = Vec::new();
        let network = self.network(fill, &mut notes).map_err(|fault| self.origin.error(fault))?;
        let mut warnings = self.warnings.clone();
        notes.dedup();
        warnings.extend(notes.iter().map(|note| self.origin.say(Place::File, note)));
        Ok(Loaded { network, warnings, format: self.format, lossy: self.lossy })
    }

    fn network(&self, fill: &Fill, notes: &mut Vec<String>) -> Result<Network, Fault> {
        let missing = self.missing(fill);
        let (sources, sinks) = match self.terminals(fill, notes)? {
            (Some(sources), Some(sinks)) if !missing.any() => (sources, sinks),
            _ => return Err(self.lacks(missing)),
        };
        self.note_fill(fill, notes);
        let probabilities = self.probabilities(fill, notes)?;
        let costs = self.costs(fill, notes)?;
        let arc = |((arc, probability), cost): ((&DraftArc, Probability), Cost)| Arc {
            directed: arc.directed,
            pin: arc.pin,
            ..Arc::new(&arc.id, arc.from, arc.to, probability, cost)
        };
        let network = Network {
            name: self.name.clone(),
            budget: self.budget,
            nodes: self.nodes.clone(),
            arcs: self.arcs.iter().zip(probabilities).zip(costs).map(arc).collect(),
            sources,
            sinks,
            ..Network::default()
        };
        if fill.all_terminal && fill.sources.is_empty() && network.sources.len() > 1 {
            let count = network.sources.len();
            notes.push(format!("every node must be reached from any one of the {count} sources"));
        }
        if network.sinks != Sinks::All && network.connects([]) {
            notes.push("every sink is also a source, so no arc is needed".into());
        }
        notes.extend(stranded_sinks(&network));
        Ok(network)
    }

    /// Names everything that is missing, and the options that supply it.
    fn lacks(&self, missing: Missing) -> Fault {
        let mut place = Place::File;
        let mut which = |count: usize, lacks: fn(&DraftArc) -> bool| {
            let Some(first) =
                self.arcs.iter().find(|arc| lacks(arc)).filter(|_| count < self.arcs.len())
            else {
                return "the arcs have".into();
            };
            place = if place == Place::File { first.place } else { place };
            match count {
                1 => format!("arc {} has", quoted(&first.id)),
                _ => format!("arc {} and {} more have", quoted(&first.id), count - 1),
            }
        };
        let by_length = self.has_lengths();
        let mut parts = Vec::new();
        if missing.probabilities > 0 {
            let which = which(missing.probabilities, |arc| arc.probability.is_none());
            let rate = if by_length { " or --failure-rate PER_LENGTH" } else { "" };
            parts.push(format!("{which} no probability: give --probability P{rate}"));
        }
        if missing.costs > 0 {
            let which = which(missing.costs, |arc| arc.cost.is_none());
            parts.push(format!("{which} no cost: give {}", self.cost_options()));
        }
        parts.extend(match (missing.sources, missing.sinks) {
            (true, true) => Some("no source or sink is named: give --source NODE and --sink NODE, or --all-terminal"),
            (true, false) => Some("no source is named: give --source NODE"),
            (false, true) => Some("no sink is named: give --sink NODE or --all-terminal"),
            (false, false) => None,
        }.map(String::from));
        Fault::new(place, parts.join("; "))
    }

    fn cost_options(&self) -> String {
        let mut options = String::from("--cost NUMBER");
        if self.has_lengths() {
            options += " or --cost length";
        }
        for name in self.numeric_attributes().iter().take(5) {
            options += &format!(" or --cost {}", quoted(name));
        }
        options
    }

    /// Says where a value that was asked for went to only some arcs, or none.
    fn note_fill(&self, fill: &Fill, notes: &mut Vec<String>) {
        let (lacking, all) = (self.missing(&Fill::default()), self.arcs.len());
        let has_chance = fill.probability.is_some() || fill.failure_rate.is_some();
        let kinds = [
            ("probability", has_chance, lacking.probabilities),
            ("cost", fill.cost.is_some(), lacking.costs),
        ];
        for (kind, _, count) in kinds.into_iter().filter(|&(_, given, count)| given && count < all)
        {
            notes.push(match count {
                0 => format!("every arc has its own {kind}, so the one given is not used"),
                _ => {
                    format!("the {kind} given is used for the {count} of {all} arcs that have none")
                }
            });
        }
    }

    pub(super) fn lengths(&self) -> Result<Lengths<'_>, Fault> {
        let length = |plain: &str| {
            let length = plain.parse().ok().filter(|length| (0.0..f64::INFINITY).contains(length));
            length.ok_or_else(|| ValueError::new(plain, "is not a length: write zero or more"))
        };
        let columns = self.columns.chosen(Role::Length)?;
        let rows = if columns.is_empty() { 0 } else { self.distances.len() };
        Ok(Lengths {
            given: self.columns.numbers(&columns, rows, length)?,
            measured: &self.distances,
        })
    }

    /// The lengths, with a note if they are measured.
    fn noted_lengths(&self, notes: &mut Vec<String>) -> Result<Lengths<'_>, Fault> {
        let lengths = self.lengths()?;
        let note = "lengths are great-circle distances in km".into();
        if lengths.are_measured() && !notes.contains(&note) {
            notes.push(note);
        }
        Ok(lengths)
    }

    fn probabilities(
        &self,
        fill: &Fill,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Probability>, Fault> {
        let lacking = || self.arcs.iter().filter(|arc| arc.probability.is_none());
        let rate = fill.failure_rate.filter(|_| lacking().next().is_some());
        let lengths = rate.map(|_| self.noted_lengths(notes)).transpose()?;
        let by_rate = |arc: &DraftArc| {
            let (FailureRate(rate), length) = rate.zip(lengths.as_ref()?.of(arc))?;
            Probability::new((-rate * length).exp()).ok()
        };
        if rate.is_some() && fill.probability.is_some() {
            let count = lacking().filter(|arc| by_rate(arc).is_none()).count();
            notes.push(format!("the probability given is used for arcs without a length: {count}"));
        }
        let probability = |arc: &DraftArc| {
            let found = arc.probability.or_else(|| by_rate(arc)).or(fill.probability);
            found.ok_or_else(|| self.no_length(arc, "add --probability P for such arcs"))
        };
        self.arcs.iter().map(probability).collect()
    }

    fn costs(&self, fill: &Fill, notes: &mut Vec<String>) -> Result<Vec<Cost>, Fault> {
        let own: Option<Vec<Cost>> = self.arcs.iter().map(|arc| arc.cost).collect();
        let each = |supply: &dyn Fn(&DraftArc) -> Result<Cost, Fault>| {
            self.arcs.iter().map(|arc| arc.cost.map_or_else(|| supply(arc), Ok)).collect()
        };
        match (own, &fill.cost) {
            (Some(own), _) => Ok(own),
            (None, None) => Err(self.lacks(self.missing(fill))),
            (None, Some(CostFill::Fixed(cost))) => each(&|_| Ok(*cost)),
            (None, Some(CostFill::Length)) => {
                let lengths = self.noted_lengths(notes)?;
                each(&|arc| {
                    let length =
                        lengths.of(arc).ok_or_else(|| self.no_length(arc, "give --cost NUMBER"))?;
                    // A measured length is kept to the metre.
                    let plain = if lengths.are_measured() {
                        format!("{length:.3}")
                    } else {
                        length.to_string()
                    };
                    measure(&plain).map_err(|why| Fault::new(arc.place, format!("length: {why}")))
                })
            }
            (None, Some(CostFill::Attribute(name))) => {
                let Some(column) = self.columns.named(name) else {
                    let why =
                        format!("the arcs have no {}: give {}", quoted(name), self.cost_options());
                    return Err(Fault::new(Place::File, why));
                };
                let costs = self.columns.numbers(&[column], self.distances.len(), measure)?;
                each(&|arc| {
                    costs[arc.row].ok_or_else(|| {
                        let (id, name) = (quoted(&arc.id), quoted(name));
                        Fault::new(
                            arc.place,
                            format!("arc {id} has no {name}: add it, or give --cost NUMBER"),
                        )
                    })
                })
            }
        }
    }

    fn no_length(&self, arc: &DraftArc, mend: &str) -> Fault {
        let why = match self.columns.with_role(Role::Length).next() {
            Some(_) => "",
            None => ", nor a longitude and latitude at both ends",
        };
        Fault::new(arc.place, format!("arc {} has no length{why}: {mend}", quoted(&arc.id)))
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
