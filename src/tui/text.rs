//! Fits text to a width in terminal cells. Whatever passes through here is made printable.
//!
//! ratatui's own wrapping is not used, because it cannot say how many lines it made.

use ratatui::buffer::CellWidth;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_segmentation::UnicodeSegmentation;

use crate::network::text::printable;

/// Stands where text was cut. `Theme::simplify` gives it its ASCII form.
const CUT: &str = "…";
/// No more characters than this are looked at for each cell, however long a name is.
const CHARS_A_CELL: usize = 32;

/// `text` cut to `width` cells, with a mark where it is cut.
pub(super) fn shortened(text: &str, width: usize) -> String {
    let most = CHARS_A_CELL.saturating_mul(width.saturating_add(1));
    let end = text.char_indices().nth(most).map_or(text.len(), |(end, _)| end);
    let shown = printable(&text[..end]);
    if end == text.len() && head(&shown, width).len() == shown.len() {
        return shown.into_owned();
    }
    width.checked_sub(1).map_or(String::new(), |room| format!("{}{CUT}", head(&shown, room)))
}

/// `text` broken between words into lines of `width` cells.
pub(super) fn wrapped(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
    let (text, mut lines) = (printable(text), Vec::new());
    let mut rest = text.trim();
    while !rest.is_empty() {
        let fitting = head(rest, width.into());
        let splits_a_word = fitting.len() < rest.len() && !rest[fitting.len()..].starts_with(' ');
        let end = match fitting.rfind(' ') {
            Some(space) if splits_a_word => space,
            _ if fitting.is_empty() => rest.graphemes(true).next().map_or(rest.len(), str::len),
            _ => fitting.len(),
        };
        lines.push(Line::styled(rest[..end].to_string(), style));
        rest = rest[end..].trim_start();
    }
    lines
}

/// How many bytes of `graphemes`, taken in the order given, fit in `width` cells.
fn fitting<'a>(graphemes: impl Iterator<Item = &'a str>, width: usize) -> usize {
    let mut used = 0;
    let fits = |grapheme: &&str| {
        used += usize::from(grapheme.cell_width());
        used <= width
    };
    graphemes.take_while(fits).map(str::len).sum()
}

/// The longest start of `text` that fits in `width` cells.
fn head(text: &str, width: usize) -> &str {
    &text[..fitting(text.graphemes(true), width)]
}

/// The longest end of printable `text` that fits in `width` cells.
pub(super) fn tail(text: &str, width: usize) -> &str {
    &text[text.len() - fitting(text.graphemes(true).rev(), width)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_cut_and_broken_by_cells() {
        assert_eq!(shortened("水道橋", 4), "水…");
        assert_eq!(shortened("水道橋", 0), "");
        assert_eq!(shortened("a\x1bb", 20), "a\\u{1b}b");
        assert_eq!(tail("水道橋", 5), "道橋");
        let lines = |text, width| -> Vec<String> {
            wrapped(text, width, Style::new()).iter().map(Line::to_string).collect()
        };
        assert_eq!(lines("one two three", 7), ["one two", "three"]);
        assert_eq!(lines("水道橋", 1), ["水", "道", "橋"]);
    }
}
