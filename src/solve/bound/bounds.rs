//! The lower bounds of a search, and which dolls tighten them.
//!
//! Where every sink must be reached, dolls raise the Lagrangian bound, so that one serves every
//! budget. Under the demand objective that bound is weak, since the demand that is already served
//! does not feel the penalty. There each doll has a budget, and raises the budget-indexed bound.

use std::collections::BTreeMap;

use crate::reliability::JOINED;
use crate::solve::problem::{Problem, dearest};
use crate::solve::run::{Run, Stopped};

use super::budget_bound::BudgetBound;
use super::dolls::{Doll, Proof};
use super::incumbents::{Goal, Incumbents};
use super::lagrangian::LagrangianBound;
use super::multiplier;
use super::round::Round;
use super::scale::Scale;
use super::usage::Usage;

/// The multiplier is changed only by more than this factor, since lowering it loses the dolls' work.
/// All these constants only tune speed.
const RETUNE_FACTOR: f64 = 1.3;
/// The budget-indexed table has this many cells for each prefix of the sweep that it serves, which
/// makes it about as dear as the sweep, and takes at most a tenth of the memory.
const CELLS_PER_PREFIX: usize = 16;
const BYTES_PER_CELL: usize = 80;
/// Penalised dolls start at every depth that is a multiple of this.
const PENALISED_STRIDE: usize = 3;
/// Dolls with budgets start at the narrowest of every so many depths.
const BUDGETED_STRIDE: usize = 8;
/// Besides the amounts that the last sweep had left, they try this many over the whole range.
const SPREAD_BUDGETS: usize = 8;

pub(super) struct Bounds {
    pub(super) lagrangian: LagrangianBound,
    pub(super) by_budget: BudgetBound,
    pub(super) usage: Usage,
    /// For each depth, the state if every earlier step is up, where that is the best of its depth.
    best_states: Option<Vec<u32>>,
    /// For each depth, what the dolls with budgets proved, and in which round.
    proofs: Vec<BTreeMap<Doll, (Proof, Round)>>,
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
            usage: Usage::new(problem),
            best_states: (!problem.draws() && all_can_be_up)
                .then(|| (0..problem.depths()).map(all_up).collect()),
            proofs: vec![BTreeMap::new(); problem.depths() + 1],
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
        if scale != self.lagrangian.scale {
            self.proofs.iter_mut().for_each(BTreeMap::clear);
        }
        if !(self.is_filled && is_close && scale == self.lagrangian.scale) {
            self.lagrangian.retune(incumbents.problem, scale, wanted, run)?;
            self.is_filled = true;
        }
        Ok(())
    }

    /// Sizes the budget-indexed bound for a sweep of this width. Every depth must then be backed up.
    pub(super) fn begin(&mut self, problem: &Problem, budget: u128, width: usize, run: &Run) {
        let cells = width
            .saturating_mul(CELLS_PER_PREFIX * problem.depths())
            .min(run.bytes() / BYTES_PER_CELL);
        self.by_budget.begin(problem, &self.lagrangian, budget, cells);
    }

    /// Fills the budget-indexed bound at `depth`, from the next depth and from the dolls' proofs.
    pub(super) fn back_up(&mut self, problem: &Problem, depth: usize) {
        self.by_budget.back_up(problem, &self.lagrangian, depth);
        for (doll, (proof, _)) in &self.proofs[depth] {
            self.by_budget.raise(
                problem,
                depth,
                doll.state,
                doll.budget.unwrap_or_default(),
                proof.loss,
            );
        }
    }

    /// The dolls to solve at `depth` in this round.
    pub(super) fn dolls(
        &self,
        problem: &Problem,
        depth: usize,
        budget: u128,
        round: Round,
    ) -> Vec<Doll> {
        if problem.draws() {
            self.budgeted_dolls(problem, depth, budget, round)
        } else {
            self.penalised_dolls(depth, round)
        }
    }

    /// The depth's best state, then the most used.
    fn penalised_dolls(&self, depth: usize, round: Round) -> Vec<Doll> {
        // Without a penalty they would prove nothing.
        if !depth.is_multiple_of(PENALISED_STRIDE) || self.lagrangian.multiplier == 0.0 {
            return Vec::new();
        }
        let best = self.best_state(depth);
        let used = self.usage.states(depth).into_iter().filter(|&state| Some(state) != best);
        best.into_iter()
            .chain(used)
            .take(round.penalised_dolls())
            .map(|state| Doll { state, budget: None })
            .collect()
    }

    /// The most used states, each with several budgets, but for those that are solved already.
    fn budgeted_dolls(
        &self,
        problem: &Problem,
        depth: usize,
        budget: u128,
        round: Round,
    ) -> Vec<Doll> {
        let block = depth - depth % BUDGETED_STRIDE;
        let narrowest = (block..problem.depths().min(block + BUDGETED_STRIDE))
            .min_by_key(|&depth| problem.diagram.moves[depth].len());
        if depth == 0 || Some(depth) != narrowest {
            return Vec::new();
        }
        let later: u128 = problem.menus[depth..].iter().map(|menu| dearest(menu).price).sum();
        let used = self.usage.left(depth, budget);
        let mut dolls: Vec<Doll> = Vec::new();
        for state in self.usage.states(depth).into_iter().take(round.budgeted_states()) {
            // With enough for everything the adaptive relaxation is exact, and no prefix has less
            // left than one that has bought everything.
            let mut amounts = self.by_budget.amounts(problem, depth, state);
            amounts.retain(|&left| left < later && left + (problem.total_price - later) >= budget);
            let near: Vec<u128> = amounts
                .iter()
                .copied()
                .filter(|left| used.as_ref().is_some_and(|used| used.contains(left)))
                .collect();
            let chosen =
                thinned(&amounts, SPREAD_BUDGETS).chain(thinned(&near, round.budgets_a_state()));
            dolls.extend(chosen.map(|left| Doll { state, budget: Some(left) }));
        }
        dolls.sort_unstable();
        dolls.dedup();
        dolls.retain(|doll| {
            self.proofs[depth]
                .get(doll)
                .is_none_or(|(proof, solved)| !proof.is_tight && *solved < round)
        });
        dolls
    }

    /// Takes in what a doll proved. What holds for a depth's best state holds for all its states.
    pub(super) fn raise(
        &mut self,
        problem: &Problem,
        depth: usize,
        doll: Doll,
        proof: Proof,
        round: Round,
    ) {
        let state = doll.state as usize;
        if let Some(budget) = doll.budget {
            let earlier =
                self.proofs[depth].get(&doll).map_or(proof.loss, |(earlier, _)| earlier.loss);
            self.proofs[depth]
                .insert(doll, (Proof { loss: proof.loss.max(earlier), ..proof }, round));
            self.by_budget.raise(problem, depth, doll.state, budget, proof.loss);
        } else if Some(doll.state) == self.best_state(depth) {
            self.lagrangian.raise(
                depth,
                JOINED as usize + 1..problem.diagram.moves[depth].len(),
                proof.loss,
            );
        } else {
            self.lagrangian.raise(depth, state..state + 1, proof.loss);
        }
    }

    /// No design with this price or less has a lower loss. The price must be within the budget that
    /// the table was last filled for.
    pub(super) fn at_root(&self, problem: &Problem, price: u128) -> f64 {
        let root = problem.diagram.root;
        let by_budget = self.by_budget.bound(0, root as usize, problem.least_price(), price);
        by_budget.max(self.lagrangian.bound(0, root, price))
    }

    fn best_state(&self, depth: usize) -> Option<u32> {
        self.best_states.as_ref().map(|states| states[depth]).filter(|&state| state > JOINED)
    }
}

/// At most `count` of `amounts`, evenly spaced and with the last among them.
fn thinned(amounts: &[u128], count: usize) -> impl Iterator<Item = u128> {
    amounts.iter().rev().step_by(amounts.len().div_ceil(count.max(1)).max(1)).copied()
}
