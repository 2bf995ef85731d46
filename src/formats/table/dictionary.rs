//! The Python dictionaries in NetworkX's edge lists.

use crate::formats::{Builder, Subject, Value};

use super::row::Cell;

pub(super) fn is_dictionary(cell: &Cell) -> bool {
    cell.text.starts_with('{')
}

/// Reads the `{'key': value, ...}` that NetworkX writes after an edge's ends.
pub(super) fn read_dictionary(cell: &Cell, arc: Subject, builder: &mut Builder) {
    let (mut depth, mut quote) = (0usize, None);
    let entries = cell.text[1..].trim_end_matches('}').split(|c: char| {
        match (quote, c) {
            (Some(open), _) => quote = Some(open).filter(|&open| open != c),
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0 && quote.is_none()
    });
    for (key, text) in entries.filter_map(|entry| entry.split_once(':')) {
        let [key, text] = [key, text].map(|part| part.trim().trim_matches(['\'', '"']));
        // NumPy's numbers are written like np.float64(0.9).
        let bare = text.strip_prefix("np.").and_then(|call| call.split(['(', ')']).nth(1));
        builder.set(arc, key, Value::number(bare.unwrap_or(text), cell.place));
    }
}
