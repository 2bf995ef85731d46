//! The dead-end rule: a paid arc that leads nowhere.
//!
//! If a node that is neither source nor sink closes with exactly one arc, no path passes through
//! it. If that arc has a price, the same design with the arc's cheapest choice is as reliable and
//! cheaper, so the prefix cannot lead to the answer.

use crate::reliability::{End, Step};
use crate::solve::menu::Choice;

/// A bit for each frontier slot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Degrees {
    /// The nodes that have an arc.
    touched: u16,
    /// The nodes that are no dead end: terminals, and those with two arcs or one that has no price.
    exempt: u16,
}

impl Degrees {
    /// Nothing is asked of the nodes that are open at the start.
    pub(super) const START: Self = Self { touched: 0, exempt: u16::MAX };

    /// The degrees after making `choice` at `step`, or `None` at a dead end.
    #[inline(always)]
    pub(super) fn after(mut self, step: &Step, choice: &Choice) -> Option<Self> {
        step.drawn_end().into_iter().for_each(|end| self.enter(end));
        for end in step.ends().into_iter().flatten() {
            let node: u16 = 1 << end.slot;
            self.enter(end);
            if choice.probability.value() > 0.0 {
                self.exempt |= if choice.price > 0 { self.touched & node } else { node };
                self.touched |= node;
            }
            if end.leaves && self.touched & !self.exempt & node != 0 {
                return None;
            }
        }
        Some(self)
    }

    #[inline(always)]
    fn enter(&mut self, end: &End) {
        if end.enters {
            let node: u16 = 1 << end.slot;
            self.touched &= !node;
            self.exempt = if end.terminal { self.exempt | node } else { self.exempt & !node };
        }
    }
}
