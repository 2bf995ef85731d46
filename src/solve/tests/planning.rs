//! The planning model on networks too large to list, against equivalent networks of the paper's.

use super::*;
use crate::network::testing::{close, grid, numbered};
use crate::network::{Arc, ComponentOption, Extension, Node, Objective, Probability, Sinks};

fn chance(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

fn assert_same_front(a: &Network, b: &Network) {
    let (a, b) = (front(a), front(b));
    assert_eq!(
        (a.status, b.status, a.points.len()),
        (Status::Optimal, Status::Optimal, b.points.len())
    );
    for (a, b) in a.points.iter().zip(&b.points) {
        assert!(a.cost == b.cost && close(a.unreliability, b.unreliability), "{a:?} against {b:?}");
    }
}

#[test]
fn an_upgrade_is_a_parallel_arc() {
    let base = varied(grid(3, 5, 0.9), 4);
    let (mut upgrades, mut parallel) = (base.clone(), base.clone());
    for (at, arc) in base.arcs.iter().enumerate() {
        let better = chance(0.25 * arc.probability.complement()).opposite();
        upgrades.arcs[at] = Arc {
            existing: true,
            options: vec![ComponentOption::new("new", better, arc.cost)],
            ..arc.clone()
        };
        parallel.arcs[at].cost = Cost::ZERO;
        parallel.arcs.push(Arc { probability: chance(0.75), ..arc.clone() });
    }
    assert_same_front(&upgrades, &parallel);
}

#[test]
fn a_failing_node_is_a_one_way_arc_between_its_halves() {
    let mut failing = varied(grid(3, 3, 0.9), 9);
    failing.arcs.iter_mut().for_each(|arc| arc.directed = true);
    let mut split = failing.clone();
    split.arcs.iter_mut().for_each(|arc| arc.from += 9);
    split.sinks = Sinks::Nodes(vec![17]);
    for (at, node) in failing.nodes.iter_mut().enumerate() {
        (node.probability, node.cost) = (chance(0.95), Some((10 + at as u64).into()));
        split.nodes.push(Node::new(format!("out of {}", node.id)));
        split.arcs.push(Arc {
            directed: true,
            ..Arc::new("", at, at + 9, node.probability, node.cost.unwrap())
        });
    }
    assert_same_front(&failing, &split);
}

#[test]
fn the_demand_of_one_sink_is_its_reliability() {
    let plain = varied(grid(4, 5, 0.9), 2);
    let mut demand = Network { objective: Objective::Demand, sinks: Sinks::All, ..plain.clone() };
    demand.nodes[..19].iter_mut().for_each(|node| node.demand = 0.0);
    assert_same_front(&demand, &plain);
}

#[test]
fn the_papers_engines_say_why_they_cannot_plan() {
    let mut network = numbered(&[(1, 2, 0.9, 1)]);
    network.arcs[0].existing = true;
    assert_eq!(solve(&network, 0, Engine::Auto).engine, Engine::Bound);
    for engine in [Engine::Stepwise, Engine::Bat] {
        let refusal = Solver::new().try_solve(
            &network,
            Goal::Budget(1.into()),
            &options(engine),
            &Control::new(),
        );
        assert_eq!(refusal, Err(Obstacle::BeyondPaper(Extension::ExistingArcs)));
    }
}
