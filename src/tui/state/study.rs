//! What is known of one version of the network. An edit starts a new study, so that no result
//! can outlive the data that it was computed for.

use std::sync::Arc as Shared;

use crate::drawing::Layout;
use crate::network::{Cost, Network, Probability};
use crate::solve::progress::Progress;
use crate::solve::{Design, Engine, Front, Goal, Solution, SolveError, Status, beats, reaches};
use crate::tui::job::{Finding, Importance};

pub(in crate::tui) struct Study {
    pub(in crate::tui) network: Shared<Network>,
    pub(in crate::tui) layout: Shared<Layout>,
    pub(in crate::tui) search: Option<Search>,
    pub(in crate::tui) front: FrontSearch,
    importance: Option<Importance>,
    /// The design that was on screen before the last change, to show dimmed until there is news.
    pub(in crate::tui) outdated: Option<Design>,
}

/// The search for one goal.
#[derive(Clone)]
pub(in crate::tui) struct Search {
    pub(in crate::tui) job: u64,
    pub(in crate::tui) goal: Goal,
    pub(in crate::tui) engine: Engine,
    pub(in crate::tui) progress: Option<Progress>,
    pub(in crate::tui) outcome: Option<Result<Solution, SolveError>>,
}

#[derive(Default)]
pub(in crate::tui) struct FrontSearch {
    pub(in crate::tui) job: Option<u64>,
    pub(in crate::tui) known: Option<Front>,
    pub(in crate::tui) outcome: Option<Result<(), SolveError>>,
}

/// The design to show for a budget, and how far it can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tui) struct Answer<'a> {
    pub(in crate::tui) standing: Standing<'a>,
    pub(in crate::tui) design: Option<&'a Design>,
    /// While it is not proven: what no design can beat.
    pub(in crate::tui) upper_bound: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tui) enum Standing<'a> {
    Optimal,
    Searching,
    /// Searching, and the design is for an earlier budget or earlier data.
    Outdated,
    /// Out of time.
    Stopped,
    /// With the least budget that works, if any does.
    Infeasible(Option<Cost>),
    Refused(&'a SolveError),
}

impl<'a> Answer<'a> {
    /// The design, unless it is out of date.
    pub(in crate::tui) fn current(self) -> Option<&'a Design> {
        self.design.filter(|_| self.standing != Standing::Outdated)
    }

    pub(in crate::tui) fn arcs(self) -> &'a [usize] {
        self.design.map_or(&[], |design| &design.arcs)
    }

    pub(in crate::tui) fn is_proven(self) -> bool {
        matches!(self.standing, Standing::Optimal | Standing::Infeasible(_))
    }

    fn proven(design: Option<&'a Design>, cheapest: Option<Cost>) -> Self {
        let standing = design.map_or(Standing::Infeasible(cheapest), |_| Standing::Optimal);
        Self { standing, design, upper_bound: None }
    }
}

impl Study {
    /// A study of `network`, drawn as like `earlier` as it can be.
    pub(in crate::tui) fn new(network: Shared<Network>, earlier: Option<&Self>) -> Self {
        let layout =
            earlier.map_or_else(|| Layout::of(&network).into(), |study| study.layout_for(&network));
        let front = FrontSearch::default();
        Self { network, layout, search: None, front, importance: None, outdated: None }
    }

    fn layout_for(&self, edited: &Network) -> Shared<Layout> {
        if same_shape(&self.network, edited) {
            return Shared::clone(&self.layout);
        }
        Shared::new(self.layout.after_edit(edited))
    }

    /// Forgets the jobs that have not ended, so that they start again when they are next wanted.
    pub(in crate::tui) fn park(&mut self) {
        self.search.take_if(|search| search.outcome.is_none());
        if self.front.outcome.is_none() {
            self.front.job = None;
        }
    }

    /// Parks it, and forgets a search whose importances were cut short as well.
    pub(in crate::tui) fn revive(&mut self) {
        self.park();
        let design =
            self.search.as_ref().and_then(|s| s.outcome.as_ref()?.as_ref().ok()?.design.as_ref());
        if design.map(|design| &design.arcs) != self.importance.as_ref().map(|known| &known.design)
        {
            self.search = None;
        }
    }

    /// Takes in `finding` if `job` is one of this study's, and otherwise drops it.
    pub(in crate::tui) fn receive(&mut self, job: u64, finding: Finding) {
        if self.front.job == Some(job) {
            match finding {
                Finding::Progress(Progress { front: Some(front), .. }) => {
                    self.front.known = Some(front);
                }
                Finding::Front(found) => {
                    self.front.outcome = Some(found.map(|front| self.front.known = Some(front)));
                }
                _ => {}
            }
        } else if let Some(search) = self.search.as_mut().filter(|search| search.job == job) {
            match finding {
                Finding::Progress(progress) => search.progress = Some(progress),
                Finding::Solved(outcome) => search.outcome = Some(outcome),
                Finding::Importance(importance) => self.importance = Some(importance),
                Finding::Front(_) => {}
            }
        }
    }

    pub(in crate::tui) fn owns(&self, job: u64) -> bool {
        self.front.job == Some(job) || self.search.as_ref().is_some_and(|search| search.job == job)
    }

    /// The answer for `goal`. While a search is `watched`, the front does not give its end away.
    pub(in crate::tui) fn answer(&self, goal: Goal, watched: bool) -> Answer<'_> {
        let search = self.search.as_ref().filter(|search| search.goal == goal);
        let outcome = search.and_then(|search| search.outcome.as_ref());
        let progress = search.and_then(|search| search.progress.as_ref());
        let (standing, found, upper_bound) = match outcome {
            Some(Ok(solution)) if solution.status != Status::Stopped => {
                return Answer::proven(solution.design.as_ref(), solution.cheapest_cost);
            }
            Some(Ok(stopped)) => {
                (Standing::Stopped, stopped.design.as_ref(), Some(stopped.upper_bound))
            }
            Some(Err(error)) => (Standing::Refused(error), None, None),
            None => (
                Standing::Searching,
                progress.and_then(|progress| progress.best.as_ref()),
                progress.map(|progress| progress.upper_bound),
            ),
        };
        let mut design = found;
        if let (Goal::Budget(budget), Some(front)) = (goal, &self.front.known)
            && (outcome.is_some() || !watched)
        {
            let (point, cheapest) =
                (front.at(budget), front.points.first().map(|first| first.cost));
            if self.front.settles(budget.max(cheapest.unwrap_or_else(|| self.network.total_cost())))
            {
                return Answer::proven(point, cheapest);
            }
            let is_better = |point: &&Design| {
                found.is_none_or(|found| beats(point.unreliability, found.unreliability))
            };
            design = point.filter(is_better).or(found);
        }
        match (standing, design, &self.outdated) {
            (Standing::Searching, None, Some(old)) if !watched => {
                Answer { standing: Standing::Outdated, design: Some(old), upper_bound: None }
            }
            _ => Answer { standing, design, upper_bound },
        }
    }

    /// The arcs' importance, if it is known for the design of `answer`.
    pub(in crate::tui) fn importance(&self, answer: Answer) -> Option<&Importance> {
        let design = answer.current()?;
        self.importance.as_ref().filter(|importance| importance.design == design.arcs)
    }
}

impl FrontSearch {
    pub(in crate::tui) fn points(&self) -> &[Design] {
        self.known.as_ref().map_or(&[], |front| &front.points)
    }

    pub(in crate::tui) fn is_whole(&self) -> bool {
        self.known.as_ref().is_some_and(|front| front.status != Status::Stopped)
    }

    /// Whether the points that cost no more than `budget` are proven.
    pub(in crate::tui) fn settles(&self, budget: Cost) -> bool {
        self.is_whole() || self.known.as_ref().is_some_and(|front| front.proven_to >= Some(budget))
    }

    /// The cheapest known design that `budget` cannot buy.
    pub(in crate::tui) fn above(&self, budget: Cost) -> Option<&Design> {
        self.points().get(self.points().partition_point(|point| point.cost <= budget))
    }

    /// The design before the one that `budget` buys or, if that is the first, that one.
    pub(in crate::tui) fn below(&self, budget: Cost) -> Option<&Design> {
        let affordable = self.points().partition_point(|point| point.cost <= budget);
        self.points().get(affordable.saturating_sub(2)).filter(|point| point.cost < budget)
    }

    /// The cheapest design that reaches `target`, if that is proven.
    pub(in crate::tui) fn reaching(&self, target: Probability) -> Option<&Design> {
        let first = self.points().iter().find(|point| reaches(point.unreliability, target));
        first.filter(|point| self.settles(point.cost))
    }
}

/// Whether one layout serves both networks.
fn same_shape(a: &Network, b: &Network) -> bool {
    let ends = |arc: &crate::network::Arc| (arc.from.min(arc.to), arc.from.max(arc.to));
    a.nodes == b.nodes && a.arcs.iter().map(ends).eq(b.arcs.iter().map(ends))
}
