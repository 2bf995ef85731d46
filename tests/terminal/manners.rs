//! What users expect of any terminal program.

use crate::common::pty::{Output, Pty, eventually};
use crate::common::{BATNET, Home};
use crate::home_with_bridge;

fn wrote(output: &Output, bytes: &str) -> bool {
    output.bytes.windows(bytes.len()).any(|window| window == bytes.as_bytes())
}

#[test]
fn a_signal_that_ends_it_restores_the_terminal() {
    let home = Home::new();
    for signal in ["TERM", "INT", "HUP"] {
        let mut batnet = home.start(&[]);
        assert!(batnet.wait_for("optimal").signal(signal).wait_for_exit().signal().is_some());
        assert!(batnet.is_restored(), "{signal}");
    }
}

#[test]
fn control_z_restores_the_terminal_until_it_goes_on() {
    let home = Home::new();
    let mut batnet = home.shell("set -m; \"$0\"; echo stopped; read line; fg; echo ended $?");
    assert!(batnet.wait_for("optimal").send("\x1a").wait_for("stopped").is_restored());
    batnet.send("\n").wait_for("0.711434").wait_for("44 designs").send("]").wait_for("0.774675");
    assert!(batnet.send("q").wait_for("ended 0").is_restored());
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_terminal_alone() {
    let home = Home::new();
    home.write("broken.json", "{\"arcs\": [");
    let mut batnet = home.start(&["broken.json"]);
    assert_eq!(batnet.wait_for_exit().exit_code(), 2);
    assert!(batnet.wait_for("broken.json").is_restored());
}

#[test]
fn a_piped_network_leaves_the_keyboard_working() {
    let home = home_with_bridge();
    let mut batnet = home.shell("cat bridge.json | \"$0\" -");
    batnet.wait_for("0.922000").send("b9\r").wait_for("0.760000");
    assert!(batnet.send("q").wait_for_exit().success() && batnet.is_restored());
}

#[test]
fn it_follows_any_resize() {
    let home = Home::new();
    let mut batnet = home.start_sized(&[], 1, 1);
    for (columns, rows) in [(2, 60), (200, 2), (1, 1), (140, 40)] {
        let frames =
            batnet.wait_until("a frame", |o| !o.frames.is_empty()).look(|o| o.frames.len());
        batnet.resize(columns, rows);
        batnet.wait_until("a new frame", |output| output.frames.len() > frames);
    }
    assert!(batnet.wait_for("Next better design").send("q").wait_for_exit().success());
}

#[test]
fn no_color_sends_no_colour_and_keeps_reverse_video() {
    let home = Home::new();
    let mut command = home.command(BATNET, &[]);
    command.env("NO_COLOR", "1");
    Pty::spawn(command, 80, 24).wait_for("44 designs").look(|output| {
        assert!(!wrote(output, "38;") && !wrote(output, "[36m"));
        let row = output.text().lines().position(|line| line.contains("▸a1")).unwrap();
        assert!((1..30).all(|column| output.screen().cell(row as u16, column).unwrap().inverse()));
    });
}

#[test]
fn ascii_and_no_mouse_are_obeyed() {
    let home = Home::new();
    home.start(&["--ascii", "--no-mouse"]).wait_for("44 designs").look(|output| {
        assert!(output.bytes.is_ascii() && !wrote(output, "?1000h"));
    });
    home.start(&[]).wait_for("44 designs").look(|output| assert!(wrote(output, "?1000h")));
}

#[test]
fn an_escape_sequence_in_a_name_is_shown_and_not_sent() {
    let home = Home::new();
    home.write("odd.json", &crate::BRIDGE.replace("Bridge", "\\u001b]0;x\\u0007"));
    home.start(&["odd.json"]).wait_for("\\u{1b}]0;x").look(|o| assert!(!wrote(o, "\x1b]0")));
}

#[test]
fn queued_mouse_events_share_frames() {
    let home = Home::new();
    let mut batnet = home.start(&[]);
    let before = batnet.wait_for("44 designs").look(|output| output.frames.len());
    let mut cells: Vec<(u16, u16)> = (0..1000).map(|i| (20 + i % 40, 1)).collect();
    cells.push((79, 1));
    let frames = batnet.drag(&cells).wait_for("Budget 1935").look(|o| o.frames.len()) - before;
    assert!(frames < cells.len() / 2, "{frames} frames");
}

#[cfg(target_os = "linux")]
#[test]
fn when_idle_it_neither_draws_nor_wakes() {
    let home = Home::new();
    let mut batnet = home.start(&[]);
    for (keys, sign) in
        [("", "44 designs"), ("2", "Edits"), ("3", "lesson"), ("1-----\r ", "paused")]
    {
        let threads = format!("/proc/{}/task", batnet.send(keys).wait_for(sign).process_id());
        let activity = || {
            let read =
                |thread: std::fs::DirEntry| std::fs::read(thread.path().join("schedstat")).ok();
            let times: Vec<_> = std::fs::read_dir(&threads).unwrap().flatten().map(read).collect();
            assert!(times.iter().any(Option::is_some));
            (times, batnet.look(|output| output.bytes.len()))
        };
        eventually("a second in which no thread runs", || {
            let before = activity();
            std::thread::sleep(std::time::Duration::from_millis(1100));
            before == activity()
        });
    }
}
