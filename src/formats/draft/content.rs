//! A file as read, which may lack probabilities, costs or terminals.

use crate::formats::{Fault, Format, Place};
use crate::network::text::quoted;
use crate::network::{Cost, Node, Objective, Risk, Sinks};

use super::component::{Component, Rows};
use super::measured::Measured;
use super::notes::Notes;

#[derive(Clone, Debug)]
pub(in crate::formats) struct Content {
    pub(super) format: Format,
    pub(super) name: Option<String>,
    pub(super) budget: Option<Cost>,
    pub(super) objective: Objective,
    /// With their labels, positions and demands.
    pub(in crate::formats) nodes: Vec<Node>,
    /// For the nodes that have any values.
    pub(super) node_parts: Vec<DraftNode>,
    pub(super) arcs: Vec<DraftArc>,
    /// Without their members, which name them.
    pub(super) risks: Vec<Risk>,
    /// The file's terminals. A fault here counts only if nothing replaces them.
    pub(super) sources: Option<Result<Vec<usize>, Fault>>,
    pub(super) sinks: Option<Result<Sinks, Fault>>,
    /// How the reader chose the sources and the sinks, if the file does not name them.
    pub(super) assumed: [Option<String>; 2],
    /// What is wrong with demands that may mean something else. It counts only where they do.
    pub(super) bad_demand: Option<Fault>,
    pub(super) arc_rows: Rows,
    pub(super) node_rows: Rows,
    /// For each of `arc_rows`, its length on the map, if it is on one.
    pub(super) distances: Vec<Option<f64>>,
    pub(super) measured: Measured,
    pub(super) notes: Notes,
}

#[derive(Clone, Debug)]
pub(super) struct DraftArc {
    pub(super) id: String,
    pub(super) ends: [usize; 2],
    pub(super) directed: bool,
    pub(super) component: Component,
}

#[derive(Clone, Debug)]
pub(super) struct DraftNode {
    pub(super) node: usize,
    pub(super) has_demand: bool,
    pub(super) component: Component,
}

impl DraftArc {
    /// The row of its plain way.
    pub(super) fn row(&self) -> usize {
        self.component.plain.row
    }

    pub(super) fn place(&self) -> Place {
        self.component.plain.place
    }

    pub(super) fn title(&self) -> String {
        format!("arc {}", quoted(&self.id))
    }
}

impl Content {
    /// How many arcs there are, without loops.
    pub(in crate::formats) fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// What was dropped or assumed in reading.
    pub(in crate::formats) fn warnings(&self) -> &[(Place, String)] {
        &self.notes.warnings
    }

    /// The names of the arcs' other values that could serve as a cost.
    pub(in crate::formats) fn numeric_attributes(&self) -> Vec<&str> {
        self.arc_rows.columns.numeric_names()
    }
}
