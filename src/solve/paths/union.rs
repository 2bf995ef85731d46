//! The probability that at least one of several paths works, from a binary decision diagram.
//!
//! Inclusion-exclusion, which the paper uses, needs 2^k terms for k paths.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::network::Network;

/// The probabilities that some path works and that none does; `None` if the diagram needs more
/// than `most_entries`.
pub(super) fn any_works(
    network: &Network,
    paths: &[&[usize]],
    most_entries: usize,
) -> Option<(f64, f64)> {
    let order = breadth_first(network);
    let mut rank = vec![0; network.arcs.len()];
    for (position, &arc) in order.iter().enumerate() {
        rank[arc] = position as u32;
    }
    let mut diagram = Diagram::new(most_entries);
    let mut ranked: Vec<Vec<u32>> =
        paths.iter().map(|path| path.iter().map(|&arc| rank[arc]).collect()).collect();
    ranked.iter_mut().for_each(|path| path.sort_unstable());
    // Joining like paths first, in pairs, keeps the diagrams on the way small.
    ranked.sort_unstable();
    let mut roots: Vec<u32> =
        ranked.iter().map(|path| diagram.all_of(path)).collect::<Option<_>>()?;
    while roots.len() > 1 {
        let join = |pair: &[u32]| diagram.either(pair[0], pair[pair.len() - 1]);
        roots = roots.chunks(2).map(join).collect::<Option<_>>()?;
    }
    // A node is made after its children, so one pass evaluates them all.
    let mut chances = vec![(0.0, 1.0), (1.0, 0.0)];
    for node in &diagram.nodes[chances.len()..] {
        let probability = network.arcs[order[node.rank as usize]].probability;
        let (p, q) = (probability.value(), probability.complement());
        let (down, up) = (chances[node.down as usize], chances[node.up as usize]);
        chances.push((p * up.0 + q * down.0, p * up.1 + q * down.1));
    }
    let (works, fails) = chances[roots.first().map_or(FAILS, |&root| root) as usize];
    // The smaller chance has more correct digits.
    Some((if fails < works { 1.0 - fails } else { works }, fails))
}

/// The arcs by their distance from the sources, which keeps the diagram narrow.
fn breadth_first(network: &Network) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); network.nodes.len()];
    for arc in &network.arcs {
        neighbours[arc.from].push(arc.to);
        neighbours[arc.to].push(arc.from);
    }
    let mut turn = vec![usize::MAX; network.nodes.len()];
    let mut open: VecDeque<usize> = network.sources.iter().copied().collect();
    let mut count = 0;
    while let Some(node) = open.pop_front() {
        if turn[node] == usize::MAX {
            turn[node] = count;
            count += 1;
            open.extend(&neighbours[node]);
        }
    }
    let mut order: Vec<usize> = (0..network.arcs.len()).collect();
    order.sort_by_key(|&arc| {
        let (from, to) = (turn[network.arcs[arc].from], turn[network.arcs[arc].to]);
        (from.min(to), from.max(to))
    });
    order
}

const FAILS: u32 = 0;
const WORKS: u32 = 1;

/// A test of the arc with this rank, and where to go if it is down or up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    rank: u32,
    down: u32,
    up: u32,
}

struct Diagram {
    nodes: Vec<Node>,
    unique: FxHashMap<Node, u32>,
    joined: FxHashMap<(u32, u32), u32>,
    /// How many more nodes may be asked for.
    allowance: usize,
}

impl Diagram {
    fn new(allowance: usize) -> Self {
        let end = |id| Node { rank: u32::MAX, down: id, up: id };
        let (unique, joined) = Default::default();
        Self { nodes: vec![end(FAILS), end(WORKS)], unique, joined, allowance }
    }

    fn node(&mut self, node: Node) -> Option<u32> {
        self.allowance = self.allowance.checked_sub(1)?;
        if node.down == node.up {
            return Some(node.down);
        }
        Some(*self.unique.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() as u32 - 1
        }))
    }

    /// The diagram that works when the arcs with these ascending ranks all do.
    fn all_of(&mut self, ranks: &[u32]) -> Option<u32> {
        ranks.iter().rev().try_fold(WORKS, |up, &rank| self.node(Node { rank, down: FAILS, up }))
    }

    /// The diagram that works when `a` or `b` does. It keeps its own stack, as paths can be long.
    fn either(&mut self, a: u32, b: u32) -> Option<u32> {
        let mut open = vec![(a, b)];
        while let Some(&pair) = open.last() {
            if self.known(pair).is_some() {
                open.pop();
                continue;
            }
            let rank = self.nodes[pair.0 as usize].rank.min(self.nodes[pair.1 as usize].rank);
            let (left, right) = (self.branches(pair.0, rank), self.branches(pair.1, rank));
            let (downs, ups) = ((left.0, right.0), (left.1, right.1));
            if let (Some(down), Some(up)) = (self.known(downs), self.known(ups)) {
                let id = self.node(Node { rank, down, up })?;
                self.joined.insert(pair, id);
            } else {
                open.extend([downs, ups]);
            }
        }
        self.known((a, b))
    }

    fn known(&self, pair: (u32, u32)) -> Option<u32> {
        match pair {
            (WORKS, _) | (_, WORKS) => Some(WORKS),
            (FAILS, other) | (other, FAILS) => Some(other),
            (a, b) if a == b => Some(a),
            _ => self.joined.get(&pair).copied(),
        }
    }

    fn branches(&self, id: u32, rank: u32) -> (u32, u32) {
        let node = self.nodes[id as usize];
        if node.rank == rank { (node.down, node.up) } else { (id, id) }
    }
}
