//! The table so far: its latest rows, and as many columns as fit.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::lessons::{Column, Table};
use crate::tui::text::shortened;

use super::frame::View;
use super::text;

/// A column with its cells, the heading first.
struct Strip {
    column: Column,
    cells: Vec<String>,
    width: usize,
}

impl Strip {
    fn new(column: Column, cells: Vec<String>) -> Self {
        let width = cells.iter().map(|cell| cell.width()).fold(column.usual_width, usize::max);
        Self { column, cells, width }
    }

    /// The same with one character between entries: a space if long lists here have that already.
    fn tightened(self) -> Self {
        let is_spaced =
            |cell: &String| cell.starts_with(['(', '{']) && cell.replace(", ", "").contains(' ');
        let between = if self.cells.iter().any(is_spaced) { " " } else { "," };
        Self::new(self.column, self.cells.iter().map(|cell| cell.replace(", ", between)).collect())
    }
}

impl View<'_> {
    pub(super) fn draw_table(&self, buffer: &mut Buffer, area: Rect) {
        let table = &self.scene.table;
        let area = self.panel(buffer, area, &table.title, Line::default());
        let strips = fitted(table, area.width.into());
        let gap = if span(&strips) + strips.len() <= area.width.into() { "  " } else { " " };
        let line = |row: usize| {
            let cell = |strip: &Strip| {
                let cut = if strip.column.read_from_start { shortened } else { text::last_entries };
                let shown = cut(&strip.cells[row], strip.width);
                text::padded(&shown, strip.width, strip.column.numeric)
            };
            let style = match row {
                0 => self.theme.faint(),
                _ if row == table.rows.len() => self.theme.strong(),
                _ => Style::new(),
            };
            Line::styled(strips.iter().map(cell).collect::<Vec<_>>().join(gap), style)
        };
        let hidden = (table.rows.len() + 1).saturating_sub(area.height.into());
        let rows = std::iter::once(0).chain(1 + hidden..=table.rows.len());
        text::draw(rows.map(line).collect(), buffer, area);
    }
}

/// The width of `strips` with one space between them.
fn span(strips: &[Strip]) -> usize {
    strips.iter().map(|strip| strip.width + 1).sum::<usize>().saturating_sub(1)
}

/// Gives up, in this order and only as needed: optional text, spaces in vectors, optional
/// numbers, the ends of words, and a part of the widest column.
fn fitted(table: &Table, width: usize) -> Vec<Strip> {
    let strip = |(index, column): (usize, &Column)| {
        let cells = table.rows.iter().map(|row| row[index].clone());
        Strip::new(*column, std::iter::once(column.heading.into()).chain(cells).collect())
    };
    let mut strips: Vec<Strip> = table.columns.iter().enumerate().map(strip).collect();
    if span(&strips) > width {
        strips.retain(|strip| strip.column.numeric || !strip.column.optional);
    }
    if span(&strips) > width {
        strips = strips.into_iter().map(Strip::tightened).collect();
    }
    while span(&strips) > width
        && let Some(index) = strips.iter().position(|strip| strip.column.optional)
    {
        strips.remove(index);
    }
    let mut excess = span(&strips).saturating_sub(width);
    for strip in &mut strips {
        let spare = strip.column.least_width.map_or(0, |least| strip.width.saturating_sub(least));
        strip.width -= spare.min(excess);
        excess -= spare.min(excess);
    }
    for _ in 0..excess {
        if let Some(widest) = strips.iter_mut().max_by_key(|strip| strip.width) {
            widest.width = widest.width.saturating_sub(1);
        }
    }
    strips
}
