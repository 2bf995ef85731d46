//! Keeps users' text as text in the files that batnet writes.

use std::borrow::Cow;

/// What makes a spreadsheet take a cell for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// `text` with an apostrophe in front if a spreadsheet would run it as a formula. The CSV writer
/// still has to quote it.
pub(crate) fn csv_cell(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// The text of a CSV file, with a byte-order mark if it is not ASCII. Without one, Excel reads
/// UTF-8 as the local code page.
pub(crate) fn for_excel(text: String) -> String {
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

/// Undoes [`csv_cell`].
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

/// Text that already looks guarded is guarded again, so that the guard can always be taken off.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// `text` as a DOT string, quotes included, in which nothing is an escape to Graphviz: a line
/// break is `\n`, and other control characters are numeric entities.
pub(crate) fn dot_quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' => quoted += "\\\"",
            '\\' => quoted += "\\\\",
            '\n' => quoted += "\\n",
            '&' => quoted += "&amp;",
            _ if c.is_control() => quoted += &format!("&#{};", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
