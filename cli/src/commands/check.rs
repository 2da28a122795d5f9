//! `manche check`: whether the macro would accept a grammar, and why not.

use super::arguments::GrammarArguments;
use crate::console::Console;
use crate::failure::Failure;
use std::process::ExitCode;

/// Find a grammar's mistakes and conflicts
#[derive(clap::Args)]
pub(super) struct Check {
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Check {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let (_, table) = self.grammar.load(console)?.build(console)?;
        writeln!(console, "{} states, {:?}", table.state_count(), table.conflict_counts())?;
        Ok(ExitCode::from(u8::from(table.conflicts().next().is_some())))
    }
}
