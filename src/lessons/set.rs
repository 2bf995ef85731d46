//! Small sets of arcs or nodes.

use std::ops::{BitAnd, BitOr, Sub};

/// A set of indices below [`Set::CAPACITY`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Set(u64);

impl Set {
    pub(super) const CAPACITY: usize = 64;
    pub(crate) const EMPTY: Self = Self(0);

    pub(crate) fn contains(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }

    pub(super) fn with(self, index: usize) -> Self {
        Self(self.0 | 1 << index)
    }

    pub(super) fn without(self, index: usize) -> Self {
        Self(self.0 & !(1 << index))
    }

    pub(crate) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn is_inside(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    /// The members whose binary digit in `digits` is 1: the lowest member has the lowest digit.
    pub(super) fn select(self, digits: u64) -> Self {
        let places = self.iter().enumerate();
        places.filter(|(place, _)| digits >> place & 1 == 1).map(|(_, member)| member).collect()
    }

    /// The members, ascending.
    pub(crate) fn iter(self) -> impl Iterator<Item = usize> {
        let mut left = self;
        std::iter::from_fn(move || {
            let lowest = (!left.is_empty()).then(|| left.0.trailing_zeros() as usize)?;
            left = left.without(lowest);
            Some(lowest)
        })
    }

    pub(crate) fn to_vec(self) -> Vec<usize> {
        let mut members = Vec::with_capacity(self.len());
        members.extend(self.iter());
        members
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        indices.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl BitOr for Set {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Set {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Set {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
