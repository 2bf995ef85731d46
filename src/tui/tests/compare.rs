//! The edited bridge against the one that was loaded.

use super::*;

#[test]
fn it_lists_the_edits_and_what_they_change() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("b14⏎f↓↓c3⏎2").settle().shows("a1 forbidden").shows("a3 cost 6 → 3");
    bridge
        .shows("0.760000  0.675000 -0.085000")
        .shows("Builds a2 a5")
        .shows("Drops  a1 a4")
        .shows("+5");
    bridge.resize(80, 14).shows("+ a2 a5 - a1 a4").resize(80, 24);
    bridge.keys("uu").settle().shows("None yet").shows("The same arcs");
}

#[test]
fn a_snapshot_becomes_the_baseline() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("b14⏎f2m").settle().shows("Snapshot").shows("None yet");
    bridge.keys("u").settle().shows("a1 freed").shows("+0.085000");
    bridge.keys("1").shows("+0.085000 since the snapshot");
}

#[test]
fn arcs_are_matched_by_id_across_deletions() {
    let mut bridge = Driver::example("bridge");
    bridge.keys("↓↓d2").settle().shows("a3 deleted").shows("The same arcs");
}

#[test]
fn the_baseline_is_solved_only_while_it_is_in_sight() {
    let mut bridge = Driver::example("bridge");
    let lanes = |bridge: &mut Driver| bridge.waiting.len();
    assert_eq!(lanes(bridge.keys("f")), 2);
    assert_eq!(lanes(bridge.keys("2")), 4);
    assert_eq!(lanes(bridge.keys("1")), 2);
}
