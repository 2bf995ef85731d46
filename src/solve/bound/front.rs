//! The whole front: a quick survey of all budgets, then a proof of each window. Several searches
//! take the windows in turn, and share the incumbents.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ScopedJoinHandle};

use crate::network::Cost;
use crate::solve::run::{Run, Stopped};

use super::board::{Board, Known};
use super::incumbents::Goal;
use super::reporter::Show;
use super::round::Round;
use super::search::{FEW_STEPS, Search};
use super::windows::{Window, Windows};

/// A survey looks at this many budgets. All these constants only tune speed.
const STOPS: u64 = 16;
/// From this round on, each harder round that fails is followed by a survey of the dearer budgets.
const FIRST_HARD_ROUND: Round = Round(7);
/// Such a survey has the effort of a round this much earlier.
const SURVEY_LAG: i32 = 4;
/// A window starts this many rounds below what it will likely need.
const WARM_UP: i32 = 2;
/// A sweep was easy if it tried its width over this at each depth, or fewer.
const EASY_SHARE: u64 = 3;
/// At most this many windows are proven at once, since each has bounds of its own.
const MOST_SEARCHES: usize = 4;

/// Finds good designs at evenly spaced budgets above `low`, proving nothing. Searches that share
/// `visited` share the work.
pub(super) fn survey(
    search: &mut Search,
    low: u128,
    round: Round,
    visited: &AtomicU64,
) -> Result<(), Stopped> {
    let total = search.problem.total_price;
    let spacing = (total - low).div_ceil(STOPS.into());
    loop {
        let before = low + spacing * u128::from(visited.fetch_add(1, Ordering::Relaxed));
        let known = search.board.lock();
        if before >= total
            || matches!(known.reporter.show, Show::Answer(goal) if known.incumbents.budget(goal) <= before)
        {
            return Ok(());
        }
        drop(known);
        search.scout((before + spacing).min(total), round)?;
    }
}

/// Settles every budget: those near the run's focus first, or else from the cheapest up.
pub(super) fn prove(board: &Board, run: &Run) -> Result<(), Stopped> {
    let searches =
        if board.problem.depths() <= FEW_STEPS { 1 } else { run.threads().min(MOST_SEARCHES) };
    let each =
        run.clone().with_bytes(run.bytes() / searches).with_threads(run.threads() / searches);
    let agenda = Agenda {
        board,
        run,
        surveyed: AtomicU64::new(0),
        windows: Mutex::new(Windows::new(board.problem)),
    };
    let work = || Search::with(board, &each, |search| agenda.work(search));
    thread::scope(|scope| {
        // A thread that cannot be started leaves its windows to the others.
        let started = (1..searches).map(|_| thread::Builder::new().spawn_scoped(scope, work));
        let others: Vec<ScopedJoinHandle<Result<(), Stopped>>> = started.flatten().collect();
        let own = work();
        others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)))
            .fold(own, Result::and)
    })
}

/// What the searches of one front have taken on.
struct Agenda<'a, 'b> {
    board: &'a Board<'b>,
    run: &'a Run<'a>,
    surveyed: AtomicU64,
    /// It is only locked while the board is.
    windows: Mutex<Windows>,
}

/// What one search has learned from its windows so far.
struct Course {
    /// The round that the next window will likely need, since neighbours are about as hard.
    needed: Round,
    /// The next round that is hard enough to be followed by a survey.
    hard: Round,
    /// A focus whose window took too long, so that the cheaper ones go first.
    set_aside: Option<Cost>,
}

impl Agenda<'_, '_> {
    fn work(&self, search: &mut Search) -> Result<(), Stopped> {
        let first = Round::first(search.problem);
        survey(search, search.problem.least_price(), first, &self.surveyed)?;
        let mut course = Course { needed: first, hard: FIRST_HARD_ROUND, set_aside: None };
        while let Some(window) = self.claim(&course) {
            self.prove(search, window, &mut course)?;
        }
        Ok(())
    }

    /// Plays rounds until `window`, or what is left of it, is settled or given back.
    fn prove(
        &self,
        search: &mut Search,
        mut window: Window,
        course: &mut Course,
    ) -> Result<(), Stopped> {
        let focus = self.focus(course);
        // An easier round first finds designs and probes here.
        let mut round = Round(course.needed.0 - WARM_UP).max(Round::first(search.problem));
        loop {
            let tried = search.tried;
            if search.play(Goal::Window(window.0, window.1), round)? {
                let easy = search.tried - tried
                    < (round.width() * search.problem.depths()) as u64 / EASY_SHARE;
                course.needed = Round(round.0 - i32::from(easy));
                return self.settle(window);
            }
            if round >= course.hard {
                // A proof this hard may never end, so the dearer budgets get their share of the time.
                survey(search, window.1, Round(round.0 - SURVEY_LAG), &AtomicU64::new(0))?;
                (course.hard, course.set_aside) = (round.next(), focus.or(course.set_aside));
            }
            round = round.next().max(course.needed);
            let (known, mut windows) = (self.board.lock(), self.windows());
            let now = self.focus(course);
            let is_drawn_away = now != focus
                && now.is_none_or(|budget| {
                    windows.is_open(&known.incumbents, search.problem.spendable(budget))
                });
            if is_drawn_away || known.reporter.front.has_given_up() {
                windows.release(window);
                return Ok(());
            }
            let Some(rest) = windows.shorten(&known.incumbents, window) else { return Ok(()) };
            window = rest;
        }
    }

    fn focus(&self, course: &Course) -> Option<Cost> {
        self.run.focus().filter(|&budget| Some(budget) != course.set_aside)
    }

    fn claim(&self, course: &Course) -> Option<Window> {
        let known = self.board.lock();
        let focus = self.focus(course).map_or(0, |budget| self.board.problem.spendable(budget));
        self.windows()
            .claim(&known.incumbents, focus)
            .filter(|_| !known.reporter.front.has_given_up())
    }

    fn settle(&self, window: Window) -> Result<(), Stopped> {
        let Known { incumbents, reporter } = &mut *self.board.lock();
        let up_to = self.windows().settle(window);
        match up_to {
            Some(price) => reporter.front.settle(incumbents, price, self.run),
            None if self.run.focus().is_some() => {
                reporter.front.settle_early(incumbents, window, self.run)
            }
            None => Ok(()),
        }
    }

    fn windows(&self) -> MutexGuard<'_, Windows> {
        self.windows.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
