//! The paper's algorithms as sequences of explained steps, with no drawing.
//!
//! Each lesson is its algorithm written as a machine that stops after every step (a [`Walk`]).
//! The machines are plain on purpose and share no search with the engines. A [`Timeline`] moves
//! one forwards and backwards; a [`Walkthrough`] is a whole run of Algorithm 5.

mod algorithm;
mod bat;
mod contest;
mod dominance;
mod notation;
mod paths;
mod plsa;
mod problem;
mod scene;
mod set;
mod stepwise;
#[cfg(test)]
mod tests;
mod timeline;
mod walkthrough;

pub(crate) use contest::{Trial, Verdict};
pub(crate) use notation::count;
pub(crate) use problem::Problem;
pub(crate) use scene::{Column, Scene, Table, Variable, wrapped};
pub(crate) use timeline::{Advance, Timeline};
pub(crate) use walkthrough::{Level, TooLong, Walkthrough};

use contest::Contest;

/// The lessons, in the order of a lecture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lesson {
    Bat,
    Plsa,
    Paths,
    Dominance,
    Stepwise,
    Algorithm,
}

/// What does not change while a lesson runs.
pub(crate) struct Outline {
    /// A word or two, for a tab.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// The pseudocode, step 0 first. A step may take several lines, of up to 35 characters.
    pub(crate) code: &'static [&'static str],
    /// If the lesson judges vectors: the step to mark while a verdict is held back.
    pub(crate) asks_at: Option<usize>,
}

impl Lesson {
    pub(crate) const ALL: [Self; 6] =
        [Self::Bat, Self::Plsa, Self::Paths, Self::Dominance, Self::Stepwise, Self::Algorithm];

    pub(crate) fn outline(self) -> &'static Outline {
        match self {
            Self::Bat => &bat::OUTLINE,
            Self::Plsa => &plsa::OUTLINE,
            Self::Paths => &paths::OUTLINE,
            Self::Dominance => &dominance::OUTLINE,
            Self::Stepwise => &stepwise::OUTLINE,
            Self::Algorithm => &algorithm::OUTLINE,
        }
    }

    fn start(self, problem: &Problem) -> Box<dyn Walk> {
        match self {
            Self::Bat => Box::new(bat::Bat::default()),
            Self::Plsa => Box::new(plsa::Plsa::new(problem)),
            Self::Paths => Box::new(paths::Paths::new()),
            Self::Dominance => Box::new(dominance::Dominance::new()),
            Self::Stepwise => Box::new(stepwise::Stepwise::new(problem)),
            Self::Algorithm => Box::new(algorithm::Algorithm::new()),
        }
    }
}

/// What makes a step worth jumping to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    /// A better vector or, where none are compared, a path or a layer.
    Improvement,
    /// The start or end of a level or of a part of the lesson.
    Level,
    /// The last step.
    End,
}

/// An algorithm that stops after every step. It starts before its first, on an introduction.
trait Walk: Duplicate {
    /// Takes one step. It is not called at [`Mark::End`].
    fn advance(&mut self, problem: &Problem);

    fn mark(&self) -> Option<Mark>;

    /// The step just taken.
    fn scene(&self, problem: &Problem) -> Scene;

    /// The contest, if the step just taken judged a vector.
    fn judged(&self) -> Option<&Contest> {
        None
    }

    /// Whether the next step reads [`Problem::shortest`], which must then be known.
    fn needs_m_min(&self) -> bool {
        false
    }
}

trait Duplicate {
    fn duplicate(&self) -> Box<dyn Walk>;
}

impl<W: Walk + Clone + 'static> Duplicate for W {
    fn duplicate(&self) -> Box<dyn Walk> {
        Box::new(self.clone())
    }
}
