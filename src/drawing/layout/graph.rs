//! The connected pieces of a network, as simple undirected graphs.

use crate::network::Network;

/// A connected piece. Its nodes are numbered from 0, in breadth-first order.
pub(super) struct Piece {
    /// Each node's index in the network.
    pub(super) nodes: Vec<usize>,
    /// Each pair of neighbours, once.
    pub(super) edges: Vec<(usize, usize)>,
    /// Where each node's neighbours start in `adjacent`.
    starts: Vec<usize>,
    adjacent: Vec<usize>,
}

impl Piece {
    /// The pieces of `network`; those with sources come first.
    pub(super) fn all(network: &Network) -> Vec<Self> {
        let count = network.nodes.len();
        let ends = network.arcs.iter().filter(|arc| arc.from != arc.to);
        let whole = Self::new((0..count).collect(), ends.map(|arc| (arc.from, arc.to)).collect());
        let mut numbers = vec![usize::MAX; count];
        let mut pieces = Vec::new();
        for first in network.sources.iter().copied().chain(0..count) {
            if numbers[first] != usize::MAX {
                continue;
            }
            numbers[first] = 0;
            let (mut nodes, mut edges, mut next) = (vec![first], Vec::new(), 0);
            while let Some(&node) = nodes.get(next) {
                for &other in whole.neighbours(node) {
                    if numbers[other] == usize::MAX {
                        numbers[other] = nodes.len();
                        nodes.push(other);
                    }
                    edges.extend((next < numbers[other]).then_some((next, numbers[other])));
                }
                next += 1;
            }
            pieces.push(Self::new(nodes, edges));
        }
        pieces
    }

    fn new(nodes: Vec<usize>, edges: Vec<(usize, usize)>) -> Self {
        let mut both: Vec<_> = edges.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).collect();
        both.sort_unstable();
        both.dedup();
        let mut starts = vec![0; nodes.len() + 1];
        both.iter().for_each(|&(node, _)| starts[node + 1] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let adjacent = both.iter().map(|&(_, other)| other).collect();
        both.retain(|(a, b)| a < b);
        Self { nodes, edges: both, starts, adjacent }
    }

    /// This piece's share of `values`, which has one for each node of the network.
    pub(super) fn pick<T: Copy>(&self, values: &[T]) -> Vec<T> {
        self.nodes.iter().map(|&node| values[node]).collect()
    }

    pub(super) fn neighbours(&self, node: usize) -> &[usize] {
        &self.adjacent[self.starts[node]..self.starts[node + 1]]
    }

    /// The fewest edges from any of `starts` to each node, and the nodes in that order.
    pub(super) fn hops(&self, starts: Vec<usize>) -> (Vec<u32>, Vec<usize>) {
        let mut hops = vec![u32::MAX; self.nodes.len()];
        starts.iter().for_each(|&node| hops[node] = 0);
        let (mut order, mut next) = (starts, 0);
        order.reserve(self.nodes.len());
        while let Some(&node) = order.get(next) {
            for &other in self.neighbours(node) {
                if hops[other] == u32::MAX {
                    hops[other] = hops[node] + 1;
                    order.push(other);
                }
            }
            next += 1;
        }
        (hops, order)
    }
}
