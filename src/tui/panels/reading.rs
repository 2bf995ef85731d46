//! Text to read and scroll: the help, made from the key table, and notices.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::tui::keymap::{Binding, Context, GROUPS};
use crate::tui::state::dialog::Dialog;
use crate::tui::state::{App, Screen};

use super::parts::{Border, centred, wrapped, write};

/// The width of one column of text.
const COLUMN: u16 = 66;

const fn mouse(screen: Screen) -> &'static str {
    match screen {
        Screen::Explore => {
            "Drag the slider or the chart; the wheel steps the budget there. Click an arc to \
             select it, a heading to sort, a selected value to edit. On the map, click twice to \
             add a node, and drag one to move it or onto another to join them. Elsewhere, drag \
             and wheel to pan and zoom."
        }
        Screen::Compare => {
            "Drag the slider or the chart; the wheel steps the budget there. Drag and wheel the \
             edited network to pan and zoom both."
        }
        Screen::Learn => {
            "Click a lesson to open it, an arc to select or build it, or an answer to give it. The wheel \
             steps through the lesson. Drag the slider to change the budget."
        }
    }
}

/// The title, the columns of lines, and the box that shows them.
fn page(app: &App, body: Rect) -> (&'static str, Vec<Vec<Line<'static>>>, Rect) {
    let width = COLUMN.min(body.width.saturating_sub(4));
    let (title, columns) = match app.dialogs.last() {
        Some(Dialog::Help { .. }) => ("Keys", help(app, width, body.width >= 2 * COLUMN + 4)),
        Some(Dialog::Notice { title, paragraphs, .. }) => {
            let lines = paragraphs.iter().map(|text| wrapped(text, width, Style::new()));
            (*title, vec![lines.collect::<Vec<_>>().join(&Line::default())])
        }
        _ => ("", Vec::new()),
    };
    let length = columns.iter().map(Vec::len).max().unwrap_or(0);
    let area = centred(body, width * columns.len() as u16 + 4, length + 2);
    (title, columns, area)
}

/// How many lines the open text has, and how many of them are in sight.
pub(in crate::tui) fn extent(app: &App, body: Rect) -> (usize, usize) {
    let (_, columns, area) = page(app, body);
    (columns.iter().map(Vec::len).max().unwrap_or(0), area.height.saturating_sub(2).into())
}

pub(super) fn draw(frame: &mut Frame, app: &App, top: usize, body: Rect) {
    let (length, rows) = extent(app, body);
    let (title, columns, area) = page(app, body);
    let top = top.min(length.saturating_sub(rows));
    let note = Span::styled(if top + rows < length { "↓ more" } else { "" }, app.theme.accent());
    let inner = Border { note, ..Border::titled(title) }.raise(frame, area, app.theme);
    let mut place = inner.inner(Margin::new(1, 0));
    for column in columns {
        write(frame, place, column.into_iter().skip(top).take(rows).collect());
        place = Rect { x: place.x.saturating_add(COLUMN), ..place }.intersection(inner);
    }
}

/// The keys of the screen under the help, in one column or two.
fn help(app: &App, width: u16, two_columns: bool) -> Vec<Vec<Line<'static>>> {
    let theme = app.theme;
    let contexts: &[Context] = match app.screen {
        Screen::Learn => &[Context::Predict, Context::Build],
        _ => &[app.screen_context()],
    };
    let is_bound = |binding: &&Binding| binding.contexts.iter().any(|c| contexts.contains(c));
    let entry = |binding: &Binding| {
        let keys = binding.names(theme.ascii).join(" ");
        let gap = " ".repeat(17usize.saturating_sub(keys.width()) + 1);
        Line::from(vec![Span::styled(keys, theme.accent()), Span::raw(gap + binding.help)])
    };
    let mut sections: Vec<Vec<Line>> = Vec::new();
    for group in GROUPS {
        let bound = group.bindings.iter().filter(is_bound);
        let heading = Line::styled(group.title, theme.strong());
        sections.push([heading].into_iter().chain(bound.map(entry)).collect());
    }
    sections.retain(|section| section.len() > 1);
    let text = wrapped(mouse(app.screen), width, Style::new());
    sections.push([Line::styled("Mouse", theme.strong())].into_iter().chain(text).collect());
    let height = |sections: &[Vec<Line>]| sections.iter().map(|s| s.len() + 1).sum::<usize>();
    let balance = |&at: &usize| height(&sections[..at]).max(height(&sections[at..]));
    let split = (1..sections.len()).min_by_key(balance).filter(|_| two_columns);
    let (left, right) = sections.split_at(split.unwrap_or(sections.len()));
    let columns = [left, right].into_iter().filter(|column| !column.is_empty());
    columns.map(|column| column.join(&Line::default())).collect()
}
