//! The `auto` engine beyond the paper's sizes: a proof, with a local search taking turns beside it.
//!
//! A proof that is quick never meets the local search. One that is not gives it a share of the time,
//! and takes in its designs. One that is out of reach leaves it all the time.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::network::{Cost, Network};

use super::contract::{Front, NoProof, Solution, Status, Task};
use super::design::Design;
use super::local::Local;
use super::progress::Detail;
use super::run::{Companion, Run, Snapshot};

// These only tune speed, and when a search without a time limit ends.
/// The local search has no turn before this, or before the time limit over the share.
const HEAD_START: Duration = Duration::from_millis(250);
const HEAD_START_SHARE: u32 = 8;
/// A turn lasts this long, or for one step.
const TURN: Duration = Duration::from_millis(25);
/// The proof's time for each second of the local search: while the diagram is built, while the
/// local search has lately had the better designs, and otherwise.
const WHILE_BUILDING: f64 = 1.0;
const WHILE_BEHIND: f64 = 0.5;
const WHILE_AHEAD: f64 = 24.0;
/// Better designs seldom shorten a proof. So beside a front, and until a proof has taken this long,
/// the local search counts as ahead only by this share of the smaller chance or of the cost.
const LONG_PROOF: Duration = Duration::from_secs(4);
const CLEAR_LEAD: f64 = 0.1;
/// A diagram is given up after this long, or after the time limit over the share.
const DIAGRAM_TIME: Duration = Duration::from_secs(40);
const DIAGRAM_SHARE: u32 = 3;
/// Without a time limit, a proof is given up after this long without progress.
const PATIENCE: Duration = Duration::from_secs(80);
/// A design is progress if its smaller chance, or for a target its cost, is better by this share.
const PROGRESS: f64 = 0.005;
/// Beside a proof, the local search gets the memory over this.
const MEMORY_SHARE: usize = 16;

pub(super) struct Auto<'a> {
    network: &'a Network,
    task: Task,
    run: &'a Run<'a>,
    state: Mutex<State<'a>>,
    gave_up: AtomicBool,
}

struct State<'a> {
    earlier: Vec<&'a Design>,
    /// `None` until its first turn.
    local: Option<Local<'a>>,
    next_turn: Duration,
    /// When the local search last had better designs than the proof.
    last_ahead: Duration,
    /// What the proof had when it last made progress, and when that was.
    mark: (Mark, Duration),
}

/// How far a proof has come.
#[derive(Clone, Default)]
struct Mark {
    best: Option<Design>,
    gap: f64,
    /// How far a front is proven, and which budgets beyond that.
    proven: (Option<Cost>, Vec<RangeInclusive<Cost>>),
}

impl Mark {
    fn of(snapshot: &Snapshot) -> Self {
        let reached = snapshot.best.as_ref().map_or(0.0, |best| best.reliability);
        let proven = snapshot
            .front
            .as_ref()
            .map(|front| (front.proven_to, front.proven_beyond.clone()))
            .unwrap_or_default();
        Self { best: snapshot.best.clone(), gap: snapshot.upper_bound - reached, proven }
    }

    /// Whether it has a better design than `before`, half the gap, or more of the front.
    fn is_past(&self, before: &Self) -> bool {
        let is_better = |(now, then): (&Design, &Design)| leads(now, then, PROGRESS);
        self.best.as_ref().zip(before.best.as_ref()).map_or(self.best.is_some(), is_better)
            || self.gap < before.gap / 2.0
            || self.proven != before.proven
    }
}

/// Whether `design` is better than `other` by this share of the smaller chance, or of the cost.
fn leads(design: &Design, other: &Design, share: f64) -> bool {
    design.outcome().beats_by(other.outcome(), share)
        || design.cost.to_f64() < other.cost.to_f64() * (1.0 - share)
}

impl<'a> Auto<'a> {
    pub(super) fn new(
        network: &'a Network,
        task: Task,
        earlier: Vec<&'a Design>,
        run: &'a Run<'a>,
    ) -> Self {
        let next_turn = run
            .options
            .time_limit
            .map_or(HEAD_START, |limit| HEAD_START.min(limit / HEAD_START_SHARE));
        let mark = (Mark::default(), Duration::ZERO);
        let state = State { earlier, local: None, next_turn, last_ahead: Duration::ZERO, mark };
        Self { network, task, run, state: Mutex::new(state), gave_up: AtomicBool::new(false) }
    }

    /// The run in which to prove.
    pub(super) fn proving(&self) -> Run<'_> {
        let bytes = self.run.bytes();
        self.run.clone().with_bytes(bytes - bytes / MEMORY_SHARE).beside(self)
    }

    /// The run in which to build the diagram.
    pub(super) fn building(&self) -> Run<'_> {
        self.proving()
            .until(self.run.options.time_limit.map_or(DIAGRAM_TIME, |limit| limit / DIAGRAM_SHARE))
    }

    /// The local search's designs, for the proof to take in.
    pub(super) fn designs(&self) -> Vec<Design> {
        self.lock().local.iter().flat_map(Local::designs).cloned().collect()
    }

    /// Gives the local search all the time and memory that are left.
    pub(super) fn without_proof(self) -> Local<'a> {
        let State { earlier, local, .. } =
            self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut local = local
            .unwrap_or_else(|| Local::new(self.network, self.task, earlier, self.run.options.seed));
        local.finish(self.run);
        local
    }

    /// The proof's `solution` or, if that is not proven, the best of both searches.
    pub(super) fn solution(&self, mut solution: Solution) -> Solution {
        let local = self.lock().local.as_ref().and_then(|local| local.solution(self.run).ok());
        if let Some(local) = local.filter(|_| solution.status == Status::Stopped) {
            if solution.design.is_none() {
                return local;
            }
            self.keep_better(&mut solution.design, local.design.as_ref());
            let exact = solution.design.as_ref().filter(|design| design.interval.is_none());
            let reached = exact.map_or(0.0, |design| design.reliability);
            solution.upper_bound = solution.upper_bound.min(local.upper_bound).max(reached);
            solution.lower_bound_cost = solution.lower_bound_cost.max(local.lower_bound_cost);
        }
        Solution { no_proof: self.cause(solution.status, solution.no_proof), ..solution }
    }

    /// The proof's `front`, with the local search's designs where it is not proven.
    pub(super) fn front(&self, mut front: Front) -> Front {
        front.take_in(self.lock().local.iter().flat_map(Local::designs));
        Front { no_proof: self.cause(front.status, front.no_proof), ..front }
    }

    fn cause(&self, status: Status, given: Option<NoProof>) -> Option<NoProof> {
        given.or((status == Status::Stopped && self.has_given_up()).then_some(NoProof::OutOfReach))
    }

    fn keep_better(&self, best: &mut Option<Design>, other: Option<&Design>) {
        if let Some(other) = other.filter(|other| self.task.prefers(other, best.as_ref())) {
            *best = Some(other.clone());
        }
    }

    /// Whether most of the local search's designs are better than what the proof has shown.
    fn is_ahead(&self, local: &Local, shown: &Snapshot) -> bool {
        let designs = local.designs();
        let any_lead_counts = shown.front.is_none() && self.run.elapsed() > LONG_PROOF;
        let is_better = |design: &&&Design| {
            let rival =
                shown.front.as_ref().map_or(shown.best.as_ref(), |front| front.at(design.cost));
            self.task.prefers(design, rival)
                && (any_lead_counts || rival.is_none_or(|rival| leads(design, rival, CLEAR_LEAD)))
        };
        2 * designs.iter().filter(is_better).count() > designs.len()
    }

    fn lock(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Companion for Auto<'_> {
    fn is_due(&self) -> bool {
        self.state.try_lock().is_ok_and(|state| self.run.elapsed() >= state.next_turn)
    }

    fn take_turn(&self, shown: &Snapshot) {
        let (state, began) = (&mut *self.lock(), self.run.elapsed());
        let has_limit = self.run.options.time_limit.is_some();
        let is_building = shown.detail == Detail::Preparing;
        let local = state.local.get_or_insert_with(|| {
            Local::new(
                self.network,
                self.task,
                std::mem::take(&mut state.earlier),
                self.run.options.seed,
            )
        });
        let run = self.run.clone().with_bytes(self.run.bytes() / MEMORY_SHARE);
        let run = if is_building { run } else { run.quiet() };
        let is_active = |local: &Local| !local.has_ended() && (has_limit || !local.has_stalled());
        while is_active(local) && local.step(&run).is_ok() && run.elapsed() < began + TURN {}
        let now = run.elapsed();
        if !is_building && self.is_ahead(local, shown) {
            state.last_ahead = now;
        }
        let wait = match is_active(local) {
            true if is_building => WHILE_BUILDING,
            true if now < 2 * state.last_ahead => WHILE_BEHIND,
            _ => WHILE_AHEAD,
        };
        state.next_turn = now + (now - began).max(TURN).mul_f64(wait);
        let mark = Mark::of(shown);
        if mark.is_past(&state.mark.0) {
            state.mark = (mark, now);
        }
        self.gave_up.store(!has_limit && now > state.mark.1 + PATIENCE, Ordering::Relaxed);
    }

    fn amend(&self, shown: &mut Snapshot) {
        let state = self.lock();
        let Some(local) = &state.local else { return };
        if shown.detail == Detail::Preparing {
            *shown = local.snapshot(self.run);
        } else if let Some(front) = &mut shown.front {
            front.take_in(local.designs());
        } else {
            self.keep_better(&mut shown.best, local.designs().pop());
        }
    }

    fn has_given_up(&self) -> bool {
        self.gave_up.load(Ordering::Relaxed)
    }
}
