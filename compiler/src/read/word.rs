//! Reads names and literals.

use super::cursor::{Cursor, Parsed};
use manche_front::surface::keyword::{NEVER_NAMES, is_keyword};
use manche_front::surface::{Binding, Literal, Name, Pattern, Spelling};
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenTree};

impl Cursor<'_> {
    pub(super) fn name_of(&self, ident: &Ident) -> Name {
        let mut text = ident.to_string();
        if text.starts_with("r#") {
            text.drain(..2);
        }
        Name { text, location: self.spans.locate(ident.span()) }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Name> {
        let ident = self.ident().ok_or_else(|| self.expected(what))?;
        Ok(self.name_of(&ident))
    }

    /// An error unless `ident` can name something in Rust.
    pub(super) fn check_rust_name(&self, ident: &Ident) -> Parsed<()> {
        let word = ident.to_string();
        if !is_keyword(&word) {
            return Ok(());
        }
        let error = Diagnostic::error(
            self.spans.locate(ident.span()),
            format!("`{word}` is a Rust keyword"),
        );
        Err(match word.as_str() {
            word if NEVER_NAMES.contains(&word) => error.help("choose another name"),
            _ => error.help(format!("write `r#{word}`")),
        })
    }

    /// Reads `x:` or `mut x:`, if that comes next.
    pub(super) fn binding(&mut self) -> Parsed<Option<Binding>> {
        let (mutable, ident) = match self.rest() {
            [TokenTree::Ident(ident), TokenTree::Punct(colon), ..] if colon.as_char() == ':' => {
                (None, ident.clone())
            }
            [TokenTree::Ident(word), TokenTree::Ident(ident), TokenTree::Punct(colon), ..]
                if colon.as_char() == ':' && word == "mut" =>
            {
                (Some(word.clone()), ident.clone())
            }
            _ => return Ok(None),
        };
        self.position += 2 + usize::from(mutable.is_some());
        if ident != "_" {
            self.check_rust_name(&ident)?;
        }
        Ok(Some(Binding { location: self.spans.locate(ident.span()), ident, mutable }))
    }

    pub(super) fn peek_literal(&self) -> Option<syn::Lit> {
        match self.rest() {
            [TokenTree::Literal(literal), ..] => Some(syn::Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub(super) fn string(&mut self, what: &str) -> Parsed<Pattern> {
        let Some(syn::Lit::Str(string)) = self.peek_literal() else {
            return Err(self.expected(what));
        };
        self.position += 1;
        Ok(Pattern { source: string.value(), location: self.previous() })
    }

    /// Reads a name or a literal.
    pub(super) fn spelling(&mut self) -> Parsed<Spelling> {
        let bytes = match self.peek_literal() {
            Some(literal) if !literal.suffix().is_empty() => {
                return Err(Diagnostic::error(
                    self.here(),
                    "a literal and the name after it need a space between them",
                ));
            }
            Some(syn::Lit::Str(string)) => string.value().into_bytes(),
            Some(syn::Lit::Char(character)) => character.value().to_string().into_bytes(),
            Some(syn::Lit::ByteStr(bytes)) => bytes.value(),
            Some(syn::Lit::Byte(byte)) => vec![byte.value()],
            _ => return self.name("a name or a quoted literal").map(Spelling::Name),
        };
        self.position += 1;
        if bytes.is_empty() {
            return Err(Diagnostic::error(self.previous(), "a literal cannot be empty")
                .help("the empty alternative is written `()`"));
        }
        Ok(Spelling::Literal(Literal { bytes, location: self.previous() }))
    }
}
