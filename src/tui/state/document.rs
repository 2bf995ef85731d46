//! The network being edited, its history, and the file that it belongs to.

use std::mem;
use std::path::PathBuf;
use std::sync::Arc as Shared;

use crate::network::{Arc, Network, Node, Sinks};

use super::changes::shared_ends;

/// Where a network came from.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::tui) struct Origin {
    /// A short name, from which the names of new files are made.
    pub(in crate::tui) stem: String,
    /// The batnet file that saving replaces.
    pub(in crate::tui) file: Option<PathBuf>,
    /// A file in another format, which nothing may replace.
    pub(in crate::tui) imported: Option<PathBuf>,
}

/// The label of a step that was undone or redone, and the first arc that it touched.
pub(in crate::tui) type Retraced = (String, Option<usize>);

pub(in crate::tui) struct Document {
    pub(in crate::tui) origin: Origin,
    /// What reading the file dropped or assumed.
    pub(in crate::tui) notes: Vec<String>,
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
        Self { origin, notes, network, saved, unsaved: false, done: Vec::new(), undone: Vec::new() }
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

    pub(in crate::tui) fn mark_saved(&mut self, file: PathBuf) {
        self.origin.file = Some(file);
        self.saved = Some(Shared::clone(&self.network));
        self.unsaved = false;
    }

    /// Makes `edited` the network, as one step that can be undone.
    pub(in crate::tui) fn commit(&mut self, label: &str, edited: Network) {
        self.done.push(Step {
            label: label.into(),
            nodes: Splice::between(&edited.nodes, &self.network.nodes),
            arcs: Splice::between(&edited.arcs, &self.network.arcs),
            sources: self.network.sources.clone(),
            sinks: self.network.sinks.clone(),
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
        let mut network = Network::clone(&self.network);
        step.nodes.swap(&mut network.nodes);
        step.arcs.swap(&mut network.arcs);
        mem::swap(&mut step.sources, &mut network.sources);
        mem::swap(&mut step.sinks, &mut network.sinks);
        let arc = Some(step.arcs.at).filter(|&arc| arc < network.arcs.len());
        self.replace(network);
        (step.label.clone(), arc)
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
    sources: Vec<usize>,
    sinks: Sinks,
}

/// Replaces `length` items from `at` on with `items`.
struct Splice<T> {
    at: usize,
    length: usize,
    items: Vec<T>,
}

impl<T: Clone + PartialEq> Splice<T> {
    fn between(from: &[T], to: &[T]) -> Self {
        let (at, tail) = shared_ends(from, to);
        Self { at, length: from.len() - at - tail, items: to[at..to.len() - tail].to_vec() }
    }

    fn swap(&mut self, list: &mut Vec<T>) {
        let items = mem::take(&mut self.items);
        let length = mem::replace(&mut self.length, items.len());
        self.items = list.splice(self.at..self.at + length, items).collect();
    }
}
