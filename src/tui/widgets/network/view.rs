//! Which part of a layout is on screen.

use ratatui::layout::{Position, Rect, Size};

use crate::drawing::Layout;
use crate::drawing::geometry::{Bounds, Point};
use crate::tui::widgets::canvas::{cell_at, cell_in, dot_bounds, middle_of};

/// How much one step of zoom magnifies.
const STEP: f64 = 1.5;
/// The most steps of zoom: enough to part the nodes of the longest chain that can be loaded.
const DEEPEST: i32 = 26;
/// The most that a drawing is stretched one way to fill its area.
const STRETCH: f64 = 2.0;

/// The zoom and pan of a drawing. The default shows all of it, so assigning that resets a view.
///
/// Its methods take the layout and the area that the drawing was last rendered with.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct View {
    steps: i32,
    /// The point of the layout in the middle of the area, as far as the edges allow.
    centre: Option<Point>,
}

impl View {
    /// How many times larger than the whole drawing it shows things; 1 when not zoomed.
    pub(crate) fn magnification(self) -> f64 {
        STEP.powi(self.steps)
    }

    /// Zooms in by `steps`, or out if negative. What is under the terminal cell `about` stays
    /// there; without one, the middle does.
    pub(crate) fn zoom(
        &mut self,
        layout: &Layout,
        area: Rect,
        steps: i32,
        about: Option<Position>,
    ) {
        let before = self.projection(layout, area.as_size());
        let about = about.and_then(|position| cell_in(area, position));
        let fixed = about.map_or(before.middle, middle_of);
        self.steps = self.steps.saturating_add(steps).clamp(0, DEEPEST);
        let after = self.projection(layout, area.as_size());
        self.look_at(after.centre + before.in_layout(fixed) - after.in_layout(fixed), layout, area);
    }

    /// Looks this many columns further right and rows further down, stopping at the edges.
    pub(crate) fn pan(&mut self, layout: &Layout, area: Rect, columns: i32, rows: i32) {
        let projection = self.projection(layout, area.as_size());
        let shift = Point::new(f64::from(columns) * 2.0, f64::from(rows) * 4.0);
        self.look_at(projection.in_layout(projection.middle + shift), layout, area);
    }

    /// Centres on the line between these two nodes, unless all of it is already on screen.
    pub(crate) fn reveal(&mut self, layout: &Layout, area: Rect, ends: [usize; 2]) {
        let [Some(&from), Some(&to)] = ends.map(|node| layout.points().get(node)) else { return };
        let projection = self.projection(layout, area.as_size());
        if ![from, to].iter().all(|&end| projection.screen.contains(projection.on_screen(end))) {
            self.look_at(from.towards(to, 0.5), layout, area);
        }
    }

    /// The point of the layout that is under the terminal cell `position`.
    pub(crate) fn point_at(self, layout: &Layout, area: Rect, position: Position) -> Option<Point> {
        Some(self.projection(layout, area.as_size()).in_layout(middle_of(cell_in(area, position)?)))
    }

    /// The terminal cell of `area` that is nearest to the layout's `point`.
    pub(crate) fn cell_of(self, layout: &Layout, area: Rect, point: Point) -> Position {
        let (column, row) = cell_at(self.projection(layout, area.as_size()).on_screen(point));
        let within = |at: i32, length: u16| at.min(i32::from(length) - 1).max(0) as u16;
        Position::new(area.x + within(column, area.width), area.y + within(row, area.height))
    }

    fn look_at(&mut self, centre: Point, layout: &Layout, area: Rect) {
        self.centre = Some(centre);
        self.centre = (self.steps > 0).then(|| self.projection(layout, area.as_size()).centre);
    }

    pub(super) fn projection(self, layout: &Layout, size: Size) -> Projection {
        // Nodes keep in from the sides, for the width of their names.
        let (columns, rows) = (f64::from(size.width), f64::from(size.height));
        let side = if columns >= 60.0 { 3.0 } else { 1.0 };
        let room =
            Point::new((columns - 1.0 - 2.0 * side).max(0.1) * 2.0, (rows - 1.0).max(0.1) * 4.0);
        let extent = layout.size();
        let fill = Point::new(room.x / extent.x.max(1e-9), room.y / extent.y.max(1e-9));
        let scale = Point::new(fill.x.min(fill.y * STRETCH), fill.y.min(fill.x * STRETCH))
            * self.magnification();
        let within = |wanted: f64, extent: f64, seen: f64| {
            if seen >= extent {
                extent / 2.0
            } else {
                wanted.max(seen / 2.0).min(extent - seen / 2.0)
            }
        };
        let wanted = self.centre.unwrap_or(extent * 0.5);
        let centre = Point::new(
            within(wanted.x, extent.x, room.x / scale.x),
            within(wanted.y, extent.y, room.y / scale.y),
        );
        let middle = Point::new(columns - 0.5, rows * 2.0 - 0.5);
        Projection { centre, scale, middle, screen: dot_bounds(size) }
    }
}

/// The map from a layout to the dots of an area.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Projection {
    centre: Point,
    scale: Point,
    middle: Point,
    pub(super) screen: Bounds,
}

impl Projection {
    pub(super) fn on_screen(&self, point: Point) -> Point {
        let offset = point - self.centre;
        self.middle + Point::new(offset.x * self.scale.x, -offset.y * self.scale.y)
    }

    fn in_layout(&self, dot: Point) -> Point {
        let offset = dot - self.middle;
        self.centre + Point::new(offset.x / self.scale.x, -offset.y / self.scale.y)
    }
}
