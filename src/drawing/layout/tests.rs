use proptest::prelude::*;

use super::*;
use crate::formats::examples;
use crate::network::testing::{awkward, grid, numbered, seeded};
use crate::network::{Node, Sinks};

fn joined(pairs: impl IntoIterator<Item = (usize, usize)>) -> Network {
    numbered(&pairs.into_iter().map(|(a, b)| (a, b, 0.9, 1)).collect::<Vec<_>>())
}

fn without_coordinates(mut network: Network) -> Network {
    network.nodes.iter_mut().for_each(|node| node.position = None);
    network
}

/// The pairs of arcs that meet away from their ends, by solving for the meeting point.
fn crossings(layout: &Layout) -> usize {
    let ends = |route: &Route| (layout.points[route.from], layout.points[route.to]);
    let lines: Vec<_> = layout.routes.iter().map(ends).collect();
    let meet = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        let shares = [d - c, b - a].map(|way| (c - a).cross(way) / (b - a).cross(d - c));
        shares.iter().all(|share| (1e-6..1.0 - 1e-6).contains(share))
    };
    (0..lines.len())
        .map(|i| lines[..i].iter().filter(|&&other| meet(lines[i], other)).count())
        .sum()
}

fn closest_nodes(layout: &Layout) -> f64 {
    let points = &layout.points;
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| points[i] - points[j]));
    pairs.map(Point::length).fold(f64::INFINITY, f64::min)
}

fn assert_in_bounds(layout: &Layout) {
    let bounds = Bounds { low: Point::default(), high: layout.size };
    assert!(layout.size.x.max(layout.size.y) <= 1.0 + 1e-9, "{:?}", layout.size);
    assert!(layout.points.iter().all(|&point| bounds.contains(point)), "{:?}", layout.points);
}

#[test]
fn the_count_sees_a_crossing() {
    let mut square = joined([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (2, 4)]);
    for (node, place) in square.nodes.iter_mut().zip([(0., 0.), (1., 0.), (1., 1.), (0., 1.)]) {
        node.position = Some(place);
    }
    assert_eq!(crossings(&Layout::of(&square)), 1);
}

#[test]
fn the_examples_have_no_crossings_with_their_coordinates_or_without() {
    for example in examples::ALL {
        let network = examples::load(example.name).unwrap();
        assert!(network.nodes.iter().all(|node| node.position.is_some()), "{}", example.name);
        assert_eq!(crossings(&Layout::of(&network)), 0, "{}", example.name);
        assert_eq!(crossings(&Layout::of(&without_coordinates(network))), 0, "{}", example.name);
    }
}

#[test]
fn planar_families_have_no_crossings() {
    let ring = |n: usize| (1..=n).map(move |i| (i, i % n + 1));
    for (name, network) in [
        ("grid", grid(7, 7, 0.9)),
        ("grid with pivots", grid(30, 30, 0.9)),
        ("ladder", grid(2, 20, 0.9)),
        ("ring", joined(ring(30))),
        ("wheel", joined(ring(8).chain((1..=8).map(|i| (i, 9))))),
        ("tree", joined((2..=40).map(|i| ((i + 1) / 3, i)))),
        ("four all joined", joined([(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)])),
    ] {
        let layout = Layout::of(&network);
        assert_eq!(crossings(&layout), 0, "{name}");
        assert!(closest_nodes(&layout) > 0.3 * layout.short_arc(), "{name}");
    }
}

#[test]
fn the_source_is_left_and_the_sink_right() {
    for mut network in [without_coordinates(examples::load("water").unwrap()), grid(3, 12, 0.9)] {
        for _ in 0..2 {
            let (source, sink) = (network.sources[0], network.sink_nodes()[0]);
            let layout = Layout::of(&network);
            assert!(layout.points[sink].x - layout.points[source].x > 0.7);
            (network.sources, network.sinks) = (vec![sink], Sinks::Nodes(vec![source]));
        }
    }
}

#[test]
fn a_grid_is_drawn_square() {
    let layout = Layout::of(&grid(5, 8, 0.9));
    let way = |route: &Route| layout.points[route.to] - layout.points[route.from];
    assert!(layout.routes.iter().map(way).all(|way| way.x == 0.0 || way.y == 0.0));
}

#[test]
fn given_coordinates_are_kept_and_the_rest_go_near_their_neighbours() {
    for missing in [|n: usize| n % 7 == 3, |n: usize| ![0, 5, 30, 35].contains(&n)] {
        let mut network = grid(6, 6, 0.9);
        let truth = |node: usize| Point::new((node % 6) as f64, (node / 6) as f64);
        for (i, node) in network.nodes.iter_mut().enumerate().filter(|(i, _)| !missing(*i)) {
            node.position = Some((500.0 + 30.0 * truth(i).x, 30.0 * truth(i).y - 90.0));
        }
        let points = Layout::of(&network).points;
        let unit = (points[5].x - points[0].x) / 5.0;
        for (node, &point) in points.iter().enumerate() {
            let error = ((point - points[0]) * (1.0 / unit) - truth(node)).length();
            assert!(error < if missing(node) { 0.7 } else { 1e-9 }, "{node}: {error}");
        }
    }
}

#[test]
fn pieces_do_not_overlap() {
    let mut network = joined([(1, 2), (2, 3), (3, 1), (4, 5), (6, 7), (7, 8), (8, 9), (9, 6)]);
    network.nodes.extend(["x", "y"].map(Node::new));
    (network.nodes[3].position, network.nodes[4].position) = (Some((0.0, 0.0)), Some((9.0, 9.0)));
    let points = Layout::of(&network).points;
    let boxes = [0..3, 3..5, 5..9, 9..10, 10..11].map(|nodes| {
        let Bounds { low, high } = Bounds::around(points[nodes].iter().copied());
        Bounds { low: low - Point::new(0.02, 0.02), high: high + Point::new(0.02, 0.02) }
    });
    assert!((0..5).all(|i| (0..i).all(|j| !boxes[i].overlaps(boxes[j]))), "{boxes:?}");
}

#[test]
fn nodes_in_one_spot_are_parted() {
    for piled in [2, 5, 12, 16] {
        let mut network = grid(4, 4, 0.9);
        for (i, node) in network.nodes.iter_mut().enumerate() {
            node.position =
                Some(if i < piled { (0.0, 0.0) } else { ((i % 4) as f64, (i / 4) as f64) });
        }
        assert!(closest_nodes(&Layout::of(&network)) > 0.02, "{piled}");
    }
}

#[test]
fn parallel_arcs_and_arcs_over_nodes_take_courses_of_their_own() {
    let mut network = joined([(1, 2), (2, 1), (1, 2), (2, 3), (1, 3)]);
    network.nodes.iter_mut().zip(0..).for_each(|(node, x)| node.position = Some((x.into(), 0.0)));
    let layout = Layout::of(&network);
    let middle = |r: &Route| r.curve(layout.points[r.from], layout.points[r.to], 1.0).at(0.5).y;
    let mut offsets: Vec<f64> = layout.routes.iter().map(middle).collect();
    offsets[..3].sort_by(f64::total_cmp);
    assert_eq!((offsets[1] - offsets[0], offsets[2] - offsets[1]), (1.0, 1.0));
    assert_eq!((offsets[3], offsets[4].abs()), (0.0, 1.0));
}

#[test]
fn the_smallest_and_the_longest_networks_are_laid_out() {
    let lone = Network { nodes: vec![Node::new("1")], ..Network::default() };
    for network in [Network::default(), lone, grid(1, 20_000, 0.9)] {
        let layout = Layout::of(&network);
        assert_eq!(layout.points.len(), network.nodes.len());
        assert_in_bounds(&layout);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_coordinates_give_the_same_finite_layout_every_time(
        mut network in awkward(12),
        places in prop::collection::vec(prop::option::of((0..10usize, 0..10usize)), 7),
    ) {
        let odd = [0.0, -0.0, 1.0, 1.0 + 1e-15, -3.0, 5e-324, f64::MAX, f64::MIN, f64::NAN, f64::INFINITY];
        for (node, place) in network.nodes.iter_mut().zip(places) {
            node.position = place.map(|(x, y)| (odd[x], odd[y]));
        }
        let (layout, again) = (Layout::of(&network), Layout::of(&network));
        assert_in_bounds(&layout);
        prop_assert_eq!((layout.points, layout.routes), (again.points, again.routes));
    }

    #[test]
    fn automatic_layouts_keep_nodes_apart(network in awkward(12)) {
        prop_assert!(closest_nodes(&Layout::of(&network)) > 0.08);
    }
}

#[test]
fn an_edit_moves_only_its_own_node_and_an_undo_moves_it_back() {
    let before = grid(3, 3, 0.9);
    let layout = Layout::of(&before);
    let mut moved = before.clone();
    for (node, &place) in moved.nodes.iter_mut().zip(layout.points()) {
        node.position = Some(layout.position(place));
    }
    let target = layout.size() * 0.3;
    moved.nodes[4].position = Some(layout.position(target));
    let after = layout.after_edit(&moved);
    for (node, (&old, &new)) in layout.points().iter().zip(after.points()).enumerate() {
        assert!((new - if node == 4 { target } else { old }).length() < 1e-3, "{node}");
    }
    let back = after.after_edit(&before);
    assert!(back.points().iter().zip(layout.points()).all(|(&a, &b)| (a - b).length() < 1e-3));
}
