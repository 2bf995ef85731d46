//! Points, boxes and segments in the plane.

use std::ops::{Add, AddAssign, Mul, Sub};

/// A point, or the step from one point to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the left of this, negative if to the right.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction at length 1; rightwards if there is none.
    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * (1.0 / length) } else { Self::new(1.0, 0.0) }
    }

    /// Turned by a right angle.
    pub(crate) fn normal(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The point this share of the way to `other`.
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// The distance to the nearest point of the segment from `a` to `b`.
    pub(crate) fn distance_to(self, a: Self, b: Self) -> f64 {
        let along = b - a;
        let share = (self - a).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        (self - a.towards(b, share.clamp(0.0, 1.0))).length()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Bounds {
    /// The smallest box that holds `points`; the origin if there are none.
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self { low: point, high: point });
        let join = |a: Self, b: Self| Self {
            low: Point::new(a.low.x.min(b.low.x), a.low.y.min(b.low.y)),
            high: Point::new(a.high.x.max(b.high.x), a.high.y.max(b.high.y)),
        };
        boxes.reduce(join).unwrap_or_default()
    }

    /// The square that reaches this far from `centre` on every side.
    pub(crate) fn square(centre: Point, reach: f64) -> Self {
        let corner = Point::new(reach, reach);
        Self { low: centre - corner, high: centre + corner }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.low.x < other.high.x
            && other.low.x < self.high.x
            && self.low.y < other.high.y
            && other.low.y < self.high.y
    }

    pub(crate) fn size(self) -> Point {
        self.high - self.low
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        (self.low.x..=self.high.x).contains(&point.x)
            && (self.low.y..=self.high.y).contains(&point.y)
    }

    /// The part of the segment from `a` to `b` that lies inside, if any.
    pub(crate) fn clip(self, a: Point, b: Point) -> Option<(Point, Point)> {
        if self.contains(a) && self.contains(b) {
            return Some((a, b));
        }
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (start, step, low, high) in
            [(a.x, b.x - a.x, self.low.x, self.high.x), (a.y, b.y - a.y, self.low.y, self.high.y)]
        {
            if start.max(start + step) < low || start.min(start + step) > high {
                return None;
            }
            if step != 0.0 {
                let (at_low, at_high) = ((low - start) / step, (high - start) / step);
                enter = enter.max(at_low.min(at_high));
                leave = leave.min(at_low.max(at_high));
            }
        }
        (enter <= leave).then(|| (a.towards(b, enter), a.towards(b, leave)))
    }
}

/// The course of an arc: a parabola between its ends, or a straight line if it does not bulge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve {
    pub(crate) from: Point,
    pub(crate) to: Point,
    /// How far its middle lies to the side of the straight line.
    pub(crate) bulge: f64,
}

impl Curve {
    /// The point this share of the way along.
    pub(crate) fn at(self, share: f64) -> Point {
        let straight = self.from.towards(self.to, share);
        if self.bulge == 0.0 {
            return straight;
        }
        let aside = (self.to - self.from).unit().normal();
        straight + aside * (4.0 * share * (1.0 - share) * self.bulge)
    }

    /// The same course, run the other way if `backwards`.
    pub(crate) fn run(self, backwards: bool) -> Self {
        if backwards { Self { from: self.to, to: self.from, bulge: -self.bulge } } else { self }
    }

    /// Straight pieces that follow it closely.
    pub(crate) fn segments(self) -> impl Iterator<Item = (Point, Point)> {
        let pieces = if self.bulge == 0.0 { 1 } else { 8 };
        let corner = move |i: u8| self.at(f64::from(i) / f64::from(pieces));
        (0..pieces).map(move |i| (corner(i), corner(i + 1)))
    }
}
