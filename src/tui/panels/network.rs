//! The map of the network, with the design standing out.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::tui::pictures;
use crate::tui::regions::inside;
use crate::tui::state::App;
use crate::tui::state::listing::Listing;

use super::parts::Border;

pub(super) fn draw(frame: &mut Frame, app: &App, area: Rect) {
    if area.is_empty() {
        return;
    }
    let (theme, answer, mut map) = (app.theme, app.answer(), pictures::map(app));
    let reached =
        |(node, at)| Some((node, app.view.point_at(&app.current.layout, inside(area), at)?));
    map.overlay.dragged = app.dragged().and_then(reached);
    let status = match app.view.magnification() {
        _ if answer.current().is_none() && answer.design.is_some() => {
            Span::styled("out of date", theme.faint())
        }
        zoom if zoom > 1.0 => Span::raw(format!("×{zoom:.1} · HJKL pan · 0 all")),
        _ => Span::styled("(source) [sink]", theme.faint()),
    };
    let note = match app.dragged() {
        Some(_) => Span::styled("onto a node joins; else it moves", theme.notice()),
        None => Span::styled(legend(app, area.width), theme.faint()),
    };
    let inner = Border { title: "Network", status, note }.draw(frame, area, theme);
    frame.render_widget(map, inner);
}

/// What the lines or the shades mean, where there are more kinds than built and not.
fn legend(app: &App, width: u16) -> String {
    let symbol = |fancy, plain| app.theme.symbol(fancy, plain);
    let (existing, bought, unbuilt) = (symbol("⠒", "-"), symbol("⠶", "="), symbol("⠂", "."));
    match app.table.listing {
        Listing::Sinks => {
            format!("best {} worst served", pictures::shade_signs(app.theme).concat())
        }
        _ if !app.current.is_plan => String::new(),
        Listing::Nodes => "* built  + upgraded  ? unbuilt".into(),
        _ if app.current.existing.is_empty() => String::new(),
        _ if width < 56 => format!(
            "{existing}{existing} has {bought}{bought} new + upgraded {unbuilt}{unbuilt} not"
        ),
        _ => format!(
            "{existing}{existing} existing  {bought}{bought} built  + upgraded  {unbuilt}{unbuilt} unbuilt"
        ),
    }
}
