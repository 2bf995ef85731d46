//! Applies actions to the state. Nothing here does I/O: what must be done is returned as effects.

mod budget;
mod dialogs;
mod edits;
mod export;
mod files;
mod fill;
mod mouse;
pub(super) mod open;
mod save;
mod search;
mod view;

use super::action::{Action, Command, Effect, FileCommand, quietly};
use super::regions::Regions;
use super::state::dialog::{Dialog, Then};
use super::state::{App, Screen};

pub(super) fn update(app: &mut App, action: Action) -> Vec<Effect> {
    let (hold, goal) = (app.hold, app.goal());
    let mut is_news = false;
    let asked = match action {
        Action::Command(command) => obey(app, command),
        Action::Type(request) => dialogs::edit_field(app, [request]),
        Action::Paste(text) => dialogs::paste(app, &text),
        Action::Listed(names) => quietly(|| open::listed(app, names)),
        Action::Opened(input) => quietly(|| open::opened(app, input)),
        Action::Written(write, result) => save::written(app, write, result),
        Action::Mouse(gesture, at) => mouse::handle(app, gesture, at),
        Action::Measured(step, extent) => quietly(|| view::scroll_text(app, step, extent)),
        Action::Resize(size) => quietly(|| app.size = size),
        Action::Found(job, finding) => quietly(|| is_news = search::found(app, job, *finding)),
        Action::Offered(recovered) => quietly(|| app.dialogs.push(Dialog::Recover(recovered))),
        Action::Trouble(text) => quietly(|| app.notice("Take care", vec![text])),
    };
    if app.table.depends_on_design() && (is_news || app.goal() != goal) {
        view::arrange(app);
    }
    app.table.follow_cursor(Regions::of(app).arc_rows().height.into());
    if app.screen == Screen::Learn {
        app.learn.set_data(app.document.network(), app.budget);
    }
    let mut effects = search::schedule(app, hold);
    effects.extend(asked);
    effects
}

fn obey(app: &mut App, command: Command) -> Option<Effect> {
    app.remark = None;
    match command {
        Command::Suspend => return Some(Effect::Suspend),
        Command::Quit => return save::guard(app, Then::Quit),
        Command::File(FileCommand::Open) => return save::guard(app, Then::Open),
        Command::File(FileCommand::Save) => return save::save(app),
        Command::File(FileCommand::SaveAs) => save::ask_for_name(app),
        Command::File(FileCommand::Export) => export::ask(app),
        Command::Dialog(command) => return dialogs::obey(app, command),
        Command::Show(screen) => app.screen = screen,
        Command::Help => app.dialogs.push(Dialog::Help { top: 0 }),
        Command::Glossary => {
            let lesson = (app.screen == Screen::Learn).then(|| app.learn.lesson());
            app.notice("Glossary", super::learn::glossary(lesson));
        }
        Command::Notes => files::show_notes(app),
        Command::Budget(command) => budget::obey(app, command),
        Command::Search(command) => search::obey(app, command),
        Command::Table(command) => view::obey_table(app, command),
        Command::Edit(command, reach) => edits::obey(app, command, reach),
        Command::AddArc => edits::ask_for_arc(app),
        Command::Terminals => edits::ask_for_terminals(app),
        Command::Undo => edits::undo(app),
        Command::Redo => edits::redo(app),
        Command::Snapshot => edits::snapshot(app),
        Command::View(command) => view::obey(app, command),
        Command::Scroll(step) => return view::scroll(app, step),
        Command::Learn(action) => app.learn.update(action),
    }
    None
}
