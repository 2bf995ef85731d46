//! How Graphviz draws an edge, as far as that says whether it is an arc and which way it leads.

use crate::formats::words::has;
use crate::formats::{Fault, Value, number};
use crate::network::text::quoted;

/// Each pair is for the tail, then the head.
pub(super) struct Look {
    is_directed: bool,
    /// The ends at which `dir` asks for an arrow.
    asked: [bool; 2],
    /// The ends whose arrow has a shape.
    shaped: [bool; 2],
    has_size: bool,
    is_hidden: bool,
    is_clear: bool,
}

impl Look {
    /// The look of an edge without attributes, in a `digraph` or in a `graph`.
    pub(super) fn new(is_directed: bool) -> Self {
        let (asked, shaped) = ([false, is_directed], [true; 2]);
        Self { is_directed, asked, shaped, has_size: true, is_hidden: false, is_clear: false }
    }

    pub(super) fn take(&mut self, key: &str, value: Value) -> Result<(), Fault> {
        let has_shape = || value.text.is_empty() || !value.text.replace("none", "").is_empty();
        match (key, value.text) {
            ("dir", "") => self.asked = [false, self.is_directed],
            ("dir", "forward") => self.asked = [false, true],
            ("dir", "back") => self.asked = [true, false],
            ("dir", "both") => self.asked = [true, true],
            ("dir", "none") => self.asked = [false, false],
            ("dir", other) => {
                let why =
                    format!("{} is not a dir: use forward, back, both or none", quoted(other));
                return Err(Fault::new(value.place, why));
            }
            ("arrowtail", _) => self.shaped[0] = has_shape(),
            ("arrowhead", _) => self.shaped[1] = has_shape(),
            ("arrowsize", size) => self.has_size = number::coordinate(size) != Some(0.0),
            ("style", style) => self.is_hidden = is_invisible_style(style),
            ("color", colour) => self.is_clear = has("invis transparent none", colour),
            _ => {}
        }
        Ok(())
    }

    /// Whether an arrow shows at its tail, and at its head.
    pub(super) fn arrows(&self) -> [bool; 2] {
        [0, 1].map(|end| self.asked[end] && self.shaped[end] && self.has_size)
    }

    pub(super) fn is_invisible(&self) -> bool {
        self.is_hidden || self.is_clear
    }
}

/// Whether a list of styles like `dashed,invis` hides what has it.
pub(super) fn is_invisible_style(styles: &str) -> bool {
    styles.split([',', ' ']).any(|style| has("invis invisible", style))
}
