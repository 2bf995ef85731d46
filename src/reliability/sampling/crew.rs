//! The threads that sample, and the signal to stop.

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// How many tasks each thread is handed at a time. It only tunes speed.
pub(super) const TASKS_PER_THREAD: usize = 8;

pub(super) struct Crew<'a> {
    /// `None` if one thread is enough, or no more can be started.
    pool: Option<ThreadPool>,
    pub(super) stop: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Crew<'a> {
    pub(super) fn new(threads: usize, stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        let pool = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build());
        Self { pool: pool.and_then(Result::ok), stop }
    }

    /// Does `work` for each task, and hands the results to `take` in the tasks' order, so that
    /// sums do not depend on the number of threads. A stop leaves out the later tasks, but never
    /// the first. Returns whether it came to the end without one.
    pub(super) fn run<T: Sync, R: Send>(
        &self,
        tasks: &[T],
        work: impl Fn(&T) -> R + Sync,
        mut take: impl FnMut(&T, R),
    ) -> bool {
        let at_once =
            self.pool.as_ref().map_or(1, |pool| TASKS_PER_THREAD * pool.current_num_threads());
        tasks.chunks(at_once).all(|wave| {
            let attempt = |(at, task): (usize, &T)| (at == 0 || !(self.stop)()).then(|| work(task));
            let results: Vec<Option<R>> = match &self.pool {
                Some(pool) => pool.install(|| wave.par_iter().enumerate().map(attempt).collect()),
                None => wave.iter().enumerate().map(attempt).collect(),
            };
            for (task, result) in wave.iter().zip(results) {
                result.into_iter().for_each(|result| take(task, result));
            }
            !(self.stop)()
        })
    }
}
