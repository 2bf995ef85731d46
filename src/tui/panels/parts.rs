//! Pieces that the panels share.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Paragraph};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::network::text::printable;
use crate::network::{Cost, figures};
use crate::solve::Design;
use crate::tui::regions::inside;
use crate::tui::theme::Theme;

/// What stands for a difference of nothing.
pub(super) const SAME: &str = "same";

/// A bordered panel, with a title and short notes on its border.
pub(super) struct Border<'a> {
    pub(super) title: &'a str,
    /// Top right. It has room before the title does.
    pub(super) status: Span<'a>,
    /// Bottom right.
    pub(super) note: Span<'a>,
}

impl<'a> Border<'a> {
    pub(super) fn titled(title: &'a str) -> Self {
        Self { title, status: Span::default(), note: Span::default() }
    }

    /// Draws the border, and returns what it encloses.
    pub(super) fn draw(self, frame: &mut Frame, area: Rect, theme: Theme) -> Rect {
        self.draw_in(frame, area, theme.faint(), theme)
    }

    /// Draws it over what is there, so that it stands out.
    pub(super) fn raise(self, frame: &mut Frame, area: Rect, theme: Theme) -> Rect {
        frame.render_widget(Clear, area);
        self.draw_in(frame, area, theme.accent(), theme)
    }

    fn draw_in(self, frame: &mut Frame, area: Rect, line: Style, theme: Theme) -> Rect {
        let room = usize::from(area.width).saturating_sub(4);
        // A title takes over the border's style unless it resets it.
        let padded = |text: &str, style: Style, room: usize| match clipped(text, room) {
            text if text.is_empty() => Line::default(),
            text => Line::styled(format!(" {text} "), Style::reset().patch(style)),
        };
        let status = padded(&self.status.content, self.status.style, room);
        let block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(line)
            .title_top(padded(self.title, theme.strong(), room.saturating_sub(status.width())))
            .title_top(status.right_aligned())
            .title_bottom(padded(&self.note.content, self.note.style, room).right_aligned());
        frame.render_widget(block, area);
        inside(area)
    }
}

/// Users' text made printable and cut to `width` cells, with a mark where it is cut.
pub(super) fn clipped(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.width() <= width {
        return text.into_owned();
    }
    let cut = if width == 0 { "" } else { "…" };
    format!("{}{cut}", head(&text, width.saturating_sub(1)))
}

/// The longest start of `text` that fits in `width` cells.
fn head(text: &str, width: usize) -> &str {
    let mut used = 0;
    let overflows = |(_, grapheme): &(usize, &str)| {
        used += grapheme.width();
        used > width
    };
    &text[..text.grapheme_indices(true).find(overflows).map_or(text.len(), |(at, _)| at)]
}

/// Users' text made printable and broken between words into lines of `width` cells.
pub(super) fn wrapped(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
    let (text, mut lines) = (printable(text), Vec::new());
    let mut rest = text.trim();
    while !rest.is_empty() {
        let fitting = head(rest, width.into());
        let end = match fitting.rfind(' ') {
            Some(space)
                if fitting.len() < rest.len() && !rest[fitting.len()..].starts_with(' ') =>
            {
                space
            }
            _ if fitting.is_empty() => rest.graphemes(true).next().map_or(rest.len(), str::len),
            _ => fitting.len(),
        };
        lines.push(Line::styled(rest[..end].to_string(), style));
        rest = rest[end..].trim_start();
    }
    lines
}

pub(super) fn write(frame: &mut Frame, area: Rect, lines: Vec<Line>) {
    frame.render_widget(Paragraph::new(lines), area);
}

/// Dims what has been drawn in `area`, because it is out of date.
pub(super) fn fade(frame: &mut Frame, area: Rect, theme: Theme) {
    frame.buffer_mut().set_style(area, Style::reset().patch(theme.faint()));
}

/// `area` without a column at each side, if it is wide enough to spare them.
pub(super) fn indented(area: Rect) -> Rect {
    if area.width >= 38 { area.inner(ratatui::layout::Margin::new(1, 0)) } else { area }
}

/// A box of at most this size across the middle of `area`, a little above its centre.
pub(super) fn centred(area: Rect, width: u16, height: usize) -> Rect {
    let (width, height) = (width.min(area.width), height.min(area.height.into()) as u16);
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 3, width, height)
}

/// The message of an error as a sentence.
pub(super) fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub(super) fn reliability(design: &Design) -> String {
    figures::reliability(design.reliability, design.unreliability)
}

/// A small probability, such as a gain or a gap, without losing its first digits.
pub(super) fn small(value: f64) -> String {
    if value > 0.0 && value < 1e-5 { format!("{value:.2e}") } else { format!("{value:.6}") }
}

/// The reliability that `after` has over `before`, with its sign. No design counts as 0.
pub(super) fn gain(before: Option<&Design>, after: Option<&Design>, theme: Theme) -> Span<'static> {
    let [before, after] = [before, after].map(|design| design.map_or(1.0, |d| d.unreliability));
    if crate::solve::beats(after, before) {
        Span::styled(format!("+{}", small(before - after)), theme.good())
    } else if crate::solve::beats(before, after) {
        Span::styled(format!("-{}", small(after - before)), theme.bad())
    } else {
        Span::raw(SAME)
    }
}

/// The second amount less the first, with its sign.
pub(super) fn difference([before, after]: [Cost; 2]) -> String {
    match after.checked_sub(before) {
        Some(Cost::ZERO) => SAME.into(),
        Some(rise) => format!("+{rise}"),
        None => format!("-{}", before.saturating_sub(after)),
    }
}

/// A count in at most `width` characters, if three digits and a letter can do that.
pub(super) fn count(count: u64, width: usize) -> String {
    let exact = count.to_string();
    if exact.len() <= width.max(4) {
        return exact;
    }
    let (group, whole) = ((exact.len() - 1) / 3, (exact.len() - 1) % 3 + 1);
    let point = if whole < 3 { "." } else { "" };
    let letter = &"kMGTPE"[group - 1..group];
    format!("{}{point}{}{letter}", &exact[..whole], &exact[whole..3])
}

/// A bar over `share` of `width` cells, in eighths of a cell.
pub(super) fn bar(share: f64, width: usize) -> String {
    let eighths = (share.clamp(0.0, 1.0) * (width * 8) as f64).round() as usize;
    let tip = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8];
    "█".repeat(eighths / 8) + tip
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_cut_and_broken_by_cells() {
        assert_eq!(clipped("水道橋", 4), "水…");
        assert_eq!(clipped("a\x1bb", 20), "a\\u{1b}b");
        let lines = |text, width| -> Vec<String> {
            wrapped(text, width, Style::new()).iter().map(Line::to_string).collect()
        };
        assert_eq!(lines("one two three", 7), ["one two", "three"]);
        assert_eq!(lines("水道橋", 1), ["水", "道", "橋"]);
    }

    #[test]
    fn counts_keep_their_first_digits() {
        let shown = [817_190, 1_352_078, 40_178_000, u64::MAX].map(|n| count(n, 6));
        assert_eq!(shown, ["817190", "1.35M", "40.1M", "18.4E"]);
    }
}
