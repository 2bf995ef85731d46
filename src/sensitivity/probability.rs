//! The ends of a probability's range.
//!
//! Every design's reliability is linear in one probability, so the values at which a design is
//! best form an interval. Its end is found as in the method of Eisner and Severance: solve at the
//! far end, go back to where the line of that winner crosses the design's, and solve again, until
//! the design itself wins.

use crate::network::{Outcome, Probability};
use crate::solve::{Design, Goal, Obstacle};

use super::probe::{Choice, Probe};
use super::ranges::{End, Side, Value};

/// A target is reached or not, with no tie between, so it is probed this share of the way to either
/// side of an end. It is far above rounding, and far below what is shown.
const NUDGE: f64 = 1e-7;
/// Unproven solves need not agree with each other, so their rounds are counted.
const MOST_UNPROVEN_ROUNDS: usize = 3;

/// The way from a probability as it is to 0 or to 1. Places on it are shares of its length.
struct Walk {
    start: Probability,
    side: Side,
}

impl Walk {
    fn at(&self, share: f64) -> Value {
        let shrunk = |chance: f64| chance * (1.0 - share);
        let grown = |chance: f64, other: f64| chance + other * share;
        let (works, fails) = (self.start.value(), self.start.complement());
        Value::Probability(match self.side {
            _ if share == 0.0 => self.start,
            Side::Low => chance(Outcome::new(shrunk(works), grown(fails, works))),
            Side::High => chance(Outcome::new(grown(works, fails), shrunk(fails))),
        })
    }
}

/// The reliability of `outcome`, with the digits of its smaller chance.
pub(super) fn chance(outcome: Outcome) -> Probability {
    let smaller = outcome.reliability.min(outcome.unreliability);
    let smaller = Probability::new(smaller).unwrap_or(Probability::ZERO);
    if outcome.fails_rarely() { smaller.opposite() } else { smaller }
}

/// The share of the way at which a line that starts `behind` another and ends `ahead` meets it.
fn crossing(behind: f64, ahead: f64) -> f64 {
    if behind > 0.0 { behind / (behind + ahead.max(0.0)) } else { 0.0 }
}

pub(super) fn end(probe: &mut Probe, side: Side) -> Result<Option<End>, Obstacle> {
    let Choice { network, goal, design, .. } = probe.choice;
    let walk = Walk { start: probe.item.probability(network), side };
    // What the design lacks can only make its rivals worse by getting worse.
    if walk.at(1.0) == walk.at(0.0) || side == Side::Low && !probe.is_in(design) {
        return Ok(None);
    }
    let (mut share, mut end) = (1.0, None);
    let target = if let Goal::Target(target) = goal { Some(Outcome::from(target)) } else { None };
    if let Some(target) = target
        && let far = probe.evaluate(walk.at(1.0), design)?
        && target.beats(far)
    {
        share = crossing(design.outcome().gain_over(target), target.gain_over(far));
        let successor = probe.solve(walk.at((share + NUDGE).min(1.0)), goal)?;
        end = Some(probe.end(side, walk.at(share), successor.as_ref()));
    }
    let mut beaten_by: Vec<Design> = Vec::new();
    while share > 0.0 && (probe.is_exact || beaten_by.len() < MOST_UNPROVEN_ROUNDS) {
        let here = if target.is_some() && end.is_some() { share * (1.0 - NUDGE) } else { share };
        let Some(rival) = probe.solve(walk.at(here), goal)? else { break };
        let is_same = |other: &Design| other.selection(network) == rival.selection(network);
        if is_same(design) || beaten_by.iter().any(is_same) {
            break;
        }
        // A cheaper rival has only to reach the target; any other has to pass the design.
        let (mark_before, mark) = match target {
            Some(target) if rival.cost < design.cost => (target, target),
            Some(_) if rival.cost > design.cost => break,
            _ => match probe.evaluate(walk.at(here), design)? {
                own if rival.outcome().beats(own) => (design.outcome(), own),
                _ => break,
            },
        };
        let before = probe.evaluate(walk.at(0.0), &rival)?;
        share = here * crossing(mark_before.gain_over(before), rival.outcome().gain_over(mark));
        end = Some(probe.end(side, walk.at(share), Some(&rival)));
        beaten_by.push(rival);
    }
    Ok(end)
}
