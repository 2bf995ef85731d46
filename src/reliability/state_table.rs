//! The distinct states of one depth, numbered in the order in which they appear.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::plan::Plan;
use super::state::{Links, State};

const EMPTY: u32 = u32::MAX;

/// An open-addressed index over a list of states. Unlike a hash map's, the list's order is the
/// same on every machine, and so are the sums taken along it.
pub(super) struct StateTable<L> {
    states: Vec<State<L>>,
    index: Vec<u32>,
}

impl<L: Links> StateTable<L> {
    /// The most bytes that a state takes here, counting its share of the index.
    pub(super) const BYTES: usize = size_of::<State<L>>() + L::OWNED_BYTES + size_of::<[u32; 8]>();

    /// The table before the first step.
    pub(super) fn root(plan: &Plan) -> Self {
        Self { states: vec![State::root(plan)], index: Vec::new() }
    }

    pub(super) fn states(&self) -> &[State<L>] {
        &self.states
    }

    /// Empties the table, for the successors of `parents` states.
    pub(super) fn reset(&mut self, parents: usize) {
        self.states.clear();
        self.index.clear();
        self.index.resize((3 * parents).next_power_of_two(), EMPTY);
    }

    /// The number of `state`, which is added if it is new.
    #[inline]
    pub(super) fn number(&mut self, state: State<L>) -> usize {
        let mask = self.index.len() - 1;
        let mut at =
            FxBuildHasher.hash_one(&state).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
                as usize;
        loop {
            match self.index[at & mask] {
                EMPTY => {
                    self.index[at & mask] = self.states.len() as u32;
                    self.states.push(state);
                    return self.states.len() - 1;
                }
                number if self.states[number as usize] == state => return number as usize,
                _ => at = at.wrapping_add(1),
            }
        }
    }
}
