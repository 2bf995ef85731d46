//! One step of one sweep, and the ways on from its prefixes.

use std::sync::atomic::AtomicIsize;

use crate::network::{Component, Way};
use crate::solve::bound::context::Context;
use crate::solve::bound::cutoff::Cutoff;
use crate::solve::bound::layer::Group;
use crate::solve::bound::tally::Tally;
use crate::solve::menu::{Choice, component_of};
use crate::solve::progress::{Candidate, Verdict};
use crate::solve::purchases::Purchases;

use super::scratch::Child;

/// A stop is looked for after this many prefixes.
pub(super) const PREFIXES_PER_CHECK: usize = 512;

/// One way into a group: a parent group, with one of the step's choices.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solve::bound) struct Route {
    pub(in crate::solve::bound) top: u32,
    pub(in crate::solve::bound) parent: usize,
    pub(super) choice: usize,
}

pub(in crate::solve::bound) struct Expansion<'a> {
    pub(in crate::solve::bound) context: Context<'a>,
    pub(in crate::solve::bound) cutoff: Cutoff,
    /// How far the sweep can still prove anything: the cutoff, unless a beam has dropped less.
    pub(in crate::solve::bound) provable: f64,
    pub(in crate::solve::bound) depth: usize,
    pub(in crate::solve::bound) parents: &'a [Group],
    /// The bytes that the new layer may still take.
    pub(in crate::solve::bound) room: AtomicIsize,
}

impl Expansion<'_> {
    /// Every way on from the parents, sorted by the group that it leads to.
    pub(in crate::solve::bound) fn routes(&self) -> Vec<Route> {
        let mut routes: Vec<Route> = Vec::with_capacity(self.menu().len() * self.parents.len());
        for (parent, group) in self.parents.iter().enumerate() {
            routes.extend(self.menu().iter().enumerate().map(|(choice, chosen)| Route {
                top: self.context.problem.next_top(self.depth, group.top, chosen),
                parent,
                choice,
            }));
        }
        routes.sort_unstable();
        routes
    }

    #[inline(always)]
    pub(super) fn menu(&self) -> &[Choice] {
        &self.context.problem.menus[self.depth]
    }

    /// Words in a prefix's set of purchases.
    #[inline(always)]
    pub(super) fn words(&self) -> usize {
        self.context.problem.words
    }

    /// Counts a child that a rule drops, and keeps it to show if someone is watching.
    #[inline(always)]
    pub(super) fn reject(
        &self,
        child: &Child,
        routes: &[Route],
        verdict: Verdict,
        tally: &mut Tally,
    ) {
        tally.count(verdict, 1);
        if tally.example.is_none() && self.context.run.is_paced() {
            tally.example = Some(Candidate::new(self.arcs_of(child, routes), verdict));
        }
    }

    #[cold]
    fn arcs_of(&self, child: &Child, routes: &[Route]) -> Vec<usize> {
        let (problem, route) = (self.context.problem, routes[child.route as usize]);
        let bits = &self.parents[route.parent].purchases[child.index as usize * self.words()..];
        let mut chosen = problem.chosen(&Purchases::from_bits(&bits[..self.words()]));
        chosen[self.depth] = &self.menu()[route.choice];
        let decided = problem.diagram.steps.iter().zip(chosen).take(self.depth + 1);
        let arc = |(step, choice): (_, &Choice)| match component_of(step) {
            Some(Component::Arc(arc)) if choice.way != Way::Absent => Some(arc),
            _ => None,
        };
        decided.filter_map(arc).collect()
    }
}
