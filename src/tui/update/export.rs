//! The form that exports the design, the front or a report.

use std::path::Path;

use crate::tui::action::{Effect, Replace, Write};
use crate::tui::documents;
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose};
use crate::tui::state::export::Export;
use crate::tui::state::study::Study;
use crate::tui::state::{App, Screen, typed};

pub(super) fn ask(app: &mut App) {
    if !app.current.is_solvable {
        return app.refuse("There is nothing to export until the network can be solved.");
    }
    let field = Field::new("File", "", "Choose from the list; type to change the name");
    let mut form = Form::new(Purpose::Export { is_waiting: false }, "Export", vec![field]);
    let choice = |export: Export| {
        let (extension, remark) = export.about();
        (format!("the {} as {}", export.subject(), extension.to_uppercase()), remark.into())
    };
    form.choices = Export::all().into_iter().map(choice).collect();
    follow_choice(&mut form, &app.document.origin.stem);
    app.dialogs.push(Dialog::Form(form));
}

/// Makes the file's name fit the choice, keeping what the user has typed.
pub(super) fn follow_choice(form: &mut Form, stem: &str) {
    let export = Export::all()[form.chosen];
    let (field, extension) = (&mut form.fields[0], export.about().0);
    if field.offered || field.text().is_empty() {
        field.set(format!("{stem}-{}.{extension}", export.subject()), true);
    } else {
        field.set(Path::new(field.text()).with_extension(extension).display().to_string(), false);
    }
    stop_waiting(form);
}

pub(super) fn stop_waiting(form: &mut Form) {
    form.purpose = Purpose::Export { is_waiting: false };
    form.preface.clear();
}

fn chosen(form: &Form) -> Export {
    Export::all()[form.chosen].named(form.fields[0].text().as_ref())
}

/// Whether the open form is about to write a report, whose parts must then be worked out.
pub(super) fn awaits_report(app: &App) -> bool {
    app.dialogs.iter().any(|dialog| {
        matches!(dialog, Dialog::Form(form @ Form { purpose: Purpose::Export { .. }, .. }) if chosen(form) == Export::Report)
    })
}

/// The part of a report that is still being worked out, if any is.
fn pending(app: &App) -> Option<String> {
    let (study, answer) = (&app.current, app.answer());
    let baseline = app.comparison.baseline.as_ref().filter(|_| app.screen == Screen::Compare);
    let studies = || [study].into_iter().chain(baseline.filter(|study| study.is_solvable));
    let is_searching =
        |study: &Study| study.search.as_ref().is_none_or(|search| search.outcome.is_none());
    let (review, survey) = (study.review_of(answer, true), study.survey_of(app.goal(), answer));
    match (answer.current(), survey) {
        _ if studies().any(is_searching) => Some("the best design".into()),
        (Some(_), _) if review.is_none_or(|review| review.outcome.is_none()) => {
            Some("the weakest points".into())
        }
        (Some(_), None) => Some("the sensitivity".into()),
        (_, Some((survey, found))) if survey.outcome.is_none() => {
            Some(format!("the sensitivity ({} of {})", found.ranges.len(), found.total))
        }
        _ => studies().any(|study| study.front.outcome.is_none()).then(|| "the trade-off".into()),
    }
}

/// Has the form wait if this is the first Enter on a report that is not ready, and says whether so.
pub(super) fn must_wait(app: &App, form: &mut Form) -> bool {
    let is_first = matches!(form.purpose, Purpose::Export { is_waiting: false });
    let waits = is_first && chosen(form) == Export::Report && pending(app).is_some();
    if waits {
        form.purpose = Purpose::Export { is_waiting: true };
    }
    waits
}

/// Keeps a waiting form up to date, and says whether its report is now ready.
pub(super) fn is_ready(app: &mut App) -> bool {
    if !app.form().is_some_and(|form| matches!(form.purpose, Purpose::Export { is_waiting: true }))
    {
        return false;
    }
    let (Some(part), Some(form)) = (pending(app), app.form()) else { return true };
    form.preface = format!(
        "Working out {part}. The report is written when all is known; Enter writes it now, as far as it goes."
    );
    false
}

pub(super) fn accept(app: &App, form: &mut Form) -> Result<Effect, String> {
    stop_waiting(form);
    let export = chosen(form);
    let path = typed::file(form.fields[0].text(), export.about().0)?;
    let (text, is_proven) = documents::render(app, export)?;
    let origin = &app.document.origin;
    let protected = origin.file.iter().chain(&origin.imported).cloned().collect();
    let caveat = if is_proven { "" } else { ": the best known so far, not proven" };
    Ok(Effect::Write(Write { path, text, replace: Replace::No, protected, export: Some(caveat) }))
}
