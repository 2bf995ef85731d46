//! What the user supplies for a file that lacks it.

use std::str::FromStr;

use crate::network::{Cost, Probability, ValueError};

use crate::formats::number;

/// Values for the arcs that have none, and terminals that replace the file's.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fill {
    pub(crate) probability: Option<Probability>,
    /// Goes before `probability` on arcs that have a length.
    pub(crate) failure_rate: Option<FailureRate>,
    pub(crate) cost: Option<CostFill>,
    /// Ids or unique labels.
    pub(crate) sources: Vec<String>,
    /// Ids or unique labels.
    pub(crate) sinks: Vec<String>,
    /// Makes every node a sink.
    pub(crate) all_terminal: bool,
}

/// Failures per unit of length: an arc works with probability exp(−rate × length).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FailureRate(pub(super) f64);

impl FromStr for FailureRate {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let why = "is not a failure rate: write a number, zero or more, like 0.0001";
        let rate = number::coordinate(text).filter(|&rate| rate >= 0.0);
        rate.map(Self).ok_or_else(|| ValueError::new(text, why))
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

impl FromStr for CostFill {
    type Err = ValueError;

    /// Reads a number, `length`, or an attribute's name.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = text.trim();
        if text.eq_ignore_ascii_case("length") {
            Ok(Self::Length)
        } else if text.contains(char::is_alphabetic) && !number::is_literal(text) {
            Ok(Self::Attribute(text.into()))
        } else {
            super::decimal::arc_cost(text).map(Self::Fixed)
        }
    }
}
