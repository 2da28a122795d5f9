//! From a yacc or Bison file to the surface grammar.
//!
//! The text is cut into tokens, parsed into declarations and productions, and then resolved: an
//! alias or a `%token` may come after its first use. As in Bison, useless nonterminals are dropped
//! with a warning. Reading stops at the first syntax error, since what follows may be C.

mod code;
mod declaration;
mod dropped;
mod edit;
mod literal;
mod parse;
mod remark;
mod resolve;
mod scan;
mod useless;

pub(crate) use dropped::Dropped;
pub(crate) use edit::YaccEditor;

use manche_compiler::diagnostic::{Diagnostic, Location, has_errors};
use manche_compiler::surface;

/// How the name of a mid-rule action's nonterminal starts. A number follows, as in Bison.
pub(crate) const MID_RULE: &str = "$@";

type Parsed<T> = Result<T, Diagnostic>;

/// Reads a yacc or Bison file. Locations are byte offsets in `text`.
pub fn read(text: &str) -> (surface::Grammar, Vec<Diagnostic>) {
    read_counting(text, &mut Dropped::default())
}

/// Reads as [`read`] does, and notes in `dropped` what has no place in a surface grammar.
pub(crate) fn read_counting(
    text: &str,
    dropped: &mut Dropped,
) -> (surface::Grammar, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let file = match parse::file(text, dropped, &mut diagnostics) {
        Ok(file) => file,
        Err(error) => {
            diagnostics.push(error);
            return (surface::Grammar::default(), diagnostics);
        }
    };
    let mut grammar = resolve::grammar(&file, &mut diagnostics);
    if !has_errors(&diagnostics) {
        useless::remove(&mut grammar, &mut diagnostics);
    }
    (grammar, diagnostics)
}

/// An error at the `length` bytes from `start`.
fn error_at(start: usize, length: usize, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Location { start, end: start + length }, message)
}
