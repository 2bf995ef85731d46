//! The attributes of graph formats. Most are single values; options and risks are lists, written
//! as in the network file.

use crate::formats::words::has;
use crate::formats::{Builder, Fault, Subject, Value};

use super::model::{read_options, read_risks};
use super::value::Json;

/// Gives an arc or a node an attribute, in place of an earlier one with that name.
pub(in crate::formats) fn give(
    subject: Subject,
    key: &str,
    value: Value,
    builder: &mut Builder,
) -> Result<(), Fault> {
    if is_list("options", key, value) {
        return read_options(Json::within(value)?, subject, builder);
    }
    builder.set(subject, key, value);
    Ok(())
}

/// Like [`give`], where a second value does not replace the first but contradicts it.
pub(in crate::formats) fn give_once(
    subject: Subject,
    key: &str,
    value: Value,
    builder: &mut Builder,
) -> Result<(), Fault> {
    builder.refuse_second(subject, key, value)?;
    give(subject, key, value, builder)
}

/// Gives the whole graph an attribute.
pub(in crate::formats) fn give_graph(
    key: &str,
    value: Value,
    builder: &mut Builder,
) -> Result<(), Fault> {
    if is_list("risks", key, value) {
        return read_risks(Json::within(value)?, builder);
    }
    builder.setting(key, value);
    Ok(())
}

/// Whether this is the list called `name`, and not something else of that name.
fn is_list(name: &str, key: &str, value: Value) -> bool {
    let inside = value.text.trim_start().strip_prefix('[').unwrap_or_default();
    has(name, key.trim())
        && inside.trim_start().starts_with('{')
        && ["probability", "cost"].iter().any(|key| inside.contains(key))
}
