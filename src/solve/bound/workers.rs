//! Sharing the making of a layer among threads.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::expand::{Expansion, Interrupt, Route, Scratch, Task};
use super::layer::Group;
use super::tally::Tally;

/// Below this much work in a layer, handing out its groups costs more than it saves.
const PARALLEL_WORK: usize = 4000;
/// A group is not cut into parts of fewer prefixes than this.
const SMALLEST_PART: usize = 64;

/// The buffers of the threads that a search may use.
pub(super) struct Workers(Vec<Mutex<Scratch>>);

impl Workers {
    /// Use more than one only inside a pool of that many threads.
    pub(super) fn new(threads: usize) -> Self {
        Self((0..threads).map(|_| Mutex::default()).collect())
    }

    pub(super) fn are_several(&self) -> bool {
        self.0.len() > 1
    }

    /// The groups of the next layer, made by all threads if the context says so, else by this one.
    pub(super) fn expand(&self, expansion: &Expansion) -> Result<Vec<Group>, Interrupt> {
        let routes = expansion.routes();
        if !expansion.context.parallel || work(expansion, &routes) < PARALLEL_WORK {
            let mut scratch = self.mine();
            let whole =
                |routes| expansion.group(&Task { routes, prices: 0..u128::MAX }, &mut scratch);
            return routes.chunk_by(|a, b| a.top == b.top).map(whole).collect();
        }
        let (tasks, next) = (self.tasks(expansion, &routes), AtomicUsize::new(0));
        let take_turns = |_: usize| -> Result<Vec<(u128, Group)>, Interrupt> {
            let mut made: Vec<(u128, Group)> = Vec::new();
            while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
                expansion.context.run.check()?;
                made.push((task.prices.start, expansion.group(task, &mut self.mine())?));
            }
            Ok(made)
        };
        let made: Vec<Vec<(u128, Group)>> =
            (0..self.0.len()).into_par_iter().map(take_turns).collect::<Result<_, _>>()?;
        let mut groups: Vec<(u128, Group)> = made.into_iter().flatten().collect();
        groups.sort_by_key(|(price, group)| (group.top, *price));
        Ok(groups.into_iter().map(|(_, group)| group).collect())
    }

    /// The tasks of a layer, largest first. One group often holds most of it, and is then cut by
    /// price. What a cut hides from the dominance rule is found when the parts meet again.
    fn tasks<'a>(&self, expansion: &Expansion, routes: &'a [Route]) -> Vec<Task<'a>> {
        let share = work(expansion, routes).div_ceil(self.0.len());
        let mut tasks: Vec<(usize, Task)> = Vec::new();
        for routes in routes.chunk_by(|a, b| a.top == b.top) {
            let parents =
                routes.iter().map(|route| expansion.parents[route.parent].prefixes.as_slice());
            let (sample, whole) = (
                parents.max_by_key(|prefixes| prefixes.len()).unwrap_or_default(),
                work(expansion, routes),
            );
            let parts = whole.div_ceil(share).min(sample.len() / SMALLEST_PART).max(1);
            let cut = |part: usize| -> u128 {
                if part == 0 {
                    0
                } else {
                    sample.get(part * sample.len() / parts).map_or(u128::MAX, |prefix| prefix.spent)
                }
            };
            tasks
                .extend((0..parts).map(|part| {
                    (whole / parts, Task { routes, prices: cut(part)..cut(part + 1) })
                }));
        }
        tasks.sort_by_key(|(work, _)| Reverse(*work));
        tasks.into_iter().map(|(_, task)| task).collect()
    }

    /// The counts since the last call.
    pub(super) fn take_tally(&self) -> Tally {
        let mut tally = Tally::default();
        (0..self.0.len())
            .for_each(|thread| tally += std::mem::take(&mut self.scratch(thread).tally));
        tally
    }

    /// Gives back the buffers' memory.
    pub(super) fn release(&self) {
        for thread in 0..self.0.len() {
            let mut scratch = self.scratch(thread);
            scratch.tally = std::mem::take(&mut *scratch).tally;
        }
    }

    fn mine(&self) -> MutexGuard<'_, Scratch> {
        self.scratch(rayon::current_thread_index().unwrap_or(0) % self.0.len())
    }

    fn scratch(&self, thread: usize) -> MutexGuard<'_, Scratch> {
        self.0[thread].lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn work(expansion: &Expansion, routes: &[Route]) -> usize {
    routes.iter().map(|route| expansion.parents[route.parent].work()).sum()
}
