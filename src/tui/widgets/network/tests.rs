use proptest::prelude::*;
use ratatui::style::Color;

use super::*;
use crate::drawing::Layout;
use crate::formats::examples;
use crate::network::Network;
use crate::network::Sinks;
use crate::network::testing::{awkward, grid, numbered, seeded};
use crate::tui::widgets::testing::{ASCII, BRAILLE, area, rendered, shown};

/// The best water design for a budget of 840.
const WATER_DESIGN: [usize; 10] = [0, 2, 4, 7, 11, 14, 16, 17, 18, 21];

struct Subject {
    network: Network,
    layout: Layout,
}

impl Subject {
    fn new(network: Network) -> Self {
        Self { layout: Layout::of(&network), network }
    }

    fn example(name: &str) -> Self {
        Self::new(examples::load(name).unwrap())
    }

    fn drawing<'a>(&'a self, built: &'a [usize], selected: Option<usize>) -> NetworkDrawing<'a> {
        let (network, layout, view) = (&self.network, &self.layout, View::default());
        NetworkDrawing { network, layout, view, built, selected, marks: &[], theme: BRAILLE }
    }

    /// The terminal cell in which a node is drawn.
    fn cell_of(&self, node: usize, view: View, area: Rect) -> Position {
        let dot =
            view.projection(&self.layout, area.as_size()).on_screen(self.layout.points()[node]);
        let (column, row) = crate::tui::widgets::canvas::cell_at(dot);
        Position::new(area.x + column as u16, area.y + row as u16)
    }
}

#[test]
fn the_water_design() {
    let water = Subject::example("water");
    let drawing = water.drawing(&WATER_DESIGN, Some(10));
    let ascii = NetworkDrawing { theme: ASCII, ..drawing };
    let pictures = [(drawing, 44, 9), (ascii, 44, 9), (drawing, 80, 20)];
    insta::assert_snapshot!(pictures.map(|(drawing, w, h)| shown(drawing, area(w, h))).join("\n"));
}

#[test]
fn parallel_and_one_way_arcs_wide_names_and_marks() {
    let arcs = [(1, 2), (1, 2), (2, 4), (3, 1), (3, 4), (2, 3)].map(|(a, b)| (a, b, 0.9, 1));
    let mut network = numbered(&arcs);
    network.nodes[1].label = Some("淨水場".into());
    (network.arcs[2].directed, network.arcs[3].directed) = (true, true);
    for (node, place) in network.nodes.iter_mut().zip([(0., 1.), (2., 1.), (1., 0.), (3., 0.)]) {
        node.position = Some(place);
    }
    let subject = Subject::new(network);
    let marks = [NodeMark { node: 2, text: "L2".into(), latest: true }];
    let drawing = NetworkDrawing { marks: &marks, ..subject.drawing(&[0, 2], None) };
    let picture = |theme| shown(NetworkDrawing { theme, ..drawing }, area(60, 11));
    insta::assert_snapshot!([BRAILLE, ASCII].map(picture).join("\n"));
}

#[test]
fn a_large_network_whole_and_close_up() {
    let mut network = grid(12, 30, 0.9);
    for (node, i) in network.nodes.iter_mut().zip(0..) {
        node.position = Some((f64::from(i % 30), -f64::from(i / 30)));
    }
    let subject = Subject::new(network);
    let design: Vec<usize> = (0..subject.network.arcs.len())
        .filter(|&arc| {
            subject.network.arcs[arc].to < 30 || subject.network.arcs[arc].from % 30 == 29
        })
        .collect();
    let (whole, area) = (subject.drawing(&design, Some(56)), area(44, 9));
    let mut view = View::default();
    view.zoom(&subject.layout, area, 5, None);
    view.reveal(
        &subject.layout,
        area,
        [subject.network.arcs[56].from, subject.network.arcs[56].to],
    );
    insta::assert_snapshot!(
        shown(whole, area) + "\n" + &shown(NetworkDrawing { view, ..whole }, area)
    );
}

#[test]
fn nodes_and_sinks_that_would_bury_the_arcs_wait_for_the_zoom() {
    // A tight grid, with one node so far off that the grid gets a corner of the area.
    let mut network = grid(6, 6, 0.9);
    for (node, i) in network.nodes.iter_mut().zip(0..) {
        node.position = Some(if i == 35 { (30.0, 15.0) } else { ((i % 6).into(), (i / 6).into()) });
    }
    network.sinks = Sinks::Nodes((1..36).collect());
    let (subject, area, mut view) = (Subject::new(network), area(60, 16), View::default());
    let whole = shown(subject.drawing(&[], None), area);
    assert!(whole.contains("(1)") && !whole.contains('['), "{whole}");
    view.zoom(&subject.layout, area, 4, None);
    view.reveal(&subject.layout, area, [0, 1]);
    let close = shown(NetworkDrawing { view, ..subject.drawing(&[], None) }, area);
    assert!(close.contains("[8]"), "{close}");
}

#[test]
fn building_any_arc_shows_without_styles() {
    let water = Subject::example("water");
    for theme in [BRAILLE, ASCII] {
        for arc in 0..water.network.arcs.len() {
            for selected in [None, Some(arc)] {
                let picture = |built| {
                    shown(NetworkDrawing { theme, ..water.drawing(built, selected) }, area(44, 9))
                };
                let only = [arc];
                assert_ne!(picture(&[]), picture(&only), "arc {arc}");
            }
        }
    }
}

#[test]
fn no_colour_means_none() {
    let buffer = rendered(Subject::example("town").drawing(&[0, 3], Some(3)), area(80, 20));
    assert!(buffer.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
}

#[test]
fn the_selected_arc_is_always_named_and_its_name_selects_it() {
    for subject in ["water", "town", "backbone"].map(Subject::example) {
        for (index, arc) in subject.network.arcs.iter().enumerate() {
            let (drawing, area) = (subject.drawing(&[], Some(index)), area(44, 9));
            let buffer = rendered(drawing, area);
            let reversed = BRAILLE.selected().add_modifier;
            let cells = || area.positions().filter(|&at| buffer[at].modifier.contains(reversed));
            assert_eq!(cells().map(|at| buffer[at].symbol()).collect::<String>(), arc.id);
            assert!(cells().all(|at| drawing.hit(area, at) == Some(Hit::Arc(index))));
        }
    }
}

#[test]
fn every_node_and_arc_can_be_clicked() {
    let fan = Subject::new(numbered(&[(1, 2, 0.9, 1); 3]));
    for subject in [Subject::example("water"), Subject::example("town"), fan] {
        let (drawing, area) = (subject.drawing(&[], None), area(44, 9));
        let hits: Vec<_> = area.positions().filter_map(|at| drawing.hit(area, at)).collect();
        assert!((0..subject.network.arcs.len()).all(|arc| hits.contains(&Hit::Arc(arc))));
        for node in 0..subject.network.nodes.len() {
            let cell = subject.cell_of(node, View::default(), area);
            assert_eq!(drawing.hit(area, cell), Some(Hit::Node(node)));
        }
    }
}

#[test]
fn a_click_finds_the_arc_under_it_or_nothing() {
    let (water, area) = (Subject::example("water"), area(80, 20));
    let hit = |x: u16, y: u16| water.drawing(&[], None).hit(area, Position::new(x, y));
    let two = water.cell_of(1, View::default(), area);
    assert_eq!(hit(two.x + 20, two.y), Some(Hit::Arc(4)), "a5 runs right from node 2");
    assert_eq!(hit(two.x + 20, two.y + 1), Some(Hit::Arc(4)));
    assert_eq!(hit(two.x + 20, two.y - 1), None, "outside the area");
    assert_eq!(hit(area.right() - 1, area.bottom() - 1), None, "far from any arc");
}

#[test]
fn zooming_keeps_what_is_under_the_mouse_and_zooming_out_resets() {
    let (water, area, mut view) = (Subject::example("water"), area(80, 21), View::default());
    let cell = water.cell_of(10, view, area);
    view.zoom(&water.layout, area, 2, Some(cell));
    assert_eq!(view.magnification(), 2.25);
    let after = water.cell_of(10, view, area);
    assert!(after.x.abs_diff(cell.x) <= 1 && after.y == cell.y);
    view.pan(&water.layout, area, 5, -2);
    assert_eq!(water.cell_of(10, view, area), Position::new(after.x - 5, after.y + 2));
    view.zoom(&water.layout, area, -9, None);
    assert_eq!(view, View::default());
}

#[test]
fn panning_stops_at_the_edge_and_any_arc_can_be_brought_back() {
    let (water, area, mut view) = (Subject::example("water"), area(44, 9), View::default());
    view.zoom(&water.layout, area, 3, None);
    view.pan(&water.layout, area, -1000, 0);
    assert_eq!(water.cell_of(0, view, area).x, area.x + 1);
    for (index, arc) in water.network.arcs.iter().enumerate() {
        view.reveal(&water.layout, area, [arc.from, arc.to]);
        let picture = shown(NetworkDrawing { view, ..water.drawing(&[], Some(index)) }, area);
        assert!(picture.contains(&arc.id), "{}\n{picture}", arc.id);
    }
}

#[test]
fn a_kept_scene_never_hides_an_edit() {
    let mut bridge = Subject::example("bridge");
    let before = shown(bridge.drawing(&[0], None), area(44, 9));
    bridge.network.arcs[1].directed = true;
    assert!(!before.contains('►') && shown(bridge.drawing(&[0], None), area(44, 9)).contains('►'));
    (bridge.network.arcs[1].from, bridge.network.arcs[1].to) = (2, 0);
    assert!(shown(bridge.drawing(&[0], None), area(44, 9)).contains('◄'));
    bridge.network.arcs[1].directed = false;
    bridge.network.arcs[0].to = 3;
    assert_ne!(shown(Subject::new(bridge.network).drawing(&[0], None), area(44, 9)), before);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_view_fits_any_area(
        mut network in awkward(12),
        (width, height) in (0..50u16, 0..12u16),
        (zoom, across, down) in (0..30i32, -40..40i32, -9..9i32),
        (selected, ascii) in (0..14usize, any::<bool>()),
    ) {
        network.nodes[0].label = Some("\x1b[31m\u{202e}\n".repeat(9));
        network.nodes[1].label = Some(if ascii { "" } else { "\u{301}水👩‍🔧" }.into());
        network.arcs[0].id = "\x07".into();
        let (subject, area, mut view) = (Subject::new(network), area(width, height), View::default());
        view.zoom(&subject.layout, area, zoom * zoom / 30, Some(Position::new(5, 3)));
        view.pan(&subject.layout, area, across, down);
        let theme = if ascii { ASCII } else { BRAILLE };
        let drawing = NetworkDrawing { view, theme, ..subject.drawing(&[0, 2, 13], Some(selected)) };
        let picture = shown(drawing, area).replace(['│', '\n'], "");
        prop_assert!(!picture.contains(|c: char| c.is_control() || c == '\u{202e}'), "{}", picture);
        prop_assert!(!ascii || picture.is_ascii(), "{}", picture);
        prop_assert_eq!(drawing.hit(area, Position::new(area.right(), area.y)), None);
        drawing.hit(area, area.as_position());
    }

    #[test]
    fn labels_are_whole_and_cover_no_node(
        (rows, columns) in (2..6usize, 2..8usize),
        (width, height) in (30..90u16, 8..24u16),
        selected in 0..4usize,
    ) {
        let mut network = grid(rows, columns, 0.9);
        for (i, node) in network.nodes.iter_mut().enumerate() {
            node.label = Some(format!("{{{}}}", "水".repeat(1 + i % 3)));
        }
        network.arcs.iter_mut().for_each(|arc| arc.id = "{arc}".into());
        let subject = Subject::new(network);
        let mut picture = shown(subject.drawing(&[0, 1], Some(selected)), area(width, height));
        prop_assert_eq!(picture.matches(['●', '○']).count(), rows * columns, "{}", picture);
        prop_assert!(!picture.contains("}{"), "{}", picture);
        for label in ["{水}", "{水水}", "{水水水}", "{arc}"] {
            picture = picture.replace(label, "");
        }
        prop_assert!(!picture.contains(['{', '}', '水', 'a', 'r', 'c']), "{}", picture);
    }
}
