//! Which of several designs is the answer.

use std::cmp::Ordering;

use crate::network::{Cost, Probability};

pub(super) use crate::network::TIE;
/// Two sums this close, relatively, differ only by rounding.
pub(super) const NOISE: f64 = 1e-14;

/// Whether unreliability `a` is lower than `b` by more than the tie tolerance, a relative 1e-12.
pub(crate) fn beats(a: f64, b: f64) -> bool {
    a < b * (1.0 - TIE)
}

/// Whether a design with this unreliability is at least as reliable as `target`, ties included.
pub(crate) fn reaches(unreliability: f64, target: Probability) -> bool {
    !beats(target.complement(), unreliability)
}

/// The highest unreliability that ties with `best`.
pub(super) fn ceiling(best: f64) -> f64 {
    best / (1.0 - TIE)
}

/// The order of preference among equally cheap, equally reliable sets of arcs, each ascending:
/// fewer arcs, then earlier arcs. Adding the same arcs to both never changes it.
pub(super) fn prefer(a: &[usize], b: &[usize]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.cmp(b))
}

/// A design that works, named by the arcs that were paid for by choice. Pinned and free arcs
/// come with it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Pick {
    /// Ascending.
    pub(super) paid: Vec<usize>,
    /// With the pinned arcs.
    pub(super) cost: Cost,
    pub(super) unreliability: f64,
}

impl Pick {
    fn precedes(&self, other: &Self) -> bool {
        self.cost.cmp(&other.cost).then_with(|| prefer(&self.paid, &other.paid)).is_lt()
    }
}

/// The designs seen so far that may be the answer for some budget: in order of preference, each
/// more reliable than the one before. It does not depend on the order in which they are offered.
#[derive(Clone, Debug, Default)]
pub(super) struct Staircase(Vec<Pick>);

impl Extend<Pick> for Staircase {
    fn extend<I: IntoIterator<Item = Pick>>(&mut self, picks: I) {
        picks.into_iter().for_each(|pick| self.offer(pick));
    }
}

impl Staircase {
    /// Keeps `pick` unless a preferred design is as reliable.
    pub(super) fn offer(&mut self, pick: Pick) {
        let at = self.0.partition_point(|kept| kept.precedes(&pick));
        let same = self.0.get(at).filter(|kept| kept.paid == pick.paid);
        if self.0[..at]
            .last()
            .into_iter()
            .chain(same)
            .any(|kept| kept.unreliability <= pick.unreliability)
        {
            return;
        }
        let beaten = self.0[at..].partition_point(|kept| kept.unreliability >= pick.unreliability);
        self.0.splice(at..at + beaten, [pick]);
    }

    /// The least unreliability within `budget`.
    pub(super) fn least(&self, budget: Cost) -> Option<f64> {
        self.0[..self.0.partition_point(|kept| kept.cost <= budget)]
            .last()
            .map(|kept| kept.unreliability)
    }

    /// The cost of each design, rising.
    pub(super) fn costs(&self) -> impl Iterator<Item = Cost> {
        self.0.iter().map(|kept| kept.cost)
    }

    /// The preferred design among those whose unreliability ties with `level` or is lower.
    pub(super) fn reaching(&self, level: f64) -> Option<&Pick> {
        self.0.get(self.0.partition_point(|kept| beats(level, kept.unreliability)))
    }

    /// The answer for `budget`.
    pub(super) fn answer(&self, budget: Cost) -> Option<&Pick> {
        self.reaching(self.least(budget)?)
    }

    /// Each design that beats all cheaper ones, by rising cost.
    pub(super) fn points(&self) -> Vec<&Pick> {
        let mut points: Vec<&Pick> = Vec::new();
        let mut to_beat = f64::INFINITY;
        for peers in self.0.chunk_by(|a, b| a.cost == b.cost) {
            let least = peers[peers.len() - 1].unreliability;
            let fits = |peer: &&Pick| {
                beats(peer.unreliability, to_beat) && !beats(least, peer.unreliability)
            };
            if let Some(point) = peers.iter().find(fits) {
                points.push(point);
                to_beat = least;
            }
        }
        points
    }
}
