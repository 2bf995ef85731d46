//! What a student is asked of a vector. Every answer follows from what is on the screen.

use super::contest::{Contest, Trial, Verdict, reliability_of};
use super::notation;
use super::problem::Problem;
use super::scene::Scene;

/// What a student expects of a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    Feasible,
    Verdict(Verdict),
}

impl Guess {
    pub(crate) const fn label(self) -> &'static str {
        match self {
            Self::Feasible => "feasible",
            Self::Verdict(verdict) => verdict.label(),
        }
    }

    /// The right answer to the question that this one was given to.
    pub(crate) fn corrected(self, trial: &Trial) -> Self {
        let is_first = matches!(
            self,
            Self::Feasible | Self::Verdict(Verdict::Disconnected | Verdict::OverBudget)
        );
        if is_first && trial.is_feasible() { Self::Feasible } else { Self::Verdict(trial.verdict) }
    }

    /// Whether it is true of `trial`, even where an earlier verdict applies too.
    pub(crate) fn holds(self, trial: &Trial) -> bool {
        match self {
            Self::Feasible => trial.is_feasible(),
            Self::Verdict(Verdict::OverBudget) => !trial.affordable,
            Self::Verdict(Verdict::NoBetter) if trial.verdict == Verdict::Dominated => true,
            Self::Verdict(verdict) => verdict == trial.verdict,
        }
    }
}

/// A question on the vector that was just judged.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    problem: &'a Problem,
    contest: &'a Contest,
    pub(crate) trial: &'a Trial,
    /// The pseudocode's step to mark.
    step: Option<usize>,
    /// The first question is whether X is feasible. The second gives R(X), and asks for the rest.
    is_second: bool,
}

impl<'a> Question<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        contest: &'a Contest,
        step: Option<usize>,
    ) -> Option<Self> {
        Some(Self { problem, contest, trial: contest.latest()?, step, is_second: false })
    }

    /// The second question, if X is feasible and the digits on screen show how it compares.
    pub(crate) fn follow_up(self) -> Option<Self> {
        let rival = self.contest.rival;
        let differs = self.trial.beats(rival) || rival.is_some_and(|r| r.beats(Some(*self.trial)));
        let looks_different = self.trial.reliability() != reliability_of(rival);
        (!self.is_second && self.trial.is_feasible() && differs == looks_different)
            .then_some(Self { is_second: true, ..self })
    }

    pub(crate) fn choices(self) -> Vec<Guess> {
        use Verdict::{Disconnected, Dominated, NewBest, NoBetter, OverBudget};
        if !self.is_second {
            return vec![Guess::Verdict(Disconnected), Guess::Verdict(OverBudget), Guess::Feasible];
        }
        let dominated = self.contest.is_largest_first.then_some(Dominated);
        dominated.into_iter().chain([NoBetter, NewBest]).map(Guess::Verdict).collect()
    }

    /// Turns the trial's `scene` into the question, with no trace of the answer.
    pub(crate) fn pose(self, scene: &mut Scene) {
        let unknown: &[&str] = if self.is_second { &[] } else { &["C(X)", "R(X)"] };
        let hidden = unknown.iter().map(|&name| (name, "?".to_string()));
        for (name, value) in hidden.chain(self.contest.standing(self.problem, self.contest.rival)) {
            if let Some(variable) = scene.variables.iter_mut().flatten().find(|v| v.0 == name) {
                variable.1 = value;
            }
        }
        let last_row = scene.table.rows.last_mut().into_iter().flatten();
        for (cell, column) in last_row.zip(&scene.table.columns) {
            if column.heading == "verdict" || unknown.contains(&column.heading) {
                *cell = "?".into();
            }
        }
        (scene.step, scene.why) = (self.step, format!("{} What is X?", self.facts()));
    }

    fn facts(self) -> String {
        let (problem, trial) = (self.problem, self.trial);
        let budget = problem.budget;
        if !self.is_second {
            let arcs = problem.built(trial.vector);
            let cost = notation::terms(problem, arcs).unwrap_or_else(|| trial.cost.to_string());
            return format!("X is drawn solid. It costs {cost}, and the budget is {budget}.");
        }
        let (own, rival) = (trial.reliability(), reliability_of(self.contest.rival));
        let room = match problem.cheapest_addition(trial.vector) {
            Some(arc) if self.contest.is_largest_first => format!(
                " X leaves {} unspent, and the cheapest arc that it lacks costs {}. If X can \
                 afford it, X is dominated.",
                budget.saturating_sub(trial.cost),
                problem.network.arcs[arc].cost
            ),
            _ => String::new(),
        };
        format!("R(X) = {own} and R(X*) = {rival}.{room}")
    }

    /// If `guess` is wrong, the working that shows it, where the verdict's own reason does not.
    pub(crate) fn rebuttal(self, guess: Guess) -> Option<String> {
        let (problem, trial) = (self.problem, self.trial);
        let Guess::Verdict(verdict) = guess else { return None };
        Some(match verdict {
            _ if guess.holds(trial) => return None,
            Verdict::Disconnected => {
                let path = problem.built(problem.path_inside(trial.vector));
                format!("Follow {} from source to sink.", notation::arcs(problem, path))
            }
            Verdict::OverBudget => {
                let cost = notation::cost(problem, problem.built(trial.vector));
                format!("C(X) = {cost}, within {}.", problem.budget)
            }
            Verdict::Dominated => match problem.cheapest_addition(trial.vector) {
                None => "X has every arc, so it lies inside nothing.".into(),
                Some(arc) => format!(
                    "One more arc would cost at least {} + {} = {}, over {}.",
                    trial.cost,
                    problem.network.arcs[arc].cost,
                    problem.cost(trial.vector.with(arc)),
                    problem.budget
                ),
            },
            Verdict::NoBetter | Verdict::NewBest => return None,
        })
    }
}
