//! Minimal paths, and the older problem in which the budget limits each path (the paper's 4.1).
//!
//! With several sinks, a minimal path is a set of arcs that connects them all and has no arc to
//! spare. Arcs pinned out belong to no path; arcs pinned in are like any other.

mod cuts;
mod search;
#[cfg(test)]
mod tests;
mod union;

use crate::network::{Cost, Network};

use super::{Design, SolveError};

pub(crate) use search::{PathSearch, Turn};

/// A minimal path, which works only if all its arcs do.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Path {
    pub(crate) design: Design,
    /// Whether it costs no more than the limit.
    pub(crate) feasible: bool,
}

/// The answer to the per-path problem.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PerPath {
    /// Every minimal path: by first arc, then shortest first, as in the paper's Table 4.
    pub(crate) paths: Vec<Path>,
    /// The arcs of the feasible paths, with the probability that at least one of those paths
    /// works. The subnetwork that they span can be more reliable: it may hold other paths too.
    pub(crate) union: Design,
}

/// Where to give up. Both counts grow exponentially with the network.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// The most paths to list.
    pub(crate) paths: usize,
    /// The most arcs to look at while listing them.
    pub(crate) work: usize,
}

/// Lists the minimal paths, keeps those that cost at most `limit`, and evaluates their union.
pub(crate) fn per_path(
    network: &Network,
    limit: Cost,
    effort: Effort,
) -> Result<PerPath, SolveError> {
    let paths: Vec<Path> = minimal_paths(network, effort)?
        .into_iter()
        .map(|arcs| in_series(network, arcs))
        .map(|design| Path { feasible: design.cost <= limit, design })
        .collect();
    let kept: Vec<&[usize]> =
        paths.iter().filter(|path| path.feasible).map(|path| &path.design.arcs[..]).collect();
    // An entry of the union's diagram takes about as long as looking at fifty arcs.
    let (reliability, unreliability) = union::any_works(network, &kept, effort.work / 50)
        .ok_or_else(|| {
            let count = kept.len();
            SolveError::Limit(format!("the union of {count} paths is too large to evaluate"))
        })?;
    let mut arcs = kept.concat();
    arcs.sort_unstable();
    arcs.dedup();
    let union = Design {
        cost: network.cost_of(&arcs),
        arcs,
        reliability,
        unreliability,
        ..Design::default()
    };
    Ok(PerPath { paths, union })
}

fn minimal_paths(network: &Network, effort: Effort) -> Result<Vec<Vec<usize>>, SolveError> {
    let mut search = PathSearch::new(network);
    let (mut paths, mut listed_arcs) = (Vec::new(), 0);
    loop {
        match search.turn(|_| true) {
            Turn::Done => break,
            Turn::Working => {}
            Turn::Found => {
                let mut arcs = search.arcs().to_vec();
                arcs.sort_unstable();
                listed_arcs += arcs.len();
                paths.push(arcs);
            }
        }
        if paths.len() > effort.paths {
            let most = effort.paths;
            return Err(SolveError::Limit(format!("there are more than {most} minimal paths")));
        }
        // Keeping an arc costs memory, so it weighs more than looking at one.
        if search.work() + 20 * listed_arcs > effort.work {
            return Err(SolveError::Limit("the minimal paths are too many or too long".into()));
        }
    }
    paths.sort_by(|a, b| (a.first(), a.len(), a).cmp(&(b.first(), b.len(), b)));
    Ok(paths)
}

fn in_series(network: &Network, arcs: Vec<usize>) -> Design {
    let (mut reliability, mut unreliability) = (1.0, 0.0);
    for probability in arcs.iter().map(|&arc| network.arcs[arc].probability) {
        unreliability += reliability * probability.complement();
        reliability *= probability.value();
    }
    Design { cost: network.cost_of(&arcs), arcs, reliability, unreliability, ..Design::default() }
}
