//! Budgets, targets and fronts against lists of every design, at the limits of floats and over the
//! whole planning model.
//!
//! Where designs lie about a tie apart, rounding decides which of them is the answer. So an answer
//! must be within [`LOOSE`] of the best, and nothing cheaper may be within [`TIGHT`] of it.

use proptest::prelude::*;

use super::*;
use crate::network::testing::{
    Exhaustive, agree, awkward, extreme, meshes, planned, seeded, stages, staircase,
};
use crate::network::{Arc, Node, Outcome, Probability, Sinks, TIE};

/// The answer may be a tie short of the best, and lose another when its free arcs are left out.
const LOOSE: f64 = 2.5 * TIE;
const TIGHT: f64 = 0.5 * TIE;

/// The true staircase, and the true cost and outcome of any design.
struct Truth<'a> {
    stairs: Vec<(Cost, Outcome)>,
    of: &'a dyn Fn(&Design) -> (Cost, Outcome),
}

impl Truth<'_> {
    fn assert_as_claimed(&self, design: &Design) -> Outcome {
        let (cost, outcome) = (self.of)(design);
        assert!(
            cost == design.cost && agree(outcome, design.outcome()),
            "{design:?} is {cost}, {outcome:?}"
        );
        outcome
    }

    /// `solution` is the cheapest design that ties with `threshold` or beats it.
    fn assert_reaches(&self, solution: &Solution, threshold: Outcome) {
        let cheapest =
            |tolerance: f64| self.stairs.iter().find(|step| !threshold.beats_by(step.1, tolerance));
        let Some(design) = &solution.design else {
            assert_eq!((solution.status, cheapest(TIGHT)), (Status::Infeasible, None));
            return;
        };
        assert_eq!(solution.status, Status::Optimal);
        let outcome = self.assert_as_claimed(design);
        assert!(!threshold.beats_by(outcome, 2.0 * LOOSE), "{design:?} for {threshold:?}");
        assert!(
            cheapest(TIGHT).is_none_or(|step| design.cost <= step.0),
            "{design:?} for {:?}",
            cheapest(TIGHT)
        );
        assert!(
            !self.best(design.cost).beats_by(outcome, LOOSE),
            "{design:?} for {:?}",
            self.best(design.cost)
        );
    }

    fn best(&self, budget: Cost) -> Outcome {
        self.stairs.iter().rfind(|step| step.0 <= budget).map_or(Outcome::FAILS, |step| step.1)
    }

    fn assert_all(&self, network: &Network, budget: Cost, die: usize, engines: &[Engine]) {
        for &engine in engines {
            let solution = solve(network, budget, engine);
            if self.best(budget) == Outcome::FAILS {
                let cheapest = self.stairs.first().map(|step| step.0);
                assert_eq!(
                    (solution.status, solution.cheapest_cost),
                    (Status::Infeasible, cheapest)
                );
            } else {
                self.assert_reaches(&solution, self.best(budget));
                let design = solution.design.unwrap();
                assert!(
                    design.cost <= budget && !self.best(budget).beats_by(design.outcome(), LOOSE),
                    "{design:?}"
                );
            }
            let target = self.target(die);
            self.assert_reaches(
                &solve_with(network, Goal::Target(target), &options(engine)),
                target.into(),
            );
        }
        let front = front(network);
        assert_eq!(
            front.status,
            if self.stairs.is_empty() { Status::Infeasible } else { Status::Optimal }
        );
        let outcomes: Vec<Outcome> =
            front.points.iter().map(|point| self.assert_as_claimed(point)).collect();
        assert!(outcomes.is_sorted_by(|a, b| b.beats_by(*a, TIGHT)), "{outcomes:?}");
        for &(cost, outcome) in &self.stairs {
            let point = front.at(cost).map_or(Outcome::FAILS, Design::outcome);
            assert!(!outcome.beats_by(point, 2.0 * LOOSE), "at {cost}: {point:?} for {outcome:?}");
        }
    }

    /// A target on a step of the staircase, or a little to either side.
    fn target(&self, die: usize) -> Probability {
        let step = self
            .stairs
            .get(die / 3 % self.stairs.len().max(1))
            .map_or(Outcome::WORKS, |step| step.1);
        let smaller = step.reliability.min(step.unreliability) * [1.0, 0.9, 1.1][die % 3];
        let chance = Probability::new(smaller).unwrap();
        if step.fails_rarely() { chance.opposite() } else { chance }
    }
}

fn assert_matches_every_design(network: &Network, die: usize, engines: &[Engine]) {
    let all = Exhaustive::new(network);
    let truth = Truth {
        stairs: staircase(all.designs.clone()),
        of: &|design| all.of(&design.selection(network)),
    };
    truth.assert_all(network, network.budget.unwrap(), die, engines);
}

fn in_series(a: Outcome, b: Outcome) -> Outcome {
    Outcome::new(a.reliability * b.reliability, a.unreliability + a.reliability * b.unreliability)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_engine_is_right_at_extreme_values(network in extreme(8), die in 0..999usize) {
        assert_matches_every_design(&network, die, &[Engine::Bound, Engine::Stepwise, Engine::Bat]);
    }

    #[test]
    fn larger_networks_are_right_at_extreme_values(network in prop_oneof![4 => extreme(13), 1 => awkward(13)], die in 0..999usize) {
        assert_matches_every_design(&network, die, &[Engine::Bound, Engine::Stepwise]);
    }

    #[test]
    fn the_planning_model_is_right(network in planned(8), die in 0..999usize) {
        assert_matches_every_design(&network, die, &[Engine::Auto]);
    }

    #[test]
    fn a_plan_has_no_way_that_an_earlier_or_cheaper_one_would_match(network in planned(7)) {
        let all = Exhaustive::new(&network);
        if let Some(design) = solve(&network, network.budget.unwrap(), Engine::Auto).design {
            let (selection, best) = (design.selection(&network), all.of(&design.selection(&network)).1);
            for component in network.components() {
                let chosen = (network.part(component).cost_of(selection.way(component)), selection.way(component));
                for (way, _) in all.ways(component).into_iter().filter(|&(way, cost)| (cost, way) < chosen) {
                    let mut other = selection.clone();
                    other.set(component, way);
                    prop_assert!(best.beats_by(all.of(&other).1, 0.01 * TIE), "{component:?} as {way:?} in {design:?}");
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn meshes_that_need_several_rounds_are_right(network in meshes(), die in 0..999usize) {
        assert_matches_every_design(&network, die, &[Engine::Bound]);
    }

    #[test]
    fn long_chains_are_the_product_of_their_stages(stages in stages(40), die in 0..999usize) {
        let mut chain = Network { nodes: vec![Node::new("0")], sources: vec![0], ..Network::default() };
        let mut stairs = vec![(Cost::ZERO, Outcome::WORKS)];
        for (from, stage) in stages.iter().enumerate() {
            chain.nodes.push(Node::new((from + 1).to_string()));
            chain.arcs.extend(stage.arcs.iter().map(|arc| Arc { from, to: from + 1, ..arc.clone() }));
            let steps = staircase(Exhaustive::new(stage).designs);
            let both = |&(cost, a): &(Cost, Outcome)| steps.iter().map(move |&(more, b)| (cost + more, in_series(a, b)));
            stairs = staircase(stairs.iter().flat_map(both).collect());
        }
        chain.sinks = Sinks::Nodes(vec![stages.len()]);
        let of = |design: &Design| {
            let stage = |from: usize| {
                let built = design.arcs.iter().map(|&arc| &chain.arcs[arc]).filter(|arc| arc.from == from);
                built.fold(Outcome::FAILS, |rest, arc| Outcome::mixed(arc.probability, rest, Outcome::WORKS))
            };
            (chain.cost_of(&design.arcs), (0..stages.len()).map(stage).fold(Outcome::WORKS, in_series))
        };
        let budget = stairs[die % stairs.len()].0;
        Truth { stairs, of: &of }.assert_all(&chain, budget, die, &[Engine::Bound]);
    }
}
