//! Adding and finding nodes.

use std::collections::HashMap;

use crate::formats::draft::named::MAX_NODES;
use crate::formats::words::composed;
use crate::formats::{Fault, Place};
use crate::network::Node;
use crate::network::text::quoted;

use super::{Builder, Subject};

/// The most bytes in a node's id.
const LONGEST_ID: usize = 64 << 10;

/// What is known of a node besides its [`Node`].
#[derive(Clone, Default)]
pub(in crate::formats::draft) struct About {
    /// Where it is first named.
    pub(in crate::formats::draft) place: Place,
    /// How many nodes were declared before it, if it is declared.
    pub(in crate::formats::draft) declared: Option<usize>,
    pub(in crate::formats::draft) invisible: bool,
    /// Whether its label is one, and not a name that stands in.
    pub(super) labelled: bool,
    /// The row of its own values, once it has any.
    pub(super) row: Option<usize>,
    /// Whether a table of nodes has had a row for it.
    pub(in crate::formats::draft) listed: bool,
    pub(in crate::formats::draft) plane: [Option<f64>; 2],
    /// Longitude and latitude.
    pub(in crate::formats::draft) globe: [Option<f64>; 2],
}

impl Builder {
    /// The index of the node with this id, which is added if it is new.
    pub(in crate::formats) fn node(&mut self, id: &str, place: Place) -> Result<usize, Fault> {
        if id.len() > LONGEST_ID {
            return Err(Fault::limit(place, "a node's id is past the limit of 64 KiB: shorten it"));
        }
        let id = &*composed(id);
        if let Some(&node) = self.index.get(id) {
            return Ok(node);
        }
        if id.is_empty() {
            return Err(Fault::new(place, "a node's name is empty: give it one"));
        }
        if self.nodes.len() == MAX_NODES {
            let why = "the network is past the limit of 500,000 nodes: keep the part to plan";
            return Err(Fault::limit(place, why));
        }
        self.index.insert(id.into(), self.nodes.len());
        self.nodes.push(Node::new(id));
        self.about.push(About { place, ..About::default() });
        Ok(self.nodes.len() - 1)
    }

    /// Like [`node`](Self::node), but refuses a second declaration.
    pub(in crate::formats) fn declare(&mut self, id: &str, place: Place) -> Result<usize, Fault> {
        let node = self.node(id, place)?;
        if self.about[node].declared.replace(self.declarations).is_some() {
            let why = format!("the node id {} is used twice: give each node its own", quoted(id));
            return Err(Fault::new(place, why));
        }
        self.declarations += 1;
        Ok(node)
    }

    /// Takes a row of a table of nodes. The first for a node holds its own values.
    pub(in crate::formats) fn list(&mut self, id: &str, place: Place) -> Result<Subject, Fault> {
        let node = self.node(id, place)?;
        if std::mem::replace(&mut self.about[node].listed, true) {
            return self.further_row(Subject::Node(node), place);
        }
        if self.about[node].declared.is_none() {
            self.declare(id, place)?;
        }
        Ok(Subject::NodeRow(self.own_row(node, place)))
    }

    /// The index of the node with this id, if there is one.
    pub(in crate::formats) fn find(&self, id: &str) -> Option<usize> {
        self.index.get(&*composed(id)).copied()
    }

    /// The id of each node whose label no other has.
    pub(in crate::formats) fn ids_by_label(&self) -> HashMap<String, String> {
        let mut ids = HashMap::new();
        for Node { id, label, .. } in &self.nodes {
            if let Some(label) = label {
                ids.entry(label).and_modify(|id| *id = None).or_insert(Some(id));
            }
        }
        ids.into_iter().filter_map(|(label, id)| Some((label.clone(), id?.clone()))).collect()
    }

    /// Refuses an arc that leads to an undeclared node, unless the file declares none at all.
    pub(in crate::formats) fn require_declared(&self) -> Result<(), Fault> {
        let undeclared = self.about.iter().position(|about| about.declared.is_none());
        match undeclared.filter(|_| self.declarations > 0) {
            Some(node) => {
                let id = quoted(&self.nodes[node].id);
                let why =
                    format!("{id} is not one of the file's nodes: add it, or correct the arc");
                Err(Fault::new(self.about[node].place, why))
            }
            None => Ok(()),
        }
    }

    /// Sets where a node is drawn.
    pub(in crate::formats) fn locate(&mut self, node: usize, x: f64, y: f64) {
        self.about[node].plane = [x, y].map(|side| side.is_finite().then_some(side));
    }

    /// The row of the values of `node`, which is added if it has none.
    pub(super) fn own_row(&mut self, node: usize, place: Place) -> usize {
        *self.about[node].row.get_or_insert_with(|| self.node_rows.add(node, place))
    }
}
