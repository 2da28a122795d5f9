//! `manche fix`: applies the first fix of each conflict to the file.

use super::arguments::GrammarArguments;
use crate::fix::{Fixed, Version, diff, fix};
use crate::io::console::Console;
use crate::io::encode::Encoded;
use crate::io::failure::{Failure, despite_closed_pipe};
use crate::io::replace::replace;
use crate::notation::Notation;
use crate::notation::load::{load, read_bytes};
use crate::notation::show::counted;
use manche_compiler::diagnostic::has_errors;
use std::path::Path;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Each fix is the first that `manche check` offers, so none loses an input. Only the bytes of
the fixes change, and only if every conflict is gone. With `-`, the fixed text is printed.

Exits with 0 if the macro would now accept the file, 1 if conflicts remain in it, as they
do after `--diff`, and 2 if it is unusable or cannot be written.

Examples:
  manche fix src/parser.rs
  manche fix parse.y --diff";

/// Apply the first fix of each conflict, until none is left
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Fix {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Print the changes as a unified diff, and leave the file as it is
    #[arg(long)]
    diff: bool,
}

impl Fix {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let (path, options) = (&self.grammar.file, self.grammar.options());
        let (name, old) = read_bytes(path)?;
        let loaded = load(&name, &old, &options)?;
        if loaded.notation == Notation::Lalrpop {
            return Err(Failure::Message(format!(
                "LALRPOP's notation cannot say most fixes: run `manche import` on `{name}`, and fix what it prints"
            )));
        }
        loaded.require_no_errors(console, &loaded.diagnostics)?;
        let (built, miscount) = loaded.run_pipeline();
        // Conflicts can make an automaton too large, and that error points at the grammar's name.
        let mut errors = built.diagnostics.iter().filter(|it| it.is_error());
        let is_too_large =
            built.table.is_none() && errors.all(|it| it.location == loaded.surface.name.location);
        if has_errors(&built.diagnostics) && !is_too_large {
            loaded.require_no_errors(console, &built.diagnostics)?;
        }
        let (is_piped, text) = (path == Path::new("-") && !self.diff, loaded.source.text.clone());
        let is_accepted =
            !is_too_large && miscount.is_none() && !built.has_unsettled_conflicts(&loaded.surface);
        let version = Version { bytes: old.clone(), loaded, built };
        let Fixed { version: new, account } = match is_accepted {
            true => Fixed { version, account: Vec::new() },
            false => match fix(version, &options) {
                Err(_) if is_too_large => {
                    let loaded = load(&name, &old, &options)?;
                    loaded.build(console)?;
                    return Err(Failure::Reported);
                }
                Err(Failure::Message(message)) => {
                    console.error(&message);
                    return Ok(ExitCode::FAILURE);
                }
                fixed => fixed?,
            },
        };
        if !(self.diff || is_piped || is_accepted) {
            replace(path, &old, &new.bytes)
                .map_err(|error| Failure::Message(format!("cannot write `{name}`: {error}")))?;
        }
        let summary = match (account.len(), self.diff) {
            (0, _) => format!("{name}: nothing to fix"),
            (count, true) => format!("{name}: {} would leave no conflict", counted(count, "fix")),
            (count, false) => {
                format!("{name}: {} applied, and no conflict is left", counted(count, "fix"))
            }
        };
        let mut paragraphs = account.iter().chain([&summary]);
        despite_closed_pipe(if self.diff || is_piped {
            paragraphs.for_each(|it| console.note(it));
            console.print_file(&match Encoded::new(&old).is_wide() {
                _ if is_piped => new.bytes,
                true => diff::unified(&name, text.as_bytes(), new.loaded.source.text.as_bytes()),
                false => diff::unified(&name, &old, &new.bytes),
            })
        } else {
            console.report(&new.loaded.source, &new.built.diagnostics);
            let text = paragraphs.by_ref().map(String::as_str).collect::<Vec<_>>().join("\n\n");
            writeln!(console, "{text}")
        })?;
        Ok(ExitCode::from(u8::from(self.diff && !is_accepted)))
    }
}
