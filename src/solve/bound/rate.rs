//! A guess at the front's slope, in ln R for each unit of price.

use super::search::Search;

/// From the cheapest design to the dearest, the shortfall typically falls by e to this power.
const TYPICAL_DECAY: f64 = 10.0;

/// How far ln R falls short of that of building everything, for the best design at this price.
pub(super) fn shortfall(search: &Search, price: u128) -> f64 {
    let log_reliability = |unreliability: f64| -> f64 { (-unreliability).ln_1p().max(-40.0) };
    (log_reliability(search.least_possible()) - log_reliability(search.least(price))).max(0.0)
}

/// The slope at `budget`. The shortfall decays about exponentially from the cheapest design on, so
/// one design near the budget fixes the curve. Without one, a typical decay is assumed.
pub(super) fn near(search: &Search, budget: u128) -> f64 {
    let cheapest = search.problem.least_price();
    let typical = TYPICAL_DECAY / (search.problem.total_price - cheapest).max(1) as f64;
    let beyond = (budget - cheapest) as f64;
    let (first, here) = (shortfall(search, cheapest), shortfall(search, budget));
    if here < first {
        here * ((first / here).ln() / beyond).clamp(typical / 10.0, typical * 10.0) * 1.15
    } else {
        typical * first * (-typical * beyond).exp()
    }
}

/// The slope from just below `low` to `high`.
pub(super) fn across(search: &Search, low: u128, high: u128) -> f64 {
    let fall = shortfall(search, low.saturating_sub(1).max(search.problem.least_price()))
        - shortfall(search, high);
    if low < high && fall > 0.0 { fall / (high - low + 1) as f64 } else { near(search, high) }
}
