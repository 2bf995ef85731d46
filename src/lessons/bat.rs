//! The binary-addition tree: every vector, by adding one again and again (the paper's 3.2).

use std::collections::VecDeque;

use super::notation::{self, count, counted, or_unset};
use super::problem::Problem;
use super::scene::{Column, Mark, Scene, Table, remember};
use super::set::Set;
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "BAT",
    title: "Binary-addition tree",
    code: &[
        "X = all zeros; list it; i = 1",
        "If x_i is 0: make it 1, list X,\nlet i = 1 and do this step again",
        "If x_i is the last entry, halt",
        "Make x_i 0, raise i; go to STEP 1",
    ],
    asks_at: None,
};

#[derive(Clone, Copy, Default, PartialEq)]
enum At {
    #[default]
    Introduction,
    Zeros,
    /// STEP 1, which set the entry at this place.
    Listed(usize),
    NotLast,
    Carried,
    Halted,
}

#[derive(Clone, Copy)]
struct Row {
    number: u64,
    vector: Set,
    minimal_path: bool,
}

#[derive(Clone, Default)]
pub(super) struct Bat {
    at: At,
    x: Set,
    /// i, as a place among the unpinned arcs.
    place: usize,
    listed: u64,
    paths: u64,
    rows: VecDeque<Row>,
}

impl Bat {
    fn list(&mut self, problem: &Problem) {
        let x = self.x;
        let minimal_path = problem.is_minimal_path(x);
        self.listed += 1;
        self.paths += u64::from(minimal_path);
        remember(&mut self.rows, Row { number: self.listed, vector: x, minimal_path });
    }

    fn found_path(&self) -> bool {
        self.rows.back().is_some_and(|row| row.minimal_path)
    }

    fn why(&self, problem: &Problem) -> String {
        let i = |place: usize| problem.free[place] + 1;
        match self.at {
            At::Introduction => format!(
                "The BAT will list all {} vectors, numbered under #, and the table will point out the \
                 minimal paths. The key i jumps to the next of those, and End to the halt. The \
                 variable i is something else: a position in X.",
                count(1 << problem.free.len())
            ),
            At::Zeros if problem.free.len() < problem.network.arcs.len() => {
                "The first vector builds only what is pinned in. Pinned arcs keep their entries, \
                 and i passes over them."
                    .into()
            }
            At::Zeros => "The first vector builds nothing, and i points at its first entry.".into(),
            At::Listed(place) => format!(
                "x_{} was the first 0, so making it 1 gives vector {}.{}",
                i(place),
                count(self.listed),
                if self.found_path() {
                    " It is a minimal path (MP): it connects, and has no arc to spare."
                } else {
                    ""
                }
            ),
            At::NotLast => format!(
                "x_{} is already 1, so STEP 1 does not apply. It is not the last entry, so there \
                 are vectors still to come.",
                i(self.place)
            ),
            At::Carried => format!(
                "In binary 1 + 1 = 10, so x_{} goes back to 0 and the one is carried on to x_{}.",
                i(self.place - 1),
                i(self.place)
            ),
            At::Halted => format!(
                "The vector of all 1s was the last: the carry has cleared X up to its final entry, \
                 and has nowhere to go. The BAT listed {}, with {} among them, while holding \
                 just one vector at a time.",
                counted(self.listed, "vector"),
                counted(self.paths, "minimal path")
            ),
        }
    }
}

impl Walk for Bat {
    fn advance(&mut self, problem: &Problem) {
        self.at = match (self.at, problem.free.get(self.place)) {
            (At::Introduction, _) => {
                self.list(problem);
                At::Zeros
            }
            (At::NotLast, Some(&arc)) => {
                self.x = self.x.without(arc);
                self.place += 1;
                At::Carried
            }
            (_, Some(&arc)) if !self.x.contains(arc) => {
                self.x = self.x.with(arc);
                self.list(problem);
                At::Listed(std::mem::take(&mut self.place))
            }
            _ if self.place + 1 < problem.free.len() => At::NotLast,
            _ => At::Halted,
        };
    }

    fn mark(&self) -> Option<Mark> {
        match self.at {
            At::Halted => Some(Mark::End),
            At::Zeros | At::Listed(_) if self.found_path() => Some(Mark::Improvement),
            // An arc is built for the first time, and all before it go round again.
            At::Listed(_) if self.x.len() == 1 => Some(Mark::Level),
            _ => None,
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let written = |vector| notation::binary(problem, problem.built(vector));
        let cells = |row: &Row| {
            let answer = if row.minimal_path { "yes" } else { "" };
            vec![row.number.to_string(), written(row.vector), answer.into()]
        };
        Scene {
            step: match self.at {
                At::Introduction => None,
                At::Zeros => Some(0),
                At::Listed(_) => Some(1),
                At::NotLast | At::Halted => Some(2),
                At::Carried => Some(3),
            },
            variables: vec![
                vec![
                    ("m", problem.free.len().to_string()),
                    ("i", or_unset(problem.free.get(self.place).map(|arc| arc + 1))),
                ],
                vec![("X", written(self.x))],
                vec![("vectors", count(self.listed)), ("minimal paths", count(self.paths))],
            ],
            arcs: problem.built(self.x),
            layers: Vec::new(),
            table: Table {
                title: "Vectors".into(),
                columns: vec![
                    Column::number("#").usually(2).optional(),
                    Column::binary("X"),
                    Column::text("MP?"),
                ],
                rows: self.rows.iter().map(cells).collect(),
            },
            why: self.why(problem),
        }
    }
}
