//! The real binary in a pseudo-terminal.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;
mod files;
mod manners;
mod recovery;
mod screenshot;
mod workbench;

use common::Home;
use common::pty::{DOWN, ENTER, Output};

const BRIDGE: &str = include_str!("../../assets/bridge.json");

/// A folder that holds the bridge as `bridge.json`.
fn home_with_bridge() -> Home {
    let home = Home::new();
    home.write("bridge.json", BRIDGE);
    home
}

#[test]
fn drag_edit_read_and_quit() {
    let home = Home::new();
    let mut batnet = home.start(&[]);
    batnet.wait_for("0.711434").wait_for("optimal").wait_for("Search · stepwise");
    batnet.drag(&[(41, 1), (60, 1), (79, 1)]).wait_for("1935 of 1935");
    batnet.drag(&[(73, 1), (50, 1), (33, 1)]).wait_for("Budget 580").wait_for("0.552749");
    // For 6 less, the design that cost 586 fits.
    batnet.send(&format!("c63{ENTER}")).wait_for("0.562335").wait_for("580 of 580");
    assert!(!batnet.is_restored());
    assert!(batnet.send("q").wait_for("Save your edits").send("d").wait_for_exit().success());
    assert!(batnet.is_restored());
}

#[test]
fn a_newcomers_four_tasks() {
    let home = Home::new();
    let mut batnet = home.start(&[]);
    batnet
        .wait_for("44 designs")
        .wait_for("t target")
        .send(&format!("t0.9{ENTER}"))
        .wait_for("Cost 1261");
    batnet.send(&format!("{}c/2{ENTER}", DOWN.repeat(4))).wait_for("cost -44.5 since loading");
    batnet
        .send(&format!("b{ENTER}/a22{ENTER}f"))
        .wait_for("a22 forbidden")
        .wait_for("since loading");
    batnet.send("uu").wait_for("44 designs").send(&format!("x{DOWN}{ENTER}")).wait_for("Exported");
    let front = home.read("water-front.csv");
    assert_eq!(front.lines().nth(1), Some("412,0.433214986315,a1 a5 a14 a18 a22,optimal"));
    assert_eq!(front.lines().count(), 1 + 44);
}

#[test]
fn a_search_can_be_slowed_paused_and_finished() {
    let home = Home::new();
    let mut batnet = home.start(&[]);
    batnet.wait_for("done").send("------").wait_for("d = 11, running").wait_for("searching");
    batnet
        .wait_for("candidate")
        .send(" ")
        .wait_for("d = 11, paused")
        .send("++++++ ")
        .wait_for("d = 9, done");
    batnet.wait_for("0.711434");
}

#[test]
fn the_bound_engine_can_be_watched_on_a_large_network() {
    let home = Home::new();
    let mut batnet = home.start(&["--example", "backbone"]);
    let is_live = |output: &Output| {
        ["depth", "gap", "bounded"].iter().all(|word| output.text().contains(word))
    };
    batnet.wait_for("Search · bound").send(&format!("----{ENTER}")).wait_until("counters", is_live);
    assert!(batnet.send("q").wait_for_exit().success());
}

#[test]
fn options_set_the_goal_and_the_engine() {
    let home = Home::new();
    home.start(&["--budget", "483", "--engine", "bound"]).wait_for("0.552749").wait_for("· bound");
    home.start(&["--target", "0.9"]).wait_for("Cost 1261");
}
