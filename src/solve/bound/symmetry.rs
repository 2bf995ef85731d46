//! The symmetry rule: nodes that can trade places.
//!
//! If swapping two nodes maps every arc to one with the same choices, it maps each design to one
//! that ties with it. The answer is the one that the tie rule prefers, so a prefix is dropped as
//! soon as its mirror image is sure to be preferred.

use crate::network::{Component, Network, Objective, Way};
use crate::solve::menu::component_of;
use crate::solve::problem::Problem;

/// Pairs of nodes are compared, which is worth it only on small, dense networks.
const MOST_NODES: usize = 64;
const MOST_STEPS: usize = 512;

/// What a swap exchanges: pairs of purchases, the earlier of each first, in order.
type Swap = Vec<[usize; 2]>;

/// For each step, the swaps of which that step lets more be seen, as far as they can be seen.
pub(super) struct Symmetry(Vec<Vec<Swap>>);

/// An arc as one of its ends sees it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Spoke {
    other_end: usize,
    /// Whether it leads to the other end, and back.
    leads: [bool; 2],
    /// Each choice's way, the bits of its chances, its price and whether it is a purchase.
    menu: Vec<(Way, [u64; 2], u128, bool)>,
    risks: Vec<usize>,
}

impl Symmetry {
    pub(super) fn new(problem: &Problem) -> Self {
        let network = problem.network;
        let mut checks: Vec<Vec<Swap>> = vec![Vec::new(); problem.depths()];
        if network.nodes.len() > MOST_NODES || problem.depths() > MOST_STEPS {
            return Self(checks);
        }
        let spokes = spokes(problem);
        let sinks = network.sink_nodes();
        for (u, v) in (0..spokes.len()).flat_map(|v| (0..v).map(move |u| (u, v))) {
            let Some(depths) =
                exchanged(&spokes, u, v).filter(|_| are_alike(network, &sinks, u, v))
            else {
                continue;
            };
            // Each pair of purchases, with the depth at which both are decided.
            let mut pairs: Vec<([usize; 2], usize)> = Vec::new();
            for [a, b] in depths {
                let purchases = problem.menus[a]
                    .iter()
                    .zip(&problem.menus[b])
                    .filter_map(|(a, b)| a.purchase.zip(b.purchase));
                pairs.extend(purchases.map(|(x, y)| ([x.min(y), x.max(y)], a.max(b))));
            }
            pairs.sort_unstable();
            let mut decided = 0;
            for (count, &(_, depth)) in pairs.iter().enumerate() {
                decided = decided.max(depth);
                if pairs.get(count + 1).is_none_or(|&(_, next)| next > decided) {
                    checks[decided].push(pairs[..=count].iter().map(|&(pair, _)| pair).collect());
                }
            }
        }
        Self(checks)
    }

    /// Whether a prefix through step `depth`, which makes the purchases that `has` names, loses to
    /// a mirror image: at the first pair where they differ, the image has the earlier purchase.
    #[inline(always)]
    pub(super) fn prefers_mirror(&self, depth: usize, has: impl Fn(usize) -> bool) -> bool {
        self.0[depth]
            .iter()
            .any(|swap| swap.iter().find(|&&[a, b]| has(a) != has(b)).is_some_and(|&[_, b]| has(b)))
    }
}

/// For each node, its spokes in order, each with its depth.
fn spokes(problem: &Problem) -> Vec<Vec<(Spoke, usize)>> {
    let network = problem.network;
    let mut spokes: Vec<Vec<(Spoke, usize)>> = network.nodes.iter().map(|_| Vec::new()).collect();
    for (depth, step) in problem.diagram.steps.iter().enumerate() {
        let Some(Component::Arc(index)) = component_of(step) else { continue };
        let arc = &network.arcs[index];
        for (node, other_end, leads) in
            [(arc.from, arc.to, [true, !arc.directed]), (arc.to, arc.from, [!arc.directed, true])]
        {
            let menu = problem.menus[depth].iter().map(|choice| {
                let chances = [choice.probability.value(), choice.probability.complement()];
                (choice.way, chances.map(f64::to_bits), choice.price, choice.purchase.is_some())
            });
            let risks =
                (0..network.risks.len()).filter(|&risk| network.risks[risk].arcs.contains(&index));
            spokes[node].push((
                Spoke { other_end, leads, menu: menu.collect(), risks: risks.collect() },
                depth,
            ));
        }
    }
    spokes.iter_mut().for_each(|spokes| spokes.sort_unstable());
    spokes
}

/// Whether two nodes differ in nothing but their arcs, and offer nothing to choose.
fn are_alike(network: &Network, sinks: &[usize], u: usize, v: usize) -> bool {
    let traits = |node: usize| {
        let part = network.part(Component::Node(node));
        let weight =
            if network.objective == Objective::Demand { network.nodes[node].demand } else { 1.0 };
        let risks: Vec<bool> =
            network.risks.iter().map(|risk| risk.nodes.contains(&node)).collect();
        let ways: Vec<Way> = part.ways().collect();
        let chance = if let [only] = ways[..] { Some(part.probability_of(only)) } else { None };
        chance.map(|chance| {
            (
                chance,
                network.sources.contains(&node),
                sinks.contains(&node).then_some(weight),
                risks,
            )
        })
    };
    traits(u).is_some_and(|alike| Some(alike) == traits(v))
}

/// The depths of the arcs that trade places if `u` and `v` do, or `None` if they cannot.
fn exchanged(spokes: &[Vec<(Spoke, usize)>], u: usize, v: usize) -> Option<Vec<[usize; 2]>> {
    let one_way_between =
        spokes[u].iter().any(|(spoke, _)| spoke.other_end == v && spoke.leads != [true; 2]);
    if one_way_between || spokes[u].len() != spokes[v].len() {
        return None;
    }
    let others =
        |node: usize| spokes[node].iter().filter(|(spoke, _)| ![u, v].contains(&spoke.other_end));
    others(u).zip(others(v)).map(|(a, b)| (a.0 == b.0).then_some([a.1, b.1])).collect()
}
