//! The ordered arcs, with the frontier slot that each end occupies.

use std::hash::Hash;

use crate::network::Network;

use super::graph::{Graph, SOURCE};
use super::{Allowance, Refusal, order};

/// The most nodes that can be open at once.
pub(crate) const SLOTS: usize = 16;

/// One end of an arc, at the step that takes the arc.
#[derive(Clone, Copy, Debug)]
pub(crate) struct End {
    pub(crate) slot: usize,
    /// Whether this is the node's first arc, and whether its last.
    pub(crate) enters: bool,
    pub(crate) leaves: bool,
    /// Whether the node is a source or a sink.
    pub(crate) terminal: bool,
    pub(super) source: bool,
}

/// One arc, in its place in the order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    /// Its index in the network.
    pub(crate) arc: usize,
    /// Its tail and its head.
    pub(crate) ends: [End; 2],
    pub(super) directed: bool,
    /// Whether every terminal has entered, with this step or before.
    pub(super) all_seen: bool,
    /// How many nodes are open after it.
    pub(super) open: u8,
}

/// Where a state goes.
pub(super) enum Next<S> {
    /// A sink can no longer be reached.
    Cut,
    /// Every sink is reached.
    Joined,
    Open(S),
}

/// What must be remembered of the arcs so far to tell, from the rest, whether a design works.
pub(super) trait State: Clone + Default + Eq + Hash {
    /// Its size in memory, with what it owns.
    const BYTES: usize;

    /// The next states with the arc down and up.
    fn advance(&self, step: &Step) -> [Next<Self>; 2];
}

/// The steps that decide whether a set of arcs works.
pub(super) struct Plan {
    /// Empty if the sinks are all sources.
    pub(super) steps: Vec<Step>,
}

impl Plan {
    /// The plan for these arcs, or `None` if they cannot reach every sink. `worth` is how many
    /// times each state will be visited.
    pub(super) fn new(
        network: &Network,
        arcs: &[usize],
        worth: f64,
        allowance: &Allowance,
    ) -> Result<Option<Self>, Refusal> {
        let Some(graph) = Graph::new(network, arcs) else { return Ok(None) };
        let mut remaining: Vec<usize> = graph.incident().iter().map(Vec::len).collect();
        let mut unseen = graph.terminal.iter().filter(|&&terminal| terminal).count();
        let mut slots: [Option<usize>; SLOTS] = [None; SLOTS];
        let mut plan = Self { steps: Vec::with_capacity(graph.edges.len()) };
        for edge in order::narrow(&graph, worth, allowance)? {
            let edge = graph.edges[edge];
            let mut end = |node: usize| -> Result<End, Refusal> {
                let held = slots.iter().position(|&slot| slot == Some(node));
                let slot =
                    held.or(slots.iter().position(Option::is_none)).ok_or(Refusal::TooWide)?;
                slots[slot] = Some(node);
                remaining[node] -= 1;
                let (enters, terminal) = (held.is_none(), graph.terminal[node]);
                unseen -= usize::from(enters && terminal);
                Ok(End {
                    slot,
                    enters,
                    leaves: remaining[node] == 0,
                    terminal,
                    source: node == SOURCE,
                })
            };
            let ends = [end(edge.from)?, end(edge.to)?];
            ends.iter().filter(|end| end.leaves).for_each(|end| slots[end.slot] = None);
            plan.steps.push(Step {
                arc: edge.arc,
                ends,
                directed: edge.directed,
                all_seen: unseen == 0,
                open: slots.iter().flatten().count() as u8,
            });
        }
        Ok(Some(plan))
    }

    /// The most nodes open at once.
    pub(super) fn open(&self) -> u8 {
        self.steps.iter().map(|step| step.open).max().unwrap_or(0)
    }

    pub(super) fn has_one_way_arcs(&self) -> bool {
        self.steps.iter().any(|step| step.directed)
    }
}
