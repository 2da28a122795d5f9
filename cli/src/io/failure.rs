//! Why a subcommand stopped early.

use std::io;

/// The exit code for a file or a request that cannot be used.
pub const UNUSABLE: u8 = 2;

/// Why a subcommand stopped early.
#[derive(Debug)]
pub enum Failure {
    /// Something with no place in the grammar, to be printed after `error: `. Exits with 2.
    Message(String),
    /// The errors are already printed. Exits with 2.
    Reported,
    /// Nobody reads the output any more. Exits quietly.
    ClosedPipe,
}

/// Lets a subcommand go on to its verdict even if nobody read what was `printed` to its end.
pub(crate) fn despite_closed_pipe(printed: Result<(), Failure>) -> Result<(), Failure> {
    match printed {
        Err(Failure::ClosedPipe) => Ok(()),
        other => other,
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Message(format!("cannot write the output: {error}")),
        }
    }
}
