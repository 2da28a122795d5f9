//! From the tokens inside `grammar!` to the surface grammar.
//!
//! Reading never stops at a mistake: it reports it, keeps what it understood, and goes on at the
//! next alternative or declaration.

mod attribute;
mod cursor;
mod declaration;
mod fragment;
mod header;
mod rule;
mod word;

pub use cursor::Spans;
pub(crate) use header::{EntryPoint, Header};
pub use word::is_keyword;

use crate::diagnostic::{Diagnostic, Location};
use crate::grammar::Associativity;
use crate::surface::{self, Input};
use cursor::{Cursor, Parsed, starts_with};
use fragment::is_block;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// A grammar read from Rust tokens.
pub struct Source {
    /// The grammar.
    pub surface: surface::Grammar,
    /// What its locations refer to.
    pub spans: Spans,
    /// What could not be read.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) header: Header,
}

/// Reads the body of one `grammar!`.
pub fn read(tokens: TokenStream) -> Source {
    let spans = Spans::new();
    let mut cursor = Cursor::new(tokens, Span::call_site(), &spans);
    let mut reader = Reader::default();
    // Token declarations are read differently then, wherever this line stands.
    let declares_token_type = |pair: &[TokenTree]| matches!(pair, [TokenTree::Ident(first), TokenTree::Ident(second)] if first == "type" && second == "Token");
    if cursor.rest().windows(2).any(declares_token_type) {
        reader.surface.input = Input::Tokens;
    }
    let start = cursor.here();
    while !cursor.is_done() {
        if let Err(error) = reader.declaration(&mut cursor) {
            reader.diagnostics.push(error);
            skip_declaration(&mut cursor);
        }
    }
    if !reader.has_grammar_line {
        reader.name_is_missing(start);
    }
    Source {
        surface: reader.surface,
        spans,
        diagnostics: reader.diagnostics,
        header: reader.header,
    }
}

#[derive(Default)]
struct Reader {
    surface: surface::Grammar,
    header: Header,
    diagnostics: Vec<Diagnostic>,
    has_grammar_line: bool,
    declared_types: Vec<&'static str>,
}

impl Reader {
    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let attributes = self.attributes(cursor);
        let visibility = visibility(cursor);
        let is_rule = starts_rule(cursor.rest());
        let ident = cursor.ident().ok_or_else(|| cursor.expected("a rule or a declaration"))?;
        let word = ident.to_string();
        let associativity = Associativity::ALL.into_iter().find(|it| it.keyword() == word);
        match (word.as_str(), associativity) {
            _ if is_rule => self.rule(cursor, attributes, visibility, ident),
            ("grammar", _) => self.grammar_line(cursor, attributes, visibility),
            ("type", _) => self.type_declaration(cursor, &attributes),
            ("token", _) => self.token(cursor, attributes),
            ("skip", _) => self.skip(cursor, &attributes),
            (_, Some(associativity)) => self.level(cursor, &attributes, associativity),
            ("use", _) => {
                Err(Diagnostic::error(cursor.previous(), "`use` cannot stand in a grammar")
                    .help("put it outside `grammar!`: actions see what their surroundings see"))
            }
            _ => self.rule(cursor, attributes, visibility, ident),
        }
    }

    /// Reads the `;`. If only that is missing, the next declaration is still read.
    fn end_declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if cursor.eat(";") {
            return Ok(());
        }
        if !(cursor.is_done() || starts_declaration(cursor.rest())) {
            return Err(cursor.expected("`;`"));
        }
        self.diagnostics.push(Diagnostic::error(cursor.previous(), "expected `;` after this"));
        Ok(())
    }

    fn name_is_missing(&mut self, start: Location) {
        self.surface.name.location = start;
        self.diagnostics.push(
            Diagnostic::error(start, "the grammar has no name")
                .help("start with a line such as `pub grammar Calc;`"),
        );
    }
}

fn visibility(cursor: &mut Cursor) -> Option<TokenStream> {
    let start = cursor.position;
    if !cursor.eat_word("pub") {
        return None;
    }
    cursor.group(Delimiter::Parenthesis);
    let length = std::mem::replace(&mut cursor.position, start) - start;
    Some(cursor.take(length))
}

fn starts_rule(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Ident(_), next, ..] if is_block(next) || starts_with(&tokens[1..], ":") || starts_with(&tokens[1..], "<"))
}

fn starts_declaration(tokens: &[TokenTree]) -> bool {
    let is_keyword = |word: &str| {
        matches!(word, "pub" | "type" | "token" | "skip")
            || Associativity::ALL.iter().any(|it| it.keyword() == word)
    };
    starts_with(tokens, "#")
        || starts_rule(tokens)
        || matches!(tokens, [TokenTree::Ident(word), ..] if is_keyword(&word.to_string()))
}

/// Moves past the next `;` or block.
fn skip_declaration(cursor: &mut Cursor) {
    while let Some(token) = cursor.rest().first() {
        let ends = is_block(token) || cursor.at(";");
        cursor.position += 1;
        if ends {
            break;
        }
    }
}
