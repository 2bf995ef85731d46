use proptest::prelude::*;
use quick_xml::events::Event;
use quick_xml::name::QName;

use super::*;
use crate::formats::{Fill, examples, read_bytes};
use crate::network::Network;
use crate::network::testing::{BruteForce, awkward, seeded};
use crate::solve::{Design, Front, Status};

const HOSTILE: &str = "</text>\"&lt;'\\\x1b[31m\0\u{ffff}水]]>";

/// The design with the arcs in `mask`.
fn design(truth: &BruteForce, mask: usize) -> Design {
    let unreliability = truth.unreliability[mask];
    let arcs = (0..32).filter(|arc| mask >> arc & 1 == 1).collect();
    Design {
        arcs,
        cost: truth.cost[mask],
        reliability: 1.0 - unreliability,
        unreliability,
        ..Design::default()
    }
}

/// The whole front of a small network, by brute force.
pub(crate) fn front_of(network: &Network) -> Front {
    let truth = BruteForce::new(network);
    let point = |point| {
        let matches = |&&mask: &&usize| (truth.cost[mask], truth.unreliability[mask]) == point;
        design(&truth, *truth.allowed.iter().find(matches).unwrap())
    };
    let points = truth.front().into_iter().map(point).collect();
    Front { status: Status::Optimal, points, proven_to: None }
}

/// The text in each element of `svg` with this name; it fails if `svg` is not well-formed.
fn contents(svg: &str, element: &str) -> Vec<String> {
    assert!(!svg.contains(|c: char| c.is_control() && c != '\n' || c == '\u{ffff}'));
    let (mut reader, mut found) = (quick_xml::Reader::from_str(svg), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name() == QName(element) => {
                let text = reader.read_text(tag.name()).unwrap();
                assert!(!text.contains('<'));
                found.push(quick_xml::escape::unescape(&text).unwrap().into_owned());
            }
            Event::Eof => return found,
            _ => {}
        }
    }
}

/// `dot`, opened as a network, with the coordinates of `original`.
fn reopened(dot: &str, original: &Network) -> Network {
    let draft = read_bytes("design.dot", dot.as_bytes(), None).unwrap();
    let mut network = draft.complete(&Fill::default()).unwrap().network;
    for (node, before) in network.nodes.iter_mut().zip(&original.nodes) {
        assert!(std::mem::replace(&mut node.position, before.position).is_some());
    }
    network
}

fn bridge() -> (Network, Layout, Front) {
    let network = examples::load("bridge").unwrap();
    (network.clone(), Layout::of(&network), front_of(&network))
}

#[test]
fn a_design_shows_its_figures_its_arcs_and_a_legend() {
    let (network, layout, front) = bridge();
    let svg = design_svg(&network, &layout, front.at(26.into()).unwrap());
    let figures = "Reliability 0.922000 (fails 1 in 12.8) · cost 23 · 4 of 5 arcs built";
    let texts = contents(&svg, "text");
    for text in ["Bridge", figures, "1", "4", "a3", "a5", "built", "not built", "source", "sink"] {
        assert!(texts.iter().any(|shown| shown == text), "{text} in {texts:?}");
    }
    let unbuilt = "a3: 2 – 3, probability 0.85, cost 6, not built".to_string();
    assert!(contents(&svg, "title").contains(&unbuilt));
    assert_eq!(svg.matches("stroke-dasharray").count(), 2, "a3 and the legend");
}

#[test]
fn a_front_is_called_optimal_only_as_far_as_it_is_proven() {
    let (network, _, mut front) = bridge();
    assert!(!front_svg(&network, &front).contains("stroke-dasharray"));
    assert!(!front_dot(&network, &front).contains("unproven"));
    (front.status, front.proven_to) = (Status::Stopped, Some(20.into()));
    let svg = front_svg(&network, &front);
    assert!(contents(&svg, "desc")[0].ends_with("proven optimal up to 20"));
    assert_eq!(svg.matches("stroke-dasharray").count(), 2, "the rest and the legend");
    insta::assert_snapshot!(front_dot(&network, &front));
}

#[test]
fn a_design_in_dot() {
    let (mut network, layout, front) = bridge();
    network.arcs[2].directed = true;
    insta::assert_snapshot!(design_dot(&network, &layout, front.at(26.into()).unwrap()));
}

#[test]
fn names_stay_text() {
    let (mut network, layout, front) = bridge();
    network.name = Some(HOSTILE.into());
    (network.nodes[0].id, network.arcs[0].id) = (HOSTILE.into(), HOSTILE.into());
    network.nodes[1].label = Some(HOSTILE.into());
    let design = &front.points[0];
    for svg in [design_svg(&network, &layout, design), front_svg(&network, &front)] {
        assert_eq!(contents(&svg, "text")[0], "</text>\"&lt;'\\\\u{1b}[31m\\u{0}\u{fffd}水]]>");
    }
    for dot in [design_dot(&network, &layout, design), front_dot(&network, &front)] {
        assert!(!dot.contains(['\x1b', '\0']), "{dot}");
        assert!(read_bytes("export.dot", dot.as_bytes(), None).is_ok(), "{dot}");
    }
    assert_eq!(reopened(&design_dot(&network, &layout, design), &network), network);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn awkward_networks_export_well_formed(network in awkward(8)) {
        let (layout, front) = (Layout::of(&network), front_of(&network));
        let design = design(&BruteForce::new(&network), 1);
        let (picture, chart) = (design_svg(&network, &layout, &design), front_svg(&network, &front));
        let parts = 1 + network.nodes.len() + network.arcs.len();
        prop_assert_eq!(contents(&picture, "title").len(), parts);
        prop_assert_eq!(contents(&chart, "title").len(), 1 + front.points.len());
        let dots = [design_dot(&network, &layout, &design), front_dot(&network, &front)];
        prop_assert_eq!(reopened(&dots[0], &network), Network { name: Some("Network".into()), ..network });
        for text in dots.into_iter().chain([picture, chart]) {
            prop_assert!(!text.contains("NaN") && !text.contains("inf"), "{}", text);
        }
    }
}
