//! The drawing of the network, with the design standing out.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::tui::state::study::{Answer, Study};
use crate::tui::state::{App, Screen};
use crate::tui::widgets::network::NetworkDrawing;

use super::parts::Border;

pub(super) fn drawing<'a>(app: &App, study: &'a Study, answer: Answer<'a>) -> NetworkDrawing<'a> {
    NetworkDrawing {
        network: &study.network,
        layout: &study.layout,
        view: app.view,
        built: answer.arcs(),
        selected: app.table.selected().filter(|_| app.screen == Screen::Explore),
        marks: &[],
        theme: app.theme,
    }
}

pub(in crate::tui) fn current(app: &App) -> NetworkDrawing<'_> {
    drawing(app, &app.current, app.answer())
}

pub(super) fn draw(frame: &mut Frame, app: &App, area: Rect) {
    let status = match app.view.magnification() {
        _ if app.answer().current().is_none() && app.answer().design.is_some() => {
            Span::styled("out of date", app.theme.faint())
        }
        zoom if zoom > 1.0 => Span::raw(format!("×{zoom:.1} · HJKL pan · 0 all")),
        _ => Span::styled("(source) [sink]", app.theme.faint()),
    };
    let inner = Border { status, ..Border::titled("Network") }.draw(frame, area, app.theme);
    frame.render_widget(current(app), inner);
}
