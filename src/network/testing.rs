//! Networks for tests, and a brute force that shares no code with the engines.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::{Arc, Cost, Network, Node, Pin, Probability, Sinks};

/// Settings for a property test that runs the same `cases` every time.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Nodes "1" to "n", from the first to the last; arcs are (from, to, probability, cost), from 1.
pub(crate) fn numbered(arcs: &[(usize, usize, f64, u64)]) -> Network {
    let count = arcs.iter().map(|arc| arc.0.max(arc.1)).max().unwrap_or(1);
    let arc = |(i, &(from, to, p, cost)): (usize, &(usize, usize, f64, u64))| {
        Arc::new(format!("a{}", i + 1), from - 1, to - 1, Probability::new(p).unwrap(), cost.into())
    };
    Network {
        nodes: (1..=count).map(|id| Node::new(id.to_string())).collect(),
        arcs: arcs.iter().enumerate().map(arc).collect(),
        sources: vec![0],
        sinks: Sinks::Nodes(vec![count - 1]),
        ..Network::default()
    }
}

/// A grid between opposite corners, with unit costs and no coordinates.
pub(crate) fn grid(rows: usize, columns: usize, p: f64) -> Network {
    let mut arcs = Vec::new();
    for node in 1..=rows * columns {
        if node % columns != 0 {
            arcs.push((node, node + 1, p, 1));
        }
        if node + columns <= rows * columns {
            arcs.push((node, node + columns, p, 1));
        }
    }
    numbered(&arcs)
}

/// Small networks with ties, free, perfect, dead, parallel, one-way and pinned arcs, each with a
/// budget in `Network::budget`.
pub(crate) fn awkward(most_arcs: usize) -> impl Strategy<Value = Network> {
    let chances: Vec<&[f64]> =
        vec![&[0.9], &[0.0, 0.5, 0.9, 1.0], &[0.99998], &[0.61, 0.75, 0.83, 0.97], &[1.0, 0.8]];
    let prices: Vec<&[&str]> =
        vec![&["1"], &["0", "1", "2"], &["0.1", "0.2", "0.3"], &["5", "9", "14", "23", "37", "59"]];
    let style = (select(chances), select(prices), select(vec![0, 0, 3, 10]), select(vec![0, 0, 3]));
    let arcs = prop::collection::vec(any::<[u8; 6]>(), 1..=most_arcs);
    (2..=7usize, style, arcs, 0..8u8, any::<u32>()).prop_map(
        |(n, style, dice, terminals, spend)| {
            let (chances, prices, one_way, pinned) = style;
            let n = n.min(dice.len() + 1);
            let mut network = Network {
                nodes: (1..=n).map(|id| Node::new(id.to_string())).collect(),
                sources: if terminals % 4 == 3 { vec![0, 1] } else { vec![0] },
                sinks: match terminals {
                    0..=3 => Sinks::Nodes(vec![n - 1]),
                    4 | 5 => Sinks::Nodes(vec![n - 2, n - 1]),
                    _ => Sinks::All,
                },
                ..Network::default()
            };
            for (i, die) in dice.iter().map(|die| die.map(usize::from)).enumerate() {
                // The first arcs make a tree, so that most networks are connected.
                let (from, to) = if i + 1 < n {
                    (die[0] % (i + 1), i + 1)
                } else {
                    (die[0] % n, (die[0] + 1 + die[1] % (n - 1)) % n)
                };
                let p = Probability::new(chances[die[2] % chances.len()]).unwrap();
                let cost = prices[die[3] % prices.len()].parse().unwrap();
                let mut arc = Arc::new(format!("a{}", i + 1), from, to, p, cost);
                arc.directed = die[4] % 10 < one_way;
                arc.pin = (die[5] % 10 < pinned).then_some([Pin::In, Pin::Out][die[5] / 10 % 2]);
                network.arcs.push(arc);
            }
            let paid = |i: &usize| (spend | spend >> 16) >> (i % 16) & 1 == 1;
            network.budget = Some((0..dice.len()).filter(paid).map(|i| network.arcs[i].cost).sum());
            network
        },
    )
}

/// The unreliability and cost of every set of arcs, indexed by bit mask.
pub(crate) struct BruteForce {
    pub(crate) unreliability: Vec<f64>,
    pub(crate) cost: Vec<Cost>,
    /// The masks that obey the pins.
    pub(crate) allowed: Vec<usize>,
}

impl BruteForce {
    pub(crate) fn new(network: &Network) -> Self {
        let masks = 0..1usize << network.arcs.len();
        let members =
            |mask: usize| network.arcs.iter().enumerate().filter(move |(i, _)| mask >> i & 1 == 1);
        let fails = |mask: usize| {
            let mut reached: u64 = network.sources.iter().fold(0, |set, node| set | 1 << node);
            for _ in &network.nodes {
                for (_, arc) in members(mask) {
                    reached |= (reached >> arc.from & 1) << arc.to;
                    reached |= (reached >> arc.to & u64::from(!arc.directed)) << arc.from;
                }
            }
            network.sink_nodes().iter().any(|sink| reached >> sink & 1 == 0)
        };
        let mut unreliability: Vec<f64> =
            masks.clone().map(|mask| f64::from(fails(mask))).collect();
        for (i, arc) in network.arcs.iter().enumerate() {
            for mask in masks.clone().filter(|mask| mask >> i & 1 == 1) {
                unreliability[mask] = arc.probability.value() * unreliability[mask]
                    + arc.probability.complement() * unreliability[mask ^ 1 << i];
            }
        }
        let (pinned_in, pinned_out) =
            (mask(&network.arcs_pinned(Some(Pin::In))), mask(&network.arcs_pinned(Some(Pin::Out))));
        Self {
            unreliability,
            cost: masks.clone().map(|mask| members(mask).map(|(_, arc)| arc.cost).sum()).collect(),
            allowed: masks.filter(|mask| mask & (pinned_in | pinned_out) == pinned_in).collect(),
        }
    }

    /// The cost and unreliability of each design that beats all cheaper ones, by rising cost.
    pub(crate) fn front(&self) -> Vec<(Cost, f64)> {
        let mut designs: Vec<(Cost, f64)> =
            self.allowed.iter().map(|&mask| (self.cost[mask], self.unreliability[mask])).collect();
        designs.sort_by(|a, b| a.partial_cmp(b).unwrap());
        let mut best = 1.0;
        designs.retain(|&(_, unreliability)| {
            let better = unreliability < best * (1.0 - 1e-12);
            best = if better { unreliability } else { best };
            better
        });
        designs
    }

    /// The cost and unreliability of the answer for `budget`.
    pub(crate) fn best(&self, budget: Cost) -> Option<(Cost, f64)> {
        self.front().into_iter().rfind(|&(cost, _)| cost <= budget)
    }
}

/// The bit mask of these arc indices.
pub(crate) fn mask(arcs: &[usize]) -> usize {
    arcs.iter().map(|arc| 1 << arc).sum()
}

/// Whether two numbers agree to nine digits.
pub(crate) fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
}
