//! What the rest of the arcs can do for a prefix, tabulated by how many of them are still to pick.

use crate::network::{Component, Cost, Outcome, Probability};
use crate::reliability::{CUT, JOINED};
use crate::solve::menu::component_of;
use crate::solve::problem::Problem;
use crate::solve::run::{Run, Stopped};

/// More than any budget.
const NEVER: u128 = u128::MAX;

/// One place in the order in which the arcs are decided.
pub(super) struct Place {
    pub(super) arc: usize,
    pub(super) probability: Probability,
    /// Pinned in: part of every vector, paid for beforehand, and not counted in d.
    pub(super) pinned: bool,
    pub(super) cost: Cost,
}

/// A value for each place, number of arcs still to pick, and state.
struct Table<T> {
    rows: Vec<Vec<Vec<T>>>,
}

pub(super) struct Tables<'a> {
    /// The diagram's arcs, then the unpinned arcs that cannot matter.
    pub(super) places: Vec<Place>,
    /// For each place, the unpinned arcs from there on, cheapest first.
    rest: Vec<Vec<Cost>>,
    binomials: Vec<Vec<u64>>,
    problem: &'a Problem<'a>,
    /// The least cost of a completion that connects.
    connecting: Table<u128>,
    /// The best outcome under the adaptive relaxation, in which each pick may depend on the state.
    /// A real completion is one such policy, so it is no better.
    adaptive: Table<Outcome>,
}

impl<'a> Tables<'a> {
    /// The bytes that the tables for `problem` take.
    pub(super) fn bytes(problem: &Problem) -> usize {
        let picks = problem.network.arcs_pinned(None).len() + 1;
        problem.diagram.size * (picks * (size_of::<u128>() + size_of::<Outcome>()) + 64)
    }

    pub(super) fn new(problem: &'a Problem<'a>, run: &Run) -> Result<Self, Stopped> {
        let network = problem.network;
        // In the paper's model every step is an arc.
        let arc = |component: Component| {
            if let Component::Arc(arc) = component { Some(arc) } else { None }
        };
        let mut order: Vec<usize> =
            problem.diagram.steps.iter().filter_map(component_of).filter_map(arc).collect();
        let idle: Vec<usize> =
            network.arcs_pinned(None).into_iter().filter(|arc| !order.contains(arc)).collect();
        order.extend(idle);
        let place = |index: usize| -> Place {
            let arc = &network.arcs[index];
            Place {
                arc: index,
                probability: arc.probability,
                pinned: arc.pin.is_some(),
                cost: arc.cost,
            }
        };
        let places: Vec<Place> = order.into_iter().map(place).collect();
        let mut rest: Vec<Vec<Cost>> = vec![Vec::new(); places.len() + 1];
        for (at, place) in places.iter().enumerate().rev() {
            rest[at] =
                rest[at + 1].iter().copied().chain((!place.pinned).then_some(place.cost)).collect();
            rest[at].sort_unstable();
        }
        let mut binomials: Vec<Vec<u64>> = vec![vec![1]];
        for n in 0..rest[0].len() {
            let inner = binomials[n].windows(2).map(|pair| pair[0] + pair[1]);
            binomials.push([1].into_iter().chain(inner).chain([1]).collect());
        }
        let mut tables = Self {
            places,
            rest,
            binomials,
            problem,
            connecting: Table { rows: Vec::new() },
            adaptive: Table { rows: Vec::new() },
        };
        tables.connecting = tables.fill([NEVER, 0], run, u128::min, |place, _, up| {
            up.saturating_add(if place.pinned { 0 } else { place.cost.units() })
        })?;
        tables.adaptive = tables.fill(
            [Outcome::FAILS, Outcome::WORKS],
            run,
            Outcome::best_of_both,
            |place, down, up| Outcome::mixed(place.probability, down, up),
        )?;
        Ok(tables)
    }

    /// Fills a table backwards from its values in [`CUT`] and [`JOINED`].
    fn fill<T: Copy>(
        &self,
        ends: [T; 2],
        run: &Run,
        best: fn(T, T) -> T,
        built: impl Fn(&Place, T, T) -> T,
    ) -> Result<Table<T>, Stopped> {
        let mut rows: Vec<Vec<Vec<T>>> = vec![vec![ends.to_vec()]];
        for (at, place) in self.places.iter().enumerate().rev() {
            run.check()?;
            let below = &rows[rows.len() - 1];
            let row = |picks: usize| -> Vec<T> {
                let skip = below.get(picks).filter(|_| !place.pinned);
                let build =
                    picks.checked_sub(usize::from(!place.pinned)).map(|fewer| &below[fewer]);
                let value = |moves: &[u32; 2]| -> T {
                    let [down, up] = moves.map(|state| state as usize);
                    let options = [
                        skip.map(|row| row[down]),
                        build.map(|row| built(place, row[down], row[up])),
                    ];
                    options.into_iter().flatten().reduce(best).unwrap_or(ends[CUT as usize])
                };
                self.moves(at).iter().map(value).collect()
            };
            rows.push((0..=self.open(at)).map(row).collect());
        }
        rows.reverse();
        Ok(Table { rows })
    }

    /// For each state at this place, the next with the arc down and up.
    pub(super) fn moves(&self, at: usize) -> &[[u32; 2]] {
        self.problem.diagram.moves.get(at).map_or(&[[CUT; 2], [JOINED; 2]], Vec::as_slice)
    }

    /// The number of unpinned arcs from this place on.
    pub(super) fn open(&self, at: usize) -> usize {
        self.rest[at].len()
    }

    /// The number of ways to pick this many arcs from this place on.
    pub(super) fn completions(&self, at: usize, picks: usize) -> u64 {
        self.binomials[self.open(at)][picks]
    }

    /// The cost of the cheapest such way.
    pub(super) fn cheapest(&self, at: usize, picks: usize) -> Cost {
        self.rest[at][..picks].iter().copied().sum()
    }

    /// The cost of the dearest such way.
    pub(super) fn dearest(&self, at: usize, picks: usize) -> Cost {
        self.rest[at].iter().rev().take(picks).copied().sum()
    }

    /// The cost of the cheapest such way that connects from `state`.
    pub(super) fn connecting(&self, at: usize, picks: usize, state: u32) -> Option<Cost> {
        Some(self.connecting.rows[at][picks][state as usize])
            .filter(|&units| units != NEVER)
            .map(Cost::from_units)
    }

    /// No such way does better than this, from states with these probabilities.
    pub(super) fn bound(&self, at: usize, picks: usize, masses: &[f64]) -> Outcome {
        let (mut works, mut fails) = (0.0, 0.0);
        for (outcome, mass) in self.adaptive.rows[at][picks].iter().zip(masses) {
            works += mass * outcome.reliability;
            fails += mass * outcome.unreliability;
        }
        Outcome::new(works, fails)
    }
}
