//! The Learn screen within the application.

use super::*;

#[test]
fn the_mouse_opens_lessons_steps_selects_and_answers() {
    for (columns, rows) in [(80, 24), (140, 40)] {
        let mut bridge = Driver::example("bridge");
        bridge.resize(columns, rows).keys("3→→→").click_on("a1 1-2").click_on("a4 2-4");
        bridge.shows("R(X) = 0.760000").click_on("a4 2-4").shows("R(X) = 0.000000");
        bridge.keys("⇥⇥⇥⇥⇥⇥⇥→→→").shows("[Algorithm 5]");
        bridge.mouse(MouseEventKind::ScrollDown, 5, 5).shows("m_max = 4");
        bridge.click_on("Algorithm 5").shows("m_max = 4");
        bridge.keys("g→").click_on("[f]").click_on("[n]").shows("Right: new best");
        bridge.keys("→").click_on("[v]").shows("Not \"over budget\"");
        bridge.mouse(MouseEventKind::ScrollUp, 5, 5).shows("move 2");
        bridge.click_on("a4 2-4").shows("▸✓a4");
        bridge.click_on(if columns == 80 { "•" } else { "Problem" }).shows("[Problem]");
    }
}

#[test]
fn the_glossary_starts_with_what_is_on_screen() {
    let mut water = Driver::example("water");
    water.resize(80, 50).keys("G").shows("Glossary").shows("outdone: Prefixes dropped");
    water.shows("bounded: Dropped").keys("⎋3⇥⇥⇥⇥⇥G").shows("dominated: Inside a feasible");
    water.hides("outdone").keys("⎋").shows("[Dominance]").shows("G glossary");
}

#[test]
fn the_header_names_the_network_that_the_lesson_shows() {
    let mut water = Driver::example("water");
    water.keys("3").shows("batnet · Bridge").keys("e").shows("batnet · New Taipei");
    water.keys("e").shows("batnet · Bridge, costs A").keys("1").shows("batnet · New Taipei");
}

#[test]
fn a_click_in_the_drawing_selects_an_arc() {
    let mut water = Driver::example("water");
    water.resize(140, 40).keys("3e").click_on("a22").keys("c").shows("Cost of a22");
}

#[test]
fn a_remark_hides_none_of_the_lesson() {
    let mut bridge = Driver::example("bridge");
    bridge
        .keys("3c3⏎")
        .shows("a1 cost 2 → 3")
        .shows("The key e changes to another")
        .shows("? help");
}

#[test]
fn the_water_networks_vectors_are_whole_on_the_smallest_screen() {
    let mut water = Driver::example("water");
    for (keys, vector) in
        [("3e⇥⇥⇥⇥⇥", "11111 11111 11111 11111 111"), ("⇥⇥", "(1 2 3 4 5 6 7 8 9 10 11)")]
    {
        water.keys(keys);
        // Once among the variables and once in the table.
        let steps = (0..30).find(|_| water.keys("→").screen().matches(vector).count() == 2);
        assert!(steps.is_some(), "{}", water.screen());
    }
}
