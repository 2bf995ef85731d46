//! The part of a network that can matter: sources merged into one node, useless arcs dropped.

use crate::network::Network;

/// The node that stands for all sources.
pub(super) const SOURCE: usize = 0;

/// An arc between the nodes of a [`Graph`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// Its index in the network.
    pub(super) arc: usize,
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) directed: bool,
}

impl Edge {
    pub(super) fn other(&self, node: usize) -> usize {
        if self.from == node { self.to } else { self.from }
    }
}

/// A connected graph in which every edge might lie on a path from the source to a sink.
pub(super) struct Graph {
    pub(super) edges: Vec<Edge>,
    /// For each node, whether it is the source or a sink.
    pub(super) terminal: Vec<bool>,
}

impl Graph {
    /// The graph of these arcs, or `None` if some sink cannot be reached even with all of them.
    pub(super) fn new(network: &Network, arcs: &[usize]) -> Option<Self> {
        let mut merged: Vec<usize> = (1..=network.nodes.len()).collect();
        network.sources.iter().for_each(|&source| merged[source] = SOURCE);
        let mut sinks = network.sink_nodes();
        sinks.retain(|&sink| merged[sink] != SOURCE);
        let supplied = network.reached(&network.sources, arcs.iter().copied(), false);
        let leads_on = network.reached(&sinks, arcs.iter().copied(), true);
        if !sinks.iter().all(|&sink| supplied[sink]) {
            return None;
        }
        let edges = arcs.iter().filter_map(|&index| {
            let arc = &network.arcs[index];
            let (from, to) = (merged[arc.from], merged[arc.to]);
            let useless = from == to || (arc.directed && to == SOURCE);
            // No path returns to the source, so an arc out of it may as well be two-way.
            let directed = arc.directed && from != SOURCE;
            (supplied[arc.from] && leads_on[arc.to] && !useless).then_some(Edge {
                arc: index,
                from,
                to,
                directed,
            })
        });
        let mut terminal = vec![false; network.nodes.len() + 1];
        terminal[SOURCE] = true;
        sinks.iter().for_each(|&sink| terminal[merged[sink]] = true);
        let mut graph = Self { edges: edges.collect(), terminal };
        graph.drop_side_blocks();
        Some(graph)
    }

    /// For each node, the indices of its edges.
    pub(super) fn incident(&self) -> Vec<Vec<usize>> {
        let mut incident: Vec<Vec<usize>> = vec![Vec::new(); self.terminal.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            incident[edge.from].push(index);
            incident[edge.to].push(index);
        }
        incident
    }

    /// Drops every part that hangs on a single node and holds no terminal: a path that enters it
    /// would have to leave by the same node.
    fn drop_side_blocks(&mut self) {
        const UNSEEN: usize = usize::MAX;
        let incident = self.incident();
        let count = incident.len();
        let (mut rank, mut parent) = (vec![UNSEEN; count], vec![SOURCE; count]);
        let mut visited: Vec<usize> = Vec::new();
        let mut open: Vec<(usize, usize)> = vec![(SOURCE, SOURCE)];
        while let Some((node, from)) = open.pop() {
            if rank[node] == UNSEEN {
                (rank[node], parent[node]) = (visited.len(), from);
                visited.push(node);
                open.extend(incident[node].iter().map(|&e| (self.edges[e].other(node), node)));
            }
        }
        // Over each subtree of that depth-first search: the earliest node that it touches, and
        // whether it holds a terminal.
        let (mut earliest, mut needed) = (rank.clone(), self.terminal.clone());
        for &node in visited.iter().rev() {
            let touched = incident[node].iter().map(|&e| rank[self.edges[e].other(node)]);
            earliest[node] = touched.fold(earliest[node], usize::min);
            earliest[parent[node]] = earliest[parent[node]].min(earliest[node]);
            needed[parent[node]] |= needed[node];
        }
        let mut kept = vec![false; count];
        for &node in &visited {
            let bypasses_parent = earliest[node] < rank[parent[node]];
            kept[node] = needed[node] || (kept[parent[node]] && bypasses_parent);
        }
        self.edges.retain(|edge| kept[edge.from] && kept[edge.to]);
    }
}
