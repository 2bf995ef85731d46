//! Makes docs/screenshot.svg from the running program:
//!
//! ```sh
//! cargo test --test terminal -- --ignored screenshot
//! ```

use std::collections::BTreeMap;

use vt100::{Cell, Color, Screen};

use crate::common::Home;
use crate::common::pty::DOWN;

const COLUMNS: u16 = 132;
const ROWS: u16 = 38;
/// A cell's size and the picture's margin, in pixels.
const WIDTH: f32 = 8.0;
const HEIGHT: f32 = 16.0;
const MARGIN: f32 = 12.0;
const PAPER: &str = "#14171f";

#[test]
#[ignore = "writes docs/screenshot.svg"]
fn screenshot() {
    let home = Home::new();
    let mut batnet = home.start_sized(&[], COLUMNS, ROWS);
    batnet.wait_for("44 designs").wait_for("done").wait_for("█");
    let svg = batnet.send(&DOWN.repeat(8)).wait_for("▸a9").look(|output| picture(output.screen()));
    assert!(svg.contains("0.711434"));
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/screenshot.svg"), svg).unwrap();
}

fn ink(cell: &Cell) -> &'static str {
    match cell.fgcolor() {
        _ if cell.inverse() => PAPER,
        Color::Idx(1) => "#f2777a",
        Color::Idx(2) => "#8fd67c",
        Color::Idx(5) => "#e08ff0",
        Color::Idx(6) => "#5ccfe6",
        _ if cell.dim() => "#747c8f",
        _ => "#dde1ea",
    }
}

/// A symbol that would depend on the viewer's fonts, as a stroke's width and its path from the
/// cell's corner. A stroke of width 3 has round ends, so that a point is a dot.
fn stroke(symbol: char, x: f32, y: f32) -> Option<(u8, String)> {
    let from_middle = |path: &str| format!("M{} {}{path}", x + WIDTH / 2.0, y + HEIGHT / 2.0);
    Some(match symbol {
        '\u{2800}'..='\u{28ff}' => {
            let places = [(2, 2), (2, 6), (2, 10), (6, 2), (6, 6), (6, 10), (2, 14), (6, 14)];
            let raised = (0..8).filter(|bit| symbol as u32 >> bit & 1 == 1).map(|bit| places[bit]);
            (3, raised.map(|(dx, dy)| format!("M{} {}h0", x + dx as f32, y + dy as f32)).collect())
        }
        '█'..='▏' => (10, from_middle(&format!("m-4 0h{}", '▏' as u32 - symbol as u32 + 1))),
        '━' => (3, from_middle("m-4 0h8")),
        '─' => (1, from_middle("m-4 0h8")),
        '│' => (1, from_middle("m0-8v16")),
        '┤' => (1, from_middle("h-4m4-8v16")),
        '┬' => (1, from_middle("v8m-4-8h8")),
        '└' => (1, from_middle("m0-8v8h4")),
        '╭' => (1, from_middle("m0 8v-4q0-4 4-4")),
        '╮' => (1, from_middle("m0 8v-4q0-4-4-4")),
        '╰' => (1, from_middle("m0-8v4q0 4 4 4")),
        '╯' => (1, from_middle("m0-8v4q0 4-4 4")),
        _ => return None,
    })
}

/// Neighbouring letters of one style.
struct Word {
    row: u16,
    columns: std::ops::Range<u16>,
    style: (&'static str, bool),
    text: String,
}

impl Word {
    fn svg(&self) -> String {
        let x = f32::from(self.columns.start) * WIDTH;
        let y = f32::from(self.row) * HEIGHT + 12.5;
        let (ink, weight) = (self.style.0, if self.style.1 { " font-weight=\"bold\"" } else { "" });
        let text = self.text.replace('&', "&amp;").replace('<', "&lt;");
        let length = self.columns.len() as f32 * WIDTH;
        format!(
            "<text x=\"{x}\" y=\"{y}\" textLength=\"{length}\" fill=\"{ink}\"{weight}>{text}</text>\n"
        )
    }
}

fn picture(screen: &Screen) -> String {
    let (mut reversed, mut words) = (String::new(), Vec::<Word>::new());
    let mut strokes: BTreeMap<(&str, u8), String> = BTreeMap::new();
    for (row, column) in (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (row, column))) {
        let cell = screen.cell(row, column).unwrap();
        let (x, y) = (f32::from(column) * WIDTH, f32::from(row) * HEIGHT);
        if cell.inverse() {
            reversed += &format!("M{x} {y}h{WIDTH}v{HEIGHT}h-{WIDTH}z");
        }
        let Some(symbol) = cell.contents().chars().find(|&symbol| symbol != ' ') else { continue };
        let style = (ink(cell), cell.bold());
        let goes_on =
            |word: &&mut Word| (word.row, word.columns.end, word.style) == (row, column, style);
        if let Some((width, path)) = stroke(symbol, x, y) {
            strokes.entry((style.0, width)).or_default().push_str(&path);
        } else if let Some(word) = words.last_mut().filter(goes_on) {
            word.text.push(symbol);
            word.columns.end += 1;
        } else {
            words.push(Word { row, columns: column..column + 1, style, text: symbol.into() });
        }
    }
    let path = |((ink, width), path): (&(&str, u8), &String)| {
        let ends = if *width == 3 { "round" } else { "butt" };
        format!(
            "<path fill=\"none\" stroke=\"{ink}\" stroke-width=\"{width}\" stroke-linecap=\"{ends}\" d=\"{path}\"/>\n"
        )
    };
    let strokes: String = strokes.iter().map(path).collect();
    let words: String = words.iter().map(Word::svg).collect();
    let width = f32::from(COLUMNS) * WIDTH + 2.0 * MARGIN;
    let height = f32::from(ROWS) * HEIGHT + 2.0 * MARGIN;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n\
         <title>batnet's Explore screen on the water network</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"{PAPER}\"/>\n\
         <g transform=\"translate({MARGIN} {MARGIN})\" font-size=\"13.3\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n\
         <path fill=\"#dde1ea\" d=\"{reversed}\"/>\n{strokes}{words}</g>\n</svg>\n"
    )
}
