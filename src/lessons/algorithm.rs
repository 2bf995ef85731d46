//! Algorithm 5, the whole method (the paper's 6.1), one vector at a time.

use crate::network::Outcome;
use crate::solve::progress::Halt;
use crate::solve::{Design, Obstacle, settle_ties};

use super::board;
use super::contest::{Contest, Evaluate, Form, Trial, Verdict, reliability_of};
use super::notation::{self, counted, or_unset};
use super::problem::Problem;
use super::scene::{Mark, Scene};
use super::set::Set;
use super::stepwise::{Odometer, level_title};
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "Algorithm 5",
    title: "The whole algorithm",
    code: &[
        "Find m_min and m_max; d = m_max",
        "Judge each vector X with d arcs",
        "Halt if every X is dominated",
        "Keep the best so far as X*",
        "Halt if every connected X fits",
        "Halt if none over budget beats X*",
        "Halt at m_min, or lower d; go to 1",
        "After the halt, settle ties",
    ],
    asks_at: Some(1),
};

/// The step that was just taken; the value is its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Start = 0,
    Judge = 1,
    AllInside = 2,
    Keep = 3,
    NoneOver = 4,
    NoneBetter = 5,
    Descend = 6,
    Ties = 7,
}

/// What the halting tests need to know of a level.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// How many vectors got each of [`Verdict::ALL`].
    pub(super) verdicts: [u64; Verdict::ALL.len()],
    /// The first vector that lies inside no feasible vector with more arcs.
    outsider: Option<Set>,
    /// The most reliable connected vector that is over budget.
    pub(super) best_over: Option<Trial>,
}

#[derive(Clone)]
pub(super) struct Algorithm {
    pub(super) step: Option<Step>,
    pub(super) m_min: Option<usize>,
    pub(super) m_max: usize,
    pub(super) s: Odometer,
    pub(super) tally: Tally,
    pub(super) contest: Contest,
    pub(super) halt: Option<Halt>,
    /// After the tie phase: the design to build, if any can work.
    pub(super) answer: Option<Result<Design, Obstacle>>,
}

impl Algorithm {
    pub(super) fn new() -> Self {
        Self {
            step: None,
            m_min: None,
            m_max: 0,
            s: Odometer::default(),
            tally: Tally::default(),
            contest: Contest::new(Form::Stepwise, Evaluate::Connected).largest_first(),
            halt: None,
            answer: None,
        }
    }

    fn open_level(&mut self, problem: &Problem, d: usize) {
        (self.s, self.tally) = (Odometer::new(problem, d), Tally::default());
        self.contest.rows.clear();
    }

    fn judge(&mut self, problem: &Problem) -> Step {
        let trial = self.contest.judge(problem, self.s.number, self.s.vector(problem));
        let tally = &mut self.tally;
        tally.verdicts[trial.verdict as usize] += 1;
        if tally.outsider.is_none() && !problem.lies_inside_feasible(trial.vector) {
            tally.outsider = Some(trial.vector);
        }
        if trial.verdict == Verdict::OverBudget && is_more_reliable(trial, tally.best_over) {
            tally.best_over = Some(trial);
        }
        Step::Judge
    }

    /// Takes `step`, which halts for `reason` if its `condition` holds.
    fn test(&mut self, step: Step, condition: bool, reason: Halt) -> Step {
        self.halt = condition.then_some(reason);
        step
    }

    fn settle(&mut self, problem: &Problem) -> Step {
        let best = self.contest.best.and_then(|best| Some((best, best.outcome?)));
        self.answer = best.map(|(best, outcome)| {
            let design = Design {
                arcs: problem.built(best.vector).to_vec(),
                cost: best.cost,
                reliability: outcome.reliability,
                unreliability: outcome.unreliability,
                ..Design::default()
            };
            settle_ties(&problem.network, problem.budget, &design)
        });
        Step::Ties
    }

    /// The vector that the step is about.
    fn subject(&self, problem: &Problem) -> Option<Set> {
        let best = self.contest.best.map(|best| best.vector);
        match (self.step?, &self.answer) {
            (_, Some(Ok(design))) => {
                Some(design.arcs.iter().copied().collect::<Set>() - problem.pinned)
            }
            (Step::Start, _) => problem.shortest(),
            (Step::Judge, _) => Some(self.s.vector(problem)),
            (Step::AllInside, _) => self.tally.outsider.or(best),
            (Step::NoneOver | Step::NoneBetter, _) => {
                self.tally.best_over.map(|t| t.vector).or(best)
            }
            _ => best,
        }
    }

    /// Why the step was taken, and what came of it, as the handouts and exercise sheets say it.
    pub(super) fn why(&self, problem: &Problem) -> String {
        self.reason(problem, notation::stepwise)
    }

    /// The same, with X* written by `write_best`.
    fn reason(&self, problem: &Problem, write_best: fn(Set) -> String) -> String {
        let (d, best) = (self.s.d(), reliability_of(self.contest.best));
        let Some(step) = self.step else {
            return "Only the levels that are needed will be listed. Press g to guess each \
                    verdict, and ask at each STEP whether it will halt."
                .into();
        };
        match step {
            Step::Start => self.start_reason(problem),
            Step::Judge => self.verdict_reason(problem),
            Step::AllInside => match self.tally.outsider {
                Some(vector) => format!(
                    "Not all of level {d} is dominated: {} lies inside no larger feasible \
                     vector. Go on.",
                    notation::stepwise(vector)
                ),
                None => format!(
                    "Every vector of level {d} lies inside a larger feasible one, and so does \
                     every smaller vector. None can beat X*: halt."
                ),
            },
            Step::Keep => match self.contest.best {
                Some(trial) if trial.vector.len() == d => format!(
                    "Level {d} found the best so far: X* = {}, with R = {best}.",
                    write_best(trial.vector)
                ),
                Some(_) => format!("Level {d} found nothing better, so X* stays, with R = {best}."),
                None => format!("Level {d} has no feasible vector that works, so no X* yet."),
            },
            Step::NoneOver => match self.tally.verdicts[Verdict::OverBudget as usize] {
                0 => format!(
                    "No connected vector of level {d} is over budget. Any smaller connected \
                     vector lies inside one of them, so it cannot beat X*: halt."
                ),
                over => format!(
                    "Level {d} has {} over budget. Taking an arc from such a vector might make \
                     it affordable, so go on.",
                    counted(over, "connected vector")
                ),
            },
            Step::NoneBetter => self.over_budget_reason(),
            Step::Descend if self.halt.is_some() => {
                format!("d = m_min = {d}, and no feasible vector has fewer arcs: halt.")
            }
            Step::Descend => format!("d is above m_min, so it drops from {} to {d}.", d + 1),
            Step::Ties => self.tie_reason(problem),
        }
    }

    fn start_reason(&self, problem: &Problem) -> String {
        let (budget, m_max) = (problem.budget, self.m_max);
        match self.m_min {
            Some(m_min) => format!(
                "A budget of {budget} buys at most m_max = {}, and an affordable path needs at \
                 least m_min = {m_min}. Start on level d = {m_max}.",
                counted(m_max as u64, "arc")
            ),
            None => format!("No path fits the budget of {budget}, so there is no m_min: halt."),
        }
    }

    fn verdict_reason(&self, problem: &Problem) -> String {
        let reason = self.contest.reason(problem);
        match self.contest.latest() {
            Some(trial) if trial.verdict == Verdict::OverBudget => {
                format!("{reason} Its reliability, {}, is noted for STEP 5.", trial.reliability())
            }
            _ => reason,
        }
    }

    fn over_budget_reason(&self) -> String {
        let (best_over, best) =
            (reliability_of(self.tally.best_over), reliability_of(self.contest.best));
        if self.halt.is_some() {
            format!(
                "The best vector over budget has R = {best_over}, which does not beat R(X*) = {best}. \
                 Taking arcs from it cannot help: halt."
            )
        } else {
            format!(
                "The best vector over budget has R = {best_over}, which beats R(X*) = {best}. An \
                 affordable part of it might too, so go on."
            )
        }
    }

    fn tie_reason(&self, problem: &Problem) -> String {
        match (&self.answer, self.contest.best) {
            (Some(Ok(design)), Some(best)) => {
                let arcs: Set = design.arcs.iter().copied().collect();
                let finding = if design.cost < best.cost {
                    format!("X* costs {}, but a cheaper design is just as reliable.", best.cost)
                } else if arcs == problem.built(best.vector) {
                    "No cheaper design is as reliable as X*.".into()
                } else {
                    "Another design ties with X* at the same cost, and the tie goes to it.".into()
                };
                format!(
                    "{finding} Build {}: R = {} at cost {}.{}",
                    notation::arcs(problem, arcs),
                    notation::reliability(design.outcome()),
                    design.cost,
                    board::comparison(problem, design.outcome(), design.cost)
                )
            }
            (Some(Err(error)), _) => format!("{} Ties are open: {error}.", self.contest.result()),
            _ => self.contest.result(),
        }
    }
}

/// Compares with no tolerance, so that STEP 5 sees the very best of the vectors over budget.
fn is_more_reliable(trial: Trial, other: Option<Trial>) -> bool {
    let outcome = |trial: Trial| trial.outcome.unwrap_or(Outcome::FAILS);
    other.is_none_or(|other| outcome(trial).compare(outcome(other)).is_gt())
}

impl Walk for Algorithm {
    fn advance(&mut self, problem: &Problem) {
        let Tally { outsider, best_over, .. } = self.tally;
        self.step = Some(match self.step {
            None => {
                (self.m_min, self.m_max) = (problem.shortest().map(Set::len), problem.m_max());
                self.open_level(problem, self.m_max);
                self.test(Step::Start, self.m_min.is_none(), Halt::Exhausted)
            }
            Some(_) if self.halt.is_some() => self.settle(problem),
            Some(Step::Start | Step::Descend | Step::Ties) => self.judge(problem),
            Some(Step::Judge) => {
                if self.s.turn() {
                    self.judge(problem)
                } else {
                    self.test(Step::AllInside, outsider.is_none(), Halt::Exhausted)
                }
            }
            Some(Step::AllInside) => Step::Keep,
            Some(Step::Keep) => self.test(Step::NoneOver, best_over.is_none(), Halt::Step4),
            Some(Step::NoneOver) => {
                let hope = best_over.is_some_and(|best_over| best_over.beats(self.contest.best));
                self.test(Step::NoneBetter, !hope, Halt::Step5)
            }
            Some(Step::NoneBetter) => {
                let last = Some(self.s.d()) == self.m_min;
                if !last {
                    self.open_level(problem, self.s.d() - 1);
                }
                self.test(Step::Descend, last, Halt::Exhausted)
            }
        });
    }

    fn mark(&self) -> Option<Mark> {
        match self.step? {
            Step::Ties => Some(Mark::End),
            Step::Judge => self.contest.mark(),
            Step::AllInside | Step::Descend => Some(Mark::Level),
            _ => self.halt.map(|_| Mark::Level),
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let (started, subject) = (self.m_min.is_some(), self.subject(problem));
        let current = subject.filter(|_| self.judged().is_some());
        let mut variables = vec![
            vec![
                ("d", or_unset(started.then_some(self.s.d()))),
                ("m_min", or_unset(self.m_min)),
                ("m_max", or_unset(self.step.map(|_| self.m_max))),
            ],
            vec![("S", or_unset(current.map(notation::stepwise)))],
            vec![("B(S)", or_unset(current.map(|s| notation::binary(problem, problem.built(s)))))],
        ];
        variables.extend(self.contest.variables(problem, current.is_some()));
        let title = if started { level_title(&self.s, &self.contest) } else { "Level".into() };
        Scene {
            step: self.step.map(|step| step as usize),
            variables,
            arcs: problem.built(subject.unwrap_or_default()),
            layers: Vec::new(),
            table: self.contest.table(problem, title),
            why: self.reason(problem, notation::binary_of_stepwise),
        }
    }

    fn judged(&self) -> Option<&Contest> {
        (self.step == Some(Step::Judge)).then_some(&self.contest)
    }

    fn prepare(&mut self, problem: &mut Problem) -> bool {
        self.step.is_some() || problem.seek_m_min()
    }
}
