//! Draws the Learn screen. Under the tabs is either a page to read or a step: pseudocode and
//! variables on the left, the graph and the table on the right, and the reason below.

mod code;
mod frame;
mod graph;
mod page;
mod table;
mod tabs;
mod text;
mod why;

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::text::Line;

use crate::lessons::Lesson;
use crate::tui::theme::Theme;

use super::action::Action;
use super::state::Learn;
use code::CODE_WIDTH;
use frame::View;

/// The most lines that the reason for a step may take from the other panels.
const REASON_LINES: usize = 5;

/// Where each panel lies, with its frame. Those that are not on screen are empty.
#[derive(Default)]
struct Places {
    tabs: Rect,
    passage: Rect,
    words: Rect,
    code: Rect,
    variables: Rect,
    graph: Rect,
    table: Rect,
    why: Rect,
}

impl Learn {
    /// Draws the screen's body. It is laid out for 80×20 and up, and safe at any size.
    pub(crate) fn draw(&self, frame: &mut Frame, area: Rect, theme: Theme) {
        let buffer = frame.buffer_mut();
        let area = area.intersection(buffer.area);
        let view = View::new(self, area, theme);
        let places = view.places(area);
        view.draw_tabs(buffer, places.tabs);
        view.draw_graph(buffer, places.graph);
        if let Some(page) = self.page() {
            view.draw_page(page, buffer, places.passage, places.words);
        } else {
            let title = self.lesson().outline().title;
            let code = view.panel(buffer, places.code, title, Line::default());
            text::draw(view.code(), buffer, code);
            view.draw_variables(buffer, places.variables);
            view.draw_table(buffer, places.table);
            view.draw_why(buffer, places.why);
        }
        theme.simplify(area, buffer);
    }

    /// Carries out a click at `at` on the screen as it is drawn in `area`.
    pub(crate) fn click(&mut self, area: Rect, at: Position, theme: Theme) {
        let view = View::new(self, area, theme);
        let places = view.places(area);
        let action = (view.lesson_at(places.tabs, at).map(Action::Open))
            .or_else(|| view.arc_at(places.graph, at).map(Action::Select))
            .or_else(|| view.guess_at(places.why, at).map(Action::Predict));
        action.into_iter().for_each(|action| self.update(action));
    }
}

impl View<'_> {
    fn places(&self, area: Rect) -> Places {
        let (frame_width, frame_height) = if self.roomy { (4, 2) } else { (0, 1) };
        let inner_width = area.width.saturating_sub(frame_width);
        let lines_below = match self.learn.page() {
            Some(page) => self.words(page, inner_width).len(),
            None => self.reason(inner_width).len().clamp(2, REASON_LINES),
        };
        let tabs_height = 1 + self.excuse(area.width).len() as u16;
        let heights = [Length(tabs_height), Fill(1), Length(lines_below as u16 + frame_height)];
        let [tabs, middle, below] = Layout::vertical(heights).areas(area);
        let left_width = (area.width / 3).clamp(CODE_WIDTH + frame_width, 60);
        let [left, right] = Layout::horizontal([Length(left_width), Fill(1)])
            .spacing(!self.roomy as u16)
            .areas(middle);
        if self.learn.page().is_some() {
            return Places { tabs, passage: left, graph: right, words: below, ..Places::default() };
        }
        let [code, variables] =
            Layout::vertical([Length(self.code().len() as u16 + frame_height), Fill(1)])
                .areas(left);
        // It does not depend on the reason's length, so that the drawing keeps still.
        let usual = area.height.saturating_sub(3 + frame_height);
        let graph_height = match self.learn.lesson() {
            Lesson::Savings => 0,
            _ if self.is_small() => (usual / 2).min(16),
            _ => usual / 8 * 5,
        };
        let [graph, table] = Layout::vertical([Length(graph_height), Fill(1)]).areas(right);
        Places { tabs, code, variables, graph, table, why: below, ..Places::default() }
    }
}
