//! The Learn screen in the real program, on a terminal of 80×24.

mod common;

use common::Home;
use common::pty::{DOWN, ENTER, LEFT, RIGHT};

const BACK_TAB: &str = "\x1b[Z";
const END: &str = "\x1b[F";
/// Empties a prompt.
const CLEAR: &str = "\x15";

#[test]
fn a_class_steps_through_algorithm_5_to_its_halt() {
    let home = Home::new();
    let mut terminal = home.start(&["--example", "bridge-a", "--budget", "85"]);
    terminal.wait_for("Learn").send("3").wait_for("[BAT]");
    terminal.send(BACK_TAB).wait_for("[Algorithm 5]");
    for text in [
        "Start on level d = 4",
        "X* = (1, 2, 3, 4)",
        "R(X) = 0.735563 does not beat",
        "X* = (1, 2, 4, 5)",
        "R(X) = 0.881125 does not beat",
        "it costs 90 and the budget is 85",
        "▸2 ",
        "▸3 ",
        "▸4 ",
        "cannot help: halt",
        "Build {a1, a2, a4, a5}: R = 0.922000",
    ] {
        terminal.send(RIGHT).wait_for(text);
    }
    terminal.wait_for("the end").send(LEFT).wait_for("▸5 ");
    assert!(terminal.send("q").wait_for_exit().success());
    assert!(terminal.is_restored());
}

#[test]
fn a_class_guesses_and_asks_what_if_on_the_papers_bridge() {
    let home = Home::new();
    let mut terminal = home.start(&[]);
    terminal.wait_for("Learn").send("3").wait_for("e for the paper's bridge");
    terminal.send("e").send(BACK_TAB).wait_for("on the paper's bridge");
    terminal.send(RIGHT).wait_for("m_max = 4").send("g").send(RIGHT).wait_for("What is X?");
    terminal.send("n").wait_for("Right: new best");
    terminal.send(DOWN).send("c").wait_for("Cost of a2");
    terminal.send(CLEAR).send("30").send(ENTER).wait_for("The idea");
    terminal.send(END).wait_for("Build {a1, a3, a4, a5}");
    // The loaded network was not edited, so quitting asks nothing.
    assert!(terminal.send("q").wait_for_exit().success());
}
