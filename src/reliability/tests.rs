use proptest::prelude::*;

use super::*;
use crate::network::testing::{
    BruteForce, Exhaustive, agree, awkward, close, grid, numbered, planned, seeded,
};
use crate::network::{Component, Network, Objective, Probability, Selection, Sinks, Way};

const AMPLE: Allowance = Allowance { bytes: 1 << 30, stop: &|| false };

fn try_whole(network: &Network, allowance: &Allowance) -> Result<Outcome, Refusal> {
    Ok(evaluate(network, &Selection::everything(network), Request::default(), allowance)?.whole.0)
}

fn whole(network: &Network) -> Outcome {
    try_whole(network, &AMPLE).unwrap()
}

fn graph(network: &Network) -> Graph {
    let chances = Chances::of(network, &Selection::everything(network));
    Graph::new(network, |variable| chances.up(variable))
}

/// One of the selections that the pins allow.
fn some_selection(network: &Network, mut dice: u64) -> Selection {
    let mut selection = Selection::everything(network);
    for component in network.components() {
        let ways: Vec<Way> = network.part(component).ways().collect();
        // Each way once and the last twice, so that most selections work.
        selection.set(component, ways[(dice as usize % (ways.len() + 1)).min(ways.len() - 1)]);
        dice = dice.rotate_right(3);
    }
    selection
}

/// `network` with nothing to choose: each component exists as `selection` has it.
fn frozen(network: &Network, selection: &Selection) -> Network {
    let (mut frozen, chances) = (network.clone(), Chances::of(network, selection));
    for (arc, &chance) in frozen.arcs.iter_mut().zip(&chances.arcs) {
        (arc.probability, arc.existing, arc.options, arc.pin) = (chance, true, Vec::new(), None);
    }
    for (node, &chance) in frozen.nodes.iter_mut().zip(&chances.nodes) {
        (node.probability, node.cost, node.options, node.pin) = (chance, None, Vec::new(), None);
    }
    frozen
}

fn only_design(frozen: &Network) -> Outcome {
    Exhaustive::new(frozen).designs[0].1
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
    let open = |network: &Network| plan::Plan::new(&graph(network), 1.0, &AMPLE).unwrap().open();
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
    assert_eq!(try_whole(&wide, &AMPLE), Err(Refusal::TooWide));
    let network = grid(11, 11, 0.9);
    let scant = Allowance { bytes: 1 << 20, ..AMPLE };
    assert!(matches!(try_whole(&network, &scant), Err(Refusal::Memory { .. })));
    assert!(matches!(Diagram::new(&graph(&network), &scant), Err(Refusal::Memory { .. })));
}

#[test]
fn a_hopeless_diagram_is_refused_long_before_it_fills_the_memory() {
    let network = grid(14, 14, 0.9);
    let checks = std::sync::atomic::AtomicUsize::new(0);
    // There is a check every 4,096 states, and 16 million states would fit.
    let stop = || checks.fetch_add(1, std::sync::atomic::Ordering::Relaxed) > 2500;
    let refusal = Diagram::new(&graph(&network), &Allowance { stop: &stop, ..AMPLE }).err();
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

#[test]
fn failing_nodes_match_kawahara() {
    for (k, expected) in [(4, 0.7132587704), (6, 0.7124499427)] {
        let mut network = grid(k, k, 0.9);
        network.nodes.iter_mut().for_each(|node| node.probability = Probability::new(0.9).unwrap());
        assert!((whole(&network).reliability - expected).abs() < 1e-10, "{k}");
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_stored_diagram_evaluates_any_design(network in awkward(12), mask in 0..1usize << 12) {
        let truth = BruteForce::new(&network).unreliability;
        let arcs: Vec<usize> = (0..network.arcs.len()).filter(|arc| mask >> arc & 1 == 1).collect();
        let outcome = Evaluator::new(&network).unwrap().design(&arcs);
        prop_assert!(close(outcome.unreliability, truth[mask % truth.len()]), "{outcome:?}");
    }

    #[test]
    fn a_design_and_each_of_its_sinks_match_brute_force(network in planned(9), dice: u64) {
        let selection = some_selection(&network, dice);
        let found = evaluate(&network, &selection, Request { sinks: true, importance: false }, &AMPLE).unwrap();
        let frozen = frozen(&network, &selection);
        prop_assert!(agree(found.whole.0, only_design(&frozen)), "{found:?}");
        prop_assert_eq!(found.sinks.iter().map(|sink| sink.0).collect::<Vec<_>>(), network.sink_nodes());
        for (sink, (outcome, _)) in found.sinks {
            let alone = Network { sinks: Sinks::Nodes(vec![sink]), objective: Objective::All, ..frozen.clone() };
            prop_assert!(agree(outcome, only_design(&alone)), "sink {sink}: {outcome:?}");
        }
    }

    #[test]
    fn importance_is_the_change_in_reliability(network in planned(6), dice: u64) {
        let selection = some_selection(&network, dice);
        let request = Request { importance: true, sinks: false };
        let found = evaluate(&network, &selection, request, &AMPLE).unwrap().importance.unwrap();
        let with = |variable: Variable, chance: Probability| {
            let mut changed = frozen(&network, &selection);
            match variable {
                Variable::Arc(arc) => changed.arcs[arc].probability = chance,
                Variable::Node(node) => changed.nodes[node].probability = chance,
                Variable::Risk(risk) => changed.risks[risk].failure_probability = chance.opposite(),
            }
            only_design(&changed)
        };
        let components = (0..network.arcs.len()).map(Component::Arc).chain(network.fallible_nodes().map(Component::Node));
        for variable in components.map(Variable::from).chain((0..network.risks.len()).map(Variable::Risk)) {
            let lacking = variable.component().filter(|&component| selection.way(component) == Way::Absent);
            let up = with(variable, lacking.map_or(Probability::ONE, |component| network.part(component).probability));
            let down = with(variable, Probability::ZERO);
            let size = up.reliability.min(down.unreliability);
            prop_assert!((found[variable] - up.gain_over(down)).abs() <= 1e-12 * size, "{variable:?}: {}", found[variable]);
        }
    }
}
