//! The arguments that say which grammar a subcommand works on.

use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::notation::Notation;
use crate::notation::load::{Cfg, Loaded, Options, load_file};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use manche_compiler::automaton::Algorithm;
use std::path::PathBuf;

/// A grammar file and how to read it. A subcommand takes these with `#[command(flatten)]`.
#[derive(clap::Args)]
pub(super) struct GrammarArguments {
    /// The grammar, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub(super) file: PathBuf,
    /// The construction [default: the grammar's own, or else ielr]
    #[arg(short, long, value_parser = algorithm_parser(), ignore_case = true)]
    pub(super) algorithm: Option<Algorithm>,
    /// The grammar's notation [default: by the file's extension, or else by its text]
    #[arg(long, value_name = "NOTATION")]
    format: Option<Notation>,
    /// Which `grammar!` block to read, where a Rust file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// Set an option for `#[cfg]`, as in `--cfg feature=std`
    #[arg(long, value_name = "NAME[=VALUE]")]
    cfg: Vec<Cfg>,
    /// In textbook notation, read `aSb` as three symbols
    #[arg(long)]
    compact: bool,
}

impl GrammarArguments {
    pub(super) fn options(&self) -> Options {
        Options {
            notation: self.format,
            algorithm: self.algorithm,
            grammar: self.grammar.clone(),
            cfg: self.cfg.clone(),
            compact: self.compact,
        }
    }

    /// Reads the grammar, shows what the reader found, and fails if there is an error.
    pub(super) fn load(&self, console: &mut Console) -> Result<Loaded, Failure> {
        let loaded = load_file(&self.file, &self.options())?;
        loaded.require_no_errors(console, &loaded.diagnostics)?;
        Ok(loaded)
    }
}

/// Reads an algorithm's keyword.
pub(super) fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::keyword)).try_map(|word| {
        let found = Algorithm::ALL.into_iter().find(|it| it.keyword().eq_ignore_ascii_case(&word));
        found.ok_or("no such algorithm")
    })
}
