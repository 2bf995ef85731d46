//! A network from nothing, by keys and by mouse.

use super::*;
use crate::network::Component;

fn blank() -> Driver {
    let mut driver = Driver::example("bridge");
    driver.keys("N");
    driver
}

/// The cell in which the map has `node`.
fn cell_of(driver: &Driver, node: usize) -> (u16, u16) {
    let (app, area) = (&driver.app, crate::tui::regions::inside(driver.regions().network));
    app.view.cell_of(&app.current.layout, area, app.current.layout.points()[node]).into()
}

#[test]
fn the_screen_leads_from_nothing_to_the_bridges_answer() {
    let mut new = blank();
    new.shows("Start here")
        .shows("a adds an arc")
        .shows("a add arc")
        .keys("s")
        .shows("needs an arc");
    new.keys("a1⏎2⏎0.95⏎2⏎")
        .shows("✓ a adds")
        .keys("a1⏎3⏎0.9⏎4⏎a2⏎3⏎0.85⏎6⏎a2⏎4⏎0.8⏎+1⏎a3⏎4⏎0.75⏎10⏎");
    assert!(new.waiting.is_empty());
    new.keys("T⏎⏎⏎").shows("at least one node").keys("1⏎4⏎⏎").settle().shows("29 of 29");
    new.keys("b26⏎").settle().shows("0.922000").shows("✓ optimal");
}

#[test]
fn the_mouse_adds_joins_and_moves_nodes() {
    let mut new = blank();
    for cell in [(6, 5), (30, 10)] {
        new.drag(cell, cell).drag(cell, cell);
    }
    assert_eq!([cell_of(&new, 0), cell_of(&new, 1)], [(6, 5), (30, 10)]);
    new.drag((6, 5), (30, 10)).shows("Add an arc").keys("0.9⏎3⏎").shows("1–2");
    new.drag((30, 10), (20, 4)).shows("node 2 moved");
    assert_eq!([cell_of(&new, 0), cell_of(&new, 1)], [(6, 5), (20, 4)]);
    assert_eq!(cell_of(new.keys("u"), 1), (30, 10));
}

#[test]
fn the_keys_move_a_node_and_a_saved_file_keeps_the_picture() {
    let mut grid = Driver::network(&crate::network::testing::grid(3, 3, 0.9));
    let before: Vec<_> = (0..9).map(|node| cell_of(&grid, node)).collect();
    grid.keys("⇥↓↓↓↓M→↓").shows("put it there").keys("⏎s");
    let reopened = Driver::file("net.json", &grid.written[0].text);
    for (node, (x, y)) in before.into_iter().enumerate() {
        assert_eq!(cell_of(&reopened, node), if node == 4 { (x + 2, y + 1) } else { (x, y) });
    }
}

#[test]
fn a_node_is_renamed_and_takes_its_arcs_with_it() {
    let mut bridge = Driver::example("bridge");
    bridge
        .keys("⇥↓m3⏎⏎⏎⏎")
        .shows("Another node is called")
        .keys("⌫Mill⏎⏎⏎⏎")
        .shows("2 renamed Mill");
    bridge.keys("⎋c+1⏎").shows("1–Mill cost 2 → 3").keys("⇥↓d").shows("Mill deleted and 3 more");
    assert_eq!(bridge.keys("⎋").listed(), "a2 a5");
    bridge.settle().shows("0.675000").keys("uuu").hides("unsaved");
}

#[test]
fn an_error_leads_to_the_field_that_has_it() {
    for (keys, label) in [
        ("a1⏎1⏎⏎⏎", "To"),
        ("a⏎2⏎⏎⏎", "From"),
        ("a1⏎2⏎7⏎⏎", "Probability"),
        ("a1⏎2⏎⏎-99⏎", "Cost"),
        ("m⏎2⏎⏎⏎⏎", "From"),
        ("ma2⏎⏎⏎⏎⏎", "Name"),
        ("T⏎9⏎⏎", "Sinks"),
        ("T⏎⏎most⏎", "Objective"),
        ("Osteel⏎⏎3⏎", "Probability"),
        ("⇥⇥aflood⏎0.1⏎⏎⏎", "Arcs"),
        ("⇥⇥aflood⏎0.1⏎a1⏎9⏎", "Nodes"),
    ] {
        let mut bridge = Driver::example("bridge");
        assert_eq!(
            bridge.keys(keys).shows("✗").app.form().unwrap().focused().label,
            label,
            "{keys}"
        );
    }
}

#[test]
fn deleting_renumbers_the_terminals_and_the_members_of_risks() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("⇥⇥aflood⏎0.1⏎a5, 1-2⏎3⏎").shows("flood added: a5, a1, node 3").keys("⎋⇥↓d");
    let network = bridge.app.network();
    let ids = |members: Vec<Component>| {
        members.into_iter().map(|one| network.part(one).id).collect::<Vec<_>>()
    };
    let risk = &network.risks[0];
    assert_eq!(
        ids(vec![Component::Arc(risk.arcs[0]), Component::Node(risk.nodes[0])]),
        ["a5", "3"]
    );
    assert_eq!(ids(network.sink_nodes().into_iter().map(Component::Node).collect()), ["4"]);
    assert!(bridge.keys("d").app.network().risks.is_empty());
}
