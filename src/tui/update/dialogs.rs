//! Typing into forms, and answering them and questions.

use tui_input::InputRequest;

use crate::tui::action::{Decision, DialogCommand, Effect, Move, Replace, Write, quietly};
use crate::tui::state::App;
use crate::tui::state::dialog::{Dialog, Form, Purpose};
use crate::tui::state::filter::Filter;
use crate::tui::state::typed::Amount;

use super::{
    budget, edits, entry, export, files, fill, follow, open, save, sketch, terminals, view,
};

/// Pasted text goes into the field that has the focus, and is never taken for commands.
pub(super) fn paste(app: &mut App, text: &str) -> Option<Effect> {
    let printable = text.trim().chars().filter(|c| !c.is_control());
    edit_field(app, printable.take(4096).map(InputRequest::InsertChar))
}

pub(super) fn edit_field(
    app: &mut App,
    requests: impl IntoIterator<Item = InputRequest>,
) -> Option<Effect> {
    let form = app.form()?;
    let before = form.focused().text().to_string();
    requests.into_iter().for_each(|request| form.fields[form.focus].edit(request));
    form.error = None;
    match form.purpose {
        Purpose::Open { .. } => open::retyped(form, &before),
        Purpose::Export { .. } => quietly(|| export::stop_waiting(form)),
        Purpose::Filter(_) => {
            let filter = Filter::parse(form.focused().text()).ok()?;
            quietly(|| view::set_filter(app, filter))
        }
        _ => None,
    }
}

pub(super) fn obey(app: &mut App, command: DialogCommand) -> Option<Effect> {
    use DialogCommand::{Accept, Cancel, Complete, Discard};
    if command == Complete {
        return complete(app);
    }
    match (app.dialogs.pop()?, command) {
        (Dialog::Form(form), Accept) => submit(app, form),
        (Dialog::Form(form), _) => cancel(app, form),
        (Dialog::Unsaved(then), Accept) => {
            app.after_save = Some(then);
            save::save(app)
        }
        (Dialog::Unsaved(then), Discard) => save::proceed(app, then),
        (Dialog::Overwrite(write), Accept) => {
            Some(Effect::Write(Write { replace: Replace::Yes, ..write }))
        }
        (Dialog::Overwrite(_), Cancel) if app.dialogs.is_empty() => {
            quietly(|| app.after_save = None)
        }
        (Dialog::Recover(recovered), Accept) => {
            files::restore(app, *recovered);
            Some(Effect::Decide(Decision::Restore))
        }
        (Dialog::Changed(loaded), Accept) => quietly(|| follow::reload(app, *loaded)),
        (Dialog::Changed(_), _) => {
            quietly(|| app.say("Your edits are kept · Ctrl-O reads the file again"))
        }
        (Dialog::Move(node, at), Accept) => quietly(|| sketch::put_down(app, node, at)),
        (Dialog::Recover(_), Discard) => Some(Effect::Decide(Decision::Discard)),
        (Dialog::Recover(_), Cancel) => Some(Effect::Decide(Decision::Later)),
        _ => None,
    }
}

fn complete(app: &mut App) -> Option<Effect> {
    let form = app.form()?;
    if matches!(form.purpose, Purpose::Open { .. }) {
        return open::complete(form);
    }
    form.error = None;
    if form.fields[form.focus].complete() { None } else { view::scroll(app, Move::Lines(1)) }
}

fn cancel(app: &mut App, form: Form) -> Option<Effect> {
    app.after_save = None;
    if let Purpose::Filter(before) = form.purpose {
        view::set_filter(app, before);
    }
    (!app.has_network).then_some(Effect::Quit)
}

/// A form stays open if it is wrong, or until its effect has succeeded.
fn submit(app: &mut App, mut form: Form) -> Option<Effect> {
    if export::must_wait(app, &mut form) {
        return quietly(|| app.dialogs.push(Dialog::Form(form)));
    }
    let effect = match accept(app, &mut form) {
        Ok(None) => return None,
        Ok(effect) => effect,
        Err(error) => quietly(|| form.error = Some(error)),
    };
    app.dialogs.push(Dialog::Form(form));
    effect
}

fn accept(app: &mut App, form: &mut Form) -> Result<Option<Effect>, String> {
    let text = form.fields[0].text().to_string();
    match form.purpose.clone() {
        Purpose::Budget => budget::set(app, Amount::parse(&text)?.applied_to(app.slider().1)?),
        Purpose::Target => budget::aim(app, &text)?,
        Purpose::Cost(items) => edits::set_costs(app, &items, &text)?,
        Purpose::Probability(items) => edits::set_probabilities(app, &items, &text)?,
        Purpose::Filter(_) => view::set_filter(app, Filter::parse(&text)?),
        Purpose::Entry(entry) => entry::accept(app, form, entry)?,
        Purpose::Terminals => terminals::accept(app, form)?,
        Purpose::Fill(input, goal) => fill::accept(app, form, &input, goal)?,
        Purpose::Open { .. } => return open::accept(app, form),
        Purpose::SaveAs => return save::save_as(app, &text).map(Some),
        Purpose::Export { .. } => return export::accept(app, form).map(Some),
    }
    Ok(None)
}
