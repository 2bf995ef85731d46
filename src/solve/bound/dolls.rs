//! Russian dolls: raising the floors by solving the ends of the network first.
//!
//! A floor from [`Floors::back_up`] credits a builder who sees every failure, and so needs little
//! money. A doll is a sweep from one state, under tolls, for a builder who sees nothing more. What
//! it proves replaces that state's floor. Dolls go from the last level to the first, so each
//! runs on the floors that the smaller ones raised.
//!
//! [`Floors::back_up`]: super::floors::Floors::back_up

use rayon::prelude::*;

use crate::reliability::JOINED;
use crate::solve::run::Stopped;

use super::aim::Aim;
use super::sweep::{Sweep, Tools};

/// Dolls are solved on every level that is a multiple of this.
pub(super) const STRIDE: usize = 3;
/// A doll looks this many arcs ahead at most, so that long networks take linear time.
const HORIZON: usize = 128;
/// The width of the beam that gives a doll its ceiling.
const SCOUT: usize = 4;
/// A doll leaves this share of its gap unproven: the last of it is by far the dearest.
const UNPROVEN: f64 = 0.05;

/// Up to `count` states of a level that deserve a doll: `best`, then those with the most `usage`.
pub(super) fn choose(usage: &[f32], best: u32, count: usize) -> Vec<u32> {
    let used = |&state: &u32| state != best && usage[state as usize] > 0.0;
    let mut states: Vec<u32> = (JOINED + 1..usage.len() as u32).filter(used).collect();
    states.sort_by(|&a, &b| usage[b as usize].total_cmp(&usage[a as usize]));
    (best > JOINED).then_some(best).into_iter().chain(states).take(count).collect()
}

/// For each of these states at `depth`, a tolled failure that no completion goes below.
pub(super) fn solve(
    tools: &Tools,
    depth: usize,
    states: &[u32],
    width: usize,
) -> Result<Vec<f64>, Stopped> {
    let sharing = if tools.parallel { rayon::current_num_threads() } else { 1 };
    let alone = Tools { parallel: false, bytes: tools.bytes / sharing, ..*tools };
    let doll = |&state: &u32| -> Result<f64, Stopped> {
        let start = |ceiling: f64, width: usize| {
            Sweep::new(tools.problem, Aim::doll(ceiling), width, depth, state)
        };
        let end = (depth + HORIZON).min(tools.problem.choices.len());
        let scout = finish(start(1.0, SCOUT), &alone, end, false)?;
        let (floor, found) = (scout.floor(), scout.aim.ceiling);
        if floor >= found {
            return Ok(floor);
        }
        Ok(finish(start(found - UNPROVEN * (found - floor), width), &alone, end, true)?
            .floor()
            .max(floor))
    };
    if tools.parallel {
        states.par_iter().with_max_len(1).map(doll).collect()
    } else {
        states.iter().map(doll).collect()
    }
}

/// Runs `sweep` to depth `end`, and lowers its ceiling to the best that gets there.
fn finish(mut sweep: Sweep, tools: &Tools, end: usize, proof_only: bool) -> Result<Sweep, Stopped> {
    while !sweep.open.is_empty() {
        tools.run.check()?;
        sweep.advance(tools)?;
        if proof_only {
            // Nothing above a dropped bound can be proven any more, so it need not be searched.
            sweep.aim.ceiling = sweep.aim.ceiling.min(sweep.dropped);
        }
        if let Some(layer) = sweep.open.pop_if(|layer| layer.depth == end) {
            sweep.aim.ceiling =
                layer.prefixes().map(|prefix| prefix.bound).fold(sweep.aim.ceiling, f64::min);
        }
    }
    Ok(sweep)
}
