//! The first rows of a file, in the form that asks what they mean.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::tui::text::shortened;
use crate::tui::theme::Theme;

/// The cells between two columns.
const GAP: usize = 2;
/// Columns are narrowed to fit, but to no fewer cells than this.
const NARROWEST: usize = 7;

/// As many of `rows` as have `room` for an empty line after them, in columns within `width`.
pub(super) fn lines(
    rows: &[Vec<String>],
    width: usize,
    room: usize,
    theme: Theme,
) -> Vec<Line<'static>> {
    let rows = &rows[..rows.len().min(room.saturating_sub(1))];
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| shortened(cell, width).width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..count).map(widest).collect();
    let fits =
        |&most: &usize| widths.iter().map(|own| most.min(*own) + GAP).sum::<usize>() <= width + GAP;
    let most = (NARROWEST..=width).rev().find(fits).unwrap_or(NARROWEST);
    let line = |(index, row): (usize, &Vec<String>)| {
        let padded = |(cell, own): (&String, &usize)| {
            let cell = shortened(cell, most.min(*own));
            format!("{cell}{}", " ".repeat((most.min(*own) + GAP).saturating_sub(cell.width())))
        };
        let text: String = row.iter().zip(&widths).map(padded).collect();
        Line::styled(
            shortened(text.trim_end(), width),
            if index == 0 { theme.strong() } else { theme.faint() },
        )
    };
    let gap = (!rows.is_empty()).then(Line::default);
    rows.iter().enumerate().map(line).chain(gap).collect()
}
