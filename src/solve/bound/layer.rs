//! The prefixes that are alive at one depth.

use std::cmp::Ordering;

use crate::reliability::Step;

use super::floors::SHADE;
use super::lanes::{self, Block, LANES};

/// Decisions on the arcs before some depth.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prefix {
    /// In the problem's units.
    pub(super) spent: u128,
    /// The probability that the design has failed already.
    pub(super) cut: f64,
    /// The probability that it has not: the sum of its masses.
    pub(super) live: f64,
    /// Its masses times the line's floors.
    pub(super) tolled: f64,
    /// No completion within the budget fails less often.
    pub(super) bound: f64,
    /// The bound by the line alone, which always charges for what is spent. It ranks a beam.
    pub(super) score: f64,
    pub(super) degrees: Degrees,
}

impl Prefix {
    /// Its bound by the line alone, given the refund on what is left to spend.
    #[inline(always)]
    pub(super) fn by_line(&self, refund: f64) -> f64 {
        self.cut + self.tolled * (1.0 + refund) * (1.0 - 2.0 * SHADE) - self.live * refund
    }
}

/// For each frontier slot, whether its node has a built arc, and whether it may end there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Degrees {
    touched: u16,
    content: u16,
}

impl Degrees {
    /// Nothing is asked of the nodes that are open at the start.
    pub(super) const START: Self = Self { touched: 0, content: u16::MAX };

    /// The degrees after `step`, or `None` at a dead end: a node that is not a terminal closes
    /// with one built arc, a paid one. No path can pass through that node, so the same design
    /// without the arc is as reliable and cheaper.
    #[inline(always)]
    pub(super) fn after(mut self, step: &Step, built: bool, paid: bool) -> Option<Self> {
        for end in &step.ends {
            let node: u16 = 1 << end.slot;
            if end.enters {
                self.touched &= !node;
                self.content =
                    if end.terminal { self.content | node } else { self.content & !node };
            }
            if built {
                self.content |= if paid { self.touched & node } else { node };
                self.touched |= node;
            }
            if end.leaves && self.touched & !self.content & node != 0 {
                return None;
            }
        }
        Some(self)
    }
}

/// The prefixes that lead to the same state if all their arcs work. They put probability on much
/// the same states, so their vectors are dense over one list.
#[derive(Default)]
pub(super) struct Group {
    /// That state. All others that its prefixes can be in are worse.
    pub(super) top: u32,
    /// The states that the vectors range over; never `CUT`.
    pub(super) support: Vec<u32>,
    /// By rising price.
    pub(super) prefixes: Vec<Prefix>,
    /// For each prefix, the probability of each state of the support.
    pub(super) masses: Vec<Block>,
    /// For each prefix, a bit for each arc that it pays for, by position in the file.
    pub(super) paid: Vec<u64>,
}

impl Group {
    /// Blocks in a prefix's vector.
    pub(super) fn stride(&self) -> usize {
        self.support.len().div_ceil(LANES)
    }

    #[inline(always)]
    pub(super) fn masses_of(&self, index: usize) -> &[Block] {
        &self.masses[index * self.stride()..][..self.stride()]
    }

    /// Roughly what extending its prefixes takes, in blocks of a vector.
    pub(super) fn work(&self) -> usize {
        self.masses.len() + 4 * self.prefixes.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + 4 * self.support.capacity()
            + size_of::<Prefix>() * self.prefixes.capacity()
            + size_of::<Block>() * self.masses.capacity()
            + 8 * self.paid.capacity()
    }

    /// Keeps the prefixes for which `keep` holds.
    pub(super) fn retain(&mut self, mut keep: impl FnMut(&Prefix) -> bool) {
        let (stride, words) = (self.stride(), self.paid.len() / self.prefixes.len().max(1));
        let mut kept = 0;
        for index in 0..self.prefixes.len() {
            if keep(&self.prefixes[index]) {
                if kept < index {
                    self.prefixes[kept] = self.prefixes[index];
                    self.masses.copy_within(index * stride..(index + 1) * stride, kept * stride);
                    self.paid.copy_within(index * words..(index + 1) * words, kept * words);
                }
                kept += 1;
            }
        }
        self.prefixes.truncate(kept);
        self.masses.truncate(kept * stride);
        self.paid.truncate(kept * words);
    }

    /// Moves the dearer half of the prefixes into a group of their own.
    pub(super) fn split_off(&mut self) -> Self {
        let (half, words) = (self.prefixes.len() / 2, self.paid.len() / self.prefixes.len());
        let rest = Self {
            top: self.top,
            support: self.support.clone(),
            prefixes: self.prefixes.split_off(half),
            masses: self.masses.split_off(half * self.stride()),
            paid: self.paid.split_off(half * words),
        };
        self.shrink();
        rest
    }

    pub(super) fn shrink(&mut self) {
        self.prefixes.shrink_to_fit();
        self.masses.shrink_to_fit();
        self.paid.shrink_to_fit();
    }

    /// Writes each state's probability, summed over the prefixes, to `sums`.
    #[inline(always)]
    pub(super) fn column_sums(&self, sums: &mut Vec<Block>) {
        sums.clear();
        sums.resize(self.stride(), lanes::ZERO);
        for row in self.masses.chunks_exact(self.stride().max(1)) {
            sums.iter_mut().zip(row).for_each(|(sum, block)| lanes::add(sum, |lane| block[lane]));
        }
    }
}

/// The tie rule's order of preference (`ties::prefer`) on sets of arcs as bits.
pub(super) fn prefer(a: &[u64], b: &[u64]) -> Ordering {
    let count = |bits: &[u64]| -> u32 { bits.iter().map(|word| word.count_ones()).sum() };
    let earliest_first = |word: &u64| !word.reverse_bits();
    count(a)
        .cmp(&count(b))
        .then_with(|| a.iter().map(earliest_first).cmp(b.iter().map(earliest_first)))
}

/// How many prefixes each rule dropped.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) tried: u64,
    pub(super) over_budget: u64,
    pub(super) dead_ends: u64,
    pub(super) bounded: u64,
    pub(super) dominated: u64,
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.tried += other.tried;
        self.over_budget += other.over_budget;
        self.dead_ends += other.dead_ends;
        self.bounded += other.bounded;
        self.dominated += other.dominated;
    }
}
