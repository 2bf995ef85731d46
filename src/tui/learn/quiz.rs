//! Predict mode: each new verdict is held back until the student has worked it out.

use crate::lessons::{Guess, Question, Timeline};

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

    /// The question that waits for an answer. It is the second if the first has had one.
    pub(super) fn question<'a>(&self, timeline: &'a Timeline) -> Option<Question<'a>> {
        let first = timeline.question().filter(|_| timeline.position() > self.seen_to)?;
        if self.guess(timeline).is_some() { first.follow_up() } else { Some(first) }
    }

    /// Marks `guess`, if it is among the choices, and gives up the verdict unless more is to be
    /// asked.
    pub(super) fn answer(&mut self, timeline: &Timeline, guess: Guess) {
        let question = self.question(timeline);
        let Some(question) = question.filter(|q| q.choices().contains(&guess)) else { return };
        let is_right = guess.holds(question.trial);
        self.latest = Some((timeline.position(), guess));
        self.asked += 1;
        self.right += u32::from(is_right);
        if !is_right || question.follow_up().is_none() {
            self.reveal(timeline);
        }
    }

    /// Gives up the verdict.
    pub(super) fn reveal(&mut self, timeline: &Timeline) {
        self.seen_to = self.seen_to.max(timeline.position());
    }

    /// The latest guess that was made at the current step.
    pub(super) fn guess(&self, timeline: &Timeline) -> Option<Guess> {
        self.latest.filter(|&(position, _)| position == timeline.position()).map(|(_, guess)| guess)
    }
}
