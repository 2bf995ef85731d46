//! What is wrong with a file, and where.

use super::MAX_DEPTH;

/// Why a network could not be read. The message names the file, the place and the mend.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file cannot be opened, or is broken, ambiguous or incomplete.
    #[error("{0}")]
    Invalid(String),
    /// The file is past a limit on size, arcs, nodes or nesting.
    #[error("{0}")]
    Limit(String),
}

/// Where in a file something stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Place {
    /// Nowhere in particular.
    #[default]
    File,
    /// A byte of the decoded text, shown as line and column.
    Byte(u32),
    /// A byte of the decoded text, shown as its line.
    Line(u32),
    /// A row and a column of a sheet, both from 0.
    Cell(u32, u16),
}

impl Place {
    pub(super) fn byte(offset: usize) -> Self {
        Self::Byte(offset as u32)
    }

    pub(super) fn line(offset: usize) -> Self {
        Self::Line(offset as u32)
    }

    /// Where `part`, a slice of `text`, starts.
    pub(super) fn of(part: &str, text: &str) -> Self {
        Self::byte(part.as_ptr().addr() - text.as_ptr().addr())
    }
}

/// A reason to refuse a file, before the file's name and the line are put to it.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    place: Place,
    message: String,
    past_limit: bool,
}

impl Fault {
    pub(super) fn new(place: Place, message: impl ToString) -> Self {
        Self { place, message: message.to_string(), past_limit: false }
    }

    pub(super) fn limit(place: Place, message: impl ToString) -> Self {
        Self { past_limit: true, ..Self::new(place, message) }
    }

    pub(super) fn too_deep(place: Place) -> Self {
        Self::limit(place, format!("nesting is past the limit of {MAX_DEPTH} levels: flatten it"))
    }
}

/// A file's name and decoded text, which turn a [`Place`] into words.
#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub(super) name: String,
    pub(super) text: String,
    /// The sheet that cells are on.
    pub(super) sheet: String,
}

impl Origin {
    pub(super) fn new(name: &str) -> Self {
        Self { name: name.into(), text: String::new(), sheet: String::new() }
    }

    pub(super) fn error(&self, fault: Fault) -> ReadError {
        let message = self.say(fault.place, &fault.message);
        if fault.past_limit { ReadError::Limit(message) } else { ReadError::Invalid(message) }
    }

    /// `message`, after the file's name and the place.
    pub(super) fn say(&self, place: Place, message: &str) -> String {
        let place = match place {
            Place::File => String::new(),
            Place::Line(offset) => format!(", line {}", self.line_and_column(offset).0),
            Place::Byte(offset) => {
                let (line, column) = self.line_and_column(offset);
                format!(", line {line}, column {column}")
            }
            Place::Cell(row, column) => {
                format!(", sheet {}, cell {}{}", self.sheet, letters(column), u64::from(row) + 1)
            }
        };
        format!("{}{place}: {message}", self.name)
    }

    fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let before = &self.text.as_bytes()[..self.text.len().min(offset as usize)];
        let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let characters = line.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        (before.iter().filter(|&&byte| byte == b'\n').count() + 1, characters + 1)
    }
}

/// A spreadsheet's name for a column: A to Z, then AA.
fn letters(column: u16) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
