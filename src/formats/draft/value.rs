//! One value as it stands in a file, and the words that it may be.

use crate::formats::role::{ONE_WAY, TWO_WAY};
use crate::formats::words::has;
use crate::formats::{Fault, Place, number};
use crate::network::text::quoted;
use crate::network::{Objective, Pin};

const YES: &str = "true yes y t x 1 1.0 wahr vrai ja oui ✓ ✔";
const NO: &str = "false no n f 0 0.0 falsch faux nein non";

/// A value as it stands in a file.
#[derive(Clone, Copy, Debug)]
pub(in crate::formats) struct Value<'a> {
    pub(in crate::formats) text: &'a str,
    /// Whether the format's own syntax makes it a number, so that a point is the decimal mark.
    pub(in crate::formats) literal: bool,
    pub(in crate::formats) place: Place,
}

impl<'a> Value<'a> {
    /// A value as a person may have typed it.
    pub(in crate::formats) fn typed(text: &'a str, place: Place) -> Self {
        Self { text, literal: false, place }
    }

    /// A value that the format declares to be a number.
    pub(in crate::formats) fn number(text: &'a str, place: Place) -> Self {
        Self { text, literal: number::is_literal(text.trim()), place }
    }

    /// Whether it stands for no value.
    pub(in crate::formats) fn is_blank(self) -> bool {
        has(number::BLANKS, self.text.trim()) || has(" - – —", self.text.trim())
    }

    /// Whether this says that an arc is one-way.
    pub(in crate::formats) fn direction(self) -> Result<bool, Fault> {
        self.either("directed", ONE_WAY, TWO_WAY)
    }

    /// Whether this says that a component is there already.
    pub(super) fn exists(self) -> Result<bool, Fault> {
        self.either("existing", "existing exists built", "new planned proposed candidate -")
    }

    pub(super) fn is_in_service(self) -> Result<bool, Fault> {
        self.either("in service", "in on active in-service", "out off inactive out-of-service")
    }

    /// Whether this is true or one of the words `yes`, rather than false or one of `no`.
    fn either(self, what: &str, yes: &str, no: &str) -> Result<bool, Fault> {
        match self.text.trim().replace(' ', "-").as_str() {
            text if has(YES, text) || has(yes, text) => Ok(true),
            text if has(NO, text) || has(no, text) => Ok(false),
            _ => {
                let text = quoted(self.text.trim());
                let why = format!("{what}: {text} is neither true nor false: write one");
                Err(Fault::new(self.place, why))
            }
        }
    }

    pub(super) fn pin(self) -> Result<Pin, Fault> {
        match self.text {
            text if has("in", text) => Ok(Pin::In),
            text if has("out", text) => Ok(Pin::Out),
            text => {
                let mend = "write \"in\" (always built) or \"out\" (never built)";
                Err(Fault::new(self.place, format!("{} is not a pin: {mend}", quoted(text))))
            }
        }
    }

    pub(in crate::formats) fn objective(self) -> Result<Objective, Fault> {
        match self.text.trim() {
            text if has("all", text) => Ok(Objective::All),
            text if has("demand", text) => Ok(Objective::Demand),
            text => {
                let why = "is not an objective: write \"all\" or \"demand\"";
                Err(Fault::new(self.place, format!("{} {why}", quoted(text))))
            }
        }
    }

    /// Calls `add` on the names in a JSON list, or else on those between `separators`.
    pub(super) fn each_name(self, separators: &[char], mut add: impl FnMut(&str)) {
        // Parsing a list takes many times its size, so a huge one is only cut at the separators.
        let json = Some(self.text).filter(|text| text.len() < 1 << 23);
        match json.and_then(|text| serde_json::from_str::<Vec<String>>(text).ok()) {
            Some(names) => names.iter().for_each(|name| add(name)),
            None => (self.text.split(separators))
                .map(|name| name.trim_matches(|c| "[]'\"\n\t ".contains(c)))
                .filter(|name| !name.is_empty())
                .for_each(add),
        }
    }
}
