//! `manche import`: a yacc file as a `grammar!`.

use super::arguments::algorithm_parser;
use crate::import::import;
use crate::io::console::{Console, with_progress};
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::Notation;
use crate::notation::load::read_bytes;
use manche_compiler::automaton::Algorithm;
use manche_compiler::read::is_keyword;
use proc_macro2::{TokenStream, TokenTree};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
The result has the same productions and precedence, and compiles as it stands. It parses
token names between spaces until you give it real tokens. Standard error says what was
dropped.

Examples:
  manche import parse.y > src/parse.rs
  manche import --algorithm lalr --name Sql - < gram.y";

/// Print a yacc or Bison file as a `grammar!`
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Import {
    /// The yacc or Bison file, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// The construction [default: that of `%define lr.type`, or else ielr]
    #[arg(short, long, value_parser = algorithm_parser(), ignore_case = true)]
    algorithm: Option<Algorithm>,
    /// The name of the grammar's type [default: the file's, in CamelCase]
    #[arg(long, value_parser = identifier)]
    name: Option<String>,
}

fn identifier(text: &str) -> Result<String, &'static str> {
    let tokens = text.parse().map_or(Vec::new(), |it: TokenStream| it.into_iter().collect());
    match &tokens[..] {
        [TokenTree::Ident(name)] if name == text && !is_keyword(text) && !text.contains('#') => {
            Ok(text.to_owned())
        }
        _ => Err("it has to be a Rust identifier, and no keyword"),
    }
}

impl Import {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let (file, bytes) = read_bytes(&self.file)?;
        let source = Source::decode(&file, &bytes)?;
        let imported =
            with_progress("importing", || import(&source, self.name.as_deref(), self.algorithm));
        console.report(&source, &imported.diagnostics);
        let Some(rust) = imported.rust else {
            if Notation::guess(&file, &source.text) != Notation::Yacc {
                console
                    .note("`import` reads only yacc and Bison files, and this looks like neither");
            }
            return Err(Failure::Reported);
        };
        console.print(&rust)?;
        imported.notes.iter().for_each(|note| console.note(note));
        Ok(ExitCode::SUCCESS)
    }
}
