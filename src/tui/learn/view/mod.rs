//! Draws the Learn screen: tabs on top, pseudocode and variables on the left, the graph and the
//! table on the right, and the reason for the step below.

mod code;
mod graph;
mod table;
mod text;
mod why;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Padding, Widget};

use crate::lessons::{Lesson, Scene};
use crate::tui::theme::Theme;

use super::data::Unfit;
use super::{Action, Learn};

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

/// Where each panel lies, with its frame.
struct Places {
    tabs: Rect,
    code: Rect,
    variables: Rect,
    graph: Rect,
    table: Rect,
    why: Rect,
}

pub(super) fn draw(learn: &Learn, buffer: &mut Buffer, area: Rect, theme: Theme) {
    let area = area.intersection(buffer.area);
    let view = View::new(learn, area, theme);
    let places = view.places(area);
    view.draw_tabs(buffer, places.tabs);
    let title = learn.timeline.lesson().outline().title;
    let code = view.panel(buffer, places.code, title, Line::default());
    text::draw(view.code(), buffer, code);
    view.draw_variables(buffer, places.variables);
    view.draw_graph(buffer, places.graph);
    view.draw_table(buffer, places.table);
    view.draw_why(buffer, places.why);
}

/// What a click at `at` asks for, on the screen as [`draw`] puts it in `area`.
pub(super) fn clicked(learn: &Learn, area: Rect, at: Position, theme: Theme) -> Option<Action> {
    let view = View::new(learn, area, theme);
    let places = view.places(area);
    if places.tabs.contains(at) {
        let tab = text::index_at(Lesson::ALL.map(|l| view.tab(l).width()), at.x - places.tabs.x)?;
        return Some(Action::Open(Lesson::ALL[tab]));
    }
    let arc = view.arc_at(places.graph, at).map(Action::Select);
    arc.or_else(|| view.guess_at(places.why, at).map(Action::Predict))
}

impl<'a> View<'a> {
    fn new(learn: &'a Learn, area: Rect, theme: Theme) -> Self {
        let timeline = &learn.timeline;
        let scene = if learn.awaits_prediction() { timeline.question() } else { timeline.scene() };
        Self { learn, scene, theme, roomy: area.width >= 100 && area.height >= 26 }
    }

    fn places(&self, area: Rect) -> Places {
        let (frame_width, frame_height) = if self.roomy { (4, 2) } else { (0, 1) };
        let reason = self.reason(area.width.saturating_sub(frame_width));
        let why_height = reason.len().clamp(2, 4) as u16 + frame_height;
        let [tabs, middle, why] =
            Layout::vertical([Length(1), Fill(1), Length(why_height)]).areas(area);
        let left_width = (area.width / 3).clamp(CODE_WIDTH + frame_width, 60);
        let [left, right] = Layout::horizontal([Length(left_width), Fill(1)])
            .spacing(!self.roomy as u16)
            .areas(middle);
        let [code, variables] =
            Layout::vertical([Length(self.code().len() as u16 + frame_height), Fill(1)])
                .areas(left);
        let graph_height =
            if self.is_small() { (right.height / 2).min(16) } else { right.height / 8 * 5 };
        let [graph, table] = Layout::vertical([Length(graph_height), Fill(1)]).areas(right);
        Places { tabs, code, variables, graph, table, why }
    }

    fn is_small(&self) -> bool {
        self.learn.network().nodes.len() <= FEW_NODES
    }

    fn frame(&self) -> Block<'static> {
        let borders = if self.roomy { Borders::ALL } else { Borders::TOP };
        Block::new().borders(borders).padding(Padding::horizontal(self.roomy.into()))
    }

    /// Draws a panel's frame, with `note` at its top right, and returns the area inside.
    fn panel(&self, buffer: &mut Buffer, area: Rect, title: &str, note: Line) -> Rect {
        let lead = if self.roomy { "" } else { self.theme.symbol("─", "-") };
        let room = usize::from(area.width).saturating_sub(note.width() + 6);
        let title = format!(" {} ", text::head(title, room.max(2), self.theme));
        let mut block = self
            .frame()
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

    fn tab(&self, lesson: Lesson) -> Span<'static> {
        let name = lesson.outline().name;
        if lesson == self.learn.timeline.lesson() {
            Span::styled(format!("[{name}]"), self.theme.selected())
        } else {
            Span::raw(format!(" {name} "))
        }
    }

    fn draw_tabs(&self, buffer: &mut Buffer, area: Rect) {
        let tabs = Line::from(Lesson::ALL.map(|lesson| self.tab(lesson)).to_vec());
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
