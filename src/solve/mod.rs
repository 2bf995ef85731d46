//! The engines, behind one contract.

mod analysis;
mod bat;
mod bound;
mod contract;
mod control;
mod design;
mod error;
pub(crate) mod paths;
mod problem;
pub(crate) mod progress;
mod run;
mod solver;
mod stepwise;
mod target;
#[cfg(test)]
mod tests;
mod ties;

pub use analysis::{Analysis, Importance, SinkReliability, Wanted};
pub use contract::{Engine, Front, Goal, Options, Solution, Status};
pub use control::Control;
pub use design::{Design, Purchase};
pub use error::{Obstacle, SolveError};
pub use solver::Solver;
pub(crate) use solver::settle_ties;
pub(crate) use ties::{beats, reaches};

/// Where an engine's search ended.
struct Finding {
    best: Option<ties::Pick>,
    /// Whether `best` is the answer or, if it is `None`, that there is no answer.
    proven: bool,
    /// A limit on the reliability within the budget, for when nothing is proven.
    upper_bound: f64,
    detail: progress::Detail,
}
