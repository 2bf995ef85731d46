//! The form for the sources, the sinks and the objective.

use crate::network::{Flaw, Objective};
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose};
use crate::tui::state::names::Names;
use crate::tui::state::{App, changes, typed};

use super::history;

pub(super) fn ask(app: &mut App) {
    let network = app.network();
    if network.nodes.is_empty() {
        return app.refuse("There are no nodes yet: a adds an arc and its two ends.");
    }
    let nodes = Names::of_nodes(&network.nodes).listed();
    let objectives = Names::new([Objective::All, Objective::Demand].map(Objective::name));
    let hint = "all: the chance that every sink is reached. demand: the expected share of their demand that is.";
    let fields = vec![
        Field::new(
            "Sources",
            typed::list(network, &network.sources),
            "The nodes that supply, with commas between them",
        )
        .completing(&nodes),
        Field::new(
            "Sinks",
            changes::sinks(network),
            "The nodes to reach, with commas between them, or: all",
        )
        .completing(&nodes),
        Field::new("Objective", network.objective.name(), hint).completing(&objectives),
    ];
    app.dialogs.push(Dialog::Form(Form::new(
        Purpose::Terminals,
        "Sources, sinks and objective",
        fields,
    )));
}

pub(super) fn accept(app: &mut App, form: &mut Form) -> Result<(), String> {
    let mut edited = app.network().clone();
    let is_typed = |field: &Field| !field.offered || field.text().is_empty();
    if is_typed(&form.fields[0]) {
        edited.sources = form.read(0, |text| typed::nodes(app.network(), text))?;
    }
    if is_typed(&form.fields[1]) {
        edited.sinks = form.read(1, |text| typed::sinks(app.network(), text))?;
    }
    edited.objective = form.read(2, typed::objective)?;
    if let Err(flaw @ Flaw::NoDemand) = edited.validate() {
        form.focus = if edited.objective == app.network().objective { 1 } else { 2 };
        return Err(flaw.to_string());
    }
    let is_trivial = edited.sink_nodes().iter().all(|sink| edited.sources.contains(sink));
    history::commit(app, edited);
    if is_trivial {
        app.say("Every sink is also a source, so no arc is needed · u undoes");
    }
    Ok(())
}
