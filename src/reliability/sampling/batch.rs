//! Sixty-four states of a model side by side, one to each bit (*lane*) of a word.

use crate::network::Objective;
use crate::reliability::graph::SOURCE;

use super::model::Model;

pub(super) const LANES: usize = 64;

/// A number for each lane.
pub(super) type PerLane = [f64; LANES];

/// The lanes that are set in `word`, ascending.
pub(super) fn lanes(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lane
    })
}

pub(super) fn has(word: u64, lane: usize) -> bool {
    word >> lane & 1 == 1
}

pub(super) struct Batch<'a> {
    pub(super) model: &'a Model,
    /// For each variable, the lanes in which it is down.
    pub(super) down: Vec<u64>,
    /// For each edge, the lanes in which it works, as of the last [`Self::spread`].
    pub(super) works: Vec<u64>,
    /// For each node, the lanes in which it is reached, as of the last [`Self::spread`].
    pub(super) reached: Vec<u64>,
    /// A bit for each node that has supply to pass on.
    pending: Vec<u64>,
    /// The steps taken so far, each a few nanoseconds. Unlike a clock, it is the same on every run.
    pub(super) work: u64,
}

impl<'a> Batch<'a> {
    /// In every lane, all that can be up is up.
    pub(super) fn new(model: &'a Model) -> Self {
        let down = model.chances.iter().map(|chance| if chance.value() == 0.0 { !0 } else { 0 });
        Self {
            model,
            down: down.collect(),
            works: vec![0; model.edges],
            reached: vec![0; model.nodes()],
            pending: vec![0; model.nodes().div_ceil(64)],
            work: 0,
        }
    }

    /// Finds which nodes are reached, by sweeping away from the source and back until nothing
    /// changes.
    pub(super) fn spread(&mut self) {
        let model = self.model;
        self.works.iter_mut().zip(&self.down).for_each(|(works, down)| *works = !down);
        for &edge in &model.gated {
            model.gates[edge]
                .iter()
                .for_each(|&gate| self.works[edge] &= !self.down[gate as usize]);
        }
        self.work += (model.size() / 4 + 2 * model.gated.len() + LANES) as u64;
        self.reached.fill(0);
        (self.reached[SOURCE], self.pending[0]) = (!0, 1 << SOURCE);
        let words = self.pending.len();
        while self.pending.iter().any(|&word| word != 0) {
            for word in 0..words {
                while self.pending[word] != 0 {
                    self.pass_on(word, self.pending[word].trailing_zeros());
                }
            }
            for word in (0..words).rev() {
                while self.pending[word] != 0 {
                    self.pass_on(word, self.pending[word].ilog2());
                }
            }
            self.work += words as u64;
        }
    }

    #[inline]
    fn pass_on(&mut self, word: usize, bit: u32) {
        self.pending[word] &= !(1 << bit);
        let node = 64 * word + bit as usize;
        let (supply, hops) = (self.reached[node], &self.model.outward[node]);
        for hop in hops {
            let next = hop.node as usize;
            let fresh = supply & self.works[hop.edge as usize] & !self.reached[next];
            self.reached[next] |= fresh;
            self.pending[next / 64] |= u64::from(fresh != 0) << (next % 64);
        }
        self.work += hops.len() as u64 + 1;
    }

    /// The lanes in which some sink is not reached.
    pub(super) fn failing(&self) -> u64 {
        self.model.sinks.iter().fold(0, |failing, &sink| failing | !self.reached[sink])
    }

    /// What each lane loses: the weight of the sinks that it does not reach or, where every sink
    /// must be reached, 1 if there are any. `weights` has one for each node.
    pub(super) fn losses(&mut self, weights: &[f64]) -> PerLane {
        let mut losses = [0.0; LANES];
        if self.model.objective == Objective::All {
            lanes(self.failing()).for_each(|lane| losses[lane] = 1.0);
            return losses;
        }
        for &sink in &self.model.sinks {
            lanes(!self.reached[sink]).for_each(|lane| losses[lane] += weights[sink]);
            self.work += u64::from(self.reached[sink].count_zeros());
        }
        losses
    }

    /// The lanes in which all these variables are down.
    pub(super) fn all_down(&self, variables: &[u32]) -> u64 {
        let mut lanes = !0u64;
        for &variable in variables.iter().rev() {
            lanes &= self.down[variable as usize];
            if lanes == 0 {
                break;
            }
        }
        lanes
    }

    /// Takes these variables down in one lane.
    pub(super) fn take_down(&mut self, variables: &[u32], lane: usize) {
        variables.iter().for_each(|&variable| self.down[variable as usize] |= 1 << lane);
    }
}
