//! What the table of keys is made of.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::tui::action::Command;

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Context {
    Explore,
    Compare,
    Learn,
    /// Learn, while it waits for the student's guess.
    Predict,
    /// Learn, in the lesson where the student builds by hand.
    Build,
    /// A form with one field.
    Prompt,
    /// A form with several fields, before the last of them.
    Form,
    /// The same, in its last field.
    LastField,
    /// The form that opens a file.
    Open,
    Export,
    Unsaved,
    Overwrite,
    Recover,
    /// The question whether to reload a file that has changed.
    Changed,
    /// A node is being moved with the keys.
    Moving,
    /// The help, or a notice.
    Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Key {
    Char(char),
    Ctrl(char),
    Plain(KeyCode),
    Shift(KeyCode),
}

impl Key {
    /// The key of `event`, if it is of a kind that the table can hold.
    pub(in crate::tui) fn of(event: KeyEvent) -> Option<Self> {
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

/// The footer's keys, each with its word.
pub(in crate::tui) type Hints = Vec<(String, &'static str)>;

/// Bindings under one heading of the help.
pub(in crate::tui) struct Group {
    pub(in crate::tui) title: &'static str,
    pub(in crate::tui) bindings: &'static [Binding],
}

/// One line of the help.
pub(in crate::tui) struct Binding {
    pub(in crate::tui) contexts: &'static [Context],
    pub(in crate::tui) keys: &'static [(Key, Command)],
    pub(in crate::tui) help: &'static str,
    /// Its rank in the footer, where the lowest come first, and its word there.
    pub(super) hint: Option<(u8, &'static str)>,
}

impl Binding {
    /// Every key of it.
    pub(in crate::tui) fn names(&self, ascii: bool) -> Vec<String> {
        self.keys.iter().map(|(key, _)| key.name(ascii)).collect()
    }

    /// The first key for each of its commands, as the footer shows them.
    pub(super) fn short_name(&self, ascii: bool) -> String {
        let is_first = |i: &usize| self.keys[..*i].iter().all(|key| key.1 != self.keys[*i].1);
        let names: Vec<String> =
            (0..self.keys.len()).filter(is_first).map(|i| self.keys[i].0.name(ascii)).collect();
        names.join(if names[0].is_ascii() { " " } else { "" })
    }
}
