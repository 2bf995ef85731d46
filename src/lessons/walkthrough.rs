//! A whole run of Algorithm 5, for printing. It keeps no rows: they are produced again on demand.

use crate::solve::progress::Halt;
use crate::solve::{Design, Obstacle};

use super::algorithm::{Algorithm, Step};
use super::contest::{Trial, Verdict};
use super::problem::Problem;
use super::scene::Column;
use super::stepwise::level_size;
use super::walk::Walk;

/// The run would judge more vectors than were allowed: at least this many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLong(pub(crate) u64);

pub(crate) struct Walkthrough {
    pub(crate) problem: Problem,
    pub(crate) m_min: Option<usize>,
    pub(crate) m_max: usize,
    /// STEP 0 in words.
    pub(crate) opening: String,
    pub(crate) levels: Vec<Level>,
    pub(crate) halt: Halt,
    /// The tie phase in words.
    pub(crate) closing: String,
    /// The design to build, if any can work.
    pub(crate) answer: Option<Result<Design, Obstacle>>,
}

pub(crate) struct Level {
    pub(crate) d: usize,
    /// C(m, d).
    pub(crate) vectors: u64,
    /// How many vectors got each verdict.
    pub(crate) verdicts: [(Verdict, u64); Verdict::ALL.len()],
    /// The steps that were taken after the level's vectors: number and reason.
    pub(crate) steps: Vec<(usize, String)>,
    /// The algorithm just before the level's first vector.
    start: Algorithm,
}

impl Walkthrough {
    /// Runs to the halt, unless that takes more than `most_vectors`. A level that would pass the
    /// limit is not begun.
    pub(crate) fn new(mut problem: Problem, most_vectors: u64) -> Result<Self, TooLong> {
        let m = problem.free.len();
        let allow =
            |vectors| if vectors > most_vectors { Err(TooLong(vectors)) } else { Ok(vectors) };
        allow(level_size(m, problem.m_max()))?;
        while !problem.seek_m_min() {}
        let mut run = Algorithm::new();
        run.advance(&problem);
        let opening = run.why(&problem);
        let (mut levels, mut vectors) = (Vec::new(), 0u64);
        let halt = loop {
            if let Some(halt) = run.halt {
                break halt;
            }
            vectors = allow(vectors.saturating_add(level_size(m, run.s.d())))?;
            levels.push(Level::run(&mut run, &problem));
        };
        run.advance(&problem);
        let closing = run.why(&problem);
        let Algorithm { m_min, m_max, answer, .. } = run;
        Ok(Self { problem, m_min, m_max, opening, levels, halt, closing, answer })
    }
}

impl Level {
    fn run(run: &mut Algorithm, problem: &Problem) -> Self {
        let (start, d) = (run.clone(), run.s.d());
        let vectors = level_size(problem.free.len(), d);
        (0..vectors).for_each(|_| run.advance(problem));
        let verdicts = Verdict::ALL.map(|verdict| (verdict, run.tally.verdicts[verdict as usize]));
        let mut steps = Vec::new();
        while run.halt.is_none() && run.step != Some(Step::Descend) {
            run.advance(problem);
            steps.extend(run.step.map(|step| (step as usize, run.why(problem))));
        }
        Self { d, vectors, verdicts, steps, start }
    }

    /// The level's vectors, in the paper's order.
    pub(crate) fn trials(&self, problem: &Problem) -> impl Iterator<Item = Trial> {
        let mut run = self.start.clone();
        (0..self.vectors).filter_map(move |_| {
            run.advance(problem);
            run.contest.latest().copied()
        })
    }

    pub(crate) fn columns(&self) -> Vec<Column> {
        self.start.contest.columns()
    }

    /// A trial as a row under [`Self::columns`].
    pub(crate) fn cells(&self, problem: &Problem, trial: &Trial) -> Vec<String> {
        self.start.contest.cells(problem, trial)
    }
}
