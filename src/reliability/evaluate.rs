//! The reliability of a design, and the importance of each arc to it, from a diagram.

use crate::network::{Network, Probability};

use super::{Allowance, CUT, Diagram, JOINED, Outcome, Refusal};

impl Diagram {
    /// Moves the probability of each state across one step, whose arc works with chance `p`.
    pub(crate) fn carry(&self, depth: usize, p: Probability, masses: &[f64], next: &mut Vec<f64>) {
        next.clear();
        next.resize(self.levels[depth + 1].len(), 0.0);
        next[..2].copy_from_slice(&masses[..2]);
        for (&[down, up], &mass) in self.levels[depth].iter().zip(masses).skip(2) {
            if mass > 0.0 {
                next[down as usize] += mass * p.complement();
                next[up as usize] += mass * p.value();
            }
        }
    }

    /// The probability of each state before the first step.
    pub(crate) fn start(&self) -> Vec<f64> {
        (0..self.levels[0].len()).map(|state| f64::from(state == self.root as usize)).collect()
    }

    /// The chances that the design with these arcs, in ascending order, works and fails.
    pub(crate) fn outcome(&self, network: &Network, arcs: &[usize]) -> Outcome {
        let (mut masses, mut next) = (self.start(), Vec::new());
        for (depth, step) in self.steps.iter().enumerate() {
            self.carry(depth, chance(network, arcs, step.arc), &masses, &mut next);
            std::mem::swap(&mut masses, &mut next);
        }
        Outcome::new(masses[JOINED as usize], masses[CUT as usize])
    }
}

fn chance(network: &Network, built: &[usize], arc: usize) -> Probability {
    built.binary_search(&arc).map_or(Probability::ZERO, |_| network.arcs[arc].probability)
}

/// Each arc's importance to the design with these arcs, in ascending order: one backward and one
/// forward pass. For a built arc it is Birnbaum's; for an unbuilt one, what building it would add.
pub(crate) fn importance(diagram: &Diagram, network: &Network, arcs: &[usize]) -> Vec<f64> {
    let chances: Vec<Probability> =
        diagram.steps.iter().map(|step| chance(network, arcs, step.arc)).collect();
    // Each state's chances of failing and of working.
    let later = diagram.fold_back([1.0, 0.0], [0.0, 1.0], |depth, down: [f64; 2], up| {
        [0, 1].map(|i| chances[depth].complement() * down[i] + chances[depth].value() * up[i])
    });
    let mut importance = vec![0.0; network.arcs.len()];
    let (mut masses, mut next) = (diagram.start(), Vec::new());
    for (depth, step) in diagram.steps.iter().enumerate() {
        let gain = |&[down, up]: &[u32; 2]| -> f64 {
            let (down, up) = (later[depth + 1][down as usize], later[depth + 1][up as usize]);
            // Subtract on the side where the numbers are small, and ignore what is only rounding.
            let (more, less) = if down[0] < up[1] { (down[0], up[0]) } else { (up[1], down[1]) };
            if less < more * (1.0 - 1e-14) { more - less } else { 0.0 }
        };
        let birnbaum: f64 =
            diagram.levels[depth].iter().zip(&masses).map(|(moves, mass)| mass * gain(moves)).sum();
        let built = arcs.binary_search(&step.arc).is_ok();
        importance[step.arc] =
            birnbaum * if built { 1.0 } else { network.arcs[step.arc].probability.value() };
        diagram.carry(depth, chances[depth], &masses, &mut next);
        std::mem::swap(&mut masses, &mut next);
    }
    importance
}

/// A small network with its diagram, for evaluating one design after another.
pub(crate) struct Evaluator {
    network: Network,
    diagram: Diagram,
}

impl Evaluator {
    /// Refuses a network whose diagram would take more than a moment to build.
    pub(crate) fn new(network: &Network) -> Result<Self, Refusal> {
        let arcs: Vec<usize> = (0..network.arcs.len()).collect();
        let diagram =
            Diagram::new(network, &arcs, &Allowance { bytes: 256 << 20, stop: &|| false })?;
        Ok(Self { network: network.clone(), diagram })
    }

    /// The chances that the design with these arcs works and fails.
    pub(crate) fn design(&self, arcs: &[usize]) -> Outcome {
        let mut arcs = arcs.to_vec();
        arcs.sort_unstable();
        self.diagram.outcome(&self.network, &arcs)
    }
}
