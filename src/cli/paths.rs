//! `batnet paths`.

use super::output::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct PathsArgs {}

pub(super) fn run(_: &PathsArgs) -> Result<Outcome, Failure> {
    Err(Failure::input("not built yet"))
}
