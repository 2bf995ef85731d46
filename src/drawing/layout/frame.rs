//! The way between a layout's places and the coordinates in a network's file.

use crate::drawing::geometry::{Bounds, Point};

/// The width, in coordinates, of a drawing whose network has none of its own.
const WIDTH: f64 = 100.0;
/// The digits that a coordinate keeps, counted from the width of the drawing.
const DIGITS: i32 = 5;

/// Coordinates are `origin + place * scale`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    origin: Point,
    scale: f64,
}

impl Default for Frame {
    fn default() -> Self {
        Self { origin: Point::default(), scale: WIDTH }
    }
}

impl Frame {
    /// The frame that best takes each of `places` to its position, where it has one.
    pub(super) fn fitted(
        places: &[Point],
        positions: impl Iterator<Item = Option<(f64, f64)>>,
    ) -> Self {
        let pairs = places.iter().zip(positions);
        let pairs: Vec<(Point, Point)> =
            pairs.filter_map(|(&place, at)| Some((place, Point::new(at?.0, at?.1)))).collect();
        let drawn = Bounds::around(pairs.iter().map(|pair| pair.0));
        let given = Bounds::around(pairs.iter().map(|pair| pair.1));
        let ratio = given.size().length() / drawn.size().length();
        let scale = if ratio.is_normal() { ratio } else { WIDTH };
        let origin = given.low - drawn.low * scale;
        if origin.length().is_finite() { Self { origin, scale } } else { Self::default() }
    }

    /// The coordinates of `place`, rounded so that a file stays readable.
    pub(super) fn position(self, place: Point) -> (f64, f64) {
        let Point { x, y } = self.origin + place * self.scale;
        let places = (DIGITS - self.scale.log10().ceil() as i32).max(0) as usize;
        let rounded = |value: f64| format!("{value:.places$}").parse().unwrap_or(value) + 0.0;
        (rounded(x), rounded(y))
    }

    pub(super) fn place(self, (x, y): (f64, f64)) -> Point {
        (Point::new(x, y) - self.origin) * (1.0 / self.scale)
    }

    /// The frame after places were moved by `-corner` and divided by `extent`.
    pub(super) fn rescaled(self, corner: Point, extent: f64) -> Self {
        Self { origin: self.origin + corner * self.scale, scale: self.scale * extent }
    }
}
