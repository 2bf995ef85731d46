//! A limit on each minimal path (the paper's 4.1) against a budget for the whole network (4.2).

use std::rc::Rc;

use crate::solve::Design;
use crate::solve::paths::{Effort, Path, PerPath, per_path};

use super::contest::{Contest, Evaluate, Form};
use super::notation::{self, count, counted, or_unset};
use super::problem::Problem;
use super::scene::{Column, KEPT_ROWS, Mark, Scene, Table};
use super::set::Set;
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Paths",
    title: "Each path, or the whole network?",
    code: &[
        "Keep each MP that fits the budget\non its own",
        "Find Pr(any) for the kept MPs",
        "Add up what building them costs",
        "Instead, try every vector X; keep\nthe best that fits as a whole, X*",
        "Compare the two answers",
    ],
    asks_at: Some(3),
};

/// What can be listed within one frame.
const EFFORT: Effort = Effort { paths: 2_000, work: 4_000_000 };

#[derive(Clone, Copy, PartialEq)]
enum At {
    Introduction,
    TooManyPaths,
    Path(usize),
    Union,
    Bill,
    /// The vector with this number, from 1.
    Vector(u64),
    Compared,
}

#[derive(Clone)]
pub(super) struct Paths {
    at: At,
    answer: Option<Rc<PerPath>>,
    contest: Contest,
}

impl Paths {
    pub(super) fn new() -> Self {
        let contest = Contest::new(Form::Binary, Evaluate::Feasible);
        Self { at: At::Introduction, answer: None, contest }
    }

    /// The plain BAT alone: the lesson just before its first vector.
    pub(super) fn second_half() -> Self {
        Self { at: At::Bill, ..Self::new() }
    }

    fn paths(&self) -> &[Path] {
        self.answer.as_ref().map_or(&[], |answer| &answer.paths)
    }

    fn path(&self, index: usize) -> At {
        if index < self.paths().len() { At::Path(index) } else { At::Union }
    }

    fn vector(&mut self, problem: &Problem, number: u64) -> At {
        if number > 1 << problem.free.len() {
            return At::Compared;
        }
        self.contest.judge(problem, number, problem.nth_vector(number - 1));
        At::Vector(number)
    }

    /// The scene of the first part, with `shown` paths listed and `design` in the graph.
    fn listing(&self, problem: &Problem, shown: usize, design: Option<&Design>) -> Scene {
        let paths = &self.paths()[..shown];
        let cells = |(path, number): (&Path, usize)| {
            vec![
                number.to_string(),
                notation::arcs(problem, arcs_of(&path.design)),
                path.design.cost.to_string(),
                chance(&path.design),
                if path.feasible { "yes" } else { "no" }.into(),
            ]
        };
        let kept = paths.iter().filter(|path| path.feasible);
        let bought = kept.clone().fold(Set::EMPTY, |all, path| all | arcs_of(&path.design));
        let mut variables = vec![
            vec![
                ("budget", problem.budget.to_string()),
                ("paths kept", format!("{} of {shown}", kept.count())),
            ],
            vec![("their arcs", notation::arcs(problem, bought))],
            vec![("their cost", problem.network.cost_of(&bought.to_vec()).to_string())],
        ];
        if matches!(self.at, At::Union | At::Bill) {
            variables.extend(design.map(|union| vec![("Pr(any)", chance(union))]));
        }
        let table = Table {
            title: "Minimal paths".into(),
            columns: vec![
                Column::number("#").optional(),
                Column::text("MP"),
                Column::number("C(MP)"),
                Column::number("Pr(MP)").optional(),
                Column::text("kept"),
            ],
            rows: paths.iter().zip(1..).skip(shown.saturating_sub(KEPT_ROWS)).map(cells).collect(),
        };
        Scene {
            variables,
            arcs: design.map(arcs_of).unwrap_or_default(),
            table,
            ..Scene::default()
        }
    }

    /// The scene of the second part.
    fn search(&self, problem: &Problem) -> Scene {
        let judging = self.judged().is_some();
        let shown = if judging { self.contest.latest() } else { self.contest.best.as_ref() };
        let vector = shown.map(|trial| trial.vector).unwrap_or_default();
        let mut variables = vec![
            vec![("budget", problem.budget.to_string())],
            vec![("X", or_unset(judging.then(|| self.contest.written(problem, vector))))],
        ];
        variables.extend(self.contest.variables(problem, judging));
        let table = self.contest.table(problem, "Every vector".into());
        Scene { variables, arcs: problem.built(vector), table, ..Scene::default() }
    }

    fn comparison(&self, problem: &Problem) -> String {
        let result = self.contest.result();
        let Some(union) = self.answer.as_ref().map(|answer| &answer.union) else { return result };
        let best = self.contest.best.and_then(|best| best.outcome);
        let (reliability, cost) = (chance(union), union.cost);
        if cost > problem.budget {
            format!(
                "{result} The older method promised {reliability}, but only by spending {cost}."
            )
        } else if best.is_some_and(|best| !best.beats(union.outcome())) {
            format!("{result} The older method did as well this time; try another budget.")
        } else {
            format!("{result} The older method gave {reliability}.")
        }
    }
}

impl Walk for Paths {
    fn advance(&mut self, problem: &Problem) {
        self.at = match self.at {
            At::Introduction => {
                self.answer = per_path(&problem.network, problem.budget, EFFORT).ok().map(Rc::new);
                if self.answer.is_some() { self.path(0) } else { At::TooManyPaths }
            }
            At::Path(index) => self.path(index + 1),
            At::Union => At::Bill,
            At::Bill | At::TooManyPaths => self.vector(problem, 1),
            At::Vector(number) => self.vector(problem, number + 1),
            At::Compared => At::Compared,
        };
    }

    fn mark(&self) -> Option<Mark> {
        match self.at {
            At::Path(index) if self.paths()[index].feasible => Some(Mark::Improvement),
            At::Union | At::Bill | At::TooManyPaths => Some(Mark::Level),
            At::Vector(_) => self.contest.mark(),
            At::Compared => Some(Mark::End),
            At::Introduction | At::Path(_) => None,
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let (step, why, scene) = match (self.at, self.answer.as_deref()) {
            (At::Path(index), Some(PerPath { paths, .. })) => {
                let scene = self.listing(problem, index + 1, Some(&paths[index].design));
                (Some(0), path_reason(problem, &paths[index]), scene)
            }
            (At::Union, Some(answer)) => {
                let scene = self.listing(problem, answer.paths.len(), Some(&answer.union));
                (Some(1), union_reason(answer), scene)
            }
            (At::Bill, Some(PerPath { paths, union })) => (
                Some(2),
                bill_reason(problem, union),
                self.listing(problem, paths.len(), Some(union)),
            ),
            (At::Vector(_), _) => (Some(3), self.contest.reason(problem), self.search(problem)),
            (At::Compared, _) => (Some(4), self.comparison(problem), self.search(problem)),
            (At::TooManyPaths, _) => {
                let why = "This network has too many minimal paths for a lesson, which is one \
                           weakness of methods that list them. On to the whole-network budget.";
                (Some(0), why.into(), self.listing(problem, 0, None))
            }
            _ => {
                let why = "STEPs 0 to 2 are the older method, and STEP 3 is the sure way. Does \
                           holding each path to the budget keep the total within it?";
                (None, why.into(), self.listing(problem, 0, None))
            }
        };
        Scene { step, why, ..scene }
    }

    fn judged(&self) -> Option<&Contest> {
        matches!(self.at, At::Vector(_)).then_some(&self.contest)
    }
}

fn arcs_of(design: &Design) -> Set {
    design.arcs.iter().copied().collect()
}

fn chance(design: &Design) -> String {
    notation::reliability(design.outcome())
}

fn path_reason(problem: &Problem, path: &Path) -> String {
    let (cost, budget) = (path.design.cost, problem.budget);
    if path.feasible {
        let arcs = arcs_of(&path.design);
        format!(
            "This path costs {cost}, within {budget}, so it is kept. It works only if all its \
             arcs do, so Pr(MP) = {}.",
            notation::product(problem, arcs, arcs, &chance(&path.design))
        )
    } else {
        format!("This path costs {cost}, more than {budget}, so it is dropped.")
    }
}

fn union_reason(answer: &PerPath) -> String {
    let kept: Vec<&Design> =
        answer.paths.iter().filter(|path| path.feasible).map(|path| &path.design).collect();
    let union = chance(&answer.union);
    match kept[..] {
        [] => "No path was kept, so nothing can work: Pr(any) = 0.".into(),
        [_] => format!("Only one path was kept, so Pr(any) is its probability, {union}."),
        [a, b] => format!(
            "Add the two paths' chances, and take off the chance that both work, which was \
             counted twice: Pr(any) = {} + {} - {:.6} = {union}.",
            chance(a),
            chance(b),
            (a.reliability + b.reliability - answer.union.reliability).max(0.0)
        ),
        _ => format!(
            "At least one of the {} kept paths works with Pr(any) = {union}. Their chances \
             cannot just be added, as several can work at once.",
            count(kept.len() as u64)
        ),
    }
}

fn bill_reason(problem: &Problem, union: &Design) -> String {
    let (arcs, cost, budget) =
        (counted(union.arcs.len() as u64, "arc"), union.cost, problem.budget);
    if cost > budget {
        format!(
            "Each kept path fits the budget of {budget}, yet together they take {arcs} and cost \
             {cost}. A limit on each path does not limit the bill."
        )
    } else {
        format!(
            "The kept paths take {arcs} and cost {cost}, within the budget of {budget}. That is \
             luck: nothing in the rule looks at the total."
        )
    }
}
