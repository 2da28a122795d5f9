//! Everything that the command prints: results on standard output, the rest on standard error.
//!
//! All of it passes through [`printable`], but for a file that is piped on.

use crate::io::failure::Failure;
use crate::io::printable::printable;
use crate::io::source::Source;
use annotate_snippets::{Group, Level, Renderer};
use manche_compiler::diagnostic::Diagnostic;
use std::fmt;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// The most diagnostics of one file that are shown.
const MAX_SHOWN: usize = 100;

/// When to use colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Color {
    /// On a terminal, unless NO_COLOR is set
    Auto,
    /// Even in a pipe
    Always,
    /// Not at all
    Never,
}

/// The two output streams. `writeln!(console, …)?` prints a result.
pub struct Console<'a> {
    output: BufWriter<&'a mut dyn Write>,
    errors: &'a mut dyn Write,
    renderer: Renderer,
}

impl<'a> Console<'a> {
    /// A console with these as its standard output and its standard error.
    pub fn new(color: Color, output: &'a mut dyn Write, errors: &'a mut dyn Write) -> Self {
        let colored = match color {
            Color::Auto => {
                is_interactive() && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
            }
            _ => color == Color::Always,
        };
        let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
        Self { output: BufWriter::new(output), errors, renderer }
    }

    /// Prints `text` on standard output.
    pub fn print(&mut self, text: &str) -> Result<(), Failure> {
        Ok(self.output.write_all(printable(text).as_bytes())?)
    }

    /// Prints the bytes of a file as they are, unless they would go to a terminal.
    pub fn print_file(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        match io::stdout().is_terminal() {
            true => self.print(&String::from_utf8_lossy(bytes).replace("\r\n", "\n")),
            false => Ok(self.output.write_all(bytes)?),
        }
    }

    /// What `write!` and `writeln!` call.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Failure> {
        self.print(&arguments.to_string())
    }

    /// Sends what has been printed.
    pub fn flush(&mut self) -> Result<(), Failure> {
        Ok(self.output.flush()?)
    }

    /// Shows `diagnostics` on standard error, each with its lines of `source`.
    pub fn report(&mut self, source: &Source, diagnostics: &[Diagnostic]) {
        let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
        if shown.len() > MAX_SHOWN {
            shown.sort_by_key(|diagnostic| !diagnostic.is_error());
            shown.truncate(MAX_SHOWN);
        }
        for diagnostic in shown {
            self.aside(&format!("{}\n", source.render(diagnostic, &self.renderer)));
        }
        if diagnostics.len() > MAX_SHOWN {
            self.note(&format!("{} more are not shown", diagnostics.len() - MAX_SHOWN));
        }
    }

    /// Shows an error that has no place in a file on standard error.
    pub fn error(&mut self, message: &str) {
        self.headline(Level::ERROR, message);
    }

    /// Shows a remark on standard error.
    pub fn note(&mut self, message: &str) {
        self.headline(Level::NOTE, message);
    }

    fn headline(&mut self, level: Level<'_>, message: &str) {
        let title = level.primary_title(printable(message));
        self.aside(&self.renderer.render(&[Group::with_title(title)]));
    }

    fn aside(&mut self, text: &str) {
        // The flush keeps the two streams in order. There is nowhere to report either failure.
        let _ = self.output.flush();
        let _ = writeln!(self.errors, "{text}");
    }
}

/// Runs `work`. If that takes long and standard error is a terminal, says that it is busy `doing`.
pub fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    if !is_interactive() {
        return work();
    }
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut shown) = (Instant::now(), false);
            while finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                let _ = write!(io::stderr(), "\r{doing}… {} s", start.elapsed().as_secs());
                shown = true;
            }
            if shown {
                let _ = write!(io::stderr(), "\r\x1b[K");
            }
        });
        let _running = running;
        work()
    })
}

fn is_interactive() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}
