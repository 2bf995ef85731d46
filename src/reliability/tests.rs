use proptest::prelude::*;

use super::*;
use crate::network::testing::{BruteForce, awkward, close, grid, numbered, seeded};
use crate::network::{Network, Probability, Sinks};

const AMPLE: Allowance = Allowance { bytes: 1 << 30, stop: &|| false };

fn all_arcs(network: &Network) -> Vec<usize> {
    (0..network.arcs.len()).collect()
}

fn whole(network: &Network) -> Outcome {
    stream(network, &all_arcs(network), &AMPLE).unwrap()
}

fn shuffled(mut network: Network) -> Network {
    let key = |id: &str| id[1..].parse::<u64>().unwrap().wrapping_mul(0x9e37_79b9_7f4a_7c15);
    network.arcs.sort_by_key(|arc| key(&arc.id));
    network
}

#[test]
fn grids_match_graphillion() {
    for (k, expected) in
        [(3, 0.972502171407), (6, 0.975644995285), (8, 0.975661264482), (10, 0.975661623142)]
    {
        let found = whole(&shuffled(grid(k, k, 0.9))).reliability;
        assert!((found - expected).abs() < 1e-12, "{k}: {found}");
    }
}

#[test]
fn connected_spanning_subgraphs_match_oeis_a359992() {
    for (k, expected) in [(2, 5.0), (3, 431.0), (4, 555195.0), (5, 10286937043.0)] {
        let network = Network { sinks: Sinks::All, ..grid(k, k, 0.5) };
        assert_eq!(whole(&network).reliability * 2f64.powi(network.arcs.len() as i32), expected);
    }
}

#[test]
fn tiny_chances_keep_their_digits() {
    let parallel = numbered(&[(1, 2, 0.99999, 1); 4]);
    assert!((whole(&parallel).unreliability / 1e-20 - 1.0).abs() < 1e-14);
    let chain: Vec<_> = (1..=30).map(|node| (node, node + 1, 0.1, 1)).collect();
    assert!((whole(&numbered(&chain)).reliability / 1e-30 - 1.0).abs() < 1e-14);
}

#[test]
fn long_and_branching_networks_stay_narrow() {
    let open = |network: &Network| {
        plan::Plan::new(network, &all_arcs(network), 1.0, &AMPLE).unwrap().unwrap().open()
    };
    assert!(open(&shuffled(grid(4, 1000, 0.9))) <= 5);
    assert!(open(&shuffled(grid(1000, 4, 0.9))) <= 5);
    let tree: Vec<_> = (2..=4000).map(|node| (node / 2, node, 0.9999, 1)).collect();
    let tree = Network { sinks: Sinks::All, ..numbered(&tree) };
    assert!(close(whole(&tree).reliability, 0.9999f64.powi(3999)));
    let wheel: Vec<_> =
        (2..5000).flat_map(|node| [(1, node, 0.9, 1), (node, node + 1, 0.9, 1)]).collect();
    assert!(open(&numbered(&wheel)) <= 3);
}

#[test]
fn refuses_what_cannot_fit() {
    let wide = grid(30, 30, 0.9);
    assert_eq!(stream(&wide, &all_arcs(&wide), &AMPLE), Err(Refusal::TooWide));
    let network = grid(11, 11, 0.9);
    let scant = Allowance { bytes: 1 << 20, ..AMPLE };
    assert!(matches!(stream(&network, &all_arcs(&network), &scant), Err(Refusal::Memory { .. })));
    assert!(matches!(
        Diagram::new(&network, &all_arcs(&network), &scant),
        Err(Refusal::Memory { .. })
    ));
}

#[test]
fn a_hopeless_diagram_is_refused_long_before_it_fills_the_memory() {
    let network = grid(14, 14, 0.9);
    let checks = std::sync::atomic::AtomicUsize::new(0);
    // There is a check every 4,096 states, and 16 million states would fit.
    let stop = || checks.fetch_add(1, std::sync::atomic::Ordering::Relaxed) > 2500;
    let refusal =
        Diagram::new(&network, &all_arcs(&network), &Allowance { stop: &stop, ..AMPLE }).err();
    assert_eq!(refusal, Some(Refusal::Memory { open: 14 }));
}

#[test]
fn opposite_one_way_arcs_are_as_reliable_as_a_two_way_arc() {
    let two_way = Network { sinks: Sinks::Nodes(vec![4, 12, 24]), ..grid(5, 5, 0.8) };
    let mut one_way = two_way.clone();
    one_way.arcs.extend(two_way.arcs.iter().map(|arc| crate::Arc {
        from: arc.to,
        to: arc.from,
        ..arc.clone()
    }));
    one_way.arcs.iter_mut().for_each(|arc| arc.directed = true);
    assert!(close(whole(&one_way).unreliability, whole(&two_way).unreliability));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_method_agrees_with_brute_force(network in awkward(12), mask in 0..1usize << 12) {
        let truth = BruteForce::new(&network).unreliability;
        let evaluator = Evaluator::new(&network).unwrap();
        for mask in [mask % truth.len(), truth.len() - 1] {
            let arcs: Vec<usize> = all_arcs(&network).into_iter().filter(|arc| mask >> arc & 1 == 1).collect();
            for outcome in [evaluator.design(&arcs), stream(&network, &arcs, &AMPLE).unwrap()] {
                prop_assert!(close(outcome.unreliability, truth[mask]), "{outcome:?}");
                prop_assert!((outcome.reliability + truth[mask] - 1.0).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn importance_is_the_change_in_reliability(network in awkward(9), mask in 0..1usize << 9) {
        let mask = mask % (1 << network.arcs.len());
        let arcs: Vec<usize> = all_arcs(&network).into_iter().filter(|arc| mask >> arc & 1 == 1).collect();
        let diagram = Diagram::new(&network, &all_arcs(&network), &AMPLE).unwrap();
        for (arc, found) in importance(&diagram, &network, &arcs).into_iter().enumerate() {
            let mut changed = network.clone();
            if arcs.contains(&arc) {
                changed.arcs[arc].probability = Probability::new(1.0).unwrap();
            }
            let truth = BruteForce::new(&changed).unreliability;
            let expected = truth[mask & !(1 << arc)] - truth[mask | 1 << arc];
            prop_assert!((found - expected).abs() < 1e-12, "arc {arc}: {found} for {expected}");
        }
    }
}
