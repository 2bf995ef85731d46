//! The top line: the name of the network on screen, whether it is saved, and the screens.

use ratatui::Frame;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::tui::regions::{Regions, TABS};
use crate::tui::state::App;
use crate::tui::state::document::Disk;
use crate::tui::text::shortened;

pub(super) fn draw(frame: &mut Frame, app: &App, regions: &Regions) {
    let theme = app.theme;
    let lesson = app.lesson_data().map(|(network, _)| network);
    let name = lesson.unwrap_or(app.network()).name.as_deref().unwrap_or(&app.document.origin.stem);
    let unsaved = match (&app.document.disk, app.document.is_unsaved()) {
        (Disk::Unreadable(_), _) => " • file broken (!)",
        (Disk::Changed, _) => " • file changed",
        (Disk::InStep, true) if lesson.is_none() => " • unsaved",
        (Disk::InStep, _) => "",
    };
    let room = usize::from(regions.title.width).saturating_sub(11 + unsaved.chars().count());
    let title = Line::from(vec![
        Span::styled(" batnet", theme.accent()),
        Span::styled(if name.is_empty() { "" } else { " · " }, theme.faint()),
        Span::styled(shortened(name, room), theme.strong()),
        Span::styled(unsaved, theme.notice()),
    ]);
    frame.render_widget(title, regions.title);
    for ((screen, name), area) in TABS.into_iter().zip(regions.tabs) {
        let style = if screen == app.screen { theme.selected() } else { Style::new() };
        frame.render_widget(Span::styled(name, style), area);
    }
}
