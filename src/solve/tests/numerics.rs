//! Networks on which floats once gave, or could give, a false "optimal".

use super::*;
use crate::network::testing::{close, numbered};

const ENGINES: [Engine; 3] = [Engine::Stepwise, Engine::Bound, Engine::Bat];

fn target(network: &Network, target: &str, engine: Engine) -> Solution {
    solve_with(network, Goal::Target(target.parse().unwrap()), &options(engine))
}

/// `stages` pairs of equal parallel arcs, in series.
fn doubled_chain(stages: usize, p: f64) -> Network {
    numbered(&(1..=stages).flat_map(|node| [(node, node + 1, p, 1); 2]).collect::<Vec<_>>())
}

#[test]
fn tiny_reliabilities_do_not_all_tie() {
    let network = numbered(&[(1, 2, 1e-20, 1), (1, 2, 5e-13, 2)]);
    for engine in ENGINES {
        for solution in [solve(&network, 2, engine), target(&network, "1e-13", engine)] {
            assert_eq!(
                solution.design.map(|design| (design.arcs, design.reliability)),
                Some((vec![1], 5e-13))
            );
        }
    }
}

#[test]
fn a_long_chain_that_rarely_works_is_proven() {
    let solution = solve(&doubled_chain(200, 0.8), 260, Engine::Bound);
    assert_eq!(solution.status, Status::Optimal);
    assert!(close(solution.design.unwrap().reliability, 0.8f64.powi(140) * 0.96f64.powi(60)));
}

#[test]
fn a_target_keeps_its_nines() {
    let network = numbered(&[(1, 2, 0.999999, 1); 5]);
    for engine in ENGINES {
        assert_eq!(target(&network, "0.99999999999999999", engine).design.unwrap().cost, 3.into());
    }
}

#[test]
fn a_target_that_designs_just_tie_with_does_not_buy_everything() {
    // The arc of 1e-6 beside the one of 0.999999 adds about the tie tolerance.
    let arcs = [
        (1, 2, 0.95, 1),
        (2, 3, 0.2, 47),
        (1, 4, 0.999999, 3),
        (1, 2, 0.000001, 3),
        (2, 3, 0.2, 1),
        (2, 3, 1e-15, 47),
        (4, 1, 0.000001, 1),
    ];
    let network = Network { sinks: crate::Sinks::Nodes(vec![2, 3]), ..numbered(&arcs) };
    let costs =
        ENGINES.map(|engine| target(&network, "0.3419996760003246", engine).design.unwrap().cost);
    // Rounding decides whether that arc, of cost 1, is bought. The useless one of cost 47 never is.
    assert!(costs.iter().all(|cost| (Cost::from(55)..=Cost::from(56)).contains(cost)), "{costs:?}");
}

#[test]
fn chances_that_underflow_are_not_called_optimal() {
    let rarely_works = doubled_chain(40, 1e-10);
    let rarely_fails = numbered(&[(1, 2, 0.999999999999999, 1); 30]);
    for (network, budget) in [(&rarely_works, 60), (&rarely_fails, 30)] {
        let solution = solve(network, budget, Engine::Bound);
        assert_eq!(
            (solution.status, solution.no_proof),
            (Status::Stopped, Some(NoProof::Underflow))
        );
        assert_eq!(front(network).status, Status::Stopped);
    }
    assert_eq!(solve(&rarely_fails, 10, Engine::Bound).status, Status::Optimal);
}

#[test]
fn costs_a_million_times_apart_give_the_right_front() {
    let network = crate::from_json(include_str!("../../../tests/networks/dear-and-cheap.json"))
        .unwrap()
        .network;
    let front = front(&network);
    assert_eq!(front.status, Status::Optimal);
    assert!(close(front.at(9_000_046.into()).unwrap().unreliability, 0.002312291913246391));
}

#[test]
fn a_steep_front_behind_a_dear_arc_misses_no_design() {
    // The multiplier suits the cheap arcs, so the dear arc's penalty underflows.
    #[rustfmt::skip]
    let arcs = [
        (1, 0.97, 9), (1, 0.61, 3), (1, 0.75, 6), (2, 0.75, 11), (2, 0.61, 4), (3, 0.61, 4),
        (3, 0.61, 9), (3, 0.61, 4), (4, 0.75, 11), (4, 0.61, 9), (5, 0.75, 9_000_000), (5, 0.61, 6),
        (5, 0.61, 6), (6, 0.61, 4), (6, 0.75, 6), (7, 0.61, 6), (7, 0.83, 4), (8, 0.83, 6),
        (8, 0.61, 6), (8, 0.83, 9_000_000), (9, 0.83, 9_000_000), (9, 0.97, 9), (9, 0.97, 4), (10, 0.97, 2),
        (10, 0.97, 9), (11, 0.61, 9), (11, 0.75, 9), (11, 0.83, 11), (12, 0.97, 9_000_000), (13, 0.61, 6),
        (13, 0.75, 3),
    ];
    let network = numbered(&arcs.map(|(from, p, cost)| (from, from + 1, p, cost)));
    assert!(close(front(&network).at(9_000_071.into()).unwrap().reliability, 0.052095335439770143));
}

#[test]
fn nearly_equal_costs_do_not_stall_a_front() {
    let network = crate::from_json(include_str!("../../../tests/networks/near-equal-costs.json"))
        .unwrap()
        .network;
    let front = front(&network);
    assert_eq!(front.status, Status::Optimal);
    for point in front.points.iter().step_by(5) {
        assert_eq!(solve(&network, point.cost, Engine::Bound).design.as_ref(), Some(point));
    }
}

#[test]
fn a_front_too_long_for_the_memory_stops_and_says_why() {
    let mut network = varied(doubled_chain(20, 0.9), 5);
    // Arcs that are pinned in and lead nowhere make each design long, and the search no harder.
    network.nodes.push(crate::Node::new("aside"));
    let idle = crate::Arc { to: 21, pin: Some(crate::Pin::In), ..network.arcs[0].clone() };
    network.arcs.extend(vec![idle; 10_000]);
    let scant = Options { memory_limit_mib: 16, threads: Some(1), ..options(Engine::Bound) };
    let partial = Solver::new().front(&network, &scant, &Control::new()).unwrap();
    assert_eq!((partial.status, partial.no_proof), (Status::Stopped, Some(NoProof::Memory)));
    assert!(partial.points.iter().map(Design::bytes).sum::<usize>() < 4 << 20);
    let last = partial.at(partial.proven_to.unwrap()).unwrap();
    assert_eq!(solve(&network, last.cost, Engine::Bound).design.as_ref(), Some(last));
}
