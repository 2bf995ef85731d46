//! The terminal interface.

mod learn;
mod theme;
mod widgets;

use crate::cli::{Failure, Launch};

/// Runs the interface until the user quits.
pub(crate) fn run(_: Launch) -> Result<(), Failure> {
    Ok(())
}
