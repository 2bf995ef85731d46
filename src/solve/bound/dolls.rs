//! Russian doll search: tightening the bounds by solving the ends of the network first.
//!
//! The adaptive relaxation is weak: a policy that sees every failure repairs only what has failed,
//! and one that sees which sink is drawn serves only that sink, so neither needs much money. A doll
//! is a sweep from one state over real designs, and what it proves replaces that state's bound.
//! Dolls go from the last depth to the first, so each runs on the bounds that the smaller ones raised.

use rayon::prelude::*;

use crate::solve::run::Stopped;

use super::context::Context;
use super::cutoff::Cutoff;
use super::sweep::Sweep;
use super::workers::Workers;

/// A doll looks this many steps ahead at most, so that long networks take linear time. All these
/// constants only tune speed.
const HORIZON: usize = 128;
/// The width of the beam that gives a doll its cutoff.
const SCOUT_WIDTH: usize = 4;
/// A doll leaves this share of its gap unproven: the last of it is by far the dearest.
const UNPROVEN: f64 = 0.05;

/// The completions of one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Doll {
    pub(super) state: u32,
    /// The most that they may cost, for the budget-indexed bound. Without it they pay the
    /// Lagrangian penalty instead, for that bound.
    pub(super) budget: Option<u128>,
}

/// What a doll showed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Proof {
    /// No completion has a lower loss.
    pub(super) loss: f64,
    /// Whether a wider doll would prove little more.
    pub(super) is_tight: bool,
}

/// Solves these dolls, which start at `depth`, each with sweeps of this width.
pub(super) fn solve(
    context: &Context,
    workers: &Workers,
    depth: usize,
    dolls: &[Doll],
    width: usize,
) -> Result<Vec<Proof>, Stopped> {
    let sharing = if context.parallel { rayon::current_num_threads() } else { 1 };
    let alone = Context { parallel: false, bytes: context.bytes / sharing, ..*context };
    let (scale, end) = (context.lagrangian.scale, (depth + HORIZON).min(context.problem.depths()));
    let solve_one = |doll: &Doll| -> Result<Proof, Stopped> {
        let start = |loss: f64, width: usize| {
            Sweep::from_state(Cutoff::doll(scale, doll.budget, loss), width, depth, doll.state)
        };
        let scout = finish(start(scale.failed(), SCOUT_WIDTH), &alone, workers, end, false)?;
        let (proven, found) = (scout.lower_bound(), scout.cutoff.loss);
        if proven >= found {
            return Ok(Proof { loss: proven, is_tight: true });
        }
        let proof =
            finish(start(found - UNPROVEN * (found - proven), width), &alone, workers, end, true)?;
        Ok(Proof { loss: proof.lower_bound().max(proven), is_tight: proof.is_exhaustive() })
    };
    if context.parallel {
        dolls.par_iter().with_max_len(1).map(solve_one).collect()
    } else {
        dolls.iter().map(solve_one).collect()
    }
}

/// Runs `sweep` to depth `end`, and lowers its cutoff to the best bound that gets there.
fn finish(
    mut sweep: Sweep,
    context: &Context,
    workers: &Workers,
    end: usize,
    proof_only: bool,
) -> Result<Sweep, Stopped> {
    while !sweep.open.is_empty() {
        context.run.check()?;
        sweep.advance(context, workers)?;
        if proof_only {
            // Nothing above a dropped bound can be proven any more, so it need not be searched.
            sweep.cutoff.loss = sweep.cutoff.loss.min(sweep.dropped);
        }
        if let Some(layer) = sweep.open.pop_if(|layer| layer.depth == end) {
            sweep.cutoff.loss =
                layer.prefixes().map(|prefix| prefix.bound).fold(sweep.cutoff.loss, f64::min);
        }
    }
    Ok(sweep)
}
