//! What a network's pins leave open.

use crate::network::{Network, Pin};
use crate::reliability::{Up, Variable};

/// When `variable` is up, over all the designs that the pins allow.
pub(super) fn up_under_pins(network: &Network, variable: Variable) -> Up {
    match variable.component().map(|component| network.part(component)) {
        Some(part) if part.pin == Some(Pin::Out) => Up::Never,
        Some(part) if !part.can_be_down() => Up::Always,
        _ => Up::Sometimes,
    }
}
