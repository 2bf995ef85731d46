//! Moves a lesson forward by itself: at a pace, or as fast as it goes in slices of a frame.

use std::time::{Duration, Instant};

use crate::lessons::{Advance, Mark, Timeline};

/// The paces on offer: milliseconds from tick to tick, and steps at each.
const PACES: [(u64, u64); 8] =
    [(4000, 1), (2000, 1), (1000, 1), (500, 1), (200, 1), (50, 1), (50, 10), (50, 100)];
/// The index of the pace to start with.
const USUAL_PACE: usize = 2;
/// How long one update may work, and how many turns it takes between looks at the clock.
const SLICE: Duration = Duration::from_millis(10);
const TURNS: usize = 16;

/// Where a run is heading. Every run stops at the lesson's end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Position(u64),
    Mark(Mark),
}

pub(super) struct Player {
    /// An index into `PACES`.
    pace: usize,
    playing: bool,
    /// What the last slice did not reach.
    pending: Option<Goal>,
}

impl Default for Player {
    fn default() -> Self {
        Self { pace: USUAL_PACE, playing: false, pending: None }
    }
}

impl Player {
    /// The time to the next tick; `None` at rest.
    pub(super) fn interval(&self) -> Option<Duration> {
        let playing = self.playing.then_some(PACES[self.pace].0);
        self.pending.map(|_| 1).or(playing).map(Duration::from_millis)
    }

    pub(super) fn is_playing(&self) -> bool {
        self.playing
    }

    pub(super) fn is_jumping(&self) -> bool {
        matches!(self.pending, Some(Goal::Mark(_)))
    }

    pub(super) fn steps_per_second(&self) -> f64 {
        let (milliseconds, steps) = PACES[self.pace];
        (1000 * steps) as f64 / milliseconds as f64
    }

    pub(super) fn has_usual_pace(&self) -> bool {
        self.pace == USUAL_PACE
    }

    pub(super) fn change_pace(&mut self, notches: isize) {
        self.pace = self.pace.saturating_add_signed(notches).min(PACES.len() - 1);
    }

    pub(super) fn play(&mut self) {
        self.playing = true;
    }

    pub(super) fn stop(&mut self) {
        (self.playing, self.pending) = (false, None);
    }

    pub(super) fn step(&mut self, timeline: &mut Timeline) {
        self.stop();
        self.run(Goal::Position(timeline.position() + 1), timeline, |_| false);
    }

    pub(super) fn jump(&mut self, mark: Mark, timeline: &mut Timeline) {
        self.stop();
        self.run(Goal::Mark(mark), timeline, |_| false);
    }

    /// Goes on with what was begun, up to a step at which `holds_up`.
    pub(super) fn tick(&mut self, timeline: &mut Timeline, holds_up: impl Fn(&Timeline) -> bool) {
        let paced = self.playing.then(|| Goal::Position(timeline.position() + PACES[self.pace].1));
        if let Some(goal) = self.pending.take().or(paced) {
            self.run(goal, timeline, holds_up);
        }
    }

    fn run(&mut self, goal: Goal, timeline: &mut Timeline, holds_up: impl Fn(&Timeline) -> bool) {
        let start = Instant::now();
        for turn in 1.. {
            let stepped = timeline.forward() == Advance::Stepped;
            let reached = match goal {
                Goal::Position(position) => timeline.position() >= position,
                Goal::Mark(mark) => timeline.mark() == Some(mark),
            };
            if timeline.mark() == Some(Mark::End) {
                return self.stop();
            } else if stepped && (reached || holds_up(timeline)) {
                return;
            } else if turn % TURNS == 0 && start.elapsed() > SLICE {
                break;
            }
        }
        self.pending = Some(goal);
    }
}
