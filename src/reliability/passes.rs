//! Passes over a diagram, for a design whose steps are up with given chances.

use crate::network::{Outcome, Probability};

use super::diagram::{CUT, Diagram, JOINED};
use super::{Allowance, Refusal};

/// Two sums this close, relatively, differ only by rounding.
const ROUNDING: f64 = 1e-14;

impl Diagram {
    /// Moves the probability of each state across one step, which is up with chance `p`.
    pub(crate) fn carry(&self, depth: usize, p: Probability, masses: &[f64], next: &mut Vec<f64>) {
        next.clear();
        next.resize(self.moves[depth + 1].len(), 0.0);
        next[..2].copy_from_slice(&masses[..2]);
        for (&[down, up], &mass) in self.moves[depth].iter().zip(masses).skip(2) {
            if mass > 0.0 {
                next[down as usize] += mass * p.complement();
                next[up as usize] += mass * p.value();
            }
        }
    }

    /// The probability of each state before the first step.
    pub(crate) fn start(&self) -> Vec<f64> {
        (0..self.moves[0].len()).map(|state| f64::from(state == self.root as usize)).collect()
    }

    /// The chances that the design works and fails.
    pub(crate) fn outcome(&self, chances: &[Probability]) -> Outcome {
        let (mut masses, mut next) = (self.start(), Vec::new());
        for (depth, &chance) in chances.iter().enumerate() {
            self.carry(depth, chance, &masses, &mut next);
            std::mem::swap(&mut masses, &mut next);
        }
        Outcome::new(masses[JOINED as usize], masses[CUT as usize])
    }

    /// Whether the design has any chance, however small, to fail and to work.
    pub(crate) fn possible(&self, chances: &[Probability]) -> [bool; 2] {
        let mut states: Vec<u32> = vec![self.root];
        for (moves, chance) in self.moves.iter().zip(chances) {
            let sides = [chance.complement() > 0.0, chance.value() > 0.0];
            let onward = |&state: &u32| moves[state as usize].into_iter().zip(sides);
            states = states
                .iter()
                .flat_map(onward)
                .filter_map(|(next, can)| can.then_some(next))
                .collect();
            states.sort_unstable();
            states.dedup();
        }
        [CUT, JOINED].map(|end| states.contains(&end))
    }

    /// For each depth and state, the outcome from there on.
    fn outcomes_onward(
        &self,
        chances: &[Probability],
        allowance: &Allowance,
    ) -> Result<Vec<Vec<Outcome>>, Refusal> {
        self.fold_back([Outcome::FAILS, Outcome::WORKS], allowance, |depth, down: Outcome, up| {
            Outcome::mixed(chances[depth], down, up)
        })
    }

    /// Birnbaum's importance of each step: the reliability with it up, less that with it down.
    pub(crate) fn importance(
        &self,
        chances: &[Probability],
        allowance: &Allowance,
    ) -> Result<Vec<f64>, Refusal> {
        let onward = self.outcomes_onward(chances, allowance)?;
        let mut importance: Vec<f64> = Vec::with_capacity(chances.len());
        let (mut masses, mut next) = (self.start(), Vec::new());
        for (depth, &chance) in chances.iter().enumerate() {
            let gain = |moves: &[u32; 2]| -> f64 {
                let [down, up] = moves.map(|state| onward[depth + 1][state as usize]);
                if up.beats_by(down, ROUNDING) { up.gain_over(down) } else { 0.0 }
            };
            let reached = self.moves[depth].iter().zip(&masses).filter(|(_, mass)| **mass > 0.0);
            importance.push(reached.fold(0.0, |sum, (moves, mass)| sum + mass * gain(moves)));
            self.carry(depth, chance, &masses, &mut next);
            std::mem::swap(&mut masses, &mut next);
        }
        Ok(importance)
    }
}
