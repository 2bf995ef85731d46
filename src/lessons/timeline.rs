//! Moves through a lesson in both directions, in bounded memory.

use crate::network::Cost;

use super::course::Lesson;
use super::problem::Problem;
use super::question::Question;
use super::scene::{Mark, Scene};
use super::walk::Walk;

/// The steps from one checkpoint to the next.
const STRIDE: u64 = 128;

/// What came of asking for a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Advance {
    Stepped,
    /// A little of the work for the next step was done: ask again.
    Preparing,
    /// There is no next step.
    Ended,
}

/// A lesson at one of its steps.
///
/// A step back replays from a checkpoint. Checkpoints thin out with distance, about two for each
/// doubling, so n steps keep O(log n) of them, and no replay is much longer than the way that was
/// already gone back.
pub(crate) struct Timeline {
    lesson: Lesson,
    problem: Problem,
    walk: Box<dyn Walk>,
    position: u64,
    /// Copies of the walk by rising position, none beyond the current one.
    checkpoints: Vec<(u64, Box<dyn Walk>)>,
}

impl Timeline {
    /// The most arcs that a lesson takes: 2^32 vectors are more than anyone will wait for.
    pub(crate) const MOST_ARCS: usize = 32;

    /// `lesson` at its introduction. The network has at most [`Self::MOST_ARCS`] arcs.
    pub(crate) fn new(lesson: Lesson, problem: Problem) -> Self {
        let walk = lesson.start(&problem);
        Self { lesson, problem, walk, position: 0, checkpoints: Vec::new() }
    }

    pub(crate) fn lesson(&self) -> Lesson {
        self.lesson
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// How many steps were taken.
    pub(crate) fn position(&self) -> u64 {
        self.position
    }

    pub(crate) fn mark(&self) -> Option<Mark> {
        self.walk.mark()
    }

    /// Starts `lesson` afresh.
    pub(crate) fn restart(&mut self, lesson: Lesson) {
        (self.lesson, self.walk, self.position) = (lesson, lesson.start(&self.problem), 0);
        self.checkpoints.clear();
    }

    /// Starts afresh with another budget.
    pub(crate) fn set_budget(&mut self, budget: Cost) {
        self.problem.set_budget(budget);
        self.restart(self.lesson);
    }

    /// Starts afresh on `problem`. The student's tries stay if its arcs join the same nodes.
    pub(crate) fn set_problem(&mut self, problem: Problem) {
        let old = std::mem::replace(&mut self.problem, problem);
        let ends = |problem: &Problem| -> Vec<(usize, usize)> {
            problem.network.arcs.iter().map(|arc| (arc.from, arc.to)).collect()
        };
        if ends(&old) == ends(&self.problem) {
            old.tries.iter().for_each(|attempt| self.problem.attempt(attempt.vector));
        }
        self.restart(self.lesson);
    }

    /// Builds `arc` in the student's design, or takes it away. A pinned arc stays as it is.
    pub(crate) fn switch(&mut self, arc: usize) {
        let built = self.problem.on_board();
        self.problem.attempt(if built.contains(arc) {
            built.without(arc)
        } else {
            built.with(arc)
        });
    }

    pub(crate) fn forward(&mut self) -> Advance {
        if self.mark() == Some(Mark::End) {
            return Advance::Ended;
        }
        if !self.walk.prepare(&mut self.problem) {
            return Advance::Preparing;
        }
        self.walk.advance(&self.problem);
        self.position += 1;
        // The first step can be the dearest, so it is never replayed.
        if self.position % STRIDE == 1 {
            let now = self.position / STRIDE;
            self.checkpoints.retain(|&(position, _)| {
                let then = position / STRIDE;
                then == 0 || now - then < 4 << then.trailing_zeros()
            });
            self.checkpoints.push((self.position, self.walk.duplicate()));
        }
        Advance::Stepped
    }

    pub(crate) fn back(&mut self) {
        let target = self.position.saturating_sub(1);
        self.checkpoints.retain(|&(position, _)| position <= target);
        match self.checkpoints.last() {
            Some((position, walk)) => (self.position, self.walk) = (*position, walk.duplicate()),
            None => self.restart(self.lesson),
        }
        while self.position < target {
            self.forward();
        }
    }

    pub(crate) fn scene(&self) -> Scene {
        self.walk.scene(&self.problem)
    }

    /// The first question on the vector that this step judged, if it judged one.
    pub(crate) fn question(&self) -> Option<Question<'_>> {
        Question::new(&self.problem, self.walk.judged()?, self.lesson.outline().asks_at)
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::examples;

    use super::*;

    #[test]
    fn a_long_run_keeps_few_checkpoints_and_goes_back_across_them() {
        let problem = Problem::new(&examples::load("water").unwrap(), 840.into()).unwrap();
        let mut timeline = Timeline::new(Lesson::Bat, problem);
        let mut scenes = Vec::new();
        while timeline.position < 1_000_000 {
            if timeline.position >= 998_000 {
                scenes.push(timeline.scene());
            }
            timeline.forward();
            assert!(timeline.checkpoints.len() <= 30);
        }
        for (gone_back, scene) in (0..).zip(scenes.iter().rev()) {
            let behind = |&(at, _): &(u64, _)| (timeline.position - 1).checked_sub(at);
            let replay = timeline.checkpoints.iter().filter_map(behind).min().unwrap();
            assert!(replay <= gone_back + STRIDE);
            timeline.back();
            assert_eq!(&timeline.scene(), scene);
        }
    }
}
