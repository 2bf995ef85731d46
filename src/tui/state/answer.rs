//! The design to show for a goal, and how far it can be trusted.

use crate::network::Cost;
use crate::solve::{Design, Obstacle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tui) struct Answer<'a> {
    pub(in crate::tui) standing: Standing<'a>,
    pub(in crate::tui) design: Option<&'a Design>,
    /// What no design can beat: while a budget's answer is not proven, or a target is out of reach.
    pub(in crate::tui) upper_bound: Option<f64>,
    /// While a target's answer is not proven: what no design that reaches it can undercut.
    pub(in crate::tui) lower_bound_cost: Option<Cost>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tui) enum Standing<'a> {
    Optimal,
    Searching,
    /// Searching, and the design is for an earlier goal or earlier data.
    Outdated,
    /// The search ended without a proof.
    Stopped,
    /// With the least budget that works, if any does.
    Infeasible(Option<Cost>),
    Refused(&'a Obstacle),
    /// The network is still being drawn, and cannot be solved yet.
    Unfinished,
}

impl<'a> Answer<'a> {
    pub(super) fn new(standing: Standing<'a>, design: Option<&'a Design>) -> Self {
        Self { standing, design, upper_bound: None, lower_bound_cost: None }
    }

    pub(super) fn proven(design: Option<&'a Design>, cheapest: Option<Cost>) -> Self {
        Self::new(design.map_or(Standing::Infeasible(cheapest), |_| Standing::Optimal), design)
    }

    /// The design, unless it is out of date.
    pub(in crate::tui) fn current(self) -> Option<&'a Design> {
        self.design.filter(|_| self.standing != Standing::Outdated)
    }

    pub(in crate::tui) fn is_proven(self) -> bool {
        matches!(self.standing, Standing::Optimal | Standing::Infeasible(_))
    }
}
