//! The glossary as paragraphs, with the words that are on screen first.

use crate::lessons::Lesson;
use crate::lessons::glossary::{COUNTERS, Word};

/// The glossary as seen from `lesson` or, without one, from Explore.
pub(crate) fn glossary(lesson: Option<Lesson>) -> Vec<String> {
    let words = |lesson: Lesson| lesson.pages().iter().flat_map(|page| page.words).copied();
    let others = Lesson::ALL.into_iter().filter(|&other| Some(other) != lesson);
    let mut others: Vec<Word> = others.flat_map(words).collect();
    others.sort_by_key(|word| word.term.to_lowercase());
    let counters = ("THE SEARCH PANEL OF EXPLORE", COUNTERS.to_vec());
    let sections = match lesson {
        Some(lesson) => {
            vec![("THIS LESSON", words(lesson).collect()), ("THE OTHER LESSONS", others), counters]
        }
        None => vec![counters, ("THE LESSONS", others)],
    };
    let entry = |word: Word| format!("{}: {}", word.term, word.meaning);
    let section = |(heading, words): (&str, Vec<Word>)| {
        [heading.to_string()].into_iter().chain(words.into_iter().map(entry))
    };
    sections.into_iter().flat_map(section).collect()
}
