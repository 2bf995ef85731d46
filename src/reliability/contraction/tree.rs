//! A contraction tree: the order in which edges are joined into ever larger parts.

use super::estimate::{Estimator, Index, Kind, Shape, Tally};
use crate::reliability::graph::{Edge, Graph, SOURCE};
use crate::reliability::variable::Variable;

/// A set of edges.
#[derive(Clone, Debug, Default)]
pub(super) struct Part {
    /// The two parts that it joins, unless it is a leaf.
    pub(super) halves: Option<[usize; 2]>,
    /// What it shares with the edges outside it, ascending.
    pub(super) open: Vec<Index>,
    pub(super) shape: Shape,
}

impl Part {
    /// Becomes the union of `a` and `b`, apart from its halves. `stays` is asked once of each index
    /// that both have, and says whether a third part has it too.
    #[inline]
    pub(super) fn set_to_union(
        &mut self,
        [a, b]: [&Self; 2],
        estimator: &Estimator,
        mut stays: impl FnMut(Index) -> bool,
    ) {
        let (mut open, mut closed) = (Tally::default(), Tally::default());
        let (mut left, mut right) = (&a.open[..], &b.open[..]);
        self.open.clear();
        while let (Some(&x), Some(&y)) = (left.first(), right.first()) {
            if x != y || stays(x) {
                self.open.push(x.min(y));
            } else {
                closed.add(x);
            }
            (left, right) = (&left[usize::from(x <= y)..], &right[usize::from(y <= x)..]);
        }
        self.open.extend(left.iter().chain(right));
        self.open.iter().for_each(|&index| open.add(index));
        self.shape = estimator.joined(&a.shape, &b.shape, [open, closed]);
    }
}

/// The leaves come first, and the whole is last.
#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    pub(super) parts: Vec<Part>,
}

impl Tree {
    /// The estimated work of its joins.
    pub(super) fn work(&self) -> f64 {
        self.parts.iter().filter(|part| part.halves.is_some()).map(|part| part.shape.work).sum()
    }

    /// Its parts, each before its halves and with the larger half last. Backwards, that is an order
    /// in which few large tables wait at once.
    pub(super) fn top_down(&self) -> Vec<usize> {
        let mut order: Vec<usize> = Vec::with_capacity(self.parts.len());
        let mut pending: Vec<usize> = self.parts.len().checked_sub(1).into_iter().collect();
        while let Some(part) = pending.pop() {
            order.push(part);
            if let Some([a, b]) = self.parts[part].halves {
                let states = |half: usize| self.parts[half].shape.states();
                pending.extend(if states(a) < states(b) { [b, a] } else { [a, b] });
            }
        }
        order
    }

    /// Estimates every join anew.
    pub(super) fn estimate(&mut self, estimator: &Estimator) {
        self.top_down().into_iter().rev().for_each(|part| self.estimate_part(part, estimator));
    }

    pub(super) fn estimate_part(&mut self, part: usize, estimator: &Estimator) {
        let Part { halves: Some([a, b]), shape, .. } = self.parts[part] else { return };
        let [a, b] = [a, b].map(|half| &self.parts[half].shape);
        self.parts[part].shape = estimator.joined(a, b, [shape.open, shape.closed]);
    }

    /// Adds the joins of `upper`, whose leaves are the parts `roots` of this tree.
    pub(super) fn graft(&mut self, roots: &[usize], upper: Self) {
        let shift = self.parts.len() - roots.len();
        let renumbered = |part: usize| roots.get(part).copied().unwrap_or(part + shift);
        self.parts.extend(
            upper.parts.into_iter().skip(roots.len()).map(|part| Part {
                halves: part.halves.map(|halves| halves.map(renumbered)),
                ..part
            }),
        );
    }
}

/// How many numbers the indices of `graph` have.
pub(super) fn index_count(graph: &Graph) -> usize {
    graph.terminal.len() + graph.gates.len()
}

/// The ends of `edge` other than the source, then its gates, ascending.
pub(super) fn indices(graph: &Graph, edge: &Edge) -> impl Iterator<Item = Index> {
    let ends = [edge.from.min(edge.to), edge.from.max(edge.to)];
    let nodes = ends.into_iter().filter(|&node| node != SOURCE).map(|node| {
        Index::new(node, if graph.terminal[node] { Kind::Sink } else { Kind::Junction })
    });
    nodes.chain(edge.gates.iter().map(|&gate| {
        let is_node = matches!(graph.gates[gate], Variable::Node(_));
        Index::new(graph.terminal.len() + gate, if is_node { Kind::NodeGate } else { Kind::Risk })
    }))
}
