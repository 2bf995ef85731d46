//! The words and colours that all exported pictures share.

use crate::network::{Network, Sinks, figures};
use crate::solve::{Design, Front, Status};

/// Colours that stay distinct with the common kinds of colour blindness.
pub(super) const BUILT: &str = "#0b6bb0";
pub(super) const UNBUILT: &str = "#8d959e";
pub(super) const SOURCE: &str = "#bfe8d6";
pub(super) const SINK: &str = "#fcdca6";
pub(super) const NOTICE: &str = "#c2500a";

/// What a node is to the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Source,
    Sink,
    Junction,
}

/// Each node's kind.
pub(super) fn kinds(network: &Network) -> Vec<Kind> {
    let mut kinds = vec![Kind::Junction; network.nodes.len()];
    network.sink_nodes().into_iter().for_each(|node| kinds[node] = Kind::Sink);
    network.sources.iter().for_each(|&node| kinds[node] = Kind::Source);
    kinds
}

/// For each arc, whether `design` builds it.
pub(super) fn built(network: &Network, design: &Design) -> Vec<bool> {
    (0..network.arcs.len()).map(|arc| design.arcs.binary_search(&arc).is_ok()).collect()
}

pub(super) fn title(network: &Network) -> &str {
    network.name.as_deref().unwrap_or("Network")
}

pub(super) fn reliability(design: &Design) -> String {
    figures::reliability(design.reliability, design.unreliability)
}

/// A design's figures in one line.
pub(super) fn of_design(network: &Network, design: &Design) -> String {
    format!(
        "Reliability {} ({}) · cost {} · {} of {} arcs built{}",
        reliability(design),
        figures::failure_odds(design.unreliability),
        design.cost,
        design.arcs.len(),
        network.arcs.len(),
        if network.sinks == Sinks::All { " · every node is a sink" } else { "" },
    )
}

/// What a front holds, and how far it is proven, in one line.
pub(super) fn of_front(front: &Front) -> String {
    let count = front.points.len();
    let designs = format!("{count} design{}", if count == 1 { "" } else { "s" });
    match (front.status, front.proven_to) {
        (Status::Stopped, None) => format!("The best known for each budget: {designs}, unproven"),
        (Status::Stopped, Some(cost)) => {
            format!("The best known for each budget: {designs}, proven optimal up to {cost}")
        }
        _ if count == 0 => "No design works".into(),
        _ => format!("The best for each budget: {designs}, proven optimal"),
    }
}

/// Whether `design`, a point of `front`, is proven the best at its cost.
pub(super) fn is_proven(front: &Front, design: &Design) -> bool {
    front.status != Status::Stopped || front.proven_to >= Some(design.cost)
}
