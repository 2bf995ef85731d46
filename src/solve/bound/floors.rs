//! For each state, a failure probability that no way of building the later arcs goes below.
//!
//! The budget enters through a *toll*. At a rate λ, suppose that building an arc of price c also
//! destroys the whole design with probability 1 − exp(−λc). A design of price C then works with
//! probability R·exp(−λC), and no budget is needed to keep a builder thrifty. If no completion of
//! a state does better than G under tolls, none that costs b or less has an R above G·exp(λb).
//! That is a line in (b, ln R), true for every budget and close where the front's slope is λ.

use crate::solve::problem::Problem;

/// The line is shaded down by this much, which is more than its sums can round up.
pub(super) const SHADE: f64 = 1e-13;

pub(super) struct Floors {
    /// For each level and state, the failure probability with every later arc built.
    pub(super) everything: Vec<Vec<f64>>,
    /// λ, for each unit of price.
    pub(super) rate: f64,
    /// For each step, the probability that building its arc destroys the design.
    pub(super) tolls: Vec<f64>,
    /// For each level and state, 1 − G.
    pub(super) line: Vec<Vec<f64>>,
}

impl Floors {
    /// The floors at a rate of zero.
    pub(super) fn new(problem: &Problem) -> Self {
        let everything = problem.diagram.fold_back(1.0, 0.0, |depth, down, up| {
            let p = problem.choices[depth].probability;
            p.value() * up + p.complement() * down
        });
        Self {
            line: everything.clone(),
            everything,
            rate: 0.0,
            tolls: vec![0.0; problem.choices.len()],
        }
    }

    /// Changes the rate. If it falls, the line starts again.
    pub(super) fn set_rate(&mut self, problem: &Problem, rate: f64) {
        // Higher tolls only add failures, so what was proven at a lower rate still holds.
        if rate < self.rate {
            self.line.clone_from(&self.everything);
        }
        self.rate = rate;
        self.tolls =
            problem.choices.iter().map(|choice| -(-rate * choice.price as f64).exp_m1()).collect();
        (0..problem.choices.len()).rev().for_each(|depth| self.back_up(problem, depth));
    }

    /// Raises the line at `depth` to what the next level allows a builder who sees the state
    /// before choosing. A real design is one of that builder's options, so it is no better.
    pub(super) fn back_up(&mut self, problem: &Problem, depth: usize) {
        let (p, toll) = (problem.choices[depth].probability, self.tolls[depth]);
        let (here, below) = self.line.split_at_mut(depth + 1);
        for (floor, &[down, up]) in
            here[depth].iter_mut().zip(&problem.diagram.levels[depth]).skip(2)
        {
            let (down, up) = (below[0][down as usize], below[0][up as usize]);
            let built = toll + (1.0 - toll) * (p.value() * up + p.complement() * down);
            *floor = floor.max(down.min(built));
        }
    }

    /// What may be won back by spending `price`: exp(λ·price) − 1.
    pub(super) fn refund(&self, price: u128) -> f64 {
        // The cap only matters where the line says nothing anyway; it keeps the sums finite.
        (self.rate * price as f64).min(600.0).exp_m1()
    }
}

/// A tolled floor as a floor on real failure, given the [`Floors::refund`] of what is left to
/// spend.
#[inline(always)]
pub(super) fn untolled(floor: f64, refund: f64) -> f64 {
    floor * ((1.0 + refund) * (1.0 - SHADE)) - refund
}
