//! The lessons against brute force and against the `stepwise` engine, on awkward networks.

use proptest::prelude::*;

use crate::network::Pin;
use crate::network::testing::{BruteForce, awkward, close, mask, numbered, seeded};
use crate::solve::progress::{Detail, Halt};
use crate::solve::{Control, Engine, Goal, Options, Solver};

use super::set::Set;
use super::*;

#[test]
fn step_2_halts_on_a_level_that_is_all_inside_feasible_vectors() {
    // The two dear arcs together are over budget and best, but each fits with the cheap one.
    let network = numbered(&[(1, 2, 0.5, 1), (1, 2, 0.9, 5), (1, 2, 0.9, 5)]);
    let run = walkthrough(&network, 6.into());
    let last = run.levels.last().unwrap();
    assert_eq!((run.halt, last.d, last.steps.len(), last.steps[0].0), (Halt::Exhausted, 1, 1, 2));
}

#[test]
fn the_pseudocode_fits_its_panel() {
    for step in Lesson::ALL.iter().flat_map(|lesson| lesson.outline().code) {
        assert!(step.lines().all(|line| line.len() <= 35), "{step}");
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_walkthrough_ends_as_the_stepwise_engine_does(network in awkward(9)) {
        let budget = network.budget.unwrap();
        let options = Options { engine: Engine::Stepwise, ..Options::default() };
        let solution =
            Solver::new().solve(&network, Goal::Budget(budget), &options, &Control::new()).unwrap();
        let Detail::Stepwise(report) = solution.detail else { panic!("{solution:?}") };
        let run = walkthrough(&network, budget);
        prop_assert_eq!((run.m_min, run.m_max), (report.m_min, report.m_max));
        prop_assert_eq!(Some(run.halt), report.halt);
        prop_assert_eq!(
            run.levels.iter().map(|level| (level.d, level.vectors)).collect::<Vec<_>>(),
            report.levels.iter().map(|level| (level.d, level.vectors)).collect::<Vec<_>>()
        );
        let answer = run.answer.transpose().unwrap();
        prop_assert_eq!(answer.map(|design| design.arcs), solution.design.map(|design| design.arcs));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_search_judges_truly_and_finds_the_best(network in awkward(8)) {
        let (budget, truth) = (network.budget.unwrap(), BruteForce::new(&network));
        let pinned = network.arcs_pinned(Some(Pin::In));
        for lesson in Lesson::ALL.into_iter().filter(|lesson| lesson.outline().asks_at.is_some()) {
            let mut best = 1.0;
            for trial in run(lesson, &network, budget, trial) {
                let arcs = [trial.vector.to_vec(), pinned.clone()].concat();
                prop_assert!(truth.allowed.contains(&mask(&arcs)));
                prop_assert_eq!(trial.cost, truth.cost[mask(&arcs)]);
                prop_assert_eq!(trial.is_connected(), network.connects(arcs.iter().copied()));
                let fails = truth.unreliability[mask(&arcs)];
                prop_assert!(trial.outcome.is_none_or(|found| close(found.unreliability, fails)));
                best = if trial.verdict == Verdict::NewBest { fails } else { best };
            }
            prop_assert!(close(best, truth.best(budget).map_or(1.0, |best| best.1)), "{:?}", lesson);
        }
    }

    #[test]
    fn inside_a_feasible_vector_means_just_that(network in awkward(7)) {
        let problem = Problem::new(&network, network.budget.unwrap()).unwrap();
        let vectors: Vec<Set> = (0..1 << problem.free.len()).map(|n| problem.nth_vector(n)).collect();
        let feasible = |&v: &Set| problem.affords(v) && network.connects(problem.built(v).iter());
        let feasible: Vec<Set> = vectors.iter().copied().filter(feasible).collect();
        for vector in vectors {
            let inside = feasible.iter().any(|&larger| larger != vector && vector.is_inside(larger));
            prop_assert_eq!(problem.lies_inside_feasible(vector), inside);
        }
    }

    #[test]
    fn plsa_ends_each_search_truly(network in awkward(9)) {
        let ends = run(Lesson::Plsa, &network, Cost::ZERO, |timeline| {
            matches!(timeline.mark(), Some(Mark::Level | Mark::End)).then(|| timeline.scene())
        });
        prop_assert!(!ends.is_empty());
        for scene in ends {
            prop_assert_eq!(scene.step == Some(2), network.connects(scene.arcs.iter()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_step_is_whole_and_is_the_same_on_the_way_back(network in awkward(6)) {
        for lesson in lessons() {
            let mut timeline = timeline(lesson, &network, network.budget.unwrap());
            let mut scenes = vec![timeline.scene()];
            while timeline.mark() != Some(Mark::End) {
                if timeline.forward() == Advance::Stepped {
                    scenes.push(timeline.scene());
                }
            }
            for scene in scenes.iter().rev() {
                prop_assert_eq!(&timeline.scene(), scene);
                prop_assert!(scene.why.is_ascii() && scene.why.ends_with(['.', '?']));
                prop_assert!(scene.step < Some(lesson.outline().code.len()));
                prop_assert!(scene.table.rows.iter().all(|r| r.len() == scene.table.columns.len()));
                timeline.back();
            }
        }
    }
}
