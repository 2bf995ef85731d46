//! The stored map from each depth's states to the next depth's.

use rustc_hash::FxHashMap;

use crate::network::Objective;

use super::forecast::Forecast;
use super::graph::Graph;
use super::one_way::Reach;
use super::plan::{Plan, Step};
use super::state::{Links, Next};
use super::state_table::StateTable;
use super::two_way::Groups;
use super::{Allowance, Refusal};

/// At every depth, the state in which the design has failed.
pub(crate) const CUT: u32 = 0;
/// At every depth, the state in which the design works.
pub(crate) const JOINED: u32 = 1;
const SETTLED: [[u32; 2]; 2] = [[CUT, CUT], [JOINED, JOINED]];

/// A search visits each state about this often, so a good order is worth more than for one pass.
const VISITS: f64 = 30.0;
/// Where a sink is drawn its bounds are weaker, and it visits each far more often.
const VISITS_WITH_DRAWS: f64 = 3000.0;
/// The memory to allow for each state: the diagram takes 8 bytes, and an engine's values the rest.
const STATE_BYTES: f64 = 72.0;
/// A stop is looked for after this many states.
const STATES_PER_CHECK: usize = 4096;

/// Decides, step by step, whether a design works. It depends on the topology alone, and not
/// building a component is the same as its being down, so one diagram serves every design, cost,
/// probability and demand.
pub(crate) struct Diagram {
    pub(crate) steps: Vec<Step>,
    /// For each depth and state, the next state with the step down and up. One more depth, of just
    /// [`CUT`] and [`JOINED`], ends the list.
    pub(crate) moves: Vec<Vec<[u32; 2]>>,
    /// The state before the first step.
    pub(crate) root: u32,
    /// The number of states at all depths.
    pub(crate) size: usize,
}

impl Diagram {
    pub(crate) fn new(graph: &Graph, allowance: &Allowance) -> Result<Self, Refusal> {
        let plan = Plan::new(
            graph,
            if graph.objective == Objective::Demand { VISITS_WITH_DRAWS } else { VISITS },
            allowance,
        )?;
        let mut moves = if plan.has_one_way_arcs() {
            expand::<Reach>(&plan, allowance)?
        } else {
            expand::<Groups>(&plan, allowance)?
        };
        let root = merge_equivalent(&mut moves, allowance)?.unwrap_or(ending(&plan));
        let size = moves.iter().map(Vec::len).sum();
        Ok(Self { steps: plan.steps, moves, root, size })
    }

    /// Fills a value for each state of each depth, backwards from `cut` and `joined`. `combine`
    /// gets a depth and the values with its step down and up.
    pub(crate) fn fold_back<T: Copy>(
        &self,
        [cut, joined]: [T; 2],
        allowance: &Allowance,
        combine: impl Fn(usize, T, T) -> T,
    ) -> Result<Vec<Vec<T>>, Refusal> {
        let mut values: Vec<Vec<T>> = vec![vec![cut, joined]];
        let mut unchecked = 0;
        for (depth, moves) in self.moves[..self.steps.len()].iter().enumerate().rev() {
            unchecked += moves.len();
            if unchecked > STATES_PER_CHECK {
                allowance.check()?;
                unchecked = 0;
            }
            let below = &values[values.len() - 1];
            let open = moves[2..]
                .iter()
                .map(|&[down, up]| combine(depth, below[down as usize], below[up as usize]));
            values.push([cut, joined].into_iter().chain(open).collect());
        }
        values.reverse();
        Ok(values)
    }
}

/// Where the states go that are still open after the last step.
fn ending(plan: &Plan) -> u32 {
    if plan.ends_joined { JOINED } else { CUT }
}

fn expand<L: Links>(plan: &Plan, allowance: &Allowance) -> Result<Vec<Vec<[u32; 2]>>, Refusal> {
    let (mut here, mut next) = (StateTable::<L>::root(plan), StateTable::<L>::root(plan));
    let mut depths: Vec<Vec<[u32; 2]>> = Vec::with_capacity(plan.steps.len() + 1);
    let (mut stored, mut widest, mut forecast) = (0, 0, Forecast::default());
    let too_large = |stored: usize, widest: usize| {
        STATE_BYTES * stored as f64 + 2.0 * widest as f64 * StateTable::<L>::BYTES as f64
            > allowance.bytes as f64
    };
    for (depth, step) in plan.steps.iter().enumerate() {
        let count = here.states().len();
        stored += count + 2;
        next.reset(count);
        let mut moves: Vec<[u32; 2]> = Vec::with_capacity(count + 2);
        moves.extend(SETTLED);
        let last = depth + 1 == plan.steps.len();
        for (number, state) in here.states().iter().enumerate() {
            if number % STATES_PER_CHECK == 0 {
                allowance.check()?;
                widest = next.states().len().max(count).max(widest);
                if too_large(stored, widest) {
                    return Err(Refusal::Memory { open: plan.open() });
                }
            }
            moves.push(state.advance(step).map(|successor| match successor {
                Next::Joined => JOINED,
                Next::Open(state) if !last => next.number(state) as u32 + 2,
                Next::Open(_) => ending(plan),
                Next::Cut => CUT,
            }));
        }
        let (later, widest_later) = forecast.after(&plan.steps[depth..], next.states().len());
        if too_large(later.saturating_add(stored), widest_later) {
            return Err(Refusal::Memory { open: plan.open() });
        }
        depths.push(moves);
        std::mem::swap(&mut here, &mut next);
    }
    depths.push(SETTLED.to_vec());
    Ok(depths)
}

/// Merges, from the last depth up, the states that no later steps can tell apart. Returns the
/// root, unless there are no steps.
fn merge_equivalent(
    depths: &mut [Vec<[u32; 2]>],
    allowance: &Allowance,
) -> Result<Option<u32>, Refusal> {
    let mut renamed: Vec<u32> = vec![CUT, JOINED];
    for here in depths.iter_mut().rev().skip(1) {
        let mut numbers: FxHashMap<[u32; 2], u32> = FxHashMap::default();
        numbers.reserve(here.len());
        let mut distinct: Vec<[u32; 2]> = Vec::new();
        let mut names: Vec<u32> = Vec::with_capacity(here.len());
        for chunk in here.chunks(1 << 14) {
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
        (*here, renamed) = (distinct, names);
    }
    Ok(renamed.get(2).copied())
}
