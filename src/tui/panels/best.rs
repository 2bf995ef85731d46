//! The best design for the budget, and how far it is proven.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::network::figures;
use crate::solve::{Design, beats};
use crate::tui::state::App;
use crate::tui::state::study::{Answer, Standing};
use crate::tui::text::wrapped;

use super::numbers::{SAME, amount, difference, gain, reliability, reliability_within, small};
use super::parts::{Border, indented, refusal, write};

pub(super) fn draw(frame: &mut Frame, app: &App, area: Rect) {
    let answer = app.answer();
    let border =
        Border { title: "Best subnetwork", status: status(app, answer), note: change(app) };
    let area = indented(border.draw(frame, area, app.theme));
    let say = |text: &str| wrapped(text, area.width, Style::new());
    let lines = match (answer.standing, answer.design) {
        (Standing::Outdated, Some(design)) => {
            let mut lines = figures(app, design, area.width);
            lines.truncate(1);
            lines.push(Line::raw("Out of date: from before the change"));
            lines.into_iter().map(|line| line.style(app.theme.faint())).collect()
        }
        (_, Some(design)) => details(app, answer, design, area),
        (Standing::Infeasible(Some(cheapest)), _) => say(&format!(
            "Nothing works within {}. The cheapest design that works costs {cheapest}: ] goes there.",
            app.budget
        )),
        (Standing::Infeasible(None), _) => {
            say("No design works at any cost: a sink cannot be reached from a source.")
        }
        (Standing::Refused(error), _) => refusal(error, area.width),
        (Standing::Stopped, _) => say("Time ran out before any design was found."),
        _ if app.hold.paused => say("No design yet. Space resumes the search."),
        _ => say("No design yet."),
    };
    write(frame, area, lines);
}

/// How far `answer` is proven, in a word.
pub(super) fn status(app: &App, answer: Answer) -> Span<'static> {
    let theme = app.theme;
    match answer.standing {
        Standing::Optimal => Span::styled("✓ optimal", theme.good()),
        Standing::Infeasible(_) => Span::styled("✗ infeasible", theme.bad()),
        Standing::Refused(_) if answer.design.is_none() => Span::styled("✗ refused", theme.bad()),
        Standing::Stopped | Standing::Refused(_) => Span::styled("not proven", theme.notice()),
        _ if app.hold.paused => Span::styled("paused", theme.notice()),
        Standing::Searching | Standing::Outdated => Span::styled("searching…", theme.notice()),
    }
}

/// What the edits have changed at this budget, if both answers are proven.
fn change(app: &App) -> Span<'static> {
    let (before, after) = (app.baseline_answer(), app.answer());
    if app.comparison.baseline.is_none() || !before.is_proven() || !after.is_proven() {
        return Span::default();
    }
    let gain = gain(before.design, after.design, app.theme);
    let since = if app.comparison.is_snapshot { "the snapshot" } else { "loading" };
    let text = match before.design.zip(after.design).map(|(old, new)| [old.cost, new.cost]) {
        _ if gain.content != SAME => gain.content.into(),
        Some(costs) if costs[0] != costs[1] => format!("cost {}", difference(costs)),
        _ => "no change".to_string(),
    };
    Span::styled(format!("{text} since {since}"), gain.style)
}

fn figures(app: &App, design: &Design, width: u16) -> Vec<Line<'static>> {
    let cost = match app.target {
        Some(_) => design.cost.to_string(),
        None => format!("{} of {}", design.cost, app.budget),
    };
    let arcs = format!("{} of {} arcs", design.arcs.len(), app.network().arcs.len());
    let odds = figures::failure_odds(design.unreliability);
    vec![
        spread("Reliability ", Span::styled(reliability(design), app.theme.strong()), odds, width),
        spread("Cost ", Span::styled(cost, app.theme.strong()), arcs, width),
    ]
}

/// A labelled value on the left and, if there is room, an aside on the right.
fn spread(label: &'static str, value: Span<'static>, aside: String, width: u16) -> Line<'static> {
    let mut line = Line::from(vec![Span::raw(label), value]);
    let room = usize::from(width.min(58)).saturating_sub(line.width());
    if room > aside.chars().count() {
        line.push_span(format!("{aside:>room$}"));
    }
    line
}

fn details(app: &App, answer: Answer, design: &Design, area: Rect) -> Vec<Line<'static>> {
    let mut lines = figures(app, design, area.width);
    lines.push(match answer.upper_bound {
        Some(bound) if !answer.is_proven() => {
            let gap = format!("gap {}", small((bound - design.reliability).max(0.0)));
            spread("At most ", Span::raw(figures::reliability(bound, 1.0 - bound)), gap, area.width)
        }
        _ => next_design(app, design, area.width),
    });
    let room = usize::from(area.height).saturating_sub(lines.len());
    // No more ids than could fit, and enough to be marked as cut.
    let arcs = design.arcs.iter().take(room * usize::from(area.width));
    let ids: Vec<&str> = arcs.map(|&arc| app.network().arcs[arc].id.as_str()).collect();
    if !ids.is_empty() {
        let width = area.width.saturating_sub(1);
        lines.extend(wrapped(&format!("Build {}", ids.join(" ")), width, Style::new()));
    }
    lines
}

fn next_design(app: &App, design: &Design, width: u16) -> Line<'static> {
    let front = &app.current.front;
    let next =
        front.above(app.budget).filter(|next| beats(next.unreliability, design.unreliability));
    let Some(next) = next else {
        let is_best = front.is_whole() || app.budget >= app.scale.total && app.answer().is_proven();
        return Line::raw(if is_best {
            "No budget buys a better design."
        } else {
            "Next: not known yet"
        });
    };
    let label = match (front.settles(next.cost), width) {
        (true, 50..) => "Next better design: ",
        (true, _) => "Next: ",
        (false, _) => "Next known: ",
    };
    let room = usize::from(width).saturating_sub(label.len() + " cost → ".chars().count());
    let extra = format!("+{}", next.cost.saturating_sub(design.cost));
    let extra = amount(&extra, room.saturating_sub(reliability(next).len()).max(6));
    let reached = reliability_within(next, room.saturating_sub(extra.chars().count()));
    let step = format!("{extra} cost → {reached}");
    spread(label, Span::raw(step), gain(Some(design), Some(next), app.theme).content.into(), width)
}
