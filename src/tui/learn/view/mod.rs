//! Draws the Learn screen: tabs on top, pseudocode and variables on the left, the graph and the
//! table on the right, and the reason for the step below.

mod code;
mod graph;
mod table;
mod text;
mod why;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Padding, Widget};

use crate::lessons::{Lesson, Scene};
use crate::tui::theme::Theme;

use super::Learn;
use super::data::Unfit;

/// The width of the pseudocode, with its mark and step numbers.
const CODE_WIDTH: u16 = 38;
/// A network with no more nodes than this is legible in a small drawing.
const FEW_NODES: usize = 6;

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

/// What every panel draws from.
struct View<'a> {
    learn: &'a Learn,
    scene: Scene,
    theme: Theme,
    /// Whether there is room for whole frames; else a panel has only a rule on top.
    roomy: bool,
}

pub(super) fn draw(learn: &Learn, buffer: &mut Buffer, area: Rect, theme: Theme) {
    let area = area.intersection(buffer.area);
    let timeline = &learn.timeline;
    let scene = if learn.awaits_prediction() { timeline.question() } else { timeline.scene() };
    let view = View { learn, scene, theme, roomy: area.width >= 100 && area.height >= 26 };
    let (frame_width, frame_height) = if view.roomy { (4, 2) } else { (0, 1) };

    let reason = view.reason(area.width.saturating_sub(frame_width));
    let why_height = reason.len().clamp(2, 4) as u16 + frame_height;
    let [tabs, middle, why] =
        Layout::vertical([Length(1), Fill(1), Length(why_height)]).areas(area);
    let left_width = (area.width / 3).clamp(CODE_WIDTH + frame_width, 60);
    let [left, right] =
        Layout::horizontal([Length(left_width), Fill(1)]).spacing(!view.roomy as u16).areas(middle);
    let code = view.code();
    let [code_area, variables] =
        Layout::vertical([Length(code.len() as u16 + frame_height), Fill(1)]).areas(left);
    let graph_height =
        if view.is_small() { (right.height / 2).min(16) } else { right.height / 8 * 5 };
    let [graph, table] = Layout::vertical([Length(graph_height), Fill(1)]).areas(right);

    view.draw_tabs(buffer, tabs);
    let title = timeline.lesson().outline().title;
    let code_area = view.panel(buffer, code_area, title, Line::default());
    text::draw(code, buffer, code_area);
    view.draw_variables(buffer, variables);
    view.draw_graph(buffer, graph);
    view.draw_table(buffer, table);
    view.draw_why(buffer, why, reason);
}

impl View<'_> {
    fn is_small(&self) -> bool {
        self.learn.network().nodes.len() <= FEW_NODES
    }

    /// Draws a panel's frame, with `note` at its top right, and returns the area inside.
    fn panel(&self, buffer: &mut Buffer, area: Rect, title: &str, note: Line) -> Rect {
        let lead = if self.roomy { "" } else { self.theme.symbol("─", "-") };
        let room = usize::from(area.width).saturating_sub(note.width() + 6);
        let title = format!(" {} ", text::head(title, room.max(8), self.theme));
        let mut block = Block::new()
            .borders(if self.roomy { Borders::ALL } else { Borders::TOP })
            .padding(Padding::horizontal(self.roomy.into()))
            .border_set(if self.theme.ascii { ASCII_BORDER } else { border::PLAIN })
            .border_style(self.theme.faint())
            .title_style(Style::new().not_dim())
            .title(vec![
                Span::styled(lead, self.theme.faint()),
                Span::styled(title, self.theme.strong()),
            ]);
        if note.width() > 0 {
            let spans = [vec![" ".into()], note.spans, vec![" ".into()]].concat();
            block = block.title(Line::from(spans).right_aligned());
        }
        let inside = block.inner(area);
        block.render(area, buffer);
        inside
    }

    fn draw_tabs(&self, buffer: &mut Buffer, area: Rect) {
        let tab = |lesson: Lesson| {
            let name = lesson.outline().name;
            if lesson == self.learn.timeline.lesson() {
                Span::styled(format!("[{name}]"), self.theme.selected())
            } else {
                Span::raw(format!(" {name} "))
            }
        };
        let tabs = Line::from(Lesson::ALL.map(tab).to_vec());
        let notice = match (self.learn.data.unfit(), self.learn.own_data()) {
            (Some(Unfit::TooLarge), _) => "network too big: on bridge",
            (Some(Unfit::Incomplete), _) => "no terminals: on bridge",
            (None, Some(_)) => "on the paper's bridge",
            (None, None) if self.is_small() => "",
            (None, None) => "e for the paper's bridge",
        };
        let [left, right] = Layout::horizontal([Length(tabs.width() as u16), Fill(1)]).areas(area);
        tabs.render(left, buffer);
        Line::styled(notice, self.theme.notice()).right_aligned().render(right, buffer);
    }
}
