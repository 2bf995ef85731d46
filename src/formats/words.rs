//! Lists of words, the words of a heading, and the spellings of a name.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Whether `word` is in the space-separated `list`, in any case.
pub(super) fn has(list: &str, word: &str) -> bool {
    list.as_bytes()
        .split(|&byte| byte == b' ')
        .any(|listed| listed.eq_ignore_ascii_case(word.as_bytes()))
}

/// The lower-case words of "From node", "from_node" or "fromNode".
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower = false;
    for c in name.chars() {
        if after_lower && c.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = c.is_lowercase();
        spaced.extend(c.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).map(Into::into).collect()
}

/// Like [`words`], with the digits of "100km" or "bus1" as a word of their own.
pub(super) fn words_and_numbers(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in name.chars() {
        if spaced.ends_with(|last: char| last.is_ascii_digit() != c.is_ascii_digit()) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    words(&spaced)
}

/// Whether any of `words` is in `list`.
pub(super) fn any_in(words: &[String], list: &str) -> bool {
    words.iter().any(|word| has(list, word))
}

/// Whether each of `words` is in one of `lists`.
pub(super) fn all_in(words: &[String], lists: &[&str]) -> bool {
    words.iter().all(|word| lists.iter().any(|list| has(list, word)))
}

/// `name` in Unicode's composed form, so that an accent typed either way names the same node.
pub(super) fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect() }
}

/// The ASCII character for a full-width one, which East Asian keyboards type.
pub(super) fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}
