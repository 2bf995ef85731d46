//! Applies actions to the state. Nothing here does I/O: what must be done is returned as effects.

mod budget;
mod dialogs;
mod edits;
mod entry;
mod export;
pub(super) mod files;
mod fill;
mod follow;
mod history;
mod mouse;
pub(super) mod open;
mod save;
mod search;
mod sketch;
mod terminals;
mod view;

use super::action::{Action, Command, DialogCommand, Effect, FileCommand, quietly};
use super::state::dialog::{Dialog, Then};
use super::state::entry::Entry;
use super::state::{App, Screen};

pub(super) fn update(app: &mut App, action: Action) -> Vec<Effect> {
    let (hold, goal, budget) = (app.hold, app.goal(), app.budget);
    let mut is_news = false;
    let asked = match action {
        Action::Command(command) => obey(app, command),
        Action::Type(request) => dialogs::edit_field(app, [request]),
        Action::Paste(text) => dialogs::paste(app, &text),
        Action::Listed(names) => quietly(|| open::listed(app, names)),
        Action::Opened(input) => quietly(|| open::opened(app, input)),
        Action::Reread(loaded) => quietly(|| follow::reread(app, loaded)),
        Action::Written(write, result) => save::written(app, write, result),
        Action::Mouse(gesture, at) => mouse::handle(app, gesture, at),
        Action::Measured(step, extent) => quietly(|| view::scroll_text(app, step, extent)),
        Action::Resize(size) => quietly(|| app.size = size),
        Action::Found(job, finding) => quietly(|| is_news = search::found(app, job, *finding)),
        Action::Offered(recovered) => quietly(|| app.dialogs.push(Dialog::Recover(recovered))),
        Action::Trouble(text) => quietly(|| app.notice("Take care", vec![text])),
    };
    budget::follow_target(app);
    if app.table.depends_on_design() && (is_news || app.goal() != goal || app.hold != hold) {
        view::arrange(app);
    }
    view::follow_cursor(app);
    let report =
        if export::is_ready(app) { dialogs::obey(app, DialogCommand::Accept) } else { None };
    if app.screen == Screen::Learn {
        app.learn.set_data(app.document.network(), app.budget);
    }
    let mut effects = search::schedule(app, hold, budget);
    effects.extend(asked.into_iter().chain(report));
    effects
}

fn obey(app: &mut App, command: Command) -> Option<Effect> {
    (app.remark, app.clicked) = (None, None);
    match command {
        Command::Suspend => return Some(Effect::Suspend),
        Command::Quit => return save::guard(app, Then::Quit),
        Command::File(FileCommand::New) => return save::guard(app, Then::New),
        Command::File(FileCommand::Reload) => return follow::ask(app),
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
        Command::Add => entry::add(app),
        Command::AddNode => entry::ask(app, Entry::NewNode, &[]),
        Command::AddOption => entry::add_option(app),
        Command::Modify => entry::modify(app),
        Command::Lift => sketch::lift(app),
        Command::Nudge(right, down) => sketch::nudge(app, right, down),
        Command::Terminals => terminals::ask(app),
        Command::Undo => history::undo(app),
        Command::Redo => history::redo(app),
        Command::Snapshot => history::snapshot(app),
        Command::View(command) => view::obey(app, command),
        Command::Scroll(step) => return view::scroll(app, step),
        Command::Learn(action) => app.learn.update(action),
    }
    None
}
