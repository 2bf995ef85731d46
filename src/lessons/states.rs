//! Where R(X) comes from: the states of the built arcs, each with its probability.

use std::collections::VecDeque;

use crate::network::figures;

use super::notation::{self, count, or_unset};
use super::problem::Problem;
use super::scene::{Column, Mark, Scene, Table, remember};
use super::set::Set;
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Reliability",
    title: "Adding up the states",
    code: &[
        "sum = 0",
        "Take the next state; find its Pr.\nIf it connects, add Pr to the sum",
        "No state left? Halt: R(X) = sum",
    ],
    asks_at: None,
};

/// One way that the built arcs can turn out.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(crate) working: Set,
    pub(crate) probability: f64,
    pub(crate) connects: bool,
}

impl State {
    /// The state of `arcs` in which those fail whose binary digit in `failures` is 1.
    pub(super) fn nth(problem: &Problem, arcs: Set, failures: u64) -> Self {
        let working = arcs - arcs.select(failures);
        let probability = arcs.iter().map(|arc| problem.chance(arc, working)).product();
        Self { working, probability, connects: problem.joins(working) }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum At {
    Introduction,
    Started,
    Taken,
    Halted,
}

#[derive(Clone)]
pub(super) struct States {
    at: At,
    /// The built arcs.
    arcs: Set,
    taken: u64,
    connecting: u64,
    /// The sums over the states that connect, and over the others.
    works: f64,
    fails: f64,
    /// Each state with its number and the sum after it.
    rows: VecDeque<(u64, State, f64)>,
}

impl States {
    pub(super) fn new(problem: &Problem) -> Self {
        Self {
            at: At::Introduction,
            arcs: problem.built(problem.sample()),
            taken: 0,
            connecting: 0,
            works: 0.0,
            fails: 0.0,
            rows: VecDeque::new(),
        }
    }

    fn total(&self) -> u64 {
        1 << self.arcs.len()
    }

    fn current(&self) -> Option<State> {
        self.rows.back().filter(|_| self.at == At::Taken).map(|row| row.1)
    }

    fn why(&self, problem: &Problem) -> String {
        if let Some(state) = self.current() {
            let failed = match self.arcs - state.working {
                Set::EMPTY => "Every arc works".into(),
                failed => format!("With {} failed", notation::arcs(problem, failed)),
            };
            let result = notation::probability(state.probability);
            let product = notation::product(problem, self.arcs, state.working, &result);
            let effect = if state.connects {
                "The arcs that work lead from source to sink, so it is added"
            } else {
                "The arcs that work do not lead from source to sink, so it is left out"
            };
            return format!("{failed}: Pr = {product}. {effect}.");
        }
        match self.at {
            At::Introduction => "At the top left is the method, and a mark will show the STEP \
                                 just done. Below it are the values it works with; \"-\" means \
                                 none yet. Right makes one move, and Space plays them at the pace shown."
                .into(),
            At::Halted => format!(
                "{} of the {} states connect, and they add up to R(X) = {}. The others add up to \
                 {}, the chance that supply fails.",
                count(self.connecting),
                count(self.total()),
                figures::reliability(self.works, self.fails),
                figures::reliability(self.fails, self.works)
            ),
            _ => "The sum starts at 0. In each state, only the arcs that work will be solid and ticked."
                .into(),
        }
    }
}

impl Walk for States {
    fn advance(&mut self, problem: &Problem) {
        self.at = match self.at {
            At::Introduction => At::Started,
            _ if self.taken == self.total() => At::Halted,
            _ => {
                let state = State::nth(problem, self.arcs, self.taken);
                *if state.connects { &mut self.works } else { &mut self.fails } +=
                    state.probability;
                self.taken += 1;
                self.connecting += u64::from(state.connects);
                remember(&mut self.rows, (self.taken, state, self.works));
                At::Taken
            }
        };
    }

    fn mark(&self) -> Option<Mark> {
        match self.at {
            At::Halted => Some(Mark::End),
            _ => self.current().filter(|state| state.connects).map(|_| Mark::Improvement),
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let current = self.current();
        // Of many arcs, the few that have failed tell the states apart.
        let lists_failed = self.arcs.len() > notation::ROOMY;
        let cells = |&(number, state, sum): &(u64, State, f64)| {
            vec![
                number.to_string(),
                notation::arcs(
                    problem,
                    if lists_failed { self.arcs - state.working } else { state.working },
                ),
                notation::probability(state.probability),
                if state.connects { "yes" } else { "no" }.into(),
                notation::probability(sum),
            ]
        };
        let sum = (self.at != At::Introduction).then(|| notation::probability(self.works));
        Scene {
            step: (self.at as usize).checked_sub(1),
            variables: vec![
                vec![("X", notation::binary(problem, self.arcs))],
                vec![("working", or_unset(current.map(|s| notation::arcs(problem, s.working))))],
                vec![("Pr", or_unset(current.map(|s| notation::probability(s.probability))))],
                vec![("sum", or_unset(sum))],
            ],
            arcs: current.map_or(self.arcs, |state| state.working),
            layers: Vec::new(),
            table: Table {
                title: format!("States: {} of {}", count(self.taken), count(self.total())),
                columns: vec![
                    Column::number("#").usually(2).optional(),
                    Column::text(if lists_failed { "failed" } else { "working" })
                        .usually(notation::arcs(problem, self.arcs).len().min(16)),
                    Column::number("Pr").usually(8),
                    Column::text("connects"),
                    Column::text("sum").usually(8).optional(),
                ],
                rows: self.rows.iter().map(cells).collect(),
            },
            why: self.why(problem),
        }
    }
}
