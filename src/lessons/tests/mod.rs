mod course;
mod exercises;
mod properties;
mod tables;

use crate::network::{Cost, Network};

use super::*;

/// The lessons that run on the network at hand alone.
fn lessons() -> impl Iterator<Item = Lesson> {
    Lesson::ALL.into_iter().filter(|&lesson| lesson != Lesson::Savings)
}

/// The vector that the step judged, if it judged one.
fn trial(timeline: &Timeline) -> Option<Trial> {
    timeline.question().map(|question| *question.trial)
}

fn timeline(lesson: Lesson, network: &Network, budget: Cost) -> Timeline {
    Timeline::new(lesson, Problem::new(network, budget).unwrap())
}

/// Runs a lesson to its end, and keeps what `look` gives at each step.
fn run<T>(
    lesson: Lesson,
    network: &Network,
    budget: Cost,
    look: impl Fn(&Timeline) -> Option<T>,
) -> Vec<T> {
    let (mut timeline, mut seen) = (timeline(lesson, network, budget), Vec::new());
    loop {
        match timeline.forward() {
            Advance::Stepped => seen.extend(look(&timeline)),
            Advance::Preparing => {}
            Advance::Ended => return seen,
        }
    }
}

fn walkthrough(network: &Network, budget: Cost) -> Walkthrough {
    Walkthrough::new(Problem::new(network, budget).unwrap(), u64::MAX).unwrap()
}
