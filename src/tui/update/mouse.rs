//! What presses, drags and the wheel do, by where they happen.

use ratatui::layout::Position;

use crate::tui::action::{BudgetCommand, EditCommand, Effect, Gesture, Move, Reach};
use crate::tui::learn;
use crate::tui::pictures;
use crate::tui::regions::{Regions, TABS, inside};
use crate::tui::state::table::Column;
use crate::tui::state::{App, Grip, Screen};
use crate::tui::widgets::network::Hit;

use super::{budget, edits, view};

pub(super) fn handle(app: &mut App, gesture: Gesture, at: Position) -> Option<Effect> {
    let regions = Regions::of(app);
    match gesture {
        Gesture::Release => app.grip = None,
        Gesture::Wheel(turn) if !app.dialogs.is_empty() => return view::scroll(app, lines(turn)),
        _ if !app.dialogs.is_empty() => {}
        Gesture::Press => press(app, &regions, at),
        Gesture::Drag => drag(app, &regions, at),
        Gesture::Wheel(turn) => wheel(app, &regions, at, turn),
    }
    None
}

fn lines(turn: i8) -> Move {
    Move::Lines(-isize::from(turn))
}

fn press(app: &mut App, regions: &Regions, at: Position) {
    (app.grip, app.remark) = (None, None);
    if let Some(tab) = regions.tabs.iter().position(|tab| tab.contains(at)) {
        app.screen = TABS[tab].0;
    } else if regions.slider.contains(at) && at.x.saturating_add(1) < regions.track.x {
        budget::obey(app, BudgetCommand::Type);
    } else if regions.slider.contains(at) {
        app.grip = Some(Grip::Slider);
    } else if inside(regions.chart).contains(at) {
        app.grip = Some(Grip::Chart);
    } else if inside(regions.network).contains(at) {
        app.grip = Some(Grip::Network(at));
        pick(app, regions, at);
    } else if inside(regions.arcs).contains(at) {
        press_table(app, regions, at);
    } else if app.screen == Screen::Learn {
        app.learn.click(regions.body, at, app.theme);
    }
    drag(app, regions, at);
}

/// Selects the arc under the mouse or, on a node, each of its arcs in turn.
fn pick(app: &mut App, regions: &Regions, at: Position) {
    let arcs = &app.network().arcs;
    let picked = match pictures::map(app).hit(inside(regions.network), at) {
        Some(Hit::Arc(arc)) => Some(arc),
        Some(Hit::Node(node)) => {
            let next = app.table.selected().map_or(0, |arc| arc + 1);
            let mut round = (next..arcs.len()).chain(0..next);
            round.find(|&arc| arcs[arc].from == node || arcs[arc].to == node)
        }
        None => None,
    };
    if let Some(arc) = picked.filter(|_| app.screen == Screen::Explore) {
        view::reveal(app, arc);
    }
}

/// A heading sorts, a row is selected, and a value of the selected row is edited.
fn press_table(app: &mut App, regions: &Regions, at: Position) {
    let columns = regions.arc_columns(app.table.widths);
    let column = columns.iter().position(|column| column.contains(at)).map(|i| Column::ALL[i]);
    let Some(line) = at.y.checked_sub(regions.arc_rows().y) else {
        return column.into_iter().for_each(|column| view::sort_by(app, column));
    };
    let row = app.table.top + usize::from(line);
    match column.filter(|_| row == app.table.cursor) {
        Some(Column::Cost) => edits::obey(app, EditCommand::Cost, Reach::Selected),
        Some(Column::Probability) => edits::obey(app, EditCommand::Probability, Reach::Selected),
        _ if row < app.table.rows.len() => {
            app.table.cursor = row;
            view::show_selection(app);
        }
        _ => {}
    }
}

fn drag(app: &mut App, regions: &Regions, at: Position) {
    match app.grip {
        Some(Grip::Slider) => {
            let (track, scale) = (regions.track, app.slider().0);
            let along = f64::from(at.x.saturating_sub(track.x)) / f64::from(track.width.max(2) - 1);
            budget::set(app, scale.nearest(along * scale.total.to_f64()));
        }
        Some(Grip::Chart) => {
            let chart = pictures::chart(app).filter(|_| !regions.chart.is_empty());
            if let Some(budget) = chart.map(|chart| chart.budget_at(inside(regions.chart), at.x)) {
                budget::set(app, budget);
            }
        }
        Some(Grip::Network(from)) => {
            let back = |from: u16, to: u16| i32::from(from) - i32::from(to);
            let area = inside(regions.network);
            app.view.pan(&app.current.layout, area, back(from.x, at.x), back(from.y, at.y));
            app.grip = Some(Grip::Network(at));
        }
        None => {}
    }
}

fn wheel(app: &mut App, regions: &Regions, at: Position, turn: i8) {
    app.remark = None;
    if regions.slider.contains(at) || regions.chart.contains(at) {
        budget::obey(app, BudgetCommand::Step(turn.into()));
    } else if regions.network.contains(at) {
        app.view.zoom(&app.current.layout, inside(regions.network), turn.into(), Some(at));
    } else if regions.arcs.contains(at) || regions.edits.contains(at) {
        view::scroll(app, lines(turn));
    } else if app.screen == Screen::Learn && regions.body.contains(at) {
        app.learn.update(if turn < 0 { learn::Action::Forward } else { learn::Action::Back });
    }
}
