//! The vectors of a group's new prefixes, and their bounds.

use crate::reliability::JOINED;
use crate::solve::bound::floors::untolled;
use crate::solve::bound::lanes::{self, LANES, ZERO};
use crate::solve::bound::layer::Group;
use crate::solve::run::Stopped;

use super::{Candidate, Expansion, Route, Scratch};

impl Expansion<'_> {
    /// Copies what is known of the group's states into the scratch, in the support's order.
    #[inline(always)]
    pub(super) fn gather_floors(&self, group: &Group, scratch: &mut Scratch) {
        let depth = self.depth + 1;
        let states = || group.support.iter().map(|&state| state as usize);
        let line = &self.tools.floors.line[depth];
        // No state of the group is better than its top, whose floor is often the best proven.
        let top = line[group.top as usize];
        lanes::fill(&mut scratch.line, states().map(|state| lanes::max(line[state], top)));
        if self.aim.budget.is_none() {
            scratch.floors.clone_from(&scratch.line);
            lanes::fill(
                &mut scratch.headroom,
                states().map(|state| 1.0 - lanes::max(line[state], top)),
            );
            return;
        }
        let to_connect = &self.tools.problem.to_connect[depth];
        scratch.purse_for = None;
        let price = |units: u128| -> f64 {
            u64::try_from(units).map_or(units as f64, |units| units as f64)
        };
        lanes::fill(&mut scratch.to_connect, states().map(|state| price(to_connect[state])));
        lanes::fill(&mut scratch.worst, states().map(|state| f64::from(state != JOINED as usize)));
        scratch.floors.resize(group.stride(), ZERO);
        scratch.headroom.resize(group.stride(), ZERO);
    }

    /// Sets the floors for a prefix that has spent this much. Returns the refund on the rest.
    #[inline(always)]
    pub(super) fn set_floors(&self, group: &Group, spent: u128, scratch: &mut Scratch) -> f64 {
        let Some(budget) = self.aim.budget else { return 0.0 };
        let rounded = self.tools.purse.rounded(budget - spent);
        if scratch.purse_for.replace(rounded) != Some(rounded) {
            let (depth, stretch) = (self.depth + 1, self.aim.stretch);
            let floor = |&state: &u32| -> f64 {
                let needed = self.tools.problem.to_connect[depth][state as usize];
                self.tools.purse.floor(depth, state as usize, needed, rounded) * (1.0 + stretch)
                    - stretch
            };
            lanes::fill(&mut scratch.purse, group.support.iter().map(floor));
        }
        let (left, refund) = ((budget - spent) as f64, self.tools.floors.refund(budget - spent));
        for (at, (floors, headroom)) in
            scratch.floors.iter_mut().zip(&mut scratch.headroom).enumerate()
        {
            let (line, purse) = (&scratch.line[at], &scratch.purse[at]);
            let (to_connect, worst) = (&scratch.to_connect[at], &scratch.worst[at]);
            for lane in 0..LANES {
                let floor = lanes::max(untolled(line[lane], refund), purse[lane]);
                floors[lane] = if to_connect[lane] > left { 1.0 } else { floor };
                headroom[lane] = worst[lane] - floors[lane];
            }
        }
        refund
    }

    /// Computes the vectors of these candidates, all of one price, and keeps as peers those whose
    /// bound is within the ceiling.
    #[inline(always)]
    pub(super) fn weigh(
        &self,
        range: std::ops::Range<usize>,
        routes: &[Route],
        refund: f64,
        scratch: &mut Scratch,
    ) -> Result<(), Stopped> {
        let choice = &self.tools.problem.choices[self.depth];
        let toll =
            if self.aim.budget.is_none() { self.tools.floors.tolls[self.depth] } else { 0.0 };
        let (p, q) = (
            (1.0 - toll) * choice.probability.value(),
            (1.0 - toll) * choice.probability.complement(),
        );
        let size = scratch.line.len() + 1;
        scratch.peers.clear();
        scratch.paid.clear();
        for at in range {
            if at % 512 == 511 {
                self.tools.run.check()?;
            }
            let Candidate { mut prefix, route, index, .. } = scratch.candidates[at];
            let Route { parent, built, .. } = routes[route as usize];
            let (parent, row) = (&self.parents[parent], scratch.peers.len());
            scratch.masses.truncate(row * size);
            scratch.masses.resize((row + 1) * size, ZERO);
            let blocks = &mut scratch.masses[row * size..];
            let new = blocks.as_flattened_mut();
            let moves = scratch.maps[route as usize]
                .iter()
                .zip(parent.masses_of(index as usize).as_flattened());
            if built {
                prefix.cut += toll * prefix.live;
                for (&[down, up], &mass) in moves {
                    new[down as usize] += q * mass;
                    new[up as usize] += p * mass;
                }
            } else {
                moves.for_each(|(&[down, _], &mass)| new[down as usize] += mass);
            }
            prefix.cut += new[0];
            let (mut live, mut tolled, mut floored) = (ZERO, ZERO, ZERO);
            for ((masses, line), floors) in
                blocks[1..].iter().zip(&scratch.line).zip(&scratch.floors)
            {
                lanes::add(&mut live, |lane| masses[lane]);
                lanes::add(&mut tolled, |lane| masses[lane] * line[lane]);
                lanes::add(&mut floored, |lane| masses[lane] * floors[lane]);
            }
            prefix.bound = prefix.cut + lanes::total(floored);
            if prefix.bound > self.aim.ceiling {
                scratch.tally.bounded += 1;
                continue;
            }
            (prefix.live, prefix.tolled) = (lanes::total(live), lanes::total(tolled));
            prefix.score = prefix.by_line(refund);
            scratch.peers.push(Candidate { prefix, route, index, row });
            scratch
                .paid
                .extend_from_slice(&parent.paid[index as usize * self.words..][..self.words]);
            if built && choice.price > 0 && self.words > 0 {
                scratch.paid[row * self.words + choice.arc / 64] |= 1 << (choice.arc % 64);
            }
        }
        Ok(())
    }
}
