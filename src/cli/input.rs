//! The arguments that name a network and supply what its file lacks.

use crate::network::Network;

use super::Failure;

#[derive(Clone, clap::Args)]
pub(super) struct InputArgs {}

/// A network as read, with where it came from.
pub(crate) struct Input {}

impl InputArgs {
    /// These arguments, naming the water example if they name no network.
    pub(super) fn or_default_example(&self) -> Self {
        self.clone()
    }

    /// Reads the network, which may still lack values.
    pub(super) fn read(&self) -> Result<Input, Failure> {
        Ok(Input {})
    }

    /// Reads and completes the network, and prints its warnings.
    pub(super) fn load(&self) -> Result<Network, Failure> {
        Err(Failure::input("not built yet"))
    }
}
