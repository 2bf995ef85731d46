//! Deciding one more arc: from the prefixes of one depth to one group of the next.

mod sift;
mod weigh;

use std::ops::Range;
use std::sync::atomic::{AtomicIsize, Ordering};

use crate::reliability::CUT;
use crate::solve::run::Stopped;

use super::aim::Aim;
use super::lanes::{Block, LANES};
use super::layer::{Group, Prefix, Tally};
use super::sweep::Tools;

const UNLISTED: u32 = u32::MAX;

/// One way into a group: a parent group, with the arc built or not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Route {
    pub(super) top: u32,
    pub(super) parent: usize,
    pub(super) built: bool,
}

/// The work of making one group: the prefixes that some routes lead to, within a range of prices.
pub(super) struct Task<'a> {
    pub(super) routes: &'a [Route],
    pub(super) prices: Range<u128>,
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
    purse: Vec<Block>,
    to_connect: Vec<Block>,
    worst: Vec<Block>,
    /// The rounded amount left that `purse` is for.
    purse_for: Option<u128>,
    floors: Vec<Block>,
    headroom: Vec<Block>,
}

/// One step of one sweep.
pub(super) struct Expansion<'a> {
    pub(super) tools: Tools<'a>,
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
        let choice = &self.tools.problem.choices[self.depth];
        let works = choice.probability.value() > 0.0;
        let mut routes: Vec<Route> = Vec::with_capacity(2 * self.parents.len());
        for (parent, group) in self.parents.iter().enumerate() {
            let [down, up] = self.tools.problem.diagram.levels[self.depth][group.top as usize];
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

    /// The group of `task`, without the prefixes that a rule drops.
    pub(super) fn group(&self, task: &Task, scratch: &mut Scratch) -> Result<Group, Interrupt> {
        struct Work<'a>(&'a Expansion<'a>, &'a Task<'a>, &'a mut Scratch);
        impl pulp::WithSimd for Work<'_> {
            type Output = Result<Group, Interrupt>;

            // Everything inlined into this is compiled once for each instruction set.
            #[inline(always)]
            fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
                self.0.fill_group(self.1, self.2)
            }
        }
        pulp::Arch::new().dispatch(Work(self, task, scratch))
    }

    #[inline(always)]
    fn fill_group(&self, task: &Task, scratch: &mut Scratch) -> Result<Group, Interrupt> {
        let routes = task.routes;
        let mut group = Group { top: routes[0].top, ..Group::default() };
        self.list_candidates(task, scratch);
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
            let refund = self.set_floors(&group, spent, scratch);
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
    fn list_candidates(&self, Task { routes, prices }: &Task, scratch: &mut Scratch) {
        let (price, step) = (
            self.tools.problem.choices[self.depth].price,
            &self.tools.problem.diagram.steps[self.depth],
        );
        let needed = self.tools.problem.to_connect[self.depth + 1][routes[0].top as usize];
        let budget = self.aim.budget.unwrap_or(self.tools.problem.total_price);
        scratch.candidates.clear();
        for (route, &Route { parent, built, .. }) in (0..).zip(*routes) {
            let charge = if built && self.aim.budget.is_some() { price } else { 0 };
            let olds = &self.parents[parent].prefixes;
            let below = |price: u128| olds.partition_point(|old| old.spent + charge < price);
            let (start, end) = (below(prices.start), below(prices.end));
            // The rest cannot afford to reach every sink, even if all their arcs work.
            let solvent = below((budget + 1).saturating_sub(needed)).clamp(start, end);
            scratch.tally.tried += (end - start) as u64;
            scratch.tally.over_budget += (end - solvent) as u64;
            for (index, old) in (start as u32..).zip(&olds[start..solvent]) {
                let paid = &self.parents[parent].paid[index as usize * self.words..];
                let has = |arc: usize| {
                    if arc == step.arc { built } else { paid[arc / 64] >> (arc % 64) & 1 == 1 }
                };
                match old.degrees.after(step, built, price > 0) {
                    Some(_)
                        if self.words > 0 && self.tools.twins.prefers_mirror(self.depth, has) =>
                    {
                        scratch.tally.dominated += 1
                    }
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
        let moves = &self.tools.problem.diagram.levels[self.depth];
        let Scratch { places, maps, sums, candidates, .. } = scratch;
        places.resize(
            places.len().max(self.tools.problem.diagram.levels[self.depth + 1].len()),
            UNLISTED,
        );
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
}
