//! `batnet explain`.

use super::output::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct ExplainArgs {}

pub(super) fn run(_: &ExplainArgs) -> Result<Outcome, Failure> {
    Err(Failure::input("not built yet"))
}
