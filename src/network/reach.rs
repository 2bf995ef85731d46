//! Which nodes a set of arcs connects.

use super::Network;

impl Network {
    /// Whether every sink can be reached from a source over the arcs with these indices.
    pub(crate) fn connects(&self, arcs: impl IntoIterator<Item = usize>) -> bool {
        let reached = self.reached(&self.sources, arcs, false);
        self.sink_nodes().iter().all(|&sink| reached[sink])
    }

    /// For each node, whether it can be reached from `starts` over `arcs`, in linear time.
    /// With `backwards`, one-way arcs are followed against their direction.
    pub(crate) fn reached(
        &self,
        starts: &[usize],
        arcs: impl IntoIterator<Item = usize>,
        backwards: bool,
    ) -> Vec<bool> {
        let mut next: Vec<Vec<usize>> = vec![Vec::new(); self.nodes.len()];
        for arc in arcs.into_iter().map(|arc| &self.arcs[arc]) {
            if !(arc.directed && backwards) {
                next[arc.from].push(arc.to);
            }
            if !arc.directed || backwards {
                next[arc.to].push(arc.from);
            }
        }
        let mut reached = vec![false; self.nodes.len()];
        let mut open = starts.to_vec();
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                open.extend(&next[node]);
            }
        }
        reached
    }
}
