//! A row of a table, whether it comes from text or from a sheet.

use std::borrow::Cow;

use crate::formats::escape::unguarded;
use crate::formats::number::{self, Typed};
use crate::formats::{Fault, Place, Value, formula};

/// The first cell of the rows that hold what is not an arc: terminals, the budget, nodes.
pub(super) const DIRECTIVE: &str = "#batnet";

/// A cell that holds something.
pub(super) struct Cell<'a> {
    pub(super) column: usize,
    /// Without white space around it.
    pub(super) text: Cow<'a, str>,
    /// Whether a program wrote it as a number, so that a point is the decimal mark.
    pub(super) literal: bool,
    pub(super) place: Place,
}

/// A row that holds something.
pub(super) struct Row<'a> {
    pub(super) cells: Vec<Cell<'a>>,
    /// How many cells it has, empty ones included.
    pub(super) width: usize,
    pub(super) is_comment: bool,
}

impl Cell<'_> {
    pub(super) fn value(&self) -> Value<'_> {
        Value { text: &self.text, literal: self.literal, place: self.place }
    }

    pub(super) fn is_number(&self) -> bool {
        Typed::new(&self.text).is_some()
    }

    /// The cell as a name: 7.0 is 7, and what the writer did to keep a name whole is undone.
    pub(super) fn name(&self) -> Result<Cow<'_, str>, Fault> {
        if let Some(why) = formula::failure(&self.text) {
            return Err(Fault::new(self.place, why));
        }
        let exact = self.text.strip_prefix('\'').and_then(|json| serde_json::from_str(json).ok());
        Ok(exact.map_or_else(
            || number::as_name(&self.text).unwrap_or(unguarded(&self.text).into()),
            Cow::Owned,
        ))
    }
}

impl<'a> Row<'a> {
    pub(super) fn get(&self, column: usize) -> Option<&Cell<'a>> {
        self.cells.iter().find(|cell| cell.column == column)
    }

    pub(super) fn place(&self) -> Place {
        self.cells[0].place
    }

    /// The number of columns up to its last cell that holds something.
    pub(super) fn extent(&self) -> usize {
        self.cells.last().map_or(0, |cell| cell.column + 1)
    }

    pub(super) fn is_directive(&self) -> bool {
        self.cells[0].text == DIRECTIVE
    }

    /// Whether it is only a line drawn with dashes, as under a Markdown header.
    pub(super) fn is_rule(&self) -> bool {
        self.cells.iter().all(|cell| cell.text.chars().all(|c| "-=:+_ ".contains(c)))
    }
}

/// Whether a row is a comment if its first cell is `first`.
pub(super) fn opens_comment(first: &str) -> bool {
    let is_marked = first.starts_with(['#', '%']) || first.starts_with("//");
    is_marked && formula::failure(first).is_none() && first != DIRECTIVE
}
