//! Advice for what people bring from yacc, LALRPOP, EBNF, PEG and Rust's own patterns.

use super::cursor::{Cursor, Parsed};
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenTree};

pub(super) const RULE: &str = "a rule is written `name: Type { alternative, alternative }`";
pub(super) const BINDING: &str = "a symbol is bound as `name:symbol`, with no angle brackets";
const PATTERN: &str = "declare a pattern as `token NAME = r\"…\";`, and use its name here";

impl Cursor<'_> {
    /// An error if what comes next is no symbol here, but is one in another notation.
    pub(super) fn refuse_foreign_symbol(&self) -> Parsed<()> {
        let help = match self.rest() {
            [TokenTree::Group(group), ..] => match group.delimiter() {
                Delimiter::Brace => "an action follows `=>`, and a repetition is `x*` or `x+`",
                Delimiter::Bracket => {
                    "an optional part is `(…)?`, and a class of characters needs a `token`"
                }
                _ => return Ok(()),
            },
            [TokenTree::Punct(punct), ..] => match punct.as_char() {
                '<' => BINDING,
                '%' => "`%prec T` is `#[prec(T)]` before the alternative, and `%empty` is `()`",
                '-' | '=' if !self.at("=>") => "an action follows `=>`",
                '.' => PATTERN,
                '~' => "symbols follow each other with nothing between them",
                '/' => "`,` separates alternatives, and `|` the choices of a group",
                _ => return Ok(()),
            },
            [TokenTree::Literal(literal), ..] if is_pattern(&literal.to_string()) => {
                return Err(Diagnostic::error(
                    self.here(),
                    "this looks like a pattern, but a string in a rule matches only its own text",
                )
                .help(PATTERN)
                .help("to match this very text, write it as a string that is not raw"));
            }
            _ => return Ok(()),
        };
        Err(self.expected("a name or a quoted literal").help(help))
    }

    /// An error if the action that comes next starts as only another generator's can.
    pub(super) fn refuse_foreign_action(&self) -> Parsed<()> {
        let help = match () {
            () if self.at("?") => "declare `type Error = …;`, and use `?` inside the action",
            () if self.at("$") => "name a symbol's value with `name:symbol`",
            () => return Ok(()),
        };
        Err(self.expected("an expression").help(help))
    }
}

/// Whether the source text of a literal is a raw string with a class of characters in it.
fn is_pattern(written: &str) -> bool {
    let has_class = || {
        written.split_once('[').is_some_and(|it| it.1.find(']') > Some(0) && !it.1.starts_with('['))
    };
    written.starts_with('r')
        && (has_class()
            || [r"\d+", r"\d*", r"\w+", r"\w*", r"\s+", r"\s*", r"\p{"]
                .iter()
                .any(|it| written.contains(it)))
}

/// What is wrong with a declaration that starts with `word`, if that belongs to another language.
pub(super) fn foreign_declaration(word: &str) -> Option<&'static str> {
    match word {
        "use" | "fn" | "struct" | "enum" | "impl" | "const" | "static" | "let" | "mod"
        | "trait" => Some("put it outside `grammar!`: actions see what their surroundings see"),
        "match" => Some("declare tokens as `token NAME = r\"…\";` and `skip r\"…\";`"),
        "extern" => {
            Some("for your own lexer, declare `type Token = Tok;` and `token \"+\" = Tok::Plus;`")
        }
        _ => None,
    }
}
