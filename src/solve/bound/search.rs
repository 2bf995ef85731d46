//! Rounds of growing effort: tighten the bounds, then sweep, until a sweep drops nothing.

use crate::network::Outcome;
use crate::solve::design::Design;
use crate::solve::purchases::Purchases;
use crate::solve::run::{Run, Snapshot, Stopped};
use crate::solve::ties::Pick;

use super::bounds::Bounds;
use super::context::Context;
use super::cutoff::Cutoff;
use super::dolls;
use super::incumbents::{Goal, Incumbents};
use super::layer::Layer;
use super::reporter::{Phase, Reporter, Show};
use super::round::Round;
use super::sweep::Sweep;
use super::symmetry::Symmetry;
use super::workers::Workers;

/// With this many steps or fewer, a search is over before more threads would help.
const FEW_STEPS: usize = 30;
/// What the diagram, the price to connect, the Lagrangian bound and the usage take for each state.
const STATE_BYTES: usize = 40;
/// A sweep that memory splits up never reaches its width, so it is given up after trying this many
/// prefixes for each that a full layer would extend.
const MOST_OVERRUN: u64 = 2;

/// Called with what the search has to show, after each round that settles nothing. It gives designs
/// to take in, or ends the search.
pub(in crate::solve) type AfterRound<'a> =
    &'a mut (dyn FnMut(Snapshot) -> Result<Vec<Design>, Stopped> + Send);

pub(super) struct Search<'a> {
    pub(super) incumbents: Incumbents<'a>,
    pub(super) reporter: Reporter,
    pub(super) run: &'a Run<'a>,
    bounds: Bounds,
    symmetry: Symmetry,
    workers: Workers,
    after_round: Option<AfterRound<'a>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        incumbents: Incumbents<'a>,
        show: Show,
        after_round: Option<AfterRound<'a>>,
        run: &'a Run<'a>,
    ) -> Self {
        let problem = incumbents.problem;
        Self {
            reporter: Reporter::new(show, &incumbents),
            incumbents,
            run,
            bounds: Bounds::new(problem),
            symmetry: Symmetry::new(problem),
            workers: Workers::new(1),
            after_round,
        }
    }

    /// What it found and proved, with its tables freed.
    pub(super) fn end(self) -> (Incumbents<'a>, Reporter) {
        (self.incumbents, self.reporter)
    }

    /// Runs `work` on a pool of threads, or right here if one is enough or no more can be started.
    pub(super) fn on_threads(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<(), Stopped> + Send,
    ) -> Result<(), Stopped> {
        let threads =
            if self.incumbents.problem.depths() <= FEW_STEPS { 1 } else { self.run.threads() };
        match (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
            Some(Ok(pool)) => {
                self.workers = Workers::new(threads);
                pool.install(|| work(self))
            }
            _ => work(self),
        }
    }

    /// Plays round after round until `goal` is settled.
    pub(super) fn settle(&mut self, goal: Goal) -> Result<(), Stopped> {
        let mut round = Round::first(self.incumbents.problem);
        while !self.play(goal, round)? {
            round = round.next();
        }
        // The cheapest designs that reach a low target may be too reliable for its scale to rank.
        match self.incumbents.answer(goal) {
            Some(best)
                if !self.bounds.lagrangian.scale.suits(best.outcome)
                    && matches!(goal, Goal::Target(_)) =>
            {
                self.settle(Goal::Budget(self.incumbents.problem.spendable(best.cost)))
            }
            _ => Ok(()),
        }
    }

    /// One round. Says whether it settled `goal`.
    pub(super) fn play(&mut self, goal: Goal, round: Round) -> Result<bool, Stopped> {
        self.bounds.tune(&self.incumbents, goal, self.run)?;
        let width = round.sweep_width(self.incumbents.problem);
        self.tighten(goal, width, round.has_dolls().then_some(round))?;
        let settled = self.sweep(goal, width)?;
        if let Some(after_round) = self.after_round.as_mut().filter(|_| !settled) {
            let designs = after_round(self.reporter.snapshot(&self.incumbents, self.run))?;
            self.incumbents.take_in(&designs, self.run);
        }
        Ok(settled)
    }

    /// A sweep that only looks for good designs.
    pub(super) fn scout(&mut self, goal: Goal, width: usize) -> Result<(), Stopped> {
        self.bounds.tune(&self.incumbents, goal, self.run)?;
        self.tighten(goal, width, None)?;
        self.sweep(goal, width).map(drop)
    }

    fn context(&self) -> Context<'_> {
        let problem = self.incumbents.problem;
        let tables = STATE_BYTES * problem.diagram.size + self.bounds.by_budget.bytes();
        let designs = self.incumbents.staircase.bytes() + self.reporter.reserved_bytes(self.run);
        Context {
            problem,
            lagrangian: &self.bounds.lagrangian,
            by_budget: &self.bounds.by_budget,
            symmetry: &self.symmetry,
            run: self.run,
            parallel: self.workers.are_several(),
            // The threads' buffers and what the allocator holds on to get a third of what is free.
            bytes: self.run.bytes().saturating_sub(tables + designs) / 3 * 2,
        }
    }

    /// Fills the bounds for a sweep of this width, from the last depth up, with the dolls of `round`.
    fn tighten(&mut self, goal: Goal, width: usize, round: Option<Round>) -> Result<(), Stopped> {
        let (problem, budget) = (self.incumbents.problem, self.incumbents.budget(goal));
        self.bounds.begin(problem, budget, width, self.run);
        self.bounds.back_up(problem, problem.depths());
        for depth in (0..problem.depths()).rev() {
            let Some(round) = round else {
                self.bounds.back_up(problem, depth);
                self.run.check()?;
                continue;
            };
            self.bounds.lagrangian.back_up(problem, depth);
            // Penalised dolls come before the table's row, which builds on them. The others raise it.
            if problem.draws() {
                self.bounds.back_up(problem, depth);
            }
            let dolls = self.bounds.dolls(problem, depth, budget, round);
            let proofs = dolls::solve(
                &self.context(),
                &self.workers,
                depth,
                &dolls,
                round.doll_width(problem),
            )?;
            dolls
                .into_iter()
                .zip(proofs)
                .for_each(|(doll, proof)| self.bounds.raise(problem, depth, doll, proof, round));
            if !problem.draws() {
                self.bounds.back_up(problem, depth);
            }
            self.reporter.note(Phase::Tightening, budget, depth);
            self.end_step(goal, None)?;
        }
        self.bounds.usage.clear();
        self.bound_the_price(goal, budget);
        let at_root = self.bounds.lagrangian.scale.outcome(self.bounds.at_root(problem, budget));
        self.reporter.prove(goal, at_root);
        Ok(())
    }

    /// One sweep of this width. Says whether it settled `goal`.
    fn sweep(&mut self, goal: Goal, width: usize) -> Result<bool, Stopped> {
        let (problem, budget) = (self.incumbents.problem, self.incumbents.budget(goal));
        if problem.depths() == 0 {
            return Ok(true);
        }
        let cutoff = Cutoff::new(goal, &self.incumbents, &self.bounds.lagrangian);
        let mut sweep = Sweep::new(problem, cutoff, width);
        let choices: u64 = problem.menus.iter().map(|menu| menu.len() as u64).sum();
        let most_tried = self
            .reporter
            .tally
            .tried
            .saturating_add((width as u64).saturating_mul(MOST_OVERRUN * choices));
        let mut result: Result<(), Stopped> = Ok(());
        while result.is_ok() && !sweep.open.is_empty() && self.reporter.tally.tried <= most_tried {
            result = sweep.advance(&self.context(), &self.workers).and_then(|()| {
                self.harvest(goal, &mut sweep);
                self.end_step(goal, Some(&sweep))
            });
        }
        self.reporter.prove(goal, sweep.upper_bound(self.incumbents.at(budget)));
        // A sweep among designs that rarely work cannot rank one that turns out rarely to fail.
        let is_ranked =
            matches!(goal, Goal::Target(_)) || cutoff.scale.suits(self.incumbents.at(budget));
        result.map(|()| sweep.open.is_empty() && sweep.is_exhaustive() && is_ranked)
    }

    /// For a target, finds the least price at which the bounds allow it to be reached.
    fn bound_the_price(&mut self, goal: Goal, budget: u128) {
        let Goal::Target(threshold) = goal else { return };
        let (problem, scale) = (self.incumbents.problem, self.bounds.lagrangian.scale);
        let cutoff = Cutoff::reaching(scale, budget, threshold).loss;
        let (mut low, mut high) = (problem.least_price(), budget);
        while low < high && threshold.reliability >= Outcome::RESOLUTION {
            let middle = low.midpoint(high);
            if self.bounds.at_root(problem, middle) > cutoff {
                low = middle + 1
            } else {
                high = middle
            }
        }
        self.reporter.least_price = self.reporter.least_price.max(low);
    }

    /// Takes the designs from a finished layer, or the usage from an unfinished one.
    fn harvest(&mut self, goal: Goal, sweep: &mut Sweep) {
        let depths = self.incumbents.problem.depths();
        let phase = if sweep.is_exhaustive() { Phase::Proving } else { Phase::Searching };
        let depth = sweep.open.last().map_or(depths, |layer| layer.depth);
        self.reporter.note(phase, sweep.cutoff.budget.unwrap_or_default(), depth);
        if let Some(layer) = sweep.open.pop_if(|layer| layer.depth == depths) {
            self.offer(&layer);
            sweep.cutoff = Cutoff::new(goal, &self.incumbents, &self.bounds.lagrangian);
        } else if let Some(layer) = sweep.open.last() {
            self.bounds.usage.note(layer);
        }
    }

    /// Offers the designs of a layer that has decided every step.
    fn offer(&mut self, layer: &Layer) {
        let problem = self.incumbents.problem;
        for group in &layer.groups {
            for (prefix, bits) in
                group.prefixes.iter().zip(group.purchases.chunks_exact(problem.words))
            {
                self.incumbents.staircase.offer(Pick {
                    purchases: Purchases::from_bits(bits),
                    cost: problem.cost(prefix.spent),
                    outcome: Outcome::new(prefix.live, prefix.cut),
                });
            }
        }
    }

    /// Ends one depth's work.
    fn end_step(&mut self, goal: Goal, sweep: Option<&Sweep>) -> Result<(), Stopped> {
        self.reporter.tally += self.workers.take_tally();
        if self.reporter.show == Show::Nothing {
            return self.run.check();
        }
        self.run.step(|| {
            if let Some(sweep) = sweep {
                self.reporter.prove(
                    goal,
                    sweep.upper_bound(self.incumbents.at(self.incumbents.budget(goal))),
                );
            }
            self.reporter.snapshot(&self.incumbents, self.run)
        })
    }
}
