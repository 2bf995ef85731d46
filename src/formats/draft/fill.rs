//! What the user supplies for a file that lacks it.

use std::str::FromStr;

use crate::network::{Cost, Objective, Probability, ValueError};

use crate::formats::{Hints, number};

/// Values for the arcs that have none, and terminals that replace the file's.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fill {
    /// How the file is to be read, so that this serves for a later version of it too.
    pub(crate) hints: Option<Hints>,
    pub(crate) probability: Option<Probability>,
    /// Failures per unit of length. It goes before `probability` on arcs that have a length.
    pub(crate) failure_rate: Option<Quantity>,
    /// The hours that a repair takes, which make a failure rate count failures a year.
    pub(crate) repair_time: Option<Quantity>,
    pub(crate) length: Option<Quantity>,
    pub(crate) cost: Option<CostFill>,
    /// Lets arcs do without a cost, for a caller that has no use for costs.
    pub(crate) costs_optional: bool,
    pub(crate) node_probability: Option<Probability>,
    /// Makes every arc exist; its cost buys an option that fails this share as often.
    pub(crate) upgrade: Option<Probability>,
    /// Replaces the file's.
    pub(crate) objective: Option<Objective>,
    /// Ids or unique labels.
    pub(crate) sources: Vec<String>,
    /// Ids or unique labels.
    pub(crate) sinks: Vec<String>,
    /// Makes every node a sink.
    pub(crate) all_terminal: bool,
}

impl Fill {
    /// Whether it can give an arc a probability.
    pub(super) fn has_chance(&self) -> bool {
        self.probability.is_some() || self.failure_rate.is_some()
    }
}

/// A rate, a time or a length: a finite number from 0 up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quantity(pub(crate) f64);

impl FromStr for Quantity {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let why = "is not a number from 0 up: write it without a unit, like 8 or 0.0001";
        let number = number::coordinate(text).filter(|&number| number >= 0.0);
        number.map(|number| Self(number.abs())).ok_or_else(|| ValueError::new(text, why))
    }
}

/// Where a missing cost comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum CostFill {
    /// The same for every arc.
    Fixed(Cost),
    /// The arc's length.
    Length,
    /// The arc's attribute or column with this name.
    Attribute(String),
}

impl CostFill {
    /// The length, or else the attribute with this name.
    pub(crate) fn named(name: &str) -> Self {
        if name.eq_ignore_ascii_case("length") {
            Self::Length
        } else {
            Self::Attribute(name.into())
        }
    }
}

impl FromStr for CostFill {
    type Err = ValueError;

    /// Reads a number, `length`, or an attribute's name.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = text.trim();
        if text.contains(char::is_alphabetic) && !number::is_literal(text) {
            Ok(Self::named(text))
        } else {
            super::decimal::arc_cost(text).map(Self::Fixed)
        }
    }
}
