//! The roles that the user assigns.

use std::str::FromStr;

use crate::formats::words::words;
use crate::network::ValueError;

use super::{OWN_NAMES, Role};

/// The user's word that the column or attribute with some heading has some role.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Assignment {
    pub(in crate::formats) role: Role,
    /// In a table, also a column's number, from 1.
    pub(crate) heading: String,
}

impl Assignment {
    /// The name of its role.
    pub(crate) fn role(&self) -> &'static str {
        self.role.name()
    }

    /// Whether it is about `column` of those with these names: by its heading or else its number.
    pub(in crate::formats) fn picks(&self, names: &[&str], column: usize) -> bool {
        let is_number = self.heading.parse() == Ok(column + 1);
        self.names(names[column]) || (is_number && !names.iter().any(|name| self.names(name)))
    }

    /// Whether `name` is its heading, in any case, with or without the brackets.
    pub(in crate::formats) fn names(&self, name: &str) -> bool {
        let is = |name: &str| name.trim().to_lowercase() == self.heading.to_lowercase();
        is(name) || name.rfind(['(', '[']).is_some_and(|brackets| is(&name[..brackets]))
    }
}

impl FromStr for Assignment {
    type Err = ValueError;

    /// Reads `ROLE=HEADING`.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let parts = text.split_once('=').filter(|(_, heading)| !heading.trim().is_empty());
        let (role, heading) = parts.ok_or_else(|| {
            ValueError::new(text, "is not a role and a heading: write it like from=Upstream")
        })?;
        let own = OWN_NAMES.iter().find(|(_, name)| *name == words(role).join(" "));
        let synonym = || Some(Role::of(role)).filter(|&role| role != Role::Other);
        match own.map(|(role, _)| *role).or_else(synonym) {
            Some(role) => Ok(Self { role, heading: heading.trim().into() }),
            None => {
                let names = OWN_NAMES.map(|(_, name)| name.replace(' ', "-")).join(", ");
                Err(ValueError::new(role, &format!("is not a role: use one of {names}")))
            }
        }
    }
}
