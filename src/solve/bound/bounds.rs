//! The lower bounds of a search, and how each round tightens them.

use crate::reliability::JOINED;
use crate::solve::problem::{Problem, dearest};
use crate::solve::run::{Run, Stopped};

use super::budget_bound::BudgetBound;
use super::incumbents::{Goal, Incumbents};
use super::lagrangian::LagrangianBound;
use super::layer::Layer;
use super::multiplier;
use super::scale::Scale;

/// The multiplier is changed only by more than this factor, since lowering it loses the dolls' work.
const RETUNE_FACTOR: f64 = 1.3;
/// The budget-indexed table has this many cells for each prefix of the sweep that it serves, which
/// makes it about as dear as the sweep, and takes at most a tenth of the memory.
const CELLS_PER_PREFIX: usize = 16;
const BYTES_PER_CELL: usize = 80;

pub(super) struct Bounds {
    pub(super) lagrangian: LagrangianBound,
    pub(super) by_budget: BudgetBound,
    /// For each depth and state, the probability that the last sweep's prefixes put on it.
    usage: Vec<Vec<f32>>,
    /// For each depth, the state if every earlier step is up, where that is the best of its depth.
    best_states: Option<Vec<u32>>,
    is_filled: bool,
}

impl Bounds {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut state = problem.diagram.root;
        let all_up = |depth: usize| -> u32 {
            let here = state;
            state = problem.next_top(depth, here, dearest(&problem.menus[depth]));
            here
        };
        // A step that is never up leaves the best state of the next depth unreachable, and unknown.
        let all_can_be_up =
            problem.menus.iter().all(|menu| dearest(menu).probability.value() > 0.0);
        Self {
            lagrangian: LagrangianBound::new(problem, Scale::Failure),
            by_budget: BudgetBound::default(),
            usage: problem.diagram.moves.iter().map(|moves| vec![0.0; moves.len()]).collect(),
            best_states: (problem.top_is_best() && all_can_be_up)
                .then(|| (0..problem.depths()).map(all_up).collect()),
            is_filled: false,
        }
    }

    /// Suits the scale and the multiplier to `goal`, unless they are close already.
    pub(super) fn tune(
        &mut self,
        incumbents: &Incumbents,
        goal: Goal,
        run: &Run,
    ) -> Result<(), Stopped> {
        let (scale, wanted) = (incumbents.scale(goal), multiplier::estimate(incumbents, goal));
        let now = self.lagrangian.multiplier;
        let is_close = (now / RETUNE_FACTOR..=now * RETUNE_FACTOR).contains(&wanted);
        if !(self.is_filled && is_close && scale == self.lagrangian.scale) {
            self.lagrangian.retune(incumbents.problem, scale, wanted, run)?;
            self.is_filled = true;
        }
        Ok(())
    }

    /// Fills the budget-indexed bound for a sweep of this width, and forgets the last one's usage.
    pub(super) fn prepare_sweep(
        &mut self,
        problem: &Problem,
        budget: u128,
        width: usize,
        run: &Run,
    ) -> Result<(), Stopped> {
        let cells = width
            .saturating_mul(CELLS_PER_PREFIX * problem.depths())
            .min(run.bytes() / BYTES_PER_CELL);
        self.usage.iter_mut().for_each(|usage| usage.fill(0.0));
        self.by_budget.fill(problem, &self.lagrangian, budget, cells, run)
    }

    /// Notes how much probability `layer` puts on each state.
    pub(super) fn note_usage(&mut self, layer: &Layer) {
        let mut sums = Vec::new();
        for group in &layer.groups {
            group.column_sums(&mut sums);
            for (&state, &mass) in group.support.iter().zip(sums.as_flattened()) {
                self.usage[layer.depth][state as usize] +=
                    (mass as f32).max(f32::MIN_POSITIVE * f32::from(mass > 0.0));
            }
        }
    }

    /// Up to `count` states at `depth` that deserve a doll: the best, then the most used.
    pub(super) fn doll_states(&self, depth: usize, count: usize) -> Vec<u32> {
        let (usage, best) = (&self.usage[depth], self.best_state(depth));
        let is_used = |&state: &u32| Some(state) != best && usage[state as usize] > 0.0;
        let mut states: Vec<u32> = (JOINED + 1..usage.len() as u32).filter(is_used).collect();
        states.sort_by(|&a, &b| usage[b as usize].total_cmp(&usage[a as usize]));
        best.into_iter().chain(states).take(count).collect()
    }

    /// Takes in what a doll proved. What holds for a depth's best state holds for all its states.
    pub(super) fn raise(&mut self, depth: usize, state: u32, proven: f64) {
        let states = if Some(state) == self.best_state(depth) {
            JOINED as usize + 1..self.usage[depth].len()
        } else {
            state as usize..state as usize + 1
        };
        self.lagrangian.raise(depth, states, proven);
    }

    /// No design with this price or less has a lower loss. The price must be within the last
    /// sweep's budget.
    pub(super) fn at_root(&self, problem: &Problem, price: u128) -> f64 {
        let root = problem.diagram.root;
        let by_budget = self.by_budget.bound(0, root as usize, problem.least_price(), price);
        by_budget.max(self.lagrangian.bound(0, root, price))
    }

    fn best_state(&self, depth: usize) -> Option<u32> {
        self.best_states.as_ref().map(|states| states[depth]).filter(|&state| state > JOINED)
    }
}
