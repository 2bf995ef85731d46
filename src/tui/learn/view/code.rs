//! The pseudocode and its variables.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::lessons::Variable;

use super::{CODE_WIDTH, View, text};

impl View<'_> {
    /// The pseudocode, with the current step marked.
    pub(super) fn code(&self) -> Vec<Line<'static>> {
        let mut lines = Vec::new();
        for (step, words) in self.learn.timeline.lesson().outline().code.iter().enumerate() {
            let (mark, style) = if self.scene.step == Some(step) {
                (self.theme.symbol("▸", ">"), self.theme.selected())
            } else {
                (" ", Style::new())
            };
            for (row, words) in words.lines().enumerate() {
                let lead = if row == 0 { format!("{mark}{step}") } else { "  ".into() };
                let line = text::padded(&format!("{lead} {words}"), CODE_WIDTH.into(), false);
                lines.push(Span::styled(line, style).into());
            }
        }
        lines
    }

    pub(super) fn draw_variables(&self, buffer: &mut Buffer, area: Rect) {
        let area = self.panel(buffer, area, "Variables", Line::default());
        let groups = self.scene.variables.iter();
        text::draw(groups.flat_map(|g| self.group(g, area.width.into())).collect(), buffer, area);
    }

    /// Variables side by side, on as many lines as they need.
    fn group(&self, variables: &[Variable], width: usize) -> Vec<Line<'static>> {
        let mut lines: Vec<Line> = Vec::new();
        for (name, value) in variables {
            let value = text::tail(value, width.saturating_sub(name.len() + 3), self.theme);
            let spans = [Span::styled(*name, self.theme.accent()), format!(" = {value}").into()];
            let needed: usize = spans.iter().map(Span::width).sum();
            match lines.last_mut().filter(|line| line.width() + 2 + needed <= width) {
                Some(line) => line.extend([Span::raw("  ")].into_iter().chain(spans)),
                None => lines.push(spans.to_vec().into()),
            }
        }
        lines
    }
}
