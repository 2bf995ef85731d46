//! The engines, behind one contract.

mod bat;
mod bound;
mod contract;
mod control;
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

pub use contract::{Design, Engine, Front, Goal, Options, Solution, SolveError, Status};
pub use control::Control;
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
