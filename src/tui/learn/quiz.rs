//! Predict mode: each new verdict is held back until the student has guessed it.

use crate::lessons::Timeline;

use super::Guess;

#[derive(Default)]
pub(super) struct Quiz {
    /// The verdicts up to this step were seen, so going over them again asks nothing.
    seen_to: u64,
    /// The latest guess, and the step that it was for.
    latest: Option<(u64, Guess)>,
    pub(super) right: u32,
    pub(super) asked: u32,
}

impl Quiz {
    /// A quiz on the steps after `position`.
    pub(super) fn after(position: u64) -> Self {
        Self { seen_to: position, ..Self::default() }
    }

    /// Starts on another run, and keeps the score.
    pub(super) fn restart(&mut self) {
        (self.seen_to, self.latest) = (0, None);
    }

    pub(super) fn asks(&self, timeline: &Timeline) -> bool {
        timeline.position() > self.seen_to && timeline.trial().is_some()
    }

    /// Gives up the verdict; a `guess` counts if one was asked for.
    pub(super) fn reveal(&mut self, timeline: &Timeline, guess: Option<Guess>) {
        if let (true, Some(guess), Some(trial)) = (self.asks(timeline), guess, timeline.trial()) {
            self.latest = Some((timeline.position(), guess));
            self.asked += 1;
            self.right += u32::from(trial.bears_out(guess));
        }
        self.seen_to = self.seen_to.max(timeline.position());
    }

    /// The guess that was made at the current step.
    pub(super) fn guess(&self, timeline: &Timeline) -> Option<Guess> {
        self.latest.filter(|&(position, _)| position == timeline.position()).map(|(_, guess)| guess)
    }
}
