//! Exports the design or the front that is on screen.

use std::path::Path;

use crate::cli::report::{csv, json};
use crate::drawing;
use crate::solve::{Design, Front, Solution, Status};
use crate::tui::action::{Effect, Replace, Write};
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose};
use crate::tui::state::study::Standing;
use crate::tui::state::{App, typed};

/// Each format's extension, and what it is for.
const FORMATS: [(&str, &str); 4] = [
    ("csv", "for a spreadsheet"),
    ("json", "for a program"),
    ("svg", "a picture"),
    ("dot", "for Graphviz"),
];
const SUBJECTS: [&str; 2] = ["design", "front"];

/// The subject and the extension of the choice with this index.
fn choice(index: usize) -> (&'static str, &'static str) {
    (SUBJECTS[index % SUBJECTS.len()], FORMATS[index / SUBJECTS.len()].0)
}

pub(super) fn ask(app: &mut App) {
    let field = Field::new("File", "", "Choose from the list; type to change the name");
    let mut form = Form::new(Purpose::Export, "Export", vec![field]);
    for (extension, remark) in FORMATS {
        let name = |subject| format!("the {subject} as {}", extension.to_uppercase());
        form.choices.extend(SUBJECTS.map(|subject| (name(subject), remark.into())));
    }
    follow_choice(&mut form, &app.document.origin.stem);
    app.dialogs.push(Dialog::Form(form));
}

/// Makes the file's name fit the choice, keeping what the user has typed.
pub(super) fn follow_choice(form: &mut Form, stem: &str) {
    let (subject, extension) = choice(form.chosen);
    let field = &mut form.fields[0];
    if field.offered || field.text().is_empty() {
        field.set(format!("{stem}-{subject}.{extension}"), true);
    } else {
        field.set(Path::new(field.text()).with_extension(extension).display().to_string(), false);
    }
}

pub(super) fn accept(app: &App, form: &Form) -> Result<Effect, String> {
    let (subject, chosen) = choice(form.chosen);
    let path = typed::file(form.fields[0].text(), chosen)?;
    let typed = path.extension().unwrap_or_default().to_ascii_lowercase();
    let format = FORMATS.iter().find(|format| typed == format.0).map_or(chosen, |format| format.0);
    let (text, proven) = if subject == "front" {
        let front = app.current.front.known.as_ref().filter(|front| !front.points.is_empty());
        let front = front.ok_or("no design of the front is known")?;
        (front_as(app, front, format), app.current.front.is_whole())
    } else {
        let design = app.answer().current().ok_or("there is no design for this budget")?;
        (design_as(app, design, format), app.answer().is_proven())
    };
    let origin = &app.document.origin;
    let protected = origin.file.iter().chain(&origin.imported).cloned().collect();
    let caveat = if proven { "" } else { ": the best known so far, not proven" };
    Ok(Effect::Write(Write { path, text, replace: Replace::No, protected, export: Some(caveat) }))
}

fn design_as(app: &App, design: &Design, format: &str) -> String {
    let network = &app.network_to_save();
    match format {
        "csv" => csv::design(network, design),
        "svg" => drawing::design_svg(network, &app.current.layout, design),
        "dot" => drawing::design_dot(network, &app.current.layout, design),
        _ => json::solution(network, &solution(app, design)),
    }
}

/// The answer on screen as `solve` would report it, also when it is looked up in the front.
fn solution(app: &App, design: &Design) -> Solution {
    let search = app.current.search.as_ref();
    let ended = search.and_then(|search| search.outcome.as_ref()?.as_ref().ok());
    let answer = app.answer();
    let is_optimal = answer.standing == Standing::Optimal;
    let status = if is_optimal { Status::Optimal } else { Status::Stopped };
    if let Some(ended) = ended.filter(|e| e.status == status && e.design.as_ref() == Some(design)) {
        return ended.clone();
    }
    let progress = search.and_then(|search| search.progress.as_ref());
    let searcher =
        progress.filter(|progress| !is_optimal && progress.best.as_ref() == Some(design));
    Solution {
        status,
        engine: searcher.map_or(crate::solve::Engine::Bound, |progress| progress.engine),
        design: Some(design.clone()),
        upper_bound: if is_optimal {
            design.reliability
        } else {
            answer.upper_bound.unwrap_or(1.0)
        },
        cheapest_cost: None,
        lower_bound_cost: None,
        elapsed: Default::default(),
        detail: Default::default(),
    }
}

fn front_as(app: &App, front: &Front, format: &str) -> String {
    let network = &app.network_to_save();
    match format {
        "csv" => csv::front(network, front),
        "svg" => drawing::front_svg(network, front),
        "dot" => drawing::front_dot(network, front),
        _ => json::front(network, front),
    }
}
