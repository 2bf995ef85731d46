//! The search's random numbers.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

pub(super) struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// From 0 up to, but not including, 1.
    pub(super) fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub(super) fn chance(&mut self, probability: f64) -> bool {
        self.uniform() < probability
    }

    /// From `low` to `high`, with each order of magnitude equally likely.
    pub(super) fn scale(&mut self, low: f64, high: f64) -> f64 {
        low * (high / low).powf(self.uniform())
    }

    /// A factor from 1 to 1 + `noise`.
    pub(super) fn jitter(&mut self, noise: f64) -> f64 {
        1.0 + noise * self.uniform()
    }

    /// Keeps at most `count` of `items`, drawn and ordered at random.
    pub(super) fn draw<T>(&mut self, items: &mut Vec<T>, count: usize) {
        for at in 0..count.min(items.len()) {
            let other = at + (self.uniform() * (items.len() - at) as f64) as usize;
            items.swap(at, other);
        }
        items.truncate(count);
    }
}
