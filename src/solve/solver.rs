//! The way in to the engines, and what they keep from one search to the next.

use std::sync::Arc as Shared;

use crate::network::{Component, Cost, Network, Selection, Sinks, Way};
use crate::reliability::{self, Allowance, Diagram, Refusal};

use super::analysis::{Analysis, Importance, SinkReliability, Wanted};
use super::contract::{Engine, Front, Goal, Options, Solution, Status};
use super::control::Control;
use super::design::Design;
use super::error::{Obstacle, SolveError};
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
        Ok(self.try_solve(network, goal, options, control)?)
    }

    /// As [`Self::solve`], with an error that a program can take apart.
    pub fn try_solve(
        &mut self,
        network: &Network,
        goal: Goal,
        options: &Options,
        control: &Control,
    ) -> Result<Solution, Obstacle> {
        check(network, &[])?;
        let run = Run::new(engine_for(network, options.engine)?, options, control);
        let solution = |status: Status, upper_bound: f64, detail: Detail| Solution {
            status,
            engine: run.engine,
            design: None,
            upper_bound,
            cheapest_cost: None,
            lower_bound_cost: None,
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
        Ok(self.try_front(network, options, control)?)
    }

    /// As [`Self::front`], with an error that a program can take apart.
    pub fn try_front(
        &mut self,
        network: &Network,
        options: &Options,
        control: &Control,
    ) -> Result<Front, Obstacle> {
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
        )
        .map_err(Obstacle::from)?;
        Ok(Design::new(network, &Selection::of_arcs(network, &arcs), outcome))
    }

    /// The cost and reliability of `selection`, with whatever else is `wanted`.
    pub fn analyse(
        &mut self,
        network: &Network,
        selection: &Selection,
        wanted: Wanted,
        options: &Options,
        control: &Control,
    ) -> Result<Analysis, Obstacle> {
        check(network, &[])?;
        if !selection.fits(network) {
            return Err(Obstacle::ForeignSelection);
        }
        let run = Run::new(Engine::Bound, options, control);
        let allowance = Allowance { bytes: run.bytes(), stop: &|| preparing(&run) };
        let arcs: Vec<usize> = (0..network.arcs.len())
            .filter(|&arc| selection.way(Component::Arc(arc)) != Way::Absent)
            .collect();
        let design =
            Design::new(network, selection, reliability::stream(network, &arcs, &allowance)?);
        let mut analysis = Analysis { design, importance: None, sinks: Vec::new() };
        if wanted.importance {
            let diagram = self.diagram(network, (0..network.arcs.len()).collect(), &run)?;
            let arcs = reliability::importance(&diagram, network, &arcs);
            analysis.importance =
                Some(Importance { arcs, nodes: vec![0.0; network.nodes.len()], risks: Vec::new() });
        }
        for node in network.sink_nodes().into_iter().filter(|_| wanted.sinks) {
            let alone = Network { sinks: Sinks::Nodes(vec![node]), ..network.clone() };
            let reliability::Outcome { reliability, unreliability } =
                reliability::stream(&alone, &arcs, &allowance)?;
            analysis.sinks.push(SinkReliability {
                node,
                reliability,
                unreliability,
                interval: None,
            });
        }
        Ok(analysis)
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
        let diagram = self
            .diagram(network, (0..network.arcs.len()).collect(), &run)
            .map_err(Obstacle::from)?;
        Ok(reliability::importance(&diagram, network, &arcs))
    }

    fn search(&self, problem: &Problem, goal: Goal, run: &Run) -> Result<Finding, Obstacle> {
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
    let diagram =
        Solver::new().diagram(network, network.buildable(), &run).map_err(Obstacle::from)?;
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
fn check(network: &Network, arcs: &[usize]) -> Result<Vec<usize>, Obstacle> {
    network.validate()?;
    if let Some(extension) = network.extension() {
        return Err(Obstacle::BeyondPaper(extension));
    }
    let mut arcs = arcs.to_vec();
    arcs.sort_unstable();
    arcs.dedup();
    match arcs.last() {
        Some(last) if *last >= network.arcs.len() => Err(Obstacle::UnknownArc(*last)),
        _ => Ok(arcs),
    }
}

/// The engine to run, unless the network is too large for the one asked for.
fn engine_for(network: &Network, asked: Engine) -> Result<Engine, Obstacle> {
    let buildable = network.buildable().len();
    let (count, most, unpinned_only) = match asked {
        Engine::Auto if buildable <= SMALL => return Ok(Engine::Stepwise),
        Engine::Auto | Engine::Bound => return Ok(Engine::Bound),
        Engine::Stepwise if buildable > 10 * stepwise::MOST_ARCS => {
            (buildable, 10 * stepwise::MOST_ARCS, false)
        }
        Engine::Stepwise => (network.arcs_pinned(None).len(), stepwise::MOST_ARCS, true),
        Engine::Bat => (buildable, bat::MOST_ARCS, false),
    };
    if count > most {
        return Err(Obstacle::TooManyArcs { engine: asked, most, count, unpinned_only });
    }
    Ok(asked)
}
