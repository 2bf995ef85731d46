//! The arguments that name a network and supply what its file lacks.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use encoding_rs::Encoding;

use crate::formats::{
    self, CostFill, Draft, FailureRate, Fill, Format, Hints, Loaded, Mark, ReadError, examples,
};
use crate::network::{Network, Probability};

use super::{Failure, output};

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Network")]
pub(super) struct InputArgs {
    /// A network file, or - for standard input
    #[arg(value_name = "NETWORK", help_heading = None::<&str>)]
    network: Option<PathBuf>,
    /// Use a built-in network
    #[arg(long, value_name = "NAME", conflicts_with = "network", value_parser = example_parser())]
    example: Option<String>,
    /// A node that supplies, by id or label; repeat for several [default: the file's]
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    source: Vec<String>,
    /// A node that must be reached, by id or label; repeat for several [default: the file's]
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    sink: Vec<String>,
    /// Every node must be reached
    #[arg(long, conflicts_with = "sink")]
    all_terminal: bool,
    /// The chance of working, for arcs that have none (0.95 or 95%)
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    probability: Option<Probability>,
    /// For arcs with a length but no probability: p = exp(-rate * length)
    #[arg(long, value_name = "PER_LENGTH", allow_negative_numbers = true)]
    failure_rate: Option<FailureRate>,
    /// The cost of arcs that have none: a number, their length, or another of their values
    #[arg(long, value_name = "NUMBER|length|ATTRIBUTE", allow_negative_numbers = true)]
    cost: Option<CostFill>,
    /// The file's format [default: from its extension, else its content]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    format: Option<Format>,
    /// The file's text encoding, like windows-1250 or big5 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The sheet to read, in a workbook with several tables of arcs
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// How to read a number like 1,234 where its column does not settle it
    #[arg(long, value_name = "MARK", ignore_case = true)]
    decimal_mark: Option<Mark>,
}

/// Where a network came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Path(PathBuf),
    Stdin,
    /// A built-in network, by name.
    Example(String),
}

/// A network as read, with where it came from.
pub(crate) struct Input {
    pub(crate) origin: Origin,
    pub(crate) draft: Draft,
    /// What the options supply.
    pub(crate) fill: Fill,
}

impl InputArgs {
    /// These arguments, naming the water example if they name no network.
    pub(super) fn or_default_example(&self) -> Self {
        let default = || self.network.is_none().then(|| examples::ALL[0].name.into());
        Self { example: self.example.clone().or_else(default), ..self.clone() }
    }

    /// Reads the network, which may still lack values.
    pub(super) fn read(&self) -> Result<Input, Failure> {
        let unnamed =
            || Failure::input("name a network: a file, - for standard input, or --example water");
        let hints = Hints {
            format: self.format,
            encoding: self.encoding,
            decimal_mark: self.decimal_mark,
            sheet: self.sheet.clone(),
        };
        let (origin, draft) = match (&self.network, &self.example) {
            (Some(path), _) if path.as_os_str() == "-" => {
                if io::stdin().is_terminal() {
                    output::warn("reading the network from the keyboard: end it with Ctrl-D");
                }
                (Origin::Stdin, formats::read_stream("standard input", io::stdin().lock(), hints)?)
            }
            (Some(path), _) => (Origin::Path(path.clone()), formats::read_path(path, hints)?),
            (None, Some(name)) => {
                (Origin::Example(name.clone()), examples::draft(name).ok_or_else(unnamed)?)
            }
            (None, None) => return Err(unnamed()),
        };
        let fill = Fill {
            probability: self.probability,
            failure_rate: self.failure_rate,
            cost: self.cost.clone(),
            sources: self.source.clone(),
            sinks: self.sink.clone(),
            all_terminal: self.all_terminal,
        };
        Ok(Input { origin, draft, fill })
    }

    /// Reads and completes the network, and prints its warnings.
    pub(super) fn load(&self) -> Result<Network, Failure> {
        Ok(self.read()?.complete()?.network)
    }
}

impl Input {
    /// Completes the network, and prints its warnings.
    pub(super) fn complete(&self) -> Result<Loaded, Failure> {
        let loaded = self.draft.complete(&self.fill);
        // A misspelt key is often the reason that a value is missing.
        let warnings = loaded.as_ref().map_or(self.draft.warnings(), |loaded| &loaded.warnings);
        warnings.iter().for_each(|warning| output::warn(warning));
        Ok(loaded?)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Invalid(_) => Self::input(error),
            ReadError::Limit(_) => Self::limit(error),
        }
    }
}

fn example_parser() -> PossibleValuesParser {
    PossibleValuesParser::new(examples::ALL.iter().map(|example| PossibleValue::new(example.name)))
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let known = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    known(name)
        .or_else(|| known(&name.replace('-', "")))
        .ok_or("name an encoding like utf-8, windows-1252, shift_jis or big5")
}
