//! What a search has done and proven, for whoever watches it and for its result.

use crate::network::{Cost, Outcome};
use crate::solve::contract::{Front, NoProof, Status};
use crate::solve::design::Design;
use crate::solve::finding::Finding;
use crate::solve::progress::{BoundReport, Detail};
use crate::solve::run::{Run, Snapshot, Stopped};
use crate::solve::ties::Pick;

use super::incumbents::{Goal, Incumbents};
use super::tally::Tally;

/// A front's designs may take the memory over this; a watcher's copies and the output take more.
const DESIGNS_SHARE: usize = 4;
/// However little memory is left, the unproven part of a front shows this many designs.
const FEWEST_SKETCHES: usize = 16;
/// The unproven part of a front is thinned to take about this many steps to spell out, which keeps
/// the end of a stopped search, and each report, to a fraction of a second.
const MOST_SKETCHED_STEPS: usize = 400_000;

/// What the watcher is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Show {
    Answer(Goal),
    Front,
    /// The search serves another engine, which has its own counters and pace.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// A sweep that has dropped prefixes for want of width.
    Searching,
    /// A sweep that has not.
    Proving,
    /// The dolls.
    Tightening,
}

pub(super) struct Reporter {
    pub(super) show: Show,
    pub(super) tally: Tally,
    /// What is going on, at which budget and depth.
    position: (Phase, u128, usize),
    /// No design within the shown goal's budget does better than this.
    upper_bound: Outcome,
    /// For a target: no design with a lower price reaches it.
    pub(super) least_price: u128,
    settled: SettledFront,
}

/// The part of a front that is proven.
#[derive(Default)]
struct SettledFront {
    up_to: Option<Cost>,
    points: Vec<Design>,
    bytes: usize,
    no_proof: Option<NoProof>,
}

impl Reporter {
    pub(super) fn new(show: Show, incumbents: &Incumbents) -> Self {
        Self {
            show,
            tally: Tally::default(),
            position: (Phase::Searching, 0, 0),
            upper_bound: incumbents.best_possible,
            least_price: incumbents.problem.least_price(),
            settled: SettledFront::default(),
        }
    }

    pub(super) fn note(&mut self, phase: Phase, budget: u128, depth: usize) {
        self.position = (phase, budget, depth);
    }

    /// Notes that no design for `goal` does better than `upper_bound`.
    pub(super) fn prove(&mut self, goal: Goal, upper_bound: Outcome) {
        if self.show == Show::Answer(goal) && upper_bound.compare(self.upper_bound).is_lt() {
            self.upper_bound = upper_bound;
        }
    }

    /// The memory to keep free for the front's designs.
    pub(super) fn reserved_bytes(&self, run: &Run) -> usize {
        if self.show == Show::Front { run.bytes() / DESIGNS_SHARE } else { 0 }
    }

    /// Spells out the front's points up to this price, which are now proven. That takes time and
    /// memory, and the front counts as proven only as far as both last.
    pub(super) fn settle(
        &mut self,
        incumbents: &Incumbents,
        price: u128,
        run: &Run,
    ) -> Result<(), Stopped> {
        let (problem, cost) = (incumbents.problem, incumbents.problem.cost(price));
        for pick in self.unsettled(incumbents).into_iter().take_while(|pick| pick.cost <= cost) {
            if !problem.is_resolved(pick) {
                self.settled.no_proof = Some(NoProof::Underflow);
            } else if self.settled.bytes > self.reserved_bytes(run) {
                self.settled.no_proof = Some(NoProof::Memory);
            }
            if self.settled.no_proof.is_some() {
                return Err(Stopped);
            }
            run.check()?;
            let design = problem.design(pick, run);
            // Without its free extras a design may no longer beat the one before.
            if self.settled.points.last().is_none_or(|last| design.beats(last)) {
                self.settled.bytes += design.bytes();
                self.settled.points.push(design);
            }
            self.settled.up_to = Some(pick.cost);
        }
        self.settled.up_to = Some(cost);
        Ok(())
    }

    pub(super) fn snapshot(&mut self, incumbents: &Incumbents, run: &Run) -> Snapshot {
        let (problem, (phase, _, depth)) = (incumbents.problem, self.position);
        let known = Snapshot {
            upper_bound: self.upper_bound.reliability,
            candidate: self.tally.example.take(),
            detail: self.detail(incumbents),
            ..Snapshot::default()
        };
        let Show::Answer(goal) = self.show else {
            let settled = self.settled.up_to.map_or(0, |cost| problem.spendable(cost));
            let front = self.front(self.settled.points.clone(), incumbents, run);
            return Snapshot {
                fraction: settled as f64 / problem.total_price.max(1) as f64,
                front: Some(front),
                ..known
            };
        };
        let along = depth as f64 / problem.depths() as f64;
        Snapshot {
            fraction: if phase == Phase::Tightening { 1.0 - along } else { along },
            best: incumbents.answer(goal).map(|pick| problem.sketch(pick)),
            ..known
        }
    }

    /// Where the search for `goal` ended.
    pub(super) fn finding(&self, incumbents: &Incumbents, goal: Goal, proven: bool) -> Finding {
        Finding {
            best: incumbents.answer(goal).cloned(),
            proven,
            upper_bound: self.upper_bound.reliability,
            lower_bound_cost: matches!(goal, Goal::Target(_))
                .then(|| incumbents.problem.cost(self.least_price)),
            detail: self.detail(incumbents),
        }
    }

    /// Where the search for the front ended.
    pub(super) fn into_front(mut self, incumbents: &Incumbents, proven: bool, run: &Run) -> Front {
        let points = std::mem::take(&mut self.settled.points);
        if proven {
            let proven_to = Some(incumbents.problem.network.total_cost());
            return Front { status: Status::Optimal, points, proven_to, no_proof: None };
        }
        self.front(points, incumbents, run)
    }

    /// The settled `points`, then the best designs known beyond them, evenly thinned to fit.
    fn front(&self, mut points: Vec<Design>, incumbents: &Incumbents, run: &Run) -> Front {
        let problem = incumbents.problem;
        let picks = self.unsettled(incumbents);
        let each = picks.last().map_or(1, |pick| problem.sketch(pick).bytes());
        let room = self.reserved_bytes(run).saturating_sub(self.settled.bytes) / each;
        let most = room.min(MOST_SKETCHED_STEPS / problem.depths().max(1)).max(FEWEST_SKETCHES);
        let spacing = picks.len().div_ceil(most).max(1);
        let kept =
            picks.iter().enumerate().filter(|(at, _)| at % spacing == 0 || at + 1 == picks.len());
        for design in kept.map(|(_, pick)| problem.sketch(pick)) {
            // A sketch leaves out what it paid for in vain, which may make it cheaper than others.
            let is_open = |cost: Cost| self.settled.up_to.is_none_or(|settled| cost > settled);
            if is_open(design.cost) && points.last().is_none_or(|last| design.beats(last)) {
                points.truncate(points.partition_point(|point| point.cost < design.cost));
                points.push(design);
            }
        }
        Front {
            status: Status::Stopped,
            points,
            proven_to: self.settled.up_to,
            no_proof: self.settled.no_proof,
        }
    }

    fn unsettled<'a>(&self, incumbents: &'a Incumbents) -> Vec<&'a Pick> {
        let mut picks = incumbents.staircase.points();
        picks.retain(|pick| self.settled.up_to.is_none_or(|settled| pick.cost > settled));
        picks
    }

    fn detail(&self, incumbents: &Incumbents) -> Detail {
        let Tally { tried, over_budget, dead_ends, bounded, dominated, .. } = self.tally;
        let (phase, budget, depth) = self.position;
        Detail::Bound(BoundReport {
            phase: match phase {
                Phase::Searching => "searching",
                Phase::Proving => "proving",
                Phase::Tightening => "tightening bounds",
            },
            budget: incumbents.problem.cost(budget),
            depth,
            depths: incumbents.problem.depths(),
            prefixes: tried,
            over_budget,
            dead_ends,
            bounded,
            dominated,
        })
    }
}
