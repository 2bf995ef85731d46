//! Results as text, JSON and CSV, for the commands and for the interface's exports.

pub(crate) mod csv;
pub(crate) mod json;
pub(crate) mod table;
