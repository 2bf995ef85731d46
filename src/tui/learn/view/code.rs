//! The pseudocode and its variables.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::lessons::Variable;

use super::frame::View;
use super::text;

/// The width of the pseudocode, with its mark and step numbers.
pub(super) const CODE_WIDTH: u16 = 38;

impl View<'_> {
    /// The pseudocode, with the current step marked.
    pub(super) fn code(&self) -> Vec<Line<'static>> {
        let mut lines = Vec::new();
        for (step, words) in self.learn.lesson().outline().code.iter().enumerate() {
            let (mark, style) = if self.scene.step == Some(step) {
                ("▸", self.theme.selected())
            } else {
                (" ", Style::new())
            };
            for (row, words) in words.lines().enumerate() {
                let lead = match row {
                    0 if self.learn.is_building() => " •".into(),
                    0 => format!("{mark}{step}"),
                    _ => "  ".into(),
                };
                let line = text::padded(&format!("{lead} {words}"), CODE_WIDTH.into(), false);
                lines.push(Span::styled(line, style).into());
            }
        }
        lines
    }

    pub(super) fn draw_variables(&self, buffer: &mut Buffer, area: Rect) {
        let area = self.panel(buffer, area, "Variables", Line::default());
        let lines = |wraps| -> Vec<Line> {
            let groups = self.scene.variables.iter();
            groups.flat_map(|group| self.group(group, area.width.into(), wraps)).collect()
        };
        let whole = Some(lines(true)).filter(|lines| lines.len() <= area.height.into());
        text::draw(whole.unwrap_or_else(|| lines(false)), buffer, area);
    }

    /// Variables side by side, on as many lines as they need. A value that is too long for a line
    /// either `wraps` or is cut.
    fn group(&self, variables: &[Variable], width: usize, wraps: bool) -> Vec<Line<'static>> {
        let mut lines: Vec<Line> = Vec::new();
        for (name, value) in variables {
            let (indent, room) = (name.len() + 3, width.saturating_sub(name.len() + 3));
            let parts = if wraps { text::prose(value, room as u16) } else { vec![value.clone()] };
            let mut parts = parts.iter().map(|part| text::last_entries(part, room));
            let first = parts.next().unwrap_or_default();
            let spans = [Span::styled(*name, self.theme.accent()), format!(" = {first}").into()];
            let needed: usize = spans.iter().map(Span::width).sum();
            let is_one_line = parts.len() == 0;
            match lines.last_mut().filter(|l| is_one_line && l.width() + 2 + needed <= width) {
                Some(line) => line.extend([Span::raw("  ")].into_iter().chain(spans)),
                None => lines.push(spans.to_vec().into()),
            }
            lines.extend(parts.map(|part| Line::raw(" ".repeat(indent) + &part)));
        }
        lines
    }
}
