//! What the searches for one question share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::solve::finding::Finding;
use crate::solve::problem::Problem;
use crate::solve::run::{Run, Snapshot};

use super::incumbents::{Goal, Incumbents};
use super::reporter::{Reporter, Show};

pub(super) struct Board<'a> {
    pub(super) problem: &'a Problem<'a>,
    known: Mutex<Known<'a>>,
}

/// The best designs so far, and what is proven.
pub(super) struct Known<'a> {
    pub(super) incumbents: Incumbents<'a>,
    pub(super) reporter: Reporter,
}

impl<'a> Board<'a> {
    pub(super) fn new(incumbents: Incumbents<'a>, show: Show) -> Self {
        let (problem, reporter) = (incumbents.problem, Reporter::new(show, &incumbents));
        Self { problem, known: Mutex::new(Known { incumbents, reporter }) }
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Known<'a>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn try_lock(&self) -> Option<MutexGuard<'_, Known<'a>>> {
        self.known.try_lock().ok()
    }

    /// The memory that a search with `run` must leave to the designs.
    pub(super) fn bytes_for_designs(&self, run: &Run) -> usize {
        let known = self.lock();
        known.incumbents.staircase.bytes() + known.reporter.reserved_bytes(run)
    }
}

impl Known<'_> {
    pub(super) fn finding(&self, goal: Goal, proven: bool) -> Finding {
        self.reporter.finding(&self.incumbents, goal, proven)
    }

    pub(super) fn snapshot(&mut self, run: &Run) -> Snapshot {
        self.reporter.snapshot(&self.incumbents, run)
    }
}
