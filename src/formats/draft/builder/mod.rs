//! What every reader fills as it goes through a file.

mod arcs;
mod nodes;
mod values;

pub(super) use arcs::{Link, too_many_arcs};

use std::collections::HashMap;

use crate::formats::number::Mark;
use crate::formats::role::{Assignment, Role};
use crate::formats::words::has;
use crate::formats::{Fault, MAX_BYTES, Place};
use crate::network::{Node, Objective};

use super::column::Columns;
use super::component::Rows;
use super::measured::Measured;
use super::named::Named;
use super::notes::Notes;
use super::risks::DeclaredRisk;
use super::value::Value;
use nodes::About;

/// The most options that the arcs may have in all, and that the nodes may.
const MAX_OPTION_ROWS: usize = 500_000;
/// The most risks that a file may declare.
const MAX_RISKS: usize = 100_000;

/// How many of a file's first rows are kept to be shown.
pub(in crate::formats) const PREVIEW_ROWS: usize = 5;

/// What a value belongs to: a row of the arcs' values, or a node, or a row of the nodes' values.
#[derive(Clone, Copy, Debug)]
pub(in crate::formats) enum Subject {
    Arc(usize),
    Node(usize),
    NodeRow(usize),
}

/// A [`Content`](super::Content) in the making.
#[derive(Default)]
pub(in crate::formats) struct Builder {
    pub(in crate::formats) name: Option<String>,
    pub(in crate::formats) objective: Objective,
    pub(in crate::formats) sources: Named,
    pub(in crate::formats) sinks: Named,
    /// Whether the file is in a form that batnet writes, whose arcs are all meant.
    pub(in crate::formats) is_own: bool,
    pub(in crate::formats) measured: Measured,
    /// The first rows of a table, to show to a user who has to say what they mean.
    pub(in crate::formats) preview: Vec<Vec<String>>,
    /// What the user says of the columns, and whether the file has each.
    pub(super) assignments: Vec<(Assignment, bool)>,
    /// The first headings met.
    pub(super) headings: Vec<String>,
    pub(super) budget: Columns,
    pub(super) nodes: Vec<Node>,
    pub(super) about: Vec<About>,
    pub(super) index: HashMap<String, usize>,
    pub(super) node_rows: Rows,
    /// One for each of `arc_rows`.
    pub(super) links: Vec<Link>,
    pub(super) arc_rows: Rows,
    pub(super) risks: Vec<DeclaredRisk>,
    pub(super) notes: Notes,
    /// The first row with a true "oneway" attribute, and where that stands.
    pub(super) called_one_way: Option<(usize, Place)>,
    node_roles: HashMap<String, Role>,
    declarations: usize,
    /// How much text the file has stood for without holding it.
    expansion: u64,
    /// The length of the ids at both ends of every arc.
    end_bytes: u64,
}

impl Builder {
    pub(in crate::formats) fn new(decimal_mark: Option<Mark>, assignments: &[Assignment]) -> Self {
        let assignments = assignments.iter().map(|each| (each.clone(), false)).collect();
        let mut builder = Self { assignments, ..Self::default() };
        builder.arc_rows.columns.given_mark = decimal_mark;
        builder
    }

    /// Takes the name, budget, objective or terminals from an attribute of the whole graph, if it
    /// is one of those. Terminals are a JSON list or separated by commas.
    pub(in crate::formats) fn setting(&mut self, key: &str, value: Value) {
        let is = |names: &str| has(names, key.trim());
        if is("name label") && !value.text.is_empty() {
            self.name = Some(value.text.into());
        } else if is("budget") {
            self.budget.push("budget", || Role::Cost, 0, value);
        } else if is("objective") {
            match value.objective() {
                Ok(objective) => self.objective = objective,
                Err(_) => self.warn(value.place, "this objective is not all or demand: not used"),
            }
        } else if is("sinks") && has("all", value.text.trim()) {
            self.sinks.all = true;
        } else if is("sources sinks") {
            let named = if is("sources") { &mut self.sources } else { &mut self.sinks };
            value.each_name(&[','], |name| named.add(name, value.place));
        }
    }

    pub(in crate::formats) fn risk(&mut self, risk: DeclaredRisk) -> Result<(), Fault> {
        if self.risks.len() == MAX_RISKS {
            let why = "the network is past the limit of 100,000 risks: keep the likeliest";
            return Err(Fault::limit(risk.place, why));
        }
        self.risks.push(risk);
        Ok(())
    }

    /// Says whether an arc or a node is there only to arrange a picture.
    pub(in crate::formats) fn hide(&mut self, subject: Subject, invisible: bool) {
        match subject {
            Subject::Arc(row) => self.links[row].invisible = invisible,
            Subject::Node(node) => self.about[node].invisible = invisible,
            Subject::NodeRow(_) => {}
        }
    }

    /// The rows that the reader has set aside, or else the first arcs under their values' names.
    pub(in crate::formats) fn take_preview(&mut self) -> Vec<Vec<String>> {
        if !self.preview.is_empty() || self.links.is_empty() {
            return std::mem::take(&mut self.preview);
        }
        let ends = |link: &Link| link.ends.map(|end| self.nodes[end].id.clone()).to_vec();
        let mut rows = vec![vec!["from".into(), "to".into()]];
        rows.extend(self.links.iter().take(PREVIEW_ROWS - 1).map(ends));
        for column in self.arc_rows.columns.filled() {
            rows.iter_mut().for_each(|row| row.push(String::new()));
            let last = rows[0].len() - 1;
            rows[0][last] = column.name.clone();
            for (row, value) in column.values().take_while(|(row, _)| *row < PREVIEW_ROWS - 1) {
                rows[row + 1][last] = value.text.into();
            }
        }
        rows
    }

    /// Says that the file may come from where `1.234` means 1234.
    pub(in crate::formats) fn doubt_points(&mut self) {
        self.arc_rows.columns.points_in_doubt = true;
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
    pub(in crate::formats) fn warn(&mut self, place: Place, message: impl Into<String>) {
        self.notes.warn(place, message);
    }

    /// Reports something in the file that the network does not keep.
    pub(in crate::formats) fn lose(&mut self, place: Place, message: impl Into<String>) {
        self.notes.lose(place, message);
    }
}

fn too_many_options(place: Place) -> Fault {
    let why = "the network is past the limit of 500,000 options: keep those worth weighing";
    Fault::limit(place, why)
}
