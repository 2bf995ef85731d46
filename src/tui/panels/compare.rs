//! The Compare screen: the baseline beside the edited network, and what the edits change.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::network::{Cost, Network};
use crate::solve::Design;
use crate::tui::pictures;
use crate::tui::regions::Regions;
use crate::tui::state::App;
use crate::tui::state::study::Answer;
use crate::tui::text::{shortened, wrapped};

use super::numbers::{amount, difference, gain, reliability_within};
use super::parts::{Border, indented, sentence, write};
use super::{best, trade_off};

pub(super) fn draw(frame: &mut Frame, app: &App, regions: &Regions) {
    let sides = [
        (sentence(app.baseline_name()), app.baseline(), app.baseline_answer(), regions.baseline),
        ("Edited".into(), &app.current, app.answer(), regions.network),
    ];
    for (title, study, answer, area) in sides {
        let border = Border { status: best::status(app, answer), ..Border::titled(&title) };
        let inner = border.draw(frame, area, app.theme);
        frame.render_widget(pictures::map_of(app, study, answer), inner);
    }
    outcome(frame, app, regions.outcome);
    edits(frame, app, regions.edits);
    trade_off::draw(frame, app, regions.chart);
}

fn outcome(frame: &mut Frame, app: &App, area: Rect) {
    let (theme, answers) = (app.theme, [app.baseline_answer(), app.answer()]);
    let is_proven = answers.iter().all(|answer| answer.is_proven());
    let status = Span::styled(if is_proven { "" } else { "not proven" }, theme.notice());
    let title = format!("At budget {}", app.budget);
    let area = indented(Border { status, ..Border::titled(&title) }.draw(frame, area, theme));
    let designs = answers.map(Answer::current);
    let is_known = answers.iter().all(|answer| answer.is_proven() || answer.current().is_some());
    let (first, roomy) = if area.width >= 52 { (12, true) } else { (5, false) };
    let width = (usize::from(area.width).saturating_sub(first) / 3).min(22);
    let room = width.saturating_sub(1);
    let cell = |text: &str| format!("{:>width$}", amount(text, room));
    let reliability = |design: &Design| reliability_within(design, room);
    let row = |label: &str, read: &dyn Fn(&Design) -> String, change: Span| {
        let [before, after] = designs.map(|design| cell(&design.map_or("none".into(), read)));
        let change = Span::styled(cell(if is_known { &change.content } else { "" }), change.style);
        Line::from(vec![
            format!("{label:first$}{before}").into(),
            Span::styled(after, theme.strong()),
            change,
        ])
    };
    let [before, after] = designs;
    let headings = [app.baseline_name(), "edited", "change"].map(cell);
    let costs = designs.map(|design| design.map_or(Cost::ZERO, |design| design.cost));
    let counts = designs.map(|design| Cost::from(design.map_or(0, |d| d.arcs.len() as u64)));
    let mut lines = vec![
        Line::styled(" ".repeat(first) + &headings.concat(), theme.faint()),
        row(if roomy { "Reliability" } else { "R" }, &reliability, gain(before, after, theme)),
        row("Cost", &|design| design.cost.to_string(), difference(costs).into()),
        row("Arcs", &|design| design.arcs.len().to_string(), difference(counts).into()),
    ];
    if is_known {
        let room = usize::from(area.height).saturating_sub(lines.len());
        lines.extend(swaps(app, designs, area.width.into(), room));
    }
    write(frame, area, lines);
}

/// The arcs that the edited design builds and drops, on two lines if there is `room`.
fn swaps(
    app: &App,
    designs: [Option<&Design>; 2],
    width: usize,
    room: usize,
) -> Vec<Line<'static>> {
    fn ids<'a>(network: &'a Network, design: Option<&Design>) -> Vec<&'a str> {
        design.iter().flat_map(|design| &design.arcs).map(|&arc| &*network.arcs[arc].id).collect()
    }
    let only = |these: &[&str], those: &[&str]| {
        let those: rustc_hash::FxHashSet<&&str> = those.iter().collect();
        these.iter().filter(|id| !those.contains(id)).copied().collect::<Vec<_>>().join(" ")
    };
    let (before, after) =
        (ids(&app.baseline().network, designs[0]), ids(app.network(), designs[1]));
    let lists = [
        ("Builds", "+", only(&after, &before), app.theme.good()),
        ("Drops ", "-", only(&before, &after), app.theme.bad()),
    ];
    let lists: Vec<_> = lists.into_iter().filter(|list| !list.2.is_empty()).collect();
    if lists.is_empty() {
        return vec![Line::raw("The same arcs are built.")];
    }
    if lists.len() <= room {
        let line = |(verb, _, ids, style): &(&str, _, String, Style)| {
            Line::styled(shortened(&format!("{verb} {ids}"), width), *style)
        };
        return lists.iter().map(line).collect();
    }
    let shortest = lists.iter().map(|list| list.2.len() + 3).min().unwrap_or(0);
    let share = width.saturating_sub(shortest).max(width / 2).saturating_sub(1);
    let span = |(_, sign, ids, style): &(_, &str, String, Style)| {
        Span::styled(shortened(&format!("{sign} {ids}"), share) + " ", *style)
    };
    vec![lists.iter().map(span).collect()]
}

fn edits(frame: &mut Frame, app: &App, area: Rect) {
    let (changes, rows) = (&app.comparison.changes, usize::from(area.height.saturating_sub(2)));
    let top = app.comparison.top.min(changes.len().saturating_sub(rows));
    let status = Span::raw(match changes.len() {
        0 => String::new(),
        all if all <= rows => all.to_string(),
        all => format!("{}–{} of {all}", top + 1, top + rows),
    });
    let area = indented(Border { status, ..Border::titled("Edits") }.draw(frame, area, app.theme));
    let line = |change: &String| Line::raw(shortened(change, area.width.into()));
    let lines = match changes.is_empty() {
        true => {
            wrapped("None yet. Edit arcs in 1 Explore, and come back.", area.width, Style::new())
        }
        false => changes.iter().skip(top).take(rows).map(line).collect(),
    };
    write(frame, area, lines);
}
