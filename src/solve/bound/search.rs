//! Rounds of growing effort: raise the floors, then sweep, until a sweep drops nothing.

use crate::network::Cost;
use crate::reliability::JOINED;
use crate::solve::design::Design;
use crate::solve::problem::Problem;
use crate::solve::run::{Run, Stopped};
use crate::solve::ties::{NOISE, Pick, Staircase};

use super::aim::Aim;
use super::floors::{Floors, untolled};
use super::layer::Tally;
use super::purse::Purse;
use super::sweep::{Layer, Sweep, Tools};
use super::twins::Twins;
use super::workers::Workers;
use super::{dolls, rate};

/// With this many arcs or fewer, a search is over before more threads would help.
const FEW_ARCS: usize = 30;
/// What the diagram, the price to connect, the floors and the usage take for each state.
const STATE_BYTES: usize = 48;

/// What a search is to settle. Prices are in the problem's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Quest {
    /// The answer for this budget.
    Budget(u128),
    /// The cheapest design with this unreliability or less.
    Reach(f64),
    /// The answers for all budgets from the first to the second.
    Window(u128, u128),
}

/// What the watcher is shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Show {
    Answer(Quest),
    Front,
    /// The search serves another engine, which has its own counters and pace.
    Nothing,
}

/// The effort of one round. Sweeps and dolls grow at about the same rate, so that neither takes
/// much longer than the other.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Round(pub(super) i32);

impl Round {
    /// Round 0, or a narrower one on a network so large that a first design would take long.
    pub(super) fn first(problem: &Problem) -> Self {
        let quick = |round: &Self| round.width() * problem.choices.len() <= 60_000;
        (-2..=0).rev().map(Self).find(quick).unwrap_or(Self(-3))
    }

    pub(super) fn width(self) -> usize {
        (128.0 * 4f64.powi(self.0)) as usize
    }

    fn dolls_a_level(self) -> usize {
        2f64.powi(self.0) as usize
    }

    fn doll_width(self) -> usize {
        (8.0 * 1.6f64.powi(self.0)) as usize
    }
}

pub(super) struct Search<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) run: &'a Run<'a>,
    pub(super) show: Show,
    pub(super) found: Staircase,
    /// No design within the shown quest's budget fails less often than this.
    pub(super) floor: f64,
    /// For a front: the budgets up to this one are settled.
    pub(super) proven_to: Option<Cost>,
    /// The designs last shown, by rising cost, so that each is worked out once.
    pub(super) shown: Vec<(Pick, Design)>,
    pub(super) tally: Tally,
    /// What is going on, at which budget and depth.
    pub(super) phase: &'static str,
    pub(super) budget: u128,
    pub(super) depth: usize,
    floors: Floors,
    purse: Purse,
    twins: Twins,
    /// For each level and state, the probability that the last sweep's prefixes put on it.
    usage: Vec<Vec<f32>>,
    workers: Workers,
    parallel: bool,
}

impl<'a> Search<'a> {
    /// `known` holds designs to start from, the cheapest that works among them.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        run: &'a Run<'a>,
        show: Show,
        known: Staircase,
    ) -> Self {
        let floors = Floors::new(problem);
        Self {
            problem,
            run,
            show,
            found: known,
            floor: floors.everything[0][problem.diagram.root as usize],
            proven_to: None,
            shown: Vec::new(),
            tally: Tally::default(),
            phase: "searching",
            budget: 0,
            depth: 0,
            floors,
            purse: Purse::default(),
            twins: Twins::new(problem),
            usage: problem.diagram.levels.iter().map(|level| vec![0.0; level.len()]).collect(),
            workers: Workers::new(1),
            parallel: false,
        }
    }

    /// Runs `work` on a pool of threads, or right here if one is enough or no more can be started.
    pub(super) fn on_threads(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<(), Stopped> + Send,
    ) -> Result<(), Stopped> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if self.problem.choices.len() <= FEW_ARCS {
            1
        } else {
            self.run.options.threads.unwrap_or_else(cores)
        };
        match (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
            Some(Ok(pool)) => {
                (self.workers, self.parallel) = (Workers::new(threads), true);
                pool.install(|| work(self))
            }
            _ => work(self),
        }
    }

    /// Plays round after round until `quest` is settled.
    pub(super) fn settle(&mut self, quest: Quest) -> Result<(), Stopped> {
        let mut round = Round::first(self.problem);
        while !self.play(quest, round)? {
            round.0 += 1;
        }
        Ok(())
    }

    /// One round. Says whether it settled `quest`.
    pub(super) fn play(&mut self, quest: Quest, round: Round) -> Result<bool, Stopped> {
        self.tune_rate(quest);
        // The first sweep shows which states deserve dolls, and without tolls they prove nothing.
        if round > Round(0) && self.floors.rate > 0.0 {
            self.raise_floors(quest, round)?;
        }
        self.sweep(quest, round.width())
    }

    /// The unreliability of building everything.
    pub(super) fn least_possible(&self) -> f64 {
        self.floors.everything[0][self.problem.diagram.root as usize]
    }

    /// The least unreliability found at this price or less.
    pub(super) fn least(&self, price: u128) -> f64 {
        self.found.least(self.problem.cost(price)).unwrap_or(1.0)
    }

    /// The answer to `quest` so far.
    pub(super) fn best(&self, quest: Quest) -> Option<&Pick> {
        self.found.answer(match quest {
            Quest::Budget(budget) | Quest::Window(_, budget) => self.problem.cost(budget),
            Quest::Reach(level) => self.found.reaching(level)?.cost,
        })
    }

    /// The dearest price that can still matter to `quest`.
    pub(super) fn budget(&self, quest: Quest) -> u128 {
        let level = match quest {
            // Once nothing can be more reliable, all that is left to find is a cheaper tie.
            Quest::Budget(budget)
                if self.least(budget) <= self.least_possible() * (1.0 + NOISE) =>
            {
                self.least(budget)
            }
            Quest::Budget(budget) | Quest::Window(_, budget) => return budget,
            Quest::Reach(level) => level,
        };
        self.found
            .reaching(level)
            .map_or(self.problem.total_price, |pick| self.problem.spendable(pick.cost))
    }

    fn aim(&self, quest: Quest) -> Aim {
        match quest {
            Quest::Budget(budget) => Aim::level(self.budget(quest), self.least(budget)),
            Quest::Reach(level) => Aim::level(self.budget(quest), level),
            Quest::Window(low, high) => {
                Aim::window(self.problem, &self.floors, &self.found, low, high)
            }
        }
    }

    /// Sets the toll to the front's slope near the quest's budget, unless it is close already.
    /// Any rate gives true floors; a good one gives tight floors.
    pub(super) fn tune_rate(&mut self, quest: Quest) {
        let rate = match quest {
            Quest::Window(low, high) => rate::across(self, low, high),
            Quest::Budget(_) | Quest::Reach(_) => rate::near(self, self.budget(quest)),
        };
        if !(self.floors.rate / 1.3..=self.floors.rate * 1.3).contains(&rate) {
            self.floors.set_rate(self.problem, rate);
        }
    }

    fn tools(&self) -> Tools<'_> {
        // The threads' buffers and what the allocator holds on to get a third of what is free.
        let free = self
            .run
            .bytes()
            .saturating_sub(STATE_BYTES * self.problem.diagram.size + self.purse.bytes());
        let Self { problem, floors, purse, twins, run, workers, parallel, .. } = self;
        Tools {
            problem,
            floors,
            purse,
            twins,
            run,
            workers,
            parallel: *parallel,
            bytes: free / 3 * 2,
        }
    }

    fn raise_floors(&mut self, quest: Quest, round: Round) -> Result<(), Stopped> {
        (self.phase, self.budget) = ("tightening bounds", self.budget(quest));
        let diagram = self.problem.diagram;
        // The state if every earlier arc works is the best of its level.
        let mut bests: Vec<u32> = vec![diagram.root];
        diagram
            .levels
            .iter()
            .for_each(|level| bests.push(level[bests[bests.len() - 1] as usize][1]));
        for depth in (0..diagram.steps.len()).rev() {
            self.floors.back_up(self.problem, depth);
            if depth % dolls::STRIDE == 0 {
                let states = dolls::choose(&self.usage[depth], bests[depth], round.dolls_a_level());
                let proven = dolls::solve(&self.tools(), depth, &states, round.doll_width())?;
                let line = &mut self.floors.line[depth];
                for (&state, floor) in states.iter().zip(proven) {
                    let raised = if state == bests[depth] {
                        &mut line[JOINED as usize + 1..]
                    } else {
                        &mut line[state as usize..=state as usize]
                    };
                    raised.iter_mut().for_each(|old| *old = old.max(floor));
                }
            }
            self.depth = depth;
            self.end_step(quest, None)?;
        }
        if self.show == Show::Answer(quest) {
            let root = self.floors.line[0][diagram.root as usize];
            self.floor = self.floor.max(untolled(root, self.floors.refund(self.budget)));
        }
        Ok(())
    }

    /// One sweep of this width. Says whether it settled `quest`.
    pub(super) fn sweep(&mut self, quest: Quest, width: usize) -> Result<bool, Stopped> {
        let depths = self.problem.choices.len();
        self.budget = self.budget(quest);
        if depths == 0 {
            return Ok(true);
        }
        // The table is worth about as much time as the sweep, and a tenth of the memory.
        let cells = (width.saturating_mul(16 * depths)).min(self.run.bytes() / 80);
        self.purse.fill(self.problem, &self.floors, self.budget, cells, self.run)?;
        self.usage.iter_mut().for_each(|level| level.fill(0.0));
        let mut sweep =
            Sweep::new(self.problem, self.aim(quest), width, 0, self.problem.diagram.root);
        // A sweep that memory splits up never reaches its width, so its work is limited instead.
        let most_tried =
            self.tally.tried.saturating_add((width as u64).saturating_mul(4 * depths as u64));
        let mut outcome: Result<(), Stopped> = Ok(());
        while outcome.is_ok() && !sweep.open.is_empty() && self.tally.tried <= most_tried {
            outcome = sweep.advance(&self.tools()).and_then(|()| {
                self.harvest(quest, &mut sweep);
                self.end_step(quest, Some(&sweep))
            });
        }
        self.floor = self.floor_with(quest, Some(&sweep));
        outcome.map(|()| sweep.open.is_empty() && sweep.dropped > sweep.aim.ceiling)
    }

    /// Takes the designs from a finished layer, or the usage from an unfinished one.
    fn harvest(&mut self, quest: Quest, sweep: &mut Sweep) {
        self.phase = if sweep.dropped > sweep.aim.ceiling { "proving" } else { "searching" };
        self.depth = sweep.open.last().map_or(self.depth, |layer| layer.depth);
        if let Some(layer) = sweep.open.pop_if(|layer| layer.depth == self.problem.choices.len()) {
            self.offer(&layer, sweep.words);
            sweep.aim = self.aim(quest);
        } else if let Some(layer) = sweep.open.last() {
            let mut sums = Vec::new();
            for group in &layer.groups {
                group.column_sums(&mut sums);
                for (&state, &mass) in group.support.iter().zip(sums.as_flattened()) {
                    self.usage[layer.depth][state as usize] += mass as f32;
                }
            }
        }
    }

    fn offer(&mut self, layer: &Layer, words: usize) {
        for group in &layer.groups {
            for (prefix, bits) in group.prefixes.iter().zip(group.paid.chunks_exact(words)) {
                let paid =
                    (0..64 * words).filter(|arc| bits[arc / 64] >> (arc % 64) & 1 == 1).collect();
                self.found.offer(Pick {
                    paid,
                    cost: self.problem.cost(prefix.spent),
                    unreliability: prefix.cut,
                });
            }
        }
    }

    /// The floor, with what a running sweep for `quest` has proven.
    pub(super) fn floor_with(&self, quest: Quest, sweep: Option<&Sweep>) -> f64 {
        let proven = sweep.filter(|_| self.show == Show::Answer(quest)).map(Sweep::floor);
        proven.map_or(self.floor, |proven| self.floor.max(proven.min(self.least(self.budget))))
    }

    /// Ends one depth's work.
    fn end_step(&mut self, quest: Quest, sweep: Option<&Sweep>) -> Result<(), Stopped> {
        self.tally += self.workers.take_tally();
        let run = self.run;
        if self.show == Show::Nothing {
            run.check()
        } else {
            run.step(|| self.snapshot(quest, sweep))
        }
    }
}
