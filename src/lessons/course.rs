//! The lessons and their order.

use super::primer::{self, Page};
use super::problem::Problem;
use super::walk::{Outline, Walk};
use super::{algorithm, bat, board, dominance, paths, plsa, savings, states, stepwise};

/// The lessons, in the order of a lecture. Each uses only the words of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lesson {
    Problem,
    Reliability,
    Bat,
    Plsa,
    Paths,
    Dominance,
    Stepwise,
    Algorithm,
    Savings,
}

impl Lesson {
    pub(crate) const ALL: [Self; 9] = [
        Self::Problem,
        Self::Reliability,
        Self::Bat,
        Self::Plsa,
        Self::Paths,
        Self::Dominance,
        Self::Stepwise,
        Self::Algorithm,
        Self::Savings,
    ];

    pub(crate) fn outline(self) -> &'static Outline {
        match self {
            Self::Problem => &board::OUTLINE,
            Self::Reliability => &states::OUTLINE,
            Self::Bat => &bat::OUTLINE,
            Self::Plsa => &plsa::OUTLINE,
            Self::Paths => &paths::OUTLINE,
            Self::Dominance => &dominance::OUTLINE,
            Self::Stepwise => &stepwise::OUTLINE,
            Self::Algorithm => &algorithm::OUTLINE,
            Self::Savings => &savings::OUTLINE,
        }
    }

    /// What to read before the lesson's first step.
    pub(crate) fn pages(self) -> &'static [Page] {
        match self {
            Self::Problem => primer::PROBLEM,
            Self::Reliability => primer::RELIABILITY,
            Self::Bat => primer::BAT,
            Self::Plsa => primer::PLSA,
            Self::Paths => primer::PATHS,
            Self::Dominance => primer::DOMINANCE,
            Self::Stepwise => primer::STEPWISE,
            Self::Algorithm => primer::ALGORITHM,
            Self::Savings => primer::SAVINGS,
        }
    }

    pub(super) fn start(self, problem: &Problem) -> Box<dyn Walk> {
        match self {
            Self::Problem => Box::new(board::Board),
            Self::Reliability => Box::new(states::States::new(problem)),
            Self::Bat => Box::new(bat::Bat::default()),
            Self::Plsa => Box::new(plsa::Plsa::new(problem)),
            Self::Paths => Box::new(paths::Paths::new()),
            Self::Dominance => Box::new(dominance::Dominance::new()),
            Self::Stepwise => Box::new(stepwise::Stepwise::new(problem)),
            Self::Algorithm => Box::new(algorithm::Algorithm::new()),
            Self::Savings => Box::new(savings::Savings::new(problem)),
        }
    }
}
