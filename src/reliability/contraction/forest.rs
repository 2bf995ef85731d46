//! Builds a contraction tree from the leaves up, by eliminating nodes or by sweeping.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::estimate::{Estimator, Index, Kind};
use super::meter::Meter;
use super::tree::{Part, Tree};
use crate::reliability::Refusal;
use crate::reliability::plan::{MOST_OPEN_GATES, SLOTS};

/// A tree with this many more open nodes or gates than there are slots is given up, since
/// rotations would not narrow it enough.
const MOST_EXCESS: usize = 6;
/// A node in more parts than this is not weighed, which would take quadratic time at a hub.
const MOST_WEIGHED: u32 = 48;
/// What one join here takes, counted as work.
const JOIN_WORK: usize = 16;

/// Which node to eliminate next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    /// The one with the fewest neighbours, while one has at most two. That folds away all hanging
    /// trees and all series and parallel parts.
    Fold,
    /// The one with the fewest neighbours.
    LeastDegree,
    /// The one that makes the fewest new pairs of neighbours. The number breaks ties.
    LeastFill(u64),
}

/// Parts that are not all joined yet.
pub(super) struct Forest<'a> {
    estimator: &'a Estimator,
    pub(super) tree: Tree,
    /// For each part, whether it is not a half of another.
    is_root: Vec<bool>,
    /// For each index, how many roots have it open.
    holders: Vec<u32>,
}

impl<'a> Forest<'a> {
    pub(super) fn new(leaves: Vec<Part>, index_count: usize, estimator: &'a Estimator) -> Self {
        let mut holders: Vec<u32> = vec![0; index_count];
        leaves.iter().flat_map(|leaf| &leaf.open).for_each(|index| holders[index.number()] += 1);
        Self { estimator, is_root: vec![true; leaves.len()], tree: Tree { parts: leaves }, holders }
    }

    pub(super) fn roots(&self) -> Vec<usize> {
        (0..self.is_root.len()).filter(|&part| self.is_root[part]).collect()
    }

    /// How many roots there are for each open node.
    pub(super) fn density(&self, nodes: usize) -> f64 {
        let links = self.roots().into_iter().filter(|&r| self.tree.parts[r].shape.open.nodes() > 1);
        let open = self.holders[..nodes].iter().filter(|&&holders| holders > 1);
        links.count() as f64 / open.count().max(1) as f64
    }

    /// Joins these roots one after another, and returns the result.
    pub(super) fn join_all(
        &mut self,
        roots: &[usize],
        meter: &mut Meter,
    ) -> Result<usize, Refusal> {
        roots[1..].iter().try_fold(roots[0], |whole, &next| self.join(whole, next, meter))
    }

    fn join(&mut self, a: usize, b: usize, meter: &mut Meter) -> Result<usize, Refusal> {
        meter.spend(JOIN_WORK)?;
        let halves = [&self.tree.parts[a], &self.tree.parts[b]];
        let open = Vec::with_capacity(halves[0].open.len() + halves[1].open.len());
        let mut part = Part { halves: Some([a, b]), open, ..Part::default() };
        part.set_to_union(halves, self.estimator, |index| {
            self.holders[index.number()] -= 1;
            self.holders[index.number()] > 1
        });
        if part.shape.open.nodes() > SLOTS + MOST_EXCESS {
            return Err(Refusal::TooWide);
        }
        if part.shape.open.gates() > MOST_OPEN_GATES + MOST_EXCESS {
            return Err(Refusal::TooManyRisks);
        }
        (self.is_root[a], self.is_root[b]) = (false, false);
        self.is_root.push(true);
        self.tree.parts.push(part);
        Ok(self.is_root.len() - 1)
    }

    /// Again and again, joins all the roots at the node that `rule` picks. Unless the rule is
    /// [`Rule::Fold`], one root is left.
    pub(super) fn eliminate(&mut self, rule: Rule, meter: &mut Meter) -> Result<(), Refusal> {
        let count = self.holders.len();
        let mut state = Elimination {
            rule,
            roots_at: vec![Vec::new(); count],
            by_boundary: FxHashMap::default(),
            queue: BinaryHeap::new(),
            scores: vec![None; count],
            changed: Vec::new(),
            neighbours: Vec::new(),
        };
        for root in self.roots() {
            state.enlist(self, root, meter)?;
        }
        loop {
            state.rescore(self, meter)?;
            let Some(Reverse((score, number))) = state.queue.pop() else { return Ok(()) };
            if state.scores[number] != Some(score) || self.holders[number] < 2 {
                continue;
            }
            let mut roots = std::mem::take(&mut state.roots_at[number]);
            roots.retain(|&root| self.is_root[root]);
            let states = |root: usize| self.tree.parts[root].shape.states();
            roots.sort_by(|&a, &b| states(a).total_cmp(&states(b)));
            let whole = self.join_all(&roots, meter)?;
            state.enlist(self, whole, meter)?;
        }
    }
}

/// The working state of [`Forest::eliminate`].
struct Elimination {
    rule: Rule,
    /// For each index, the roots that have it open, among some that no longer are roots.
    roots_at: Vec<Vec<usize>>,
    /// A root for each hash of a boundary.
    by_boundary: FxHashMap<u64, usize>,
    /// The indices by score. An entry counts only while `scores` agrees.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    scores: Vec<Option<u64>>,
    /// The indices whose score is out of date.
    changed: Vec<Index>,
    neighbours: Vec<Index>,
}

impl Elimination {
    /// Notes a new root, after joining it to any that is parallel to it.
    fn enlist(
        &mut self,
        forest: &mut Forest,
        mut root: usize,
        meter: &mut Meter,
    ) -> Result<(), Refusal> {
        meter.spend(JOIN_WORK)?;
        loop {
            let open = &forest.tree.parts[root].open;
            match self.by_boundary.insert(FxBuildHasher.hash_one(open), root) {
                Some(twin) if forest.is_root[twin] && forest.tree.parts[twin].open == *open => {
                    root = forest.join(twin, root, meter)?;
                }
                _ => break,
            }
        }
        // A node's gate closes with the node.
        for &index in forest.tree.parts[root].open.iter().filter(|i| i.kind() != Kind::NodeGate) {
            self.roots_at[index.number()].push(root);
            self.changed.push(index);
        }
        Ok(())
    }

    fn rescore(&mut self, forest: &Forest, meter: &mut Meter) -> Result<(), Refusal> {
        self.changed.sort_unstable();
        self.changed.dedup();
        while let Some(index) = self.changed.pop() {
            meter.spend(JOIN_WORK)?;
            let score = self.score(forest, index);
            if std::mem::replace(&mut self.scores[index.number()], score) != score {
                self.queue.extend(score.map(|score| Reverse((score, index.number()))));
            }
        }
        Ok(())
    }

    /// The lower, the sooner `index` is eliminated; `None` if the rule leaves it.
    fn score(&mut self, forest: &Forest, index: Index) -> Option<u64> {
        const HUBS: u64 = 1 << 62;
        // Risks come last, since the parts that share one may be far apart.
        let delay: u64 = u64::from(!index.is_node()) << 63;
        let holders = forest.holders[index.number()];
        if holders > MOST_WEIGHED {
            return (self.rule != Rule::Fold).then_some(delay + HUBS + u64::from(holders));
        }
        let roots = &mut self.roots_at[index.number()];
        roots.retain(|&root| forest.is_root[root]);
        self.neighbours.clear();
        // Widths are in halves of a node, and a risk counts as one half.
        let half_nodes = |index: &Index| 1 + u64::from(index.is_node());
        let mut linked: u64 = 0;
        for &root in roots.iter() {
            let open = forest.tree.parts[root].open.iter().copied();
            let others = open.filter(|&other| other != index && other.kind() != Kind::NodeGate);
            let first = self.neighbours.len();
            self.neighbours.extend(others);
            let width: u64 = self.neighbours[first..].iter().map(half_nodes).sum();
            linked += width * width.saturating_sub(2);
        }
        self.neighbours.sort_unstable();
        self.neighbours.dedup();
        let width: u64 = self.neighbours.iter().map(half_nodes).sum();
        let fill = (width * width.saturating_sub(2)).saturating_sub(linked);
        match self.rule {
            Rule::Fold => (index.is_node() && width <= 4).then_some(width),
            Rule::LeastDegree => Some(delay + (width << 32) + fill),
            Rule::LeastFill(seed) => {
                let tie = FxBuildHasher.hash_one((seed, index)) >> 48;
                Some(delay + ((fill + 2 * width) << 16) + tie)
            }
        }
    }
}
