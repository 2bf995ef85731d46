//! One pass over the steps, a depth at a time, keeping every prefix that may still matter.
//!
//! A layer wider than the sweep's width is cut to its best prefixes, as in a beam search, and
//! the sweep then proves only as much as the best bound that it dropped. A layer too large for
//! memory is split, and its halves go on one after the other.

use std::sync::atomic::AtomicIsize;

use crate::network::Outcome;
use crate::solve::problem::Problem;
use crate::solve::run::Stopped;

use super::context::Context;
use super::cutoff::Cutoff;
use super::expand::{Expansion, Interrupt};
use super::lanes::ZERO;
use super::layer::{Group, Layer, Prefix};
use super::round::{NARROWEST_BEAM, beam_width};
use super::workers::Workers;

/// More room than any layer takes, with space to count below zero.
const AMPLE_ROOM: usize = usize::MAX / 4;

pub(super) struct Sweep {
    pub(super) cutoff: Cutoff,
    /// The most load in a layer, and what that becomes once a layer has outgrown it.
    width: usize,
    beam_width: usize,
    /// The layers still to extend; the last is next.
    pub(super) open: Vec<Layer>,
    /// The least bound among the prefixes dropped for want of width.
    pub(super) dropped: f64,
}

impl Sweep {
    pub(super) fn new(problem: &Problem, cutoff: Cutoff, width: usize) -> Self {
        let state = problem.diagram.root;
        let mut masses = ZERO;
        masses[0] = 1.0;
        let group = Group {
            top: state,
            support: vec![state],
            prefixes: vec![Prefix::EMPTY],
            masses: vec![masses],
            purchases: vec![0; problem.words],
        };
        Self {
            cutoff,
            width,
            beam_width: beam_width(width),
            open: vec![Layer { depth: 0, groups: vec![group] }],
            dropped: f64::INFINITY,
        }
    }

    /// Whether it has dropped nothing that might be within the cutoff.
    pub(super) fn is_exhaustive(&self) -> bool {
        self.dropped > self.cutoff.loss
    }

    /// No design that the sweep has not yet delivered has a lower loss.
    pub(super) fn lower_bound(&self) -> f64 {
        let open = self.open.iter().flat_map(Layer::prefixes).map(Prefix::best_bound);
        open.fold(self.cutoff.loss.min(self.dropped), f64::min)
    }

    /// No design within its budget does better than this, given the best that is known.
    pub(super) fn upper_bound(&self, incumbent: Outcome) -> Outcome {
        self.cutoff.scale.outcome(self.lower_bound()).best_of_both(incumbent)
    }

    /// Decides one more step for the last open layer. A stop leaves the sweep as it was.
    pub(super) fn advance(&mut self, context: &Context, workers: &Workers) -> Result<(), Stopped> {
        loop {
            let used: usize = self.open.iter().map(Layer::bytes).sum();
            let Some(layer) = self.open.last_mut() else { return Ok(()) };
            // Half of what is free, so that deeper layers find room too. One prefix always goes on.
            let room =
                if layer.len() > 1 { context.bytes.saturating_sub(used) / 2 } else { AMPLE_ROOM };
            let expansion = Expansion {
                context: *context,
                cutoff: self.cutoff,
                provable: self.cutoff.loss.min(self.dropped),
                depth: layer.depth,
                parents: &layer.groups,
                room: AtomicIsize::new(room.min(AMPLE_ROOM) as isize),
            };
            match workers.expand(&expansion) {
                Ok(groups) => {
                    *layer = Layer { depth: layer.depth + 1, groups };
                    self.narrow();
                    return Ok(());
                }
                Err(Interrupt::Stopped) => return Err(Stopped),
                Err(Interrupt::OutOfRoom) => {
                    workers.release();
                    let half = layer.split_off();
                    self.open.push(half);
                }
            }
        }
    }

    /// Cuts the last layer to the width, and closes it if it is empty.
    fn narrow(&mut self) {
        let Some(layer) = self.open.last_mut() else { return };
        let (count, load) = (layer.len(), layer.load());
        let kept = (count.saturating_mul(self.beam_width) / load.max(1))
            .max(self.beam_width.min(NARROWEST_BEAM));
        if load > self.width && kept < count {
            self.width = self.beam_width;
            let mut scores: Vec<f64> = layer.prefixes().map(|prefix| prefix.score).collect();
            let (better, &mut threshold, _) = scores.select_nth_unstable_by(kept, f64::total_cmp);
            let mut spare = better.iter().filter(|&&score| score >= threshold).count();
            for group in &mut layer.groups {
                group.retain(|prefix| {
                    let at_threshold = prefix.score == threshold && spare > 0;
                    spare -= usize::from(at_threshold);
                    let keep = prefix.score < threshold || at_threshold;
                    self.dropped =
                        if keep { self.dropped } else { self.dropped.min(prefix.best_bound()) };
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
