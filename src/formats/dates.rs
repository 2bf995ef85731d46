//! Dates, as spreadsheets write them in place of what was typed.

use super::words::{has, words_and_numbers};

/// What the text of a workbook's date cell starts with.
pub(super) const DATE: &str = "date ";

const MONTHS: &str = "jan feb mar mrz mär apr may mai jun jul aug sep sept oct okt nov dec dez";

/// Whether `text` is like `2-Jan`, `Mar-01`, `01.02.2024` or `2024-01-02`.
pub(super) fn is_date(text: &str) -> bool {
    if text.len() > 30 || !text.contains(['-', '/', '.', ' ']) {
        return false;
    }
    if let Some(rest) = text.strip_prefix(DATE) {
        return rest.starts_with(|c: char| c.is_ascii_digit());
    }
    let parts = words_and_numbers(text.split_once(':').map_or(text, |(start, _)| {
        start.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches(['T', ' '])
    }));
    let within = |part: &str, most: u32| {
        part.len() <= 2 && part.parse().is_ok_and(|n| (1..=most).contains(&n))
    };
    let is_year = |part: &str| part.parse().is_ok_and(|year: u32| (1900..2100).contains(&year));
    let is_short = |part: &str| part.len() <= 2 && part.parse::<u8>().is_ok();
    match &parts.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [month, number] | [number, month] if has(MONTHS, month) => is_short(number),
        [day, month, year] if has(MONTHS, month) => {
            within(day, 31) && (is_year(year) || is_short(year))
        }
        [year, a, b] | [a, b, year] if is_year(year) => within(a, 31) && within(b, 31),
        _ => false,
    }
}
