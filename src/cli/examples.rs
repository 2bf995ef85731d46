//! `batnet examples`.

use super::output::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct ExamplesArgs {}

pub(super) fn run(_: &ExamplesArgs) -> Result<Outcome, Failure> {
    Err(Failure::input("not built yet"))
}
