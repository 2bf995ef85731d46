//! The front, as far as it is known.

use std::ops::RangeInclusive;

use crate::network::{Cost, Probability};
use crate::solve::{Design, Front, Obstacle, Status};

#[derive(Default)]
pub(in crate::tui) struct FrontSearch {
    pub(in crate::tui) job: Option<u64>,
    pub(in crate::tui) known: Option<Front>,
    pub(in crate::tui) outcome: Option<Result<(), Obstacle>>,
}

impl FrontSearch {
    pub(in crate::tui) fn points(&self) -> &[Design] {
        self.known.as_ref().map_or(&[], |front| &front.points)
    }

    pub(in crate::tui) fn is_whole(&self) -> bool {
        self.known.as_ref().is_some_and(|front| front.status != Status::Stopped)
    }

    /// Whether the point for each of `budgets` is proven.
    pub(in crate::tui) fn settles(&self, budgets: RangeInclusive<Cost>) -> bool {
        self.known.as_ref().is_some_and(|front| front.settles(budgets))
    }

    /// The index of the design that `budget` buys.
    pub(in crate::tui) fn index_at(&self, budget: Cost) -> Option<usize> {
        self.points().partition_point(|point| point.cost <= budget).checked_sub(1)
    }

    /// The cheapest known design that `budget` cannot buy.
    pub(in crate::tui) fn above(&self, budget: Cost) -> Option<&Design> {
        self.points().get(self.points().partition_point(|point| point.cost <= budget))
    }

    /// The design before the one that `budget` buys or, if that is the first, that one.
    pub(in crate::tui) fn below(&self, budget: Cost) -> Option<&Design> {
        let affordable = self.points().partition_point(|point| point.cost <= budget);
        self.points().get(affordable.saturating_sub(2)).filter(|point| point.cost < budget)
    }

    /// The cheapest design that reaches `target`, if that is proven.
    pub(in crate::tui) fn reaching(&self, target: Probability) -> Option<&Design> {
        let first = self.points().iter().find(|point| point.outcome().reaches(target));
        // The least amount less must be proven to fall short.
        first.filter(|point| {
            self.settles(point.cost.saturating_sub(Cost::from_units(1))..=point.cost)
        })
    }
}
