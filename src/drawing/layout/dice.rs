//! Pseudo-random choices that are the same on every run.

use crate::drawing::geometry::Point;

/// A linear congruential generator with Knuth's MMIX constants.
#[derive(Default)]
pub(super) struct Dice(u64);

impl Dice {
    /// A number from 0 up to 1.
    fn share(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A number from 0 up to `count`.
    pub(super) fn below(&mut self, count: usize) -> usize {
        (self.share() * count as f64) as usize
    }

    /// A step of up to `reach` along each axis.
    pub(super) fn step(&mut self, reach: f64) -> Point {
        Point::new(self.share() - 0.5, self.share() - 0.5) * (2.0 * reach)
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|i| items.swap(i, self.below(i + 1)));
    }
}
