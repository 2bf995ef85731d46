//! The arcs' lengths: given, measured on the map, or supplied.

use crate::formats::number::Typed;
use crate::formats::role::Role;
use crate::formats::unit::{self, Unit};
use crate::formats::{Fault, Mend};
use crate::network::text::quoted;

use super::column::Column;
use super::component::Way;
use super::content::{Content, DraftArc};
use super::fill::{Fill, Quantity};
use super::measured::Measured;
use super::notes::Notes;

pub(super) struct Lengths<'a> {
    content: &'a Content,
    /// By row; empty if no arc has one.
    given: Vec<Option<f64>>,
    /// For the arcs whose length is unknown.
    supplied: Option<f64>,
    /// The km in their unit, if that is known.
    km: Option<f64>,
}

impl Content {
    pub(super) fn lengths(&self, fill: &Fill) -> Result<Lengths<'_>, Fault> {
        let columns = &self.arc_rows.columns;
        let (given, km) = match columns.chosen(Role::Length)?.first() {
            Some(column) => {
                (columns.amounts(Role::Length, self.arc_rows.len(), "a length")?, km_in(column))
            }
            None => (Vec::new(), (self.measured != Measured::AlongPlane).then_some(1.0)),
        };
        let supplied = fill.length.map(|Quantity(length)| length);
        let is_on_map = self.distances.iter().any(Option::is_some);
        let km = km.filter(|_| is_on_map || !given.is_empty());
        Ok(Lengths { content: self, given, supplied, km })
    }

    /// Whether any arc has a length, given or measured on a map.
    pub(in crate::formats) fn has_lengths(&self) -> bool {
        self.lengths(&Fill::default()).is_ok_and(|lengths| {
            self.arcs.iter().any(|arc| lengths.own(arc, &arc.component.plain).is_some())
        })
    }
}

/// The km in the unit of a column of lengths, going by its cells or else by its heading.
fn km_in(column: &Column) -> Option<f64> {
    let in_cell =
        column.values().find_map(|(_, value)| unit::kilometres(Typed::new(value.text)?.unit));
    in_cell.or(Unit::of(&column.name).km)
}

impl Lengths<'_> {
    /// Given lengths may be in any unit, so they are never mixed with measured ones.
    pub(super) fn are_measured(&self) -> bool {
        self.given.is_empty()
    }

    fn own(&self, arc: &DraftArc, way: &Way) -> Option<f64> {
        let known = if self.are_measured() { &self.content.distances } else { &self.given };
        known[way.row].or(known[arc.row()])
    }

    /// The length of `arc` when it is had in this way. What that assumes goes to `notes`.
    pub(super) fn of(&self, arc: &DraftArc, way: &Way, notes: &mut Notes) -> Option<f64> {
        let Some(length) = self.own(arc, way) else {
            return self
                .supplied
                .inspect(|_| notes.say("the length given is used where there is none"));
        };
        if self.are_measured() {
            notes.say(match self.content.measured {
                Measured::BetweenEnds => "lengths are great-circle distances in km",
                Measured::AlongGlobe => "lengths are measured along the lines, in km",
                Measured::AlongPlane => "lengths are measured along the lines, in the map's unit",
            });
        }
        Some(length)
    }

    /// What a length is multiplied by to count the lengths that `column`'s values are for.
    pub(super) fn scale_for(&self, column: &Column, notes: &mut Notes) -> f64 {
        let unit = Unit::of(&column.name);
        let known = self.km.zip(unit.per_km).map(|(km, per_km)| km / per_km);
        known.unwrap_or_else(|| {
            let name = quoted(&column.name);
            if self.supplied.is_some() || self.content.has_lengths() {
                notes.say(format!("the lengths are taken to be in the unit that {name} counts by"));
            }
            unit.per_km_unit.zip(unit.per_km).map_or(1.0, |(km, per_km)| km / per_km)
        })
    }

    /// Says that `arc` has no length, which `other` would also mend.
    pub(super) fn lacking(&self, arc: &DraftArc, other: Mend) -> Fault {
        let why =
            if self.are_measured() { ", nor a longitude and latitude at both ends" } else { "" };
        let cause = format!("{} has no length{why}", arc.title());
        Fault::mended(arc.place(), cause, [Mend::Length, other])
    }
}
