//! Which engine runs.

use crate::network::Network;

use super::contract::Engine;
use super::error::Obstacle;
use super::{bat, stepwise};

/// [`Engine::Auto`] is stepwise up to this many arcs: the size of the paper's networks.
const SMALL: usize = 24;
/// Stepwise recurses through pinned arcs too, so it takes this many in all.
const MOST_STEPWISE_ARCS: usize = 10 * stepwise::MOST_ARCS;

/// The engine to run, unless the one asked for cannot take the network.
pub(super) fn engine_for(network: &Network, asked: Engine) -> Result<Engine, Obstacle> {
    let buildable = network.buildable().len();
    let (count, most, unpinned_only) = match (asked, network.extension()) {
        (Engine::Auto, None) if buildable <= SMALL => return Ok(Engine::Stepwise),
        (Engine::Auto | Engine::Bound, _) => return Ok(Engine::Bound),
        (Engine::Local, _) => return Ok(Engine::Local),
        (_, Some(extension)) => return Err(Obstacle::BeyondPaper(extension)),
        (Engine::Stepwise, None) if buildable > MOST_STEPWISE_ARCS => {
            (buildable, MOST_STEPWISE_ARCS, false)
        }
        (Engine::Stepwise, None) => (network.arcs_pinned(None).len(), stepwise::MOST_ARCS, true),
        (Engine::Bat, None) => (buildable, bat::MOST_ARCS, false),
    };
    if count > most {
        return Err(Obstacle::TooManyArcs { engine: asked, most, count, unpinned_only });
    }
    Ok(asked)
}
