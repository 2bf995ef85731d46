//! Saving the network, and asking before edits are lost.

use std::path::{Path, PathBuf};

use crate::formats::{self, Format};
use crate::tui::action::{Effect, Replace, Write, WriteError, quietly};
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose, Then};
use crate::tui::state::document::Origin;
use crate::tui::state::{App, typed};

use super::open;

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

pub(super) fn save(app: &mut App) -> Option<Effect> {
    match app.document.origin.file.clone() {
        Some(path) => Some(saving(app, path)),
        None => quietly(|| ask_for_name(app)),
    }
}

pub(super) fn ask_for_name(app: &mut App) {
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
    let path = typed::file(name, "json")?;
    if Format::from_extension(&path).is_some_and(|format| format != Format::Json) {
        return Err("a network is saved as JSON: end the name in .json".into());
    }
    Ok(saving(app, path))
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
    app.form()?.error = Some(why);
    None
}
