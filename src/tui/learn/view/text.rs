//! Text as the lessons need it: equations in one piece, vectors by their ends, and columns.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget};
use unicode_width::UnicodeWidthStr;

use crate::tui::text::{tail, wrapped};

/// A space at which no line is broken.
const GLUE: &str = "\u{a0}";

pub(super) fn draw(lines: Vec<Line>, buffer: &mut Buffer, area: Rect) {
    Paragraph::new(lines).render(area, buffer);
}

/// `text` in lines of `width`, none of which breaks at an equals sign.
pub(super) fn prose(text: &str, width: u16) -> Vec<String> {
    let glued = text.replace(" = ", &format!("{GLUE}={GLUE}"));
    let lines = wrapped(&glued, width, Style::new());
    lines.iter().map(|line| line.to_string().replace(GLUE, " ")).collect()
}

/// As many of the last entries of `vector` as fit: its end is what changes.
pub(super) fn last_entries(vector: &str, width: usize) -> String {
    if vector.width() <= width {
        return vector.into();
    }
    let kept = tail(vector, width.saturating_sub(1));
    // Half an entry would read as another number.
    format!("…{}", kept.find([' ', ',']).map_or(kept, |start| &kept[start..]))
}

/// `text` with spaces to fill `width`, in front if it goes on the `right`.
pub(super) fn padded(text: &str, width: usize, right: bool) -> String {
    let gap = " ".repeat(width.saturating_sub(text.width()));
    if right { gap + text } else { format!("{text}{gap}") }
}

/// Which of several pieces of these widths, side by side, lies in `column`.
pub(super) fn index_at(widths: impl IntoIterator<Item = usize>, column: u16) -> Option<usize> {
    let mut end = 0;
    widths.into_iter().position(|width| {
        end += width;
        end > column.into()
    })
}
