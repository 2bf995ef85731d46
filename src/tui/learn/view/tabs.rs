//! The top of the screen: the lessons, and which network they run on.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::lessons::{Lesson, Problem, Timeline, Unfit};
use crate::tui::text::wrapped;

use super::frame::View;
use super::text;

/// From this width on every tab has its name; below it, only the open one.
const WIDE: u16 = 132;

impl View<'_> {
    /// The lesson's number, and then a tab for each lesson.
    fn tabs(&self, width: u16) -> Vec<Span<'static>> {
        let open = self.learn.lesson();
        let tab = |lesson: Lesson| match lesson.outline().name {
            name if lesson == open => Span::styled(format!("[{name}]"), self.theme.selected()),
            name if width >= WIDE => Span::raw(format!(" {name} ")),
            _ if (lesson as usize) < open as usize => Span::raw("• "),
            _ => Span::raw(" •"),
        };
        let number = format!("Lesson {} of {} ", open as usize + 1, Lesson::ALL.len());
        [Span::raw(number)].into_iter().chain(Lesson::ALL.map(tab)).collect()
    }

    /// The lesson whose tab is at `at`.
    pub(super) fn lesson_at(&self, area: Rect, at: Position) -> Option<Lesson> {
        let row = area.rows().next().filter(|row| row.contains(at))?;
        let tab = text::index_at(self.tabs(row.width).iter().map(Span::width), at.x - row.x)?;
        Some(Lesson::ALL[tab.checked_sub(1)?])
    }

    /// On a lesson's first page: why the lessons cannot run on the loaded network.
    pub(super) fn excuse(&self, width: u16) -> Vec<Line<'static>> {
        let why = match self.learn.data.unfit().filter(|_| self.learn.pages_read == 0) {
            None => return Vec::new(),
            Some(Unfit::TooLarge) => {
                format!(
                    "lessons take at most {} arcs and {} nodes",
                    Timeline::MOST_ARCS,
                    Problem::MOST
                )
            }
            Some(Unfit::Obstacle(obstacle)) => obstacle.to_string(),
        };
        wrapped(&format!("The bridge stands in: {why}."), width, self.theme.notice())
    }

    pub(super) fn draw_tabs(&self, buffer: &mut Buffer, area: Rect) {
        let notice = match (self.learn.data.unfit(), self.learn.own_data()) {
            (Some(_), _) => "the bridge stands in",
            (None, Some(_)) => "on the bridge; e changes network",
            (None, None) if self.is_small() => "",
            (None, None) => "e changes network",
        };
        Line::styled(notice, self.theme.notice()).right_aligned().render(area, buffer);
        let lines = [Line::from(self.tabs(area.width))].into_iter().chain(self.excuse(area.width));
        text::draw(lines.collect(), buffer, area);
    }
}
