//! The bounds m_max and m_min (the paper's 5.2), and the two dominance rules (5.1).
//!
//! The rules are shown at work on the BAT's list read backwards. There the vectors that follow X
//! and differ from it only in its leading ones all lie inside X, so that one verdict passes over
//! the lot.

use super::contest::{Contest, Evaluate, Form, Trial, Verdict};
use super::notation::{self, UNSET, arc_name, count, counted, or_unset};
use super::problem::Problem;
use super::scene::{Column, Mark, Scene, Table};
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Dominance",
    title: "Dominance, m_max and m_min",
    code: &[
        "m_max = how many cheapest arcs fit",
        "m_min = fewest arcs of an MP that\nfits the budget",
        "Take each X, last to first:",
        "  not m_min to m_max arcs? Drop it",
        "  over budget? Drop it",
        "  else judge it; skip those inside",
        "Halt: X* is the best",
    ],
    asks_at: Some(2),
};

#[derive(Clone, Copy, PartialEq)]
enum At {
    Introduction,
    /// This many of the cheapest arcs were added up.
    Added(usize),
    MMax,
    MMin,
    Judged,
    Halted,
}

#[derive(Clone)]
pub(super) struct Dominance {
    at: At,
    m_max: Option<usize>,
    m_min: Option<usize>,
    /// The number of the next vector to judge; 0 when none is left.
    next: u64,
    judged: u64,
    contest: Contest,
}

impl Dominance {
    pub(super) fn new() -> Self {
        let contest = Contest::new(Form::Binary, Evaluate::Feasible).largest_first();
        Self { at: At::Introduction, m_max: None, m_min: None, next: 0, judged: 0, contest }
    }

    fn add(&mut self, problem: &Problem, added: usize) -> At {
        if added < problem.free.len() && problem.affords(problem.cheapest(added + 1)) {
            return At::Added(added + 1);
        }
        self.m_max = Some(added);
        At::MMax
    }

    fn judge(&mut self, problem: &Problem) -> At {
        if self.next == 0 {
            return At::Halted;
        }
        let trial = self.contest.judge(problem, self.next, problem.nth_vector(self.next - 1));
        self.judged += 1;
        self.next -= 1 + self.skipped(&trial);
        At::Judged
    }

    fn too_many(&self, trial: &Trial) -> bool {
        Some(trial.vector.len()) > self.m_max
    }

    fn too_few(&self, trial: &Trial) -> bool {
        Some(trial.vector.len()) < self.m_min
    }

    /// The verdict on a vector that is settled by counting its arcs, with no need for its cost.
    fn by_size(&self, trial: &Trial) -> Option<&'static str> {
        self.too_many(trial).then_some("too many").or(self.too_few(trial).then_some("too few"))
    }

    /// How many of the next vectors lie inside this one and fall with it. Taking arcs away never
    /// connects a vector or makes it more reliable, so none of them can beat X*.
    fn skipped(&self, trial: &Trial) -> u64 {
        let smaller_may_win =
            self.too_many(trial) || (trial.verdict == Verdict::OverBudget && !self.too_few(trial));
        if smaller_may_win { 0 } else { (1 << (trial.number - 1).trailing_ones()) - 1 }
    }

    /// The step of the pseudocode that settled `trial`, and why.
    fn ruling(&self, problem: &Problem, trial: &Trial) -> (usize, String) {
        let (size, reason) = (trial.vector.len(), self.contest.reason(problem));
        let arcs = counted(size as u64, "arc");
        let skip = match self.skipped(trial) {
            0 => String::new(),
            1 => " Skip the next one, which lies inside X.".into(),
            skipped => format!(" Skip the next {}: they lie inside X.", count(skipped)),
        };
        if self.too_many(trial) {
            (3, format!("X has {arcs}, more than m_max, so it is over budget: no need to add up."))
        } else if self.too_few(trial) {
            (3, format!("X has {arcs}, fewer than m_min, so it cannot both connect and fit.{skip}"))
        } else if trial.verdict == Verdict::OverBudget {
            let around = counted((1 << (problem.free.len() - size)) - 1, "larger vector");
            (4, format!("{reason} Adding arcs never saves money, which rules out {around} too."))
        } else {
            let fate = if trial.is_feasible() { "dominated" } else { "disconnected too" };
            (5, format!("{reason} The vectors inside X are {fate}.{skip}"))
        }
    }

    fn bounds_reason(&self, problem: &Problem) -> (usize, String) {
        let (budget, m_max) = (problem.budget, self.m_max.unwrap_or_default());
        match self.at {
            At::Added(added) => {
                let arc = arc_name(problem, problem.cheapest_first[added - 1]);
                let total = problem.cost(problem.cheapest(added));
                (0, format!("The cheapest arc left is {arc}. The total, {total}, fits {budget}."))
            }
            At::MMax if m_max == problem.free.len() => {
                (0, format!("No arc is left to add, so m_max = {m_max}."))
            }
            At::MMax => {
                let (more, total) = (m_max + 1, problem.cost(problem.cheapest(m_max + 1)));
                let why = format!(
                    "The cheapest choice of {} costs {total}, more than {budget}. Any other \
                     choice costs at least that, so m_max = {m_max}.",
                    counted(more as u64, "arc")
                );
                (0, why)
            }
            _ => (1, m_min_reason(problem)),
        }
    }

    /// The table of the first part: the cheapest arcs, up to the first that does not fit.
    fn sums(&self, problem: &Problem) -> Table {
        let shown = match self.at {
            At::Added(added) => added,
            _ => self.m_max.map_or(0, |m_max| problem.free.len().min(m_max + 1)),
        };
        let cells = |k: usize| {
            let (arc, cheapest) = (problem.cheapest_first[k - 1], problem.cheapest(k));
            vec![
                k.to_string(),
                arc_name(problem, arc),
                problem.network.arcs[arc].cost.to_string(),
                problem.cost(cheapest).to_string(),
                if problem.affords(cheapest) { "yes" } else { "no" }.into(),
            ]
        };
        Table {
            title: "Cheapest arcs first".into(),
            columns: vec![
                Column::number("#"),
                Column::text("arc"),
                Column::number("cost"),
                Column::number("total"),
                Column::text("fits"),
            ],
            rows: (1..=shown).map(cells).collect(),
        }
    }

    fn trials(&self, problem: &Problem) -> Table {
        let mut table = self.contest.table(problem, "Vectors, last to first".into());
        for (cells, trial) in table.rows.iter_mut().zip(&self.contest.rows) {
            let Some(verdict) = self.by_size(trial) else { continue };
            for (cell, column) in cells.iter_mut().zip(&table.columns) {
                match column.heading {
                    "C(X)" => cell.clear(),
                    "verdict" => *cell = verdict.into(),
                    _ => {}
                }
            }
        }
        table
    }
}

impl Walk for Dominance {
    fn advance(&mut self, problem: &Problem) {
        self.at = match self.at {
            At::Introduction => self.add(problem, 0),
            At::Added(added) => self.add(problem, added),
            At::MMax => {
                self.m_min = problem.shortest().map(|vector| vector.len());
                self.next = self.m_min.map_or(0, |_| 1 << problem.free.len());
                At::MMin
            }
            At::MMin | At::Judged | At::Halted => self.judge(problem),
        };
    }

    fn mark(&self) -> Option<Mark> {
        match self.at {
            At::MMax | At::MMin => Some(Mark::Level),
            At::Judged => self.contest.mark(),
            At::Halted => Some(Mark::End),
            At::Introduction | At::Added(_) => None,
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let latest = self.judged().and_then(Contest::latest);
        let numbered = |(step, why)| (Some(step), why);
        let ((step, why), vector) = match (self.at, latest) {
            (_, Some(trial)) => (numbered(self.ruling(problem, trial)), Some(trial.vector)),
            (At::Introduction, _) => {
                let why = "First the two limits, then the vectors. The column # will give each one's \
                           place in the BAT's list: watch it jump.";
                ((None, why.into()), None)
            }
            (At::Halted, _) => {
                let (judged, all) = (count(self.judged), count(1 << problem.free.len()));
                let result = self.contest.result();
                let why = format!("{result} Showing that took {judged} of the {all} vectors.");
                ((Some(6), why), self.contest.best.map(|best| best.vector))
            }
            (At::MMin, _) => (numbered(self.bounds_reason(problem)), problem.shortest()),
            (At::Added(added), _) => {
                (numbered(self.bounds_reason(problem)), Some(problem.cheapest(added)))
            }
            _ => (numbered(self.bounds_reason(problem)), self.m_max.map(|k| problem.cheapest(k))),
        };
        let mut variables = vec![
            vec![
                ("budget", problem.budget.to_string()),
                ("m_max", or_unset(self.m_max)),
                ("m_min", or_unset(self.m_min)),
            ],
            vec![("X", or_unset(latest.map(|trial| self.contest.written(problem, trial.vector))))],
        ];
        variables.extend(self.contest.variables(problem, latest.is_some()));
        if latest.is_some_and(|trial| self.by_size(trial).is_some()) {
            let costs = variables.iter_mut().flatten().filter(|variable| variable.0 == "C(X)");
            costs.for_each(|cost| cost.1 = UNSET.into());
        }
        let table = if self.judged > 0 { self.trials(problem) } else { self.sums(problem) };
        let arcs = problem.built(vector.unwrap_or_default());
        Scene { step, variables, arcs, layers: Vec::new(), table, why }
    }

    fn judged(&self) -> Option<&Contest> {
        (self.at == At::Judged).then_some(&self.contest)
    }

    fn prepare(&mut self, problem: &mut Problem) -> bool {
        self.at != At::MMax || problem.seek_m_min()
    }
}

fn m_min_reason(problem: &Problem) -> String {
    match problem.shortest() {
        None => format!("No path fits the budget of {}, so there is no m_min.", problem.budget),
        Some(vector) if vector.is_empty() => "No arc needs adding to connect, so m_min = 0.".into(),
        Some(vector) => format!(
            "A feasible vector holds an affordable path, and none of those takes fewer arcs than \
             {}. So m_min = {}.",
            notation::arcs(problem, vector),
            vector.len()
        ),
    }
}
