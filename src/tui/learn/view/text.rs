//! Fits text to a width, in terminal columns.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::tui::theme::Theme;

pub(super) fn draw(lines: Vec<Line>, buffer: &mut Buffer, area: Rect) {
    Paragraph::new(lines).render(area, buffer);
}

/// As much of the start of `text` as fits, with a mark where it was cut.
pub(super) fn head(text: &str, width: usize, theme: Theme) -> String {
    if text.width() <= width {
        return text.into();
    }
    fitting(text.graphemes(true), width).concat() + cut_mark(theme)
}

/// As much of the end of `text` as fits: the end of a vector is what changes.
pub(super) fn tail(text: &str, width: usize, theme: Theme) -> String {
    if text.width() <= width {
        return text.into();
    }
    let kept: String = fitting(text.graphemes(true).rev(), width).into_iter().rev().collect();
    // Half an entry would read as another number.
    let whole = kept.find([' ', ',']).map_or(&kept[..], |start| &kept[start..]);
    format!("{}{whole}", cut_mark(theme))
}

fn cut_mark(theme: Theme) -> &'static str {
    theme.symbol("…", "~")
}

/// The first of `pieces` that leave a column of `width` for the cut mark.
fn fitting<'a>(pieces: impl Iterator<Item = &'a str>, width: usize) -> Vec<&'a str> {
    let mut used = 0;
    let fits = |piece: &&str| {
        used += piece.width();
        used < width
    };
    pieces.take_while(fits).collect()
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
