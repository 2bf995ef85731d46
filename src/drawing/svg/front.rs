//! The trade-off as a chart.

use super::page::{Anchor, Font, HEADING, INK, MARGIN, PALE_INK, Page, WIDTH, stroke};
use crate::drawing::axis::{ReliabilityAxis, Scale, cost_share, cost_ticks, staircase};
use crate::drawing::caption::{self, BUILT, NOTICE};
use crate::drawing::geometry::Point;
use crate::network::{Cost, Network};
use crate::solve::{Front, Status};

const HEIGHT: f64 = 600.0;
/// The plot's lower left corner and its size.
const ORIGIN: Point = Point::new(104.0, HEIGHT - 104.0);
const PLOT: Point = Point::new(WIDTH - ORIGIN.x - 44.0, ORIGIN.y - HEADING - 20.0);
/// A front that gets this near to certainty is drawn in nines.
const NEARLY_CERTAIN: f64 = 1e-3;

/// The staircase of `front`, with the budget of `network` marked if it has one.
pub(crate) fn front_svg(network: &Network, front: &Front) -> String {
    let mut page = Page::new(HEIGHT, caption::title(network), &caption::of_front(front));
    let limit = network.total_cost();
    let in_nines =
        front.points.iter().any(|d| d.unreliability > 0.0 && d.unreliability < NEARLY_CERTAIN);
    let scale = if in_nines { Scale::Nines } else { Scale::Linear };
    let axis = ReliabilityAxis::new(front.points.iter(), scale, 8);
    axes(&mut page, &axis, scale, limit);
    let paint = |proven: bool| stroke(BUILT, 2.0, !proven);
    let strokes = staircase(front, &axis, limit);
    for run in strokes.chunk_by(|a, b| a.proven == b.proven) {
        let corners = [run[0].from].into_iter().chain(run.iter().map(|stroke| stroke.to));
        page.line(&corners.map(place).collect::<Vec<_>>(), &paint(run[0].proven));
    }
    for design in &front.points {
        let fill = if caption::is_proven(front, design) { BUILT } else { "white" };
        let at = place(Point::new(cost_share(design.cost, limit), axis.share(design)));
        let paint = format!(r#"fill="{fill}" stroke="{BUILT}""#);
        let radius = if front.points.len() > 100 { 1.5 } else { 3.0 };
        page.with_tooltip(&caption::of_design(network, design), |page| {
            page.circle(at, radius, &paint)
        });
    }
    let mut at = Point::new(MARGIN, HEIGHT - 24.0);
    page.legend_line(&mut at, "proven optimal", &paint(true));
    if front.status == Status::Stopped {
        page.legend_line(&mut at, "best known", &paint(false));
    }
    if let Some(budget) = network.budget {
        let (across, paint) = (cost_share(budget, limit), stroke(NOTICE, 1.2, false));
        page.line(&[0.0, 1.0].map(|up| place(Point::new(across, up))), &paint);
        let mut name = format!("budget {budget}");
        if let Some(design) = front.at(budget) {
            page.circle(
                place(Point::new(across, axis.share(design))),
                5.0,
                &format!(r#"fill="{NOTICE}""#),
            );
            name +=
                &format!(": reliability {} at cost {}", caption::reliability(design), design.cost);
        }
        page.legend_line(&mut at, &name, &paint);
    }
    page.finish()
}

/// The pixel for a place given as shares of the plot's width and height.
fn place(shares: Point) -> Point {
    ORIGIN + Point::new(shares.x * PLOT.x, -shares.y * PLOT.y)
}

fn axes(page: &mut Page, axis: &ReliabilityAxis, scale: Scale, limit: Cost) {
    let grid = stroke("#e2e5e9", 1.0, false);
    for tick in axis.ticks() {
        let ends = [0.0, 1.0].map(|across| place(Point::new(across, tick.share)));
        page.line(&ends, &grid);
        page.text(
            ends[0] - Point::new(8.0, 0.0),
            &tick.label,
            Font::new(12.0, PALE_INK, Anchor::End),
        );
    }
    for tick in cost_ticks(limit, 12) {
        let ends = [0.0, 1.0].map(|up| place(Point::new(tick.share, up)));
        page.line(&ends, &grid);
        page.text(
            ends[0] + Point::new(0.0, 16.0),
            &tick.label,
            Font::new(12.0, PALE_INK, Anchor::Middle),
        );
    }
    let corners = [Point::new(0.0, 1.0), Point::new(0.0, 0.0), Point::new(1.0, 0.0)];
    page.line(&corners.map(place), &stroke(PALE_INK, 1.0, false));
    let font = Font::new(14.0, INK, Anchor::Middle);
    page.text(place(Point::new(0.5, 0.0)) + Point::new(0.0, 42.0), "Budget", font);
    page.add(format_args!(r#"<g transform="rotate(-90)">"#));
    let name = if scale == Scale::Nines { "Reliability, in nines" } else { "Reliability" };
    page.text(Point::new(PLOT.y / 2.0 - ORIGIN.y, MARGIN + 4.0), name, font);
    page.add(format_args!("</g>"));
}
