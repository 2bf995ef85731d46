//! Every screen, as text, on a small and a large terminal.

use super::*;
use crate::solve::progress::Detail;

fn snapshot(name: &str, mut driver: Driver, keys: &str) {
    driver.settle().keys(keys).settle();
    // The bound engine's counters change whenever it is tuned, which changes no screen.
    if let Some(Ok(solution)) =
        driver.app.current.search.as_mut().and_then(|search| search.outcome.as_mut())
        && let Detail::Bound(report) = &mut solution.detail
    {
        *report = Default::default();
    }
    for (columns, rows) in [(80, 24), (140, 40)] {
        insta::assert_snapshot!(
            format!("{name}_{columns}x{rows}"),
            driver.resize(columns, rows).screen()
        );
    }
}

#[test]
fn explore() {
    snapshot("explore", Driver::example("water"), "");
}

#[test]
fn explore_with_a_bad_value() {
    snapshot("bad_value", Driver::example("water"), "↓↓p1.2⏎");
}

#[test]
fn explore_in_ascii() {
    let mut bridge = Driver::example("bridge");
    bridge.app.theme.ascii = true;
    snapshot("ascii", bridge, "");
}

#[test]
fn compare() {
    snapshot("compare", Driver::example("water"), "/a5⏎c/2⏎/a22⏎f2");
}

#[test]
fn a_plan() {
    snapshot("plan", Driver::example("utility"), "");
}

#[test]
fn the_worst_served_sinks() {
    snapshot("sinks", Driver::example("utility"), "l");
}

#[test]
fn designs() {
    snapshot("designs", Driver::example("water"), "g");
}

#[test]
fn sensitivity() {
    snapshot("sensitivity", Driver::example("bridge"), "b14⏎h");
}

#[test]
fn an_empty_network() {
    snapshot("new", Driver::example("bridge"), "N");
}

#[test]
fn learn() {
    snapshot("learn", Driver::example("bridge"), "3→→→");
}

#[test]
fn help() {
    snapshot("help", Driver::example("bridge"), "?");
}

#[test]
fn open() {
    snapshot("open", Driver::example("bridge"), "o");
}

#[test]
fn the_form_for_what_a_file_lacks() {
    snapshot("fill", Driver::file("bare.json", super::files::BARE), "");
}
