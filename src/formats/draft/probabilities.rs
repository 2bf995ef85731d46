//! The probabilities that a file does not state outright: from times between failures, from
//! failure rates, or supplied.

use crate::formats::role::Role;
use crate::formats::unit::{Unit, YEAR};
use crate::formats::{Fault, Mend};
use crate::network::Probability;
use crate::network::text::quoted;

use super::column::Column;
use super::component::{Rows, Way};
use super::content::{Content, DraftArc};
use super::decimal::{chance, denoised};
use super::fill::{Fill, Quantity};
use super::lengths::Lengths;
use super::notes::Notes;
use super::numbers::split_time;
use super::value::Value;

/// What rows say of failures and repairs, in hours. It is empty without any repair time.
#[derive(Default)]
pub(super) struct Outages<'a> {
    mtbf: Vec<Option<f64>>,
    /// Failures an hour.
    rates: Vec<Option<f64>>,
    /// The column of rates, if they are for a unit of length.
    per_length: Option<&'a Column>,
    mttr: Vec<Option<f64>>,
}

impl<'a> Outages<'a> {
    pub(super) fn read(rows: &'a Rows, fill: &Fill, notes: &mut Notes) -> Result<Self, Fault> {
        let (columns, count) = (&rows.columns, rows.len());
        let first = |role: Role| columns.with_role(role).next();
        let of_failures = first(Role::Mtbf).or(first(Role::FailureRate));
        if first(Role::Mttr).is_none() && fill.repair_time.is_none() {
            if let Some(name) = of_failures.map(|column| quoted(&column.name)) {
                notes.say(format!("{name} is not used, as there is no repair time"));
            }
            return Ok(Self::default());
        }
        if of_failures.is_none() && fill.failure_rate.is_none() {
            return Ok(Self::default());
        }
        for column in [Role::Mtbf, Role::Mttr].into_iter().filter_map(first) {
            let is_bare = |(_, value): (usize, Value)| split_time(value.text).1.is_none();
            if Unit::of(&column.name).hours.is_none() && column.values().any(is_bare) {
                notes.say(format!("{} has no unit, and is read in hours", quoted(&column.name)));
            }
        }
        let rate = columns.chosen(Role::FailureRate)?.first().map(|&c| (c, Unit::of(&c.name)));
        if let Some((column, _)) = rate.filter(|(_, unit)| unit.per_hours.is_none()) {
            notes.say(format!("{} is read as failures a year", quoted(&column.name)));
        }
        let period = rate.and_then(|(_, unit)| unit.per_hours).unwrap_or(YEAR);
        let rates = columns.amounts(Role::FailureRate, count, "a rate")?;
        let mttr = columns.amounts(Role::Mttr, count, "a time")?;
        let supplied = fill.repair_time.map(|Quantity(hours)| hours);
        Ok(Self {
            mtbf: columns.amounts(Role::Mtbf, count, "a time")?,
            rates: rates.into_iter().map(|rate| Some(rate? / period)).collect(),
            per_length: rate.filter(|(_, unit)| unit.per_km.is_some()).map(|(column, _)| column),
            mttr: mttr.into_iter().map(|own| own.or(supplied)).collect(),
        })
    }

    fn repair_time(&self, way: &Way) -> Option<f64> {
        *self.mttr.get(way.row)?
    }

    /// The probability of a way whose failures do not depend on its length.
    pub(super) fn availability(&self, way: &Way, notes: &mut Notes) -> Option<Probability> {
        let mttr = self.repair_time(way)?;
        let by_rate = || self.rates[way.row].filter(|_| self.per_length.is_none()).map(f64::recip);
        availability(self.mtbf[way.row].or_else(by_rate)?, mttr, notes)
    }
}

/// The share of time that something works, with these mean hours between failures and to repair.
fn availability(mtbf: f64, mttr: f64, notes: &mut Notes) -> Option<Probability> {
    notes.say("the probability is the availability, MTBF / (MTBF + MTTR)");
    // As ratios, so that a component that never fails or is repaired at once comes out right.
    let odds = if mttr == 0.0 { 0.0 } else { mttr / mtbf };
    chance(denoised(1.0 / (1.0 + odds)), denoised(1.0 / (1.0 + odds.recip()))).ok()
}

/// Finds the arcs' probabilities.
pub(super) struct Probabilities<'a> {
    fill: &'a Fill,
    outages: Outages<'a>,
    /// Read only if they are needed.
    lengths: Option<Lengths<'a>>,
    /// What a length is multiplied by to go with the file's rates per length.
    scale: f64,
    /// Whether the file's own are passed over, as they come from a column that may be a flow.
    are_flows: bool,
}

impl<'a> Probabilities<'a> {
    pub(super) fn new(
        content: &'a Content,
        fill: &'a Fill,
        notes: &mut Notes,
    ) -> Result<Self, Fault> {
        let is_doubtful = content.arc_rows.has_flow_or_failure();
        let are_flows = is_doubtful && fill.has_chance();
        if are_flows {
            notes.say("\"Q\" is not used, as it may be a flow and a probability is given");
        } else if is_doubtful {
            let mend = "if it is a flow, give --probability P";
            notes.say(format!("\"Q\" is read as the chance of failing: {mend}"));
        }
        let parts = content.arcs.iter().map(|arc| &arc.component);
        let mut ways = parts.flat_map(|part| part.options.iter().chain([&part.plain]));
        if !are_flows && ways.all(|way| way.probability.is_some()) {
            return Ok(Self {
                fill,
                outages: Outages::default(),
                lengths: None,
                scale: 1.0,
                are_flows,
            });
        }
        let outages = Outages::read(&content.arc_rows, fill, notes)?;
        let by_length = fill.failure_rate.is_some() || outages.per_length.is_some();
        let lengths = by_length.then(|| content.lengths(fill)).transpose()?;
        let scaled = lengths.as_ref().zip(outages.per_length);
        let scale = scaled.map_or(1.0, |(lengths, column)| lengths.scale_for(column, notes));
        Ok(Self { fill, outages, lengths, scale, are_flows })
    }

    /// What the file's values give, at most with a supplied repair time and length.
    pub(super) fn own(&self, arc: &DraftArc, way: &Way, notes: &mut Notes) -> Option<Probability> {
        let stated = way.probability.filter(|_| !self.are_flows);
        stated.or_else(|| self.outages.availability(way, notes)).or_else(|| {
            let mttr = self.outages.per_length.and(self.outages.repair_time(way))?;
            let (rate, lengths) = self.outages.rates[way.row].zip(self.lengths.as_ref())?;
            let length = lengths.of(arc, way, notes)? * self.scale;
            availability((rate * length).recip(), mttr, notes)
        })
    }

    /// Whether only a length is missing for `arc` to have its own probability.
    pub(super) fn awaits_length(&self, arc: &DraftArc) -> bool {
        let Outages { rates, per_length, .. } = &self.outages;
        let has_repair_time = self.outages.repair_time(&arc.component.plain).is_some();
        per_length.is_some() && has_repair_time && rates[arc.row()].is_some()
    }

    /// The probability of the plain way of `arc`, which may be the supplied one.
    pub(super) fn plain(&self, arc: &DraftArc, notes: &mut Notes) -> Result<Probability, Fault> {
        let way = &arc.component.plain;
        let found = self.own(arc, way, notes).or_else(|| self.by_supplied_rate(arc, notes));
        let supplied = || {
            if self.fill.failure_rate.is_some() {
                notes.say("the probability given is used for arcs without a length");
            }
            self.fill.probability
        };
        found.or_else(supplied).ok_or_else(|| match &self.lengths {
            Some(lengths) => lengths.lacking(arc, Mend::Probability),
            None => {
                let cause = format!("{} has no probability", arc.title());
                Fault::mended(arc.place(), cause, [Mend::Probability])
            }
        })
    }

    fn by_supplied_rate(&self, arc: &DraftArc, notes: &mut Notes) -> Option<Probability> {
        let (Quantity(rate), way) = (self.fill.failure_rate?, &arc.component.plain);
        let failures = rate * self.lengths.as_ref()?.of(arc, way, notes)?;
        match self.outages.repair_time(way) {
            Some(mttr) => availability(YEAR / failures, mttr, notes),
            None => chance((-failures).exp(), -(-failures).exp_m1()).ok(),
        }
    }
}
