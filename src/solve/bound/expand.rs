//! Deciding one more arc: from the prefixes of one depth to one group of the next.

use std::sync::atomic::{AtomicIsize, Ordering};

use crate::reliability::{CUT, JOINED};
use crate::solve::problem::Problem;
use crate::solve::run::{Run, Stopped};

use super::aim::Aim;
use super::dominance::Challenger;
use super::floors::{Floors, untolled};
use super::knobs;
use super::lanes::{self, Block, LANES, ZERO};
use super::layer::{Group, Prefix, Tally, prefer};

const UNLISTED: u32 = u32::MAX;

/// One way into a group: a parent group, with the arc built or not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Route {
    pub(super) top: u32,
    pub(super) parent: usize,
    pub(super) built: bool,
}

/// Why a group was left unfinished.
pub(super) enum Interrupt {
    Stopped,
    OutOfRoom,
}

impl From<Stopped> for Interrupt {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

/// A prefix of the new group, and where it came from.
#[derive(Clone, Copy)]
struct Candidate {
    prefix: Prefix,
    route: u32,
    index: u32,
    /// Which of the scratch vectors is its own.
    row: usize,
}

/// One thread's buffers, kept from group to group.
#[derive(Default)]
pub(super) struct Scratch {
    pub(super) tally: Tally,
    /// For each state of the next level, its place in the support.
    places: Vec<u32>,
    /// For each route and each state of its parent, the places that it goes to, down and up.
    maps: Vec<Vec<[u32; 2]>>,
    sums: Vec<Block>,
    candidates: Vec<Candidate>,
    /// The candidates of one price that pass the bound, with their vectors and arcs.
    peers: Vec<Candidate>,
    masses: Vec<Block>,
    paid: Vec<u64>,
    /// For each state of the support.
    line: Vec<Block>,
    everything: Vec<Block>,
    to_connect: Vec<Block>,
    worst: Vec<Block>,
    floors: Vec<Block>,
    headroom: Vec<Block>,
}

/// One step of one sweep.
pub(super) struct Expansion<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) floors: &'a Floors,
    pub(super) run: &'a Run<'a>,
    pub(super) aim: Aim,
    /// How far the sweep can still prove anything: the ceiling, unless a beam has dropped less.
    pub(super) provable: f64,
    pub(super) depth: usize,
    pub(super) parents: &'a [Group],
    /// Words in a prefix's set of arcs.
    pub(super) words: usize,
    /// The bytes that the new layer may still take.
    pub(super) room: AtomicIsize,
}

impl Expansion<'_> {
    /// Every way on from the parents, sorted by the group that it leads to.
    pub(super) fn routes(&self) -> Vec<Route> {
        let choice = &self.problem.choices[self.depth];
        let works = choice.probability.value() > 0.0;
        let mut routes: Vec<Route> = Vec::with_capacity(2 * self.parents.len());
        for (parent, group) in self.parents.iter().enumerate() {
            let [down, up] = self.problem.diagram.levels[self.depth][group.top as usize];
            routes.extend((choice.price > 0 || !works).then_some(Route {
                top: down,
                parent,
                built: false,
            }));
            routes.extend(works.then_some(Route { top: up, parent, built: true }));
        }
        routes.sort_unstable();
        routes
    }

    /// The group that `routes` lead to, without the prefixes that a rule drops.
    pub(super) fn group(
        &self,
        routes: &[Route],
        scratch: &mut Scratch,
    ) -> Result<Group, Interrupt> {
        struct Work<'a>(&'a Expansion<'a>, &'a [Route], &'a mut Scratch);
        impl pulp::WithSimd for Work<'_> {
            type Output = Result<Group, Interrupt>;

            // Everything inlined into this is compiled once for each instruction set.
            #[inline(always)]
            fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
                self.0.fill_group(self.1, self.2)
            }
        }
        pulp::Arch::new().dispatch(Work(self, routes, scratch))
    }

    #[inline(always)]
    fn fill_group(&self, routes: &[Route], scratch: &mut Scratch) -> Result<Group, Interrupt> {
        let mut group = Group { top: routes[0].top, ..Group::default() };
        self.list_candidates(routes, scratch);
        let count = scratch.candidates.len();
        if count == 0 {
            return Ok(group);
        }
        self.list_support(routes, &mut group, scratch);
        let each =
            size_of::<Candidate>() + size_of::<Block>() * (group.stride() + 1) + 8 * self.words;
        // Room for the group as it grows, and for the scratch copy.
        let claim = (3 * count * each) as isize;
        if self.room.fetch_sub(claim, Ordering::Relaxed) < claim {
            return Err(Interrupt::OutOfRoom);
        }
        self.gather_floors(&group, scratch);
        group.prefixes.reserve(count);
        group.masses.reserve(count * group.stride());
        let mut start = 0;
        while start < count {
            let spent = scratch.candidates[start].prefix.spent;
            let end = start
                + scratch.candidates[start..]
                    .iter()
                    .take_while(|next| next.prefix.spent == spent)
                    .count();
            let refund = self.set_floors(spent, scratch);
            self.weigh(start..end, routes, refund, scratch)?;
            self.sift(&mut group, refund, scratch)?;
            start = end;
        }
        if count > 64 {
            group.shrink();
        }
        self.room.fetch_add(claim - group.bytes() as isize, Ordering::Relaxed);
        Ok(group)
    }

    /// Applies the rules that need no vector, and sorts what is left by price.
    #[inline(always)]
    fn list_candidates(&self, routes: &[Route], scratch: &mut Scratch) {
        let (price, step) =
            (self.problem.choices[self.depth].price, &self.problem.diagram.steps[self.depth]);
        let needed = self.problem.to_connect[self.depth + 1][routes[0].top as usize];
        let budget = self.aim.budget.unwrap_or(self.problem.total_price);
        scratch.candidates.clear();
        for (route, &Route { parent, built, .. }) in (0..).zip(routes) {
            let charge = if built && self.aim.budget.is_some() { price } else { 0 };
            let olds = &self.parents[parent].prefixes;
            // The rest cannot afford to reach every sink, even if all their arcs work.
            let solvent = olds.partition_point(|old| old.spent + charge + needed <= budget);
            scratch.tally.tried += olds.len() as u64;
            scratch.tally.over_budget += (olds.len() - solvent) as u64;
            for (index, old) in (0..).zip(&olds[..solvent]) {
                match old.degrees.after(step, built, price > 0) {
                    Some(degrees) => {
                        let prefix = Prefix { spent: old.spent + charge, degrees, ..*old };
                        scratch.candidates.push(Candidate { prefix, route, index, row: 0 });
                    }
                    None => scratch.tally.dead_ends += 1,
                }
            }
        }
        if routes.len() > 1 && self.aim.budget.is_some() {
            scratch.candidates.sort_by_key(|candidate| candidate.prefix.spent);
        }
    }

    /// Lists the states that the candidates can be in, and where each parent's states go.
    /// Place 0 is `CUT`, and the support starts at place `LANES`.
    #[inline(always)]
    fn list_support(&self, routes: &[Route], group: &mut Group, scratch: &mut Scratch) {
        let moves = &self.problem.diagram.levels[self.depth];
        let Scratch { places, maps, sums, candidates, .. } = scratch;
        places
            .resize(places.len().max(self.problem.diagram.levels[self.depth + 1].len()), UNLISTED);
        places[CUT as usize] = 0;
        maps.resize_with(maps.len().max(routes.len()), Vec::new);
        for (route, map) in (0..).zip(&mut maps[..routes.len()]) {
            let Route { parent, built, .. } = routes[route as usize];
            let parent = &self.parents[parent];
            map.clear();
            if routes.len() > 1 && !candidates.iter().any(|candidate| candidate.route == route) {
                continue;
            }
            parent.column_sums(sums);
            for (&state, &mass) in parent.support.iter().zip(sums.as_flattened()) {
                let [down, up] = if mass > 0.0 { moves[state as usize] } else { [CUT; 2] };
                let mut place = |state: u32| -> u32 {
                    if places[state as usize] == UNLISTED {
                        places[state as usize] = (LANES + group.support.len()) as u32;
                        group.support.push(state);
                    }
                    places[state as usize]
                };
                let up = if built { place(up) } else { 0 };
                map.push([place(down), up]);
            }
        }
        group.support.iter().for_each(|&state| places[state as usize] = UNLISTED);
    }

    #[inline(always)]
    fn gather_floors(&self, group: &Group, scratch: &mut Scratch) {
        let depth = self.depth + 1;
        let states = || group.support.iter().map(|&state| state as usize);
        let (line, stretch) = (&self.floors.line[depth], self.aim.stretch);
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
        let (everything, to_connect) =
            (&self.floors.everything[depth], &self.problem.to_connect[depth]);
        lanes::fill(
            &mut scratch.everything,
            states().map(|state| everything[state] * (1.0 + stretch) - stretch),
        );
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
    fn set_floors(&self, spent: u128, scratch: &mut Scratch) -> f64 {
        let Some(budget) = self.aim.budget else { return 0.0 };
        let (left, refund) = ((budget - spent) as f64, self.floors.refund(budget - spent));
        for (at, (floors, headroom)) in
            scratch.floors.iter_mut().zip(&mut scratch.headroom).enumerate()
        {
            let (line, everything) = (&scratch.line[at], &scratch.everything[at]);
            let (to_connect, worst) = (&scratch.to_connect[at], &scratch.worst[at]);
            for lane in 0..LANES {
                let floor = lanes::max(untolled(line[lane], refund), everything[lane]);
                floors[lane] = if to_connect[lane] > left { 1.0 } else { floor };
                headroom[lane] = worst[lane] - floors[lane];
            }
        }
        refund
    }

    /// Computes the vectors of these candidates, all of one price, and keeps as peers those whose
    /// bound is within the ceiling.
    #[inline(always)]
    fn weigh(
        &self,
        range: std::ops::Range<usize>,
        routes: &[Route],
        refund: f64,
        scratch: &mut Scratch,
    ) -> Result<(), Stopped> {
        let choice = &self.problem.choices[self.depth];
        let toll = if self.aim.budget.is_none() { self.floors.tolls[self.depth] } else { 0.0 };
        let (p, q) = (
            (1.0 - toll) * choice.probability.value(),
            (1.0 - toll) * choice.probability.complement(),
        );
        let size = scratch.line.len() + 1;
        scratch.peers.clear();
        scratch.paid.clear();
        for at in range {
            if at % 512 == 511 {
                self.run.check()?;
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

    /// Adds to `group` the peers that none of its prefixes dominates.
    #[inline(always)]
    fn sift(&self, group: &mut Group, refund: f64, scratch: &mut Scratch) -> Result<(), Stopped> {
        let Scratch { peers, masses, paid, floors, headroom, tally, .. } = scratch;
        let (size, Aim { noise, decisive, .. }) = (group.stride() + 1, self.aim);
        let arcs = |peer: &Candidate| &paid[peer.row * self.words..][..self.words];
        peers.sort_unstable_by(|a, b| a.prefix.bound.total_cmp(&b.prefix.bound));
        let cheaper = group.prefixes.len();
        for tied in peers.chunk_by_mut(|a, b| b.prefix.bound - a.prefix.bound < 2.0 * decisive) {
            tied.sort_by(|a, b| prefer(arcs(a), arcs(b)));
            // A prefix of the same price takes the place of this one only if the tie rule prefers
            // it, or if it is so much better that they cannot tie.
            let unpreferred = cheaper..group.prefixes.len();
            for peer in &*tied {
                let masses = &masses[peer.row * size + 1..][..size - 1];
                let slack = (self.provable - peer.prefix.bound).max(
                    knobs().loose
                        * (self.aim.ceiling.min(self.provable + 1.0) - peer.prefix.bound)
                            .min(peer.prefix.bound - self.provable)
                            .max(0.0),
                );
                let challenger =
                    Challenger { prefix: &peer.prefix, masses, floors, headroom, slack, refund };
                let count = group.prefixes.len();
                // The best of its own price, then the dearest of the cheaper: the likeliest first.
                let holders = (cheaper..count)
                    .take(knobs().scan)
                    .chain((0..cheaper).rev())
                    .take(2 * knobs().scan);
                let mut tests = 0;
                let mut dominated = false;
                for holder in holders {
                    let margin = if unpreferred.contains(&holder) { decisive } else { -noise };
                    let hoped = challenger.most_gain(&group.prefixes[holder]) - margin;
                    if hoped >= 0.0 {
                        dominated = challenger.loses_to(
                            &group.prefixes[holder],
                            group.masses_of(holder),
                            hoped,
                            margin,
                        );
                        tests += 1;
                        if dominated || tests == knobs().tests {
                            break;
                        }
                    }
                }
                if dominated {
                    tally.dominated += 1;
                } else {
                    group.prefixes.push(peer.prefix);
                    group.masses.extend_from_slice(masses);
                    group.paid.extend_from_slice(arcs(peer));
                }
                if (tally.dominated + group.prefixes.len() as u64).is_multiple_of(512) {
                    self.run.check()?;
                }
            }
        }
        Ok(())
    }
}
