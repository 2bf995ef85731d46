//! Random states of all variables, 64 at a time.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::network::Probability;

use super::batch::{Batch, LANES};

/// Below this chance of failing, skipping to the next failure is quicker than drawing every lane.
/// It only tunes speed.
const SKIP_BELOW: f64 = 1.0 / 128.0;
/// The work of drawing every lane of one variable. It only tunes speed.
const WORK_PER_WORD: u64 = 6;

pub(super) type Random = Xoshiro256PlusPlus;

/// Random numbers that depend on every number of `path`, and on nothing else.
pub(super) fn random(path: &[u64]) -> Random {
    let mix = |seed: u64, &step: &u64| Random::seed_from_u64(seed ^ step).next_u64();
    Random::seed_from_u64(path.iter().fold(0, mix))
}

/// A number above 0 and up to 1.
pub(super) fn share(random: &mut Random) -> f64 {
    ((random.next_u64() >> 11) + 1) as f64 / (1u64 << 53) as f64
}

/// How to draw one variable.
#[derive(Clone, Copy)]
enum Die {
    AlwaysDown,
    /// Minus the logarithm of the chance that it is up.
    Rare {
        hazard: f64,
    },
    /// The binary digits of the chance that it is down.
    Common {
        digits: u64,
    },
}

pub(super) struct Dice {
    dice: Vec<Die>,
    work: u64,
}

impl Dice {
    /// Dice on which a variable is down with the `tilt`-th root of its true chance of that.
    pub(super) fn new(chances: &[Probability], tilt: f64) -> Self {
        let die = |chance: &Probability| match chance.complement().powf(tilt.recip()) {
            1.0 => Die::AlwaysDown,
            down if down < SKIP_BELOW => Die::Rare { hazard: -(-down).ln_1p() },
            down => Die::Common { digits: (down * 2f64.powi(64)) as u64 },
        };
        let dice: Vec<Die> = chances.iter().map(die).collect();
        let work = |die: &Die| if let Die::Common { .. } = die { WORK_PER_WORD } else { 1 };
        Self { work: dice.iter().map(work).sum(), dice }
    }

    /// Gives `batch` new states, independent of each other.
    pub(super) fn roll(&self, batch: &mut Batch, random: &mut Random) {
        // The hazard that rare variables may still sit out before one of them fails.
        let mut respite = -share(random).ln();
        for (down, die) in batch.down.iter_mut().zip(&self.dice) {
            *down = match *die {
                Die::AlwaysDown => !0,
                Die::Common { digits } => below(digits, random),
                Die::Rare { hazard } => {
                    let (mut word, mut left) = (0u64, LANES);
                    while respite < hazard * left as f64 {
                        left -= 1 + ((respite / hazard) as usize).min(left - 1);
                        word |= 1 << left;
                        respite = -share(random).ln();
                    }
                    respite -= hazard * left as f64;
                    word
                }
            };
        }
        batch.work += self.work;
    }
}

/// The lanes in which a random fraction is below the one with these digits. Each lane's digits
/// are drawn only until one differs.
fn below(mut digits: u64, random: &mut Random) -> u64 {
    let (mut less, mut equal) = (0u64, !0u64);
    while equal != 0 && digits != 0 {
        // Fewer digits than this seldom settle every lane, so it does not pay to ask sooner.
        for _ in 0..8 {
            let (digit, drawn) = ((digits as i64 >> 63) as u64, random.next_u64());
            less |= equal & digit & !drawn;
            equal &= !(digit ^ drawn);
            digits <<= 1;
        }
    }
    less
}
