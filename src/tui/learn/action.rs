//! What a user can ask of the Learn screen.

use crate::lessons::{Guess, Lesson, Verdict};
use crate::network::{Cost, Probability};

/// A request to the Learn screen, with the key that suits it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    /// One page or step forward: `→`.
    Forward,
    /// One page or step back: `←`.
    Back,
    /// Play, or stop playing or jumping: `Space`.
    TogglePlay,
    /// Play faster: `+`.
    Faster,
    /// Play slower: `-`.
    Slower,
    /// Jump to the next improvement or other find: `i`.
    NextImprovement,
    /// Jump to the next level or part of the lesson: `l`.
    NextLevel,
    /// Jump to the halt: `End`.
    Finish,
    /// Go back to the lesson's first page: `r` or `Home`.
    Restart,
    /// The next lesson, wrapping round: `Tab`.
    NextLesson,
    /// The lesson before, wrapping round: `Shift-Tab`.
    PreviousLesson,
    /// The lesson whose tab was clicked.
    Open(Lesson),
    /// Predict mode on or off: `g`.
    TogglePredict,
    /// Answer the question of predict mode, with [`Guess::key`]. Ignored while none is asked.
    Predict(Guess),
    /// Select the next arc: `↓`.
    NextArc,
    /// Select the arc before: `↑`.
    PreviousArc,
    /// Select the arc that was clicked and, while building by hand, switch it.
    Select(usize),
    /// While building by hand, build the selected arc or take it away: `Enter`.
    Switch,
    /// Go round the loaded network and the paper's bridges: `e`.
    NextNetwork,
    /// Set the budget of the screen's own bridge. Ignored on the loaded network.
    SetBudget(Cost),
    /// Set the selected arc's cost in the screen's own bridge. Ignored on the loaded network.
    SetCost(Cost),
    /// Set the selected arc's probability in the screen's own bridge. Ignored on the loaded
    /// network.
    SetProbability(Probability),
    /// The interval that the screen asked for has passed.
    Tick,
}

impl Guess {
    /// The key that the question shows beside it; the key table binds the same one.
    pub(crate) const fn key(self) -> char {
        match self {
            Self::Verdict(Verdict::Disconnected) => 'd',
            Self::Verdict(Verdict::OverBudget) => 'v',
            Self::Feasible => 'f',
            Self::Verdict(Verdict::Dominated) => 'm',
            Self::Verdict(Verdict::NoBetter) => 'w',
            Self::Verdict(Verdict::NewBest) => 'n',
        }
    }
}
