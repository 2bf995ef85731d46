//! A network and a budget, with the questions that the lessons ask of a vector.

use crate::network::{Cost, Network, Pin};
use crate::reliability::{Evaluator, Outcome};
use crate::solve::SolveError;
use crate::solve::paths::{PathSearch, Turn};

use super::set::Set;

/// What a lesson runs on. A *vector* is a set of unpinned arcs; the arcs pinned in are built with
/// every vector, and paid for.
pub(crate) struct Problem {
    pub(super) network: Network,
    pub(super) budget: Cost,
    /// The unpinned arcs, ascending; m is their number.
    pub(super) free: Vec<usize>,
    /// The same, by rising cost.
    pub(super) cheapest_first: Vec<usize>,
    pub(super) pinned: Set,
    pub(super) sources: Set,
    pub(super) sinks: Set,
    evaluator: Evaluator,
    /// The search for m_min, until it ends, and the best that it has found.
    search: Option<PathSearch>,
    shortest: Option<Set>,
}

impl Problem {
    /// Refuses a network with more than 64 arcs or nodes.
    pub(crate) fn new(network: &Network, budget: Cost) -> Result<Self, SolveError> {
        if let Some(fault) = network.fault() {
            return Err(SolveError::Invalid(fault));
        }
        let (arcs, nodes, most) = (network.arcs.len(), network.nodes.len(), Set::CAPACITY);
        if arcs.max(nodes) > most {
            return Err(SolveError::Limit(format!(
                "a walkthrough takes at most {most} arcs and {most} nodes, not {arcs} and {nodes}"
            )));
        }
        let free = network.arcs_pinned(None);
        let mut cheapest_first = free.clone();
        cheapest_first.sort_by_key(|&arc| network.arcs[arc].cost);
        Ok(Self {
            evaluator: Evaluator::new(network).map_err(|why| SolveError::Limit(why.to_string()))?,
            network: network.clone(),
            budget,
            free,
            cheapest_first,
            pinned: network.arcs_pinned(Some(Pin::In)).into_iter().collect(),
            sources: network.sources.iter().copied().collect(),
            sinks: network.sink_nodes().into_iter().collect(),
            search: Some(PathSearch::new(network)),
            shortest: None,
        })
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
        let places = self.free.iter().enumerate();
        places.filter(|(place, _)| additions >> place & 1 == 1).map(|(_, &arc)| arc).collect()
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

    /// R(X).
    pub(super) fn outcome(&self, vector: Set) -> Outcome {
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

    /// PLSA's next layer: the nodes that are one of `arcs` away from those `reached`.
    pub(super) fn next_layer(&self, arcs: Set, reached: Set) -> Set {
        arcs.iter().filter_map(|arc| self.crossing(arc, reached)).collect()
    }

    /// PLSA: the nodes that its layers hold when it stops.
    pub(super) fn reached(&self, vector: Set) -> Set {
        let mut reached = self.sources;
        while !self.sinks.is_inside(reached) {
            let layer = self.next_layer(self.built(vector), reached);
            if layer.is_empty() {
                break;
            }
            reached = reached | layer;
        }
        reached
    }

    pub(super) fn connects(&self, vector: Set) -> bool {
        self.sinks.is_inside(self.reached(vector))
    }

    /// The cheapest arc that `vector` lacks, if the budget covers that too.
    pub(super) fn affordable_addition(&self, vector: Set) -> Option<usize> {
        let cheapest = self.cheapest_first.iter().copied().find(|&arc| !vector.contains(arc));
        cheapest.filter(|&arc| self.affords(vector.with(arc)))
    }

    /// Whether `vector` lies inside a feasible vector with more arcs.
    pub(super) fn lies_inside_feasible(&self, vector: Set) -> bool {
        self.affordable_addition(vector).is_some() && self.can_connect(vector, Set::EMPTY)
    }

    /// Whether adding arcs that are not `barred` can connect `vector` within the budget. One of
    /// them must lead out of the nodes reached so far, so only those are tried.
    fn can_connect(&self, vector: Set, mut barred: Set) -> bool {
        let reached = self.reached(vector);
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
        let floor = (self.sinks - self.sources).len().saturating_sub(self.pinned.len());
        self.search = self.shortest.is_none_or(|best| best.len() > floor).then_some(search);
        self.search.is_none()
    }
}
