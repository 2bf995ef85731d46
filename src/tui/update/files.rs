//! Loading and saving the network, and asking before edits are lost.

use std::path::{Path, PathBuf};
use std::sync::Arc as Shared;

use crate::cli::input::{self, Input};
use crate::formats::{self, Fill, Format, ReadError};
use crate::network::Cost;
use crate::solve::Goal;
use crate::tui::action::{Effect, FileCommand, Recovered, Replace, Write, WriteError};
use crate::tui::learn::Learn;
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose, Then};
use crate::tui::state::document::{Document, Origin};
use crate::tui::state::scale::Scale;
use crate::tui::state::study::Study;
use crate::tui::state::table::Table;
use crate::tui::state::{App, Comparison};

use super::{dialogs, edits, export, fill, open, quietly, view};

pub(super) fn obey(app: &mut App, command: FileCommand) -> Option<Effect> {
    match command {
        FileCommand::Open => guard(app, Then::Open),
        FileCommand::Save => save(app),
        FileCommand::SaveAs => quietly(|| ask_for_name(app)),
        FileCommand::Export => quietly(|| export::ask(app)),
    }
}

/// Goes on to `then`, but asks first if there are unsaved edits.
pub(super) fn guard(app: &mut App, then: Then) -> Option<Effect> {
    if app.document.is_unsaved() {
        return quietly(|| app.dialogs.push(Dialog::Unsaved(then)));
    }
    proceed(app, then)
}

pub(super) fn proceed(app: &mut App, then: Then) -> Option<Effect> {
    Some(match then {
        Then::Quit => Effect::Quit,
        Then::Open => open::ask(app),
    })
}

/// Shows `input`, or first the form that asks for what it lacks.
pub(in crate::tui) fn load(
    app: &mut App,
    input: Input,
    goal: Option<Goal>,
) -> Result<(), ReadError> {
    if input.draft.missing(&input.fill).any() {
        app.dialogs = vec![Dialog::Form(fill::form(input, goal))];
        return Ok(());
    }
    complete(app, &input, &input.fill, goal)
}

pub(super) fn complete(
    app: &mut App,
    input: &Input,
    fill: &Fill,
    goal: Option<Goal>,
) -> Result<(), ReadError> {
    let loaded = input.draft.complete(fill)?;
    let stem = stem(&input.origin);
    let origin = match &input.origin {
        input::Origin::Path(path) if loaded.format == Format::Json && !loaded.lossy => {
            Origin { stem, file: Some(path.clone()), imported: None }
        }
        input::Origin::Path(path) => Origin { stem, file: None, imported: Some(path.clone()) },
        _ => Origin { stem, ..Origin::default() },
    };
    let notes = loaded.warnings.iter().map(|note| without_name(note, &input.origin).into());
    install(app, Document::new(loaded.network, origin, notes.collect()));
    match goal {
        Some(Goal::Budget(budget)) => app.budget = budget,
        Some(Goal::Target(target)) => app.target = Some(target),
        None if app.network().budget.is_none() => {
            app.say("The file names no budget, so the slider starts with every arc affordable.");
        }
        None => {}
    }
    if let Some(first) = app.document.notes.first() {
        app.say(format!("Notes: {}, ! shows them · {first}", app.document.notes.len()));
    }
    Ok(())
}

pub(super) fn stem(origin: &input::Origin) -> String {
    match origin {
        input::Origin::Path(path) => path.file_stem().unwrap_or_default().to_string_lossy().into(),
        input::Origin::Stdin => "network".into(),
        input::Origin::Example(name) => name.clone(),
    }
}

/// A note on a file without the path that it starts with, for which the screen has no room.
pub(super) fn without_name<'a>(note: &'a str, origin: &input::Origin) -> &'a str {
    let input::Origin::Path(path) = origin else { return note };
    let rest = note.strip_prefix(&path.display().to_string());
    rest.map_or(note, |rest| rest.trim_start_matches([':', ',', ' ']))
}

fn install(app: &mut App, document: Document) {
    let network = Shared::clone(document.network());
    app.document = document;
    app.scale = Scale::of(&network);
    (app.budget, app.target) = (network.budget.unwrap_or(app.scale.total), None);
    app.learn = Learn::new(&network, app.budget);
    app.table = Table::default();
    app.table.measure(&network);
    app.current = Study::new(network, None);
    app.comparison = Comparison::default();
    (app.view, app.grip, app.faded) = Default::default();
    app.dialogs.clear();
    view::arrange(app);
}

/// Loads the baseline, and puts the recovered edits on it as one step that can be undone.
pub(super) fn restore(app: &mut App, recovered: Recovered) {
    let Recovered { origin, mut edited, baseline } = recovered;
    let budget: Option<Cost> = std::mem::replace(&mut edited.budget, baseline.budget);
    install(app, Document::new(baseline, origin, Vec::new()));
    app.document.commit("the recovered edits", edited);
    app.document.mark_unsaved();
    edits::follow_document(app);
    app.budget = budget.unwrap_or(app.budget);
    app.say("Edits restored, and not yet saved · 2 lists them");
}

pub(super) fn show_notes(app: &mut App) {
    if app.document.notes.is_empty() {
        return app.say("Nothing was dropped or assumed in reading this network.");
    }
    dialogs::notice(app, "Dropped or assumed", app.document.notes.clone());
}

pub(super) fn save(app: &mut App) -> Option<Effect> {
    match app.document.origin.file.clone() {
        Some(path) => Some(saving(app, path)),
        None => quietly(|| ask_for_name(app)),
    }
}

fn ask_for_name(app: &mut App) {
    let Origin { stem, file, imported } = &app.document.origin;
    let beside = |imported: &Path| {
        let is_json = Format::from_extension(imported) == Some(Format::Json);
        imported.with_file_name(format!("{stem}{}.json", if is_json { "-batnet" } else { "" }))
    };
    let offered = file.clone().or(imported.as_deref().map(beside));
    let offered = offered.unwrap_or_else(|| format!("{stem}.json").into());
    let fields = vec![Field::new("File", offered.display(), "Saved as JSON, with the budget")];
    app.dialogs.push(Dialog::Form(Form::new(Purpose::SaveAs, "Save as", fields)));
}

pub(super) fn save_as(app: &App, name: &str) -> Result<Effect, String> {
    let path = file_named(name, "json")?;
    if Format::from_extension(&path).is_some_and(|format| format != Format::Json) {
        return Err("a network is saved as JSON: end the name in .json".into());
    }
    Ok(saving(app, path))
}

/// The path for a typed name, with `extension` if it has none.
pub(super) fn file_named(name: &str, extension: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(name);
    if path.file_name().is_none() || name.ends_with(std::path::is_separator) {
        return Err("type a name for the file".into());
    }
    Ok(if path.extension().is_some() { path } else { path.with_extension(extension) })
}

fn saving(app: &App, path: PathBuf) -> Effect {
    let is_own = app.document.origin.file.as_ref() == Some(&path);
    let replace = if is_own { Replace::IfUnchanged } else { Replace::No };
    let protected = app.document.origin.imported.iter().cloned().collect();
    let text = formats::to_json(&app.network_to_save());
    Effect::Write(Write { path, text, replace, protected, export: None })
}

pub(super) fn written(
    app: &mut App,
    write: Write,
    result: Result<(), WriteError>,
) -> Option<Effect> {
    let name = write.path.display().to_string();
    let why = match result {
        Ok(()) if write.export.is_none() => {
            app.dialogs.clear();
            app.document.mark_saved(write.path);
            app.say(format!("Saved {name}"));
            let then = app.after_save.take()?;
            return proceed(app, then);
        }
        Ok(()) => {
            app.dialogs.clear();
            return quietly(|| {
                app.say(format!("Exported {name}{}", write.export.unwrap_or_default()))
            });
        }
        Err(WriteError::Exists) => return quietly(|| app.dialogs.push(Dialog::Overwrite(write))),
        Err(WriteError::Protected) => format!("{name} holds your data: choose another name"),
        Err(WriteError::Failed(why)) => why,
    };
    if app.dialogs.is_empty() {
        ask_for_name(app);
    }
    dialogs::top_form(app)?.error = Some(why);
    None
}
