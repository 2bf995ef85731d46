//! Russian dolls: raising the floors by solving the ends of the network first.
//!
//! A floor from [`Floors::back_up`] credits a builder who sees every failure, and so needs little
//! money. A doll is a sweep from one state, under tolls, for a builder who sees nothing more. What
//! it proves replaces that state's floor. Dolls go from the last level to the first, so each
//! runs on the floors that the smaller ones raised.

use rayon::prelude::*;

use crate::reliability::JOINED;
use crate::solve::run::Stopped;

use super::aim::Aim;
use super::knobs;
use super::sweep::{Sweep, Tools};

/// A doll looks this many arcs ahead at most, so that long networks take linear time.
const HORIZON: usize = 128;

/// How much to spend on dolls.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// Dolls are solved on every level that is a multiple of this.
    pub(super) stride: usize,
    /// How many states of such a level get one.
    pub(super) states: usize,
    pub(super) width: usize,
}

/// The states of a level that deserve a doll: `best`, then those with the most `usage`.
pub(super) fn choose(usage: &[f32], best: u32, count: usize) -> Vec<u32> {
    let mut states: Vec<u32> = (JOINED + 1..usage.len() as u32)
        .filter(|&state| state != best && usage[state as usize] > 0.0)
        .collect();
    states.sort_by(|&a, &b| usage[b as usize].total_cmp(&usage[a as usize]));
    if knobs().best > 0 {
        states.splice(..0, (best > JOINED).then_some(best));
    }
    states.truncate(count);
    states
}

/// For each of these states at `depth`, a tolled failure that no completion goes below.
pub(super) fn solve(
    tools: &Tools,
    depth: usize,
    states: &[u32],
    width: usize,
) -> Result<Vec<f64>, Stopped> {
    let alone = Tools {
        parallel: false,
        bytes: tools.bytes / if tools.parallel { rayon::current_num_threads() } else { 1 },
        ..*tools
    };
    let one = |&state: &u32| {
        let mut ceiling = 1.0;
        if knobs().db > 0 {
            let (floor, best) = doll(&alone, depth, state, knobs().db, 1.0, false)?;
            if floor >= best {
                return Ok(floor);
            }
            ceiling = best.min(1.0) - knobs().eps * (best.min(1.0) - floor);
        }
        doll(&alone, depth, state, width, ceiling, true).map(|x| x.0)
    };
    if tools.parallel {
        states.par_iter().with_max_len(1).map(one).collect()
    } else {
        states.iter().map(one).collect()
    }
}

fn doll(
    tools: &Tools,
    depth: usize,
    state: u32,
    width: usize,
    ceiling: f64,
    lower: bool,
) -> Result<(f64, f64), Stopped> {
    let end = (depth + HORIZON).min(tools.problem.choices.len());
    let mut sweep = Sweep::new(tools.problem, Aim::doll(ceiling), width, depth, state);
    let mut best = f64::INFINITY;
    while !sweep.open.is_empty() {
        tools.run.check()?;
        sweep.advance(tools)?;
        // Nothing above a dropped bound can be proven any more, so it need not be searched.
        if lower {
            sweep.aim.ceiling = sweep.aim.ceiling.min(sweep.dropped);
        }
        if let Some(layer) = sweep.open.pop_if(|layer| layer.depth == end) {
            best = layer.prefixes().map(|prefix| prefix.bound).fold(best, f64::min);
            sweep.aim.ceiling = sweep.aim.ceiling.min(best);
        }
    }
    Ok((sweep.floor(), best))
}
