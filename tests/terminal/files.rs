//! Saving, opening and exporting on a real disk.

use std::fs;

use crate::common::Home;
use crate::common::pty::ESCAPE;
use crate::{BRIDGE, home_with_bridge};

const CLEAR: &str = "\x15";

#[test]
fn a_saved_edit_is_there_at_the_next_start() {
    let home = home_with_bridge();
    let mut batnet = home.start(&["bridge.json"]);
    batnet.wait_for("0.922000").send("p0.5\rb9\rs").wait_for("Saved bridge.json");
    batnet.send("c1\rs").wait_for("Saved bridge.json");
    assert!(batnet.send("q").wait_for_exit().success());
    home.start(&[]).wait_for("optimal").send("obridge.j\r").wait_for("0.400000").wait_for("8 of 9");
}

#[test]
fn a_failed_save_keeps_the_edits() {
    let home = home_with_bridge();
    fs::create_dir(home.path("folder.json")).unwrap();
    let mut batnet = home.start(&["bridge.json"]);
    batnet.wait_for("0.922000").send("fSmissing/new\r").wait_for("no such folder");
    batnet.send(&format!("{CLEAR}folder.json\r")).wait_for("not a plain file").wait_for("unsaved");
    batnet.send(&format!("{CLEAR}new\r")).wait_for("Saved new.json");
    assert!(home.read("new.json").contains("\"pin\": \"out\""));
    assert_eq!(home.read("bridge.json"), BRIDGE);
}

#[test]
fn a_full_disk_keeps_the_old_file_and_the_edits() {
    let home = home_with_bridge();
    let mut batnet = home.shell("ulimit -f 0; exec \"$0\" bridge.json");
    batnet.wait_for("0.922000").send("f").wait_for("will not survive a crash");
    batnet.send("\rqs").wait_for("Cannot save bridge.json").send(ESCAPE).wait_for("unsaved");
    assert_eq!(home.read("bridge.json"), BRIDGE);
    let names = fs::read_dir(home.path("")).unwrap().count();
    assert_eq!(names, 2, "only the file and the state folder, no half-written copy");
}

#[test]
fn nothing_is_replaced_unasked() {
    let home = home_with_bridge();
    home.write("other.json", "notes");
    let mut batnet = home.start(&["bridge.json"]);
    batnet.wait_for("optimal").send("Sother\r").wait_for("Replace other.json?");
    batnet.send(&format!("n{ESCAPE}xbridge.json\r")).wait_for("holds your data");
    home.write("bridge.json", "changed by another program");
    batnet.send(&format!("{ESCAPE}fqs")).wait_for("may have changed");
    assert_eq!(
        home.read("other.json") + &home.read("bridge.json"),
        "noteschanged by another program"
    );
    // Declining calls the quitting off too.
    batnet.send("nsy").wait_for("Saved bridge.json").send("2").wait_for("a1 forbidden");
    assert!(home.read("bridge.json").contains("\"pin\": \"out\""));
}

#[test]
fn an_imported_file_is_completed_in_a_form_and_never_overwritten() {
    let links = r#"{"nodes": [{"id": "well"}, {"id": "tank"}, {"id": "town"}], "links": [
        {"source": "well", "target": "tank"}, {"source": "tank", "target": "town"}]}"#;
    let home = Home::new();
    home.write("pipes.json", links);
    let mut batnet = home.start(&["pipes.json"]);
    batnet.wait_for("It lacks").send("90%\r5\rwell\rtown\r").wait_for("0.810000");
    batnet.send("s./pipes.json\r").wait_for("holds your data");
    batnet.send(&format!("{ESCAPE}s\r")).wait_for("Saved pipes-batnet.json");
    assert_eq!(home.read("pipes.json"), links);
    home.start(&["pipes-batnet.json"]).wait_for("0.810000");
}
