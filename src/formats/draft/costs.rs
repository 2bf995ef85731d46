//! The costs that a file does not state outright: from a cost per length, or supplied.

use crate::formats::role::Role;
use crate::formats::{Fault, Mend, Place};
use crate::network::Cost;
use crate::network::text::quoted;

use super::column::Column;
use super::component::Way;
use super::content::{Content, DraftArc};
use super::decimal::measure;
use super::fill::{CostFill, Fill};
use super::lengths::Lengths;
use super::notes::Notes;

/// Finds the arcs' costs.
pub(super) struct Costs<'a> {
    fill: &'a Fill,
    /// The column of costs per length, and each row's.
    per_length: Option<(&'a Column, Vec<Option<f64>>)>,
    /// What a length is multiplied by to go with those.
    scale: f64,
    /// Each row's value in the column that is named as the cost.
    named: Vec<Option<Cost>>,
    /// Read only if they are needed.
    lengths: Option<Lengths<'a>>,
}

impl<'a> Costs<'a> {
    pub(super) fn new(
        content: &'a Content,
        fill: &'a Fill,
        notes: &mut Notes,
    ) -> Result<Self, Fault> {
        let mut costs =
            Self { fill, per_length: None, scale: 1.0, named: Vec::new(), lengths: None };
        let lacks = |arc: &DraftArc| {
            let part = &arc.component;
            (costs.is_needed(arc) && part.plain.cost.is_none())
                || part.options.iter().any(|way| way.cost.is_none())
        };
        if !content.arcs.iter().any(lacks) {
            return Ok(costs);
        }
        let (columns, rows) = (&content.arc_rows.columns, content.arc_rows.len());
        match &fill.cost {
            Some(CostFill::Attribute(name)) => {
                let unknown = || {
                    let cause = format!("the arcs have no {}", quoted(name));
                    Fault::mended(Place::File, cause, content.cost_mends())
                };
                let column = columns.named(name).ok_or_else(unknown)?;
                costs.named = columns.numbers(&[column], rows, measure)?;
            }
            Some(CostFill::Length) => {}
            _ => {
                if let Some(&column) = columns.chosen(Role::UnitCost)?.first() {
                    let prices = columns.amounts(Role::UnitCost, rows, "a cost")?;
                    costs.per_length = Some((column, prices));
                }
            }
        }
        if costs.per_length.is_some() || fill.cost == Some(CostFill::Length) {
            let lengths = content.lengths(fill)?;
            let column = costs.per_length.as_ref().map(|(column, _)| *column);
            costs.scale = column.map_or(1.0, |column| lengths.scale_for(column, notes));
            costs.lengths = Some(lengths);
        }
        Ok(costs)
    }

    /// Whether the plain way of `arc` has to be paid for, or its cost buys its upgrade.
    pub(super) fn is_needed(&self, arc: &DraftArc) -> bool {
        arc.component.existing != Some(true) || self.fill.upgrade.is_some()
    }

    /// What the file's values give, at most with a supplied length.
    pub(super) fn own(
        &self,
        arc: &DraftArc,
        way: &Way,
        notes: &mut Notes,
    ) -> Result<Option<Cost>, Fault> {
        let (None, Some((column, prices)), Some(lengths)) =
            (way.cost, &self.per_length, &self.lengths)
        else {
            return Ok(way.cost);
        };
        let Some(price) = prices[way.row] else { return Ok(None) };
        let name = quoted(&column.name);
        let Some(length) = lengths.of(arc, way, notes) else {
            notes.say(format!("{name} is a cost per length, and is not used without a length"));
            return Ok(None);
        };
        notes.say(format!("the cost is {name} times the length"));
        // Twelve digits are more than any length has, and hide the noise of the product.
        let plain = format!("{:.11e}", price * length * self.scale);
        measure(&plain).map(Some).map_err(|why| Fault::new(way.place, format!("cost: {why}")))
    }

    /// Whether only a length is missing for `arc` to have its own cost.
    pub(super) fn awaits_length(&self, arc: &DraftArc) -> bool {
        self.per_length.as_ref().is_some_and(|(_, prices)| prices[arc.row()].is_some())
    }

    /// The cost of an option: its own, or its value in the column that is named as the cost.
    pub(super) fn option(
        &self,
        arc: &DraftArc,
        way: &Way,
        notes: &mut Notes,
    ) -> Result<Option<Cost>, Fault> {
        Ok(self.own(arc, way, notes)?.or_else(|| *self.named.get(way.row)?))
    }

    /// The cost of the plain way of `arc`, which may be the supplied one.
    pub(super) fn plain(&self, arc: &DraftArc, notes: &mut Notes) -> Result<Option<Cost>, Fault> {
        let way = &arc.component.plain;
        if !self.is_needed(arc) {
            return Ok(Some(way.cost.unwrap_or_default()));
        }
        if let Some(own) = self.own(arc, way, notes)? {
            return Ok(Some(own));
        }
        match (&self.fill.cost, &self.lengths) {
            (Some(CostFill::Fixed(cost)), _) => Ok(Some(*cost)),
            (Some(CostFill::Length), Some(lengths)) => {
                let lacking = || lengths.lacking(arc, Mend::FixedCost);
                let length = lengths.of(arc, way, notes).ok_or_else(lacking)?;
                // A measured length is kept to the metre.
                let plain = if lengths.are_measured() {
                    format!("{length:.3}")
                } else {
                    length.to_string()
                };
                let fault = |why| Fault::new(arc.place(), format!("length: {why}"));
                measure(&plain).map(Some).map_err(fault)
            }
            (Some(CostFill::Attribute(name)), _) => {
                self.named[way.row].map(Some).ok_or_else(|| {
                    let cause = format!("{} has no {}", arc.title(), quoted(name));
                    Fault::mended(arc.place(), cause, [Mend::edit("add it"), Mend::FixedCost])
                })
            }
            _ => Ok(None),
        }
    }
}

impl Content {
    /// The ways to supply a cost.
    pub(super) fn cost_mends(&self) -> Vec<Mend> {
        let mut mends = vec![Mend::FixedCost];
        mends.extend(self.has_lengths().then_some(Mend::CostByLength));
        let names = self.numeric_attributes().into_iter().take(5);
        mends.extend(names.map(|name| Mend::CostFrom(name.into())));
        mends
    }
}
