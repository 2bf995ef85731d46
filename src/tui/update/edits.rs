//! Changes to the network, and their history.

use std::mem;
use std::sync::Arc as Shared;

use rustc_hash::FxHashSet;

use crate::network::text::quoted;
use crate::network::{Arc, Cost, Network, Node, Pin, Probability};
use crate::tui::action::{EditCommand, Reach};
use crate::tui::learn;
use crate::tui::state::dialog::{Dialog, Field, Form, Purpose};
use crate::tui::state::document::{Document, Retraced};
use crate::tui::state::names::Names;
use crate::tui::state::scale::Scale;
use crate::tui::state::study::Study;
use crate::tui::state::typed::{self, Amount};
use crate::tui::state::{App, Comparison, Screen, changes};

use super::view;

const COST_HINT: &str = "A cost, or a change: /2  *1.2  -10%";
const PROBABILITY_HINT: &str = "Like 0.95 or 95%";

pub(super) fn obey(app: &mut App, command: EditCommand, reach: Reach) {
    let arcs: Vec<usize> = match reach {
        _ if app.screen == Screen::Learn => app.learn.selected_arc().into_iter().collect(),
        Reach::Selected => app.table.selected().into_iter().collect(),
        Reach::Listed => app.table.rows.clone(),
    };
    if arcs.is_empty() {
        return app.refuse("No arc is selected.");
    }
    let network = app.lesson_data().map_or(app.network(), |(own, _)| own);
    let subject = subject(network, &arcs);
    let only = Some(&network.arcs[arcs[0]]).filter(|_| arcs.len() == 1);
    let (purpose, label, offered, hint) = match command {
        EditCommand::Pin(pin) => return toggle_pin(app, &arcs, pin),
        EditCommand::Direction => return turn(app, &arcs),
        EditCommand::Delete => return delete(app, &arcs),
        EditCommand::Cost => {
            (Purpose::Cost(arcs), "Cost", only.map(|arc| arc.cost.to_string()), COST_HINT)
        }
        EditCommand::Probability => {
            let offered = only.map(|arc| arc.probability.to_string());
            (Purpose::Probability(arcs), "Probability", offered, PROBABILITY_HINT)
        }
    };
    let fields = vec![Field::new(label, offered.unwrap_or_default(), hint)];
    app.dialogs.push(Dialog::Form(Form::new(purpose, format!("{label} of {subject}"), fields)));
}

fn subject(network: &Network, arcs: &[usize]) -> String {
    match arcs {
        [only] => network.arcs[*only].id.clone(),
        _ => format!("{} arcs", arcs.len()),
    }
}

pub(super) fn set_costs(app: &mut App, arcs: &[usize], typed: &str) -> Result<(), String> {
    let amount = Amount::parse(typed)?;
    if let Some((own, _)) = app.lesson_data() {
        let cost = amount.arc_cost(own.arcs[arcs[0]].cost)?;
        app.learn.update(learn::Action::SetCost(cost));
        return Ok(());
    }
    let mut edited = app.network().clone();
    for &arc in arcs {
        edited.arcs[arc].cost = amount.arc_cost(edited.arcs[arc].cost)?;
    }
    commit(app, edited);
    Ok(())
}

pub(super) fn set_probabilities(app: &mut App, arcs: &[usize], probability: Probability) {
    if app.lesson_data().is_some() {
        return app.learn.update(learn::Action::SetProbability(probability));
    }
    change_each(app, arcs, |arc| arc.probability = probability);
}

fn toggle_pin(app: &mut App, arcs: &[usize], pin: Pin) {
    let all_have_it = arcs.iter().all(|&arc| app.network().arcs[arc].pin == Some(pin));
    change_each(app, arcs, |arc| arc.pin = Some(pin).filter(|_| !all_have_it));
}

/// Goes round two-way, one-way from the earlier node, one-way from the later node. Two-way again,
/// an arc has its ends in the baseline's order, so that a whole round is no edit.
fn turn(app: &mut App, arcs: &[usize]) {
    let baseline = Shared::clone(&app.baseline().network);
    let backwards = baseline.arcs.iter().filter(|arc| !arc.directed && arc.from > arc.to);
    let backwards: FxHashSet<&str> = backwards.map(|arc| arc.id.as_str()).collect();
    change_each(app, arcs, |arc| {
        let (earlier, later) = (arc.from.min(arc.to), arc.from.max(arc.to));
        (arc.directed, arc.from, arc.to) = match (arc.directed, arc.from == earlier) {
            (false, _) => (true, earlier, later),
            (true, true) => (true, later, earlier),
            (true, false) if backwards.contains(arc.id.as_str()) => (false, later, earlier),
            (true, false) => (false, earlier, later),
        };
    });
}

fn change_each(app: &mut App, arcs: &[usize], change: impl Fn(&mut Arc)) {
    let mut edited = app.network().clone();
    arcs.iter().for_each(|&arc| change(&mut edited.arcs[arc]));
    commit(app, edited);
}

fn delete(app: &mut App, arcs: &[usize]) {
    let mut edited = app.network().clone();
    if arcs.len() == edited.arcs.len() {
        return app.refuse("A network needs at least one arc.");
    }
    let mut stays = vec![true; edited.arcs.len()];
    arcs.iter().for_each(|&arc| stays[arc] = false);
    let mut stays = stays.into_iter();
    edited.arcs.retain(|_| stays.next() == Some(true));
    commit(app, edited);
}

pub(super) fn ask_for_arc(app: &mut App) {
    let nodes = Names::of_nodes(&app.network().nodes);
    let node_hint = "A node's id or label. A new name makes a new node.";
    let fields = vec![
        Field::new("From", "", node_hint).completing(&nodes),
        Field::new("To", "", node_hint).completing(&nodes),
        Field::new("Probability", "", PROBABILITY_HINT),
        Field::new("Cost", "", "Zero or more"),
    ];
    app.dialogs.push(Dialog::Form(Form::new(Purpose::AddArc, "Add an arc", fields)));
}

pub(super) fn add_arc(app: &mut App, form: &mut Form) -> Result<(), String> {
    let mut edited = app.network().clone();
    let from = form.read(0, |name| node_named(&mut edited, name))?;
    let to = form.read(1, |name| match node_named(&mut edited, name)? {
        to if to == from => Err("an arc joins two different nodes".to_string()),
        to => Ok(to),
    })?;
    let probability: Probability = form.read(2, str::parse)?;
    let cost = form.read(3, |text| Amount::Exactly(typed::cost(text)?).arc_cost(Cost::ZERO))?;
    edited.arcs.push(Arc::new(unused_id(app), from, to, probability, cost));
    if let Some(fault) = edited.fault() {
        return Err(fault);
    }
    let (added, node_count) = (edited.arcs.len() - 1, app.network().nodes.len());
    let new_nodes: Vec<String> = edited.nodes[node_count..].iter().map(|n| quoted(&n.id)).collect();
    commit(app, edited);
    view::reveal(app, added);
    if !new_nodes.is_empty() {
        let (id, nodes) = (&app.network().arcs[added].id, new_nodes.join(" and "));
        app.say(format!("{id} added, and a new node: {nodes} · u undoes"));
    }
    Ok(())
}

/// An id that neither the network nor its baseline has, so that Compare tells the arcs apart.
fn unused_id(app: &App) -> String {
    let arcs = app.network().arcs.iter().chain(&app.baseline().network.arcs);
    let numbers = arcs.filter_map(|arc| arc.id.strip_prefix('a')?.parse::<u64>().ok());
    let taken: FxHashSet<u64> = numbers.collect();
    let free = (app.network().arcs.len() as u64 + 1..).find(|number| !taken.contains(number));
    format!("a{}", free.unwrap_or_default())
}

/// The node with this id or label, made if no node has it.
fn node_named(network: &mut Network, name: &str) -> Result<usize, String> {
    if name.is_empty() {
        return Err("name a node".into());
    }
    if !network.nodes.iter().any(|node| node.id == name || node.name() == name) {
        network.nodes.push(Node::new(name));
    }
    network.find_node(name).map_err(|error| error.to_string())
}

pub(super) fn ask_for_terminals(app: &mut App) {
    let network = app.network();
    let nodes = Names::of_nodes(&network.nodes).listed();
    let hint = "Ids or labels, with commas between them";
    let fields = vec![
        Field::new("Sources", typed::list(network, &network.sources), hint).completing(&nodes),
        Field::new("Sinks", changes::sinks(network), format!("{hint}, or: all")).completing(&nodes),
    ];
    let mut form = Form::new(Purpose::Terminals, "Sources and sinks", fields);
    form.preface = "A design works when every sink can be reached from some source.".into();
    app.dialogs.push(Dialog::Form(form));
}

pub(super) fn set_terminals(app: &mut App, form: &mut Form) -> Result<(), String> {
    let mut edited = app.network().clone();
    if !form.fields[0].offered {
        edited.sources = form.read(0, |text| typed::nodes(app.network(), text))?;
    }
    if !form.fields[1].offered {
        edited.sinks = form.read(1, |text| typed::sinks(app.network(), text))?;
    }
    commit(app, edited);
    if app.network().connects([]) {
        app.say("Every sink is also a source, so no arc is needed · u undoes");
    }
    Ok(())
}

/// Makes `edited` the network, and says what changed.
fn commit(app: &mut App, edited: Network) {
    let label = match &changes::between(app.network(), &edited)[..] {
        [] => return,
        [only] => only.clone(),
        [first, rest @ ..] => format!("{first} and {} more", rest.len()),
    };
    app.document.commit(&label, edited);
    follow_document(app);
    let compare = if app.screen == Screen::Explore { " · 2 compares" } else { "" };
    app.say(format!("{label} · u undoes{compare}"));
}

pub(super) fn undo(app: &mut App) {
    retrace(app, Document::undo, "Undone", "Nothing to undo.");
}

pub(super) fn redo(app: &mut App) {
    retrace(app, Document::redo, "Redone", "Nothing to redo.");
}

fn retrace(app: &mut App, step: fn(&mut Document) -> Option<Retraced>, verb: &str, none: &str) {
    if app.lesson_data().is_some() {
        return app.refuse("The lesson's own bridge keeps no history: type the old value again.");
    }
    let Some((label, arc)) = step(&mut app.document) else { return app.say(none) };
    follow_document(app);
    if let Some(arc) = arc {
        app.table.select(arc);
    }
    app.say(format!("{verb}: {label}"));
}

pub(super) fn snapshot(app: &mut App) {
    app.comparison = Comparison { is_snapshot: true, ..Comparison::default() };
    app.say("Snapshot taken: later edits are compared with it.");
}

/// Brings everything that depends on the network in step with the document.
pub(super) fn follow_document(app: &mut App) {
    let network = Shared::clone(app.document.network());
    let same_arcs = network.arcs.len() == app.current.network.arcs.len();
    let shown = app.answer().design.cloned().filter(|_| same_arcs);
    app.faded.front = app.current.front.known.clone().or(app.faded.front.take());
    app.current.park();
    if let Some(baseline) = app.comparison.baseline.take_if(|study| study.network == network) {
        app.current = baseline;
        app.current.revive();
    } else {
        let study = Study::new(Shared::clone(&network), Some(&app.current));
        let mut before = mem::replace(&mut app.current, study);
        before.outdated = None;
        app.comparison.baseline.get_or_insert(before);
    }
    app.current.outdated = shown;
    app.comparison.changes = changes::between(&app.baseline().network, &network);
    app.comparison.top = 0;
    app.scale = Scale::of(&network);
    app.table.measure(&network);
    let cursor = app.table.cursor;
    view::arrange(app);
    if !same_arcs {
        // Arcs have moved up or down, so the index of the selected one means nothing.
        app.table.cursor = cursor.min(app.table.rows.len().saturating_sub(1));
    }
}
