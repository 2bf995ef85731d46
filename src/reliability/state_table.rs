//! The distinct states of one level, numbered in the order in which they appear.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::plan::State;

const EMPTY: u32 = u32::MAX;

/// An open-addressed index over a list of states. Unlike a hash map's, the list's order is the
/// same on every machine, and so are the sums taken along it.
pub(super) struct StateTable<S> {
    states: Vec<S>,
    index: Vec<u32>,
}

impl<S: State> StateTable<S> {
    /// The most bytes that a state takes here, counting its share of the index.
    pub(super) const BYTES: usize = S::BYTES + size_of::<[u32; 8]>();

    /// The table before the first arc.
    pub(super) fn root() -> Self {
        Self { states: vec![S::default()], index: Vec::new() }
    }

    pub(super) fn states(&self) -> &[S] {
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
    pub(super) fn number(&mut self, state: S) -> usize {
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
