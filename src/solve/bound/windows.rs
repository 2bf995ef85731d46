//! How the budgets of a front are divided into windows, and which is next.

use std::collections::BTreeMap;

use crate::solve::problem::Problem;

use super::incumbents::{Goal, Incumbents};
use super::multiplier::MOST_PENALTY_ACROSS_WINDOW;

/// A window ends where the shortfall has fallen to this share, or ln R has risen by this much. All
/// these constants only tune speed.
const SHORTFALL_LEFT: f64 = 0.5;
const MOST_RISE: f64 = 0.5;
/// A narrower window is proven a budget at a time.
const NARROWEST: u128 = 4;

/// The prices from the first to the second.
pub(super) type Window = (u128, u128);

pub(super) struct Windows {
    /// All cheaper prices are proven.
    next: u128,
    /// By its lowest price, each later window that a search has taken: its highest price, and
    /// whether it is proven.
    taken: BTreeMap<u128, (u128, bool)>,
}

impl Windows {
    pub(super) fn new(problem: &Problem) -> Self {
        Self { next: problem.least_price(), taken: BTreeMap::new() }
    }

    /// Takes the open window that is nearest to `focus`.
    pub(super) fn claim(&mut self, incumbents: &Incumbents, focus: u128) -> Option<Window> {
        let (mut low, last) = self
            .gaps(incumbents)
            .min_by_key(|&(low, last)| focus.clamp(low, last).abs_diff(focus))?;
        loop {
            let high = end(incumbents, low).min(last);
            if high >= focus.min(last) {
                self.taken.insert(low, (high, false));
                return Some((low, high));
            }
            low = high + 1;
        }
    }

    /// Whether `price` is neither proven nor taken.
    pub(super) fn is_open(&self, incumbents: &Incumbents, price: u128) -> bool {
        self.gaps(incumbents).any(|(low, last)| (low..=last).contains(&price))
    }

    /// Gives back a window that is not proven.
    pub(super) fn release(&mut self, (low, _): Window) {
        self.taken.remove(&low);
    }

    /// Gives back as much of `window` as better incumbents show to be too wide, or needless.
    pub(super) fn shorten(
        &mut self,
        incumbents: &Incumbents,
        (low, high): Window,
    ) -> Option<Window> {
        self.release((low, high));
        let last = incumbents.saturation();
        let wanted = (low <= last).then(|| end(incumbents, low).min(last))?;
        // A sliver between two windows would cost nearly as much as either.
        let is_hemmed = self.taken.contains_key(&(high + 1)) && 2 * (wanted - low) > high - low;
        let has_one_scale = incumbents.scale(Goal::Budget(low)).suits(incumbents.at(high));
        let high = if is_hemmed && has_one_scale { high } else { wanted.min(high) };
        self.taken.insert(low, (high, false));
        Some((low, high))
    }

    /// Notes that `window` is proven. If all cheaper prices are too, gives the price up to which
    /// all now are.
    pub(super) fn settle(&mut self, (low, high): Window) -> Option<u128> {
        self.taken.insert(low, (high, true));
        while let Some(&(high, true)) = self.taken.get(&self.next) {
            self.taken.remove(&self.next);
            self.next = high + 1;
        }
        (self.next > high).then(|| self.next - 1)
    }

    /// The stretches of prices that are neither proven nor taken, and may hold a point.
    fn gaps(&self, incumbents: &Incumbents) -> impl Iterator<Item = Window> {
        let beyond = incumbents.saturation() + 1;
        let starts = [self.next].into_iter().chain(self.taken.values().map(|(high, _)| high + 1));
        let ends = self.taken.keys().chain([&u128::MAX]).map(move |&end| end.min(beyond));
        starts.zip(ends).filter(|(start, end)| start < end).map(|(start, end)| (start, end - 1))
    }
}

/// Where the window from `low` ends. The front is nearly straight over it, so one multiplier suits
/// all its budgets.
fn end(incumbents: &Incumbents, low: u128) -> u128 {
    let problem = incumbents.problem;
    let (start, scale) = (incumbents.shortfall(low), incumbents.scale(Goal::Budget(low)));
    let enough = (start * SHORTFALL_LEFT).max(start - MOST_RISE);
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
    if low == problem.least_price() || end - low < NARROWEST { low } else { end }
}
