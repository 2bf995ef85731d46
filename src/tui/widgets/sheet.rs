//! Text over a drawing, placed so that no two pieces collide.

use ratatui::buffer::{Buffer, CellWidth};
use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use unicode_segmentation::UnicodeSegmentation;

use super::canvas::{Cell, index};

/// A piece of text, and what it stands for.
#[derive(Clone, Debug)]
pub(super) struct Label<T> {
    pub(super) text: String,
    pub(super) style: Style,
    pub(super) subject: T,
}

impl<T> Label<T> {
    pub(super) fn new(text: impl Into<String>, style: Style, subject: T) -> Self {
        Self { text: text.into(), style, subject }
    }

    /// The columns that it takes.
    pub(super) fn width(&self) -> i32 {
        self.text.graphemes(true).map(|grapheme| i32::from(grapheme.cell_width())).sum()
    }
}

/// The labels placed so far.
pub(super) struct Sheet<T> {
    size: Size,
    labels: Vec<(Cell, Label<T>)>,
    /// For each cell, the label that holds it.
    holders: Vec<Option<usize>>,
}

impl<T: Copy + PartialEq> Sheet<T> {
    pub(super) fn new(size: Size) -> Self {
        let count = usize::from(size.width) * usize::from(size.height);
        Self { size, labels: Vec::new(), holders: vec![None; count] }
    }

    /// What the label in `cell` stands for.
    pub(super) fn subject_at(&self, cell: Cell) -> Option<T> {
        self.holders[index(self.size, cell)?].map(|label| self.labels[label].1.subject)
    }

    /// Whether this many cells from `start` are inside and free, with `gap` more on either side.
    /// Those held for `owner` count as free.
    pub(super) fn has_room(&self, start: Cell, width: i32, gap: i32, owner: Option<T>) -> bool {
        let (column, row) = start;
        let free = |column| self.subject_at((column, row)).is_none_or(|held| Some(held) == owner);
        [start, (column + width - 1, row)].iter().all(|&end| index(self.size, end).is_some())
            && (column - gap..column + width + gap).all(free)
    }

    /// The start of a label this wide that is centred on `cell`, pushed in from the sides.
    pub(super) fn centred(&self, (column, row): Cell, width: i32) -> Cell {
        ((column - (width - 1) / 2).min(i32::from(self.size.width) - width).max(0), row)
    }

    /// Writes `label` from `start`, where [`Sheet::has_room`] found room.
    pub(super) fn put(&mut self, start: Cell, label: Label<T>) {
        for column in start.0..start.0 + label.width() {
            if let Some(index) = index(self.size, (column, start.1)) {
                self.holders[index] = Some(self.labels.len());
            }
        }
        self.labels.push((start, label));
    }

    /// Writes `label` from `start` if it fits with `gap` free cells on either side.
    pub(super) fn offer(&mut self, start: Cell, gap: i32, label: Label<T>) -> bool {
        let fits = self.has_room(start, label.width(), gap, None);
        if fits {
            self.put(start, label);
        }
        fits
    }

    /// Copies the labels into `area`, wiping what lay under them.
    pub(super) fn paint(&self, area: Rect, buffer: &mut Buffer) {
        for ((column, row), label) in &self.labels {
            let (x, y) = (area.x + *column as u16, area.y + *row as u16);
            let place = Rect::new(x, y, label.width() as u16, 1);
            if place.intersection(buffer.area) == place && !place.is_empty() {
                place.positions().for_each(|position| buffer[position].reset());
                buffer.set_stringn(x, y, &label.text, place.width.into(), label.style);
            }
        }
    }
}
