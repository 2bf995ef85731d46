//! What a search has to show.

use crate::solve::Finding;
use crate::solve::contract::{Front, Status};
use crate::solve::design::Design;
use crate::solve::progress::{BoundReport, Detail};
use crate::solve::run::Snapshot;
use crate::solve::ties::Pick;

use super::layer::Tally;
use super::search::{Quest, Search, Show};
use super::sweep::Sweep;

impl Search<'_> {
    /// Where the search stands in the middle of `quest`, in `sweep` or among the dolls.
    pub(super) fn snapshot(&mut self, quest: Quest, sweep: Option<&Sweep>) -> Snapshot {
        let (detail, upper_bound) = (self.detail(), 1.0 - self.floor_with(quest, sweep));
        let Show::Answer(goal) = self.show else {
            let settled = self.proven_to.map_or(0, |cost| self.problem.spendable(cost));
            let fraction = settled as f64 / self.problem.total_price.max(1) as f64;
            return Snapshot {
                fraction,
                best: None,
                upper_bound,
                front: Some(self.front(Status::Stopped)),
                detail,
            };
        };
        let along = self.depth as f64 / self.problem.choices.len() as f64;
        let best = self.designs(self.best(goal).into_iter().cloned().collect()).pop();
        Snapshot {
            fraction: if sweep.is_some() { along } else { 1.0 - along },
            best,
            upper_bound,
            front: None,
            detail,
        }
    }

    /// Where the search for `quest` ended.
    pub(super) fn finding(&self, quest: Quest, proven: bool) -> Finding {
        Finding {
            best: self.best(quest).cloned(),
            proven,
            upper_bound: 1.0 - self.floor,
            detail: self.detail(),
        }
    }

    /// The front so far.
    pub(super) fn front(&mut self, status: Status) -> Front {
        let points = self.designs(self.found.points().into_iter().cloned().collect());
        Front { status, points, proven_to: self.proven_to }
    }

    /// The designs of `picks`, which rise in cost.
    fn designs(&mut self, picks: Vec<Pick>) -> Vec<Design> {
        let before = std::mem::take(&mut self.shown);
        for pick in picks {
            let known =
                before.binary_search_by_key(&pick.cost, |(old, _)| old.cost).map(|at| &before[at]);
            let design = match known {
                Ok((old, design)) if old.paid == pick.paid => design.clone(),
                _ => self.problem.design(&pick, self.run),
            };
            self.shown.push((pick, design));
        }
        self.shown.iter().map(|(_, design)| design.clone()).collect()
    }

    fn detail(&self) -> Detail {
        let Tally { tried, over_budget, dead_ends, bounded, dominated } = self.tally;
        Detail::Bound(BoundReport {
            phase: self.phase,
            budget: self.problem.cost(self.budget),
            depth: self.depth,
            depths: self.problem.choices.len(),
            prefixes: tried,
            over_budget,
            dead_ends,
            bounded,
            dominated,
        })
    }
}
