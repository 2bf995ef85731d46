//! A design, drawn over the arcs that it leaves out.

use unicode_width::UnicodeWidthStr;

use super::page::{Anchor, Font, HEADING, INK, MARGIN, PALE_INK, Page, WIDTH, stroke};
use crate::drawing::caption::{self, BUILT, Kind, SINK, SOURCE, UNBUILT};
use crate::drawing::geometry::{Bounds, Curve, Point};
use crate::drawing::layout::Layout;
use crate::network::Network;
use crate::network::text::printable;
use crate::solve::Design;

/// The room round the nodes for their names, and the most height that they take.
const BORDER: Point = Point::new(76.0, 44.0);
const TALLEST: f64 = 860.0;
/// The radius of a node with its name inside.
const LARGE: f64 = 14.0;
/// The most nodes, and the most arcs, that are offered a label; all have tooltips.
const MOST_LABELS: usize = 400;
/// Up to this many sinks are landmarks.
const FEW_SINKS: usize = 6;

/// The picture of `design` in `network`, placed by `layout`, with its figures and a legend.
pub(crate) fn design_svg(network: &Network, layout: &Layout, design: &Design) -> String {
    let size = layout.size();
    let scale = ((WIDTH - 2.0 * BORDER.x) / size.x.max(1e-9)).min(TALLEST / size.y.max(1e-9));
    let corner = Point::new((WIDTH - scale * size.x) / 2.0, HEADING + BORDER.y + scale * size.y);
    let place = |point: &Point| corner + Point::new(point.x, -point.y) * scale;
    let height = corner.y + BORDER.y + 48.0;
    let figures = caption::of_design(network, design);
    let mut picture = Picture {
        network,
        layout,
        built: caption::built(network, design),
        kinds: caption::kinds(network),
        few_sinks: network.sink_nodes().len() <= FEW_SINKS,
        places: layout.points().iter().map(place).collect(),
        radius: radius(network, layout, scale),
        page: Page::new(height, caption::title(network), &figures),
        frame: Bounds { low: Point::new(0.0, HEADING), high: Point::new(WIDTH, height - 40.0) },
        taken: Vec::new(),
    };
    let mut arcs: Vec<usize> = (0..network.arcs.len()).collect();
    arcs.sort_by_key(|&arc| !picture.built[arc]);
    let mut nodes: Vec<usize> = (0..network.nodes.len()).collect();
    nodes.sort_by_key(|&node| picture.kinds[node]);
    arcs.iter().rev().for_each(|&arc| picture.arc(arc));
    nodes.iter().rev().for_each(|&node| picture.node(node));
    nodes.iter().take(MOST_LABELS).for_each(|&node| picture.name_node(node));
    arcs.iter().take(MOST_LABELS).for_each(|&arc| picture.name_arc(arc));
    picture.legend(Point::new(MARGIN, height - 24.0));
    picture.page.finish()
}

/// Large enough for a name if the names are short and the arcs long, else a dot.
fn radius(network: &Network, layout: &Layout, scale: f64) -> f64 {
    let room = layout.short_arc() * scale;
    let short = network.nodes.iter().filter(|node| fits_inside(node.name())).count();
    if room >= 3.0 * LARGE && 2 * short >= network.nodes.len() {
        LARGE
    } else {
        (room / 4.5).clamp(1.0, 6.0)
    }
}

fn fits_inside(name: &str) -> bool {
    printable(name).width() <= 3
}

struct Picture<'a> {
    network: &'a Network,
    layout: &'a Layout,
    built: Vec<bool>,
    kinds: Vec<Kind>,
    few_sinks: bool,
    places: Vec<Point>,
    radius: f64,
    page: Page,
    /// Where labels may go, and what they must keep off.
    frame: Bounds,
    taken: Vec<Bounds>,
}

impl Picture<'_> {
    fn curve(&self, arc: usize) -> Curve {
        let route = self.layout.routes()[arc];
        route.curve(self.places[route.from], self.places[route.to], 1.5 * self.radius + 4.0)
    }

    fn arc(&mut self, index: usize) {
        let (arc, built) = (&self.network.arcs[index], self.built[index]);
        let curve = self.curve(index).run(arc.from > arc.to);
        let name = |node: usize| self.network.nodes[node].name();
        let tooltip = format!(
            "{}: {} {} {}, probability {}, cost {}, {}",
            arc.id,
            name(arc.from),
            if arc.directed { "→" } else { "–" },
            name(arc.to),
            arc.probability,
            arc.cost,
            if built { "built" } else { "not built" },
        );
        let width = (self.radius * 0.6).clamp(2.4, 4.0) * if built { 1.0 } else { 0.35 };
        let colour = if built { BUILT } else { UNBUILT };
        let points: Vec<Point> =
            [curve.from].into_iter().chain(curve.segments().map(|s| s.1)).collect();
        let (tip, head) = (curve.at(0.72), (self.radius * 1.8).clamp(4.0, 12.0));
        self.page.with_tooltip(&tooltip, |page| {
            page.line(&points, &stroke(colour, width, !built));
            if arc.directed {
                arrowhead(page, tip, (tip - curve.at(0.7)).unit() * head, colour);
            }
        });
        if arc.directed {
            self.taken.push(Bounds::square(tip, head / 2.0));
        }
    }

    /// Whether `node` must be easy to find and named, however crowded the picture is.
    fn is_landmark(&self, node: usize) -> bool {
        self.kinds[node] == Kind::Source || self.kinds[node] == Kind::Sink && self.few_sinks
    }

    fn radius_of(&self, node: usize) -> f64 {
        if self.is_landmark(node) { self.radius.max(7.0) } else { self.radius }
    }

    fn type_size(&self) -> f64 {
        if self.radius < 5.0 { 9.0 } else { 12.0 }
    }

    fn node(&mut self, node: usize) {
        let (place, kind, radius) = (self.places[node], self.kinds[node], self.radius_of(node));
        self.page
            .with_tooltip(self.network.nodes[node].name(), |page| shape(page, place, kind, radius));
        self.taken.push(Bounds::square(place, radius));
    }

    fn name_node(&mut self, node: usize) {
        let (name, place) = (self.network.nodes[node].name(), self.places[node]);
        if self.radius == LARGE && fits_inside(name) {
            return self.page.text(place, name, Font::new(12.0, INK, Anchor::Middle));
        }
        if self.network.nodes.len() > MOST_LABELS && !self.is_landmark(node) {
            return;
        }
        let (gap, size) = (
            1.2 * self.radius_of(node) + 4.0,
            if self.is_landmark(node) { 12.0 } else { self.type_size() },
        );
        let sides = [
            (Point::new(0.0, -gap - size / 2.0), Anchor::Middle),
            (Point::new(0.0, gap + size / 2.0), Anchor::Middle),
            (Point::new(gap, 0.0), Anchor::Start),
            (Point::new(-gap, 0.0), Anchor::End),
        ];
        let mut spots = sides.map(|(step, anchor)| (place + step, Font::new(size, INK, anchor)));
        spots.sort_by_cached_key(|&(at, font)| self.crossing(font.bounds(name, at)));
        if !self.label(name, spots, 0.7) && self.is_landmark(node) {
            self.write(name, spots[0], 0.85);
        }
    }

    /// How many arcs run through `bounds`, a built one counting double; 0 in a large network.
    fn crossing(&self, bounds: Bounds) -> usize {
        let arcs = (0..self.built.len()).filter(|_| self.built.len() <= 4 * MOST_LABELS);
        let through =
            |&arc: &usize| self.curve(arc).segments().any(|(a, b)| bounds.clip(a, b).is_some());
        arcs.filter(through).map(|arc| 1 + usize::from(self.built[arc])).sum()
    }

    fn name_arc(&mut self, arc: usize) {
        let (curve, name) = (self.curve(arc), &self.network.arcs[arc].id);
        let font = Font::new(
            self.type_size() - 1.0,
            if self.built[arc] { BUILT } else { PALE_INK },
            Anchor::Middle,
        );
        let needed = font.bounds(name, curve.from).size().x + 2.0 * self.radius + 24.0;
        if self.built.len() <= MOST_LABELS && (curve.to - curve.from).length() >= needed {
            self.label(name, [0.5, 0.4, 0.6].map(|share| (curve.at(share), font)), 1.0);
        }
    }

    /// Writes `text` at the first of `spots` that is clear, and says whether one was.
    fn label<const N: usize>(
        &mut self,
        text: &str,
        spots: [(Point, Font); N],
        opacity: f64,
    ) -> bool {
        let is_clear = |&(at, font): &(Point, Font)| {
            let bounds = font.bounds(text, at);
            let inside = self.frame.contains(bounds.low) && self.frame.contains(bounds.high);
            inside && !self.taken.iter().any(|&other| bounds.overlaps(other))
        };
        spots.into_iter().find(is_clear).map(|spot| self.write(text, spot, opacity)).is_some()
    }

    /// Writes `text` on a white patch.
    fn write(&mut self, text: &str, (at, font): (Point, Font), opacity: f64) {
        let bounds = font.bounds(text, at);
        self.page.rectangle(bounds, &format!(r#"fill="white" opacity="{opacity}""#));
        self.page.text(at, text, font);
        self.taken.push(bounds);
    }

    fn legend(&mut self, mut at: Point) {
        self.page.legend_line(&mut at, "built", &stroke(BUILT, 4.0, false));
        self.page.legend_line(&mut at, "not built", &stroke(UNBUILT, 1.4, true));
        for (name, kind) in [("source", Kind::Source), ("sink", Kind::Sink)] {
            self.page.legend(&mut at, name, |page, middle| shape(page, middle, kind, 8.0));
        }
        if self.network.arcs.iter().any(|arc| arc.directed) {
            let way = Point::new(12.0, 0.0);
            self.page
                .legend(&mut at, "one-way", |page, middle| arrowhead(page, middle, way, PALE_INK));
        }
    }
}

/// A node: a diamond for a source, a square for a sink, else a circle.
fn shape(page: &mut Page, place: Point, kind: Kind, radius: f64) {
    let outline = stroke(INK, (radius / 4.0).min(1.3), false);
    let paint = |fill: &str| format!(r#"fill="{fill}" {outline}"#);
    let corners = [(-1.3, 0.0), (0.0, -1.3), (1.3, 0.0), (0.0, 1.3)];
    match kind {
        Kind::Source => {
            page.polygon(&corners.map(|(x, y)| place + Point::new(x, y) * radius), &paint(SOURCE))
        }
        Kind::Sink => page.rectangle(Bounds::square(place, radius * 0.95), &paint(SINK)),
        Kind::Junction => page.circle(place, radius, &paint("white")),
    }
}

/// A triangle about `middle`, as long as `way` and pointing that way.
fn arrowhead(page: &mut Page, middle: Point, way: Point, colour: &str) {
    let (base, side) = (middle - way * 0.5, way.normal() * 0.5);
    page.polygon(&[middle + way * 0.5, base + side, base - side], &format!(r#"fill="{colour}""#));
}
