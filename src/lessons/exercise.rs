//! A fresh network that is small enough to solve by hand, and makes the method work.
//!
//! A seed must give the same network in every release and on every platform. So the generator is
//! one with a published stream, of which only whole words are used, and nothing here may change
//! what is drawn, in which order, or what is accepted.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::network::{Arc, Network, Node, Probability, Sinks};
use crate::reliability::Outcome;
use crate::solve::progress::Halt;

use super::contest::Verdict;
use super::notation;
use super::problem::Problem;
use super::set::Set;
use super::states::State;
use super::walkthrough::Walkthrough;

const NODES: usize = 5;
/// With six arcs and probabilities in tenths, six places give every reliability exactly.
const ARCS: usize = 6;
const PROBABILITIES: [&str; 4] = ["0.6", "0.7", "0.8", "0.9"];
const LEAST_COST: u64 = 2;
const MOST_COST: u64 = 12;
/// What can be asked of a student: levels 5 and 4, or 4 and 3, but no more.
const MOST_VECTORS: u64 = 35;
/// The arcs of the design whose states are to be listed.
const SAMPLE_ARCS: usize = 4;

pub(crate) struct Exercise {
    /// Algorithm 5 on the network, whose budget is set.
    pub(crate) walkthrough: Walkthrough,
    /// A connected design to work out state by state.
    pub(crate) sample: Set,
}

impl Exercise {
    pub(crate) fn new(seed: u64) -> Self {
        let mut dice = SplitMix64::seed_from_u64(seed);
        loop {
            if let Some(exercise) = Self::accept(&draw(&mut dice, seed)) {
                return exercise;
            }
        }
    }

    /// The exercise on `network`, if every arc has a use, the best design is the only one so
    /// reliable, and the run has more than one level, every verdict and an early halt.
    fn accept(network: &Network) -> Option<Self> {
        let problem = Problem::new(network, network.budget?).ok()?;
        let paths: Vec<Set> = minimal_paths(&problem).collect();
        let used = |inside: Set| {
            let held = paths.iter().filter(|path| path.is_inside(inside));
            held.fold(Set::EMPTY, |all, &path| all | path)
        };
        if used(problem.everything()).len() < ARCS || problem.m_max() == ARCS {
            return None;
        }
        let sample = vectors(&problem).find(|&x| x.len() == SAMPLE_ARCS && used(x) == x)?;
        let feasible = vectors(&problem).filter(|&x| problem.is_feasible(x));
        let outcomes: Vec<Outcome> = feasible.map(|x| problem.outcome(x)).collect();
        let unbeaten = outcomes.iter().filter(|&&own| !outcomes.iter().any(|o| o.beats(own)));
        if unbeaten.count() != 1 {
            return None;
        }
        let walkthrough = Walkthrough::new(problem, MOST_VECTORS).ok()?;
        let levels = &walkthrough.levels;
        let occurs = |verdict: Verdict| levels.iter().any(|l| l.verdicts[verdict as usize].1 > 0);
        let halts_early =
            walkthrough.halt != Halt::Exhausted && Some(levels.last()?.d) > walkthrough.m_min;
        (levels.len() > 1 && halts_early && Verdict::ALL.into_iter().all(occurs))
            .then_some(Self { walkthrough, sample })
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.walkthrough.problem
    }

    pub(crate) fn minimal_paths(&self) -> impl Iterator<Item = Set> {
        minimal_paths(self.problem())
    }

    /// How m_max and m_min are found.
    pub(crate) fn limits(&self) -> String {
        let (problem, m_max) = (self.problem(), self.walkthrough.m_max);
        let cost = |arcs: Set| notation::cost(problem, arcs);
        let shortest = problem.shortest().unwrap_or_default();
        format!(
            "The {m_max} cheapest arcs cost {}, within {}, and the {} cheapest cost {}. So m_max = \
             {m_max}. The path {} costs {}, and no path within the budget has fewer arcs. So m_min \
             = {}.",
            cost(problem.cheapest(m_max)),
            problem.budget,
            m_max + 1,
            problem.cost(problem.cheapest(m_max + 1)),
            notation::arcs(problem, shortest),
            cost(shortest),
            shortest.len()
        )
    }

    /// The states of [`Self::sample`], from all working to all failed.
    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        (0..1 << SAMPLE_ARCS).map(|failures| State::nth(self.problem(), self.sample, failures))
    }
}

/// Every vector, in the BAT's order.
fn vectors(problem: &Problem) -> impl Iterator<Item = Set> {
    (0..1 << ARCS).map(|additions| problem.nth_vector(additions))
}

fn minimal_paths(problem: &Problem) -> impl Iterator<Item = Set> {
    vectors(problem).filter(|&vector| problem.is_minimal_path(vector))
}

/// Any network of the right size with no parallel arcs and no arc from source to sink.
fn draw(dice: &mut SplitMix64, seed: u64) -> Network {
    let mut below = |count: u64| dice.next_u64() % count;
    let pairs = (0..NODES).flat_map(|from| (from + 1..NODES).map(move |to| (from, to)));
    let mut pairs: Vec<(usize, usize)> = pairs.filter(|&pair| pair != (0, NODES - 1)).collect();
    while pairs.len() > ARCS {
        pairs.remove(below(pairs.len() as u64) as usize);
    }
    let (mut arcs, mut total) = (Vec::new(), 0);
    for (from, to) in pairs {
        let probability: Probability = PROBABILITIES[below(PROBABILITIES.len() as u64) as usize]
            .parse()
            .expect("these are probabilities");
        let cost = LEAST_COST + below(MOST_COST - LEAST_COST + 1);
        arcs.push(Arc::new(format!("a{}", arcs.len() + 1), from, to, probability, cost.into()));
        total += cost;
    }
    Network {
        name: Some(format!("Exercise {seed}")),
        budget: Some((total / 2 + below(total / 2)).into()),
        nodes: (1..=NODES).map(|id| Node::new(id.to_string())).collect(),
        arcs,
        sources: vec![0],
        sinks: Sinks::Nodes(vec![NODES - 1]),
        ..Network::default()
    }
}
