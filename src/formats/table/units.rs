//! A row of units under a header.

use crate::formats::number::is_currency;
use crate::formats::role::{NAMING, NODES};
use crate::formats::unit::Unit;
use crate::formats::words::{all_in, has, words};

use super::row::{Cell, NO_END, Row};

/// `names` with the units in the first of `below` put after them in brackets, if that row is one of
/// units. The columns `keys` hold ids.
pub(super) fn with_units(names: &[&str], keys: &[usize], below: &[Row]) -> Option<Vec<String>> {
    let (row, data) = below.split_first().filter(|(row, _)| !row.is_comment)?;
    let data = || data.iter().filter(|row| !row.is_comment).take(20);
    let is_said = |cell: &&Cell| !cell.value().is_blank() && !has(NO_END, &cell.text);
    let is_over_numbers =
        |cell: &Cell| data().any(|row| row.get(cell.column).is_some_and(Cell::is_number));
    let is_id_below = |cell: &Cell| {
        data()
            .any(|row| keys.iter().any(|&key| row.get(key).is_some_and(|id| id.text == cell.text)))
    };
    let (ids, values): (Vec<&Cell>, Vec<&Cell>) =
        row.cells.iter().filter(is_said).partition(|cell| keys.contains(&cell.column));
    // Under a column of ids, such a row says what kind of thing they are.
    let is_placeholder = |cell: &&Cell| {
        let words = words(&cell.text);
        !words.is_empty() && all_in(&words, &[NODES, NAMING, "text string integer int label code"])
    };
    let is_units = !ids.iter().chain(&values).any(|cell| cell.is_number() && cell.text != "1")
        && !ids.iter().any(|cell| is_id_below(cell))
        && ((!ids.is_empty() && ids.iter().all(is_placeholder))
            || values.iter().any(|cell| {
                cell.text != "1" && is_over_numbers(cell) && (ids.is_empty() || is_unit(&cell.text))
            }));
    let merged = |(column, name): (usize, &&str)| match row.get(column).filter(is_said) {
        Some(cell)
            if !name.is_empty()
                && (!keys.contains(&column) || Unit::of(&cell.text).has_dimension()) =>
        {
            format!("{name} ({})", cell.text.trim_matches(['(', ')', '[', ']']))
        }
        _ => name.to_string(),
    };
    is_units.then(|| names.iter().enumerate().map(merged).collect())
}

fn is_unit(text: &str) -> bool {
    let is_money =
        is_currency(text.trim_start_matches(['k', 'K', 'M', 'T', ' '])) || is_currency(text);
    text.len() <= 40
        && (text.starts_with(['(', '['])
            || is_money
            || has("0-1 0..1 fraction p.u. pu mm cm kV kW MW kVA MVA MVAr bar Mbps Gbps", text)
            || Unit { has_number: false, ..Unit::of(text) } != Unit::default())
}
