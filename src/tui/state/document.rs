//! The network being edited, its history, and the file that it belongs to.

use std::mem;
use std::path::PathBuf;
use std::sync::Arc as Shared;

use crate::formats::Fill;
use crate::network::{Arc, Component, Cost, Network, Node};

/// Where a network came from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::tui) struct Origin {
    /// A short name, from which the names of new files are made.
    pub(in crate::tui) stem: String,
    /// The file that saving replaces.
    pub(in crate::tui) file: Option<PathBuf>,
    /// A file in another format, which nothing may replace.
    pub(in crate::tui) imported: Option<PathBuf>,
    /// Whether it was begun from nothing, and has no file yet.
    pub(in crate::tui) is_new: bool,
}

/// The file that is followed, and how to read it again.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Source {
    pub(in crate::tui) path: PathBuf,
    /// What the user supplied for it.
    pub(in crate::tui) fill: Fill,
    /// The budget that it last had.
    pub(in crate::tui) budget: Option<Cost>,
}

/// How the file that is followed stands to what was last read or saved.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Disk {
    #[default]
    InStep,
    /// It has changed, and the user kept their edits.
    Changed,
    Unreadable(String),
}

/// The label of a step that was undone or redone, and the first arc or else node that it touched.
pub(in crate::tui) type Retraced = (String, Option<Component>);

pub(in crate::tui) struct Document {
    pub(in crate::tui) origin: Origin,
    /// What reading the file dropped or assumed.
    pub(in crate::tui) notes: Vec<String>,
    pub(in crate::tui) source: Option<Source>,
    pub(in crate::tui) disk: Disk,
    network: Shared<Network>,
    /// The network as its file has it; `None` if that is not known.
    saved: Option<Shared<Network>>,
    unsaved: bool,
    done: Vec<Step>,
    undone: Vec<Step>,
}

impl Document {
    pub(in crate::tui) fn new(network: Network, origin: Origin, notes: Vec<String>) -> Self {
        let network = Shared::new(network);
        let saved = Some(Shared::clone(&network));
        Self {
            origin,
            notes,
            source: None,
            disk: Disk::InStep,
            network,
            saved,
            unsaved: false,
            done: Vec::new(),
            undone: Vec::new(),
        }
    }

    /// Stops trusting that the file holds any network of the history.
    pub(in crate::tui) fn mark_unsaved(&mut self) {
        (self.saved, self.unsaved) = (None, true);
    }

    pub(in crate::tui) fn network(&self) -> &Shared<Network> {
        &self.network
    }

    pub(in crate::tui) fn is_unsaved(&self) -> bool {
        self.unsaved
    }

    /// Whether `network` is what the file held when it was last read or saved.
    pub(in crate::tui) fn was_saved(&self, network: &Network) -> bool {
        self.saved.as_deref() == Some(network)
    }

    /// Notes that the file now holds the network.
    pub(in crate::tui) fn mark_saved(&mut self) {
        self.saved = Some(Shared::clone(&self.network));
        (self.unsaved, self.disk) = (false, Disk::InStep);
    }

    /// Makes `edited` the network, as one step that can be undone.
    pub(in crate::tui) fn commit(&mut self, label: &str, edited: Network) {
        self.done.push(Step {
            label: label.into(),
            nodes: Splice::between(&edited.nodes, &self.network.nodes),
            arcs: Splice::between(&edited.arcs, &self.network.arcs),
            rest: rest_of(&self.network),
        });
        self.undone.clear();
        self.replace(edited);
    }

    pub(in crate::tui) fn undo(&mut self) -> Option<Retraced> {
        let mut step = self.done.pop()?;
        let told = self.swap(&mut step);
        self.undone.push(step);
        Some(told)
    }

    pub(in crate::tui) fn redo(&mut self) -> Option<Retraced> {
        let mut step = self.undone.pop()?;
        let told = self.swap(&mut step);
        self.done.push(step);
        Some(told)
    }

    /// Applies `step`, and turns it into its own inverse.
    fn swap(&mut self, step: &mut Step) -> Retraced {
        let mut network = mem::replace(&mut step.rest, rest_of(&self.network));
        (network.nodes, network.arcs) = (self.network.nodes.clone(), self.network.arcs.clone());
        step.nodes.swap(&mut network.nodes);
        step.arcs.swap(&mut network.arcs);
        let arc = step.arcs.first(network.arcs.len()).map(Component::Arc);
        let touched = arc.or(step.nodes.first(network.nodes.len()).map(Component::Node));
        self.replace(network);
        (step.label.clone(), touched)
    }

    fn replace(&mut self, network: Network) {
        self.unsaved = self.saved.as_deref() != Some(&network);
        self.network = Shared::new(network);
    }
}

/// An edit, kept as a difference so that a long history of a large network stays small.
struct Step {
    label: String,
    nodes: Splice<Node>,
    arcs: Splice<Arc>,
    /// The network without its nodes and arcs.
    rest: Network,
}

fn rest_of(network: &Network) -> Network {
    let Network { name, budget, sources, sinks, risks, objective, nodes: _, arcs: _ } = network;
    Network {
        name: name.clone(),
        budget: *budget,
        sources: sources.clone(),
        sinks: sinks.clone(),
        risks: risks.clone(),
        objective: *objective,
        ..Network::default()
    }
}

/// Replaces `length` items from `at` on with `items`.
struct Splice<T> {
    at: usize,
    length: usize,
    items: Vec<T>,
}

impl<T: Clone + PartialEq> Splice<T> {
    fn between(from: &[T], to: &[T]) -> Self {
        let at = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let tail =
            from[at..].iter().rev().zip(to[at..].iter().rev()).take_while(|(a, b)| a == b).count();
        Self { at, length: from.len() - at - tail, items: to[at..to.len() - tail].to_vec() }
    }

    /// The index that it changes first in a list of this `length`, if it changes any.
    fn first(&self, length: usize) -> Option<usize> {
        Some(self.at).filter(|&at| at < length && self.length + self.items.len() > 0)
    }

    fn swap(&mut self, list: &mut Vec<T>) {
        let items = mem::take(&mut self.items);
        let length = mem::replace(&mut self.length, items.len());
        self.items = list.splice(self.at..self.at + length, items).collect();
    }
}
