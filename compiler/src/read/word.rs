//! Reads names and literals.

use super::cursor::{Cursor, Parsed, starts_with};
use super::fragment::{is, is_block, is_group, is_word};
use manche_front::surface::keyword::{NEVER_NAMES, is_keyword};
use manche_front::surface::{Binding, Literal, Name, Pattern, Spelling};
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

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

    /// Reads `x:`, `mut x:` or `(x, y):`, if that comes next.
    pub(super) fn binding(&mut self) -> Parsed<Option<Binding>> {
        let length = match self.rest() {
            [first, colon, ..] if is(colon, ':') => match first {
                TokenTree::Ident(_) => 1,
                TokenTree::Group(_) if !is_block(first) && !is_group(first, Delimiter::Bracket) => {
                    1
                }
                _ => return Ok(None),
            },
            [word, TokenTree::Ident(_), colon, ..] if is(colon, ':') && is_word(word, "mut") => 2,
            _ => return Ok(None),
        };
        let last = self.rest()[length - 1].clone();
        let pattern = self.take(length);
        let location = self.previous();
        self.position += 1;
        let names = match last {
            TokenTree::Ident(name) if name == "_" => Vec::new(),
            TokenTree::Ident(name) => self.check_rust_name(&name).map(|()| vec![name])?,
            _ => bound_names(pattern.clone()),
        };
        Ok(Some(Binding { pattern, names, location }))
    }

    pub(super) fn peek_literal(&self) -> Option<syn::Lit> {
        match self.rest() {
            [TokenTree::Literal(literal), ..] => Some(syn::Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub(super) fn string(&mut self, what: &str) -> Parsed<Pattern> {
        let source =
            self.rest().first().and_then(string_value).ok_or_else(|| self.expected(what))?;
        self.position += 1;
        Ok(Pattern { source, location: self.previous() })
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

/// The text that `token` stands for, if it is a string literal.
pub fn string_value(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    let syn::Lit::Str(string) = syn::Lit::new(literal.clone()) else { return None };
    Some(string.value())
}

/// The variables of a Rust pattern: the names that are no keyword, field, type or part of a path.
fn bound_names(pattern: TokenStream) -> Vec<Ident> {
    let (mut names, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(stream) = pending.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        // Each choice of `a | b` has the same names.
        let mut is_repeated = false;
        for index in 0..tokens.len() {
            let token = &tokens[index];
            is_repeated = (is_repeated || (index > 0 && is(token, '|'))) && !is(token, ',');
            match token {
                _ if is_repeated => {}
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(name) => {
                    let word = name.to_string();
                    let is_other = is_keyword(&word)
                        || word.starts_with(char::is_uppercase)
                        || (index > 1 && starts_with(&tokens[index - 2..], "::"));
                    let next = tokens.get(index + 1);
                    if !is_other && next.is_none_or(|it| is(it, ',') || is(it, '@') || is(it, '|'))
                    {
                        names.push(name.clone());
                    }
                }
                _ => {}
            }
        }
    }
    names
}
