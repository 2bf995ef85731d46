//! Stepwise vectors, which list only the vectors with d arcs (the paper's 5.4 and 5.5).

use super::contest::{Contest, Evaluate, Form};
use super::notation::{self, UNSET, count, counted};
use super::problem::Problem;
use super::scene::{Mark, Scene};
use super::set::Set;
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Stepwise",
    title: "Stepwise BAT",
    code: &[
        "S = the first d arcs, U = the last\nd arcs, i = d; go to STEP 2",
        "If s_i = u_i, go to STEP 3. Else\nraise s_i, line up the rest, i = d",
        "Judge X = B(S); go to STEP 1",
        "If i = 1, level d is done",
        "Lower i by one; go to STEP 1",
    ],
    asks_at: Some(2),
};

/// A stepwise vector that runs through one level.
#[derive(Clone, Default)]
pub(super) struct Odometer {
    /// S, as rising places among the `m` unpinned arcs.
    places: Vec<usize>,
    m: usize,
    /// Which vector of the level this is, from 1.
    pub(super) number: u64,
}

impl Odometer {
    pub(super) fn new(problem: &Problem, d: usize) -> Self {
        Self { places: (0..d).collect(), m: problem.free.len(), number: 1 }
    }

    pub(super) fn d(&self) -> usize {
        self.places.len()
    }

    pub(super) fn vector(&self, problem: &Problem) -> Set {
        self.places.iter().map(|&place| problem.free[place]).collect()
    }

    /// STEP 1 at entry `i`, from 1: false if that has reached its limit.
    fn raise(&mut self, i: usize) -> bool {
        if i == 0 || self.places[i - 1] == self.m - self.d() + i - 1 {
            return false;
        }
        let raised = self.places[i - 1] + 1;
        for (place, next) in self.places[i - 1..].iter_mut().zip(raised..) {
            *place = next;
        }
        self.number += 1;
        true
    }

    /// Moves on to the next vector; false after the last.
    pub(super) fn turn(&mut self) -> bool {
        (1..=self.d()).rev().any(|i| self.raise(i))
    }
}

/// C(m, d), the number of vectors on a level. It fits for every m up to 64.
pub(super) fn level_size(m: usize, d: usize) -> u64 {
    (1..=d as u128).fold(1, |size, k| size * (m as u128 + 1 - k) / k) as u64
}

#[derive(Clone, Copy, PartialEq)]
enum At {
    Introduction,
    Started,
    /// STEP 1, which raised this entry.
    Raised(usize),
    Capped,
    Judged,
    NotFirst,
    LevelDone,
    MovedBack,
}

#[derive(Clone)]
pub(super) struct Stepwise {
    at: At,
    s: Odometer,
    i: usize,
    contest: Contest,
}

impl Stepwise {
    pub(super) fn new(problem: &Problem) -> Self {
        // Level 0 is of interest only where pins leave nothing to add.
        let d = usize::from(!problem.free.is_empty() && !problem.connects(Set::EMPTY));
        let contest = Contest::new(Form::Stepwise, Evaluate::Connected);
        Self { at: At::Introduction, s: Odometer::new(problem, d), i: d, contest }
    }

    fn is_last_level(&self) -> bool {
        self.s.d() == self.s.m
    }

    fn why(&self, problem: &Problem) -> String {
        let (d, i) = (self.s.d(), self.i);
        let entry = |i: usize| problem.free[self.s.places[i - 1]] + 1;
        let size = level_size(self.s.m, d);
        match self.at {
            At::Introduction => {
                "To show the listing, this lesson runs every level, smallest first. Press l to \
                 jump to the end of a level."
                    .into()
            }
            At::Started => format!(
                "Level {d} has {} of {}. It runs from S, the lowest, to U, which holds the limit \
                 of each entry.",
                counted(size, "vector"),
                counted(d as u64, "arc")
            ),
            At::Raised(i) if i == d => {
                format!("s_{i} was below its limit u_{i}, so it goes up to {}.", entry(i))
            }
            At::Raised(i) => format!(
                "s_{i} was below its limit u_{i}, so it goes up to {}. What follows it starts \
                 again as low as it can, and i returns to {d}.",
                entry(i)
            ),
            At::Capped if i == 0 => "S is empty, so there is no entry to raise.".into(),
            At::Capped => format!("s_{i} = u_{i} = {}, so this entry can go no higher.", entry(i)),
            At::Judged => self.contest.reason(problem),
            At::NotFirst => format!("i = {i}, so there is an earlier entry that may still go up."),
            At::MovedBack => format!("i moves back to {i}, to try that entry."),
            At::LevelDone if self.is_last_level() => {
                format!("That was the last level, so the search halts. {}", self.contest.result())
            }
            At::LevelDone => format!(
                "Every entry is at its limit, so level {d} is done after {}. X* carries over to \
                 level {}.",
                counted(size, "vector"),
                d + 1
            ),
        }
    }
}

impl Walk for Stepwise {
    fn advance(&mut self, problem: &Problem) {
        self.at = match self.at {
            At::Introduction => At::Started,
            At::LevelDone => {
                self.i = self.s.d() + 1;
                self.s = Odometer::new(problem, self.i);
                self.contest.rows.clear();
                At::Started
            }
            At::Started | At::Raised(_) => {
                self.contest.judge(problem, self.s.number, self.s.vector(problem));
                At::Judged
            }
            At::Judged | At::MovedBack => {
                if self.s.raise(self.i) {
                    At::Raised(std::mem::replace(&mut self.i, self.s.d()))
                } else {
                    At::Capped
                }
            }
            At::Capped if self.i <= 1 => At::LevelDone,
            At::Capped => At::NotFirst,
            At::NotFirst => {
                self.i -= 1;
                At::MovedBack
            }
        };
    }

    fn mark(&self) -> Option<Mark> {
        match self.at {
            At::LevelDone if self.is_last_level() => Some(Mark::End),
            At::LevelDone => Some(Mark::Level),
            At::Judged => self.contest.mark(),
            _ => None,
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let (d, vector) = (self.s.d(), self.s.vector(problem));
        let limits = problem.free[self.s.m - d..].iter().copied().collect();
        let mut variables = vec![
            vec![
                ("d", d.to_string()),
                ("i", if d == 0 { UNSET.into() } else { self.i.to_string() }),
            ],
            vec![("S", notation::stepwise(vector)), ("U", notation::stepwise(limits))],
            vec![("B(S)", notation::binary(problem, problem.built(vector)))],
        ];
        variables.extend(self.contest.variables(problem, self.at == At::Judged));
        Scene {
            step: match self.at {
                At::Introduction => None,
                At::Started => Some(0),
                At::Raised(_) | At::Capped => Some(1),
                At::Judged => Some(2),
                At::NotFirst | At::LevelDone => Some(3),
                At::MovedBack => Some(4),
            },
            variables,
            arcs: problem.built(vector),
            layers: Vec::new(),
            table: self.contest.table(problem, level_title(&self.s, &self.contest)),
            why: self.why(problem),
        }
    }

    fn judged(&self) -> Option<&Contest> {
        (self.at == At::Judged).then_some(&self.contest)
    }
}

/// "Level 3: 4 of 10".
pub(super) fn level_title(s: &Odometer, contest: &Contest) -> String {
    let judged = contest.latest().map_or(0, |trial| trial.number);
    format!("Level {}: {} of {}", s.d(), count(judged), count(level_size(s.m, s.d())))
}
