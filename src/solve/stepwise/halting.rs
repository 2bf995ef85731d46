//! STEPs 2, 4 and 5: whether a lower level can still hold a better vector.
//!
//! Each step needs just one vector to the contrary, so each is a search for a witness, made once
//! the level's best is final.

use crate::network::Cost;
use crate::reliability::JOINED;
use crate::solve::progress::Halt;
use crate::solve::run::Stopped;

use super::{Prefix, Stepwise};

impl Stepwise<'_> {
    /// Why the search ends after level `d`, if it does. A better vector with fewer arcs lies inside
    /// a connected vector of this level that is at least as good, and so must be over budget.
    pub(super) fn halt(&mut self, d: usize) -> Result<Option<Halt>, Stopped> {
        let root = self.root(d);
        if self.overspends(root, true)? {
            return Ok(None);
        }
        Ok(Some(if self.overspends(root, false)? {
            Halt::Step5
        } else if d == self.report.m_max || self.undominated(root)? {
            Halt::Step4
        } else {
            Halt::Exhausted
        }))
    }

    /// Whether `prefix` starts a connected vector that is over budget and, if `better`, beats the
    /// best so far.
    fn overspends(&mut self, prefix: Prefix, better: bool) -> Result<bool, Stopped> {
        self.tick()?;
        let Prefix { at, picks, spent, top } = prefix;
        if spent + self.tables.dearest(at, picks) <= self.budget
            || self.tables.connecting(at, picks, top).is_none()
            || (better && !self.bound(prefix).beats(self.best_outcome()))
        {
            return Ok(false);
        }
        if at == self.tables.places.len() {
            return Ok(true);
        }
        self.branch(prefix, |search, child| search.overspends(child, better))
    }

    /// Whether `prefix` starts a vector that lies inside no feasible vector with more arcs.
    fn undominated(&mut self, prefix: Prefix) -> Result<bool, Stopped> {
        self.tick()?;
        if prefix.spent + self.tables.dearest(prefix.at, prefix.picks) > self.budget {
            return Ok(true);
        }
        if prefix.at < self.tables.places.len() {
            return self.branch(prefix, Self::undominated);
        }
        Ok(self
            .cheapest_extension(prefix.top)
            .is_none_or(|extra| prefix.spent + extra > self.budget))
    }

    /// The least cost of one or more further arcs that leave the current vector connected.
    fn cheapest_extension(&self, top: u32) -> Option<Cost> {
        let places = self.tables.places.iter().zip(&self.built);
        if top == JOINED {
            return places.filter(|(_, built)| !**built).map(|(place, _)| place.cost).min();
        }
        let mut costs: Vec<Option<Cost>> = vec![None, Some(Cost::ZERO)];
        for (at, (place, &built)) in places.enumerate().rev() {
            let extra = if built { Cost::ZERO } else { place.cost };
            let cheapest = |&[down, up]: &[u32; 2]| -> Option<Cost> {
                [costs[down as usize], costs[up as usize].map(|cost| cost + extra)]
                    .into_iter()
                    .flatten()
                    .min()
            };
            costs = self.tables.moves(at).iter().map(cheapest).collect();
        }
        costs[self.problem.diagram.root as usize]
    }

    /// Looks for a pause or a stop now and then. Witnesses settle no vectors, so they keep no pace.
    fn tick(&mut self) -> Result<(), Stopped> {
        self.steps += 1;
        if self.steps.is_multiple_of(256) { self.run.check() } else { Ok(()) }
    }
}
