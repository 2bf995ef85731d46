//! Opening, completing, saving and exporting, as far as the state decides them.

use super::*;
use crate::network::Cost;

pub(super) const BARE: &str = r#"{"arcs": [
    {"from": "well", "to": "tank", "length": 2}, {"from": "tank", "to": "town", "length": 3}]}"#;

#[test]
fn a_form_asks_for_what_the_file_lacks() {
    let mut bare = Driver::file("bare.json", BARE);
    bare.shows("probabilities, costs").keys("⏎⏎⏎⏎⏎").shows("need a probability");
    bare.keys("90%⏎⏎").keys("length⏎").keys("well⏎").keys("mill⏎").shows("is not a node");
    bare.keys("⌫town⏎").settle().shows("0.810000").shows("5 of 5");
}

#[test]
fn leaving_the_first_form_quits() {
    assert!(Driver::file("bare.json", BARE).keys("⎋").has_quit);
}

#[test]
fn quitting_or_opening_with_unsaved_edits_asks_first() {
    let mut bridge = Driver::example("bridge");
    assert!(!bridge.keys("fq").shows("before quitting").keys("⎋").has_quit);
    bridge.keys("o").shows("before opening").keys("d⎋").shows("unsaved");
    assert!(!bridge.keys("qs⎋S⏎").has_quit, "a cancelled save must cancel the quitting too");
    assert!(bridge.keys("fqs").has_quit);
    assert_eq!(bridge.written.len(), 2);
}

#[test]
fn a_save_holds_the_edits_and_the_budget() {
    let mut bridge = Driver::example("bridge");
    bridge
        .keys("c3⏎b20⏎splan⏎")
        .shows("Saved plan.json")
        .hides("unsaved")
        .keys("u")
        .shows("unsaved");
    let saved = Driver::file("plan.json", &bridge.written[0].text);
    assert_eq!(
        (saved.app.network().arcs[0].cost, saved.app.budget),
        (Cost::from(3), Cost::from(20))
    );
}

#[test]
fn examples_and_files_are_offered_together() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("o").shows("plan.csv").keys("pl⏎").shows("no such file");
    bridge.keys("⌫wat⏎").settle().shows("0.711434");
}

#[test]
fn every_export_keeps_names_as_text() {
    let mut network = examples::load("bridge").unwrap();
    network.name = Some("</svg>\"\x1b[2J".into());
    network.arcs[0].id = "=cmd(\"<b>\")".into();
    let mut bridge = Driver::network(&network);
    for choice in 0..9 {
        bridge.settle().keys(&format!("x{}⏎", "↓".repeat(choice))).settle().shows("Exported net-");
    }
    for Write { path, text, .. } in &bridge.written {
        assert!(!text.contains('\x1b'), "{path:?}");
        match path.extension().unwrap().to_str().unwrap() {
            "json" => assert!(serde_json::from_str::<serde_json::Value>(text).is_ok()),
            "svg" => assert!(text.matches("</svg>").count() == 1 && !text.contains("<b>")),
            "html" => assert!(text.matches("</svg>").count() == 2 && !text.contains("<b>")),
            "dot" => assert!(text.contains("graph ") && !text.contains("=cmd(\"")),
            _ => {
                let mut rows = csv::Reader::from_reader(text.as_bytes());
                assert!(rows.records().all(|row| row.unwrap().iter().all(|c| !c.starts_with('='))));
            }
        }
    }
}

#[test]
fn an_export_says_how_far_it_is_proven_and_is_never_out_of_date() {
    let mut water = Driver::example("water");
    water.settle().keys("]x↓↓⏎");
    let design: serde_json::Value = serde_json::from_str(&water.written[0].text).unwrap();
    assert_eq!((&design["status"], &design["cost"]), (&"optimal".into(), &846.into()));
    water.keys("c1⏎x⏎").shows("no design").keys("↓⏎").shows("of the front is known");
    assert_eq!(water.written.len(), 1);
}

#[test]
fn an_export_has_the_sliders_budget_and_not_the_files() {
    let mut water = Driver::example("water");
    water.keys("b1261⏎").settle().keys("x↓↓↓↓↓⏎x↓↓↓↓↓↓⏎");
    let [front, design] = [0, 1].map(|index| &water.written[index].text);
    assert!(front.contains("budget 1261: reliability 0.903804"), "{front}");
    let draft = formats::read_bytes("design.dot", design.as_bytes(), None).unwrap();
    assert_eq!(draft.complete(&Fill::default()).unwrap().network.budget, Some(1261.into()));
}
