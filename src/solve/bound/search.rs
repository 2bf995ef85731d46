//! Rounds of growing effort: raise the floors, then sweep, until a sweep drops nothing.

use rayon::ThreadPool;

use crate::network::Cost;
use crate::reliability::{CUT, JOINED};
use crate::solve::contract::{Design, Front, Status};
use crate::solve::problem::Problem;
use crate::solve::progress::{BoundReport, Detail};
use crate::solve::run::{Run, Snapshot, Stopped};
use crate::solve::ties::{NOISE, Pick, Staircase};

use super::aim::Aim;
use super::dolls::{self, Effort};
use super::floors::{Floors, untolled};
use super::knobs;
use super::layer::Tally;
use super::sweep::{Layer, Sweep, Tools, Workers};

/// What a search is to settle. Prices are in the problem's units.
#[derive(Clone, Copy, Debug)]
pub(super) enum Quest {
    /// The answer for this budget.
    Budget(u128),
    /// The cheapest design with this unreliability or less.
    Reach(f64),
    /// The answers for all budgets from the first to the second.
    Window(u128, u128),
}

/// What the watcher is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Show {
    Best,
    Front,
    /// The search serves another engine, which has its own counters and pace.
    Nothing,
}

pub(super) struct Search<'a> {
    pub(super) problem: &'a Problem<'a>,
    run: &'a Run<'a>,
    show: Show,
    floors: Floors,
    pub(super) found: Staircase,
    /// For each level and state, the probability that the last sweep's prefixes put on it.
    usage: Vec<Vec<f32>>,
    workers: Workers,
    threads: usize,
    /// No design within the quest's budget fails less often than this.
    pub(super) floor: f64,
    /// For a front: the budgets up to this one are settled.
    pub(super) proven_to: Option<Cost>,
    /// The designs last shown, so that each is tidied once.
    shown: Vec<(Pick, Design)>,
    tally: Tally,
    phase: &'static str,
    budget: u128,
    depth: usize,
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
        let threads = run
            .options
            .threads
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        Self {
            problem,
            run,
            show,
            floor: floors.everything[0][problem.diagram.root as usize],
            floors,
            found: known,
            usage: problem.diagram.levels.iter().map(|level| vec![0.0; level.len()]).collect(),
            workers: Workers::new(threads.max(1)),
            threads,
            proven_to: None,
            shown: Vec::new(),
            tally: Tally::default(),
            phase: "searching",
            budget: 0,
            depth: 0,
        }
    }

    /// The unreliability of building everything.
    pub(super) fn least_possible(&self) -> f64 {
        self.floors.everything[0][self.problem.diagram.root as usize]
    }

    /// Runs `work` on a pool of the search's threads, or right here if the problem is tiny, there
    /// is one thread, or no more can be started.
    pub(super) fn on_threads<T: Send>(&mut self, work: impl FnOnce(&mut Self) -> T + Send) -> T {
        let wanted = self.threads > 1 && self.problem.choices.len() > 30;
        let pool: Option<ThreadPool> = wanted
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(self.threads).build().ok())
            .flatten();
        match pool {
            Some(pool) => pool.install(|| work(self)),
            None => {
                self.threads = 1;
                work(self)
            }
        }
    }

    /// Runs rounds from number `first` until `quest` is settled. Returns the last round's number.
    pub(super) fn settle(&mut self, quest: Quest, first: usize) -> Result<usize, Stopped> {
        let k = knobs();
        let mut round = first;
        loop {
            self.tune_rate(quest);
            if round > k.skip {
                let r = (round - k.skip - 1) as i32;
                let effort = Effort {
                    stride: ((k.stride * k.stride_g.powi(r)).round() as usize).max(1),
                    states: (k.many * k.many_g.powi(r)).round() as usize,
                    width: (k.dw * k.dw_g.powi(r)) as usize,
                };
                self.raise_floors(quest, effort)?;
                if k.log > 0 {
                    eprintln!(
                        "   dolls {effort:?} rate {:.2e} tried {} floor {} at {:?}",
                        self.floors.rate,
                        self.tally.tried,
                        1.0 - self.floor,
                        self.run.elapsed()
                    );
                }
            }
            let width = (k.w * k.w_g.powi(round as i32)) as usize;
            let done = self.sweep(quest, width)?;
            if k.log > 0 {
                eprintln!(
                    "{quest:?} round {round} width {width} rate {:.2e} tried {} floor {} best {:?} at {:?}",
                    self.floors.rate,
                    self.tally.tried,
                    1.0 - self.floor,
                    self.found.least(self.problem.cost(self.budget)).map(|u| 1.0 - u),
                    self.run.elapsed()
                );
            }
            if done {
                return Ok(round);
            }
            round += 1;
        }
    }

    /// The dearest price that can still matter to `quest`.
    fn budget(&self, quest: Quest) -> u128 {
        let reaching = |level: f64| {
            self.found
                .reaching(level)
                .map_or(self.problem.total_price, |pick| self.problem.spendable(pick.cost))
        };
        match quest {
            // Once nothing can be more reliable, all that is left to find is a cheaper tie.
            Quest::Budget(budget)
                if self.least(budget) <= self.least_possible() * (1.0 + NOISE) =>
            {
                reaching(self.least(budget))
            }
            Quest::Budget(budget) | Quest::Window(_, budget) => budget,
            Quest::Reach(level) => reaching(level),
        }
    }

    /// The least unreliability found at this price or less.
    pub(super) fn least(&self, price: u128) -> f64 {
        self.found.least(self.problem.cost(price)).unwrap_or(1.0)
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
        let rate = super::rate::estimate(
            self,
            match quest {
                Quest::Window(low, high) => low..=high,
                _ => self.budget(quest)..=self.budget(quest),
            },
        );
        if rate > self.floors.rate * 1.3 || rate < self.floors.rate / 1.3 {
            self.floors.set_rate(self.problem, rate);
        }
    }

    fn tools(&self) -> Tools<'_> {
        // The diagram, the price to connect, two floors and the usage take 44 bytes a state. The
        // allocator keeps some of what is freed, so the layers get two thirds of the rest.
        let bytes = self.run.bytes().saturating_sub(48 * self.problem.diagram.size()) / 3 * 2;
        Tools {
            problem: self.problem,
            floors: &self.floors,
            run: self.run,
            workers: &self.workers,
            parallel: self.threads > 1,
            bytes,
        }
    }

    fn raise_floors(&mut self, quest: Quest, effort: Effort) -> Result<(), Stopped> {
        (self.phase, self.budget) = ("tightening bounds", self.budget(quest));
        let levels = &self.problem.diagram.levels;
        // The state if every earlier arc works, which is the best of its level.
        let all_up = levels.iter().scan(self.problem.diagram.root, |state, level| {
            Some(std::mem::replace(state, level[*state as usize][1]))
        });
        for (depth, best) in all_up
            .enumerate()
            .take(levels.len() - 1)
            .collect::<Vec<(usize, u32)>>()
            .into_iter()
            .rev()
        {
            self.floors.back_up(self.problem, depth);
            if depth % effort.stride == 0 {
                let states = dolls::choose(&self.usage[depth], best, effort.states);
                let proven = dolls::solve(&self.tools(), depth, &states, effort.width)?;
                let line = &mut self.floors.line[depth];
                for (&state, floor) in states.iter().zip(proven) {
                    let raised = if state == best {
                        JOINED as usize + 1..line.len()
                    } else {
                        state as usize..state as usize + 1
                    };
                    line[raised].iter_mut().for_each(|old| *old = old.max(floor));
                }
            }
            self.depth = depth;
            self.step(quest, None)?;
        }
        let root = self.floors.line[0][self.problem.diagram.root as usize];
        self.floor = self.floor.max(untolled(root, self.floors.refund(self.budget)));
        Ok(())
    }

    /// One sweep of this width. Says whether it settled `quest`.
    pub(super) fn sweep(&mut self, quest: Quest, width: usize) -> Result<bool, Stopped> {
        let depths = self.problem.choices.len();
        self.budget = self.budget(quest);
        if depths == 0 || self.problem.diagram.root == CUT {
            return Ok(true);
        }
        self.usage
            .iter_mut()
            .for_each(|level| level.iter_mut().for_each(|u| *u *= knobs().decay as f32));
        let mut sweep =
            Sweep::new(self.problem, self.aim(quest), width, 0, self.problem.diagram.root);
        // A sweep that memory splits up never reaches its width, so its work is limited instead.
        let most_tried =
            self.tally.tried.saturating_add((width as u64).saturating_mul(4 * depths as u64));
        let mut outcome: Result<(), Stopped> = Ok(());
        while outcome.is_ok() && !sweep.open.is_empty() && self.tally.tried <= most_tried {
            outcome = sweep.advance(&self.tools()).and_then(|()| {
                self.harvest(quest, &mut sweep);
                self.step(quest, Some(&sweep))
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
                self.usage[layer.depth][group.top as usize] +=
                    (knobs().top * group.prefixes.len() as f64) as f32;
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

    /// The floor, with what a running sweep has proven.
    fn floor_with(&self, quest: Quest, sweep: Option<&Sweep>) -> f64 {
        match (quest, sweep) {
            (Quest::Budget(_) | Quest::Reach(_), Some(sweep)) => {
                self.floor.max(sweep.floor().min(self.least(self.budget)))
            }
            _ => self.floor,
        }
    }

    /// Ends one depth's work.
    fn step(&mut self, quest: Quest, sweep: Option<&Sweep>) -> Result<(), Stopped> {
        self.tally += self.workers.take_tally();
        let run = self.run;
        if self.show == Show::Nothing {
            run.check()
        } else {
            run.step(|| self.snapshot(quest, sweep))
        }
    }

    fn snapshot(&mut self, quest: Quest, sweep: Option<&Sweep>) -> Snapshot {
        let detail = self.detail();
        if self.show == Show::Front {
            let settled = self.proven_to.map_or(0, |cost| self.problem.spendable(cost));
            let fraction = settled as f64 / self.problem.total_price.max(1) as f64;
            return Snapshot {
                fraction,
                best: None,
                upper_bound: 1.0 - self.least_possible(),
                front: Some(self.front(Status::Stopped)),
                detail,
            };
        }
        let best = self.best(quest).cloned();
        let along = self.depth as f64 / self.problem.choices.len() as f64;
        Snapshot {
            fraction: if sweep.is_some() { along } else { 1.0 - along },
            upper_bound: 1.0 - self.floor_with(quest, sweep),
            best: self.designs(best.into_iter().collect(), true).pop(),
            front: None,
            detail,
        }
    }

    /// The answer to `quest` so far.
    pub(super) fn best(&self, quest: Quest) -> Option<&Pick> {
        match quest {
            Quest::Budget(budget) | Quest::Window(_, budget) => {
                self.found.answer(self.problem.cost(budget))
            }
            Quest::Reach(level) => self.found.reaching(level),
        }
    }

    /// The front so far.
    pub(super) fn front(&mut self, status: Status) -> Front {
        let picks = self.found.points().into_iter().cloned().collect();
        let mut points = self.designs(picks, status == Status::Stopped);
        // Tidying can make an unproven design cheaper than the ones before it.
        let mut cheapest: Option<Cost> = None;
        points.reverse();
        points.retain(|point| {
            cheapest.is_none_or(|cost| point.cost < cost)
                && cheapest.insert(point.cost) == &point.cost
        });
        points.reverse();
        Front { status, points, proven_to: self.proven_to }
    }

    fn designs(&mut self, picks: Vec<Pick>, hurry: bool) -> Vec<Design> {
        let before = std::mem::take(&mut self.shown);
        for pick in picks {
            let known = before
                .binary_search_by_key(&pick.cost, |(old, _)| old.cost)
                .ok()
                .map(|at| &before[at]);
            let known = known
                .filter(|(old, _)| hurry && old.paid == pick.paid)
                .map(|(_, design)| design.clone());
            let design = known.unwrap_or_else(|| self.problem.design(&pick, &|| hurry));
            self.shown.push((pick, design));
        }
        self.shown.iter().map(|(_, design)| design.clone()).collect()
    }

    pub(super) fn detail(&self) -> Detail {
        let Tally { tried, over_budget, dead_ends, bounded, dominated } = self.tally;
        Detail::Bound(BoundReport {
            phase: self.phase,
            budget: self.problem.cost(self.budget),
            depth: self.depth,
            depths: self.problem.choices.len(),
            prefixes: tried,
            over_budget,
            dead_ends,
            bounded,
            dominated,
        })
    }
}
