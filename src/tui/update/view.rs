//! Changes of what is in sight: selection, order, filter, zoom and scrolling.

use crate::tui::action::{Effect, Extent, Move, TableCommand, ViewCommand};
use crate::tui::regions::{Regions, inside};
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose};
use crate::tui::state::filter::Filter;
use crate::tui::state::table::Column;
use crate::tui::state::{App, Panel, Screen};
use crate::tui::widgets::chart::Scale;

use super::export;

/// How many choices a page key passes.
const CHOICES_A_PAGE: usize = 8;

pub(super) fn obey(app: &mut App, command: ViewCommand) {
    let (layout, area) = (&app.current.layout, inside(Regions::of(app).network));
    match command {
        ViewCommand::Enlarge => {
            app.enlarged = match app.enlarged {
                None => Some(Panel::Network),
                Some(Panel::Network) => Some(Panel::Arcs),
                Some(Panel::Arcs) => Some(Panel::Search),
                Some(Panel::Search) => Some(Panel::TradeOff),
                Some(Panel::TradeOff) => None,
            };
        }
        ViewCommand::ZoomIn => {
            app.view.zoom(layout, area, 1, None);
            show_selection(app);
        }
        ViewCommand::ZoomOut => app.view.zoom(layout, area, -1, None),
        ViewCommand::Pan(right, down) => {
            let step = |steps: i16, cells: u16| i32::from(steps) * i32::from(cells.div_ceil(4));
            app.view.pan(layout, area, step(right, area.width), step(down, area.height));
        }
        ViewCommand::Reset => app.view = Default::default(),
        ViewCommand::Nines => {
            app.chart_scale =
                if app.chart_scale == Scale::Nines { Scale::Linear } else { Scale::Nines };
        }
    }
}

pub(super) fn obey_table(app: &mut App, command: TableCommand) {
    match command {
        TableCommand::Filter => {
            let hint = "A name, cost>80, p<0.9, built, unbuilt, pinned";
            let fields = vec![Field::new("Filter", &app.table.filter.text, hint)];
            let form = Form::new(Purpose::Filter(app.table.filter.clone()), "Filter", fields);
            app.enlarged = app.enlarged.map(|_| Panel::Arcs);
            app.dialogs.push(Dialog::Form(form));
        }
        TableCommand::ClearFilter => {
            app.enlarged = None;
            set_filter(app, Filter::default());
        }
        TableCommand::NextSort => {
            let mut later = Column::ALL.into_iter().skip_while(|&column| column != app.table.sort);
            sort_by(app, later.nth(1).unwrap_or_default());
        }
        TableCommand::ReverseSort => sort_by(app, app.table.sort),
    }
}

/// Sorts by `column`, or reverses the order if it is sorted by that already.
pub(super) fn sort_by(app: &mut App, column: Column) {
    app.table.reversed = app.table.sort == column && !app.table.reversed;
    app.table.sort = column;
    arrange(app);
    (app.table.cursor, app.table.top) = (0, 0);
    show_selection(app);
}

pub(super) fn set_filter(app: &mut App, filter: Filter) {
    app.table.filter = filter;
    arrange(app);
    let text = &app.table.filter.text;
    if let Some(named) = app.network().arcs.iter().position(|a| a.id.eq_ignore_ascii_case(text)) {
        app.table.select(named);
        show_selection(app);
    }
}

pub(super) fn arrange(app: &mut App) {
    let mut table = std::mem::take(&mut app.table);
    let answer = app.answer();
    let importance = app.current.importance(answer).map(|importance| &importance.values[..]);
    table.arrange(app.network(), answer.arcs(), importance);
    app.table = table;
}

/// Selects `arc`, lifting the filter if that hides it.
pub(super) fn reveal(app: &mut App, arc: usize) {
    if !app.table.select(arc) {
        set_filter(app, Filter::default());
        app.table.select(arc);
    }
}

/// Pans a zoomed drawing to the selected arc.
pub(super) fn show_selection(app: &mut App) {
    if let Some(arc) = app.table.selected() {
        app.view.reveal(&app.current.layout, inside(Regions::of(app).network), arc);
    }
}

/// Moves through whichever list has the keyboard.
pub(super) fn scroll(app: &mut App, step: Move) -> Option<Effect> {
    let regions = Regions::of(app);
    match app.dialogs.last_mut() {
        Some(Dialog::Form(form)) => move_in_form(form, step, &app.document.origin.stem),
        Some(Dialog::Help { .. } | Dialog::Notice { .. }) => return Some(Effect::Measure(step)),
        Some(_) => {}
        None if app.screen == Screen::Compare => {
            let (comparison, page) = (&mut app.comparison, inside(regions.edits).height.into());
            comparison.top = step.scroll(comparison.top, (comparison.changes.len(), page));
        }
        None => {
            app.table.step(step, regions.arc_rows().height.into());
            show_selection(app);
        }
    }
    None
}

/// Moves through the text that is open, now that it is measured.
pub(super) fn scroll_text(app: &mut App, step: Move, extent: Extent) {
    if let Some(Dialog::Help { top } | Dialog::Notice { top, .. }) = app.dialogs.last_mut() {
        *top = step.scroll(*top, extent);
    }
}

fn move_in_form(form: &mut Form, step: Move, stem: &str) {
    if let (Move::Lines(lines), 2..) = (step, form.fields.len()) {
        form.focus = (form.focus as isize + lines).rem_euclid(form.fields.len() as isize) as usize;
    }
    form.chosen = step.apply(form.chosen, form.choices.len().saturating_sub(1), CHOICES_A_PAGE);
    form.error = None;
    if matches!(form.purpose, Purpose::Export) {
        export::follow_choice(form, stem);
    }
}
