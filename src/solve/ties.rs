//! Which of several designs is the answer.

use crate::network::{Cost, Outcome};

use super::purchases::{Purchases, prefer};

/// Two sums this close, relatively, differ only by rounding. It guards correctness: it must stay
/// far below the tie tolerance.
pub(super) const NOISE: f64 = 1e-14;

/// A design that has a chance to work, as the engines hold it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Pick {
    pub(super) purchases: Purchases,
    /// With what is pinned in.
    pub(super) cost: Cost,
    pub(super) outcome: Outcome,
}

impl Pick {
    fn precedes(&self, other: &Self) -> bool {
        let by_purchases = || prefer(self.purchases.bits(), other.purchases.bits());
        self.cost.cmp(&other.cost).then_with(by_purchases).is_lt()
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
        let same = self.0.get(at).filter(|kept| kept.purchases == pick.purchases);
        let mut rivals = self.0[..at].last().into_iter().chain(same);
        if rivals.any(|kept| kept.outcome.compare(pick.outcome).is_ge()) {
            return;
        }
        let beaten =
            self.0[at..].partition_point(|kept| kept.outcome.compare(pick.outcome).is_le());
        self.0.splice(at..at + beaten, [pick]);
    }

    /// The best outcome within `budget`.
    pub(super) fn best(&self, budget: Cost) -> Option<Outcome> {
        self.0[..self.0.partition_point(|kept| kept.cost <= budget)].last().map(|kept| kept.outcome)
    }

    /// The designs from this cost on, by rising cost.
    pub(super) fn from(&self, cost: Cost) -> &[Pick] {
        &self.0[self.0.partition_point(|kept| kept.cost < cost)..]
    }

    /// The preferred design among those that tie with `threshold` or beat it.
    pub(super) fn reaching(&self, threshold: Outcome) -> Option<&Pick> {
        self.0.get(self.0.partition_point(|kept| threshold.beats(kept.outcome)))
    }

    /// The answer for `budget`.
    pub(super) fn answer(&self, budget: Cost) -> Option<&Pick> {
        self.reaching(self.best(budget)?)
    }

    /// Each design that beats all cheaper ones, by rising cost.
    pub(super) fn points(&self) -> Vec<&Pick> {
        let mut points: Vec<&Pick> = Vec::new();
        let mut to_beat: Option<Outcome> = None;
        for peers in self.0.chunk_by(|a, b| a.cost == b.cost) {
            let best = peers[peers.len() - 1].outcome;
            let fits = |peer: &&Pick| {
                to_beat.is_none_or(|cheaper| peer.outcome.beats(cheaper))
                    && !best.beats(peer.outcome)
            };
            if let Some(point) = peers.iter().find(fits) {
                points.push(point);
                to_beat = Some(best);
            }
        }
        points
    }

    /// The memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        let words = self.0.first().map_or(0, |pick| pick.purchases.bits().len());
        self.0.capacity() * size_of::<Pick>() + self.0.len() * size_of::<u64>() * (words + 2)
    }
}
