//! The opening lesson, in which the student builds designs by hand before any method is shown.

use crate::network::Cost;
use crate::reliability::Outcome;

use super::notation;
use super::problem::{Problem, Try};
use super::scene::{Column, KEPT_ROWS, Mark, Scene, Table};
use super::set::Set;
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Problem",
    title: "Find the optimum yourself",
    code: &[
        "Up and Down pick an arc.",
        "Enter builds it, or takes it away.\nSo does a click on it.",
        "Make R(X) as high as you can\nwithout going over the budget.",
        "Tab goes on. Lesson 8 will set your\nbest try beside the optimum.",
    ],
    asks_at: None,
};

impl Problem {
    /// The design that the student has built.
    pub(super) fn on_board(&self) -> Set {
        self.tries.last().map_or(Set::EMPTY, |attempt| attempt.vector)
    }

    /// Puts `vector` on the board, less any arcs that are not up for choice.
    pub(super) fn attempt(&mut self, vector: Set) {
        let vector = vector & self.everything();
        self.tries.retain(|attempt| attempt.vector != vector);
        self.tries.push(Try { vector, outcome: self.outcome(vector) });
    }

    /// The most reliable of the feasible tries, and of those the cheapest.
    fn best_try(&self) -> Option<Try> {
        let feasible = self.tries.iter().copied().filter(|own| self.is_feasible(own.vector));
        feasible.reduce(|best, own| {
            let is_cheaper = self.cost(own.vector) < self.cost(best.vector);
            let wins =
                own.outcome.beats(best.outcome) || (is_cheaper && !best.outcome.beats(own.outcome));
            if wins { own } else { best }
        })
    }
}

/// It has no steps: it shows [`Problem::tries`].
#[derive(Clone)]
pub(super) struct Board;

impl Walk for Board {
    fn advance(&mut self, _: &Problem) {}

    fn mark(&self) -> Option<Mark> {
        Some(Mark::End)
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let (vector, best) = (problem.on_board(), problem.best_try());
        let arcs = problem.built(vector);
        let variables = vec![
            vec![("X", notation::binary(problem, arcs))],
            vec![
                ("C(X)", problem.cost(vector).to_string()),
                ("budget", problem.budget.to_string()),
            ],
            vec![("R(X)", notation::reliability(problem.outcome(vector)))],
            vec![("your best", best.map_or("none yet".into(), |best| summary(problem, best)))],
        ];
        let cells = |attempt: &Try| {
            vec![
                notation::arcs(problem, problem.built(attempt.vector)),
                problem.cost(attempt.vector).to_string(),
                notation::reliability(attempt.outcome),
                if problem.is_feasible(attempt.vector) { "yes" } else { "no" }.into(),
            ]
        };
        let hidden = problem.tries.len().saturating_sub(KEPT_ROWS);
        let table = Table {
            title: "Your tries".into(),
            columns: vec![
                Column::text("arcs"),
                Column::number("C(X)").optional(),
                Column::number("R(X)").usually(8),
                Column::text("feasible"),
            ],
            rows: problem.tries[hidden..].iter().map(cells).collect(),
        };
        Scene { variables, arcs, table, why: advice(problem), ..Scene::default() }
    }
}

/// "0.760000 at cost 9".
fn summary(problem: &Problem, attempt: Try) -> String {
    format!("{} at cost {}", notation::reliability(attempt.outcome), problem.cost(attempt.vector))
}

fn advice(problem: &Problem) -> String {
    let vector = problem.on_board();
    let (cost, budget) = (problem.cost(vector), problem.budget);
    if !problem.affords(vector) {
        let excess = cost.saturating_sub(budget);
        return format!("That costs {cost}, which is {excess} over the budget. Take an arc away.");
    } else if problem.built(vector).is_empty() && !problem.connects(vector) {
        return "Nothing is built yet. Start with a route from the source to the sink.".into();
    } else if !problem.connects(vector) {
        return format!("{}, so R(X) = 0. Build on.", notation::cut_off(problem, vector));
    }
    let standing = match problem.best_try() {
        Some(best) if best.vector == vector => "your best try so far",
        _ => "no more reliable than your best try",
    };
    let prompt = match problem.affordable_addition(vector) {
        Some(_) => "Would one more arc raise R(X)?",
        None => "No other arc fits. Would a different choice do better?",
    };
    let left = budget.saturating_sub(cost);
    format!("This is feasible, and {standing}, with {left} left to spend. {prompt}")
}

/// The student's best try against the `optimum`, which costs `cost`, for the end of Algorithm 5.
pub(super) fn comparison(problem: &Problem, optimum: Outcome, cost: Cost) -> String {
    let Some(best) = problem.best_try() else { return String::new() };
    let finding = if optimum.beats(best.outcome) {
        "falls short"
    } else if problem.cost(best.vector) > cost {
        "is as reliable, but dearer"
    } else {
        "is optimal too"
    };
    let arcs = notation::arcs(problem, problem.built(best.vector));
    format!(" Your best try, {arcs}, {finding}: R = {}.", summary(problem, best))
}
