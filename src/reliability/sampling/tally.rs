//! Means of samples, and their 99% intervals.

/// The normal quantile that leaves 0.5% on each side. It guards correctness.
const Z: f64 = 2.575_829_303_548_901;

/// A value with the ends of its interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Figure {
    pub(super) value: f64,
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Figure {
    pub(super) const ZERO: Self = Self { value: 0.0, low: 0.0, high: 0.0 };

    pub(super) fn times(self, factor: f64) -> Self {
        Self { value: self.value * factor, low: self.low * factor, high: self.high * factor }
    }

    /// The sum of two. Adding the ends is safe whatever the shape of either's error.
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            low: self.low + other.low,
            high: self.high + other.high,
        }
    }

    /// The same, where the truth is also known to be at most `bound`. The value is kept, so that
    /// it stays unbiased.
    pub(super) fn at_most(self, bound: f64) -> Self {
        Self { low: self.low.min(bound), high: self.high.min(bound).max(self.value), ..self }
    }

    /// The same, as a chance: none of it is above 1, and its top is not 0 for lack of digits.
    pub(super) fn as_chance(self) -> Self {
        Self {
            value: self.value.min(1.0),
            low: self.low.min(1.0),
            high: self.high.clamp(f64::MIN_POSITIVE, 1.0),
        }
    }

    pub(super) fn complement(self) -> Self {
        Self { value: 1.0 - self.value, low: 1.0 - self.high, high: 1.0 - self.low }
    }

    /// The distance from the value to the farther end.
    pub(super) fn error(self) -> f64 {
        (self.high - self.value).max(self.value - self.low)
    }
}

/// The sum of some values that are not negative, and of their squares. Zeros need not be added.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) sum: f64,
    pub(super) squares: f64,
}

impl Tally {
    pub(super) fn add(&mut self, value: f64) {
        self.merge(Self { sum: value, squares: value * value });
    }

    /// Adds a 1 for each lane that is set.
    pub(super) fn count(&mut self, lanes: u64) {
        let count = f64::from(lanes.count_ones());
        self.merge(Self { sum: count, squares: count });
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.sum += other.sum;
        self.squares += other.squares;
    }

    /// The mean of this many samples, each between 0 and `most`.
    ///
    /// The interval is Wilson's, widened to bounded values: it holds each mean that is within
    /// [`Z`] standard errors of the samples', where the variance includes what unseen samples at 0
    /// or at `most` would add if they made up the difference. So it allows for a rare large value
    /// that has not been drawn, and never has zero width.
    pub(super) fn mean(self, samples: u64, most: f64) -> Figure {
        self.mean_with_variance(samples, most, 0.0)
    }

    /// The same, where the variance of one sample is at least `least`.
    pub(super) fn mean_with_variance(self, samples: u64, most: f64, least: f64) -> Figure {
        if samples == 0 {
            return Figure { high: most, ..Figure::ZERO };
        }
        let count = samples as f64;
        let value = self.sum / count;
        let (variance, k) = ((self.squares / count - value * value).max(least), Z * Z / count);
        // The root of (1 + k) t² = k (variance + t room), where the samples may go `room` further.
        let reach = |room: f64| {
            let pull = k * room.max(0.0);
            (pull + (pull * pull + 4.0 * (1.0 + k) * k * variance).sqrt()) / (2.0 * (1.0 + k))
        };
        let high = (value + reach(most - value)).min(most).max(value);
        Figure { value, low: (value - reach(value)).max(0.0), high }
    }
}
