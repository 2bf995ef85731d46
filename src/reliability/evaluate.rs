//! One design's exact reliability, with each sink's own and each variable's importance.

use crate::network::{Component, Interval, Network, Objective, Outcome, Selection, Way};

use super::contraction::Effort;
use super::diagram::Diagram;
use super::graph::Graph;
use super::plan::{Subject, step_chances};
use super::stream::stream;
use super::variable::{Chances, PerVariable, Up, Variable};
use super::{Allowance, Refusal};

/// What to compute besides the reliability.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Request {
    pub(crate) importance: bool,
    pub(crate) sinks: bool,
}

/// An outcome with, if it is sampled, its interval.
pub(crate) type Estimate = (Outcome, Option<Interval>);

/// What was [`Request`]ed of one design.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Evaluation {
    pub(crate) whole: Estimate,
    /// Birnbaum's importance of a variable that the design has, and what building it in its plain
    /// way would add for one that it lacks. It is 0 for a node that no design can have down.
    pub(crate) importance: Option<PerVariable<f64>>,
    /// Each sink's index in the network and its own outcome, in the order of the network's sinks.
    pub(crate) sinks: Vec<(usize, Estimate)>,
}

/// The exact values of the design that makes this selection.
pub(crate) fn evaluate(
    network: &Network,
    selection: &Selection,
    request: Request,
    allowance: &Allowance,
) -> Result<Evaluation, Refusal> {
    let chances = Chances::of(network, selection);
    let mut evaluation = Evaluation {
        whole: (stream(network, &chances, allowance)?, None),
        importance: None,
        sinks: Vec::new(),
    };
    if request.importance {
        evaluation.importance = Some(importance(network, selection, &chances, allowance)?);
    }
    if request.sinks {
        let graph = Graph::serving(network, Objective::Demand, network.sink_nodes(), |variable| {
            chances.up(variable)
        });
        let diagram = Diagram::new(&graph, allowance)?;
        let mut outcomes = vec![Outcome::FAILS; network.nodes.len()];
        for (sink, outcome) in
            diagram.drawn_outcomes(&step_chances(&diagram.steps, network, &chances), allowance)?
        {
            outcomes[sink] = outcome;
        }
        evaluation.sinks =
            graph.sinks.iter().map(|sink| (sink.node, (outcomes[sink.node], None))).collect();
    }
    Ok(evaluation)
}

/// What [`evaluate`] would take, estimated in a small part of that time. It refuses what no amount
/// of memory would allow, and leaves it to the caller to compare the bytes with its limit.
#[allow(dead_code)]
pub(super) fn effort(
    network: &Network,
    selection: &Selection,
    request: Request,
    allowance: &Allowance,
) -> Result<Effort, Refusal> {
    let chances = Chances::of(network, selection);
    let graph = Graph::new(network, |variable| chances.up(variable));
    Effort::of(&graph, request.importance || request.sinks, allowance)
}

/// When `variable` is up, over all designs and whatever the pins.
pub(super) fn up_in_any_design(network: &Network, variable: Variable) -> Up {
    match variable {
        Variable::Node(node) if !network.part(Component::Node(node)).can_be_down() => Up::Always,
        _ => Up::Sometimes,
    }
}

fn importance(
    network: &Network,
    selection: &Selection,
    chances: &Chances,
    allowance: &Allowance,
) -> Result<PerVariable<f64>, Refusal> {
    let up = |variable: Variable| match chances.up(variable) {
        Up::Always => up_in_any_design(network, variable),
        Up::Never | Up::Sometimes => Up::Sometimes,
    };
    let diagram = Diagram::new(&Graph::new(network, up), allowance)?;
    let by_step = diagram.importance(&step_chances(&diagram.steps, network, chances), allowance)?;
    let mut importance = PerVariable::new(network, |_| 0.0);
    for (step, birnbaum) in diagram.steps.iter().zip(by_step) {
        let Subject::Variable(variable) = step.subject else { continue };
        let lacking =
            variable.component().filter(|&component| selection.way(component) == Way::Absent);
        importance[variable] =
            birnbaum * lacking.map_or(1.0, |component| network.part(component).probability.value());
    }
    Ok(importance)
}

/// A small network with its diagram, for evaluating one design after another.
pub(crate) struct Evaluator {
    network: Network,
    diagram: Diagram,
}

impl Evaluator {
    /// A diagram that takes more memory than this would also take more than a moment to build.
    const MOST_BYTES: usize = 256 << 20;

    /// Refuses a network whose diagram would take more than a moment to build.
    pub(crate) fn new(network: &Network) -> Result<Self, Refusal> {
        let graph = Graph::new(network, |variable| up_in_any_design(network, variable));
        let diagram =
            Diagram::new(&graph, &Allowance { bytes: Self::MOST_BYTES, ..Allowance::UNLIMITED })?;
        Ok(Self { network: network.clone(), diagram })
    }

    /// The chances that the design with these arcs works and fails.
    pub(crate) fn design(&self, arcs: &[usize]) -> Outcome {
        let chances = Chances::of(&self.network, &Selection::of_arcs(&self.network, arcs));
        self.diagram.outcome(&step_chances(&self.diagram.steps, &self.network, &chances))
    }
}
