//! The whole front: a quick survey of all budgets, then a proof of one window after another.
//! They share the incumbents and the bounds.

use crate::solve::run::Stopped;

use super::incumbents::{Goal, Incumbents};
use super::multiplier::MOST_PENALTY_ACROSS_WINDOW;
use super::reporter::Show;
use super::round::Round;
use super::search::Search;

/// A survey looks at this many budgets.
const STOPS: u128 = 16;
/// From this round on, each harder round of a proof is preceded by a survey of the dearer budgets.
const FIRST_HARD_ROUND: Round = Round(3);
/// A window ends where ln R has risen by this much, unless the shortfall has halved before.
const MOST_RISE: f64 = 0.5;
/// A narrower window is proven a budget at a time.
const NARROWEST_WINDOW: u128 = 4;

/// Finds good designs at evenly spaced budgets above `low`, proving nothing.
pub(super) fn survey(search: &mut Search, low: u128, width: usize) -> Result<(), Stopped> {
    let total = search.incumbents.problem.total_price;
    let spacing = (total - low).div_ceil(STOPS);
    let mut budget = low;
    while budget < total
        && !matches!(search.reporter.show, Show::Answer(goal) if search.incumbents.budget(goal) <= budget)
    {
        budget = (budget + spacing).min(total);
        search.scout(Goal::Budget(budget), width)?;
    }
    Ok(())
}

/// Settles every budget, from the cheapest up.
pub(super) fn prove(search: &mut Search) -> Result<(), Stopped> {
    let problem = search.incumbents.problem;
    let first = Round::first(problem);
    let (mut low, mut round, mut surveyed) = (problem.least_price(), first, FIRST_HARD_ROUND);
    survey(search, low, first.width())?;
    loop {
        let high = window_end(&search.incumbents, low);
        let tried = search.reporter.tally.tried;
        if search.play(Goal::Window(low, high), round)? {
            search.reporter.settle(&search.incumbents, high, search.run)?;
            if high == problem.total_price
                || !search.incumbents.best_possible.beats(search.incumbents.at(high))
            {
                return Ok(());
            }
            // Neighbouring windows are about as hard, so the effort drops only after an easy one.
            let easy =
                search.reporter.tally.tried - tried < (round.width() * problem.depths() / 4) as u64;
            (low, round) = (high + 1, Round(round.0 - i32::from(easy)).max(first));
        } else if round < surveyed {
            round = round.next();
        } else {
            // A proof this hard may never end, so the dearer budgets get their share of the time.
            survey(search, high, round.width() / STOPS as usize)?;
            round = round.next();
            surveyed = round;
        }
    }
}

/// A window ends where the shortfall has halved, or ln R has risen by a half. The front is nearly
/// straight over it, so one multiplier suits all its budgets.
fn window_end(incumbents: &Incumbents, low: u128) -> u128 {
    let problem = incumbents.problem;
    let (start, scale) = (incumbents.shortfall(low), incumbents.scale(Goal::Budget(low)));
    let enough = (start / 2.0).max(start - MOST_RISE);
    let last = incumbents.from(low).find(|&(price, _)| incumbents.shortfall(price) <= enough);
    let end = match last.map(|(price, _)| price) {
        // A leap in reliability belongs to the next window, with another multiplier or scale.
        Some(price)
            if price > low
                && (start - incumbents.shortfall(price) > MOST_PENALTY_ACROSS_WINDOW
                    || !scale.suits(incumbents.at(price))) =>
        {
            price - 1
        }
        Some(price) => price,
        None => problem.total_price,
    };
    // Ties abound among the cheapest designs and where prices are small whole numbers, and they
    // merge best at a single budget.
    if low == problem.least_price() || end - low < NARROWEST_WINDOW { low } else { end }
}
