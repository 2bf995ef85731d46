//! From what a reader found to a [`Draft`]: ids, values and coordinates are checked here, the
//! same way for every format.

use std::collections::{HashMap, HashSet};

use crate::formats::decode::narrow;
use crate::formats::role::{ONE_WAY, Role, TWO_WAY, has};
use crate::formats::{Fault, Format, Origin, Place, ReadError};
use crate::network::text::quoted;
use crate::network::{Cost, Pin, Probability};

use super::builder::{About, Ends};
use super::decimal::{arc_cost, has_noise, measure, probability, survival};
use super::terminals::NodeIndex;
use super::{Builder, Draft, DraftArc, Value};

/// The Earth's mean radius in km.
const EARTH_RADIUS: f64 = 6371.0;
/// Up to this many of a file's terminals are each checked against every label.
const FEW_TERMINALS: usize = 100;

impl Builder {
    pub(in crate::formats) fn finish(
        mut self,
        origin: Origin,
        format: Format,
    ) -> Result<Draft, ReadError> {
        // What is found from here on is reported however many warnings came before.
        let earlier = std::mem::take(&mut self.warnings);
        let (point, comma) = self.columns.marks_shown();
        self.columns.points_in_doubt = comma || (self.columns.points_in_doubt && !point);
        let arcs = self.draft_arcs(format).map_err(|fault| origin.error(fault))?;
        let budget = self.read_budget().map_err(|fault| origin.error(fault))?;
        for (node, about) in self.nodes.iter_mut().zip(&self.about) {
            node.position =
                about.plane[0].zip(about.plane[1]).or(about.globe[0].zip(about.globe[1]));
        }
        let distance = |ends: &Ends| great_circle(&self.about[ends.from], &self.about[ends.to]);
        let wanted = || self.sources.names().chain(self.sinks.names());
        let index = NodeIndex::new(&self.nodes, wanted());
        if format.is_of_graph_tools() && wanted().count() <= FEW_TERMINALS {
            let note = wanted().filter_map(|name| index.two_senses(name)).min();
            self.warnings.extend(note.map(|note| (Place::File, note)));
        }
        Ok(Draft {
            format,
            budget,
            arcs,
            sources: self.sources.sources(&index),
            sinks: self.sinks.sinks(&index),
            assumed: [self.sources.assumed, self.sinks.assumed],
            distances: self.arcs.iter().map(distance).collect(),
            warnings: earlier
                .iter()
                .chain(&self.warnings)
                .map(|(place, text)| origin.say(*place, text))
                .collect(),
            lossy: self.lossy || format != Format::Json,
            name: self.name,
            nodes: self.nodes,
            columns: self.columns,
            origin,
        })
    }

    fn draft_arcs(&mut self, format: Format) -> Result<Vec<DraftArc>, Fault> {
        self.report_look_alikes();
        let ids = self.ids(format)?;
        let probabilities = self.probabilities()?;
        let costs = self.costs()?;
        self.report_synonyms()?;
        let mut arcs: Vec<DraftArc> = (self.arcs.iter().zip(ids).enumerate())
            .map(|(row, (&Ends { from, to, directed, place }, id))| {
                let (probability, cost) = (probabilities[row], costs[row]);
                DraftArc { id, from, to, probability, cost, directed, pin: None, row, place }
            })
            .collect();
        for (row, value) in self.columns.with_role(Role::Directed).flat_map(|c| c.values()) {
            arcs[row].directed = value.direction()?;
        }
        for (row, value) in self.columns.with_role(Role::Pin).flat_map(|c| c.values()) {
            arcs[row].pin = Some(pin(value)?);
        }
        if let Some((_, place)) = self.called_one_way.filter(|&(row, _)| !arcs[row].directed) {
            let what = "\"oneway\" is not read, so this arc is two-way: to have it read, rename it \
                \"directed\"";
            self.warn(place, what.into());
        }
        self.drop_loops(&mut arcs);
        let one_way = arcs.iter().filter(|arc| arc.directed).count();
        if one_way > 0 && format.is_of_graph_tools() {
            let all = arcs.len();
            self.warn(
                Place::File,
                format!("{one_way} of the {all} arcs are one-way, as the file says"),
            );
        }
        if arcs.is_empty() {
            let why = "the network has no arcs: it needs at least one, between two nodes";
            return Err(Fault::new(Place::File, why));
        }
        Ok(arcs)
    }

    /// The file's ids, and a1, a2, … by position where it has none.
    fn ids(&mut self, format: Format) -> Result<Vec<String>, Fault> {
        let mut given: Vec<Option<Value>> = vec![None; self.arcs.len()];
        let columns = self.columns.chosen(Role::Id).unwrap_or_default();
        for (row, value) in columns.iter().flat_map(|column| column.values()) {
            given[row] = Some(value);
        }
        let mut taken = HashSet::new();
        let repeat =
            given.iter().flatten().filter(|id| !taken.insert(id.text)).fold(None, |first, id| {
                first.or(Some((id.place, format!("the arc id {} is used twice", quoted(id.text)))))
            });
        let name = |(row, id): (usize, &Option<Value>)| match id {
            Some(id) if repeat.is_none() => id.text.into(),
            _ => {
                let mut id = format!("a{}", row + 1);
                while repeat.is_none() && taken.contains(id.as_str()) {
                    id.push('_');
                }
                id
            }
        };
        let ids = given.iter().enumerate().map(name).collect();
        match repeat {
            Some((place, what)) if !format.is_of_graph_tools() => {
                return Err(Fault::new(place, what + ": give each arc its own"));
            }
            Some((place, what)) => self.warn(place, what + ", so the arcs are named a1, a2, ..."),
            None => {}
        }
        Ok(ids)
    }

    fn probabilities(&mut self) -> Result<Vec<Option<Probability>>, Fault> {
        let (columns, rows) = (&self.columns, self.arcs.len());
        let mut chances =
            columns.numbers(&columns.chosen(Role::Probability)?, rows, probability)?;
        if chances.iter().all(Option::is_some) {
            return Ok(chances);
        }
        let failures = columns.chosen(Role::Failure)?;
        for (chance, other) in chances.iter_mut().zip(columns.numbers(&failures, rows, survival)?) {
            *chance = chance.or(other);
        }
        if let Some(name) = failures.first().map(|column| quoted(&column.name)) {
            let what =
                format!("{name} is read as the chance of failing: probability is 1 minus it");
            self.warn(Place::File, what);
        }
        Ok(chances)
    }

    fn costs(&mut self) -> Result<Vec<Option<Cost>>, Fault> {
        let mut rounded = false;
        let cost = |plain: &str| {
            let is_noisy = has_noise(plain);
            rounded |= is_noisy;
            if is_noisy { measure(plain) } else { arc_cost(plain) }
        };
        let costs =
            self.columns.numbers(&self.columns.chosen(Role::Cost)?, self.arcs.len(), cost)?;
        if rounded {
            self.lose(Place::File, "costs are rounded to 18 decimal places".into());
        }
        Ok(costs)
    }

    fn report_synonyms(&mut self) -> Result<(), Fault> {
        for role in [Role::Probability, Role::Cost] {
            let Some(used) = self.columns.chosen(role)?.first().map(|c| c.name.clone()) else {
                continue;
            };
            let unused = self.columns.with_role(role).find(|c| !c.name.eq_ignore_ascii_case(&used));
            if let Some(unused) = unused.map(|column| quoted(&column.name)) {
                let (role, used) = (role.name(), quoted(&used));
                self.warn(Place::File, format!("the {role} is taken from {used}, not {unused}"));
            }
        }
        Ok(())
    }

    /// A name typed two ways splits a node in two, unless the file declares both.
    fn report_look_alikes(&mut self) {
        let mut seen = HashMap::new();
        let pair = self.nodes.iter().zip(&self.about).find_map(|(node, about)| {
            let letters = node.id.chars().filter(|c| !c.is_whitespace()).map(narrow);
            let plain = letters.collect::<String>().to_lowercase();
            let (first, declared) =
                seen.insert(plain.trim_start_matches('0').to_owned(), (&node.id, about.declared))?;
            (!declared || !about.declared).then(|| (quoted(first), quoted(&node.id), about.place))
        });
        if let Some((a, b, place)) = pair {
            self.warn(
                place,
                format!("{a} and {b} are read as two nodes: if they are one, spell it one way"),
            );
        }
    }

    fn drop_loops(&mut self, arcs: &mut Vec<DraftArc>) {
        let loops: Vec<DraftArc> = arcs.extract_if(.., |arc| arc.from == arc.to).collect();
        if let Some(first) = loops.first() {
            let (arc, node) = (quoted(&first.id), quoted(&self.nodes[first.from].id));
            let more =
                if loops.len() > 1 { format!(" and {} more", loops.len() - 1) } else { "".into() };
            self.lose(first.place, format!("dropped the loop {arc} (from {node} to itself){more}"));
        }
    }

    fn read_budget(&mut self) -> Result<Option<Cost>, Fault> {
        self.budget.given_mark = self.columns.given_mark;
        self.budget.points_in_doubt = self.columns.points_in_doubt;
        Ok(self.budget.numbers(&self.budget.chosen(Role::Cost)?, 1, str::parse)?[0])
    }
}

impl Value<'_> {
    /// Whether this says that an arc is one-way.
    pub(in crate::formats) fn direction(self) -> Result<bool, Fault> {
        match self.text.trim().replace(' ', "-").as_str() {
            text if has("true yes y t x 1 1.0 wahr vrai", text) || has(ONE_WAY, text) => Ok(true),
            text if has("false no n f 0 0.0 falsch faux", text) || has(TWO_WAY, text) => Ok(false),
            _ => {
                let text = quoted(self.text.trim());
                let why = format!("directed: {text} is neither true nor false: write one");
                Err(Fault::new(self.place, why))
            }
        }
    }
}

fn pin(value: Value) -> Result<Pin, Fault> {
    match value.text {
        text if has("in", text) => Ok(Pin::In),
        text if has("out", text) => Ok(Pin::Out),
        text => {
            let mend = "write \"in\" (always built) or \"out\" (never built)";
            Err(Fault::new(value.place, format!("{} is not a pin: {mend}", quoted(text))))
        }
    }
}

/// The distance in km over the Earth's surface, by the haversine formula.
fn great_circle(from: &About, to: &About) -> Option<f64> {
    let radians = |about: &About| {
        let (east, north) = about.globe[0].zip(about.globe[1])?;
        (east.abs() <= 360.0 && north.abs() <= 90.0)
            .then(|| (east.to_radians(), north.to_radians()))
    };
    let (from, to) = (radians(from)?, radians(to)?);
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    let share = haversine(to.1 - from.1) + from.1.cos() * to.1.cos() * haversine(to.0 - from.0);
    Some(2.0 * EARTH_RADIUS * share.clamp(0.0, 1.0).sqrt().asin())
}
