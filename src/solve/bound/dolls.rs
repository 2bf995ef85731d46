//! Russian doll search: tightening the Lagrangian bound by solving the ends of the network first.
//!
//! The adaptive relaxation is weak: a policy that sees every failure repairs only what has failed,
//! and so needs little money. A doll is a sweep from one state, under the Lagrangian penalty, over
//! real designs. What it proves replaces that state's bound. Dolls go from the last depth to the
//! first, so each runs on the bounds that the smaller ones raised.

use rayon::prelude::*;

use crate::solve::run::Stopped;

use super::context::Context;
use super::cutoff::Cutoff;
use super::sweep::Sweep;
use super::workers::Workers;

/// Dolls are solved at every depth that is a multiple of this. All these constants only tune speed.
pub(super) const STRIDE: usize = 3;
/// A doll looks this many steps ahead at most, so that long networks take linear time.
const HORIZON: usize = 128;
/// The width of the beam that gives a doll its cutoff.
const SCOUT_WIDTH: usize = 4;
/// A doll leaves this share of its gap unproven: the last of it is by far the dearest.
const UNPROVEN: f64 = 0.05;

/// For each of these states at `depth`, a penalised loss that no completion goes below.
pub(super) fn solve(
    context: &Context,
    workers: &Workers,
    depth: usize,
    states: &[u32],
    width: usize,
) -> Result<Vec<f64>, Stopped> {
    let sharing = if context.parallel { rayon::current_num_threads() } else { 1 };
    let alone = Context { parallel: false, bytes: context.bytes / sharing, ..*context };
    let (scale, end) = (context.lagrangian.scale, (depth + HORIZON).min(context.problem.depths()));
    let doll = |&state: &u32| -> Result<f64, Stopped> {
        let start = |loss: f64, width: usize| {
            Sweep::new(context.problem, Cutoff::doll(scale, loss), width, depth, state)
        };
        let scout = finish(start(scale.failed(), SCOUT_WIDTH), &alone, workers, end, false)?;
        let (proven, found) = (scout.lower_bound(), scout.cutoff.loss);
        if proven >= found {
            return Ok(proven);
        }
        let proof =
            finish(start(found - UNPROVEN * (found - proven), width), &alone, workers, end, true)?;
        Ok(proof.lower_bound().max(proven))
    };
    if context.parallel {
        states.par_iter().with_max_len(1).map(doll).collect()
    } else {
        states.iter().map(doll).collect()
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
