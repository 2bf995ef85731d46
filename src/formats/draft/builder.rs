//! What every reader fills as it goes through a file.

use std::collections::HashMap;

use crate::formats::number::{self, Mark};
use crate::formats::role::{Role, has};
use crate::formats::{Fault, Place};
use crate::network::text::quoted;
use crate::network::{MAX_ARCS, Node};

use super::Named;
use super::column::Columns;

/// The most nodes that a file may have; far more than its arcs can join.
pub(super) const MAX_NODES: usize = 1_000_000;
/// The most warnings that one file gets.
const MAX_WARNINGS: usize = 20;

/// A value as it stands in a file.
#[derive(Clone, Copy, Debug)]
pub(in crate::formats) struct Value<'a> {
    pub(in crate::formats) text: &'a str,
    /// Whether the format's own syntax makes it a number, so that a point is the decimal mark.
    pub(in crate::formats) literal: bool,
    pub(in crate::formats) place: Place,
}

impl<'a> Value<'a> {
    /// A value in a format written by programs: literal if it looks so.
    pub(in crate::formats) fn new(text: &'a str, place: Place) -> Self {
        Self { text, literal: number::is_literal(text.trim()), place }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) directed: bool,
    pub(super) place: Place,
}

/// What is known of a node besides its [`Node`].
#[derive(Clone, Default)]
pub(super) struct About {
    pub(super) declared: bool,
    pub(super) plane: [Option<f64>; 2],
    /// Longitude and latitude.
    pub(super) globe: [Option<f64>; 2],
}

/// A [`Draft`](super::Draft) in the making.
#[derive(Default)]
pub(in crate::formats) struct Builder {
    pub(in crate::formats) name: Option<String>,
    pub(in crate::formats) sources: Named,
    pub(in crate::formats) sinks: Named,
    pub(super) budget: Columns,
    pub(super) nodes: Vec<Node>,
    pub(super) about: Vec<About>,
    pub(super) index: HashMap<String, usize>,
    pub(super) arcs: Vec<Ends>,
    pub(super) columns: Columns,
    pub(super) warnings: Vec<(Place, String)>,
    pub(super) lossy: bool,
}

impl Builder {
    pub(in crate::formats) fn new(decimal_mark: Option<Mark>) -> Self {
        let mut builder = Self::default();
        builder.columns.given_mark = decimal_mark;
        builder
    }

    /// The index of the node with this id, which is added if it is new.
    pub(in crate::formats) fn node(&mut self, id: &str, place: Place) -> Result<usize, Fault> {
        if let Some(&node) = self.index.get(id) {
            return Ok(node);
        }
        if id.is_empty() {
            return Err(Fault::new(place, "a node's name is empty: give it one"));
        }
        if self.nodes.len() == MAX_NODES {
            let why = "the network is past the limit of 1,000,000 nodes: keep the part to plan";
            return Err(Fault::limit(place, why));
        }
        self.index.insert(id.into(), self.nodes.len());
        self.nodes.push(Node::new(id));
        self.about.push(About::default());
        Ok(self.nodes.len() - 1)
    }

    /// Like [`node`](Self::node), but refuses a second declaration.
    pub(in crate::formats) fn declare(&mut self, id: &str, place: Place) -> Result<usize, Fault> {
        let node = self.node(id, place)?;
        if std::mem::replace(&mut self.about[node].declared, true) {
            let why = format!("the node id {} is used twice: give each node its own", quoted(id));
            return Err(Fault::new(place, why));
        }
        Ok(node)
    }

    /// Takes a node's label or a coordinate from an attribute, and says whether it was one.
    pub(in crate::formats) fn describe(&mut self, node: usize, key: &str, text: &str) -> bool {
        let about = &mut self.about[node];
        let slot = match key.trim() {
            key if has("label name", key) => {
                let label = &mut self.nodes[node].label;
                if !text.is_empty() && (label.is_none() || has("label", key)) {
                    *label = Some(text.into());
                }
                return true;
            }
            key if has("x", key) => &mut about.plane[0],
            key if has("y", key) => &mut about.plane[1],
            key if has("longitude lon lng long", key) => &mut about.globe[0],
            key if has("latitude lat", key) => &mut about.globe[1],
            _ => return false,
        };
        *slot = number::coordinate(text);
        true
    }

    /// Sets where a node is drawn.
    pub(in crate::formats) fn locate(&mut self, node: usize, x: f64, y: f64) {
        self.about[node].plane = [Some(x), Some(y)];
    }

    /// Adds an arc, to which [`set`](Self::set) then gives values.
    pub(in crate::formats) fn arc(
        &mut self,
        [from, to]: [usize; 2],
        directed: bool,
        place: Place,
    ) -> Result<(), Fault> {
        if self.arcs.len() == MAX_ARCS {
            let why = "the network is past the limit of 100,000 arcs: keep the part to plan";
            return Err(Fault::limit(place, why));
        }
        self.arcs.push(Ends { from, to, directed, place });
        Ok(())
    }

    /// Gives the latest arc a value, whose meaning follows from its name.
    pub(in crate::formats) fn set(&mut self, name: &str, value: Value) {
        self.columns.push(name, || Role::of(name), self.arcs.len() - 1, value);
    }

    /// Gives the latest arc a value that means `role`, whatever its name.
    pub(in crate::formats) fn set_as(&mut self, role: Role, name: &str, value: Value) {
        self.columns.push(name, || role, self.arcs.len() - 1, value);
    }

    pub(in crate::formats) fn set_budget(&mut self, value: Value) {
        self.budget.push("budget", || Role::Cost, 0, value);
    }

    /// Reports something that was dropped or assumed, once.
    pub(in crate::formats) fn warn(&mut self, place: Place, message: String) {
        let is_new = || self.warnings.iter().all(|(_, known)| *known != message);
        if self.warnings.len() < MAX_WARNINGS && is_new() {
            self.warnings.push((place, message));
        }
    }

    /// Reports something in the file that the network does not keep.
    pub(in crate::formats) fn lose(&mut self, place: Place, message: String) {
        self.lossy = true;
        self.warn(place, message);
    }
}
