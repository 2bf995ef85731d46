//! Errors are worded for the command line. This words their advice for the interface.

use std::fmt::Display;

/// Advice to give an option, and what does the same here.
const INSTEAD: [(&str, &str); 4] = [
    ("raise --memory-limit", "restart with a higher --memory-limit"),
    ("use --engine bound", "press e for another engine"),
    ("--probability P", "a probability"),
    ("--cost NUMBER", "a number as the cost"),
];

/// The message of `error`, with keys and fields in place of options, or else with their place.
pub(super) fn reworded(error: impl Display) -> String {
    let text = INSTEAD.iter().fold(error.to_string(), |text, (old, new)| text.replace(old, new));
    let is_option = |word: &str| word.strip_prefix("--").is_some_and(|name| name.len() > 2);
    if text.split(' ').any(is_option) && !text.contains("restart with") {
        text + " (options are given when starting batnet)"
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_that_has_no_key_is_said_to_need_a_restart() {
        assert_eq!(reworded("raise --memory-limit"), "restart with a higher --memory-limit");
        assert!(reworded("give --sheet NAME").ends_with("when starting batnet)"));
        assert_eq!(reworded("expected a -- b"), "expected a -- b");
    }
}
