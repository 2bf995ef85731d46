//! The paper's point of comparison, as printed: BAT over all vectors, PLSA for connectivity, and
//! BAT again for each reliability. It stays plain, and uses the diagram only to word its answer.

use crate::network::{Cost, Network, Outcome, Pin, Selection};

use super::finding::Finding;
use super::problem::Problem;
use super::progress::{BatReport, Candidate, Detail, Verdict};
use super::run::{Run, Snapshot, Stopped};
use super::ties::Staircase;

/// Its work grows as 3^m: at this size the highest budgets take days.
pub(super) const MOST_ARCS: usize = 26;

/// A stop is looked for after this many states of one vector.
const STATES_PER_STEP: u64 = 1 << 13;

/// Algorithm 1: turns `vector` into the next one, or returns false after the last.
fn next_vector(vector: &mut [bool]) -> bool {
    let Some(first_zero) = vector.iter().position(|&x| !x) else { return false };
    vector[..first_zero].fill(false);
    vector[first_zero] = true;
    true
}

/// Algorithm 2: grows layers from the sources until every sink is in one, or a layer is empty.
struct Plsa {
    sources: Vec<usize>,
    sinks: Vec<usize>,
    /// For each node, the arcs that leave it and where they lead.
    exits: Vec<Vec<(usize, usize)>>,
    reached: Vec<bool>,
    /// The layers so far, end to end.
    layers: Vec<usize>,
}

impl Plsa {
    fn new(network: &Network) -> Self {
        let mut exits: Vec<Vec<(usize, usize)>> = vec![Vec::new(); network.nodes.len()];
        for (index, arc) in network.arcs.iter().enumerate() {
            exits[arc.from].push((index, arc.to));
            exits[arc.to].extend((!arc.directed).then_some((index, arc.from)));
        }
        let reached = vec![false; exits.len()];
        Self {
            sources: network.sources.clone(),
            sinks: network.sink_nodes(),
            exits,
            reached,
            layers: Vec::new(),
        }
    }

    fn connects(&mut self, present: &[bool]) -> bool {
        self.layers.drain(..).for_each(|node| self.reached[node] = false);
        self.layers.extend(&self.sources);
        self.sources.iter().for_each(|&node| self.reached[node] = true);
        let mut layer = 0..self.layers.len();
        while !layer.is_empty() {
            if self.sinks.iter().all(|&sink| self.reached[sink]) {
                return true;
            }
            for at in layer.clone() {
                for &(arc, node) in &self.exits[self.layers[at]] {
                    if present[arc] && !std::mem::replace(&mut self.reached[node], true) {
                        self.layers.push(node);
                    }
                }
            }
            layer = layer.end..self.layers.len();
        }
        false
    }
}

struct Bat<'a> {
    problem: &'a Problem<'a>,
    run: &'a Run<'a>,
    budget: Cost,
    /// The reliability of building everything.
    upper_bound: f64,
    plsa: Plsa,
    /// For each arc, whether it is in the vector that PLSA is asked about.
    present: Vec<bool>,
    found: Staircase,
    report: BatReport,
}

pub(super) fn solve(problem: &Problem, budget: Cost, run: &Run) -> Finding {
    let network = problem.network;
    let open = network.arcs_pinned(None);
    let mut bat = Bat {
        problem,
        run,
        budget,
        upper_bound: problem.everything().outcome.reliability,
        plsa: Plsa::new(network),
        present: vec![false; network.arcs.len()],
        found: Staircase::default(),
        report: BatReport { total: 1 << open.len(), ..BatReport::default() },
    };
    let proven = bat.enumerate(&open).is_ok();
    let best = bat.found.answer(budget).cloned();
    Finding {
        best,
        proven,
        upper_bound: bat.upper_bound,
        lower_bound_cost: None,
        detail: Detail::Bat(bat.report),
    }
}

impl Bat<'_> {
    fn enumerate(&mut self, open: &[usize]) -> Result<(), Stopped> {
        let pinned = self.problem.network.arcs_pinned(Some(Pin::In));
        let mut vector = vec![false; open.len()];
        let mut arcs: Vec<usize> = Vec::new();
        loop {
            arcs.clone_from(&pinned);
            arcs.extend(open.iter().zip(&vector).filter(|(_, x)| **x).map(|(arc, _)| arc));
            let verdict = self.visit(&arcs)?;
            self.report.vectors += 1;
            if self.run.is_due(self.report.vectors) {
                self.step(Some((&arcs, verdict)))?;
            }
            if !next_vector(&mut vector) {
                return Ok(());
            }
        }
    }

    fn visit(&mut self, arcs: &[usize]) -> Result<Verdict, Stopped> {
        let network = self.problem.network;
        if network.cost_of(arcs) > self.budget {
            self.report.over_budget += 1;
            return Ok(Verdict::OverBudget);
        }
        self.present.fill(false);
        arcs.iter().for_each(|&arc| self.present[arc] = true);
        if !self.plsa.connects(&self.present) {
            self.report.disconnected += 1;
            return Ok(Verdict::Disconnected);
        }
        if let Some(outcome) = self.outcome(arcs)? {
            self.found.offer(self.problem.pick_with(&Selection::of_arcs(network, arcs), outcome));
        }
        self.report.feasible += 1;
        Ok(Verdict::Evaluated)
    }

    /// The sums of Pr(X) over the connected and the disconnected states X of `arcs`; `None` if
    /// they never work.
    fn outcome(&mut self, arcs: &[usize]) -> Result<Option<Outcome>, Stopped> {
        let mut state = vec![false; arcs.len()];
        let (mut works, mut fails, mut can_work) =
            (KahanSum::default(), KahanSum::default(), false);
        for count in 1u64.. {
            let (mut chance, mut is_possible) = (1.0, true);
            for (&arc, &up) in arcs.iter().zip(&state) {
                let p = self.problem.network.arcs[arc].probability;
                self.present[arc] = up;
                let factor = if up { p.value() } else { p.complement() };
                (chance, is_possible) = (chance * factor, is_possible && factor > 0.0);
            }
            if self.plsa.connects(&self.present) {
                can_work |= is_possible;
                works.add(chance);
            } else {
                fails.add(chance);
            }
            if count.is_multiple_of(STATES_PER_STEP) {
                self.step(None)?;
            }
            if !next_vector(&mut state) {
                break;
            }
        }
        Ok(can_work.then(|| Outcome::new(works.sum, fails.sum)))
    }

    fn step(&self, settled: Option<(&[usize], Verdict)>) -> Result<(), Stopped> {
        self.run.step(|| Snapshot {
            fraction: self.report.vectors as f64 / self.report.total as f64,
            best: self.found.answer(self.budget).map(|pick| self.problem.sketch(pick)),
            upper_bound: self.upper_bound,
            front: None,
            candidate: settled.map(|(arcs, verdict)| Candidate::new(arcs.iter().copied(), verdict)),
            detail: Detail::Bat(self.report),
        })
    }
}

/// Over millions of terms, a plain sum's rounding would pass the tie tolerance.
#[derive(Default)]
struct KahanSum {
    sum: f64,
    rounding: f64,
}

impl KahanSum {
    fn add(&mut self, term: f64) {
        let term = term - self.rounding;
        self.rounding = ((self.sum + term) - self.sum) - term;
        self.sum += term;
    }
}
