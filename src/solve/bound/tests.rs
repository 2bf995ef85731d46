//! Each bound and each pruning rule on its own, against every completion of small networks.

use proptest::prelude::*;

use super::bounds::Bounds;
use super::budget_bound::BudgetBound;
use super::context::Context;
use super::cutoff::Cutoff;
use super::dead_ends::Degrees;
use super::dolls::Doll;
use super::dominance::Challenger;
use super::incumbents::{Goal, Incumbents};
use super::lagrangian::{Growth, LagrangianBound};
use super::layer::Prefix;
use super::multiplier::MOST_PENALTY_ACROSS_WINDOW;
use super::round::Round;
use super::scale::Scale;
use super::sweep::Sweep;
use super::symmetry::Symmetry;
use super::workers::Workers;
use super::{dolls, lanes};
use crate::network::testing::{awkward, extreme, numbered, planned, seeded};
use crate::network::{Network, Outcome, Sinks};
use crate::reliability::{Allowance, CUT, Diagram, Graph, JOINED};
use crate::solve::menu::Choice;
use crate::solve::pins::up_under_pins;
use crate::solve::problem::Problem;
use crate::solve::purchases::{Purchases, prefer};
use crate::solve::run::Run;
use crate::solve::{Control, Engine, Options};

/// Choices for the steps from some depth on: their price, and the outcome from each state.
struct Completion<'a> {
    choices: Vec<&'a Choice>,
    price: u128,
    outcomes: Vec<Outcome>,
}

struct Case<'a> {
    problem: &'a Problem<'a>,
    run: &'a Run<'a>,
    /// For each depth, every completion.
    completions: Vec<Vec<Completion<'a>>>,
    scale: Scale,
    budget: u128,
    /// From a penalty that is next to nothing up to one that underflows.
    multiplier: f64,
}

/// Runs `check` on `network`, unless no design works, with a scale, a budget and a multiplier.
fn with_case(network: &Network, die: usize, check: impl FnOnce(&Case)) {
    let (options, control) = (Options::default(), Control::new());
    let run = Run::new(Engine::Bound, &options, &control);
    let graph = Graph::new(network, |variable| up_under_pins(network, variable));
    let diagram = Diagram::new(&graph, &Allowance::UNLIMITED).unwrap();
    let problem = Problem::new(network, &diagram, &run).unwrap();
    if problem.cheapest().is_none() || problem.depths() == 0 {
        return;
    }
    let end = Completion {
        choices: Vec::new(),
        price: 0,
        outcomes: vec![Outcome::FAILS, Outcome::WORKS],
    };
    let mut completions = vec![vec![end]];
    for (menu, moves) in problem.menus.iter().zip(&diagram.moves).rev() {
        let mut longer = Vec::new();
        for (choice, rest) in
            menu.iter().flat_map(|choice| completions[0].iter().map(move |rest| (choice, rest)))
        {
            let onward = |&[down, up]: &[u32; 2]| {
                Outcome::mixed(
                    choice.probability,
                    rest.outcomes[down as usize],
                    rest.outcomes[up as usize],
                )
            };
            longer.push(Completion {
                choices: [choice].into_iter().chain(rest.choices.iter().copied()).collect(),
                price: choice.price + rest.price,
                outcomes: moves.iter().map(onward).collect(),
            });
        }
        completions.insert(0, longer);
    }
    let budget = completions[0][die / 16 % completions[0].len()].price.max(problem.least_price());
    let strength = [0.0, 1e-12, 0.01, 0.3, 2.0, 30.0, 900.0, 1e9][die / 2 % 8];
    let scale = [Scale::Failure, Scale::Success][die % 2];
    check(&Case {
        problem: &problem,
        run: &run,
        completions,
        scale,
        budget,
        multiplier: strength / budget.max(1) as f64,
    });
}

impl Case<'_> {
    fn lagrangian(&self) -> LagrangianBound {
        let mut bound = LagrangianBound::new(self.problem, self.scale);
        bound.retune(self.problem, self.scale, self.multiplier, self.run).unwrap();
        bound
    }

    fn context<'b>(
        &'b self,
        lagrangian: &'b LagrangianBound,
        by_budget: &'b BudgetBound,
        symmetry: &'b Symmetry,
    ) -> Context<'b> {
        Context {
            problem: self.problem,
            lagrangian,
            by_budget,
            symmetry,
            run: self.run,
            parallel: false,
            bytes: 1 << 30,
        }
    }

    /// Every open state with its depth.
    fn states(&self) -> impl Iterator<Item = (usize, usize)> {
        let moves = self.problem.diagram.moves.iter().enumerate();
        moves.flat_map(|(depth, moves)| (2..moves.len()).map(move |state| (depth, state)))
    }

    /// Whether `bound` is at most `loss`, but for rounding.
    fn assert_below(&self, bound: f64, loss: f64) {
        assert!(
            bound.is_finite() && bound <= loss + 1e-14 * loss.abs() + 1e-290,
            "{bound} exceeds {loss}"
        );
    }

    fn assert_bounds_every_completion(&self, lagrangian: &LagrangianBound) {
        for (depth, state) in self.states() {
            for completion in &self.completions[depth] {
                let loss = self.scale.loss(completion.outcomes[state]);
                self.assert_below(lagrangian.bound(depth, state as u32, completion.price), loss);
                // A window credits a design with what it leaves unspent.
                let unspent = (MOST_PENALTY_ACROSS_WINDOW / lagrangian.multiplier).min(1e9) as u128;
                let credited = lagrangian.growth(unspent).applied(loss, self.scale);
                self.assert_below(
                    lagrangian.bound(depth, state as u32, completion.price + unspent),
                    credited,
                );
            }
        }
    }

    fn table(&self, buckets: usize) -> BudgetBound {
        let (problem, lagrangian, mut table) =
            (self.problem, self.lagrangian(), BudgetBound::default());
        table.begin(problem, &lagrangian, self.budget, buckets * problem.diagram.size);
        (0..=problem.depths()).rev().for_each(|depth| table.back_up(problem, &lagrangian, depth));
        table
    }

    /// The most that a prefix in this state can have left: none has more to spare than the root.
    fn most_left(&self, depth: usize, state: usize) -> u128 {
        self.budget
            .min(self.problem.to_connect[depth][state] + self.budget - self.problem.least_price())
    }

    fn assert_bounds_every_affordable_completion(&self, table: &BudgetBound) {
        for (depth, state) in self.states() {
            for completion in self.completions[depth]
                .iter()
                .filter(|rest| rest.price <= self.most_left(depth, state))
            {
                let bound = table.bound(
                    depth,
                    state,
                    self.problem.to_connect[depth][state],
                    completion.price,
                );
                self.assert_below(bound, self.scale.loss(completion.outcomes[state]));
            }
        }
    }

    fn open(&self, depth: usize) -> std::ops::Range<u32> {
        JOINED + 1..self.problem.diagram.moves[depth].len() as u32
    }

    /// Every design, with its outcome.
    fn designs(&self) -> impl Iterator<Item = (&Completion<'_>, Outcome)> {
        self.completions[0]
            .iter()
            .map(|design| (design, design.outcomes[self.problem.diagram.root as usize]))
    }

    /// Every prefix that ends at `depth`: its price, and the probability of each state.
    fn prefixes(&self, depth: usize) -> Vec<(u128, Vec<f64>)> {
        (0..depth).fold(vec![(0, self.problem.diagram.start())], |prefixes, depth| {
            let extended = |((price, masses), choice): (&(u128, Vec<f64>), &Choice)| {
                let mut next = Vec::new();
                self.problem.diagram.carry(depth, choice.probability, masses, &mut next);
                (price + choice.price, next)
            };
            let menu = &self.problem.menus[depth];
            prefixes
                .iter()
                .flat_map(|prefix| menu.iter().map(move |choice| (prefix, choice)))
                .map(extended)
                .collect()
        })
    }

    fn purchases(&self, design: &Completion) -> Purchases {
        Purchases::new(
            self.problem.words,
            design.choices.iter().filter_map(|choice| choice.purchase),
        )
    }
}

/// The states' losses at which prefix A compares worst with B, among all that the bounds allow and
/// that keep B within its slack: a fractional knapsack, filled where A has most for B's mass.
fn worst_losses([a, b]: [&[f64]; 2], bounds: &[f64], headroom: &[f64], mut slack: f64) -> Vec<f64> {
    let mut states: Vec<usize> = (0..a.len()).filter(|&state| a[state] > b[state]).collect();
    states.sort_by(|&s, &t| (b[s] / a[s]).total_cmp(&(b[t] / a[t])));
    let mut losses = bounds.to_vec();
    for state in states {
        let extra =
            if b[state] > 0.0 { headroom[state].min(slack / b[state]) } else { headroom[state] };
        losses[state] += extra;
        slack = (slack - extra * b[state]).max(0.0);
    }
    losses
}

fn any_network() -> impl Strategy<Value = Network> {
    prop_oneof![awkward(8), extreme(8), planned(5)]
}

/// Five nodes that may all be linked, so that many prefixes nearly dominate each other.
fn meshed_network() -> impl Strategy<Value = Network> {
    (prop::collection::vec(0.3..0.99f64, 10), any::<bool>()).prop_map(|(chances, everywhere)| {
        let pairs = (1..5).flat_map(|a| (a + 1..=5).map(move |b| (a, b)));
        let network =
            numbered(&pairs.zip(chances).map(|((a, b), p)| (a, b, p, 1)).collect::<Vec<_>>());
        Network { sinks: if everywhere { Sinks::All } else { network.sinks.clone() }, ..network }
    })
}

/// Networks whose arcs are all alike, so that many nodes can trade places.
fn uniform_network() -> impl Strategy<Value = Network> {
    (prop_oneof![awkward(8), planned(6)], any::<bool>()).prop_map(|(mut network, everywhere)| {
        let first = network.arcs[0].clone();
        for arc in &mut network.arcs {
            (arc.probability, arc.cost, arc.pin) = (first.probability, first.cost, None);
            (arc.existing, arc.options) =
                (false, first.options[..first.options.len().min(1)].to_vec());
        }
        network.sinks = if everywhere { Sinks::All } else { network.sinks };
        network
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn nothing_cheaper_than_the_price_to_connect_has_a_chance(network in any_network()) {
        with_case(&network, 0, |case| {
            for (depth, state) in case.states() {
                let working = case.completions[depth].iter().filter(|rest| rest.outcomes[state].reliability > 0.0);
                let cheapest = working.map(|rest| rest.price).min();
                assert!(cheapest.is_none_or(|price| case.problem.to_connect[depth][state] <= price));
            }
        });
    }

    #[test]
    fn the_lagrangian_bound_never_exceeds_a_completion(network in any_network(), die in 0..1usize << 16) {
        with_case(&network, die, |case| {
            let mut bound = case.lagrangian();
            case.assert_bounds_every_completion(&bound);
            for factor in [3.0, 0.1] {
                bound.retune(case.problem, case.scale, case.multiplier * factor, case.run).unwrap();
                case.assert_bounds_every_completion(&bound);
            }
        });
    }

    #[test]
    fn the_budget_indexed_bound_never_exceeds_a_completion(network in any_network(), die in 0..1usize << 16, buckets in 1..40usize) {
        with_case(&network, die, |case| {
            case.assert_bounds_every_affordable_completion(&case.table(buckets));
        });
    }

    #[test]
    fn what_dolls_with_budgets_prove_never_exceeds_a_completion(network in any_network(), die in 0..1usize << 16, width in 1..6usize, buckets in 1..9usize) {
        with_case(&network, die, |case| {
            let (problem, symmetry, workers) = (case.problem, Symmetry::new(case.problem), Workers::new(1));
            let (lagrangian, mut table) = (case.lagrangian(), case.table(buckets));
            for depth in (0..problem.depths()).rev() {
                table.back_up(problem, &lagrangian, depth);
                for state in case.open(depth).filter(|&state| problem.to_connect[depth][state as usize] <= case.budget) {
                    let left = case.most_left(depth, state as usize).saturating_sub(die as u128 % 3);
                    let doll = Doll { state, budget: Some(left) };
                    let proof = dolls::solve(&case.context(&lagrangian, &table, &symmetry), &workers, depth, &[doll], width);
                    // Each step may forgive some noise.
                    let loss = proof.unwrap()[0].loss;
                    table.raise(problem, depth, state, left, loss - 2e-13 * loss.abs());
                }
            }
            case.assert_bounds_every_affordable_completion(&table);
        });
    }

    #[test]
    fn what_penalised_dolls_prove_never_exceeds_a_completion(network in any_network(), die in 0..1usize << 16, width in 1..6usize) {
        with_case(&network, die, |case| {
            let (problem, symmetry, workers) = (case.problem, Symmetry::new(case.problem), Workers::new(1));
            let mut bounds = Bounds::new(problem);
            bounds.lagrangian = case.lagrangian();
            for depth in (0..problem.depths()).rev() {
                bounds.lagrangian.back_up(problem, depth);
                let dolls: Vec<Doll> = case.open(depth).map(|state| Doll { state, budget: None }).collect();
                let context = case.context(&bounds.lagrangian, &bounds.by_budget, &symmetry);
                let proofs = dolls::solve(&context, &workers, depth, &dolls, width).unwrap();
                dolls.into_iter().zip(proofs).for_each(|(doll, proof)| bounds.raise(problem, depth, doll, proof, Round(1)));
            }
            case.assert_bounds_every_completion(&bounds.lagrangian);
        });
    }

    #[test]
    fn what_a_narrow_sweep_proves_never_exceeds_the_best_design(network in any_network(), die in 0..1usize << 16, width in 1..4usize) {
        with_case(&network, die, |case| {
            let (problem, lagrangian, table) = (case.problem, case.lagrangian(), case.table(1));
            let (symmetry, workers) = (Symmetry::new(problem), Workers::new(1));
            let affordable = case.designs().filter(|(design, _)| design.price <= case.budget);
            let best = affordable.map(|(_, outcome)| case.scale.loss(outcome)).fold(f64::INFINITY, f64::min);
            let cutoff = Cutoff::reaching(case.scale, case.budget, problem.cheapest().unwrap().outcome);
            let mut sweep = Sweep::new(problem, cutoff, width);
            while sweep.open.last().is_some_and(|layer| layer.depth < problem.depths()) {
                sweep.advance(&case.context(&lagrangian, &table, &symmetry), &workers).unwrap();
                // Each step may forgive some noise.
                case.assert_below(sweep.lower_bound() - 2e-13 * best.abs(), best);
            }
        });
    }

    #[test]
    fn a_dominated_prefix_is_no_better_in_any_completion_that_matters(network in prop_oneof![any_network(), meshed_network()], die in 0..1usize << 16) {
        with_case(&network, die, |case| {
            let (scale, depth) = (case.scale, case.problem.depths().div_ceil(2));
            let (prefixes, rests) = (case.prefixes(depth), &case.completions[depth]);
            let loss = |masses: &[f64], rest: &Completion| -> f64 {
                masses.iter().zip(&rest.outcomes).map(|(mass, &outcome)| mass * scale.loss(outcome)).sum()
            };
            let blocks = |values: &[f64]| {
                let mut blocks = Vec::new();
                lanes::fill(&mut blocks, values[1..].iter().copied());
                blocks
            };
            let least = |state: usize| rests.iter().map(|rest| scale.loss(rest.outcomes[state])).fold(1.0, f64::min);
            let bounds: Vec<f64> = (0..rests[0].outcomes.len()).map(least).collect();
            let mut headroom: Vec<f64> = bounds.iter().map(|bound| scale.failed() - bound).collect();
            headroom[JOINED as usize] = 0.0;
            let prefix = |masses: &[f64]| {
                let bound: f64 = masses.iter().zip(&bounds).map(|(mass, bound)| mass * bound).sum();
                Prefix { cut: masses[CUT as usize], bound, ..Prefix::EMPTY }
            };
            for (_, b) in &prefixes {
                let (weaker, threshold) = (prefix(b), loss(b, &rests[die % rests.len()]));
                let challenger = Challenger {
                    prefix: &weaker,
                    masses: &blocks(b),
                    bounds: &blocks(&bounds),
                    headroom: &blocks(&headroom),
                    slack: (threshold - weaker.bound).max(0.0),
                    failed: scale.failed(),
                    rebate: case.lagrangian().rebate(Growth::default()),
                };
                let margin = Cutoff::reaching(scale, 0, scale.outcome(threshold)).margin(weaker.bound, weaker.cut);
                for (_, a) in &prefixes {
                    let (holder, masses) = (prefix(a), blocks(a));
                    let hoped = weaker.bound - holder.bound - margin;
                    if (hoped >= 0.0 && challenger.loses_to(&holder, &masses, hoped, margin)) || challenger.equals(&holder, &masses) {
                        let worst = worst_losses([a, b], &bounds, &headroom, challenger.slack);
                        let excess: f64 = (0..a.len()).map(|state| (a[state] - b[state]) * worst[state]).sum();
                        assert!(excess <= 5e-14 * threshold.abs().max(weaker.bound.abs()), "{excess}");
                        for rest in rests.iter().filter(|rest| loss(b, rest) < threshold) {
                            case.assert_below(loss(a, rest) - 5e-14 * loss(b, rest).abs(), loss(b, rest));
                        }
                    }
                }
            }
        });
    }

    #[test]
    fn a_design_with_a_dead_end_ties_with_a_cheaper_one(network in any_network()) {
        with_case(&network, 0, |case| {
            for (design, outcome) in case.designs() {
                let mut steps = case.problem.diagram.steps.iter().zip(&design.choices);
                if steps.try_fold(Degrees::START, |degrees, (step, choice)| degrees.after(step, choice)).is_none() {
                    assert!(case.designs().any(|(other, theirs)| other.price < design.price && !outcome.beats(theirs)));
                }
            }
        });
    }

    #[test]
    fn a_design_that_loses_to_its_mirror_image_ties_with_a_preferred_one(network in uniform_network()) {
        with_case(&network, 0, |case| {
            let symmetry = Symmetry::new(case.problem);
            for (design, outcome) in case.designs().take(300) {
                let own = case.purchases(design);
                if (0..case.problem.depths()).any(|depth| symmetry.prefers_mirror(depth, |number| own.contains(number))) {
                    let is_image = |(other, theirs): (&Completion, Outcome)| {
                        other.price == design.price
                            && !outcome.beats(theirs)
                            && prefer(case.purchases(other).bits(), own.bits()).is_lt()
                    };
                    assert!(case.designs().any(is_image));
                }
            }
        });
    }

    #[test]
    fn a_windows_cutoff_admits_every_design_that_no_incumbent_beats(network in any_network(), die in 0..1usize << 16) {
        with_case(&network, die, |case| {
            let (problem, low, high) = (case.problem, case.problem.least_price(), case.budget);
            let mut incumbents = Incumbents::new(problem, problem.cheapest().unwrap());
            for (design, outcome) in case.designs().step_by(3).filter(|(_, outcome)| outcome.reliability > 0.0) {
                let (purchases, cost) = (case.purchases(design), problem.cost(design.price));
                incumbents.staircase.offer(crate::solve::ties::Pick { purchases, cost, outcome });
            }
            let mut bounds = Bounds::new(problem);
            bounds.tune(&incumbents, Goal::Window(low, high), case.run).unwrap();
            let cutoff = Cutoff::new(Goal::Window(low, high), &incumbents, &bounds.lagrangian);
            for (design, outcome) in case.designs().filter(|(design, _)| (low..=high).contains(&design.price)) {
                if !incumbents.at(design.price).beats_by(outcome, 5e-13) {
                    let credit = bounds.lagrangian.growth(high - design.price);
                    assert!(credit.applied(cutoff.scale.loss(outcome), cutoff.scale) <= cutoff.loss);
                }
            }
        });
    }
}
