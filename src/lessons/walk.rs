//! What every lesson's algorithm offers.

use super::contest::Contest;
use super::problem::Problem;
use super::scene::{Mark, Scene};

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

/// An algorithm that stops after every step. It starts before its first, on an introduction.
pub(super) trait Walk: Duplicate {
    /// Does a moment's share of the work that the next step needs; true once none is left.
    fn prepare(&mut self, _: &mut Problem) -> bool {
        true
    }

    /// Takes one step, once it is prepared. It is not called at [`Mark::End`].
    fn advance(&mut self, problem: &Problem);

    fn mark(&self) -> Option<Mark>;

    /// The step just taken.
    fn scene(&self, problem: &Problem) -> Scene;

    /// The contest, if the step just taken judged a vector.
    fn judged(&self) -> Option<&Contest> {
        None
    }
}

pub(super) trait Duplicate {
    fn duplicate(&self) -> Box<dyn Walk>;
}

impl<W: Walk + Clone + 'static> Duplicate for W {
    fn duplicate(&self) -> Box<dyn Walk> {
        Box::new(self.clone())
    }
}
