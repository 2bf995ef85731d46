//! Symmetry: nodes that can trade places.
//!
//! If swapping two nodes maps every arc to one with the same probability and price, it maps each
//! design to one that ties with it. The answer is the one that the tie rule prefers, so a prefix
//! is dropped as soon as its mirror image is sure to be preferred.

use crate::solve::problem::Problem;

/// Pairs of nodes are compared, which is worth it only on small, dense networks.
const MOST_NODES: usize = 64;
const MOST_ARCS: usize = 512;

/// What a swap exchanges: pairs of paid arcs, the earlier of each first, in file order.
type Swap = Vec<[usize; 2]>;

/// For each step, the swaps of which that step lets more be seen, as far as they can be seen.
pub(super) struct Twins(Vec<Vec<Swap>>);

/// An arc as one of its ends sees it: the other end, whether it leads there and back, its
/// probability's bits and its price; then its depth.
type Spoke = ((usize, bool, bool, u64, u128), usize);

impl Twins {
    pub(super) fn new(problem: &Problem) -> Self {
        let network = problem.network;
        let mut checks: Vec<Vec<Swap>> = vec![Vec::new(); problem.choices.len()];
        if network.nodes.len() > MOST_NODES || problem.choices.len() > MOST_ARCS {
            return Self(checks);
        }
        let mut spokes: Vec<Vec<Spoke>> = vec![Vec::new(); network.nodes.len()];
        for (depth, choice) in problem.choices.iter().enumerate() {
            let (arc, p) = (&network.arcs[choice.arc], choice.probability.value().to_bits());
            spokes[arc.from].push(((arc.to, true, !arc.directed, p, choice.price), depth));
            spokes[arc.to].push(((arc.from, !arc.directed, true, p, choice.price), depth));
        }
        spokes.iter_mut().for_each(|spokes| spokes.sort_unstable());
        let sinks = network.sink_nodes();
        let role = |node: usize| (network.sources.contains(&node), sinks.contains(&node));
        for (u, v) in (0..spokes.len()).flat_map(|v| (0..v).map(move |u| (u, v))) {
            let Some(mut pairs) = exchanged(&spokes, u, v).filter(|_| role(u) == role(v)) else {
                continue;
            };
            let arcs = |depths: &[usize; 2]| -> [usize; 2] {
                let [a, b] = depths.map(|depth| problem.choices[depth].arc);
                [a.min(b), a.max(b)]
            };
            pairs.retain(|&[depth, _]| problem.choices[depth].price > 0);
            pairs.sort_unstable_by_key(arcs);
            let mut decided = 0;
            for (count, &[a, b]) in pairs.iter().enumerate() {
                decided = decided.max(a).max(b);
                if pairs.get(count + 1).is_none_or(|&[a, b]| a.max(b) > decided) {
                    checks[decided].push(pairs[..=count].iter().map(arcs).collect());
                }
            }
        }
        Self(checks)
    }

    /// Whether a prefix through step `depth`, which pays for the arcs that `has` names, loses to
    /// a mirror image: at the first pair where they differ, the image has the earlier arc.
    #[inline(always)]
    pub(super) fn prefers_mirror(&self, depth: usize, has: impl Fn(usize) -> bool) -> bool {
        self.0[depth]
            .iter()
            .any(|swap| swap.iter().find(|&&[a, b]| has(a) != has(b)).is_some_and(|&[_, b]| has(b)))
    }
}

/// The depths of the arcs that trade places if `u` and `v` do, or `None` if they are not twins.
fn exchanged(spokes: &[Vec<Spoke>], u: usize, v: usize) -> Option<Vec<[usize; 2]>> {
    let one_way_between =
        spokes[u].iter().any(|&((end, out, back, ..), _)| end == v && out != back);
    if one_way_between || spokes[u].len() != spokes[v].len() {
        return None;
    }
    let others = |node: usize| spokes[node].iter().filter(|((end, ..), _)| *end != u && *end != v);
    others(u).zip(others(v)).map(|(a, b)| (a.0 == b.0).then_some([a.1, b.1])).collect()
}
