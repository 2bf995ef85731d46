//! The designs that a solver keeps from one search for the next.

use std::cmp::Reverse;

use super::contract::{Front, Goal, Task};
use super::design::Design;
use super::run::Run;

/// The front's designs, and the answers, each take at most the memory limit over this.
const KEPT_SHARE: usize = 32;
/// At most this many answers are kept.
const MOST_ANSWERS: usize = 1000;

/// Their costs and reliabilities are as they were found: the network may have been edited since.
#[derive(Debug, Default)]
pub(super) struct Kept {
    /// The latest front's designs, or as many as fit.
    front: Vec<Design>,
    /// The latest answer of each cost, the oldest first.
    answers: Vec<Design>,
}

impl Kept {
    pub(super) fn keep_front(&mut self, front: &Front, run: &Run) {
        let bytes: usize = front.points.iter().map(Design::bytes).sum();
        let spacing = bytes.div_ceil(run.bytes() / KEPT_SHARE + 1).max(1);
        if !front.points.is_empty() {
            self.front = front.points.iter().step_by(spacing).cloned().collect();
        }
    }

    pub(super) fn keep_answer(&mut self, design: &Design, run: &Run) {
        self.answers.retain(|kept| kept.cost != design.cost);
        let room = (run.bytes() / KEPT_SHARE / design.bytes()).min(MOST_ANSWERS);
        self.answers.drain(..self.answers.len().saturating_sub(room));
        self.answers.push(design.clone());
    }

    /// The designs for a proof to start from, which evaluates them cheaply.
    pub(super) fn for_proof(&self, task: Task) -> Vec<&Design> {
        let best = if task == Task::Front { Vec::new() } else { self.best(task) };
        best.into_iter().chain(&self.front).chain(self.answers.last()).collect()
    }

    /// The few designs that are most likely to serve `task`, the best first; for the front, all.
    pub(super) fn best(&self, task: Task) -> Vec<&Design> {
        let all = self.front.iter().chain(&self.answers);
        let by_reliability = |a: &&Design, b: &&Design| a.outcome().compare(b.outcome());
        let picks: [Option<&Design>; 2] = match task {
            Task::Front => return all.collect(),
            Task::Answer(Goal::Budget(budget)) => {
                let affordable = all.filter(|design| design.cost <= budget);
                [
                    affordable.clone().max_by(by_reliability),
                    affordable.max_by_key(|design| design.cost),
                ]
            }
            Task::Answer(Goal::Target(target)) => {
                let reaching = all.filter(|design| design.outcome().reaches(target));
                [reaching.max_by_key(|design| Reverse(design.cost)), None]
            }
        };
        let mut designs: Vec<&Design> =
            picks.into_iter().flatten().chain(self.answers.last()).collect();
        designs.dedup_by(|a, b| std::ptr::eq(*a, *b));
        designs
    }
}
