//! The map of the network, with the design standing out.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::solve::progress::Verdict;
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
        _ if app.candidate().is_some() => Span::styled("candidate", theme.notice()),
        _ if answer.current().is_none() && answer.design.is_some() => {
            Span::styled("out of date", theme.faint())
        }
        zoom if zoom > 1.0 => Span::raw(format!("×{zoom:.1} · HJKL pan · 0 all")),
        _ => Span::styled("(source) [sink]", theme.faint()),
    };
    let note = match (app.dragged(), app.candidate()) {
        (Some(_), _) => Span::styled("onto a node joins; else it moves", theme.notice()),
        (_, Some(candidate)) => Span::styled(reason(candidate.verdict), theme.notice()),
        _ => Span::styled(legend(app, area.width), theme.faint()),
    };
    let inner = Border { title: "Network", status, note }.draw(frame, area, theme);
    frame.render_widget(map, inner);
}

/// What became of a candidate: the Search panel's counter, and why.
fn reason(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::OverBudget => "over budget: it costs too much",
        Verdict::Disconnected => "disconnected: a sink is cut off",
        Verdict::DeadEnd => "dead end: an arc leads nowhere",
        Verdict::Bounded => "bounded: it cannot beat the best",
        Verdict::Outdone => "outdone: another is as good",
        Verdict::Evaluated => "evaluated: set against the best",
    }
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
