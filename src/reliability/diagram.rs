//! The stored map from each level's states to the next level's.

use rustc_hash::FxHashMap;

use crate::network::Network;

use super::forecast::Forecast;
use super::one_way::Reach;
use super::plan::{Next, Plan, State, Step};
use super::state_table::StateTable;
use super::two_way::Groups;
use super::{Allowance, Refusal};

/// On every level, the state in which the design has failed.
pub(crate) const CUT: u32 = 0;
/// On every level, the state in which the design works.
pub(crate) const JOINED: u32 = 1;
const SETTLED: [[u32; 2]; 2] = [[CUT, CUT], [JOINED, JOINED]];

/// Decides, arc by arc, whether a set of working arcs reaches every sink. It depends on the
/// topology alone, and not building an arc is the same as its being down, so one diagram serves
/// every design, cost and probability.
pub(crate) struct Diagram {
    /// The arcs that can matter, in order.
    pub(crate) steps: Vec<Step>,
    /// For each step and state, the next state with the arc down and up. One more level, of just
    /// [`CUT`] and [`JOINED`], ends the list.
    pub(crate) levels: Vec<Vec<[u32; 2]>>,
    /// The state before the first step.
    pub(crate) root: u32,
    /// The number of states on all levels.
    pub(crate) size: usize,
}

impl Diagram {
    /// The diagram of these arcs.
    pub(crate) fn new(
        network: &Network,
        arcs: &[usize],
        allowance: &Allowance,
    ) -> Result<Self, Refusal> {
        // A search visits each state many times, so a good order is worth more than for one pass.
        const WORTH: f64 = 30.0;
        let Some(plan) = Plan::new(network, arcs, WORTH, allowance)? else {
            return Ok(Self {
                steps: Vec::new(),
                levels: vec![SETTLED.to_vec()],
                root: CUT,
                size: SETTLED.len(),
            });
        };
        let mut levels = if plan.has_one_way_arcs() {
            expand::<Reach>(&plan, allowance)?
        } else {
            expand::<Groups>(&plan, allowance)?
        };
        let root = merge_equivalent(&mut levels, allowance)?;
        let size = levels.iter().map(Vec::len).sum();
        Ok(Self { steps: plan.steps, levels, root, size })
    }

    /// Fills a value for each state of each level, backwards from `cut` and `joined`.
    /// `combine` gets a level's number and the values with its arc down and up.
    pub(crate) fn fold_back<T: Copy>(
        &self,
        cut: T,
        joined: T,
        combine: impl Fn(usize, T, T) -> T,
    ) -> Vec<Vec<T>> {
        let mut values: Vec<Vec<T>> = vec![vec![cut, joined]];
        for (depth, level) in self.levels[..self.steps.len()].iter().enumerate().rev() {
            let below = &values[values.len() - 1];
            let open = level[2..]
                .iter()
                .map(|&[down, up]| combine(depth, below[down as usize], below[up as usize]));
            values.push([cut, joined].into_iter().chain(open).collect());
        }
        values.reverse();
        values
    }
}

fn expand<S: State>(plan: &Plan, allowance: &Allowance) -> Result<Vec<Vec<[u32; 2]>>, Refusal> {
    let (mut level, mut next) = (StateTable::<S>::root(), StateTable::<S>::root());
    let mut levels: Vec<Vec<[u32; 2]>> = Vec::with_capacity(plan.steps.len() + 1);
    let (mut stored, mut widest, mut forecast) = (0, 0, Forecast::default());
    // The diagram gets an eighth of the memory at most: every engine needs several values a state.
    let too_large = |stored: usize, widest: usize| {
        64.0 * stored as f64 + 2.0 * widest as f64 * StateTable::<S>::BYTES as f64
            > allowance.bytes as f64
    };
    for (depth, step) in plan.steps.iter().enumerate() {
        let count = level.states().len();
        stored += count + 2;
        next.reset(count);
        let mut moves: Vec<[u32; 2]> = Vec::with_capacity(count + 2);
        moves.extend(SETTLED);
        let last = depth + 1 == plan.steps.len();
        for (number, state) in level.states().iter().enumerate() {
            if number % 4096 == 0 {
                allowance.check()?;
                widest = next.states().len().max(count).max(widest);
                if too_large(stored, widest) {
                    return Err(Refusal::Memory { open: plan.open() });
                }
            }
            moves.push(state.advance(step).map(|successor| match successor {
                Next::Joined => JOINED,
                Next::Open(state) if !last => next.number(state) as u32 + 2,
                Next::Open(_) | Next::Cut => CUT,
            }));
        }
        let (later, widest_later) = forecast.after(&plan.steps[depth..], next.states().len());
        if too_large(later.saturating_add(stored), widest_later) {
            return Err(Refusal::Memory { open: plan.open() });
        }
        levels.push(moves);
        std::mem::swap(&mut level, &mut next);
    }
    levels.push(SETTLED.to_vec());
    Ok(levels)
}

/// Merges, from the last level up, the states that no later arcs can tell apart. Returns the root.
fn merge_equivalent(levels: &mut [Vec<[u32; 2]>], allowance: &Allowance) -> Result<u32, Refusal> {
    let mut renamed: Vec<u32> = vec![CUT, JOINED];
    for level in levels.iter_mut().rev().skip(1) {
        let mut numbers: FxHashMap<[u32; 2], u32> = FxHashMap::default();
        numbers.reserve(level.len());
        let mut distinct: Vec<[u32; 2]> = Vec::new();
        let mut names: Vec<u32> = Vec::with_capacity(level.len());
        for chunk in level.chunks(1 << 14) {
            allowance.check()?;
            names.extend(chunk.iter().map(|moves| {
                let moves = moves.map(|state| renamed[state as usize]);
                *numbers.entry(moves).or_insert_with(|| {
                    distinct.push(moves);
                    distinct.len() as u32 - 1
                })
            }));
        }
        distinct.shrink_to_fit();
        (*level, renamed) = (distinct, names);
    }
    // Without steps there is no open state: the sinks are all sources.
    Ok(renamed.get(2).copied().unwrap_or(JOINED))
}
