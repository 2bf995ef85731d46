//! A network and a budget, with the questions that the lessons ask of a vector.

use crate::formats::examples;
use crate::network::{Cost, Network, Pin};
use crate::reliability::{Evaluator, Outcome};
use crate::solve::Obstacle;
use crate::solve::paths::{PathSearch, Turn};

use super::set::Set;

/// The most arcs or nodes that can be followed by hand: 256 vectors.
const BY_HAND: usize = 8;

/// Why the paper's method cannot be shown on a network.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Unfit {
    /// It has more arcs or nodes than [`Problem::MOST`].
    TooLarge,
    /// It is faulty, goes beyond the paper's model, or is too dense to evaluate.
    Obstacle(Obstacle),
}

impl From<Obstacle> for Unfit {
    fn from(obstacle: Obstacle) -> Self {
        Self::Obstacle(obstacle)
    }
}

/// A design that the student built by hand.
#[derive(Clone, Copy)]
pub(super) struct Try {
    pub(super) vector: Set,
    pub(super) outcome: Outcome,
}

/// What a lesson runs on. A *vector* is a set of unpinned arcs; the arcs pinned in are built with
/// every vector, and paid for.
pub(crate) struct Problem {
    pub(super) network: Network,
    pub(super) budget: Cost,
    /// The unpinned arcs, ascending; m is their number.
    pub(super) free: Vec<usize>,
    /// The same, as a vector.
    everything: Set,
    /// The same, by rising cost.
    pub(super) cheapest_first: Vec<usize>,
    pub(super) pinned: Set,
    pub(super) sources: Set,
    pub(super) sinks: Set,
    /// The student's designs, each once, with the one on the board last.
    pub(super) tries: Vec<Try>,
    /// For each node, the arcs that can be followed from it.
    exits: Vec<Set>,
    evaluator: Evaluator,
    /// The search for m_min, until it ends, and the best that it has found.
    search: Option<PathSearch>,
    shortest: Option<Set>,
}

impl Problem {
    /// The most arcs, and the most nodes.
    pub(crate) const MOST: usize = Set::CAPACITY;

    pub(crate) fn new(network: &Network, budget: Cost) -> Result<Self, Unfit> {
        network.validate().map_err(Obstacle::from)?;
        if let Some(extension) = network.extension() {
            return Err(Obstacle::BeyondPaper(extension).into());
        }
        if network.arcs.len().max(network.nodes.len()) > Self::MOST {
            return Err(Unfit::TooLarge);
        }
        let mut exits = vec![Set::EMPTY; network.nodes.len()];
        for (index, arc) in network.arcs.iter().enumerate() {
            for node in [arc.from].into_iter().chain((!arc.directed).then_some(arc.to)) {
                exits[node] = exits[node].with(index);
            }
        }
        let free = network.arcs_pinned(None);
        let mut cheapest_first = free.clone();
        cheapest_first.sort_by_key(|&arc| network.arcs[arc].cost);
        Ok(Self {
            evaluator: Evaluator::new(network).map_err(Obstacle::from)?,
            network: network.clone(),
            budget,
            everything: free.iter().copied().collect(),
            free,
            cheapest_first,
            pinned: network.arcs_pinned(Some(Pin::In)).into_iter().collect(),
            sources: network.sources.iter().copied().collect(),
            sinks: network.sink_nodes().into_iter().collect(),
            tries: Vec::new(),
            exits,
            search: Some(PathSearch::new(network)),
            shortest: None,
        })
    }

    /// One of the paper's networks, with its budget.
    pub(crate) fn built_in(name: &str) -> (Network, Cost) {
        let network = examples::load(name).expect("the paper's networks are built in");
        let budget = network.budget.unwrap_or(network.total_cost());
        (network, budget)
    }

    /// The paper's bridge, on which the fixed examples are worked out.
    pub(super) fn bridge() -> Self {
        let (network, budget) = Self::built_in("bridge");
        Self::new(&network, budget).expect("the bridge is the paper's own")
    }

    /// Whether `network` is small enough to follow by hand.
    pub(crate) fn suits_hand(network: &Network) -> bool {
        network.arcs.len().max(network.nodes.len()) <= BY_HAND
    }

    pub(crate) fn network(&self) -> &Network {
        &self.network
    }

    pub(crate) fn budget(&self) -> Cost {
        self.budget
    }

    pub(super) fn set_budget(&mut self, budget: Cost) {
        (self.budget, self.shortest) = (budget, None);
        self.search = Some(PathSearch::new(&self.network));
    }

    /// The vector that the BAT gives after `additions` steps from all zeros.
    pub(super) fn nth_vector(&self, additions: u64) -> Set {
        self.everything.select(additions)
    }

    /// The vector of all unpinned arcs.
    pub(super) fn everything(&self) -> Set {
        self.everything
    }

    /// A vector with more than one route: all arcs but the middle one, as in the paper's Figure 2.
    pub(super) fn sample(&self) -> Set {
        let middle = self.free.get(self.free.len() / 2);
        let lesser = middle.map(|&arc| self.everything.without(arc));
        lesser.filter(|&vector| self.connects(vector)).unwrap_or(self.everything)
    }

    /// A cheap vector with one route, if the network has any.
    pub(super) fn example(&self) -> Set {
        self.path_inside(self.everything)
    }

    /// What is left of `vector` when each arc that it can spare is dropped, dearest first.
    pub(super) fn path_inside(&self, vector: Set) -> Set {
        self.cheapest_first.iter().rev().fold(vector, |kept, &arc| {
            if self.connects(kept.without(arc)) { kept.without(arc) } else { kept }
        })
    }

    /// The arcs of G(X).
    pub(super) fn built(&self, vector: Set) -> Set {
        vector | self.pinned
    }

    /// C(X).
    pub(super) fn cost(&self, vector: Set) -> Cost {
        self.built(vector).iter().map(|arc| self.network.arcs[arc].cost).sum()
    }

    pub(super) fn affords(&self, vector: Set) -> bool {
        self.cost(vector) <= self.budget
    }

    /// The chance that `arc` works if it is among those `working`, and else that it fails.
    pub(super) fn chance(&self, arc: usize, working: Set) -> f64 {
        let probability = self.network.arcs[arc].probability;
        if working.contains(arc) { probability.value() } else { probability.complement() }
    }

    /// R(X).
    pub(crate) fn outcome(&self, vector: Set) -> Outcome {
        self.evaluator.design(&self.built(vector).to_vec())
    }

    /// The node that `arc` leads to from one of `nodes`, if it is not among them.
    pub(super) fn crossing(&self, arc: usize, nodes: Set) -> Option<usize> {
        let arc = &self.network.arcs[arc];
        match (nodes.contains(arc.from), nodes.contains(arc.to)) {
            (true, false) => Some(arc.to),
            (false, true) if !arc.directed => Some(arc.from),
            _ => None,
        }
    }

    /// PLSA's next layer: the nodes not yet `reached` that are one of `arcs` away from `layer`.
    pub(super) fn next_layer(&self, arcs: Set, layer: Set, reached: Set) -> Set {
        let leaving = layer.iter().fold(Set::EMPTY, |all, node| all | self.exits[node]) & arcs;
        let ends = |all: Set, arc: usize| {
            let arc = &self.network.arcs[arc];
            all.with(arc.from).with(arc.to)
        };
        leaving.iter().fold(Set::EMPTY, ends) - reached
    }

    /// PLSA over just these `arcs`: the nodes that its layers hold when it stops.
    pub(super) fn reached(&self, arcs: Set) -> Set {
        let (mut layer, mut reached) = (self.sources, self.sources);
        while !layer.is_empty() && !self.sinks.is_inside(reached) {
            layer = self.next_layer(arcs, layer, reached);
            reached = reached | layer;
        }
        reached
    }

    /// Whether just these `arcs` lead to every sink.
    pub(super) fn joins(&self, arcs: Set) -> bool {
        self.sinks.is_inside(self.reached(arcs))
    }

    pub(super) fn connects(&self, vector: Set) -> bool {
        self.joins(self.built(vector))
    }

    pub(super) fn is_feasible(&self, vector: Set) -> bool {
        self.affords(vector) && self.connects(vector)
    }

    /// Whether `vector` connects, and has no arc to spare.
    pub(super) fn is_minimal_path(&self, vector: Set) -> bool {
        self.connects(vector) && vector.iter().all(|arc| !self.connects(vector.without(arc)))
    }

    /// The cheapest arc that `vector` lacks.
    pub(super) fn cheapest_addition(&self, vector: Set) -> Option<usize> {
        self.cheapest_first.iter().copied().find(|&arc| !vector.contains(arc))
    }

    /// The same, if the budget covers that too.
    pub(super) fn affordable_addition(&self, vector: Set) -> Option<usize> {
        self.cheapest_addition(vector).filter(|&arc| self.affords(vector.with(arc)))
    }

    /// Whether `vector` lies inside a feasible vector with more arcs.
    pub(super) fn lies_inside_feasible(&self, vector: Set) -> bool {
        self.affordable_addition(vector).is_some() && self.can_connect(vector, Set::EMPTY)
    }

    /// Whether adding arcs that are not `barred` can connect `vector` within the budget. One of
    /// them must lead out of the nodes reached so far, so only those are tried.
    fn can_connect(&self, vector: Set, mut barred: Set) -> bool {
        let reached = self.reached(self.built(vector));
        self.sinks.is_inside(reached)
            || self.cheapest_first.iter().any(|&arc| {
                if barred.contains(arc) || self.crossing(arc, reached).is_none() {
                    return false;
                }
                barred = barred.with(arc);
                self.affords(vector.with(arc)) && self.can_connect(vector.with(arc), barred)
            })
    }

    /// The first `count` of the cheapest arcs.
    pub(super) fn cheapest(&self, count: usize) -> Set {
        self.cheapest_first[..count].iter().copied().collect()
    }

    /// Eq. (8): how many of the cheapest arcs fit the budget.
    pub(super) fn m_max(&self) -> usize {
        (1..=self.free.len()).take_while(|&count| self.affords(self.cheapest(count))).count()
    }

    /// Eq. (9): a feasible vector with the fewest arcs, m_min, once [`Self::seek_m_min`] is done.
    pub(super) fn shortest(&self) -> Option<Set> {
        self.shortest
    }

    /// Takes one turn of the search through the minimal paths; true when it is over.
    pub(super) fn seek_m_min(&mut self) -> bool {
        let Some(mut search) = self.search.take() else { return true };
        let vector = |arcs: &[usize]| arcs.iter().copied().collect::<Set>() - self.pinned;
        let shorter = |arcs: &[usize]| {
            let vector = vector(arcs);
            self.affords(vector) && self.shortest.is_none_or(|best| vector.len() < best.len())
        };
        match search.turn(shorter) {
            Turn::Done => return true,
            Turn::Found if shorter(search.arcs()) => self.shortest = Some(vector(search.arcs())),
            Turn::Found | Turn::Working => {}
        }
        // Each sink takes an arc of its own, so nothing is shorter than this.
        let fewest = (self.sinks - self.sources).len().saturating_sub(self.pinned.len());
        self.search = self.shortest.is_none_or(|best| best.len() > fewest).then_some(search);
        self.search.is_none()
    }
}
