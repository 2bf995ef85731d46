//! Lines on a grid of terminal cells, in Braille dots or in ASCII.
//!
//! Places are in dots, two across and four down a cell, from the top left. Dots are about square.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;

use crate::drawing::geometry::{Bounds, Point};

/// A cell's column and row, counted from the corner of a drawing; it may lie outside.
pub(super) type Cell = (i32, i32);

/// The cell that holds the dot at `point`.
pub(super) fn cell_at(point: Point) -> Cell {
    (((point.x + 0.5) / 2.0).floor() as i32, ((point.y + 0.5) / 4.0).floor() as i32)
}

/// The cell of `area` at the terminal's `position`, if it is inside.
pub(super) fn cell_in(area: Rect, position: Position) -> Option<Cell> {
    area.contains(position)
        .then(|| (i32::from(position.x - area.x), i32::from(position.y - area.y)))
}

/// The middle of `cell`, in dots.
pub(super) fn middle_of((column, row): Cell) -> Point {
    Point::new(f64::from(column) * 2.0 + 0.5, f64::from(row) * 4.0 + 1.5)
}

/// The box of all dots in an area of this size.
pub(super) fn dot_bounds(size: Size) -> Bounds {
    let high = Point::new(f64::from(size.width) * 2.0 - 0.51, f64::from(size.height) * 4.0 - 0.51);
    Bounds { low: Point::new(-0.5, -0.5), high }
}

/// Which of a line's dots are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pattern {
    Solid,
    /// Two on, two off.
    Dashed,
    /// Every other one.
    Dotted,
    /// Only dots in even columns and rows, so that no tangle of lines can look solid.
    Stippled,
}

impl Pattern {
    /// It goes by place on the canvas, not along the line, so lines that overlap keep their gaps.
    fn shows(self, along: i32) -> bool {
        let gaps = match self {
            Self::Solid | Self::Stippled => 0,
            Self::Dashed => 2,
            Self::Dotted => 1,
        };
        along & gaps == 0
    }
}

/// How to draw a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pen {
    /// From 1 up. A cell takes the style of the highest layer in it.
    pub(super) layer: u8,
    pub(super) pattern: Pattern,
    /// Whether it is two dots wide.
    pub(super) thick: bool,
    /// What it writes in ASCII; with `None`, strokes that follow its slope.
    pub(super) letter: Option<u8>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Ink {
    layer: u8,
    /// Braille dots, or an ASCII character.
    mark: u8,
}

/// The lines drawn so far.
#[derive(Clone, Debug)]
pub(super) struct Canvas {
    size: Size,
    ascii: bool,
    /// Whether a cell keeps the dots of lower layers too.
    blends: bool,
    cells: Vec<Ink>,
}

impl Canvas {
    /// A blank canvas, on which each cell shows only the lines of its highest layer.
    pub(super) fn new(size: Size, ascii: bool) -> Self {
        let count = usize::from(size.width) * usize::from(size.height);
        Self { size, ascii, blends: false, cells: vec![Ink::default(); count] }
    }

    /// The same, but lines of different layers can share a Braille cell.
    pub(super) fn blending(self) -> Self {
        Self { blends: !self.ascii, ..self }
    }

    /// Draws what can be seen of the line from `a` to `b`.
    pub(super) fn line(&mut self, a: Point, b: Point, pen: Pen) {
        match dot_bounds(self.size).clip(a, b) {
            Some((a, b)) if self.ascii => self.letters(cell_at(a), cell_at(b), pen),
            Some((a, b)) => self.dots(a, b, pen),
            None => {}
        }
    }

    /// The layer that `cell` shows; 0 if it is blank.
    pub(super) fn layer(&self, cell: Cell) -> u8 {
        index(self.size, cell).map_or(0, |index| self.cells[index].layer)
    }

    /// Copies the lines into `area`, each layer in its own one of `styles`.
    pub(super) fn paint(&self, area: Rect, buffer: &mut Buffer, styles: &[Style]) {
        for (position, ink) in area.positions().zip(&self.cells).filter(|(_, ink)| ink.layer > 0) {
            let first = if self.ascii { 0 } else { 0x2800 };
            let symbol = char::from_u32(first + u32::from(ink.mark)).unwrap_or(' ');
            if let Some(cell) = buffer.cell_mut(position) {
                cell.set_char(symbol).set_style(styles[usize::from(ink.layer) - 1]);
            }
        }
    }

    fn dots(&mut self, a: Point, b: Point, pen: Pen) {
        let steep = (b.y - a.y).abs() > (b.x - a.x).abs();
        let upright = |point: Point| if steep { Point::new(point.y, point.x) } else { point };
        let (a, b) = (upright(a), upright(b));
        let (a, b) = if a.x <= b.x { (a, b) } else { (b, a) };
        let slope = if b.x > a.x { (b.y - a.y) / (b.x - a.x) } else { 0.0 };
        let run = (a.x + 0.5) as i32..(b.x + 1.5) as i32;
        for along in run.filter(|&along| pen.pattern.shows(along)) {
            let exact = a.y + (f64::from(along) - a.x) * slope;
            let edge = (exact + if pen.thick { 1.0 } else { 1.499 }) as i32 - 1;
            for across in edge..=edge + i32::from(pen.thick) {
                let (x, y) = if steep { (across, along) } else { (along, across) };
                let grain = if pen.pattern == Pattern::Stippled { !1 } else { !0 };
                let (x, y) = (x & grain, y & grain);
                const BITS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
                if let Some(ink) = self.ink((x >> 1, y >> 2), pen) {
                    ink.mark |= BITS[(x & 1) as usize][(y & 3) as usize];
                }
            }
        }
    }

    fn letters(&mut self, a: Cell, b: Cell, pen: Pen) {
        let (a, b) = (a.min(b), a.max(b));
        let (across, down) = (b.0 - a.0, b.1 - a.1);
        let steps = across.max(down.abs()).max(1);
        let part =
            |whole: i32, i: i32| (f64::from(whole) * f64::from(i) / f64::from(steps)).round();
        let cell = |i: i32| (a.0 + part(across, i) as i32, a.1 + part(down, i) as i32);
        for i in 0..=steps {
            let (before, here, next) = (cell(i - 1), cell(i), cell(i + 1));
            // A dotted line skips every other column, but only where it stays in one row.
            let dotted = matches!(pen.pattern, Pattern::Dotted | Pattern::Stippled);
            if dotted && here.0 % 2 == 1 && (before.1, next.1) == (here.1, here.1) {
                continue;
            }
            // A gentle slope is a stair of `__/` or of `\__`.
            let stroke = match down.signum() {
                0 => b'-',
                -1 if here.1 == next.1 => b'_',
                1 if here.1 == before.1 => b'_',
                _ if across < down.abs() && here.0 == next.0 => b'|',
                -1 => b'/',
                _ => b'\\',
            };
            if let Some(ink) = self.ink(here, pen) {
                ink.mark = pen.letter.unwrap_or(stroke);
            }
        }
    }

    /// The cell to draw in; `None` if it is outside, or a higher layer has it to itself.
    fn ink(&mut self, cell: Cell, pen: Pen) -> Option<&mut Ink> {
        let ink = &mut self.cells[index(self.size, cell)?];
        if ink.layer < pen.layer {
            *ink = Ink { layer: pen.layer, mark: if self.blends { ink.mark } else { 0 } };
        }
        (self.blends || ink.layer == pen.layer).then_some(ink)
    }
}

/// Where `cell` comes, row by row, in an area of this size.
pub(super) fn index(size: Size, (column, row): Cell) -> Option<usize> {
    let inside =
        (0..i32::from(size.width)).contains(&column) && (0..i32::from(size.height)).contains(&row);
    inside.then(|| row as usize * usize::from(size.width) + column as usize)
}
