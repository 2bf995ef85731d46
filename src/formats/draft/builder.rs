//! What every reader fills as it goes through a file.

use std::collections::HashMap;

use crate::formats::decode::composed;
use crate::formats::number::{self, Mark};
use crate::formats::role::{Role, has};
use crate::formats::{Fault, MAX_BYTES, Place};
use crate::network::text::quoted;
use crate::network::{MAX_ARCS, Node};

use super::Named;
use super::column::Columns;

/// The most nodes that a file may have; far more than its arcs can join.
pub(super) const MAX_NODES: usize = 500_000;
/// The most bytes in a node's id.
const LONGEST_ID: usize = 64 << 10;
/// After this many warnings, those about single places in a file are left out.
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
    /// A value as a person may have typed it.
    pub(in crate::formats) fn typed(text: &'a str, place: Place) -> Self {
        Self { text, literal: false, place }
    }

    /// A value that the format declares to be a number.
    pub(in crate::formats) fn number(text: &'a str, place: Place) -> Self {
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
    /// Where it is first named.
    pub(super) place: Place,
    pub(super) declared: bool,
    /// Whether its label is one, and not a name that stands in.
    labelled: bool,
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
    /// The first arc with a true "oneway" attribute, and where that stands.
    pub(super) called_one_way: Option<(usize, Place)>,
    /// The arc that values are given to.
    row: usize,
    /// How much text the file has stood for without holding it.
    expansion: u64,
    /// The length of the ids at both ends of every arc.
    end_bytes: u64,
}

impl Builder {
    pub(in crate::formats) fn new(decimal_mark: Option<Mark>) -> Self {
        let mut builder = Self::default();
        builder.columns.given_mark = decimal_mark;
        builder
    }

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
        if std::mem::replace(&mut self.about[node].declared, true) {
            let why = format!("the node id {} is used twice: give each node its own", quoted(id));
            return Err(Fault::new(place, why));
        }
        Ok(node)
    }

    /// The index of the node with this id, if there is one.
    pub(in crate::formats) fn find(&self, id: &str) -> Option<usize> {
        self.index.get(&*composed(id)).copied()
    }

    /// Refuses an arc that leads to an undeclared node, unless the file declares none at all.
    pub(in crate::formats) fn require_declared(&self) -> Result<(), Fault> {
        let undeclared = self.about.iter().position(|about| !about.declared);
        match undeclared.filter(|_| self.about.iter().any(|about| about.declared)) {
            Some(node) => {
                let id = quoted(&self.nodes[node].id);
                let why =
                    format!("{id} is not one of the file's nodes: add it, or correct the arc");
                Err(Fault::new(self.about[node].place, why))
            }
            None => Ok(()),
        }
    }

    /// Takes a node's label or a coordinate from an attribute, if it is one of those.
    pub(in crate::formats) fn describe(&mut self, node: usize, key: &str, text: &str) {
        let about = &mut self.about[node];
        let is = |names: &str| has(names, key.trim());
        if is("label") || (is("name") && !about.labelled) {
            if !text.is_empty() {
                about.labelled = is("label");
                self.nodes[node].label = Some(composed(text).into());
            }
        } else if is("pos position") {
            let mut parts =
                text.split(',').map(|part| part.trim_matches(|c| "[]()!\n\t ".contains(c)));
            about.plane = [(); 2].map(|()| parts.next().and_then(number::coordinate));
        } else if is("x y") {
            about.plane[usize::from(is("y"))] = number::coordinate(text);
        } else if is("longitude lon lng long latitude lat") {
            about.globe[usize::from(is("latitude lat"))] = number::coordinate(text);
        }
    }

    /// Takes the name, budget or terminals from an attribute of the whole graph, if it is one of
    /// those. Terminals are a JSON list or separated by commas.
    pub(in crate::formats) fn setting(&mut self, key: &str, value: Value) {
        let is = |names: &str| has(names, key.trim());
        if is("name label") && !value.text.is_empty() {
            self.name = Some(value.text.into());
        } else if is("budget") {
            self.budget.push("budget", || Role::Cost, 0, value);
        } else if is("sinks") && has("all", value.text.trim()) {
            self.sinks.all = true;
        } else if is("sources sinks") {
            if is("sources") { &mut self.sources } else { &mut self.sinks }.add_list(value);
        }
    }

    /// Sets where a node is drawn.
    pub(in crate::formats) fn locate(&mut self, node: usize, x: f64, y: f64) {
        self.about[node].plane = [x, y].map(|side| side.is_finite().then_some(side));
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
        // A file can name a long id once for many arcs, but what batnet writes names it for each.
        // A control character is written as an escape of six bytes.
        let bytes = [from, to].into_iter().flat_map(|end| self.nodes[end].id.bytes());
        self.end_bytes += bytes.map(|byte| if byte < b' ' { 6 } else { 1 }).sum::<u64>();
        if self.end_bytes > MAX_BYTES {
            let why = "the ids at the arcs' ends add up past the limit of 64 MiB: shorten them";
            return Err(Fault::limit(place, why));
        }
        self.row = self.arcs.len();
        self.arcs.push(Ends { from, to, directed, place });
        Ok(())
    }

    /// Makes an earlier arc the one that is given values.
    pub(in crate::formats) fn revisit(&mut self, row: usize) {
        self.row = row;
    }

    /// Sets which way the current arc leads.
    pub(in crate::formats) fn orient(&mut self, [from, to]: [usize; 2], directed: bool) {
        self.arcs[self.row] = Ends { from, to, directed, ..self.arcs[self.row] };
    }

    /// Makes every arc so far one-way, but for those with a value that says otherwise.
    pub(in crate::formats) fn direct_all(&mut self) {
        self.arcs.iter_mut().for_each(|ends| ends.directed = true);
    }

    /// Gives the current arc an attribute, whose meaning follows from its name.
    pub(in crate::formats) fn set(&mut self, name: &str, value: Value) {
        let role = || match Role::of(name) {
            // A street map has an arc each way, and calls neither "oneway".
            Role::Directed if !has("directed", name) => Role::Other,
            role => role,
        };
        self.columns.push(name, role, self.row, value);
        let says_one_way =
            has("oneway one-way one_way", name) && value.direction().is_ok_and(|is| is);
        if says_one_way {
            self.called_one_way.get_or_insert((self.row, value.place));
        }
    }

    /// Like [`set`](Self::set), where a second value does not replace the first but contradicts it.
    pub(in crate::formats) fn set_once(&mut self, name: &str, value: Value) -> Result<(), Fault> {
        if self.columns.contradicts(name, self.row, value.text) {
            let why = format!("the arc has two values for {}: keep one", quoted(name));
            return Err(Fault::new(value.place, why));
        }
        self.set(name, value);
        Ok(())
    }

    /// Gives the current arc a value that means `role`, whatever its name.
    pub(in crate::formats) fn set_as(&mut self, role: Role, name: &str, value: Value) {
        self.columns.push(name, || role, self.row, value);
    }

    /// Says that the file may come from where `1.234` means 1234.
    pub(in crate::formats) fn doubt_points(&mut self) {
        self.columns.points_in_doubt = true;
    }

    /// Counts text that a file repeats by reference, so that a small one cannot stand for a
    /// huge one.
    pub(in crate::formats) fn expand(&mut self, bytes: usize, place: Place) -> Result<(), Fault> {
        self.expansion += bytes as u64;
        if self.expansion > MAX_BYTES {
            let why =
                "entities, defaults or shared text expand past the limit of 64 MiB: remove them";
            return Err(Fault::limit(place, why));
        }
        Ok(())
    }

    /// Reports something that was dropped or assumed, once.
    pub(in crate::formats) fn warn(&mut self, place: Place, message: String) {
        let is_full = place != Place::File && self.warnings.len() >= MAX_WARNINGS;
        let (place, message) = if is_full {
            (Place::File, "there are more warnings like these".into())
        } else {
            (place, message)
        };
        if self.warnings.iter().all(|(_, known)| *known != message) {
            self.warnings.push((place, message));
        }
    }

    /// Reports something in the file that the network does not keep.
    pub(in crate::formats) fn lose(&mut self, place: Place, message: String) {
        self.lossy = true;
        self.warn(place, message);
    }
}
