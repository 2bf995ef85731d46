//! The table of arcs. A frame touches only the rows that it shows.

use ratatui::Frame;
use ratatui::layout::{Alignment, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::network::text::printable;
use crate::network::{Arc, Network, Pin};
use crate::tui::job::Importance;
use crate::tui::regions::Regions;
use crate::tui::state::table::Column;
use crate::tui::state::{App, changes};
use crate::tui::text::shortened;

use super::numbers::{amount, chance};
use super::parts::{Border, bar};

pub(super) fn draw(frame: &mut Frame, app: &App, regions: &Regions) {
    let (theme, table, network) = (app.theme, &app.table, app.network());
    let title = match table.filter.text.as_str() {
        "" => "Arcs".into(),
        filter => format!("Arcs · {filter}"),
    };
    let status = Span::raw(match table.rows.len() {
        listed if table.filter.text.is_empty() => format!("{}/{listed}", table.cursor + 1),
        listed => format!("{listed} of {} · Esc all", network.arcs.len()),
    });
    let columns = regions.arc_columns(table.widths);
    let note = Span::raw(full_names(app, &columns).unwrap_or_default());
    let inner = Border { title: &title, status, note }.draw(frame, regions.arcs, theme);
    if inner.is_empty() {
        return;
    }
    let put = |frame: &mut Frame, y: u16, cell: &dyn Fn(Column, usize) -> Span<'static>| {
        for (column, area) in Column::ALL.into_iter().zip(columns).filter(|c| !c.1.is_empty()) {
            let line = Line::from(cell(column, area.width.into())).alignment(alignment(column));
            frame.render_widget(line, Rect { y, height: 1, ..area });
        }
    };
    put(frame, inner.y, &|column, width| heading(app, column, width));
    let answer = app.answer();
    let importance = app.current.importance(answer);
    for (place, (row, &index)) in
        regions.arc_rows().rows().zip(table.rows.iter().enumerate().skip(table.top))
    {
        let built =
            answer.current().is_some_and(|design| design.arcs.binary_search(&index).is_ok());
        let arc = Row { app, index, built, importance, is_selected: row == table.cursor };
        if arc.is_selected {
            frame.render_widget(Line::styled("▸", theme.selected()), place);
        }
        put(frame, place.y, &|column, width| arc.cell(column, width));
    }
}

/// The selected arc's id and ends, as far as their `columns` cut them short.
fn full_names(app: &App, columns: &[Rect]) -> Option<String> {
    let arc = &app.network().arcs[app.table.selected()?];
    let names = [(Column::Arc, arc.id.clone()), (Column::Ends, changes::ends(app.network(), arc))];
    let is_cut = |(column, name): &(Column, String)| {
        printable(name).width() > columns[*column as usize].width.into()
    };
    Some(names.into_iter().filter(is_cut).map(|(_, name)| name).collect::<Vec<_>>().join(": "))
}

fn alignment(column: Column) -> Alignment {
    match column {
        Column::Probability | Column::Cost => Alignment::Right,
        Column::Built => Alignment::Center,
        _ => Alignment::Left,
    }
}

fn heading(app: &App, column: Column, width: usize) -> Span<'static> {
    let names: &[&str] = match column {
        Column::Arc => &["arc"],
        Column::Ends => &["from–to", "ends"],
        Column::Probability => &["probability", "prob."],
        Column::Cost => &["cost", "c"],
        Column::Built => &["built", "use", "b"],
        Column::Importance => &["importance", "import", "imp"],
    };
    let table = &app.table;
    let is_sorted = table.sort == column && (column != Column::Arc || table.reversed);
    let falls = table.reversed != matches!(column, Column::Built | Column::Importance);
    let arrow = if !is_sorted {
        ""
    } else if falls {
        "↓"
    } else {
        "↑"
    };
    let mut texts = names.iter().map(|name| format!("{name}{arrow}"));
    let text = texts.find(|text| text.chars().count() <= width).unwrap_or_default();
    Span::styled(text, if is_sorted { app.theme.accent() } else { app.theme.faint() })
}

struct Row<'a> {
    app: &'a App,
    index: usize,
    built: bool,
    importance: Option<&'a Importance>,
    is_selected: bool,
}

impl Row<'_> {
    fn cell(&self, column: Column, width: usize) -> Span<'static> {
        let (theme, network) = (self.app.theme, self.app.network());
        let arc = &network.arcs[self.index];
        let text = match column {
            Column::Arc => shortened(&arc.id, width),
            Column::Ends => ends(network, arc, width),
            Column::Probability => {
                chance(&arc.probability.to_string(), arc.probability.complement(), width)
            }
            Column::Cost => amount(&arc.cost.to_string(), width),
            Column::Built => match arc.pin {
                Some(Pin::In) => "in".into(),
                Some(Pin::Out) => "out".into(),
                None => if self.built { "●" } else { "" }.into(),
            },
            Column::Importance => self.importance(width),
        };
        let style = match (column, arc.pin) {
            // Colours would break up the reversed row.
            _ if self.is_selected => Style::new(),
            (Column::Built, Some(Pin::Out)) => theme.bad(),
            (Column::Built, _) => theme.good(),
            (Column::Importance, _) if self.built => theme.accent(),
            (Column::Importance, _) | (_, Some(Pin::Out)) => theme.faint(),
            _ => Style::new(),
        };
        Span::styled(text, style)
    }

    fn importance(&self, width: usize) -> String {
        let Some(Importance { values, largest, .. }) = self.importance else {
            return String::new();
        };
        let value = values[self.index];
        let figure = match value {
            _ if value <= 0.0 => return "0".into(),
            ..0.001 => format!("{value:<6.0e}"),
            _ => format!("{value:.4}"),
        };
        match width {
            10.. if !self.is_selected => format!("{figure} {}", bar(value / largest, width - 7)),
            6.. if self.is_selected => figure,
            _ if self.is_selected && value >= 0.01 => format!("{value:.2}"),
            _ if self.is_selected && value >= 1e-9 => format!("{value:.0e}"),
            _ if self.is_selected => "tiny".into(),
            _ => bar((value / largest).max(0.125 / width as f64), width),
        }
    }
}

/// The arc's ends, each cut to its share of `width`.
fn ends(network: &Network, arc: &Arc, width: usize) -> String {
    let [from, to] = [arc.from, arc.to].map(|end| network.nodes[end].name());
    let room = width.saturating_sub(1);
    let from = shortened(from, room.saturating_sub(printable(to).width()).max(room / 2));
    let to = shortened(to, room - from.width().min(room));
    format!("{from}{}{to}", if arc.directed { '→' } else { '–' })
}
