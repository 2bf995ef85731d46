use proptest::prelude::*;

use crate::formats::examples;
use crate::network::testing::{awkward, close, grid, mask, numbered, seeded};
use crate::network::{Pin, Sinks};

use super::*;

const AMPLE: Effort = Effort { paths: 10_000, work: 100_000_000 };

#[test]
fn table_4() {
    let answer = per_path(&examples::load("bridge").unwrap(), 14.into(), AMPLE).unwrap();
    let table = [
        (vec![0, 3], 9, 0.76, true),
        (vec![0, 2, 4], 18, 0.605625, false),
        (vec![1, 4], 14, 0.675, true),
        (vec![1, 2, 3], 17, 0.612, false),
    ];
    assert_eq!(answer.paths.len(), table.len());
    for (path, (arcs, cost, probability, feasible)) in answer.paths.iter().zip(table) {
        let design = &path.design;
        assert_eq!((&design.arcs, design.cost, path.feasible), (&arcs, cost.into(), feasible));
        assert!(close(design.reliability, probability));
        assert!(close(design.unreliability, 1.0 - probability));
    }
    assert!(close(answer.union.reliability, 0.922));
    assert_eq!((answer.union.arcs, answer.union.cost), (vec![0, 1, 3, 4], 23.into()));
}

#[test]
fn the_union_is_not_the_subnetwork_that_it_spans() {
    // Two pairs of parallel arcs in series: the path over both dear arcs is dropped.
    let network = numbered(&[(1, 2, 0.5, 1), (1, 2, 0.5, 5), (2, 3, 0.5, 1), (2, 3, 0.5, 5)]);
    let union = per_path(&network, 6.into(), AMPLE).unwrap().union;
    assert_eq!(union.arcs, [0, 1, 2, 3]);
    assert_eq!(union.reliability, 0.75 * 0.75 - 0.5f64.powi(4));
}

/// The counts are OEIS A007764.
#[test]
fn grids_have_their_known_numbers_of_paths() {
    for (side, count) in [(2, 2), (3, 12), (4, 184), (5, 8512)] {
        assert_eq!(minimal_paths(&grid(side, side, 0.9), AMPLE).unwrap().len(), count);
    }
    let union = per_path(&grid(3, 3, 0.9), 12.into(), AMPLE).unwrap().union;
    assert!(close(union.reliability, 0.972502171407));
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let mut arcs: Vec<_> = (1..50_000).map(|node| (node, node + 1, 1.0, 1)).collect();
    arcs.extend([(50_000, 50_001, 0.5, 1); 2]);
    let answer = per_path(&numbered(&arcs), 50_000.into(), AMPLE).unwrap();
    assert_eq!((answer.paths.len(), answer.union.reliability), (2, 0.75));
}

#[test]
fn too_much_is_refused() {
    let refusal = |network: &Network, effort| match per_path(network, 99.into(), effort) {
        Err(SolveError::Limit(message)) => message,
        other => panic!("{other:?}"),
    };
    assert!(refusal(&grid(7, 7, 0.9), AMPLE).contains("more than 10000"));
    assert!(refusal(&grid(4, 500, 0.9), Effort { work: 100_000, ..AMPLE }).contains("too long"));
    assert!(refusal(&grid(4, 4, 0.9), Effort { work: 100_000, ..AMPLE }).contains("union"));
}

#[test]
fn a_tree_takes_work_in_proportion_to_its_size() {
    let chain = |node| (node - 1, node, 0.999, 1);
    let comb = |node| (node - 1 - node % 2, node, 0.999, 1);
    for arcs in [(2..=20_000).map(chain).collect(), (2..=20_000).map(comb).collect::<Vec<_>>()] {
        let tree = Network { sinks: Sinks::All, ..numbered(&arcs) };
        let effort = Effort { work: 100 * arcs.len(), ..AMPLE };
        let paths = per_path(&tree, tree.total_cost(), effort).unwrap().paths;
        assert_eq!(paths.iter().map(|p| p.design.arcs.len()).collect::<Vec<_>>(), [arcs.len()]);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn paths_and_their_union_match_brute_force(network in awkward(9)) {
        let (m, limit) = (network.arcs.len(), network.budget.unwrap());
        let members = |set: usize| (0..m).filter(move |arc| set >> arc & 1 == 1);
        let connects = |set: usize| network.connects(members(set));
        let banned = mask(&network.arcs_pinned(Some(Pin::Out)));
        let minimal: Vec<usize> = (0..1 << m)
            .filter(|&set| set & banned == 0 && connects(set))
            .filter(|&set| members(set).all(|arc| !connects(set ^ 1 << arc)))
            .collect();
        let answer = per_path(&network, limit, AMPLE).unwrap();
        let mut found: Vec<usize> = answer.paths.iter().map(|p| mask(&p.design.arcs)).collect();
        found.sort_unstable();
        prop_assert_eq!(&found, &minimal);

        found.retain(|&path| network.cost_of(&members(path).collect::<Vec<_>>()) <= limit);
        let chance = |state: usize| -> f64 {
            let of = |arc: usize| network.arcs[arc].probability;
            (0..m).map(|a| if state >> a & 1 == 1 { of(a).value() } else { of(a).complement() }).product()
        };
        let (works, fails): (Vec<usize>, Vec<usize>) =
            (0..1 << m).partition(|state| found.iter().any(|path| path & !state == 0));
        prop_assert!(close(answer.union.reliability, works.into_iter().map(chance).sum()));
        prop_assert!(close(answer.union.unreliability, fails.into_iter().map(chance).sum()));
        prop_assert_eq!(mask(&answer.union.arcs), found.iter().fold(0, |all, path| all | path));
    }
}
