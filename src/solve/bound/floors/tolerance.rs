//! How much harm a candidate may do to the family that it joins. All of this only tunes speed.

/// Up to this share of the families wanted the tolerance holds, and at the second it is infinite.
const UNSTRAINED: f32 = 0.75;
pub(super) const MOST_FULLNESS: f32 = 1.5;
/// In between, it doubles this often for each whole of the families wanted.
const DOUBLINGS: f32 = 14.0;
/// From depth to depth it falls by this factor, and rises by the root of how far it was strained.
const EASING: f32 = 3.0;
const LEAST: f32 = 1e-6;
const MOST: f32 = 1e6;

/// It keeps the families of each depth near the number wanted, without counting them beforehand.
pub(super) struct Tolerance {
    wanted: usize,
    unstrained: f32,
    /// Whether any depth has strained it.
    pub(super) was_strained: bool,
}

impl Tolerance {
    pub(super) fn new(wanted: usize) -> Self {
        Self { wanted, unstrained: LEAST, was_strained: false }
    }

    pub(super) fn wanted(&self) -> usize {
        self.wanted
    }

    /// The most harm while there are this many families.
    pub(super) fn with(&self, families: usize) -> f32 {
        let is_full = families as f32 >= MOST_FULLNESS * self.wanted as f32;
        if is_full { f32::INFINITY } else { self.unstrained * self.strain(families) }
    }

    /// Goes on to the next depth, after one that ended with this many families.
    pub(super) fn adapt(&mut self, families: usize) {
        let strain = self.strain(families);
        self.was_strained |= strain > 1.0;
        self.unstrained = (self.unstrained * strain.sqrt() / EASING).clamp(LEAST, MOST);
    }

    fn strain(&self, families: usize) -> f32 {
        (DOUBLINGS * (families as f32 / self.wanted as f32 - UNSTRAINED).max(0.0)).exp2()
    }
}
