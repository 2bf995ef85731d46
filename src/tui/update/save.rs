//! Saving the network, and asking before edits are lost.

use std::path::{Path, PathBuf};

use crate::formats::{self, Fill, Format};
use crate::network::Network;
use crate::tui::action::{Effect, Replace, Write, WriteError, quietly};
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose, Then};
use crate::tui::state::document::{Disk, Origin, Source};
use crate::tui::state::{App, Comparison, typed};

use super::{files, open};

/// Goes on to `then`, but asks first if there are unsaved edits.
pub(super) fn guard(app: &mut App, then: Then) -> Option<Effect> {
    if app.document.is_unsaved() {
        return quietly(|| app.dialogs.push(Dialog::Unsaved(then)));
    }
    proceed(app, then)
}

pub(super) fn proceed(app: &mut App, then: Then) -> Option<Effect> {
    match then {
        Then::Quit => Some(Effect::Quit),
        Then::New => quietly(|| files::begin(app, None)),
        Then::Open => Some(open::ask(app)),
    }
}

pub(super) fn save(app: &mut App) -> Option<Effect> {
    match app.document.origin.file.clone() {
        Some(path) if app.current.is_solvable => Some(saving(app, path)),
        _ => quietly(|| ask_for_name(app)),
    }
}

pub(super) fn ask_for_name(app: &mut App) {
    if !app.current.is_solvable {
        app.after_save = None;
        return app.refuse(
            "A file needs an arc (a), a source and a sink (T): add what is missing first.",
        );
    }
    let Origin { stem, file, imported, .. } = &app.document.origin;
    let beside = |imported: &Path| {
        let is_json = Format::from_extension(imported) == Some(Format::Json);
        imported.with_file_name(format!("{stem}{}.json", if is_json { "-batnet" } else { "" }))
    };
    let offered = file.clone().or(imported.as_deref().map(beside));
    let offered = offered.unwrap_or_else(|| format!("{stem}.json").into());
    let fields = vec![Field::new(
        "File",
        offered.display(),
        "Saved with the budget, as JSON or, if the name says so, as .csv or .dot",
    )];
    app.dialogs.push(Dialog::Form(Form::new(Purpose::SaveAs, "Save as", fields)));
}

pub(super) fn save_as(app: &App, name: &str) -> Result<Effect, String> {
    let path = typed::file(name, "json")?;
    writer(&path)
        .ok_or("a network is not saved in that format: end the name in .json, .csv or .dot")?;
    Ok(saving(app, path))
}

/// What writes the format that `path` names; JSON for an extension that names none.
fn writer(path: &Path) -> Option<fn(&Network) -> String> {
    match Format::from_extension(path) {
        None | Some(Format::Json) => Some(formats::to_json),
        Some(Format::Csv) => Some(formats::to_csv),
        Some(Format::Dot) => Some(formats::to_dot),
        Some(_) => None,
    }
}

fn saving(app: &App, path: PathBuf) -> Effect {
    let is_own = app.document.origin.file.as_ref() == Some(&path);
    let replace = match app.document.disk {
        _ if !is_own => Replace::No,
        Disk::InStep => Replace::IfUnchanged,
        Disk::Changed | Disk::Unreadable(_) => Replace::Changed,
    };
    let protected = app.document.origin.imported.iter().cloned().collect();
    let text = writer(&path).unwrap_or(formats::to_json)(&app.network_to_save());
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
            let (document, budget) = (&mut app.document, Some(app.budget));
            document.source =
                Some(Source { path: write.path.clone(), fill: Fill::default(), budget });
            if std::mem::take(&mut document.origin.is_new) {
                // Later edits are better compared with this than with an empty page.
                app.comparison = Comparison { is_snapshot: true, ..Comparison::default() };
                document.origin.stem =
                    write.path.file_stem().unwrap_or_default().to_string_lossy().into();
            }
            document.origin.file = Some(write.path);
            document.mark_saved();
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
