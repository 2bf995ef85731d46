//! Frontier states where all arcs are two-way: which open nodes are joined.

use super::plan::{Next, State, Step};

/// A 1 in every byte.
const ONES: u128 = u128::MAX / 0xff;
/// In a label: the group holds a terminal.
const MARK: u8 = 0x40;
const MARKS: u128 = ONES * MARK as u128;

/// One byte a slot: 0 if it is free, else the label of its node's group. A label is one more than
/// the group's first slot, plus [`MARK`], so equal partitions are equal integers.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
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

    /// Frees the slots of the nodes that have no arcs left.
    fn retired(mut self, step: &Step) -> Next<Self> {
        for end in step.ends.iter().filter(|end| end.leaves) {
            let label = self.label(end.slot);
            self.0 &= !(0xff << (8 * end.slot));
            match self.members(label) {
                0 if label & MARK != 0 => return Next::Cut,
                0 => {}
                rest => self = self.grouped(rest, label & MARK),
            }
        }
        Next::Open(self)
    }
}

impl State for Groups {
    const BYTES: usize = size_of::<Self>();

    #[inline]
    fn advance(&self, step: &Step) -> [Next<Self>; 2] {
        let mut down = *self;
        for end in step.ends.iter().filter(|end| end.enters) {
            let label = (end.slot as u8 + 1) | if end.terminal { MARK } else { 0 };
            down.0 |= u128::from(label) << (8 * end.slot);
        }
        let [a, b] = step.ends.map(|end| down.label(end.slot));
        let merged = down.members(a) | down.members(b);
        let up = down.grouped(merged, (a | b) & MARK);
        let joined = step.all_seen && up.0 & MARKS & !merged == 0;
        [down.retired(step), if joined { Next::Joined } else { up.retired(step) }]
    }
}
