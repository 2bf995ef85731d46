//! What each idea saves: the searches of the earlier lessons, run to their halts and counted.

use std::cell::RefCell;
use std::rc::Rc;

use super::algorithm::Algorithm;
use super::contest::{Trial, reliability_of};
use super::dominance::Dominance;
use super::notation::{count, counted, or_unset};
use super::paths::Paths;
use super::prefixes;
use super::problem::Problem;
use super::scene::{Column, Mark, Scene, Table};
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Savings",
    title: "What each idea saves",
    code: &[
        "Plain BAT: judge every vector",
        "Dominance: read the list backwards\nand skip what lies inside",
        "Stepwise BAT: list only the levels\nfrom m_max down to the halt",
        "Go further than the paper",
    ],
    asks_at: None,
};

/// The searches, in the order of the outline's steps.
const METHODS: [&str; 3] = ["plain BAT", "dominance", "stepwise BAT"];

/// The steps of a search that are taken between looks at the clock. It only tunes speed.
const BATCH: usize = 64;

const CLOSING: &str = "Neither kind of drop can lose the optimum, and on a large network one drop \
    can settle millions of vectors. The engine that works this way is called bound. To watch it, \
    start \"batnet --engine bound\", where G explains its counters.";

/// One search on one network.
struct Run {
    network: &'static str,
    method: usize,
    problem: Problem,
    walk: Box<dyn Walk>,
    /// How many vectors it has judged.
    vectors: u64,
    best: Option<Trial>,
}

impl Run {
    fn new(network: &'static str, method: usize, problem: Problem) -> Self {
        let walk: Box<dyn Walk> = match method {
            0 => Box::new(Paths::second_half()),
            1 => Box::new(Dominance::new()),
            _ => Box::new(Algorithm::new()),
        };
        Self { network, method, problem, walk, vectors: 0, best: None }
    }

    fn has_halted(&self) -> bool {
        self.walk.mark() == Some(Mark::End)
    }

    /// Goes on for a moment; true once the search has halted.
    fn go_on(&mut self) -> bool {
        for _ in 0..BATCH {
            if self.has_halted() || !self.walk.prepare(&mut self.problem) {
                break;
            }
            self.walk.advance(&self.problem);
            if let Some(contest) = self.walk.judged() {
                (self.vectors, self.best) = (self.vectors + 1, contest.best);
            }
        }
        self.has_halted()
    }

    fn all(&self) -> u64 {
        1 << self.problem.free.len()
    }

    fn share(&self) -> String {
        format!("{:.0}%", 100.0 * self.vectors as f64 / self.all() as f64)
    }

    fn cells(&self) -> Vec<String> {
        vec![self.network.into(), METHODS[self.method].into(), count(self.vectors), self.share()]
    }

    fn why(&self) -> String {
        let (vectors, best) = (counted(self.vectors, "vector"), reliability_of(self.best));
        let (m, share) = (self.problem.free.len(), self.share());
        match self.method {
            _ if !self.has_halted() => "Counting: the search is running now.".into(),
            0 => format!(
                "With m = {m} arcs, the plain BAT looks at all {vectors}, whatever the budget. It \
                 finds R(X*) = {best}."
            ),
            1 => format!(
                "Dominance finds the same {best} from {vectors}, {share} of all. It skips many, \
                 but must still pass each one that has too many arcs."
            ),
            _ => format!(
                "The stepwise BAT finds the same {best} from {vectors}, {share} of all. It never \
                 lists a vector above level m_max, or below the level where it halts."
            ),
        }
    }
}

#[derive(Clone)]
pub(super) struct Savings {
    /// How many steps were taken: one for each run, then those on prefixes, then the closing.
    taken: usize,
    /// Shared by all copies, so that going back and forth counts nothing twice.
    runs: Rc<RefCell<Vec<Run>>>,
}

impl Savings {
    /// On the bridge and the water network, after `problem` if that is another small one.
    pub(super) fn new(problem: &Problem) -> Self {
        let paper = ["bridge", "water"].map(|name| (name, Problem::built_in(name)));
        let own = (problem.network.clone(), problem.budget);
        let own = (own != paper[0].1 && Problem::suits_hand(&own.0)).then_some(("at hand", own));
        let mut runs = Vec::new();
        for (name, (network, budget)) in own.into_iter().chain(paper) {
            for method in 0..METHODS.len() {
                runs.extend(Problem::new(&network, budget).map(|on| Run::new(name, method, on)));
            }
        }
        Self { taken: 0, runs: Rc::new(RefCell::new(runs)) }
    }
}

impl Walk for Savings {
    fn prepare(&mut self, _: &mut Problem) -> bool {
        self.runs.borrow_mut().get_mut(self.taken).is_none_or(Run::go_on)
    }

    fn advance(&mut self, _: &Problem) {
        self.taken += 1;
    }

    fn mark(&self) -> Option<Mark> {
        match (self.taken, self.runs.borrow().len()) {
            (taken, runs) if taken == runs + prefixes::SCENES.len() + 1 => Some(Mark::End),
            (taken, runs) if taken == 0 || taken > runs => None,
            (taken, _) if taken.is_multiple_of(METHODS.len()) => Some(Mark::Level),
            _ => Some(Mark::Improvement),
        }
    }

    fn scene(&self, _: &Problem) -> Scene {
        let runs = self.runs.borrow();
        let further = self.taken.checked_sub(runs.len() + 1);
        if let Some(scene) = further.and_then(|index| prefixes::SCENES.get(index)) {
            return Scene { step: Some(METHODS.len()), ..scene(&Problem::bridge()) };
        }
        let counting = runs.get(self.taken).is_some_and(|run| run.vectors > 0 && !run.has_halted());
        let shown = &runs[..runs.len().min(self.taken + usize::from(counting))];
        let latest = shown.last();
        let (step, why) = match (further, latest) {
            (Some(_), _) => (Some(METHODS.len()), CLOSING.into()),
            (None, Some(run)) => (Some(run.method), run.why()),
            (None, None) => {
                let why = "Each move runs one search to its halt, here and now. On the water \
                           network that takes a few seconds.";
                (None, why.into())
            }
        };
        let variables = vec![
            vec![("network", or_unset(latest.map(|run| run.network)))],
            vec![
                ("m", or_unset(latest.map(|run| run.problem.free.len()))),
                ("budget", or_unset(latest.map(|run| run.problem.budget))),
            ],
            vec![("2^m", or_unset(latest.map(|run| count(run.all()))))],
            vec![("R(X*)", or_unset(latest.map(|run| reliability_of(run.best))))],
        ];
        let table = Table {
            title: "Vectors looked at".into(),
            columns: vec![
                Column::text("network"),
                Column::text("method").usually(12),
                Column::number("vectors").usually(9),
                Column::number("of all"),
            ],
            rows: shown.iter().map(Run::cells).collect(),
        };
        Scene { step, variables, table, why, ..Scene::default() }
    }
}
