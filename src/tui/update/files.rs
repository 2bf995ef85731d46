//! Puts a network on screen: one that was read, or one that was recovered.

use std::sync::Arc as Shared;

use crate::cli::input::{self, Input};
use crate::formats::{Fill, Format, ReadError};
use crate::network::Cost;
use crate::solve::Goal;
use crate::tui::action::Recovered;
use crate::tui::learn::Learn;
use crate::tui::state::document::{Document, Origin};
use crate::tui::state::scale::Scale;
use crate::tui::state::study::Study;
use crate::tui::state::table::Table;
use crate::tui::state::{App, Comparison};

use super::{edits, view};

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
    app.notice("Dropped or assumed", app.document.notes.clone());
}
