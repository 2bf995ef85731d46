//! The network as a drawing: built arcs solid, the others dotted.

mod labels;
mod scene;
mod subject;
mod view;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::widgets::Widget;

use super::canvas::{Canvas, Pattern, Pen, cell_in, middle_of};
use scene::{SELECTED, Scene};
pub(crate) use subject::{Hit, NetworkDrawing, NodeMark};
pub(crate) use view::View;

/// How near to an arc a click must be, in dots: the next row, or three columns.
const REACH: f64 = 6.0;

impl NetworkDrawing<'_> {
    /// What is at the terminal cell `position` when rendered in `area`: the node or arc whose label
    /// is there, else the nearest arc within reach.
    pub(crate) fn hit(&self, area: Rect, position: Position) -> Option<Hit> {
        let cell = cell_in(area, position)?;
        let scene = self.scene(area)?;
        let labelled = labels::place(self, &scene, &self.lines(&scene), area.as_size());
        let distance = |arc: usize| {
            let pieces = scene.visible(scene.curve(self.layout, arc));
            pieces.map(|(a, b)| middle_of(cell).distance_to(a, b)).fold(f64::INFINITY, f64::min)
        };
        labelled.subject_at(cell).or_else(|| {
            let near =
                scene.arcs.iter().map(|&arc| (distance(arc), arc)).filter(|arc| arc.0 <= REACH);
            near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, arc)| Hit::Arc(arc))
        })
    }

    /// `None` if there is no room, or the layout is of a network of another size.
    fn scene(&self, area: Rect) -> Option<std::rc::Rc<Scene>> {
        let current = self.layout.points().len() == self.network.nodes.len()
            && self.layout.routes().len() == self.network.arcs.len();
        (current && !area.is_empty()).then(|| Scene::of(self, area.as_size()))
    }

    /// The scene's lines with the selected arc over them, still solid only if it is built.
    fn lines(&self, scene: &Scene) -> Canvas {
        let mut lines = scene.lines.clone();
        if let Some(arc) = self.selection() {
            let (pattern, letter) =
                if scene.built[arc] { (Pattern::Solid, b'#') } else { (Pattern::Dashed, b'*') };
            let pen = Pen { layer: SELECTED, pattern, thick: true, letter: Some(letter) };
            scene.curve(self.layout, arc).segments().for_each(|(a, b)| lines.line(a, b, pen));
        }
        lines
    }
}

impl Widget for NetworkDrawing<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Some(scene) = self.scene(area) else { return };
        let lines = self.lines(&scene);
        lines.paint(area, buffer, &[self.theme.faint(), self.theme.good(), self.theme.notice()]);
        labels::place(&self, &scene, &lines, area.as_size()).paint(area, buffer);
        self.theme.simplify(area, buffer);
    }
}

#[cfg(test)]
mod tests;
