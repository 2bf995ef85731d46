//! Frontier states where all arcs are two-way: which open nodes are joined.

use super::plan::End;
use super::state::Links;

/// A 1 in every byte.
const ONES: u128 = u128::MAX / 0xff;
/// In a label: the group holds the source or a sink that must be reached.
const MARK: u8 = 0x40;
const MARKS: u128 = ONES * MARK as u128;

/// One byte a slot: 0 if it is free, else the label of its node's group. A label is one more than
/// the group's first slot, plus [`MARK`], so equal partitions are equal integers.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
pub(super) struct Groups(u128);

impl Groups {
    fn label(self, slot: usize) -> u8 {
        (self.0 >> (8 * slot)) as u8
    }

    /// 0xff in each byte that holds `label`.
    fn members(self, label: u8) -> u128 {
        // No byte has its top bit set, so the sums cannot carry.
        let half = |bytes: u64| -> u128 {
            let ones = ONES as u64;
            let differs = (bytes ^ (ones * u64::from(label))) + ones * 0x7f;
            u128::from((!differs >> 7 & ones) * 0xff)
        };
        half(self.0 as u64) | half((self.0 >> 64) as u64) << 64
    }

    /// Makes one group of `members`, which is not empty.
    fn grouped(self, members: u128, mark: u8) -> Self {
        let label = (members.trailing_zeros() / 8 + 1) as u8 | mark;
        Self(self.0 & !members | u128::from_ne_bytes([label; 16]) & members)
    }
}

impl Links for Groups {
    const OWNED_BYTES: usize = 0;

    #[inline(always)]
    fn enter(&mut self, end: &End) {
        let label = (end.slot as u8 + 1) | if end.source || end.required { MARK } else { 0 };
        self.0 |= u128::from(label) << (8 * end.slot);
    }

    fn require(&mut self, slot: usize) {
        self.0 |= self.members(self.label(slot)) & MARKS;
    }

    #[inline(always)]
    fn link(&mut self, from: usize, to: usize, _: bool) {
        let (a, b) = (self.label(from), self.label(to));
        *self = self.grouped(self.members(a) | self.members(b), (a | b) & MARK);
    }

    #[inline(always)]
    fn is_served(&self) -> bool {
        let marks = self.0 & MARKS;
        marks == 0 || marks & !self.members(self.label(marks.trailing_zeros() as usize / 8)) == 0
    }

    #[inline(always)]
    fn leave(&mut self, ends: &[End; 2]) -> bool {
        for end in ends.iter().filter(|end| end.leaves) {
            let label = self.label(end.slot);
            self.0 &= !(0xff << (8 * end.slot));
            match self.members(label) {
                0 if label & MARK != 0 => return false,
                0 => {}
                rest => *self = self.grouped(rest, label & MARK),
            }
        }
        true
    }
}
