//! Exact values: what they would cost, and a circuit that gives them for one design after another.
#![allow(dead_code)]

use crate::network::{Network, Outcome};

use super::diagram::Diagram;
use super::graph::Graph;
use super::plan::{Plan, Subject, step_chances};
use super::variable::{Chances, PerVariable, Up, Variable};
use super::{Allowance, Refusal};

/// An estimate of what an exact evaluation takes. It depends on the network alone, and not on the
/// machine or its load.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Effort {
    /// How many pairs of states are joined.
    pub(crate) work: f64,
    /// The most memory in use at one time.
    pub(crate) bytes: f64,
}

impl Effort {
    /// The work that one core of a common machine does in a second. It only tunes speed.
    pub(crate) const WORK_PER_SECOND: f64 = 4e7;

    /// Roughly how long it takes.
    pub(crate) fn seconds(self) -> f64 {
        self.work / Self::WORK_PER_SECOND
    }

    pub(super) fn of(graph: &Graph, stored: bool, allowance: &Allowance) -> Result<Self, Refusal> {
        let plan = Plan::new(graph, 1.0, allowance)?;
        let states = plan.steps.iter().map(|step| 3.2f64.powi(step.open.into()));
        let (all, widest) = (states.clone().sum::<f64>(), states.fold(0.0, f64::max));
        Ok(Self { work: 2.0 * all, bytes: 120.0 * widest + if stored { 72.0 * all } else { 0.0 } })
    }
}

/// The sums and products that give a network's reliability, worked out once for any [`Chances`].
pub(crate) struct Circuit {
    network: Network,
    diagram: Diagram,
}

impl Circuit {
    /// The circuit for every design whose variables are up as `up` says: one that is
    /// [`Up::Sometimes`] may have any chance, 0 and 1 included. Refuses, as [`Refusal::TooWide`],
    /// one whose estimated [`Effort::work`] is above `most_work`.
    pub(crate) fn new(
        network: &Network,
        up: impl Fn(Variable) -> Up,
        most_work: f64,
        allowance: &Allowance,
    ) -> Result<Self, Refusal> {
        let graph = Graph::new(network, up);
        if Effort::of(&graph, true, allowance)?.work > most_work {
            return Err(Refusal::TooWide);
        }
        Ok(Self { network: network.clone(), diagram: Diagram::new(&graph, allowance)? })
    }

    /// The multiplications in one [`Self::outcome`], each a nanosecond or two.
    /// [`Self::importance`] takes about three times as long.
    pub(crate) fn size(&self) -> usize {
        2 * self.diagram.size
    }

    /// The chances that the design works and fails.
    pub(crate) fn outcome(
        &self,
        chances: &Chances,
        allowance: &Allowance,
    ) -> Result<Outcome, Refusal> {
        allowance.check()?;
        Ok(self.diagram.outcome(&step_chances(&self.diagram.steps, &self.network, chances)))
    }

    /// The outcome, and Birnbaum's importance of each variable: the reliability with it up, less
    /// that with it down. Changing one chance by `d` changes the reliability by `d` times that.
    pub(crate) fn importance(
        &self,
        chances: &Chances,
        allowance: &Allowance,
    ) -> Result<(Outcome, PerVariable<f64>), Refusal> {
        let by_step = step_chances(&self.diagram.steps, &self.network, chances);
        let mut importance = PerVariable::new(&self.network, |_| 0.0);
        let values = self.diagram.importance(&by_step, allowance)?;
        for (step, birnbaum) in self.diagram.steps.iter().zip(values) {
            if let Subject::Variable(variable) = step.subject {
                importance[variable] = birnbaum;
            }
        }
        Ok((self.diagram.outcome(&by_step), importance))
    }
}
