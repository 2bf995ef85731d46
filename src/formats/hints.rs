//! What the user says about how a file is to be read.

use super::file::File;
use super::format::Format;
use super::number::Mark;
use super::role::Assignment;

/// What the user says about how a file is written; the rest is detected.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Hints {
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<&'static encoding_rs::Encoding>,
    pub(crate) decimal_mark: Option<Mark>,
    /// The name of the sheet to read in a workbook.
    pub(crate) sheet: Option<String>,
    pub(crate) columns: Vec<Assignment>,
    pub(crate) matrix: Option<Matrix>,
    pub(crate) both_ways: Option<BothWays>,
    /// A table of nodes that goes with the file.
    pub(crate) nodes: Option<File>,
}

impl From<Option<Format>> for Hints {
    fn from(format: Option<Format>) -> Self {
        Self { format, ..Self::default() }
    }
}

/// What a link that is listed in both directions is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "terminal", derive(clap::ValueEnum))]
pub(crate) enum BothWays {
    /// One two-way arc, paid for once
    Merge,
    /// Two arcs
    Parallel,
}

/// What the entries of a matrix are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "terminal", derive(clap::ValueEnum))]
pub(crate) enum Matrix {
    /// 1 where there is an arc
    Adjacency,
    /// Each arc's chance of working
    Probability,
    /// Each arc's cost
    Cost,
}
