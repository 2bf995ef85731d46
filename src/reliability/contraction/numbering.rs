//! Distinct values, numbered in the order in which they appear.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::meter::Meter;
use crate::reliability::Refusal;

/// An open-addressed index over a list. Unlike a hash map's, the list's order is the same on every
/// machine, and so are the sums taken along it. It grows only in [`Self::reserve`], which can be
/// stopped and keeps the memory limit.
pub(super) struct Numbering<T> {
    pub(super) values: Vec<T>,
    /// It is a power of two long, and at most half full. An entry is 0, or one more than a value's
    /// number, with some of the value's hash in the upper bits that no number needs.
    index: Vec<u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { values: Vec::new(), index: Vec::new() }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    /// A larger index is freed and taken anew, which is quicker than clearing it.
    const MOST_CLEARED: usize = 1 << 20;

    /// A smaller index stays in the processor's cache. Both only tune speed.
    const MOST_CACHED: usize = 1 << 16;

    pub(super) fn clear(&mut self) {
        self.values.clear();
        self.index.clear();
        if self.index.capacity() > Self::MOST_CLEARED {
            self.index = Vec::new();
        }
    }

    pub(super) fn index_bytes(&self) -> usize {
        size_of_val(&self.index[..])
    }

    /// Makes room for `more` new values.
    #[inline]
    pub(super) fn reserve(&mut self, more: usize, meter: &mut Meter) -> Result<(), Refusal> {
        let needed = 2 * (self.values.len() + more);
        if needed > self.index.len() {
            self.grow(needed.next_power_of_two(), meter)
        } else {
            Ok(())
        }
    }

    fn grow(&mut self, length: usize, meter: &mut Meter) -> Result<(), Refusal> {
        meter.holds(length * size_of::<u32>() + size_of_val(&self.values[..]))?;
        meter.numbers(length)?;
        self.index.clear();
        if length > Self::MOST_CLEARED {
            drop(std::mem::take(&mut self.index));
            self.index = vec![0; length];
        }
        self.index.resize(length, 0);
        for (number, value) in self.values.iter().enumerate() {
            meter.spend(1)?;
            let (mut at, tag) = self.place(value);
            while self.index[at] != 0 {
                at = (at + 1) & (length - 1);
            }
            self.index[at] = tag | (number as u32 + 1);
        }
        Ok(())
    }

    /// Where the search for `value` starts, and the upper bits of its entry.
    #[inline(always)]
    fn place(&self, value: &T) -> (usize, u32) {
        let hash = FxBuildHasher.hash_one(value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (upper, mask) = ((hash >> 32) as u32, self.index.len() as u32 - 1);
        ((upper & mask) as usize, upper & !mask)
    }

    /// The number of `value`, which is added if it is new. There must be room for it.
    #[inline(always)]
    pub(super) fn number(&mut self, value: &T) -> u32 {
        let ((mut at, tag), mask) = (self.place(value), self.index.len() - 1);
        while self.index[at] != 0 {
            let held = (self.index[at] ^ tag) as usize;
            if held <= mask && self.values[held - 1] == *value {
                return held as u32 - 1;
            }
            at = (at + 1) & mask;
        }
        self.values.push(value.clone());
        self.index[at] = tag | self.values.len() as u32;
        self.values.len() as u32 - 1
    }

    /// Reads the entries that these values will need. Since no read waits for another, the
    /// processor fetches them from memory side by side.
    #[inline(always)]
    pub(super) fn prefetch(&self, values: &[T]) {
        if self.index.len() > Self::MOST_CACHED {
            let entries = values.iter().map(|value| self.index[self.place(value).0]);
            std::hint::black_box(entries.fold(0, |all, entry| all ^ entry));
        }
    }
}
