//! A graph with its hanging trees and its chains folded away.

use crate::network::Objective;
use crate::reliability::graph::{Graph, SOURCE};

const NONE: usize = usize::MAX;

/// A run of edges between two junctions.
struct Chain {
    ends: [usize; 2],
    /// The graph's node at the first end.
    start: usize,
    edges: Vec<usize>,
}

/// The junctions of a graph, numbered from 0 (the source), and how chains link them.
pub(super) struct Skeleton {
    /// For each junction, the other junctions that a chain links it to.
    pub(super) neighbours: Vec<Vec<usize>>,
    /// For each junction, whether it is a terminal or has one hanging on it.
    pub(super) terminal: Vec<bool>,
    pub(super) terminal_count: usize,
    pub(super) every_node_is_terminal: bool,
    /// Whether one sink is drawn. Only the source then counts as a terminal of the skeleton.
    pub(super) draws: bool,
    chains: Vec<Chain>,
    /// For each node of the graph, the edges that hang from it, smallest tree first.
    hanging: Vec<Vec<usize>>,
}

impl Skeleton {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut incident = graph.incident();
        let every_node_is_terminal =
            graph.edges.iter().all(|edge| graph.terminal[edge.from] && graph.terminal[edge.to]);
        let hanging = peel_trees(graph, &mut incident);
        let mut junction = vec![NONE; incident.len()];
        let mut nodes: Vec<usize> = Vec::new();
        let holds_terminal = |node: usize| graph.terminal[node] || !hanging[node].is_empty();
        for (node, edges) in incident.iter().enumerate() {
            let marked = holds_terminal(node) && !every_node_is_terminal;
            if node == SOURCE || edges.len() > 2 || (marked && !edges.is_empty()) {
                junction[node] = nodes.len();
                nodes.push(node);
            }
        }
        let chains = trace_chains(graph, &incident, &nodes, &junction);
        let mut neighbours: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
        for [a, b] in chains.iter().map(|chain| chain.ends).filter(|[a, b]| a != b) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        let draws = graph.objective == Objective::Demand;
        let terminal: Vec<bool> = nodes
            .iter()
            .map(|&node| if draws { node == SOURCE } else { holds_terminal(node) })
            .collect();
        let terminal_count = terminal.iter().filter(|&&is| is).count();
        Self {
            draws,
            neighbours,
            terminal,
            terminal_count,
            every_node_is_terminal,
            chains,
            hanging,
        }
    }

    /// Every edge of the graph, given an order of the junctions.
    pub(super) fn unfold(mut self, graph: &Graph, junctions: &[usize]) -> Vec<usize> {
        let mut place = vec![0; junctions.len()];
        junctions.iter().enumerate().for_each(|(at, &junction)| place[junction] = at);
        // For each junction, the place of the last junction that needs it open.
        let closes: Vec<usize> = (0..place.len())
            .map(|j| self.neighbours[j].iter().map(|&n| place[n]).fold(place[j], usize::max))
            .collect();
        let mut chains = std::mem::take(&mut self.chains);
        chains.sort_by_key(|chain| {
            let [a, b] = chain.ends;
            let (early, late) = if place[a] < place[b] { (a, b) } else { (b, a) };
            // First the chains that close a junction, so that the new one can take its slot.
            (place[late], early == late, closes[early], place[early])
        });
        let mut order: Vec<usize> = Vec::with_capacity(graph.edges.len());
        for mut chain in chains {
            let mut node = chain.start;
            if place[chain.ends[0]] > place[chain.ends[1]] {
                node = chain.edges.iter().fold(node, |node, &e| graph.edges[e].other(node));
                chain.edges.reverse();
            }
            self.emit_trees(graph, node, &mut order);
            for edge in chain.edges {
                order.push(edge);
                node = graph.edges[edge].other(node);
                self.emit_trees(graph, node, &mut order);
            }
        }
        self.emit_trees(graph, SOURCE, &mut order);
        order
    }

    /// Appends the trees that hang on `root`, unless that is done. With the largest branch last,
    /// a tree keeps only a logarithmic number of nodes open.
    fn emit_trees(&mut self, graph: &Graph, root: usize, order: &mut Vec<usize>) {
        let mut open: Vec<(Option<usize>, usize)> = vec![(None, root)];
        while let Some((edge, node)) = open.pop() {
            order.extend(edge);
            let branches = std::mem::take(&mut self.hanging[node]);
            open.extend(branches.iter().rev().map(|&e| (Some(e), graph.edges[e].other(node))));
        }
    }
}

/// Removes leaves from `incident` until none but the source is left, and returns the edges that
/// hung from each node.
fn peel_trees(graph: &Graph, incident: &mut [Vec<usize>]) -> Vec<Vec<usize>> {
    let mut degree: Vec<usize> = incident.iter().map(Vec::len).collect();
    let mut size = vec![1usize; incident.len()];
    let mut peeled = vec![false; graph.edges.len()];
    let mut hanging: Vec<Vec<usize>> = vec![Vec::new(); incident.len()];
    let mut leaves: Vec<usize> = (1..incident.len()).filter(|&node| degree[node] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        let Some(&edge) = incident[leaf].iter().find(|&&edge| !peeled[edge]) else { continue };
        let parent = graph.edges[edge].other(leaf);
        peeled[edge] = true;
        hanging[parent].push(edge);
        size[parent] += size[leaf];
        degree[parent] -= 1;
        if degree[parent] == 1 && parent != SOURCE {
            leaves.push(parent);
        }
    }
    for (node, branches) in hanging.iter_mut().enumerate() {
        branches.sort_by_key(|&edge| size[graph.edges[edge].other(node)]);
        incident[node].retain(|&edge| !peeled[edge]);
    }
    hanging
}

fn trace_chains(
    graph: &Graph,
    incident: &[Vec<usize>],
    nodes: &[usize],
    junction: &[usize],
) -> Vec<Chain> {
    let mut traced = vec![false; graph.edges.len()];
    let mut chains: Vec<Chain> = Vec::new();
    for &start in nodes {
        for &first in &incident[start] {
            if traced[first] {
                continue;
            }
            let (mut node, mut edges) = (graph.edges[first].other(start), vec![first]);
            while junction[node] == NONE {
                let onward = incident[node][usize::from(edges.last() == Some(&incident[node][0]))];
                edges.push(onward);
                node = graph.edges[onward].other(node);
            }
            edges.iter().for_each(|&edge| traced[edge] = true);
            chains.push(Chain { ends: [junction[start], junction[node]], start, edges });
        }
    }
    chains
}
