//! `manche import`: a yacc or LALRPOP file as a `grammar!`.

use super::arguments::algorithm_parser;
use crate::import::{import, import_lalrpop};
use crate::io::console::{Console, with_progress};
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::load::read_bytes;
use crate::notation::{Notation, foreign};
use manche_compiler::automaton::Algorithm;
use manche_compiler::read::is_keyword;
use proc_macro2::{TokenStream, TokenTree};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
A yacc file keeps its productions and precedence, and compiles as it stands. It parses
token names between spaces until you give it real tokens. A LALRPOP file keeps its types,
actions and comments too. Standard error says what was dropped, and what is left to do.

Examples:
  manche import parse.y > src/parse.rs
  manche import src/calc.lalrpop > src/calc.rs
  manche import --algorithm lalr --name Sql - < gram.y";

/// Print a yacc, Bison or LALRPOP file as a `grammar!`
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Import {
    /// The yacc, Bison or LALRPOP file, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// The construction [default: that of `%define lr.type`, or else ielr]
    #[arg(short, long, value_parser = algorithm_parser(), ignore_case = true)]
    algorithm: Option<Algorithm>,
    /// The name of the grammar's type [default: the file's, in CamelCase; for LALRPOP, with `Parser` after it]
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
        let mut source = Source::decode(&file, &bytes)?;
        foreign::refuse(&file, &source.text)?;
        let (notation, name) = (Notation::guess(&file, &source.text), self.name.as_deref());
        let imported = match notation {
            Notation::Lalrpop => import_lalrpop(&mut source, name, self.algorithm)?,
            _ => with_progress("importing", || import(&source, name, self.algorithm)),
        };
        console.report(&source, &imported.diagnostics);
        let Some(rust) = imported.rust else {
            if !matches!(notation, Notation::Yacc | Notation::Lalrpop) {
                console.note("`import` reads only yacc, Bison and LALRPOP files, and this looks like none of them");
            }
            return Err(Failure::Reported);
        };
        console.print(&rust)?;
        imported.notes.iter().for_each(|note| console.note(note));
        Ok(ExitCode::SUCCESS)
    }
}
