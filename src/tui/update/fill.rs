//! The form that asks for the probabilities, costs and terminals that a file lacks.

use std::rc::Rc;

use crate::cli::input::Input;
use crate::formats::{Draft, Missing};
use crate::network::find_node;
use crate::solve::Goal;
use crate::tui::advice;
use crate::tui::state::dialog::{Field, Form, Purpose};
use crate::tui::state::{App, typed};

use super::files;

const PROBABILITY: &str = "Probability";
const RATE: &str = "or failure rate";
const COST: &str = "Cost";
const SOURCES: &str = "Sources";
const SINKS: &str = "Sinks";

pub(super) fn form(input: Input, goal: Option<Goal>) -> Form {
    let (draft, fill) = (&input.draft, &input.fill);
    let missing = draft.missing(fill);
    let mut fields = Vec::new();
    let mut ask = |label, offered: &str, hint: &str, is_wanted| {
        fields.push(Field { is_wanted, ..Field::new(label, offered, hint) });
    };
    if missing.probabilities > 0 {
        ask(PROBABILITY, "", "The chance that an arc works, like 0.95 or 95%", true);
        if draft.has_lengths() {
            ask(RATE, "", "Failures per unit of length: p = exp(-rate * length)", false);
        }
    }
    if missing.costs > 0 {
        ask(COST, "", &cost_hint(draft), true);
    }
    let sinks = if fill.all_terminal { "all".into() } else { fill.sinks.join(", ") };
    ask(SOURCES, &fill.sources.join(", "), &node_hint(draft, missing.sources, ""), missing.sources);
    ask(SINKS, &sinks, &node_hint(draft, missing.sinks, ", or: all"), missing.sinks);
    let title = format!("Complete {}", files::stem(&input.origin));
    let preface = preface(&input, missing);
    Form { preface, ..Form::new(Purpose::Fill(Rc::new(input), goal), title, fields) }
}

fn preface(Input { draft, origin, .. }: &Input, missing: Missing) -> String {
    let (nodes, arcs) = (draft.nodes().len(), draft.arc_count());
    let lack = |count: usize, what: &str| match count {
        0 => None,
        _ if count == arcs => Some(what.to_string()),
        _ => Some(format!("{what} for {count} of the arcs")),
    };
    let lacks = [
        lack(missing.probabilities, "probabilities"),
        lack(missing.costs, "costs"),
        missing.sources.then(|| "a source".into()),
        missing.sinks.then(|| "a sink".into()),
    ];
    let lacks = lacks.into_iter().flatten().collect::<Vec<_>>().join(", ");
    let note = draft.warnings().first().map(|note| files::without_name(note, origin));
    let note = note.map_or(String::new(), |note| format!(" Note: {note}"));
    format!("The file has {nodes} nodes and {arcs} arcs. It lacks: {lacks}.{note}")
}

fn cost_hint(draft: &Draft) -> String {
    let length = draft.has_lengths().then_some("length");
    let mut names: Vec<&str> =
        length.into_iter().chain(draft.numeric_attributes()).take(6).collect();
    names.dedup_by(|a, b| a.eq_ignore_ascii_case(b));
    match &names[..] {
        [] => "One cost for every arc, like 1".into(),
        _ => format!("One cost for every arc, like 1, or one of: {}", names.join(", ")),
    }
}

fn node_hint(draft: &Draft, is_missing: bool, alternative: &str) -> String {
    let names: Vec<&str> = draft.nodes().iter().take(3).map(|node| node.name()).collect();
    let default = if is_missing { "" } else { ". Empty keeps the file's." };
    format!("Ids or labels, like {}{alternative}{default}", names.join(", "))
}

pub(super) fn accept(
    app: &mut App,
    form: &mut Form,
    input: &Input,
    goal: Option<Goal>,
) -> Result<(), String> {
    let (draft, mut fill) = (&input.draft, input.fill.clone());
    for index in 0..form.fields.len() {
        let field = &form.fields[index];
        match field.label {
            _ if field.offered || field.text().is_empty() => {}
            PROBABILITY => fill.probability = Some(form.read(index, str::parse)?),
            RATE => fill.failure_rate = Some(form.read(index, str::parse)?),
            COST => fill.cost = Some(form.read(index, str::parse)?),
            SOURCES => fill.sources = form.read(index, |text| known_nodes(draft, text))?,
            _ if typed::means_all(field.text()) => fill.all_terminal = true,
            _ => {
                fill.sinks = form.read(index, |text| known_nodes(draft, text))?;
                fill.all_terminal = false;
            }
        }
    }
    let missing = draft.missing(&fill);
    let lacks = [
        (missing.probabilities > 0, PROBABILITY, "the arcs need a probability"),
        (missing.costs > 0, COST, "the arcs need a cost"),
        (missing.sources, SOURCES, "name at least one source"),
        (missing.sinks, SINKS, "name at least one sink, or type: all"),
    ];
    if let Some((_, label, why)) = lacks.into_iter().find(|lack| lack.0) {
        form.focus = form.fields.iter().position(|field| field.label == label).unwrap_or(0);
        return Err(why.into());
    }
    files::complete(app, input, &fill, goal).map_err(advice::reworded)
}

fn known_nodes(draft: &Draft, text: &str) -> Result<Vec<String>, crate::network::ValueError> {
    if find_node(draft.nodes(), text).is_ok() {
        return Ok(vec![text.into()]);
    }
    let known = |name: String| find_node(draft.nodes(), &name).map(|_| name);
    typed::names(text).into_iter().map(known).collect()
}
