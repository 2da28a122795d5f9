//! `manche check`: whether the macro would accept a grammar, and why not.

mod conflicts;
mod json;
mod open;
mod text;

use super::arguments::GrammarArguments;
use crate::analysis::class::Class;
use crate::io::console::{Console, with_progress};
use crate::io::failure::{Failure, UNUSABLE, despite_closed_pipe};
use crate::notation::load::{Loaded, load, read_bytes};
use manche_compiler::automaton::TooLarge;
use manche_compiler::diagnostic::{Diagnostic, has_errors};
use manche_compiler::grammar::Grammar;
use manche_compiler::table::Table;
use std::process::ExitCode;

/// With `--no-explain`, no further table is built to find the class of a larger automaton.
const MAX_QUICK_STATES: usize = 3_000;

const EXAMPLES: &str = "\
Exits with 0 if the macro would accept the grammar, 1 if conflicts remain, and 2 if the
file is unusable.

Examples:
  manche check src/parser.rs
  manche check parse.y --algorithm lalr --json
  manche check src/lib.rs --grammar Calc --no-explain";

/// Find a grammar's mistakes, explain its conflicts and name its class
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Check {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Print one JSON object, even for an unusable file
    #[arg(long)]
    json: bool,
    /// List the conflicts without searching for examples and fixes
    #[arg(long)]
    no_explain: bool,
}

/// A grammar whose only errors, if it has any, are conflicts.
struct Checked<'a> {
    bytes: &'a [u8],
    loaded: &'a Loaded,
    grammar: &'a Grammar,
    table: &'a Table,
    class: Result<Option<Class>, TooLarge>,
    explain: bool,
}

impl Checked<'_> {
    /// Whether the conflicts are just those that the grammar says it has.
    fn is_accepted(&self) -> bool {
        let declared = self.loaded.surface.yacc_conflicts.map(|(counts, _)| counts);
        self.table.conflict_counts() == declared.unwrap_or_default()
    }
}

impl Check {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let read = |(name, bytes): (String, Vec<u8>)| {
            Ok((load(&name, &bytes, &self.grammar.options())?, bytes))
        };
        let (loaded, bytes) = match read_bytes(&self.grammar.file).and_then(read) {
            Err(Failure::Message(message)) if self.json => {
                console.error(&message);
                return exit(UNUSABLE, json::print(console, &json::unreadable(&message)));
            }
            loaded => loaded?,
        };
        let mut diagnostics = loaded.diagnostics.clone();
        if has_errors(&diagnostics) {
            return self.refuse(console, &loaded, &diagnostics);
        }
        let (built, miscount) = loaded.run_pipeline();
        diagnostics.extend_from_slice(&built.diagnostics);
        let Some(table) = built.table.as_ref().filter(|_| !has_errors(&diagnostics)) else {
            return self.refuse(console, &loaded, &diagnostics);
        };
        let grammar = &built.grammar;
        let max_states = if self.no_explain { MAX_QUICK_STATES } else { usize::MAX };
        let class = with_progress("finding the class", || Class::of(grammar, table, max_states));
        let checked = Checked {
            bytes: &bytes,
            loaded: &loaded,
            grammar,
            table,
            class,
            explain: !self.no_explain,
        };
        diagnostics.extend(miscount);
        let printed = if self.json {
            json::print(console, &json::checked(&checked, built.table_bytes(), &diagnostics))
        } else {
            console.report(&loaded.source, &diagnostics);
            text::print(console, &checked)
        };
        exit(u8::from(!checked.is_accepted()), printed)
    }

    fn refuse(
        &self,
        console: &mut Console,
        loaded: &Loaded,
        diagnostics: &[Diagnostic],
    ) -> Result<ExitCode, Failure> {
        console.report(&loaded.source, diagnostics);
        if !self.json {
            return Err(Failure::Reported);
        }
        exit(UNUSABLE, json::print(console, &json::unusable(&loaded.source, diagnostics)))
    }
}

fn exit(code: u8, printed: Result<(), Failure>) -> Result<ExitCode, Failure> {
    despite_closed_pipe(printed).map(|()| ExitCode::from(code))
}
