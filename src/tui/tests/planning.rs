//! Reinforcing what exists. The values are those of arithmetic on the network below.

use super::*;

/// Doing nothing serves North with 0.9 and Town with 0.9 × 0.8, which weighs three times as much.
const WORKS: &str = r#"{
  "version": 2, "objective": "demand", "sources": ["Works"], "sinks": ["North", "Town"], "budget": 16,
  "nodes": [{"id": "Works"}, {"id": "North"}, {"id": "Town", "demand": 3}],
  "arcs": [
    {"id": "main", "from": "Works", "to": "North", "probability": 0.9, "existing": true,
     "options": [{"name": "relined", "probability": 1, "cost": 4}]},
    {"id": "link", "from": "North", "to": "Town", "probability": 0.8, "existing": true},
    {"id": "bypass", "from": "Works", "to": "Town", "probability": 0.5, "cost": 12}]}"#;

fn works() -> Driver {
    let mut driver = Driver::file("works.json", WORKS);
    driver.settle();
    driver
}

#[test]
fn the_answer_is_a_shopping_list_with_its_gain_over_doing_nothing() {
    // (1 + 3 × 0.9) / 4 against (0.9 + 3 × 0.72) / 4.
    let mut works = works();
    works
        .shows("0.925000")
        .shows("7.5% unserved")
        .shows("+0.160000")
        .shows("Upgrade main to relined: 4");
    works
        .keys("B")
        .shows("build bypass")
        .shows("in all 16")
        .keys("b0⏎")
        .settle()
        .shows("buys nothing");
}

#[test]
fn the_worst_served_sink_is_one_key_away_and_shaded() {
    let mut works = works();
    assert_eq!(works.keys("l").settle().listed(), "Town North");
    works.shows("0.900000").shows("]█").shows("░[").keys("l").hides("]█");
}

#[test]
fn the_map_tells_the_four_kinds_of_arc_apart_without_colour() {
    let mut works = works();
    works.app.theme = Theme { colour: false, ascii: true };
    let map = |works: &mut Driver| {
        let (area, buffer) = (crate::tui::regions::inside(works.regions().network), works.buffer());
        let symbols: String = area.positions().map(|at| buffer[at].symbol()).collect();
        ['=', '+', '.'].map(|sign| symbols.contains(sign))
    };
    assert_eq!(map(works.keys("⇥")), [true, true, false]);
    assert_eq!(map(works.keys("b0⏎").settle()), [false, false, true]);
}

#[test]
fn every_part_of_the_model_is_edited_undone_and_compared() {
    for (keys, edit, served) in [
        ("⇥p0.5⏎", "Works probability 1 → 0.5", "0.462500"),
        ("↓p0.95⏎b4⏎", "main (relined) probability 1 → 0.95", "0.807500"),
        ("↓d", "main (relined) deleted", "0.880000"),
        ("↓↓Oreplaced⏎1⏎1⏎", "link (replaced) added", "1.000000"),
        ("↓↓↓yb4⏎", "bypass exists already", "0.925000"),
        ("⇥⇥aflood⏎0.2⏎link, bypass⏎⏎", "flood added: link, bypass", "0.790000"),
        ("T⏎⏎all⏎", "objective demand → all", "0.900000"),
        ("⇥↓↓m⏎⏎⏎-2⏎", "Town demand 3 → 1", "0.950000"),
        ("⇥↓c100⏎", "North is a candidate, at cost 100", "0.375000"),
    ] {
        let mut works = works();
        works.keys(keys).settle().shows(served).keys("2").settle().shows(edit).shows(served);
        works.keys("1ub16⏎").settle().shows("0.925000").hides("unsaved");
    }
}

#[test]
fn exports_show_the_plan() {
    let mut works = works();
    works.keys("x↓↓↓↓⏎x↓↓↓↓↓↓⏎x↑⏎").settle().keys("x⏎");
    let [svg, dot, html, csv] = [0, 1, 2, 3].map(|index| works.written[index].text.to_lowercase());
    for text in [&svg, &dot, &html] {
        assert!(
            ["upgrade main to relined", "0.925000", "0.160000", "proven optimal"]
                .iter()
                .all(|part| text.contains(part)),
            "{text}"
        );
    }
    assert!(
        html.contains("worst-served sinks") && csv.contains("relined") && csv.contains("optimal")
    );
    let reopened = Driver::file("plan.dot", &works.written[1].text);
    assert_eq!(reopened.app.network().arcs, works.app.network().arcs);
}
