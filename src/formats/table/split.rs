//! Cuts text into rows and cells, by RFC 4180 or at white space.
//!
//! The `csv` crate has one byte for a separator, so it cannot cut at runs of white space or keep a
//! Python dictionary whole. It also passes over empty lines, which part one table from the next,
//! and reads on after an unclosed quote, where a file that has lost rows should be refused.

use std::borrow::Cow;

use crate::formats::{Fault, Place, number};

use super::row::{Cell, Row, SPACES, opens_comment};

/// As many columns as a sheet has.
const MAX_COLUMNS: usize = 16_384;

/// The rows of a text that hold something. A comment is one cell, the whole line.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    text: &'a str,
    rest: &'a str,
    separator: char,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut after_gap = false;
        while !self.rest.is_empty() {
            after_gap |= self.rest.starts_with('\n');
            match self.row() {
                Ok(row) if row.cells.is_empty() || row.is_fence() => after_gap = true,
                Ok(row) => return Some(Ok(Row { after_gap, ..row })),
                Err(fault) => {
                    self.rest = "";
                    return Some(Err(fault));
                }
            }
        }
        None
    }
}

impl<'a> Rows<'a> {
    /// The rows of `text` from byte `start`.
    pub(super) fn new(text: &'a str, start: usize, separator: char) -> Self {
        Self { text, rest: &text[start..], separator }
    }

    pub(super) fn separator(&self) -> char {
        self.separator
    }

    fn row(&mut self) -> Result<Row<'a>, Fault> {
        self.rest = self.rest.trim_start_matches('\n');
        self.skip_padding();
        let first = self.rest.split([self.separator, '\n']).next().unwrap_or_default();
        // A row of units may start with one.
        let is_percent = first.trim() == "%"
            && self.separator != SPACES
            && self.rest[first.len()..].starts_with(self.separator);
        let is_comment = opens_comment(first.trim()) && !is_percent;
        let mut row = Row { cells: Vec::new(), width: 0, is_comment, after_gap: false };
        loop {
            let place = Place::line(self.text.len() - self.rest.len());
            if row.width == MAX_COLUMNS {
                return Err(Fault::limit(
                    place,
                    "this row is past the limit of 16,384 columns: remove the unused ones",
                ));
            }
            let text =
                if row.is_comment { self.take_line().into() } else { self.cell(row.width, place)? };
            if !text.is_empty() {
                let exact = number::from_numpy(&text);
                let text = exact.map_or(text, |number| number.to_string().into());
                row.cells.push(Cell { column: row.width, text, literal: exact.is_some(), place });
            }
            row.width += 1;
            self.skip_padding();
            // A second cell like #7 is a name.
            if self.separator == SPACES
                && self.rest.starts_with(if row.width < 2 { "# " } else { "#" })
            {
                self.take_line();
            }
            if self.rest.is_empty() || self.rest.starts_with('\n') {
                self.rest = self.rest.get(1..).unwrap_or_default();
                return Ok(row);
            }
            if self.separator != SPACES {
                let why = "text follows a closing quote: put the whole cell in quotes, and double those inside it";
                self.rest =
                    self.rest.strip_prefix(self.separator).ok_or_else(|| Fault::new(place, why))?;
                self.skip_padding();
            }
        }
    }

    fn cell(&mut self, column: usize, place: Place) -> Result<Cow<'a, str>, Fault> {
        // Excel's ="007" keeps a number as text.
        if let Some(inside) = self.rest.strip_prefix('"').or_else(|| self.rest.strip_prefix("=\""))
        {
            return self.quoted(inside, place);
        }
        // NetworkX writes an edge's attributes after its ends, whatever the separator.
        let is_dictionary = || {
            let line = self.rest.split('\n').next().unwrap_or_default();
            line.starts_with("{'") && line.contains("': ") && line.trim_end().ends_with('}')
        };
        if self.rest.starts_with('{')
            && (self.separator == SPACES || (column == 2 && is_dictionary()))
        {
            return Ok(self.take_line().into());
        }
        // It writes a node that is a tuple as (0, 1).
        if self.separator == SPACES && column < 2 && self.rest.starts_with('(') {
            let end = self.rest.find([')', '\n']).filter(|&end| self.rest[end..].starts_with(')'));
            if let Some(end) = end.filter(|&end| self.rest[..end].contains(", ")) {
                return Ok(self.take(Some(end + 1)).replace(", ", ",").into());
            }
        }
        let ends = [self.separator, '\n', if self.separator == SPACES { '\t' } else { '\n' }];
        Ok(self.take(self.rest.find(ends)).into())
    }

    fn quoted(&mut self, inside: &'a str, place: Place) -> Result<Cow<'a, str>, Fault> {
        let mut end = 0;
        loop {
            end += inside[end..]
                .find('"')
                .ok_or_else(|| Fault::new(place, "a quote is never closed: close it"))?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        self.rest = &inside[end + 1..];
        let text = inside[..end].trim();
        Ok(if text.contains('"') { text.replace("\"\"", "\"").into() } else { text.into() })
    }

    fn take_line(&mut self) -> &'a str {
        self.take(self.rest.find('\n'))
    }

    fn take(&mut self, end: Option<usize>) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        taken.trim_matches(is_blank)
    }

    fn skip_padding(&mut self) {
        let separator = Some(self.separator).filter(|&separator| separator != SPACES);
        self.rest =
            self.rest.trim_start_matches(|c| is_blank(c) && c != '\n' && Some(c) != separator);
    }
}

/// White space, and the invisible characters that pasted text brings along.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
}
