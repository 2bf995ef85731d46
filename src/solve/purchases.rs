//! A set of purchases, a bit each, and the order of preference among such sets.

use std::cmp::Ordering;

/// What a design pays for by choice. Whatever is pinned, free or there already comes with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Purchases(Box<[u64]>);

impl Purchases {
    pub(super) fn new(words: usize, numbers: impl IntoIterator<Item = usize>) -> Self {
        let mut bits: Box<[u64]> = vec![0; words].into();
        numbers.into_iter().for_each(|number| insert(&mut bits, number));
        Self(bits)
    }

    pub(super) fn from_bits(bits: &[u64]) -> Self {
        Self(bits.into())
    }

    pub(super) fn bits(&self) -> &[u64] {
        &self.0
    }

    pub(super) fn contains(&self, number: usize) -> bool {
        contains(&self.0, number)
    }
}

#[inline(always)]
pub(super) fn contains(bits: &[u64], number: usize) -> bool {
    bits[number / 64] >> (number % 64) & 1 == 1
}

#[inline(always)]
pub(super) fn insert(bits: &mut [u64], number: usize) {
    bits[number / 64] |= 1 << (number % 64);
}

/// The order of preference among equally cheap, equally reliable designs: fewer purchases, then
/// earlier ones. Adding the same purchases to both never changes it.
pub(super) fn prefer(a: &[u64], b: &[u64]) -> Ordering {
    let count = |bits: &[u64]| -> u32 { bits.iter().map(|word| word.count_ones()).sum() };
    let earliest_first = |word: &u64| !word.reverse_bits();
    count(a)
        .cmp(&count(b))
        .then_with(|| a.iter().map(earliest_first).cmp(b.iter().map(earliest_first)))
}
