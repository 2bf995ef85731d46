//! The lessons around the paper's: the problem, the states, the questions and the savings.

use proptest::prelude::*;

use crate::formats::examples;
use crate::network::testing::{BruteForce, awkward, close, mask, numbered, seeded};
use crate::network::{Extension, Probability};
use crate::solve::Obstacle;

use super::*;

fn last_scene(timeline: &mut Timeline) -> Scene {
    while timeline.forward() != Advance::Ended {}
    timeline.scene()
}

#[test]
fn the_bridges_states_add_up_to_0_922() {
    let bridge = examples::load("bridge").unwrap();
    let scene = last_scene(&mut timeline(Lesson::Reliability, &bridge, 26.into()));
    assert_eq!(scene.table.rows.len(), 16);
    assert_eq!(scene.table.rows[0], ["1", "{a1, a2, a4, a5}", "0.513000", "yes", "0.513000"]);
    assert_eq!(scene.table.rows[15], ["16", "{}", "0.000250", "no", "0.922000"]);
    assert!(scene.why.starts_with("7 of the 16 states connect"), "{}", scene.why);
    assert!(scene.why.contains("R(X) = 0.922000") && scene.why.contains("0.078000"));
}

#[test]
fn the_best_try_is_the_most_reliable_that_is_feasible_and_meets_the_optimum() {
    let bridge = examples::load("bridge").unwrap();
    for (budget, switches, verdict) in [
        (26, &[0, 3, 1][..], "{a1, a4}, falls short: R = 0.760000 at cost 9."),
        (26, &[0, 1, 2, 3, 4], "{a1, a2, a3, a4}, falls short: R = 0.790600 at cost 19."),
        (26, &[0, 1, 2, 3, 4, 2, 0], "{a1, a2, a4, a5}, is optimal too: R = 0.922000 at cost 23."),
        (13, &[0, 1, 3], "{a1, a2, a4}, is as reliable, but dearer: R = 0.760000 at cost 13."),
        (26, &[0, 1], "Build {a1, a2, a4, a5}: R = 0.922000 at cost 23."),
    ] {
        let mut timeline = timeline(Lesson::Problem, &bridge, 29.into());
        switches.iter().for_each(|&arc| timeline.switch(arc));
        timeline.set_budget(budget.into());
        timeline.restart(Lesson::Algorithm);
        let why = last_scene(&mut timeline).why;
        assert!(why.ends_with(verdict), "{why}");
    }
}

#[test]
fn the_savings_are_those_that_counting_gives() {
    let bridge = examples::load("bridge").unwrap();
    let mut timeline = timeline(Lesson::Savings, &bridge, 26.into());
    let mut reasons = Vec::new();
    while timeline.mark() != Some(Mark::End) {
        if timeline.forward() == Advance::Stepped {
            reasons.push(timeline.scene().why);
        }
    }
    // Dominance passes over the vectors under the leading ones of each that has at most m_max = 11
    // arcs and either fewer than m_min = 5, or fits the budget, or is disconnected.
    let water = examples::load("water").unwrap();
    let costs: Vec<u64> = water.arcs.iter().map(|arc| arc.cost.to_f64() as u64).collect();
    let (mut left, mut looked_at) = (1u64 << 23, 0);
    while left > 0 {
        let vector = left - 1;
        let arcs = || (0..23).filter(move |arc| vector >> arc & 1 == 1);
        let settles = vector & 1 == 1
            && vector.count_ones() <= 11
            && (arcs().map(|arc| costs[arc]).sum::<u64>() <= 840 || !water.connects(arcs()));
        left -= if settles { 1 << vector.trailing_ones() } else { 1 };
        looked_at += 1;
    }
    // The stepwise BAT takes levels 11, 10 and 9 of the 23 arcs.
    let expected = [32, 6, 5, 1 << 23, looked_at, 1_352_078 + 1_144_066 + 817_190].map(count);
    let rows = timeline.scene().table.rows;
    assert_eq!(rows.iter().map(|row| row[2].clone()).collect::<Vec<_>>(), expected);
    assert!(reasons[..3].iter().all(|why| why.contains("0.922000")), "{reasons:?}");
    assert!(reasons[3..6].iter().all(|why| why.contains("0.711434")), "{reasons:?}");
    assert!(reasons[7].contains("0.828000") && reasons[8].contains("outdone"), "{reasons:?}");
}

#[test]
fn the_smallest_reliabilities_do_not_tie() {
    let network = numbered(&[(1, 2, 1e-20, 1), (1, 2, 5e-13, 2), (1, 2, 1e-16, 2)]);
    let run = walkthrough(&network, 2.into());
    let verdicts: Vec<Verdict> = run.levels[0].trials(&run.problem).map(|t| t.verdict).collect();
    assert_eq!(verdicts, [Verdict::NewBest, Verdict::NewBest, Verdict::NoBetter]);
}

#[test]
fn a_network_beyond_the_paper_is_refused() {
    let mut network = examples::load("bridge").unwrap();
    network.nodes[1].probability = Probability::new(0.9).unwrap();
    let refusal = Problem::new(&network, 26.into()).err();
    assert_eq!(refusal, Some(Obstacle::BeyondPaper(Extension::FailingNodes).into()));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_states_add_up_to_the_reliability(network in awkward(7)) {
        let scene = last_scene(&mut timeline(Lesson::Reliability, &network, Cost::ZERO));
        let sum: f64 = scene.table.rows.last().unwrap()[4].parse().unwrap();
        let fails = BruteForce::new(&network).unreliability[mask(&scene.arcs.to_vec())];
        prop_assert!((sum + fails - 1.0).abs() < 1e-6);
    }

    #[test]
    fn dominated_is_said_only_of_a_vector_inside_a_feasible_one(network in awkward(7)) {
        let (budget, truth) = (network.budget.unwrap(), BruteForce::new(&network));
        let pinned = mask(&network.arcs_pinned(Some(crate::network::Pin::In)));
        for lesson in [Lesson::Dominance, Lesson::Algorithm] {
            for trial in run(lesson, &network, budget, trial).iter().filter(|t| t.is_feasible()) {
                let own = mask(&trial.vector.to_vec()) | pinned;
                let holds = |&other: &usize| other != own && other & own == own;
                let inside = truth.allowed.iter().any(|o| holds(o) && truth.cost[*o] <= budget);
                prop_assert_eq!(trial.verdict == Verdict::Dominated, inside);
            }
        }
    }

    /// A student who reads only the numbers in a question, and the arcs drawn, is always right.
    #[test]
    fn every_question_can_be_answered_from_what_it_shows(network in awkward(7)) {
        let budget = network.budget.unwrap();
        for lesson in lessons() {
            run(lesson, &network, budget, |timeline| {
                let first = timeline.question()?;
                for (question, is_second) in [(Some(first), false), (first.follow_up(), true)] {
                    let (question, mut scene) = (question?, timeline.scene());
                    question.pose(&mut scene);
                    let guess = answer(&scene, is_second, network.connects(scene.arcs.iter()));
                    assert!(question.choices().contains(&guess), "{}", scene.why);
                    assert!(guess.holds(question.trial), "{guess:?}: {}", scene.why);
                    assert_eq!(scene.table.rows.last().unwrap().last().unwrap(), "?");
                }
                Some(())
            });
        }
    }
}

fn answer(question: &Scene, is_second: bool, is_connected: bool) -> Guess {
    // A reliability close to 1 is written as 1 less something, which here becomes a negative number.
    let text = question.why.replace("1 - ", "-");
    let number = |word: &str| word.trim_end_matches([',', '.']).parse::<f64>().ok();
    let numbers: Vec<f64> = text.split(' ').filter_map(number).collect();
    let exceeds = |a: f64, b: f64| a > b && !close(a, b);
    let nearness = |r: f64| if r < 0.0 { r } else { r - 1.0 };
    Guess::Verdict(match numbers[..] {
        [_, _, left, cheapest] if is_second && !exceeds(cheapest, left) => Verdict::Dominated,
        [own, best, ..] if is_second && nearness(own) > nearness(best) => Verdict::NewBest,
        _ if is_second => Verdict::NoBetter,
        _ if !is_connected => Verdict::Disconnected,
        [ref terms @ .., budget] if exceeds(terms.iter().sum(), budget) => Verdict::OverBudget,
        _ => return Guess::Feasible,
    })
}
