//! A guess at the front's slope, in ln R for each unit of price.

use std::ops::RangeInclusive;

use super::knobs;
use super::search::Search;

/// How far ln R falls short of that of building everything, for the best design at this price.
pub(super) fn shortfall(search: &Search, price: u128) -> f64 {
    let log_reliability = |unreliability: f64| -> f64 { (-unreliability).ln_1p().max(-40.0) };
    (log_reliability(search.least_possible()) - log_reliability(search.least(price))).max(0.0)
}

/// The shortfall decays about exponentially from the cheapest design on, so one design near the
/// budget fixes the curve. Without one, a typical decay is assumed.
pub(super) fn estimate(search: &Search, prices: RangeInclusive<u128>) -> f64 {
    let problem = search.problem;
    let cheapest = problem.to_connect[0][problem.diagram.root as usize];
    let (low, high) = prices.into_inner();
    let range = (problem.total_price - cheapest).max(1) as f64;
    let beyond = (high - cheapest) as f64;
    let (first, last) = (shortfall(search, cheapest), shortfall(search, high));
    if low < high && shortfall(search, low) > last && knobs().secant > 0 {
        return (shortfall(search, low.saturating_sub(1).max(cheapest)) - last)
            / (high - low + 1) as f64;
    }
    if last == 0.0 {
        return 0.0;
    }
    let typical = knobs().typical / range;
    if last < first {
        let decay = ((first / last).ln() / beyond).clamp(typical / 10.0, typical * 10.0);
        knobs().rate * decay * last * (decay * (high - low) as f64 / 2.0).exp()
    } else {
        typical * first * (-typical * beyond).exp()
    }
}
