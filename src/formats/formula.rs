//! What stands in a cell whose formula gave no value.

use super::words::has;

/// What a spreadsheet shows for a formula that fails.
const ERRORS: &str =
    "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL! #CALC! #NV #BEZUG! #WERT!";

/// Stands for a formula whose result the workbook does not hold.
pub(super) const UNCALCULATED: &str = "a formula with no saved result";

/// The cause and the mend, if `text` stands for a formula that gave no value.
pub(super) fn failure(text: &str) -> Option<String> {
    if text == UNCALCULATED {
        return Some(format!(
            "this is {text}: open the workbook, recalculate it and save it again"
        ));
    }
    (text.starts_with('#') && has(ERRORS, text))
        .then(|| format!("{text} is a spreadsheet's error: mend the formula"))
}
