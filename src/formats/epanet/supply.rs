//! The nodes that supply water, and how much the others draw.

use std::collections::HashMap;

use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{Builder, Fault, Place, Subject, Value, number};
use crate::network::text::quoted;

use super::entry::{Entry, Section};

#[derive(Default)]
pub(super) struct Supply<'a> {
    /// Every node, by its index.
    nodes: Vec<Node<'a>>,
    /// The sum and the number of each pattern's multipliers.
    patterns: HashMap<&'a str, (f64, usize)>,
    /// The pattern that `[OPTIONS]` gives the demands that name none.
    default_pattern: Option<&'a str>,
}

struct Node<'a> {
    id: &'a str,
    kind: Kind,
    /// One for each category.
    demands: Vec<Demand<'a>>,
    /// Whether `[DEMANDS]` lists it, which replaces its own demand.
    listed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Junction,
    Reservoir,
    Tank,
}

struct Demand<'a> {
    base: f64,
    pattern: Option<&'a str>,
    place: Place,
}

impl<'a> Demand<'a> {
    /// The demand in field `index` of `entry`, and the pattern after it.
    fn read(entry: &Entry<'a>, index: usize) -> Result<Self, Fault> {
        let pattern = entry.fields.get(index + 1).copied();
        Ok(Self { base: entry.number(index, "demand")?, pattern, place: entry.place })
    }
}

impl<'a> Supply<'a> {
    /// Reads the title, a node, a pattern or an option.
    pub(super) fn read(&mut self, entry: &Entry<'a>, builder: &mut Builder) -> Result<(), Fault> {
        let id = entry.fields[0];
        let mut add = |kind: Kind, demand: Option<Demand<'a>>| {
            self.nodes.push(Node { id, kind, demands: Vec::from_iter(demand), listed: false });
            builder.declare(id, entry.place).map(drop)
        };
        match entry.section {
            Section::Junctions => {
                let demand = (entry.fields.len() > 2).then(|| Demand::read(entry, 2));
                add(Kind::Junction, demand.transpose()?)?;
            }
            Section::Reservoirs => add(Kind::Reservoir, None)?,
            Section::Tanks => {
                // To EPANET, a tank with no levels or no diameter keeps its level, as a reservoir.
                let diameter = entry.fields.get(5).and_then(|field| number::coordinate(field));
                let is_tank = entry.fields.len() > 3 && diameter != Some(0.0);
                add(if is_tank { Kind::Tank } else { Kind::Reservoir }, None)?;
            }
            Section::Title if builder.name.is_none() => builder.name = Some(entry.line.into()),
            Section::Patterns => self.read_pattern(entry)?,
            Section::Options if has("PATTERN", id) => {
                self.default_pattern = entry.fields.get(1).copied();
            }
            Section::Other if has("[CONDUITS] [SUBCATCHMENTS]", id) => {
                let why = "this is a SWMM file, not an EPANET one: export its links as CSV";
                return Err(Fault::new(entry.place, why));
            }
            Section::Other => {
                builder.warn(entry.place, format!("the unknown section {} is skipped", quoted(id)))
            }
            _ => {}
        }
        Ok(())
    }

    /// A pattern may go on over several lines.
    fn read_pattern(&mut self, entry: &Entry<'a>) -> Result<(), Fault> {
        let id = entry.fields[0];
        let (sum, count) = self.patterns.entry(id).or_default();
        let rest = entry.line.split_once(id).map_or("", |(_, rest)| rest.trim_start_matches('"'));
        for field in rest.split_whitespace() {
            let why =
                || format!("the multiplier {} is not a number: write it like 1.2", quoted(field));
            *sum += number::coordinate(field).ok_or_else(|| Fault::new(entry.place, why()))?;
            *count += 1;
        }
        Ok(())
    }

    pub(super) fn read_demand(
        &mut self,
        entry: &Entry<'a>,
        builder: &Builder,
    ) -> Result<(), Fault> {
        if has("MULTIPLY", entry.fields[0]) {
            return Ok(());
        }
        let (demand, node) = (Demand::read(entry, 1)?, &mut self.nodes[entry.node(0, builder)?]);
        if !std::mem::replace(&mut node.listed, true) {
            node.demands.clear();
        }
        node.demands.extend((node.kind == Kind::Junction).then_some(demand));
        Ok(())
    }

    /// The base demand times the mean of its pattern.
    fn mean(&self, demand: &Demand, builder: &mut Builder) -> f64 {
        let name = demand.pattern.or(self.default_pattern).unwrap_or("1");
        match self.patterns.get(name).filter(|(_, count)| *count > 0) {
            Some(&(sum, count)) => demand.base * sum / count as f64,
            None => {
                if demand.pattern.is_some() {
                    let what = format!("there is no pattern {}: it counts as 1", quoted(name));
                    builder.warn(demand.place, what);
                }
                demand.base
            }
        }
    }

    /// Gives the nodes their demands, and names the terminals.
    pub(super) fn finish(&self, builder: &mut Builder) {
        let has_reservoir = self.nodes.iter().any(|node| node.kind == Kind::Reservoir);
        let (store, stores) = match has_reservoir {
            true => (Kind::Reservoir, "reservoirs"),
            false => (Kind::Tank, "tanks, as there is no reservoir"),
        };
        let (mut stored, mut inflows, mut sinks) = (0, 0, 0);
        for (index, node) in self.nodes.iter().enumerate() {
            let demand: f64 = node.demands.iter().map(|each| self.mean(each, builder)).sum();
            if node.kind == store || demand < 0.0 {
                *(if demand < 0.0 { &mut inflows } else { &mut stored }) += 1;
                builder.sources.add(node.id, Place::File);
            } else if node.demands.iter().any(|each| each.base > 0.0) {
                sinks += 1;
                builder.sinks.add(node.id, Place::File);
            }
            // Twelve digits hide the noise of the mean.
            let text = format!("{:.11e}", demand.max(0.0));
            let place = node.demands.first().map_or(Place::File, |each| each.place);
            builder.set_as(
                Subject::Node(index),
                Role::Demand,
                "demand",
                Value::number(&text, place),
            );
        }
        let stores = (stored > 0 || inflows == 0).then(|| format!("the {stores} ({stored})"));
        let inflows = (inflows > 0).then(|| format!("the junctions with an inflow ({inflows})"));
        let sources = Vec::from_iter(stores.into_iter().chain(inflows)).join(" and ");
        builder.sources.assumed = Some(format!("the sources are {sources}"));
        builder.sinks.assumed = Some(format!("the sinks are the junctions with demand ({sinks})"));
    }
}
