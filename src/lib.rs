//! With this budget, which links should be built to make a network most reliable?
//!
//! Each arc of a [`Network`] has a cost and works, independently, with a probability. A [`Solver`]
//! finds the set of arcs within a budget that is most likely to join the sources to the sinks.
//!
//! ```
//! use batnet::{Control, Goal, Options, Solver, Status};
//!
//! let network = batnet::example("bridge").expect("a built-in network");
//! let goal = Goal::Budget("26".parse()?);
//! let solution = Solver::new().solve(&network, goal, &Options::default(), &Control::default())?;
//! assert_eq!(solution.status, Status::Optimal);
//!
//! let design = solution.design.expect("26 buys a path");
//! let built: Vec<&str> = design.arcs.iter().map(|&arc| network.arcs[arc].id.as_str()).collect();
//! assert_eq!(built, ["a1", "a2", "a4", "a5"]);
//! assert_eq!(format!("{:.3} for {}", design.reliability, design.cost), "0.922 for 23");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`read`] opens a file of your own, and [`to_json`] writes one.

#![warn(missing_docs)]

mod cli;
mod drawing;
mod formats;
mod lessons;
mod network;
mod reliability;
mod sensitivity;
mod solve;
mod tui;

use std::path::Path;

#[cfg(fuzzing)]
pub use formats::fuzz::check as fuzz;
pub use formats::{Loaded, ReadError, ReadOptions, to_json};
pub use network::{
    Arc, Component, ComponentOption, Cost, Extension, Flaw, Interval, Network, Node, Objective,
    Pin, Probability, Risk, Selection, Sinks, ValueError, Way,
};
pub use solve::{
    Analysis, Control, Design, Engine, Front, Goal, Importance, Obstacle, Options, Progress,
    Purchase, SinkReliability, Solution, SolveError, Solver, Status, Wanted,
};

/// The built-in network with this name, one of those that `batnet examples` lists.
pub fn example(name: &str) -> Option<Network> {
    formats::examples::load(name)
}

/// Reads a network from a file in any format that the `batnet` command reads.
///
/// # Errors
///
/// If the file is broken, ambiguous or past a limit, or if it lacks a probability, a cost or
/// terminals; [`ReadOptions`] can supply those.
pub fn read(path: impl AsRef<Path>) -> Result<Loaded, ReadError> {
    ReadOptions::new().read(path)
}

/// Reads a network from the text of a network file.
///
/// ```
/// let text = r#"{"arcs": [{"from": 1, "to": 2, "probability": 0.9, "cost": 12.5}]}"#;
/// let network = batnet::from_json(text)?.network;
/// assert_eq!(network.total_cost().to_string(), "12.5");
/// assert_eq!(batnet::from_json(&batnet::to_json(&network))?.network, network);
/// # Ok::<(), batnet::ReadError>(())
/// ```
///
/// # Errors
///
/// As for [`read`].
pub fn from_json(text: &str) -> Result<Loaded, ReadError> {
    let draft = formats::read_bytes("the text", text.as_bytes(), Some(formats::Format::Json))?;
    draft.complete(&formats::Fill::default())
}

/// Runs the `batnet` command with this process's arguments and returns its exit status.
pub fn run() -> std::process::ExitCode {
    cli::run(tui::run)
}
