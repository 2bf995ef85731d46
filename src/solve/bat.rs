//! The paper's point of comparison, as printed: BAT over all vectors, PLSA for connectivity, and
//! BAT again for each reliability. It stays plain, and uses the diagram only to word its answer.

use crate::network::{Cost, Network, Pin};

use super::Finding;
use super::problem::Problem;
use super::progress::{BatReport, Detail};
use super::run::{Run, Snapshot, Stopped};
use super::ties::{Pick, Staircase};

/// Its work grows as 3^m: at this size the highest budgets take days.
pub(super) const MOST_ARCS: usize = 26;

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
        upper_bound: 1.0 - problem.everything().unreliability,
        plsa: Plsa::new(network),
        present: vec![false; network.arcs.len()],
        found: Staircase::default(),
        report: BatReport { total: 1 << open.len(), ..BatReport::default() },
    };
    let proven = bat.enumerate(&open).is_ok();
    let best = bat.found.answer(budget).cloned();
    Finding { best, proven, upper_bound: bat.upper_bound, detail: Detail::Bat(bat.report) }
}

impl Bat<'_> {
    fn enumerate(&mut self, open: &[usize]) -> Result<(), Stopped> {
        let pinned = self.problem.network.arcs_pinned(Some(Pin::In));
        let mut vector = vec![false; open.len()];
        let mut arcs: Vec<usize> = Vec::new();
        loop {
            arcs.clone_from(&pinned);
            arcs.extend(open.iter().zip(&vector).filter(|(_, x)| **x).map(|(arc, _)| arc));
            self.visit(&arcs)?;
            self.report.vectors += 1;
            if self.run.is_due(self.report.vectors) {
                self.step()?;
            }
            if !next_vector(&mut vector) {
                return Ok(());
            }
        }
    }

    fn visit(&mut self, arcs: &[usize]) -> Result<(), Stopped> {
        let cost = self.problem.network.cost_of(arcs);
        if cost > self.budget {
            self.report.over_budget += 1;
            return Ok(());
        }
        self.present.fill(false);
        arcs.iter().for_each(|&arc| self.present[arc] = true);
        if !self.plsa.connects(&self.present) {
            self.report.disconnected += 1;
            return Ok(());
        }
        if let Some(unreliability) = self.unreliability(arcs)? {
            self.found.offer(Pick { paid: self.problem.for_sale(arcs), cost, unreliability });
        }
        self.report.feasible += 1;
        Ok(())
    }

    /// The sum of Pr(X) over the disconnected states X of `arcs`; `None` if they never work.
    fn unreliability(&mut self, arcs: &[usize]) -> Result<Option<f64>, Stopped> {
        let mut state = vec![false; arcs.len()];
        let (mut fails, mut rounding, mut can_work) = (0.0, 0.0, false);
        for count in 1u64.. {
            let mut chance = 1.0;
            for (&arc, &up) in arcs.iter().zip(&state) {
                let p = self.problem.network.arcs[arc].probability;
                self.present[arc] = up;
                chance *= if up { p.value() } else { p.complement() };
            }
            if self.plsa.connects(&self.present) {
                can_work |= chance > 0.0;
            } else {
                // Kahan's sum: over millions of terms, plain rounding would pass the tie tolerance.
                let term: f64 = chance - rounding;
                rounding = ((fails + term) - fails) - term;
                fails += term;
            }
            if count.is_multiple_of(1 << 13) {
                self.step()?;
            }
            if !next_vector(&mut state) {
                break;
            }
        }
        Ok(can_work.then_some(fails))
    }

    fn step(&self) -> Result<(), Stopped> {
        self.run.step(|| Snapshot {
            fraction: self.report.vectors as f64 / self.report.total as f64,
            best: self.found.answer(self.budget).map(|pick| self.problem.design(pick, self.run)),
            upper_bound: self.upper_bound,
            front: None,
            detail: Detail::Bat(self.report),
        })
    }
}
