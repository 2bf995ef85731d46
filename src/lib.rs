//! With this budget, which links should be built to make a network most reliable?

#![warn(missing_docs)]

mod cli;
mod drawing;
mod formats;
mod lessons;
mod network;
mod reliability;
mod solve;
mod tui;

pub use network::{Arc, Cost, Network, Node, Pin, Probability, Sinks, ValueError};
pub use solve::{
    Control, Design, Engine, Front, Goal, Options, Solution, SolveError, Solver, Status,
};

/// Runs the `batnet` command with this process's arguments and returns its exit status.
pub fn run() -> std::process::ExitCode {
    cli::run(tui::run)
}
