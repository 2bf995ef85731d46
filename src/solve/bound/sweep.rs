//! One pass over the arcs, a depth at a time, keeping every prefix that may still matter.
//!
//! A layer wider than the sweep's width is cut to its best prefixes, as in a beam search, and
//! the sweep then proves only as much as the best bound that it dropped. A layer too large for
//! memory is split, and its halves go on one after the other.

use std::sync::atomic::AtomicIsize;

use crate::solve::problem::Problem;
use crate::solve::run::{Run, Stopped};

use super::aim::Aim;
use super::expand::{Expansion, Interrupt};
use super::floors::Floors;
use super::lanes::ZERO;
use super::layer::{Degrees, Group, Prefix};
use super::purse::Purse;
use super::twins::Twins;
use super::workers::Workers;

/// What a sweep works with.
#[derive(Clone, Copy)]
pub(super) struct Tools<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) floors: &'a Floors,
    pub(super) purse: &'a Purse,
    pub(super) twins: &'a Twins,
    pub(super) run: &'a Run<'a>,
    pub(super) workers: &'a Workers,
    /// Whether to share each layer among the workers.
    pub(super) parallel: bool,
    /// The memory for this sweep's layers.
    pub(super) bytes: usize,
}

pub(super) struct Layer {
    pub(super) depth: usize,
    pub(super) groups: Vec<Group>,
}

impl Layer {
    pub(super) fn prefixes(&self) -> impl Iterator<Item = &Prefix> {
        self.groups.iter().flat_map(|group| &group.prefixes)
    }

    pub(super) fn len(&self) -> usize {
        self.groups.iter().map(|group| group.prefixes.len()).sum()
    }

    fn bytes(&self) -> usize {
        self.groups.iter().map(Group::bytes).sum()
    }

    /// Moves about half of the prefixes into a layer of their own.
    fn split_off(&mut self) -> Self {
        let groups = if let [only] = &mut self.groups[..] {
            vec![only.split_off()]
        } else {
            let mut left = self.bytes() as isize / 2;
            let over = self.groups.iter().position(|group| {
                left -= group.bytes() as isize;
                left < 0
            });
            self.groups.split_off(over.unwrap_or(1).max(1))
        };
        Self { depth: self.depth, groups }
    }
}

pub(super) struct Sweep {
    pub(super) aim: Aim,
    width: usize,
    /// The layers still to extend; the last is next.
    pub(super) open: Vec<Layer>,
    /// The least bound among the prefixes dropped for want of width.
    pub(super) dropped: f64,
    /// Words in a prefix's set of arcs.
    pub(super) words: usize,
}

impl Sweep {
    /// A sweep from `state` at `depth`.
    pub(super) fn new(problem: &Problem, aim: Aim, width: usize, depth: usize, state: u32) -> Self {
        let words = aim.budget.map_or(0, |_| problem.network.arcs.len().div_ceil(64));
        let start = Prefix {
            spent: 0,
            cut: 0.0,
            live: 1.0,
            tolled: 0.0,
            bound: f64::NEG_INFINITY,
            score: 0.0,
            degrees: Degrees::START,
        };
        let mut masses = ZERO;
        masses[0] = 1.0;
        let group = Group {
            top: state,
            support: vec![state],
            prefixes: vec![start],
            masses: vec![masses],
            paid: vec![0; words],
        };
        Self {
            aim,
            width,
            open: vec![Layer { depth, groups: vec![group] }],
            dropped: f64::INFINITY,
            words,
        }
    }

    /// No design that the sweep has not yet delivered fails less often than this.
    pub(super) fn floor(&self) -> f64 {
        let open = self.open.iter().flat_map(Layer::prefixes).map(|prefix| prefix.bound);
        open.fold(self.aim.ceiling.min(self.dropped), f64::min)
    }

    /// Decides one more arc for the last open layer. A stop leaves the sweep as it was.
    pub(super) fn advance(&mut self, tools: &Tools) -> Result<(), Stopped> {
        loop {
            let used: usize = self.open.iter().map(Layer::bytes).sum();
            let Some(layer) = self.open.last_mut() else { return Ok(()) };
            // Half of what is free, so that deeper layers find room too. One prefix always goes on.
            let room =
                if layer.len() > 1 { tools.bytes.saturating_sub(used) / 2 } else { usize::MAX / 4 };
            let expansion = Expansion {
                tools: *tools,
                aim: self.aim,
                provable: self.aim.ceiling.min(self.dropped),
                depth: layer.depth,
                parents: &layer.groups,
                words: self.words,
                room: AtomicIsize::new(room.min(usize::MAX / 4) as isize),
            };
            match tools.workers.expand(&expansion) {
                Ok(groups) => {
                    *layer = Layer { depth: layer.depth + 1, groups };
                    self.narrow();
                    return Ok(());
                }
                Err(Interrupt::Stopped) => return Err(Stopped),
                Err(Interrupt::OutOfRoom) => {
                    tools.workers.release();
                    let half = layer.split_off();
                    self.open.push(half);
                }
            }
        }
    }

    /// Cuts the last layer to the width, and closes it if it is empty.
    fn narrow(&mut self) {
        let Some(layer) = self.open.last_mut() else { return };
        if layer.len() > self.width {
            let mut scores: Vec<f64> = layer.prefixes().map(|prefix| prefix.score).collect();
            let (better, &mut cutoff, _) =
                scores.select_nth_unstable_by(self.width, f64::total_cmp);
            let mut spare = better.iter().filter(|&&score| score >= cutoff).count();
            for group in &mut layer.groups {
                group.retain(|prefix| {
                    let on_the_line = prefix.score == cutoff && spare > 0;
                    spare -= usize::from(on_the_line);
                    let keep = prefix.score < cutoff || on_the_line;
                    self.dropped = if keep { self.dropped } else { self.dropped.min(prefix.bound) };
                    keep
                });
            }
        }
        layer.groups.retain(|group| !group.prefixes.is_empty());
        if layer.groups.is_empty() {
            self.open.pop();
        }
    }
}
