//! The command line: one module for each subcommand, and the arguments that they share.

mod arguments;
mod check;
mod compare;
mod completions;
mod fix;
mod import;
mod language;
mod parse;
mod report;
mod sample;
mod transform;

use crate::io::console::{Color, Console};
use crate::io::failure::{Failure, UNUSABLE, despite_closed_pipe};
use crate::io::printable::printable;
use clap::{Parser, Subcommand};
use std::io::{self, Write};
use std::process::ExitCode;

/// Room for the most deeply nested grammar that the readers accept, on any platform.
const STACK_BYTES: usize = 256 << 20;

const EXAMPLES: &str = "\
A grammar file is a .rs file with `grammar!` blocks, a yacc or Bison file (.y, .yy), a
.lalrpop file, or textbook notation such as `E -> E + n | n` (any other name).

Examples:
  manche check src/parser.rs            Find and explain conflicts
  manche fix src/parser.rs              Apply the fixes that lose no input
  manche import parse.y > src/parse.rs  Turn a yacc file into a `grammar!`
  echo 'E -> E + E | n' | manche check -";

/// Checks, explains and imports LR grammars
#[derive(Parser)]
#[command(name = "manche", version, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// When to colour errors and warnings
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: Color,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Fix(fix::Fix),
    Parse(parse::Parse),
    Sample(sample::Sample),
    Transform(transform::Transform),
    Compare(compare::Compare),
    Report(report::Report),
    Import(import::Import),
    Completions(completions::Completions),
}

impl Command {
    fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        match self {
            Command::Check(command) => command.run(console),
            Command::Fix(command) => command.run(console),
            Command::Parse(command) => command.run(console),
            Command::Sample(command) => command.run(console),
            Command::Transform(command) => command.run(console),
            Command::Compare(command) => command.run(console),
            Command::Report(command) => command.run(console),
            Command::Import(command) => command.run(console),
            Command::Completions(command) => command.run(console),
        }
    }
}

/// Runs the command that the arguments of this process ask for.
pub fn run() -> ExitCode {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run_on_this_thread);
    match thread {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run_on_this_thread(),
    }
}

fn run_on_this_thread() -> ExitCode {
    match CommandLine::try_parse() {
        Ok(line) => execute(line, &mut io::stdout(), &mut io::stderr()),
        // The message quotes the argument, whatever is in it.
        Err(error) if error.use_stderr() => {
            let _ = write!(io::stderr(), "{}", printable(&error.render().to_string()));
            ExitCode::from(UNUSABLE)
        }
        Err(help) => help.exit(),
    }
}

/// Runs `manche` with these `arguments` in this process, and prints to `output` and `errors`.
///
/// # Panics
/// If the arguments name no valid subcommand.
pub fn run_with(arguments: &[&str], output: &mut dyn Write, errors: &mut dyn Write) -> ExitCode {
    let line = CommandLine::try_parse_from(["manche"].iter().chain(arguments));
    execute(line.expect("the arguments are valid"), output, errors)
}

fn execute(line: CommandLine, output: &mut dyn Write, errors: &mut dyn Write) -> ExitCode {
    let CommandLine { command, color } = line;
    let mut console = Console::new(color, output, errors);
    let result = command
        .run(&mut console)
        .and_then(|code| despite_closed_pipe(console.flush()).map(|()| code));
    match result {
        Ok(code) => code,
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::from(UNUSABLE),
        Err(Failure::Message(message)) => {
            console.error(&message);
            ExitCode::from(UNUSABLE)
        }
    }
}
