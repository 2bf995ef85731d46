//! Unsaved edits outlive the process.

use std::fs;

use crate::common::Home;
use crate::common::pty::{ESCAPE, Pty};
use crate::home_with_bridge;

const FOLDER: &str = ".state/batnet/recovery";

fn edited(home: &Home, cost: u32) -> Pty {
    let mut batnet = home.start(&["bridge.json"]);
    batnet.wait_for("optimal").send(&format!("c{cost}\r")).wait_for("unsaved");
    batnet
}

fn files_left(home: &Home) -> usize {
    fs::read_dir(home.path(FOLDER)).unwrap().count()
}

#[test]
fn edits_survive_a_kill_or_a_closed_terminal() {
    for signal in ["KILL", "HUP", "TERM"] {
        let home = home_with_bridge();
        edited(&home, 3).signal(signal).wait_for_exit();
        let mut next = home.start(&[]);
        next.wait_for("a1 cost 2 → 3").send("r").wait_for("24 of 26");
        // Restoring does not use the file up: a second kill loses nothing either.
        next.signal("KILL").wait_for_exit();
        let mut last = home.start(&[]);
        last.wait_for("Recover edits").send("rsy").wait_for("Saved").send("q").wait_for_exit();
        assert!(home.read("bridge.json").contains("0.95, \"cost\": 3"));
        assert_eq!(files_left(&home), 0);
    }
}

#[test]
fn a_large_networks_last_edit_survives_a_closed_terminal() {
    let home = Home::new();
    let arcs: String = (1..5000).map(|node| format!("{node},{},0.999,1\n", node + 1)).collect();
    home.write("chain.csv", &format!("from,to,probability,cost\n{arcs}"));
    let mut batnet = home.start(&["chain.csv"]);
    for cost in 2..9 {
        batnet.wait_for("▸a1").send(&format!("c{cost}\r")).wait_for(&format!("→ {cost}"));
    }
    batnet.signal("HUP").wait_for_exit();
    let mut next = home.start(&[]);
    next.wait_for("a1 cost 1 → 8").send("rc9\r").wait_for("8 → 9").send("qd").wait_for_exit();
    assert_eq!(files_left(&home), 0);
}

#[test]
fn a_second_instance_leaves_the_first_ones_file_alone() {
    let home = home_with_bridge();
    let (mut first, mut second) = (edited(&home, 3), edited(&home, 4));
    assert!(home.start(&[]).wait_for("optimal").send("q").wait_for_exit().success());
    first.signal("KILL").wait_for_exit();
    second.signal("KILL").wait_for_exit();
    let mut next = home.start(&[]);
    next.wait_for("cost 2 → 4").send(ESCAPE).wait_for("cost 2 → 3").send("dq").wait_for_exit();
    home.start(&[]).wait_for("cost 2 → 4").send("dq").wait_for_exit();
    assert_eq!(files_left(&home), 0);
}

#[test]
fn undoing_or_discarding_leaves_no_file() {
    let home = home_with_bridge();
    edited(&home, 3).send("u").wait_for("Undone").signal("KILL").wait_for_exit();
    edited(&home, 3).send("qd").wait_for_exit();
    assert_eq!(files_left(&home), 0);
}

#[test]
fn version_1_opens_and_what_cannot_be_read_is_left_alone() {
    let home = Home::new();
    fs::create_dir_all(home.path(FOLDER)).unwrap();
    home.write(&format!("{FOLDER}/1.json"), include_str!("recovery/version-1.json"));
    home.write(&format!("{FOLDER}/2.json"), r#"{"version": 3}"#);
    home.write(&format!("{FOLDER}/0.json"), "{\"vers");
    let mut batnet = home.start(&[]);
    batnet.wait_for("probability 0.95 → 0.5").send("d").wait_for("Take care");
    batnet.send("\rq").wait_for_exit();
    assert_eq!(home.read(&format!("{FOLDER}/2.json")), r#"{"version": 3}"#);
    assert_eq!(home.read(&format!("{FOLDER}/0.json")), "{\"vers");
}

#[test]
fn a_file_of_each_version_restores() {
    for (record, offer, restored) in [
        (include_str!("recovery/version-1.json"), "a1 probability 0.95 → 0.5", "0.400000"),
        (include_str!("recovery/version-2.json"), "main (relined) added", "└ relined"),
        (include_str!("recovery/version-2-unfinished.json"), "main added", "Target 0.95"),
    ] {
        let home = Home::new();
        fs::create_dir_all(home.path(FOLDER)).unwrap();
        home.write(&format!("{FOLDER}/1.json"), record);
        home.start(&[]).wait_for(offer).send("r").wait_for(restored);
    }
}

#[test]
fn a_half_drawn_network_survives_a_kill() {
    let home = Home::new();
    let mut batnet = home.start(&["--new"]);
    batnet.wait_for("Start here").send("aWell\rTown\r0.9\r3\rAMill\r").wait_for("Mill added");
    batnet.signal("KILL").wait_for_exit();
    let mut next = home.start(&[]);
    next.wait_for("Well–Town added").send("r").wait_for("✓ a adds").send("\t").wait_for("1/3");
    next.send("TWell\rTown\r\r").wait_for("0.900000");
}

#[test]
fn options_risks_and_the_objective_survive_a_kill() {
    let home = home_with_bridge();
    let mut batnet = home.start(&["bridge.json"]);
    batnet
        .wait_for("optimal")
        .send("yOrelined\r0.99\r3\r\t\taflood\r0.01\ra1, a2\r3\rT\r\rdemand\r");
    batnet.wait_for("objective all → demand").signal("KILL").wait_for_exit();
    let mut next = home.start(&[]);
    next.wait_for("Recover edits").send("r2").wait_for("a1 exists already").resize(100, 40);
    for edit in [
        "a1 (relined) added: probability 0.99, cost 3",
        "flood added: a1, a2, node 3",
        "all → demand",
    ] {
        next.wait_for(edit);
    }
}
