//! Judges vectors one after another against the best so far.

use std::collections::VecDeque;

use crate::network::Cost;
use crate::reliability::Outcome;
use crate::solve::beats;

use super::Mark;
use super::notation::{self, UNSET, or_unset};
use super::problem::Problem;
use super::scene::{Column, Scene, Table, Variable, remember};
use super::set::Set;

/// What becomes of a vector: the first of these that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Disconnected,
    OverBudget,
    /// Feasible, and no more reliable than the best so far.
    Dominated,
    NewBest,
}

impl Verdict {
    pub(crate) const ALL: [Self; 4] =
        [Self::Disconnected, Self::OverBudget, Self::Dominated, Self::NewBest];

    pub(crate) const fn label(self) -> &'static str {
        match self {
            Self::Disconnected => "disconnected",
            Self::OverBudget => "over budget",
            Self::Dominated => "dominated",
            Self::NewBest => "new best",
        }
    }
}

/// A vector that has been judged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trial {
    /// Its row in the paper's table, from 1.
    pub(crate) number: u64,
    pub(crate) vector: Set,
    pub(crate) cost: Cost,
    pub(crate) affordable: bool,
    /// `None` where the algorithm has no need of it.
    pub(crate) outcome: Option<Outcome>,
    pub(crate) verdict: Verdict,
}

impl Trial {
    pub(crate) fn is_connected(&self) -> bool {
        self.verdict != Verdict::Disconnected
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.is_connected() && self.affordable
    }

    /// Whether `guess` is true of it: a disconnected vector can be over budget as well.
    pub(crate) fn bears_out(&self, guess: Verdict) -> bool {
        guess == self.verdict || (guess == Verdict::OverBudget && !self.affordable)
    }

    pub(super) fn reliability(&self) -> String {
        self.outcome.map(notation::reliability).unwrap_or_default()
    }

    /// Whether it is more reliable than `best` or, without one, than nothing.
    pub(super) fn beats(&self, best: Option<Self>) -> bool {
        let fails = |trial: Option<Self>| trial.and_then(|t| t.outcome).map(|o| o.unreliability);
        beats(fails(Some(*self)).unwrap_or(1.0), fails(best).unwrap_or(1.0))
    }
}

/// How a lesson writes its vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Binary,
    Stepwise,
}

/// Which vectors have their reliability computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evaluate {
    Feasible,
    /// Over budget too, for STEP 5 of Algorithm 5.
    Connected,
}

/// The latest trials and the best of all, X*.
#[derive(Clone)]
pub(super) struct Contest {
    form: Form,
    evaluate: Evaluate,
    pub(super) rows: VecDeque<Trial>,
    pub(super) best: Option<Trial>,
    /// The best before the latest trial.
    rival: Option<Trial>,
}

impl Contest {
    pub(super) fn new(form: Form, evaluate: Evaluate) -> Self {
        Self { form, evaluate, rows: VecDeque::new(), best: None, rival: None }
    }

    pub(super) fn judge(&mut self, problem: &Problem, number: u64, vector: Set) -> Trial {
        let (cost, connected) = (problem.cost(vector), problem.connects(vector));
        let affordable = cost <= problem.budget;
        let needed = connected && (affordable || self.evaluate == Evaluate::Connected);
        let outcome = needed.then(|| problem.outcome(vector));
        let mut trial =
            Trial { number, vector, cost, affordable, outcome, verdict: Verdict::Dominated };
        self.rival = self.best;
        if !connected {
            trial.verdict = Verdict::Disconnected;
        } else if !affordable {
            trial.verdict = Verdict::OverBudget;
        } else if trial.beats(self.best) {
            trial.verdict = Verdict::NewBest;
            self.best = Some(trial);
        }
        remember(&mut self.rows, trial);
        trial
    }

    pub(super) fn latest(&self) -> Option<&Trial> {
        self.rows.back()
    }

    /// The mark of a step that judged the latest vector.
    pub(super) fn mark(&self) -> Option<Mark> {
        self.latest().filter(|trial| trial.verdict == Verdict::NewBest).map(|_| Mark::Improvement)
    }

    pub(super) fn written(&self, problem: &Problem, vector: Set) -> String {
        match self.form {
            Form::Binary => notation::binary(problem, problem.built(vector)),
            Form::Stepwise => notation::stepwise(vector),
        }
    }

    pub(super) fn columns(&self) -> Vec<Column> {
        let mut columns = vec![Column::number("#").optional()];
        match self.form {
            Form::Binary => columns.push(Column::binary("X")),
            Form::Stepwise => {
                columns.extend([Column::text("S"), Column::binary("B(S)").optional()])
            }
        }
        columns.extend([
            Column::number("C(X)").optional(),
            Column::number("R(X)").usually(8).optional(),
            Column::words("verdict", Verdict::NewBest.label().len())
                .usually(Verdict::Disconnected.label().len()),
        ]);
        columns
    }

    pub(super) fn cells(&self, problem: &Problem, trial: &Trial) -> Vec<String> {
        let mut cells = vec![trial.number.to_string(), self.written(problem, trial.vector)];
        if self.form == Form::Stepwise {
            cells.push(notation::binary(problem, problem.built(trial.vector)));
        }
        cells.extend([trial.cost.to_string(), trial.reliability(), trial.verdict.label().into()]);
        cells
    }

    pub(super) fn table(&self, problem: &Problem, title: String) -> Table {
        let rows = self.rows.iter().map(|trial| self.cells(problem, trial)).collect();
        Table { title, columns: self.columns(), rows }
    }

    /// C(X) and R(X) of the latest vector if it was `just_judged`, then X* and R(X*).
    pub(super) fn variables(&self, problem: &Problem, just_judged: bool) -> [Vec<Variable>; 2] {
        let current = self.latest().filter(|_| just_judged);
        let own = vec![
            ("C(X)", or_unset(current.map(|trial| trial.cost))),
            ("R(X)", or_unset(current.and_then(|trial| trial.outcome).map(notation::reliability))),
        ];
        [own, self.standing(problem, self.best)]
    }

    fn standing(&self, problem: &Problem, best: Option<Trial>) -> Vec<Variable> {
        vec![
            ("X*", best.map_or(UNSET.into(), |best| self.written(problem, best.vector))),
            ("R(X*)", reliability_of(best)),
        ]
    }

    /// Why the latest vector got its verdict.
    pub(super) fn reason(&self, problem: &Problem) -> String {
        let Some(trial) = self.latest() else { return String::new() };
        let (cost, budget) = (trial.cost, problem.budget);
        let (own, rival) = (trial.reliability(), reliability_of(self.rival));
        match (trial.verdict, self.rival) {
            (Verdict::Disconnected, _) => {
                let lost = notation::sinks(problem, problem.sinks - problem.reached(trial.vector));
                let too = if trial.affordable { "" } else { " (and over budget too)" };
                format!("PLSA cannot reach {lost} over these arcs, so X is disconnected{too}.")
            }
            (Verdict::OverBudget, _) => {
                format!("X is connected, but it costs {cost} and the budget is {budget}.")
            }
            (Verdict::Dominated, None) => {
                "X is connected and affordable, but it never works, so it improves on nothing."
                    .into()
            }
            (Verdict::Dominated, Some(_)) => {
                format!("X is feasible, but R(X) = {own} does not beat R(X*) = {rival}.")
            }
            (Verdict::NewBest, None) => format!(
                "X is connected and its cost of {cost} fits the budget of {budget}. It is the \
                 first feasible vector that can work, so it becomes X*."
            ),
            (Verdict::NewBest, Some(_)) => {
                format!("X is feasible and R(X) = {own} beats {rival}, so X is the new X*.")
            }
        }
    }

    /// Turns the scene of the latest trial into a question, with no trace of the answer.
    pub(super) fn veil(&self, problem: &Problem, scene: &mut Scene) {
        let Some(trial) = self.latest() else { return };
        let hidden = [("C(X)", "?".to_string()), ("R(X)", "?".to_string())];
        for (name, value) in hidden.into_iter().chain(self.standing(problem, self.rival)) {
            if let Some(variable) = scene.variables.iter_mut().flatten().find(|v| v.0 == name) {
                variable.1 = value;
            }
        }
        let telling = scene.table.columns.iter().position(|column| column.heading == "C(X)");
        if let (Some(first), Some(row)) = (telling, scene.table.rows.last_mut()) {
            row[first..].fill("?".into());
        }
        let built = problem.built(trial.vector);
        let cost = if (1..=5).contains(&built.len()) {
            let terms = built.iter().map(|arc| problem.network.arcs[arc].cost.to_string());
            terms.collect::<Vec<_>>().join(" + ")
        } else {
            trial.cost.to_string()
        };
        scene.why = format!("X costs {cost} and the budget is {}. What is X?", problem.budget);
    }

    /// The closing words of a search that has seen every vector that matters.
    pub(super) fn result(&self) -> String {
        match self.best {
            Some(best) => {
                format!(
                    "X* is the most reliable: R = {} at cost {}.",
                    best.reliability(),
                    best.cost
                )
            }
            None => "No affordable vector can work.".into(),
        }
    }
}

/// R(X*), which starts at 0.
pub(super) fn reliability_of(best: Option<Trial>) -> String {
    best.map_or("0".into(), |best| best.reliability())
}
