//! A guess at the best Lagrange multiplier: the front's slope, in ln R for each unit of price.
//! Any multiplier gives true bounds, so all of this only tunes speed.

use crate::solve::run::Stopped;

use super::incumbents::{Goal, Incumbents};

/// From the cheapest design to the dearest, the shortfall typically falls by e to this power.
const TYPICAL_DECAY: f64 = 10.0;
/// A measured decay is trusted within this factor of the typical one.
const MOST_DEVIATION: f64 = 10.0;
/// A multiplier slightly too high prunes better than one slightly too low.
const BIAS: f64 = 1.15;
/// The best multiplier is sought within this factor of the estimate, in this many steps.
const MOST_ERROR: f64 = 3.0;
const SECTIONS: usize = 11;
/// Across a window, the penalty on ln R is at most this. More would drown the designs at one end
/// of the window in the rounding of those at the other.
pub(super) const MOST_PENALTY_ACROSS_WINDOW: f64 = 2.0;

pub(super) fn estimate(incumbents: &Incumbents, goal: Goal) -> f64 {
    match goal {
        Goal::Window(low, high) => across(incumbents, low, high),
        Goal::Budget(_) | Goal::Target(_) => near(incumbents, incumbents.budget(goal)),
    }
}

/// The multiplier near `guess` with the highest `bound`, by golden section.
pub(super) fn best(
    guess: f64,
    mut bound: impl FnMut(f64) -> Result<f64, Stopped>,
) -> Result<f64, Stopped> {
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    // As powers of `MOST_ERROR`. `inner` is always the nearer to `near`.
    let (mut near, mut far) = (-1.0, 1.0);
    let mut inner = far + golden * (near - far);
    let mut highest = bound(guess * MOST_ERROR.powf(inner))?;
    for _ in 0..SECTIONS {
        let other = near + golden * (far - near);
        let value = bound(guess * MOST_ERROR.powf(other))?;
        if value > highest {
            (near, inner, highest) = (inner, other, value);
        } else {
            (near, far) = (other, near);
        }
    }
    Ok(guess * MOST_ERROR.powf(inner))
}

/// The slope at `budget`. The shortfall decays about exponentially from the cheapest design on, so
/// one design near the budget fixes the curve. Without one, a typical decay is assumed.
fn near(incumbents: &Incumbents, budget: u128) -> f64 {
    let cheapest = incumbents.problem.least_price();
    let typical = TYPICAL_DECAY / (incumbents.problem.total_price - cheapest).max(1) as f64;
    let beyond = (budget - cheapest) as f64;
    let (first, here) = (incumbents.shortfall(cheapest), incumbents.shortfall(budget));
    if here < first {
        let decay = (first / here).ln() / beyond;
        here * decay.clamp(typical / MOST_DEVIATION, typical * MOST_DEVIATION) * BIAS
    } else {
        typical * first * (-typical * beyond).exp()
    }
}

/// The slope from just below `low` to `high`.
fn across(incumbents: &Incumbents, low: u128, high: u128) -> f64 {
    let before = low.saturating_sub(1).max(incumbents.problem.least_price());
    let fall = incumbents.shortfall(before) - incumbents.shortfall(high);
    let slope = if low < high && fall > 0.0 {
        fall / (high - low + 1) as f64
    } else {
        near(incumbents, high)
    };
    slope.min(MOST_PENALTY_ACROSS_WINDOW / (high - low) as f64)
}
