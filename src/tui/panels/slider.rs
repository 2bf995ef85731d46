//! The budget and its slider.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::regions::Regions;
use crate::tui::state::App;
use crate::tui::text::shortened;

pub(super) fn draw(frame: &mut Frame, app: &App, regions: &Regions) {
    let (theme, track, row) = (app.theme, regions.track, regions.slider);
    let (scale, budget) = app.slider();
    let (name, value) = match app.target.filter(|_| app.lesson_data().is_none()) {
        Some(target) => (" Target ", target.to_string()),
        None => (" Budget ", budget.to_string()),
    };
    let last = usize::from(track.width).saturating_sub(1);
    let knob = (scale.fraction(budget) * last as f64).round() as usize;
    let line = Line::from(vec![
        Span::styled("━".repeat(knob) + "●", theme.accent()),
        Span::styled("─".repeat(last - knob), theme.faint()),
    ]);
    frame.render_widget(line, track);
    // A typed budget with many digits may cover the start of the track.
    let value = Span::styled(shortened(&value, 40) + " ", theme.strong());
    frame.render_widget(Line::from(vec![Span::raw(name), value]), row);
    let end = Rect { x: track.right(), ..row }.intersection(row);
    frame.render_widget(Span::raw(format!(" {}", scale.total)), end);
}
