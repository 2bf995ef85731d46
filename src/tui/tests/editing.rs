//! Edits, on the bridge. Its paths are a1 a4 (0.76), a2 a5 (0.675) and two through a3.

use super::*;
use crate::network::{Cost, Pin, Sinks};

#[test]
fn values_are_edited_in_place_in_any_spelling() {
    for typed in ["0.5", "50%", "0,5"] {
        let mut bridge = Driver::example("bridge");
        bridge.keys(&format!("b9⏎p{typed}⏎")).settle().shows("0.400000").shows("unsaved");
        bridge.keys("u").settle().shows("0.760000").hides("unsaved");
        bridge.keys("↷").settle().shows("0.400000");
    }
}

#[test]
fn a_bad_value_is_explained_and_changes_nothing() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("p1.2⏎").shows("is not a probability").keys("⎋c-3⏎").shows("is negative");
    bridge.keys("⌫3").hides("is negative").keys("⎋").hides("unsaved");
    assert_eq!(Some(bridge.app.network()), examples::load("bridge").as_ref());
}

#[test]
fn pins_bind_the_design_and_toggle() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("b14⏎f").settle().shows("0.675000").keys("f").settle().shows("0.760000");
    bridge.hides("unsaved").keys("↓i").settle().shows("0.760000").shows("13 of 14");
    assert_eq!(bridge.app.network().arcs[1].pin, Some(Pin::In));
}

#[test]
fn arcs_are_added_and_deleted() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("a1⏎1⏎1⏎3⏎").shows("two different nodes").keys("⌫4⏎⏎⏎").settle();
    bridge.shows("▸a6").shows("never fails").keys("d").settle().shows("0.922000").hides("unsaved");
    bridge.keys("a4⏎depot⏎0.9⏎1⏎").shows("new node: \"depot\"").keys("u");
    assert_eq!(bridge.app.network().nodes.len(), 4);
    bridge.keys("D").shows("Start here");
}

#[test]
fn nodes_stay_where_they_are_when_an_arc_goes() {
    let mut grid = Driver::network(&crate::network::testing::grid(3, 3, 0.9));
    let before = grid.app.current.layout.points().to_vec();
    let after = grid.keys("↓↓dd").app.current.layout.points();
    assert!(before.iter().zip(after).all(|(&a, &b)| (a - b).length() < 1e-9));
}

#[test]
fn direction_goes_round() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("b9⏎w").settle().shows("1→2").shows("0.760000");
    bridge.keys("w").settle().shows("2→1").shows("infeasible").keys("w").hides("unsaved");
}

#[test]
fn terminals_are_set_by_name() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("T9⏎⏎⏎").shows("is not a node").keys("⌫1, 3⇥2⏎⏎b2⏎").settle().shows("0.950000");
    assert_eq!(bridge.app.network().sources, [0, 2]);
    bridge.keys("T⇥all⏎⏎");
    assert_eq!(bridge.app.network().sinks, Sinks::All);
}

#[test]
fn the_table_filters_and_sorts() {
    let mut bridge = Driver::example("bridge");
    for (filter, listed) in [
        ("cost > 4 p >=0.8", "a3 a4"),
        ("cost>=6 p>0.75", "a3 a4"),
        ("built", "a1 a2 a4 a5"),
        ("unbuilt", "a3"),
        ("A5", "a5"),
        ("x", ""),
    ] {
        assert_eq!(bridge.settle().keys(&format!("/{filter}⏎")).listed(), listed);
    }
    bridge.keys("c").shows("No arc or node is selected").keys("/p<2⏎").shows("not a probability");
    assert_eq!(bridge.keys("⎋⎋rr").listed(), "a5 a4 a3 a2 a1");
    assert_eq!(bridge.keys("R").listed(), "a1 a2 a3 a4 a5");
    // Birnbaum's: a4 0.95 × 0.325, a1 0.8 × 0.325, a5 0.9 × 0.24, a2 0.75 × 0.24.
    assert_eq!(bridge.keys("rrr").listed(), "a4 a1 a5 a2 a3");
    bridge.shows("0.2600").shows("0.2160");
}

#[test]
fn a_bulk_edit_reaches_the_listed_arcs_and_is_one_step() {
    let mut bridge = Driver::example("bridge");
    let costs = |bridge: &mut Driver| -> Vec<Cost> {
        bridge.app.network().arcs.iter().map(|arc| arc.cost).collect()
    };
    assert_eq!(costs(bridge.keys("/cost>6⏎C*2⏎")), [2, 4, 6, 14, 20].map(Cost::from));
    assert_eq!(bridge.keys("D⎋").listed(), "a1 a2 a3");
    assert_eq!(costs(bridge.keys("uu")), [2, 4, 6, 7, 10].map(Cost::from));
}

#[test]
fn a_paste_is_text_and_never_commands() {
    let mut bridge = Driver::example("bridge");
    bridge.event(Event::Paste("dddq".into())).hides("unsaved");
    bridge.keys("b").event(Event::Paste("9\n".into())).keys("⏎").shows("Budget 9 ");
}

#[test]
fn a_lesson_takes_new_data_without_leaving_its_screen() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("3]↓c5⏎").shows("Budget 27").shows("a2 cost 4 → 5");
    let mut large = Driver::example("backbone");
    large.keys("3b12⏎c3⏎").shows("Budget 12").keys("1").hides("unsaved").keys("3");
    let (own, budget) = large.app.learn.own_data().unwrap();
    assert_eq!((own.arcs[0].cost, budget), (Cost::from(3), Cost::from(12)));
    assert_eq!(Some(large.app.budget), large.app.network().budget);
}

#[test]
fn a_whole_round_of_directions_is_no_edit() {
    let arcs = [(1, 2, 0.9, 1), (3, 2, 0.9, 1)];
    let mut chain = Driver::network(&crate::network::testing::numbered(&arcs));
    chain.keys("W").shows("2→3").keys("W").shows("3→2").keys("W").shows("3–2").hides("unsaved");
}

#[test]
fn deleting_an_arc_moves_no_node() {
    let mut grid = Driver::network(&crate::network::testing::grid(4, 5, 0.9));
    let before = grid.app.current.layout.points().to_vec();
    assert_eq!(grid.keys("ddd").app.current.layout.points(), before);
    assert_eq!(grid.app.current.layout.routes().len(), grid.app.network().arcs.len());
}

#[test]
fn terminals_that_need_no_arc_are_pointed_out() {
    Driver::example("bridge").keys("T⇥1⏎⏎").shows("also a source").keys("u").hides("unsaved");
}

#[test]
fn names_that_the_table_cuts_are_whole_for_the_selected_arc() {
    let mut network = examples::load("bridge").unwrap();
    network.nodes[0].label = Some("Kansas City".into());
    network.nodes[1].label = Some("Indianapolis".into());
    Driver::network(&network).shows("Kansas City–Indianapolis").keys("↓↓↓↓").hides("City–");
}

#[test]
fn enter_goes_through_every_field_and_tab_completes_names() {
    let mut network = examples::load("bridge").unwrap();
    network.nodes[2].label = Some("Mill Lane".into());
    let mut bridge = Driver::network(&network);
    bridge.keys("T2, mi").shows("Tab Mill Lane").shows("Enter next field");
    bridge.keys("⇥⏎⏎").shows("Enter accept").hides("unsaved").keys("⏎");
    assert_eq!(bridge.app.network().sources, [1, 2]);
}
