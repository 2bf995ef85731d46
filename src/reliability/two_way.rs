//! Which open nodes are joined, where all arcs are two-way.

use super::plan::End;
use super::state::Links;

/// A set of slots has four bits for each, of which the lowest is set. This is the set of all.
pub(super) const EVERY_SLOT: u64 = u64::MAX / 0xf;
/// The labels of nodes that are each a group of their own.
const APART: u64 = 0xfedc_ba98_7654_3210;
/// A mark: the group holds a sink that must be reached. In a diagram, the source has it too.
pub(super) const WAITING: u64 = 1;
/// A mark: the source reaches the group.
pub(super) const SUPPLIED: u64 = 2;

/// The set of just this slot.
pub(super) const fn only(slot: usize) -> u64 {
    1 << (4 * slot)
}

/// The slots of a set, ascending.
pub(super) fn each_slot(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let slot = (set != 0).then_some(set.trailing_zeros() as usize / 4);
        set &= set.wrapping_sub(1);
        slot
    })
}

/// A partition of the slots, in four bits a slot. A free slot is an unmarked group of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub(super) struct Groups {
    /// For each slot, the first slot of its group, so equal partitions are equal integers.
    pub(super) labels: u64,
    /// For each slot, the marks of its group. Its two upper bits are the owner's, and stay as set.
    pub(super) marks: u64,
}

impl Default for Groups {
    fn default() -> Self {
        Self { labels: APART, marks: 0 }
    }
}

impl Groups {
    /// The slots in the same group as `slot`.
    #[inline(always)]
    pub(super) fn members(self, slot: usize) -> u64 {
        let differs = self.labels ^ ((self.labels >> (4 * slot) & 0xf) * EVERY_SLOT);
        // Adding 7 to three bits sets the fourth unless they are all clear, and never carries.
        let low = 7 * EVERY_SLOT;
        !(((differs & low) + low) | differs) >> 3 & EVERY_SLOT
    }

    /// The slots that have `mark`.
    #[inline(always)]
    pub(super) fn marked(self, mark: u64) -> u64 {
        (self.marks / mark) & EVERY_SLOT
    }

    /// The slots that are not the first of their group.
    pub(super) fn followers(self) -> u64 {
        let differs = self.labels ^ APART;
        (differs | differs >> 1 | differs >> 2 | differs >> 3) & EVERY_SLOT
    }

    /// Makes one group of `members`, which are whole groups, with all their marks and `marks`.
    #[inline(always)]
    pub(super) fn unite(&mut self, members: u64, marks: u64) {
        let held = |mark: u64| u64::from(self.marks & (members * mark) != 0) * mark;
        self.marks |= members * (marks | held(WAITING) | held(SUPPLIED));
        self.relabel(members);
    }

    /// Frees `slot`. Says whether its group is left, or else was not waiting.
    #[inline(always)]
    pub(super) fn close(&mut self, slot: usize) -> bool {
        let rest = self.members(slot) ^ only(slot);
        let stranded = (rest == 0) & (self.marks & (only(slot) * WAITING) != 0);
        self.relabel(rest);
        self.separate(only(slot), WAITING | SUPPLIED);
        !stranded
    }

    /// Makes each of `slots` a group of its own, without these `marks`.
    #[inline(always)]
    pub(super) fn separate(&mut self, slots: u64, marks: u64) {
        self.labels ^= (self.labels ^ APART) & (slots * 0xf);
        self.marks &= !(slots * marks);
    }

    #[inline(always)]
    fn relabel(&mut self, members: u64) {
        let label = u64::from(members.trailing_zeros() / 4);
        self.labels = self.labels & !(members * 0xf) | (members * label);
    }
}

impl Links for Groups {
    const OWNED_BYTES: usize = 0;

    #[inline(always)]
    fn enter(&mut self, end: &End) {
        self.marks |= only(end.slot) * u64::from(end.source || end.required) * WAITING;
    }

    fn require(&mut self, slot: usize) {
        self.marks |= self.members(slot) * WAITING;
    }

    #[inline(always)]
    fn link(&mut self, from: usize, to: usize, _: bool) {
        self.unite(self.members(from) | self.members(to), 0);
    }

    #[inline(always)]
    fn is_served(&self) -> bool {
        let waiting = self.marked(WAITING);
        waiting == 0 || waiting == self.members(waiting.trailing_zeros() as usize / 4)
    }

    #[inline(always)]
    fn leave(&mut self, ends: &[End; 2]) -> bool {
        ends.iter().filter(|end| end.leaves).all(|end| self.close(end.slot))
    }
}
