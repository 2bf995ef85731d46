//! The whole front: a quick survey of all budgets, then a proof of one window after another.

use crate::solve::run::Stopped;
use crate::solve::ties::beats;

use super::knobs;
use super::rate::shortfall;
use super::search::{Quest, Search};

/// Finds good designs at all budgets, proving nothing.
pub(super) fn survey(search: &mut Search) -> Result<(), Stopped> {
    let (problem, parts) = (search.problem, knobs().parts as u128);
    let cheapest = problem.to_connect[0][problem.diagram.root as usize];
    let part = (problem.total_price - cheapest).div_ceil(parts).max(1);
    for low in
        (0..parts).map(|count| cheapest + count * part).filter(|&low| low < problem.total_price)
    {
        let high = (low + part).min(problem.total_price);
        search.tune_rate(Quest::Budget(high));
        search.sweep(Quest::Budget(high), knobs().survey)?;
    }
    Ok(())
}

/// Settles every budget, from the cheapest up.
pub(super) fn prove(search: &mut Search) -> Result<(), Stopped> {
    let problem = search.problem;
    let mut low = problem.to_connect[0][problem.diagram.root as usize];
    let mut round = 0;
    loop {
        let high = window_end(search, low);
        round = search.settle(Quest::Window(low, high), round.max(knobs().back) - knobs().back)?;
        search.proven_to = Some(problem.cost(high));
        if high == problem.total_price || !beats(search.least_possible(), search.least(high)) {
            return Ok(());
        }
        low = high + 1;
    }
}

/// A window ends where the shortfall has fallen by a fixed factor. The front is nearly straight
/// over it, so one toll suits all its budgets.
fn window_end(search: &Search, low: u128) -> u128 {
    let enough = shortfall(search, low) / knobs().fall;
    let prices = search.found.costs().map(|cost| search.problem.spendable(cost));
    prices
        .filter(|&price| price >= low)
        .find(|&price| shortfall(search, price) <= enough)
        .unwrap_or(search.problem.total_price)
}
