//! The ranges against arithmetic, and against solving again to either side of each end.

use proptest::prelude::*;

use super::*;
use crate::formats::examples;
use crate::network::testing::{awkward, seeded};
use crate::network::{Cost, Probability};
use crate::solve::{Design, Goal};

fn best(network: &Network, goal: Goal) -> Option<Design> {
    Solver::new().solve(network, goal, &Options::default(), &Control::new()).unwrap().design
}

fn surveyed(network: &Network, goal: Goal, design: &Design, is_proven: bool) -> Sensitivity {
    let mut found = Sensitivity { ranges: Vec::new(), total: items(network).len() };
    let choice = Choice { network, goal, design, is_proven };
    let add = |ranges| found.add(network, ranges);
    survey(&mut Solver::new(), choice, &Options::default(), &Control::new(), add).unwrap();
    assert!(found.is_whole());
    found
}

#[test]
fn the_bridges_ranges_are_those_of_arithmetic() {
    // At 14 the path a1 a4 (0.95 × 0.8, for 9) beats a2 a5 (0.9 × 0.75, for 14).
    let (bridge, goal) = (examples::load("bridge").unwrap(), Goal::Budget(14.into()));
    let design = best(&bridge, goal).unwrap();
    let found = surveyed(&bridge, goal, &design, true);
    let of = |arc: usize| found.of(Component::Arc(arc).into()).unwrap();
    assert!((of(0).probability()[0].value() - 0.675 / 0.8).abs() < 1e-12);
    assert!((of(4).probability()[1].value() - 0.76 / 0.9).abs() < 1e-12);
    assert_eq!(of(0).cost(), (Cost::ZERO, Some(7.into())));
    // All four sides fit once a5 costs 14 less the 13 of the others.
    assert_eq!(of(4).cost(), (1.into(), None));
    assert!(found.ranges.iter().all(|ranges| ranges.is_exact));
    assert!(surveyed(&bridge, goal, &design, false).ranges.iter().all(|ranges| !ranges.is_exact));
}

/// Solves again just inside and just outside each range of `network`.
fn check(network: &Network, goal: Goal) -> Result<(), TestCaseError> {
    let Some(design) = best(network, goal) else { return Ok(()) };
    let selection = design.selection(network);
    for ranges in surveyed(network, goal, &design, true).ranges {
        let item = ranges.item;
        // The answer with `value`, and whether the design is still as good as it.
        let with = |value: Value| {
            let mut edited = network.clone();
            match value {
                Value::Probability(probability) => item.set_probability(&mut edited, probability),
                Value::Cost(cost) => item.set_cost(&mut edited, Some(cost)),
            }
            let (options, control) = (Options::default(), Control::new());
            let own =
                Solver::new().analyse(&edited, &selection, Default::default(), &options, &control);
            let (own, answer) = (own.unwrap().design, best(&edited, goal));
            let ties = |answer: &Design| {
                answer.cost == own.cost && !answer.beats(&own) && !own.beats(answer)
            };
            let stays = answer.as_ref().is_some_and(ties);
            (answer, stays)
        };
        let (now, [low, high]) =
            (item.probability(network).value(), ranges.probability().map(Probability::value));
        let chance = |value: f64| Probability::new(value).ok().map(Value::Probability);
        let step = Cost::from_units(Cost::from(1).units() / 1000);
        let mut inside = vec![chance(low + (now - low) * 1e-3), chance(high + (now - high) * 1e-3)];
        if let Some(cost) = item.cost(network) {
            let (low, high) = ranges.cost();
            let high = high.map_or(cost + 1000.into(), |high| high.saturating_sub(step).max(cost));
            inside.extend([(low + step).min(cost), high].map(Value::Cost).map(Some));
        }
        for value in inside.into_iter().flatten() {
            prop_assert!(with(value).1, "{value:?} is inside {ranges:?}");
        }
        for end in &ranges.ends {
            let outside = match (end.value, end.side) {
                (Value::Probability(p), Side::Low) => chance(p.value() * (1.0 - 1e-4) - 1e-9),
                (Value::Probability(p), Side::High) => {
                    chance(p.value() + p.complement() * 1e-4 + 1e-9)
                }
                (Value::Cost(cost), Side::Low) => cost.checked_sub(step).map(Value::Cost),
                (Value::Cost(cost), Side::High) => Some(Value::Cost(cost + step)),
            };
            let Some((answer, stays)) = outside.map(with) else { continue };
            prop_assert!(!stays, "{outside:?} is outside {ranges:?}");
            prop_assert_eq!(answer.is_some(), end.successor.is_some(), "{:?}", end);
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_design_stays_just_inside_each_range_and_gives_way_just_outside(network in awkward(6)) {
        check(&network, Goal::Budget(network.budget.unwrap()))?;
        check(&network, Goal::Target(Probability::new(0.613).unwrap()))?;
    }
}
