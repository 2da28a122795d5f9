//! `manche completions`: the script that teaches a shell this command line.

use super::CommandLine;
use crate::io::console::Console;
use crate::io::failure::Failure;
use clap::CommandFactory;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  source <(manche completions bash)
  manche completions fish > ~/.config/fish/completions/manche.fish";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        // The generator panics if a write fails, so it never sees the real output.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut CommandLine::command(), "manche", &mut script);
        console.print(&String::from_utf8_lossy(&script))?;
        Ok(ExitCode::SUCCESS)
    }
}
