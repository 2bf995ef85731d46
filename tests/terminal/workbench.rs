//! From a blank page to a decision, with another program at work on the same file.

use std::fs;

use crate::common::Home;
use crate::{BRIDGE, home_with_bridge};

#[test]
fn the_bridge_is_drawn_from_nothing_and_saved_as_csv() {
    let home = Home::new();
    let mut batnet = home.start(&["--new"]);
    batnet.wait_for("a adds an arc");
    let nodes = [(4, 7), (20, 4), (20, 11), (35, 7)];
    for (cell, name) in nodes.into_iter().zip(1..) {
        batnet.drag(&[cell]).drag(&[cell]).wait_for(&format!("node {name} added"));
    }
    for (from, to, values) in
        [(0, 1, "0.95\r2"), (0, 2, "0.9\r4"), (1, 2, "0.85\r6"), (1, 3, "0.8\r7")]
    {
        batnet
            .drag(&[nodes[from], nodes[to]])
            .wait_for("Add an arc")
            .send(&format!("{values}\r"))
            .wait_for("added");
    }
    batnet.send("a3\r4\r75%\r10\rT1\r4\r\rb26\r").wait_for("0.922000").wait_for("optimal");
    batnet.send("splan.csv\r").wait_for("Saved plan.csv").send("q").wait_for_exit();
    assert!(home.read("plan.csv").contains("a5,3,4,0.75,10"));
    home.start(&["plan.csv"]).wait_for("0.922000").wait_for("23 of 26");
}

#[test]
fn a_file_is_followed_as_it_is_rewritten_broken_and_replaced() {
    let home = home_with_bridge();
    let mut batnet = home.start(&["bridge.json", "--budget", "9"]);
    batnet.wait_for("0.760000");
    home.write("bridge.json", &BRIDGE.replace("0.95", "0.5"));
    batnet.wait_for("Reloaded: a1 probability 0.95 → 0.5").wait_for("0.400000");
    batnet.send("u").wait_for("0.760000").wait_for("unsaved").send("\x12").wait_for("0.400000");
    home.write("bridge.json", &BRIDGE[..BRIDGE.len() / 2]);
    batnet
        .wait_for("last good network")
        .wait_for("0.400000")
        .send("!")
        .wait_for("line ")
        .send("\r");
    home.write("next.json", &BRIDGE.replace("0.95", "0.25"));
    fs::rename(home.path("next.json"), home.path("bridge.json")).unwrap();
    batnet.wait_for("0.200000").send("p1\r").wait_for("0.800000");
    home.write("bridge.json", BRIDGE);
    batnet.wait_for("has changed the file").send("k").wait_for("file changed").wait_for("0.800000");
    batnet.send("s").wait_for("may have changed").send("n\x0f").wait_for("has changed the file");
    batnet.send("r").wait_for("0.760000").send("u").wait_for("0.800000");
}

#[test]
fn what_was_supplied_for_a_file_applies_again() {
    let home = Home::new();
    home.write("pipes.csv", "from;to\nwell;tank\ntank;town\n");
    let mut batnet =
        home.start(&["pipes.csv", "--source", "well", "--sink", "town", "--cost", "1"]);
    batnet.wait_for("It lacks").send("90%\r\r\r").wait_for("0.810000");
    home.write("pipes.csv", "from;to\nwell;tank\ntank;town\nwell;town\n");
    batnet.wait_for("0.981000");
}

#[test]
fn a_file_that_comes_to_lack_something_is_explained_without_options() {
    let home = Home::new();
    home.write("pipes.dat", "from,to,probability,cost\n1,2,0.9,1\n");
    let mut batnet = home.start(&["pipes.dat", "--format", "csv"]);
    batnet.wait_for("0.900000");
    home.write("pipes.dat", "from,to,cost\n1,2,1\n");
    batnet.wait_for("last good network").send("!").wait_for("asked");
    assert!(!batnet.look(|output| output.text().contains("--")));
}

#[test]
fn a_target_holds_through_an_edit() {
    let home = home_with_bridge();
    let mut batnet = home.start(&["bridge.json"]);
    batnet.wait_for("optimal").send("t0.9\r").wait_for("Target 0.9").wait_for("Cost 23");
    batnet.send("c+10\r").wait_for("Cost 33").wait_for("cost +10 since loading");
    batnet.send("2").wait_for("To reach 0.9").send("1b20\r").wait_for("Budget 20");
}

#[test]
fn the_utility_gets_a_failing_node_and_an_upgrade_and_is_saved() {
    let home = Home::new();
    let mut batnet = home.start(&["--example", "utility"]);
    batnet.wait_for("optimal").wait_for("Served 0.995614");
    batnet.send("\t/hospital\rp0.9\r").wait_for("Hospital probability 1 → 0.9").wait_for("optimal");
    batnet.send("Ostorage tank\r1\r6\r").wait_for("Hospital (storage tank) added");
    // The upgrade takes the failures away again, for the 6 of the budget that was left.
    batnet.wait_for("Served 0.995614").wait_for("150 of 150").wait_for("optimal");
    batnet.send("B\x1b[F").wait_for("upgrade Hospital").send("s\r").wait_for("Saved utility.json");
    assert!(batnet.send("q").wait_for_exit().success());
    assert!(home.read("utility.json").contains("\"version\": 2"));
    home.start(&["utility.json"])
        .wait_for("Served 0.995614")
        .wait_for("150 of 150")
        .wait_for("6 purchases");
}
