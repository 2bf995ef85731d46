//! The one table of keys, from which handling, the footer, the help and docs/keys.md all come.

mod table;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Command;

pub(super) use table::GROUPS;

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    Explore,
    Compare,
    Learn,
    /// Learn, while it waits for the student's guess.
    Predict,
    /// A form with one field.
    Prompt,
    /// A form with several fields.
    Form,
    /// The form that opens a file.
    Open,
    Export,
    Unsaved,
    Overwrite,
    Recover,
    /// The help, or a notice.
    Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Char(char),
    Ctrl(char),
    Plain(KeyCode),
    Shift(KeyCode),
}

impl Key {
    /// The key of `event`, if it is of a kind that the table can hold.
    pub(super) fn of(event: KeyEvent) -> Option<Self> {
        let held = event.modifiers - KeyModifiers::SHIFT;
        let shifted = event.modifiers.contains(KeyModifiers::SHIFT);
        match event.code {
            KeyCode::Char(c) if held == KeyModifiers::CONTROL => Some(Self::Ctrl(c)),
            // Windows reports AltGr, which types brackets on many keyboards, as Ctrl with Alt.
            KeyCode::Char(c) if held == KeyModifiers::CONTROL | KeyModifiers::ALT => {
                Some(Self::Char(c))
            }
            _ if !held.is_empty() => None,
            KeyCode::Char(c) => Some(Self::Char(c)),
            KeyCode::Left | KeyCode::Right if shifted => Some(Self::Shift(event.code)),
            code => Some(Self::Plain(code)),
        }
    }

    fn name(self, ascii: bool) -> String {
        let arrow = |fancy: &str, plain: &str| if ascii { plain } else { fancy }.to_string();
        match self {
            Self::Char(' ') => "Space".into(),
            Self::Char(c) => c.into(),
            Self::Ctrl(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Self::Shift(code) => format!("Shift-{}", Self::Plain(code).name(ascii)),
            Self::Plain(KeyCode::Left) => arrow("←", "Left"),
            Self::Plain(KeyCode::Right) => arrow("→", "Right"),
            Self::Plain(KeyCode::Up) => arrow("↑", "Up"),
            Self::Plain(KeyCode::Down) => arrow("↓", "Down"),
            Self::Plain(KeyCode::BackTab) => "Shift-Tab".into(),
            Self::Plain(KeyCode::PageUp) => "PgUp".into(),
            Self::Plain(KeyCode::PageDown) => "PgDn".into(),
            Self::Plain(code) => format!("{code:?}"),
        }
    }
}

/// Bindings under one heading of the help.
pub(super) struct Group {
    pub(super) title: &'static str,
    pub(super) bindings: &'static [Binding],
}

/// One line of the help.
pub(super) struct Binding {
    pub(super) contexts: &'static [Context],
    pub(super) keys: &'static [(Key, Command)],
    pub(super) help: &'static str,
    /// Its rank in the footer, where the lowest come first, and its word there.
    hint: Option<(u8, &'static str)>,
}

impl Binding {
    /// Every key of it.
    pub(super) fn names(&self, ascii: bool) -> Vec<String> {
        self.keys.iter().map(|(key, _)| key.name(ascii)).collect()
    }

    /// The first key for each of its commands, as the footer shows them.
    fn short_name(&self, ascii: bool) -> String {
        let is_first = |i: &usize| self.keys[..*i].iter().all(|key| key.1 != self.keys[*i].1);
        let names: Vec<String> =
            (0..self.keys.len()).filter(is_first).map(|i| self.keys[i].0.name(ascii)).collect();
        names.join(if names[0].is_ascii() { " " } else { "" })
    }
}

pub(super) fn bindings(context: Context) -> impl Iterator<Item = &'static Binding> {
    let all = GROUPS.iter().flat_map(|group| group.bindings);
    all.filter(move |binding| binding.contexts.contains(&context))
}

pub(super) fn command(context: Context, key: Key) -> Option<Command> {
    let mut keys = bindings(context).flat_map(|binding| binding.keys);
    keys.find(|(bound, _)| *bound == key).map(|&(_, command)| command)
}

/// The footer's keys and words, the most needed first.
pub(super) fn hints(context: Context, ascii: bool) -> Vec<(String, &'static str)> {
    let mut hinted: Vec<_> =
        bindings(context).filter_map(|binding| Some((binding.hint?, binding))).collect();
    hinted.sort_by_key(|((rank, _), _)| *rank);
    hinted.into_iter().map(|((_, word), binding)| (binding.short_name(ascii), word)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_means_two_things_at_once() {
        for binding in GROUPS.iter().flat_map(|group| group.bindings) {
            for &context in binding.contexts {
                for &(key, meant) in binding.keys {
                    assert_eq!(command(context, key), Some(meant), "{key:?} in {context:?}");
                }
            }
        }
    }

    #[test]
    fn the_page_of_keys_is_the_table() {
        let mut tables = String::new();
        for group in GROUPS {
            tables += &format!("\n## {}\n\n| keys | action |\n| --- | --- |\n", group.title);
            for binding in group.bindings {
                tables +=
                    &format!("| `{}` | {} |\n", binding.names(false).join("` `"), binding.help);
            }
        }
        let page = include_str!("../../../docs/keys.md").replace('\r', "");
        assert!(page.ends_with(&tables), "docs/keys.md must end with:\n{tables}");
    }
}
