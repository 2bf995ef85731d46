//! The drawing of the network, with the design standing out.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::tui::pictures;
use crate::tui::state::App;

use super::parts::Border;

pub(super) fn draw(frame: &mut Frame, app: &App, area: Rect) {
    let status = match app.view.magnification() {
        _ if app.answer().current().is_none() && app.answer().design.is_some() => {
            Span::styled("out of date", app.theme.faint())
        }
        zoom if zoom > 1.0 => Span::raw(format!("×{zoom:.1} · HJKL pan · 0 all")),
        _ => Span::styled("(source) [sink]", app.theme.faint()),
    };
    let inner = Border { status, ..Border::titled("Network") }.draw(frame, area, app.theme);
    frame.render_widget(pictures::map(app), inner);
}
