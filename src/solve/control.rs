//! The handle by which another thread watches, paces, pauses and cancels a search.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::network::Cost;

use super::progress::Progress;

type Observer = Box<dyn Fn(Progress) + Send + Sync>;

/// Watches a running search, or stops it from another thread. Clones refer to the same search.
#[derive(Clone, Default)]
pub struct Control(Arc<Shared>);

#[derive(Default)]
struct Shared {
    cancelled: Arc<AtomicBool>,
    /// Whether the search is paused or paced: one cheap load tells an engine to run freely.
    held: AtomicBool,
    hold: Mutex<Hold>,
    changed: Condvar,
    focus: Mutex<Option<Cost>>,
    observer: Option<Observer>,
}

#[derive(Clone, Copy, Default)]
struct Hold {
    paused: bool,
    pace: Option<Duration>,
}

impl std::fmt::Debug for Control {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Control").field("cancelled", &self.is_cancelled()).finish_non_exhaustive()
    }
}

impl Control {
    /// A handle for one search.
    pub fn new() -> Self {
        Self::default()
    }

    /// A handle whose search calls `observer` up to 30 times a second, on one of its threads.
    // It is also called after every step while the search is paced or about to pause.
    pub fn observed(observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(Shared { observer: Some(Box::new(observer)), ..Shared::default() }))
    }

    /// Makes the search return its best design so far, within milliseconds, even if paused.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
        self.change(|_| {});
    }

    /// The flag behind [`Self::cancel`], for a signal handler to set.
    pub(crate) fn cancel_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0.cancelled)
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
    }

    /// Holds the search, without using the processor, or lets it go on.
    pub(crate) fn set_paused(&self, paused: bool) {
        self.change(|hold| hold.paused = paused);
    }

    /// Makes the search wait this long after each step, so that it can be watched. A step settles
    /// one prefix or vector or, in the bound engine, one depth.
    pub(crate) fn set_pace(&self, pace: Option<Duration>) {
        self.change(|hold| hold.pace = pace);
    }

    /// Asks a search for the front to settle the budgets around this one first.
    pub(crate) fn set_focus(&self, budget: Option<Cost>) {
        *self.0.focus.lock().unwrap_or_else(PoisonError::into_inner) = budget;
    }

    pub(super) fn focus(&self) -> Option<Cost> {
        *self.0.focus.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_held(&self) -> bool {
        self.0.held.load(Ordering::Relaxed)
    }

    pub(super) fn publish(&self, progress: impl FnOnce() -> Progress) {
        if let Some(observer) = &self.0.observer {
            observer(progress());
        }
    }

    /// Blocks while paused and, if a step has just ended, for the pace.
    pub(super) fn wait(&self, step_ended: bool) {
        let start = Instant::now();
        let (changed, mut hold) = (&self.0.changed, self.lock());
        while !self.is_cancelled() {
            let pace = hold.pace.filter(|_| step_ended).unwrap_or_default();
            let left = pace.saturating_sub(start.elapsed());
            hold = if hold.paused {
                changed.wait(hold).unwrap_or_else(PoisonError::into_inner)
            } else if left.is_zero() {
                return;
            } else {
                changed.wait_timeout(hold, left).unwrap_or_else(PoisonError::into_inner).0
            };
        }
    }

    fn change(&self, edit: impl FnOnce(&mut Hold)) {
        let mut hold = self.lock();
        edit(&mut hold);
        self.0.held.store(hold.paused || hold.pace.is_some(), Ordering::Relaxed);
        self.0.changed.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, Hold> {
        self.0.hold.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
