//! Results to standard output, messages to standard error, and the exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::network::text::printable;
use crate::solve::{Obstacle, SolveError};

/// How a command that ran to its end turned out; the value is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Answer = 0,
    Infeasible = 1,
}

/// Why a command could not run to its end.
#[derive(Debug)]
pub(crate) struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    /// Bad input or usage: exit status 2.
    pub(crate) fn input(message: impl ToString) -> Self {
        Self { status: 2, message: message.to_string() }
    }

    /// Past a limit: exit status 3.
    pub(crate) fn limit(message: impl ToString) -> Self {
        Self { status: 3, message: message.to_string() }
    }

    pub(super) fn report(&self) -> ExitCode {
        tell("error", &self.message);
        ExitCode::from(self.status)
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Invalid(_) => Self::input(error),
            SolveError::Limit(_) | SolveError::Stopped => Self::limit(error),
        }
    }
}

impl From<Obstacle> for Failure {
    fn from(obstacle: Obstacle) -> Self {
        SolveError::from(obstacle).into()
    }
}

/// Writes `text` to standard output as it is.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    stream(|out| out.write_all(text.as_bytes()))
}

/// Lets `write` stream to standard output. A reader that stops early, like `head`, is no failure.
pub(super) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::input(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a warning to standard error.
pub(super) fn warn(message: &str) {
    tell("warning", message);
}

fn tell(kind: &str, message: &str) {
    // With standard error closed there is nowhere left to say anything.
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}
