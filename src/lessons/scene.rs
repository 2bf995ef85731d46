//! One step of a lesson, ready to be shown.

use std::collections::VecDeque;

use super::set::Set;

/// A name and a value.
pub(crate) type Variable = (&'static str, String);

/// What makes a step worth jumping to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    /// A better vector or, where none are compared, a path, a layer or a state that connects.
    Improvement,
    /// The start or end of a level or of a part of the lesson.
    Level,
    /// The last step.
    End,
}

/// Everything that there is to see of one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    /// The step of the pseudocode that was just taken; `None` on the introduction.
    pub(crate) step: Option<usize>,
    /// In groups that belong on one line.
    pub(crate) variables: Vec<Vec<Variable>>,
    /// The arcs that stand out in the graph.
    pub(crate) arcs: Set,
    /// PLSA's layers of nodes, L_1 first.
    pub(crate) layers: Vec<Set>,
    pub(crate) table: Table,
    /// Why this step happened.
    pub(crate) why: String,
}

/// The latest rows of a lesson's table.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub(crate) title: String,
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Column {
    pub(crate) heading: &'static str,
    /// Whether it holds numbers, which line up on the right.
    pub(crate) numeric: bool,
    /// Whether it can be left out where there is no room.
    pub(crate) optional: bool,
    /// Whether the start of a cell says more than its end, should only one of them fit.
    pub(crate) read_from_start: bool,
    /// If its cells are words, the width at which they can still be told apart.
    pub(crate) least_width: Option<usize>,
    /// The width that later rows are likely to need, so that the table keeps still as it grows.
    pub(crate) usual_width: usize,
}

impl Column {
    pub(super) const fn text(heading: &'static str) -> Self {
        Self {
            heading,
            numeric: false,
            optional: false,
            read_from_start: false,
            least_width: None,
            usual_width: 0,
        }
    }

    pub(super) const fn number(heading: &'static str) -> Self {
        Self { numeric: true, ..Self::text(heading) }
    }

    /// Binary vectors, whose first entries change fastest.
    pub(super) const fn binary(heading: &'static str) -> Self {
        Self { read_from_start: true, ..Self::text(heading) }
    }

    pub(super) const fn words(heading: &'static str, least_width: usize) -> Self {
        Self { read_from_start: true, least_width: Some(least_width), ..Self::text(heading) }
    }

    pub(super) const fn usually(self, usual_width: usize) -> Self {
        Self { usual_width, ..self }
    }

    pub(super) const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }
}

/// How many rows a lesson keeps: a tall screen's worth, so that memory stays bounded.
pub(super) const KEPT_ROWS: usize = 64;

/// Adds a row, and forgets the oldest if there are then too many.
pub(super) fn remember<Row>(rows: &mut VecDeque<Row>, row: Row) {
    if rows.len() == KEPT_ROWS {
        rows.pop_front();
    }
    rows.push_back(row);
}
