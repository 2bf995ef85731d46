//! The engines, behind one contract.

mod contract;
mod control;
pub(crate) mod progress;

pub use contract::{Design, Engine, Front, Goal, Options, Solution, SolveError, Status};
pub use control::Control;

use crate::network::{Cost, Network};

/// Runs the engines. Keep one across edits: it reuses the diagram while the topology stays the
/// same, and starts from the designs that it found before.
#[derive(Default)]
#[non_exhaustive]
pub struct Solver {}

impl Solver {
    /// A solver that has seen nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The best design for a budget, or the cheapest that reaches a target.
    pub fn solve(
        &mut self,
        _: &Network,
        _: Goal,
        _: &Options,
        _: &Control,
    ) -> Result<Solution, SolveError> {
        Err(SolveError::Stopped)
    }

    /// Every design that beats all cheaper ones.
    pub fn front(&mut self, _: &Network, _: &Options, _: &Control) -> Result<Front, SolveError> {
        Err(SolveError::Stopped)
    }

    /// The cost and exact reliability of building the arcs with these indices, whatever their pins.
    pub fn evaluate(
        &mut self,
        _: &Network,
        _: &[usize],
        _: &Options,
        _: &Control,
    ) -> Result<Design, SolveError> {
        Err(SolveError::Stopped)
    }

    /// Each arc's importance to the design with these arcs. For a built arc it is Birnbaum's: the
    /// reliability with the arc working less that with it failed. For an unbuilt arc it is the
    /// reliability that building it would add.
    pub fn importance(
        &mut self,
        _: &Network,
        _: &[usize],
        _: &Options,
        _: &Control,
    ) -> Result<Vec<f64>, SolveError> {
        Err(SolveError::Stopped)
    }
}

/// Whether unreliability `a` is lower than `b` by more than the tie tolerance, a relative 1e-12.
pub(crate) fn beats(a: f64, b: f64) -> bool {
    a < b * (1.0 - 1e-12)
}

/// Whether a design with this unreliability is at least as reliable as `target`, ties included.
pub(crate) fn reaches(unreliability: f64, target: crate::network::Probability) -> bool {
    !beats(target.complement(), unreliability)
}

/// The tie phase: given a most reliable design for `budget`, the one that every engine returns.
pub(crate) fn settle_ties(
    _: &Network,
    _budget: Cost,
    _best: &Design,
) -> Result<Design, SolveError> {
    Err(SolveError::Stopped)
}
