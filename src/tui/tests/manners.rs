//! What users expect of any terminal program. The rest is tested on the real binary.

use crossterm::event::KeyEventKind;
use ratatui::style::{Color, Modifier};

use super::*;
use crate::tui::keymap::{self, Context};

/// Keys that lead to each screen and each kind of dialog.
const VIEWS: [&str; 29] = [
    "",
    "v",
    "vv",
    "vvv",
    "vvvv",
    "ee",
    "eee",
    "f2",
    "3",
    "?",
    "c",
    "p9⏎",
    "/a",
    "a",
    "o",
    "x",
    "fq",
    "⇥",
    "⇥⇥",
    "B",
    "l",
    "g",
    "h",
    "hvv",
    "m",
    "⇥M→",
    "yOsteel⏎0.99⏎3⏎",
    "⇥⇥aflood⏎0.1⏎a1⏎2⏎",
    "N",
];

fn views(network: &Network, theme: Theme) -> impl Iterator<Item = Driver> {
    VIEWS.into_iter().map(move |keys| {
        let mut driver = Driver::network(network);
        driver.app.theme = theme;
        driver.settle().keys(keys).settle();
        driver
    })
}

fn bridge() -> Network {
    examples::load("bridge").unwrap()
}

#[test]
fn any_size_can_be_drawn() {
    for mut driver in views(&bridge(), COLOUR) {
        for columns in [0, 1, 2, 3, 5, 9, 20, 39, 63, 64, 80, 500] {
            for rows in [0, 1, 2, 3, 4, 6, 9, 12, 17, 18, 24, 120] {
                assert_eq!(driver.resize(columns, rows).buffer().area.width, columns);
            }
        }
    }
}

#[test]
fn the_footer_of_a_small_terminal_leads_through_the_common_tasks() {
    let mut water = Driver::example("water");
    for hint in
        ["←→ budget", "t target", "↑↓ arc", "c cost", "f forbid", "x export", "? help", "q quit"]
    {
        water.shows(hint);
    }
}

#[test]
fn colours_are_the_terminals_own_and_leave_its_background_alone() {
    let named = [Color::Reset, Color::Cyan, Color::Green, Color::Magenta, Color::Red];
    for cell in views(&bridge(), COLOUR).flat_map(|driver| driver.buffer().content) {
        assert!(named.contains(&cell.fg) && cell.bg == Color::Reset, "{cell:?}");
    }
}

#[test]
fn without_colour_nothing_is_lost() {
    let network = bridge();
    let plain = views(&network, Theme { colour: false, ..COLOUR });
    for (plain, coloured) in plain.zip(views(&network, COLOUR)) {
        assert_eq!(plain.screen(), coloured.screen());
        let cells = plain.buffer().content;
        assert!(cells.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
        assert!(cells.iter().any(|cell| cell.modifier.contains(Modifier::REVERSED)));
    }
}

#[test]
fn ascii_means_ascii() {
    for mut driver in views(&bridge(), Theme { ascii: true, ..COLOUR }) {
        for (columns, rows) in [(80, 24), (140, 40), (30, 12)] {
            let screen = driver.resize(columns, rows).screen();
            assert!(screen.is_ascii(), "{screen}");
        }
    }
}

#[test]
fn wide_characters_line_up() {
    let mut network = bridge();
    network.arcs[1].id = "水道管".into();
    network.nodes[2].label = Some("新北市の貯水池".into());
    for columns in [80, 81, 140] {
        let screen = Driver::network(&network).resize(columns, 40).settle().screen();
        let end = |value: &str| {
            let line = screen.lines().find(|line| line.contains(value)).unwrap();
            line[..line.find(value).unwrap() + value.len()].width()
        };
        assert_eq!([end(" 0.9 "), end(" 0.85 ")], [end(" 0.95 "); 2], "{screen}");
        let mut framed = screen.lines().filter(|line| line.starts_with('│'));
        assert!(framed.all(|line| line.width() == usize::from(columns)), "{screen}");
    }
}

#[test]
fn control_characters_never_reach_the_screen() {
    let mut network = bridge();
    network.name = Some("\x1b]0;title\x07".into());
    network.arcs[0].id = "\x1b[2J\r\n".into();
    network.nodes[0].id = "\u{9b}1m\u{202e}".into();
    for driver in views(&network, COLOUR) {
        let screen = driver.screen();
        assert!(!screen.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'));
        assert!(
            screen.contains("\\u{1b}]0;title") || driver.app.document.origin.is_new,
            "{screen}"
        );
    }
}

#[test]
fn releases_and_mere_mouse_moves_do_nothing() {
    let release =
        KeyEvent::new_with_kind(KeyCode::Char('d'), KeyModifiers::NONE, KeyEventKind::Release);
    let moved = MouseEvent {
        kind: MouseEventKind::Moved,
        column: 1,
        row: 1,
        modifiers: KeyModifiers::NONE,
    };
    for event in [Event::Key(release), Event::Mouse(moved), Event::FocusGained] {
        assert!(input::action(event, Context::Explore).is_none());
    }
}

#[test]
fn the_help_has_every_key_of_its_screen() {
    for (key, context) in
        [("1", Context::Explore), ("2", Context::Compare), ("3", Context::Predict)]
    {
        let mut bridge = Driver::example("bridge");
        let mut read = bridge.keys(key).keys("?").screen();
        for _ in 0..12 {
            read += &bridge.event(Event::Key(KeyCode::PageDown.into())).screen();
        }
        for binding in keymap::bindings(context) {
            let keys = binding.names(false).join(" ");
            let has_it = |line: &str| line.contains(&keys) && line.contains(binding.help);
            assert!(read.lines().any(has_it), "{}", binding.help);
        }
    }
}
