//! A row of a table, whether it comes from text or from a sheet.

use std::borrow::Cow;

use crate::formats::escape::unguarded;
use crate::formats::number::{self, Typed};
use crate::formats::role::Role;
use crate::formats::{Builder, Fault, Place, Subject, Value, formula};

/// The separator that stands for any run of white space.
pub(super) const SPACES: char = ' ';
/// What stands for no node.
pub(super) const NO_END: &str = "- – — [-] (-)";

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
    /// Whether an empty row comes before it.
    pub(super) after_gap: bool,
}

/// The first rows of a table, by which it is judged, and the fault that cut them short, if any.
pub(super) fn sample<'a>(
    rows: &mut impl Iterator<Item = Result<Row<'a>, Fault>>,
) -> (Vec<Row<'a>>, Option<Fault>) {
    let (mut sample, mut cells) = (Vec::new(), 0);
    while cells < 2000 || sample.len() < 10 {
        match rows.next() {
            Some(Ok(row)) => {
                cells += row.cells.len();
                sample.push(row);
            }
            other => return (sample, other.and_then(Result::err)),
        }
    }
    (sample, None)
}

impl Cell<'_> {
    pub(super) fn value(&self) -> Value<'_> {
        Value { text: &self.text, literal: self.literal, place: self.place }
    }

    pub(super) fn is_number(&self) -> bool {
        Typed::new(&self.text).is_some()
    }

    pub(super) fn has_digit(&self) -> bool {
        self.text.bytes().any(|byte| byte.is_ascii_digit())
    }

    /// Gives it to `subject`, as the value with this role under this heading.
    pub(super) fn give(
        &self,
        subject: Subject,
        role: Role,
        heading: &str,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        if !role.is_name() && role != Role::Label {
            builder.set_as(subject, role, heading, self.value());
        } else if role == Role::Id || !self.value().is_blank() {
            builder.set_as(subject, role, heading, Value::typed(&self.name()?, self.place));
        }
        Ok(())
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

    /// The text in each of its columns.
    pub(super) fn texts(&self) -> Vec<&str> {
        let mut texts = vec![""; self.width];
        self.cells.iter().for_each(|cell| texts[cell.column] = &cell.text);
        texts
    }

    /// Whether it has several cells, and is no comment, directive or rule.
    pub(super) fn is_data(&self) -> bool {
        self.cells.len() > 1 && !self.is_comment && !self.is_directive() && !self.is_rule()
    }

    /// Whether it has several cells and no number, as a header has.
    pub(super) fn is_words(&self) -> bool {
        self.cells.len() > 1 && !self.cells.iter().any(Cell::is_number)
    }

    /// Refuses it if its values cannot be in the `expected` columns, or if it `is_split` at a
    /// decimal comma.
    pub(super) fn check_width(
        &self,
        expected: usize,
        separator: Option<char>,
        is_split: bool,
    ) -> Result<(), Fault> {
        let found = self.extent();
        let mend = match separator {
            Some(SPACES) if found != expected => {
                "give every value, and put names with spaces in quotes"
            }
            Some(',') if found > expected || is_split => {
                "put a cell that holds a comma in quotes, like \"0,95\""
            }
            Some(_) if found > expected => "remove the extra ones, or name their columns",
            _ => return Ok(()),
        };
        let found = if found == expected { self.width } else { found };
        Err(Fault::new(self.place(), format!("this row has {found} cells, not {expected}: {mend}")))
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

    /// Whether it opens or closes a block of code in Markdown, from which tables get pasted.
    pub(super) fn is_fence(&self) -> bool {
        self.width == 1 && self.cells[0].text.starts_with("```")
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
