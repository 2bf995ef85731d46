//! The way in to the engines, and what they keep from one search to the next.

use std::sync::Arc as Shared;

use crate::network::{Cost, Network, Sinks};
use crate::reliability::{self, Allowance, Diagram, Refusal};

use super::contract::{Design, Engine, Front, Goal, Options, Solution, SolveError, Status};
use super::control::Control;
use super::problem::Problem;
use super::progress::Detail;
use super::run::{Run, Snapshot};
use super::ties::{Pick, reaches};
use super::{Finding, bat, bound, stepwise, target};

/// [`Engine::Auto`] is stepwise up to this many arcs.
const SMALL: usize = 24;

/// Runs the engines. Keep one across edits: it reuses the diagram while the topology stays the
/// same, and starts from the designs that it found before.
#[derive(Default)]
pub struct Solver {
    /// The latest last. Searches leave out the arcs pinned out and importance does not, hence two.
    diagrams: Vec<(Topology, Shared<Diagram>)>,
    /// The arcs of the latest front's designs, and of the latest answer.
    front_designs: Vec<Vec<usize>>,
    last_design: Option<Vec<usize>>,
}

/// All that a diagram depends on.
#[derive(PartialEq)]
struct Topology {
    nodes: usize,
    /// Index, ends and direction.
    arcs: Vec<(usize, usize, usize, bool)>,
    sources: Vec<usize>,
    sinks: Sinks,
}

impl From<Refusal> for SolveError {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Stopped => Self::Stopped,
            Refusal::TooWide | Refusal::Memory { .. } => Self::Limit(refusal.to_string()),
        }
    }
}

impl Solver {
    /// A solver that has seen nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The best design for a budget, or the cheapest that reaches a target.
    ///
    /// Among equally reliable designs the answer is the cheapest, then the one that pays for the
    /// fewest arcs, then for the earliest. It has no unpinned arc that adds nothing.
    pub fn solve(
        &mut self,
        network: &Network,
        goal: Goal,
        options: &Options,
        control: &Control,
    ) -> Result<Solution, SolveError> {
        check(network, &[])?;
        let run = Run::new(engine_for(network, options.engine)?, options, control);
        let solution = |status: Status, upper_bound: f64, detail: Detail| Solution {
            status,
            engine: run.engine,
            design: None,
            upper_bound,
            cheapest_cost: None,
            elapsed: run.elapsed(),
            detail,
        };
        let diagram = match self.diagram(network, network.buildable(), &run) {
            Err(Refusal::Stopped) => return Ok(solution(Status::Stopped, 1.0, Detail::Preparing)),
            built => built?,
        };
        let problem = Problem::new(network, &diagram);
        let finding = self.search(&problem, goal, &run)?;
        let word = if finding.proven { Problem::design } else { Problem::trimmed };
        let design = finding.best.map(|pick| word(&problem, &pick, &run));
        self.last_design =
            design.as_ref().map(|design| design.arcs.clone()).or(self.last_design.take());
        let reached = design.as_ref().map_or(0.0, |design| design.reliability);
        let (status, upper_bound) = match (finding.proven, &design, goal) {
            (true, Some(_), _) => (Status::Optimal, reached),
            (true, None, Goal::Budget(_)) => (Status::Infeasible, 0.0),
            (true, None, Goal::Target(_)) => (Status::Infeasible, finding.upper_bound),
            (false, ..) => (Status::Stopped, finding.upper_bound.max(reached)),
        };
        let short_of_money = status == Status::Infeasible && matches!(goal, Goal::Budget(_));
        let cheapest_cost =
            short_of_money.then(|| problem.cheapest()).flatten().map(|pick| pick.cost);
        Ok(Solution { design, cheapest_cost, ..solution(status, upper_bound, finding.detail) })
    }

    /// Every design that beats all cheaper ones.
    pub fn front(
        &mut self,
        network: &Network,
        options: &Options,
        control: &Control,
    ) -> Result<Front, SolveError> {
        check(network, &[])?;
        let run = Run::new(Engine::Bound, options, control);
        let diagram = match self.diagram(network, network.buildable(), &run) {
            Err(Refusal::Stopped) => {
                return Ok(Front { status: Status::Stopped, points: Vec::new(), proven_to: None });
            }
            built => built?,
        };
        let front = bound::front(&Problem::new(network, &diagram), &self.earlier_designs(), &run);
        self.front_designs = front.points.iter().map(|point| point.arcs.clone()).collect();
        Ok(front)
    }

    /// The cost and exact reliability of building the arcs with these indices, whatever their pins.
    pub fn evaluate(
        &mut self,
        network: &Network,
        arcs: &[usize],
        options: &Options,
        control: &Control,
    ) -> Result<Design, SolveError> {
        let arcs = check(network, arcs)?;
        let run = Run::new(Engine::Bound, options, control);
        let outcome = reliability::stream(
            network,
            &arcs,
            &Allowance { bytes: run.bytes(), stop: &|| preparing(&run) },
        )?;
        let cost = network.cost_of(&arcs);
        Ok(Design {
            arcs,
            cost,
            reliability: outcome.reliability,
            unreliability: outcome.unreliability,
        })
    }

    /// Each arc's importance to the design with these arcs. For a built arc it is Birnbaum's: the
    /// reliability with the arc working less that with it failed. For an unbuilt arc it is the
    /// reliability that building it would add.
    pub fn importance(
        &mut self,
        network: &Network,
        arcs: &[usize],
        options: &Options,
        control: &Control,
    ) -> Result<Vec<f64>, SolveError> {
        let arcs = check(network, arcs)?;
        let run = Run::new(Engine::Bound, options, control);
        let diagram = self.diagram(network, (0..network.arcs.len()).collect(), &run)?;
        Ok(reliability::importance(&diagram, network, &arcs))
    }

    fn search(&self, problem: &Problem, goal: Goal, run: &Run) -> Result<Finding, SolveError> {
        let for_budget = |budget: Cost| match run.engine {
            Engine::Bat => Ok(bat::solve(problem, budget, run)),
            Engine::Stepwise => stepwise::solve(problem, budget, run),
            Engine::Bound | Engine::Auto => {
                Ok(bound::solve(problem, budget, &self.earlier_designs(), run))
            }
        };
        let target = match goal {
            Goal::Budget(budget) => return for_budget(budget),
            Goal::Target(target) => target,
        };
        let everything = problem.everything();
        if !problem.can_work(&everything.paid) || !reaches(everything.unreliability, target) {
            let upper_bound = 1.0 - everything.unreliability;
            Ok(Finding { best: None, proven: true, upper_bound, detail: Detail::Preparing })
        } else if run.engine == Engine::Bound {
            Ok(bound::reach(problem, target, &self.earlier_designs(), run))
        } else {
            target::bisect(problem, target, everything, for_budget)
        }
    }

    fn earlier_designs(&self) -> Vec<&[usize]> {
        self.front_designs.iter().chain(&self.last_design).map(Vec::as_slice).collect()
    }

    fn diagram(
        &mut self,
        network: &Network,
        arcs: Vec<usize>,
        run: &Run,
    ) -> Result<Shared<Diagram>, Refusal> {
        let shape = |&index: &usize| {
            (index, network.arcs[index].from, network.arcs[index].to, network.arcs[index].directed)
        };
        let topology = Topology {
            nodes: network.nodes.len(),
            arcs: arcs.iter().map(shape).collect(),
            sources: network.sources.clone(),
            sinks: network.sinks.clone(),
        };
        let kept = self
            .diagrams
            .iter()
            .position(|(known, _)| *known == topology)
            .map(|at| self.diagrams.remove(at));
        self.diagrams.drain(..self.diagrams.len().saturating_sub(1));
        let diagram = match kept {
            Some((_, diagram)) => diagram,
            None => Shared::new(Diagram::new(
                network,
                &arcs,
                &Allowance { bytes: run.bytes(), stop: &|| preparing(run) },
            )?),
        };
        self.diagrams.push((topology, Shared::clone(&diagram)));
        Ok(diagram)
    }
}

/// The tie phase: given a most reliable design for `budget`, the one that every engine returns.
pub(crate) fn settle_ties(
    network: &Network,
    budget: Cost,
    best: &Design,
) -> Result<Design, SolveError> {
    let (options, control) = (Options::default(), Control::new());
    let run = Run::new(Engine::Stepwise, &options, &control);
    let diagram = Solver::new().diagram(network, network.buildable(), &run)?;
    let problem = Problem::new(network, &diagram);
    let pick: Pick = problem.pick(&best.arcs);
    let settled =
        bound::settle_ties(&problem, budget, Some(pick), &run).map_err(|_| SolveError::Stopped)?;
    Ok(settled.map_or_else(|| best.clone(), |pick| problem.design(&pick, &run)))
}

/// Reports that the set-up goes on, and says whether to stop it.
fn preparing(run: &Run) -> bool {
    run.report(|| Snapshot {
        fraction: 0.0,
        best: None,
        upper_bound: 1.0,
        front: None,
        detail: Detail::Preparing,
    });
    run.check().is_err()
}

/// Checks the network, and returns `arcs` ascending and without repeats.
fn check(network: &Network, arcs: &[usize]) -> Result<Vec<usize>, SolveError> {
    if let Some(fault) = network.fault() {
        return Err(SolveError::Invalid(fault));
    }
    let mut arcs = arcs.to_vec();
    arcs.sort_unstable();
    arcs.dedup();
    match arcs.last() {
        Some(last) if *last >= network.arcs.len() => {
            Err(SolveError::Invalid(format!("the network has no arc with index {last}")))
        }
        _ => Ok(arcs),
    }
}

/// The engine to run, unless the network is too large for the one asked for.
fn engine_for(network: &Network, asked: Engine) -> Result<Engine, SolveError> {
    let buildable = network.buildable().len();
    let (count, most, kind) = match asked {
        Engine::Auto if buildable <= SMALL => return Ok(Engine::Stepwise),
        Engine::Auto | Engine::Bound => return Ok(Engine::Bound),
        Engine::Stepwise if buildable > 10 * stepwise::MOST_ARCS => {
            (buildable, 10 * stepwise::MOST_ARCS, "arcs in all")
        }
        Engine::Stepwise => (network.arcs_pinned(None).len(), stepwise::MOST_ARCS, "unpinned arcs"),
        Engine::Bat => (buildable, bat::MOST_ARCS, "arcs"),
    };
    if count > most {
        return Err(SolveError::Limit(format!(
            "the network is too large for the {asked} engine, which takes at most {most} {kind}, not {count}: use --engine bound"
        )));
    }
    Ok(asked)
}
