//! The library's way to read a file while supplying what it lacks.

use std::path::{Path, PathBuf};

use crate::network::{Cost, Objective, Probability, ValueError};

use super::draft::{CostFill, Fill, Loaded, Quantity};
use super::error::ReadError;
use super::file::File;
use super::hints::{BothWays, Hints};
use super::read::read_path;

/// Reads a file, supplying what it lacks. Each method does what the `batnet` option of the same
/// name does: values go only to the components that have none, and terminals replace the file's.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("pipes.csv");
/// std::fs::write(&path, "Upstream,Downstream,Length\nWorks,Hill,120\nHill,Town,80\n")?;
/// let loaded = batnet::ReadOptions::new()
///     .probability("95%".parse()?)
///     .cost_from("length")
///     .source("Works")
///     .sink("Town")
///     .read(&path)?;
/// assert_eq!(loaded.network.total_cost().to_string(), "200");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[must_use]
pub struct ReadOptions {
    fill: Fill,
    hints: Hints,
    /// Each role and its heading, not checked yet.
    columns: Vec<String>,
    nodes: Option<PathBuf>,
}

impl ReadOptions {
    /// Options that supply nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The chance that an arc works.
    pub fn probability(mut self, probability: Probability) -> Self {
        self.fill.probability = Some(probability);
        self
    }

    /// Failures per unit of length, from which an arc with a length gets its probability.
    pub fn failure_rate(mut self, per_length: f64) -> Self {
        self.fill.failure_rate = Some(Quantity(per_length));
        self
    }

    /// The mean time to repair, which makes probabilities of MTBFs and of failures a year.
    pub fn repair_time(mut self, hours: f64) -> Self {
        self.fill.repair_time = Some(Quantity(hours));
        self
    }

    /// The length of an arc.
    pub fn length(mut self, length: f64) -> Self {
        self.fill.length = Some(Quantity(length));
        self
    }

    /// The cost of an arc.
    pub fn cost(mut self, cost: Cost) -> Self {
        self.fill.cost = Some(CostFill::Fixed(cost));
        self
    }

    /// Takes an arc's cost from its `"length"`, or from the column or attribute with this name.
    pub fn cost_from(mut self, name: &str) -> Self {
        self.fill.cost = Some(CostFill::named(name));
        self
    }

    /// The chance that a node works.
    pub fn node_probability(mut self, probability: Probability) -> Self {
        self.fill.node_probability = Some(probability);
        self
    }

    /// Makes every arc exist; its cost buys an option that fails `factor` times as often.
    pub fn upgrade(mut self, factor: Probability) -> Self {
        self.fill.upgrade = Some(factor);
        self
    }

    /// Replaces the file's objective.
    pub fn objective(mut self, objective: Objective) -> Self {
        self.fill.objective = Some(objective);
        self
    }

    /// Adds a source, by id or unique label.
    pub fn source(mut self, node: impl Into<String>) -> Self {
        self.fill.sources.push(node.into());
        self
    }

    /// Adds a sink, by id or unique label.
    pub fn sink(mut self, node: impl Into<String>) -> Self {
        self.fill.sinks.push(node.into());
        self
    }

    /// Makes every node a sink.
    pub fn all_terminal(mut self) -> Self {
        self.fill.all_terminal = true;
        self
    }

    /// Says that the column or attribute with this heading is `"from"`, `"probability"`, …
    pub fn column(mut self, role: &str, heading: &str) -> Self {
        self.columns.push(format!("{role}={heading}"));
        self
    }

    /// The sheet to read in a workbook.
    pub fn sheet(mut self, name: impl Into<String>) -> Self {
        self.hints.sheet = Some(name.into());
        self
    }

    /// Whether a link that is listed in both directions is one arc, or else two.
    pub fn merge_both_ways(mut self, merge: bool) -> Self {
        self.hints.both_ways = Some(if merge { BothWays::Merge } else { BothWays::Parallel });
        self
    }

    /// A table of nodes that goes with the file.
    pub fn nodes(mut self, path: impl Into<PathBuf>) -> Self {
        self.nodes = Some(path.into());
        self
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// If a rate, a time or a length is negative or not finite, or a role is unknown. If the file
    /// is broken, ambiguous or past a limit, or still lacks something.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Loaded, ReadError> {
        let invalid = |error: ValueError| ReadError::Invalid(error.to_string());
        let Fill { failure_rate, repair_time, length, .. } = self.fill;
        for Quantity(number) in [failure_rate, repair_time, length].into_iter().flatten() {
            format!("{number:?}").parse::<Quantity>().map_err(invalid)?;
        }
        let columns = self.columns.iter().map(|column| column.parse().map_err(invalid));
        let hints = Hints {
            columns: columns.collect::<Result<_, _>>()?,
            nodes: self.nodes.as_deref().map(File::open).transpose()?,
            ..self.hints.clone()
        };
        read_path(path.as_ref(), hints)?.complete(&self.fill)
    }
}
