//! The whole front: a quick survey of all budgets, then a proof of one window after another.
//! They share one staircase of designs and one set of floors.

use crate::solve::run::Stopped;
use crate::solve::ties::beats;

use super::rate::shortfall;
use super::search::{Quest, Round, Search, Show};

/// A survey looks at this many budgets.
const STOPS: u128 = 16;

/// Finds good designs at evenly spaced budgets above `low`, proving nothing.
pub(super) fn survey(search: &mut Search, low: u128, width: usize) -> Result<(), Stopped> {
    let total = search.problem.total_price;
    let spacing = (total - low).div_ceil(STOPS);
    let mut budget = low;
    while budget < total
        && !matches!(search.show, Show::Answer(quest) if search.budget(quest) <= budget)
    {
        budget = (budget + spacing).min(total);
        search.tune_rate(Quest::Budget(budget));
        search.sweep(Quest::Budget(budget), width)?;
    }
    Ok(())
}

/// Settles every budget, from the cheapest up.
pub(super) fn prove(search: &mut Search) -> Result<(), Stopped> {
    let (problem, first) = (search.problem, Round::first(search.problem));
    let (mut low, mut round, mut surveyed) = (problem.least_price(), first, Round(3));
    survey(search, low, first.width())?;
    loop {
        let high = window_end(search, low);
        let tried = search.tally.tried;
        if search.play(Quest::Window(low, high), round)? {
            search.proven_to = Some(problem.cost(high));
            if high == problem.total_price || !beats(search.least_possible(), search.least(high)) {
                return Ok(());
            }
            // Neighbouring windows are about as hard, so the effort drops only after an easy one.
            let easy =
                search.tally.tried - tried < (round.width() * problem.choices.len() / 4) as u64;
            (low, round) = (high + 1, Round(round.0 - i32::from(easy)).max(first));
        } else if round < surveyed {
            round.0 += 1;
        } else {
            // A proof this hard may never end, so the dearer budgets get their share of the time.
            survey(search, high, round.width() / STOPS as usize)?;
            round.0 += 1;
            surveyed = round;
        }
    }
}

/// A window ends where the shortfall has halved, or ln R has risen by a half. The front is nearly
/// straight over it, so one toll suits all its budgets.
fn window_end(search: &Search, low: u128) -> u128 {
    let start = shortfall(search, low);
    let enough = (start / 2.0).max(start - 0.5);
    let mut prices = search.found.costs().map(|cost| search.problem.spendable(cost));
    let end = prices.find(|&price| price >= low && shortfall(search, price) <= enough);
    let end = end.unwrap_or(search.problem.total_price);
    // Ties abound among the cheapest designs and where prices are small whole numbers, and they
    // merge best at a single budget.
    if low == search.problem.least_price() || end - low < 4 { low } else { end }
}
