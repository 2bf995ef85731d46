//! `batnet convert`.

use super::output::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct ConvertArgs {}

pub(super) fn run(_: &ConvertArgs) -> Result<Outcome, Failure> {
    Err(Failure::input("not built yet"))
}
