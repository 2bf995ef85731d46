//! Doing the parts of one depth's work, on one thread or on all of a search's.

use rayon::prelude::*;

use crate::solve::run::{Run, Stopped};

#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    pub(super) run: &'a Run<'a>,
    /// Set it only inside a pool of threads.
    pub(super) parallel: bool,
}

impl Crew<'_> {
    /// Calls `work` with each of `parts` and its number, and looks for a stop before each.
    pub(super) fn each<T: Send>(
        self,
        parts: Vec<T>,
        work: impl Fn(usize, T) + Sync,
    ) -> Result<(), Stopped> {
        let checked = |(number, part): (usize, T)| self.run.check().map(|()| work(number, part));
        if self.parallel {
            parts.into_par_iter().with_max_len(1).enumerate().try_for_each(checked)
        } else {
            parts.into_iter().enumerate().try_for_each(checked)
        }
    }

    pub(super) fn both<A: Send, B: Send>(
        self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        if self.parallel { rayon::join(first, second) } else { (first(), second()) }
    }
}
