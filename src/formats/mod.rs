//! Bytes to a network and back.
//!
//! Reading has two steps. A format's reader turns the file into a [`Draft`], which may lack
//! probabilities, costs or terminals; [`Draft::complete`] then adds what a [`Fill`] supplies.

mod decode;
mod dot;
mod draft;
mod entities;
mod epanet;
mod error;
mod escape;
pub(crate) mod examples;
mod format;
mod formula;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzz;
mod gml;
mod graphml;
mod json;
mod number;
mod role;
mod save;
mod sndlib;
mod table;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use dot::to_dot;
pub use draft::Loaded;
pub(crate) use draft::{CostFill, Draft, FailureRate, Fill, Missing};
pub use error::ReadError;
pub(crate) use escape::{csv_cell, dot_quoted};
pub(crate) use format::Format;
pub use json::to_json;
pub(crate) use number::Mark;
pub(crate) use save::{is_same_file, save};
pub(crate) use table::to_csv;

use crate::network::{Network, Node, Pin};

use draft::{Builder, Value};
use error::{Fault, Origin, Place};

/// The largest file that is read; for a workbook, unpacked.
const MAX_BYTES: u64 = 64 << 20;
/// The deepest nesting that is read.
const MAX_DEPTH: usize = 128;

/// What the user says about how a file is written; the rest is detected.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<&'static encoding_rs::Encoding>,
    pub(crate) decimal_mark: Option<Mark>,
    /// The name of the sheet to read in a workbook.
    pub(crate) sheet: Option<String>,
}

impl From<Option<Format>> for Hints {
    fn from(format: Option<Format>) -> Self {
        Self { format, ..Self::default() }
    }
}

/// Reads the file at `path`.
pub(crate) fn read_path(path: &Path, hints: impl Into<Hints>) -> Result<Draft, ReadError> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
    if file.metadata().is_ok_and(|about| about.len() > MAX_BYTES) {
        return Err(Origin::new(&name).error(too_large()));
    }
    read_stream(&name, file, hints)
}

/// Reads `stream` to its end, but no further than the size limit.
pub(crate) fn read_stream(
    name: &str,
    stream: impl Read,
    hints: impl Into<Hints>,
) -> Result<Draft, ReadError> {
    let mut bytes = Vec::with_capacity(8 << 10);
    stream.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    read_bytes(name, &bytes, hints)
}

/// Reads a file's content. `name` stands in messages, and its extension suggests the format.
pub(crate) fn read_bytes(
    name: &str,
    bytes: &[u8],
    hints: impl Into<Hints>,
) -> Result<Draft, ReadError> {
    let hints = hints.into();
    let mut origin = Origin::new(name);
    let mut builder = Builder::new(hints.decimal_mark);
    match parse(&mut origin, bytes, &hints, &mut builder) {
        Ok(format) => builder.finish(origin, format),
        Err(fault) => Err(origin.error(fault)),
    }
}

fn parse(
    origin: &mut Origin,
    bytes: &[u8],
    hints: &Hints,
    builder: &mut Builder,
) -> Result<Format, Fault> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large());
    }
    if hints.format == Some(Format::Xlsx) || (hints.format.is_none() && format::is_zip(bytes)) {
        table::read_workbook(bytes, hints.sheet.as_deref(), &mut origin.sheet, builder)?;
        return Ok(Format::Xlsx);
    }
    if let Some(why) = format::unreadable_kind(bytes) {
        return Err(Fault::new(Place::File, why));
    }
    if hints.sheet.is_some() {
        builder.warn(Place::File, "this is not a workbook, so --sheet is not used".into());
    }
    origin.text = decode::decode(bytes, hints.encoding, builder)?;
    let by_name = Format::from_extension(origin.name.as_ref()).filter(|&f| f != Format::Xlsx);
    let format = hints.format.or(by_name).unwrap_or_else(|| Format::from_text(&origin.text));
    let read = match format {
        Format::Json | Format::NodeLink => return json::read(&mut origin.text, builder),
        Format::Csv | Format::Tsv | Format::EdgeList | Format::Xlsx => table::read_text,
        Format::Gml => gml::read,
        Format::Graphml => graphml::read,
        Format::Sndlib => sndlib::read,
        Format::Epanet => epanet::read,
        Format::Dot => dot::read,
    };
    read(&origin.text, builder).map(|()| format)
}

fn too_large() -> Fault {
    Fault::limit(Place::File, "the file is past the limit of 64 MiB: export only the network")
}

fn unreadable(name: &str, error: &io::Error) -> ReadError {
    let why = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file: check the path".into(),
        io::ErrorKind::IsADirectory => "this is a folder: name a file in it".into(),
        io::ErrorKind::PermissionDenied => {
            "you may not read this file: check its permissions".into()
        }
        _ => format!("cannot be read: {error}"),
    };
    Origin::new(name).error(Fault::new(Place::File, why))
}

/// Whether listing the arcs gives back the nodes as they are, in order, so that a file needs no
/// list of them.
fn arcs_imply_nodes(network: &Network) -> bool {
    let mut met = 0;
    let in_order = network.arcs.iter().flat_map(|arc| [arc.from, arc.to]).all(|node| {
        met += usize::from(node == met);
        node < met
    });
    let is_bare = |node: &Node| node.label.is_none() && node.position.is_none();
    in_order && met == network.nodes.len() && network.nodes.iter().all(is_bare)
}

/// A pin as every format spells it.
fn pin_name(pin: Pin) -> &'static str {
    match pin {
        Pin::In => "in",
        Pin::Out => "out",
    }
}
