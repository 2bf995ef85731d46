//! Rows that stand among the arcs and are none: settings, totals and notes.

use crate::formats::Builder;
use crate::formats::words::{all_in, any_in, has, words};
use crate::network::text::quoted;

use super::row::{Cell, Row};

/// The words that mark a row of totals.
const TOTALS: &str = "total totals subtotal sum summe gesamt";
/// What settings are called, and nodes hardly ever.
const SETTINGS: &str = "budget title date author version unit units currency objective note notes \
    comment comments description project scenario setting settings parameter parameters name \
    nodes vertices arcs edges links terminals sources sinks reliability probability cost";
/// What settings are called, and nodes often.
const TERMINALS: &str = "source sink target quelle senke";
const QUALIFIERS: &str = "node total max maximum min minimum default number of limit required";

/// How surely the first cell of a row names a setting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// It is the budget, or is written like `key: value` or `key = value`.
    Sure,
    Likely,
    /// A source or a sink, which is also what nodes are called.
    Terminal,
}

impl Setting {
    pub(super) fn of(row: &Row) -> Option<Self> {
        let key = Some(&*row.cells[0].text).filter(|key| key.len() <= 40)?;
        if !key.starts_with(char::is_alphabetic) {
            return None;
        }
        let is_joined = row.cells.get(1).is_some_and(|cell| has("= : :=", &cell.text));
        let words = words(key.split(['(', '[']).next().unwrap_or_default());
        let is_named = all_in(&words, &[SETTINGS, TERMINALS, QUALIFIERS]);
        if key.ends_with(':')
            || key.contains('=')
            || is_joined
            || (is_named && any_in(&words, "budget"))
        {
            Some(Self::Sure)
        } else if is_named && any_in(&words, SETTINGS) {
            Some(Self::Likely)
        } else {
            (is_named && any_in(&words, TERMINALS)).then_some(Self::Terminal)
        }
    }
}

pub(super) fn says_total(cell: &Cell) -> bool {
    has(TOTALS, cell.text.split([' ', ':']).next().unwrap_or_default())
}

/// Reports that `row` is not read, and `why`.
pub(super) fn skip(row: &Row, why: &str, builder: &mut Builder) {
    builder.warn(row.place(), format!("skipped the row {}, {why}", quoted(&row.cells[0].text)));
}
