//! Judges vectors one after another against the best so far.

use std::collections::VecDeque;

use crate::network::Cost;
use crate::reliability::Outcome;

use super::notation::{self, UNSET, or_unset};
use super::problem::Problem;
use super::scene::{Column, Mark, Table, Variable, remember};
use super::set::Set;

/// What becomes of a vector: the first of these that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Disconnected,
    OverBudget,
    /// Inside a feasible vector that came before it.
    Dominated,
    /// Feasible, and no more reliable than the best so far.
    NoBetter,
    NewBest,
}

impl Verdict {
    pub(crate) const ALL: [Self; 5] =
        [Self::Disconnected, Self::OverBudget, Self::Dominated, Self::NoBetter, Self::NewBest];

    pub(crate) const fn label(self) -> &'static str {
        match self {
            Self::Disconnected => "disconnected",
            Self::OverBudget => "over budget",
            Self::Dominated => "dominated",
            Self::NoBetter => "no better",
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

    pub(super) fn reliability(&self) -> String {
        self.outcome.map(notation::reliability).unwrap_or_default()
    }

    /// Whether it is more reliable than `best` or, without one, than nothing.
    pub(super) fn beats(&self, best: Option<Self>) -> bool {
        let best = best.and_then(|best| best.outcome).unwrap_or(Outcome::FAILS);
        self.outcome.is_some_and(|own| own.beats(best))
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
    pub(super) rival: Option<Trial>,
    /// Whether each vector comes before those inside it, so that they can be called dominated.
    pub(super) is_largest_first: bool,
}

impl Contest {
    pub(super) fn new(form: Form, evaluate: Evaluate) -> Self {
        Self {
            form,
            evaluate,
            rows: VecDeque::new(),
            best: None,
            rival: None,
            is_largest_first: false,
        }
    }

    pub(super) fn largest_first(self) -> Self {
        Self { is_largest_first: true, ..self }
    }

    pub(super) fn judge(&mut self, problem: &Problem, number: u64, vector: Set) -> Trial {
        let (cost, connected) = (problem.cost(vector), problem.connects(vector));
        let affordable = cost <= problem.budget;
        let needed = connected && (affordable || self.evaluate == Evaluate::Connected);
        let outcome = needed.then(|| problem.outcome(vector));
        let mut trial =
            Trial { number, vector, cost, affordable, outcome, verdict: Verdict::NoBetter };
        self.rival = self.best;
        if !connected {
            trial.verdict = Verdict::Disconnected;
        } else if !affordable {
            trial.verdict = Verdict::OverBudget;
        } else if trial.beats(self.best) {
            trial.verdict = Verdict::NewBest;
            self.best = Some(trial);
        } else if self.is_largest_first && problem.affordable_addition(vector).is_some() {
            trial.verdict = Verdict::Dominated;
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
            Column::words("verdict", Verdict::NoBetter.label().len())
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

    pub(super) fn standing(&self, problem: &Problem, best: Option<Trial>) -> Vec<Variable> {
        let written = |best: Trial| match self.form {
            Form::Binary => self.written(problem, best.vector),
            Form::Stepwise => notation::binary_of_stepwise(best.vector),
        };
        vec![("X*", best.map_or(UNSET.into(), written)), ("R(X*)", reliability_of(best))]
    }

    /// Why the latest vector got its verdict.
    pub(super) fn reason(&self, problem: &Problem) -> String {
        let Some(trial) = self.latest() else { return String::new() };
        let (own, rival) = (trial.reliability(), reliability_of(self.rival));
        let (cost, budget) = (notation::cost(problem, problem.built(trial.vector)), problem.budget);
        match (trial.verdict, self.rival, problem.cheapest_addition(trial.vector)) {
            (Verdict::Disconnected, ..) => {
                let too = if trial.affordable { "" } else { " (and over budget too)" };
                format!("{}, so it is disconnected{too}.", notation::cut_off(problem, trial.vector))
            }
            (Verdict::OverBudget, ..) => {
                format!("X is connected, but C(X) = {cost} is over the budget of {budget}.")
            }
            (Verdict::Dominated, _, Some(arc)) => format!(
                "X lies inside a feasible vector: with {} added it costs {}, within {budget}. So \
                 X is dominated, and R(X) = {own} cannot beat {rival}.",
                notation::arc_name(problem, arc),
                problem.cost(trial.vector.with(arc))
            ),
            (Verdict::NewBest, None, _) => format!(
                "X is connected, and C(X) = {cost} is within {budget}. So it is feasible and, \
                 as there is no X* yet, it becomes X*."
            ),
            (Verdict::NewBest, ..) => {
                format!("X is feasible and R(X) = {own} beats {rival}, so X is the new X*.")
            }
            (_, None, _) => {
                "X is connected and affordable, but it never works, so it improves on nothing."
                    .into()
            }
            _ => format!("X is feasible, but R(X) = {own} does not beat R(X*) = {rival}."),
        }
    }

    /// The closing words of a search that has seen every vector that matters.
    pub(super) fn result(&self) -> String {
        match self.best {
            Some(best) => {
                format!(
                    "X* is the most reliable: R(X*) = {} at cost {}.",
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
