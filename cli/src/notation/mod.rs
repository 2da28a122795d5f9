//! The notations side by side, each read to the same surface grammar. A file's extension says which
//! it is in, or else its text.

pub mod dialect;
pub mod edit;
pub(crate) mod foreign;
pub(crate) mod lalrpop;
pub mod load;
mod rust;
mod rust_edit;
pub mod show;
pub mod textbook;
pub mod yacc;

use std::path::Path;

/// A way to write a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// Rust source with `grammar!` blocks
    Rust,
    /// A yacc or Bison file
    #[value(alias = "bison")]
    Yacc,
    /// A LALRPOP file
    Lalrpop,
    /// Productions such as `E -> E + n | n`
    Textbook,
}

impl Notation {
    /// The notation of the file called `name` that holds `text`.
    pub fn guess(name: &str, text: &str) -> Self {
        let extension = Path::new(name).extension().map(|it| it.to_ascii_lowercase());
        let is_separator = |line: &str| {
            let rest = line.trim().strip_prefix("%%").map(str::trim_start);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        };
        let calls_macro = |(start, word): (usize, &str)| {
            let rest = text[start + word.len()..].trim_start().strip_prefix('!');
            rest.is_some_and(|rest| rest.trim_start().starts_with(['{', '(', '[']))
        };
        match extension.as_ref().and_then(|it| it.to_str()) {
            Some("rs") => Notation::Rust,
            Some("y" | "yy" | "ypp" | "yxx" | "y++") => Notation::Yacc,
            Some("lalrpop") => Notation::Lalrpop,
            _ if lalrpop::has_header(text) => Notation::Lalrpop,
            _ if text.match_indices("grammar").any(calls_macro) => Notation::Rust,
            _ if text.lines().any(is_separator) => Notation::Yacc,
            _ if text.contains("%%") && !["->", "→", "::="].iter().any(|it| text.contains(it)) => {
                Notation::Yacc
            }
            _ => Notation::Textbook,
        }
    }
}
