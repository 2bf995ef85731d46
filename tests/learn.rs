//! The Learn screen in the real program, on a terminal of 80×24.

mod common;

use common::Home;
use common::pty::{ENTER, LEFT, RIGHT};

const BACK_TAB: &str = "\x1b[Z";
const UP: &str = "\x1b[A";
const END: &str = "\x1b[F";
/// Empties a prompt.
const CLEAR: &str = "\x15";

#[test]
fn a_class_steps_through_algorithm_5_to_its_halt() {
    let home = Home::new();
    let mut terminal = home.start(&["--example", "bridge-a", "--budget", "85"]);
    terminal.wait_for("Learn").send("3").wait_for("[Problem]");
    terminal.send(BACK_TAB).send(BACK_TAB).wait_for("[Algorithm 5]");
    for text in [
        "When to go on",
        "When to halt",
        "The idea",
        "Start on level d = 4",
        "X* = B(1, 2, 3, 4)",
        "R(X) = 0.735563 does not beat",
        "X* = B(1, 2, 4, 5)",
        "R(X) = 0.881125 does not beat",
        "= 90 is over the budget of 85",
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
fn a_student_tries_first_and_then_guesses_and_asks_what_if() {
    let home = Home::new();
    let mut terminal = home.start(&["--learn"]);
    terminal.wait_for("What is being asked").wait_for("on the bridge");
    terminal.send(RIGHT).send(RIGHT).send(RIGHT).wait_for("Nothing is built yet");
    terminal.send(ENTER).send(UP).send(UP).send(ENTER).wait_for("your best = 0.760000 at cost 9");
    terminal.send("G").wait_for("THIS LESSON").send("q");
    terminal.send(BACK_TAB).send(BACK_TAB).send(RIGHT).send(RIGHT).send(RIGHT).wait_for("The idea");
    terminal.send(RIGHT).wait_for("m_max = 4").send("g").send(RIGHT).wait_for("What is X?");
    terminal.send("f").wait_for("R(X) = 0.790600 and").send("n").wait_for("Right: new best");
    terminal.send(UP).send(UP).send("c").wait_for("Cost of a2");
    terminal.send(CLEAR).send("30").send(ENTER).wait_for("The idea");
    terminal.send(END).wait_for("Build {a1, a3, a4, a5}").wait_for("{a1, a4}, falls short");
    // The loaded network was not edited, so quitting asks nothing.
    assert!(terminal.send("q").wait_for_exit().success());
}
