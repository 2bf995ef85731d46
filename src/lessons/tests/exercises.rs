//! The exercises against brute force.

use std::collections::BTreeSet;

use crate::network::testing::{BruteForce, close, mask};

use super::*;

#[test]
fn two_hundred_seeds_give_true_answers_and_make_the_method_work() {
    let mut networks = BTreeSet::new();
    for seed in 0..200 {
        let exercise = Exercise::new(seed);
        let (problem, run) = (exercise.problem(), &exercise.walkthrough);
        let (network, budget) = (problem.network(), problem.budget());
        let truth = BruteForce::new(network);
        let works = |design: usize| 1.0 - truth.unreliability[design];
        let is_feasible = |&design: &usize| works(design) > 1e-9 && truth.cost[design] <= budget;
        let mut feasible: Vec<usize> = truth.allowed.iter().copied().filter(is_feasible).collect();
        feasible.sort_by(|&a, &b| works(b).total_cmp(&works(a)));
        networks.insert(format!("{:?}", network.arcs));
        assert_eq!((network.arcs.len(), network.budget), (6, Some(budget)));

        // The best design stands alone, even to six places.
        let answer = run.answer.clone().unwrap().unwrap();
        assert_eq!((mask(&answer.arcs), answer.cost), (feasible[0], truth.cost[feasible[0]]));
        assert!(close(answer.reliability, works(feasible[0])), "seed {seed}");
        assert!(works(feasible[0]) - works(feasible[1]) > 0.9e-6, "seed {seed}");

        let sizes = || feasible.iter().map(|design| design.count_ones() as usize);
        let affordable = truth.allowed.iter().filter(|&&design| truth.cost[design] <= budget);
        assert_eq!(run.m_min, sizes().min());
        assert_eq!(Some(run.m_max), affordable.map(|design| design.count_ones() as usize).max());

        let (mut best, mut verdicts) = (0.0, BTreeSet::new());
        let trials: Vec<Trial> = run.levels.iter().flat_map(|l| l.trials(problem)).collect();
        for trial in &trials {
            let design = mask(&trial.vector.to_vec());
            let verdict = if works(design) < 1e-9 {
                Verdict::Disconnected
            } else if truth.cost[design] > budget {
                Verdict::OverBudget
            } else if feasible.iter().any(|&other| other != design && other & design == design) {
                Verdict::Dominated
            } else if works(design) < best + 1e-9 {
                Verdict::NoBetter
            } else {
                best = works(design);
                Verdict::NewBest
            };
            assert_eq!((trial.verdict, trial.cost), (verdict, truth.cost[design]), "seed {seed}");
            assert!(
                !trial.is_connected() || trial.reliability() == format!("{:.6}", works(design))
            );
            verdicts.insert(verdict.label());
        }
        assert!(run.levels.len() > 1 && trials.len() <= 35, "seed {seed}");
        assert!(run.m_max < 6 && Some(run.levels.last().unwrap().d) > run.m_min, "seed {seed}");
        assert_eq!(verdicts.len(), Verdict::ALL.len(), "seed {seed}");

        let is_path = |&design: &usize| {
            let spare = |arc: usize| design >> arc & 1 == 1 && works(design ^ 1 << arc) > 1e-9;
            works(design) > 1e-9 && !(0..6).any(spare)
        };
        let paths: Vec<usize> = exercise.minimal_paths().map(|p| mask(&p.to_vec())).collect();
        assert_eq!(paths, (0..64).filter(is_path).collect::<Vec<_>>());
        let sum: f64 = exercise.states().filter(|s| s.connects).map(|s| s.probability).sum();
        assert!(close(sum, works(mask(&exercise.sample.to_vec()))), "seed {seed}");
    }
    assert_eq!(networks.len(), 200);
}

/// Teachers keep seeds in place of sheets, so this snapshot must never be updated.
#[test]
fn a_seed_gives_the_same_network_in_every_release() {
    let line = |seed: u64| {
        let exercise = Exercise::new(seed);
        let problem = exercise.problem();
        let arcs = problem.network().arcs.iter();
        let arcs: Vec<String> = arcs
            .map(|a| format!("{}-{} {} {}", a.from + 1, a.to + 1, a.probability, a.cost))
            .collect();
        format!("{seed}: {}; budget {}\n", arcs.join(", "), problem.budget())
    };
    insta::assert_snapshot!("networks", (0..20).chain([u64::MAX]).map(line).collect::<String>());
}
