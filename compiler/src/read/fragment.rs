//! Finds where a Rust expression or type ends, without parsing it.
//!
//! The tokens reach rustc untouched, so half-written code still gets completions, and syntax newer
//! than this crate still works.

use super::cursor::{Cursor, Parsed, starts_with};
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::parse::{ParseStream, Parser};

/// The most brackets and operators in a type or in the generics: syn recurses on each.
const MAX_TYPE_COMPLEXITY: usize = 100;

/// Keywords after which an operand comes.
const PREFIXES: [&str; 21] = [
    "async", "break", "const", "continue", "else", "for", "if", "in", "let", "loop", "match",
    "move", "mut", "raw", "ref", "return", "static", "try", "unsafe", "while", "yield",
];

/// How many of `tokens` make one expression, as in a match arm: up to a comma or a semicolon
/// outside closure parameters and generic arguments, or to the first token that cannot continue it.
pub(super) fn expression_length(tokens: &[TokenTree]) -> usize {
    let (mut index, mut after_operand) = (0, false);
    while index < tokens.len() {
        let rest = &tokens[index..];
        let mut length = 1;
        match &rest[0] {
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' | ';' => break,
                '#' if after_operand => break,
                '=' if starts_with(rest, "=>") => break,
                '?' => {}
                '\'' => (length, after_operand) = (2, false),
                '-' if starts_with(rest, "->") => {
                    (length, after_operand) = (2 + path_length(&rest[2..]), false)
                }
                '<' if !after_operand => (length, after_operand) = (angle_length(rest), true),
                '|' if !after_operand => {
                    length = 2 + rest[1..].iter().take_while(|it| !is(it, '|')).count()
                }
                '<' | '|' => {
                    (length, after_operand) =
                        (1 + usize::from(starts_with(rest, "<<") || starts_with(rest, "||")), false)
                }
                _ => after_operand = false,
            },
            TokenTree::Ident(ident) => {
                let word = ident.to_string();
                let is_member = index > 0 && is(&tokens[index - 1], '.');
                match word.as_str() {
                    "as" => length += path_length(&rest[1..]),
                    "else" | "in" => after_operand = false,
                    _ if after_operand => break,
                    word => {
                        after_operand = is_member
                            || !PREFIXES.contains(&word)
                            || (word == "raw" && !is_raw_borrow(rest))
                    }
                }
            }
            TokenTree::Literal(_) if after_operand => break,
            TokenTree::Literal(literal) => {
                // In `pair.0. len()`, the dot that ends `0.` starts a call.
                let is_field = index > 0
                    && is(&tokens[index - 1], '.')
                    && !(index > 1 && is(&tokens[index - 2], '.'));
                after_operand = !(is_field && literal.to_string().ends_with('.'))
            }
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis if index > 0 && is_block(&tokens[index - 1]) => break,
                Delimiter::Bracket if index > 0 && is(&tokens[index - 1], '#') => {}
                _ => after_operand = true,
            },
        }
        index += length;
    }
    index.min(tokens.len())
}

pub(super) fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn is_raw_borrow(tokens: &[TokenTree]) -> bool {
    matches!(tokens.get(1), Some(TokenTree::Ident(next)) if next == "const" || next == "mut")
}

/// The length of `<…>`.
pub(crate) fn angle_length(tokens: &[TokenTree]) -> usize {
    let (mut index, mut depth) = (0, 0_usize);
    while index < tokens.len() {
        if starts_with(&tokens[index..], "->") {
            index += 1;
        } else if is(&tokens[index], '<') {
            depth += 1;
        } else if is(&tokens[index], '>') {
            depth = depth.saturating_sub(1);
        }
        index += 1;
        if depth == 0 {
            break;
        }
    }
    index
}

/// The length of the type after `as` or `->`, as far as commas can hide in it.
fn path_length(tokens: &[TokenTree]) -> usize {
    let (mut index, mut wants_name) = (0, true);
    while let Some(token) = tokens.get(index) {
        let rest = &tokens[index..];
        index += match token {
            TokenTree::Punct(_)
                if is(token, '<') && !starts_with(rest, "<=") && !starts_with(rest, "<<") =>
            {
                wants_name = false;
                angle_length(rest)
            }
            TokenTree::Punct(_) if starts_with(rest, "::") || starts_with(rest, "->") => {
                wants_name = true;
                2
            }
            TokenTree::Punct(_) if wants_name && is(token, '\'') => 2,
            TokenTree::Punct(_) if wants_name && (is(token, '&') || is(token, '*')) => 1,
            TokenTree::Ident(word) if wants_name => {
                wants_name = word == "mut" || word == "const" || word == "dyn";
                1
            }
            TokenTree::Group(_) if !is_block(token) => {
                wants_name = false;
                1
            }
            _ => break,
        };
    }
    index.min(tokens.len())
}

/// The length of the first token, or of the angle brackets that it opens.
fn part_length(tokens: &[TokenTree]) -> usize {
    if is(&tokens[0], '<') { angle_length(tokens) } else { 1 }
}

impl Cursor<'_> {
    pub(super) fn expression(&mut self, what: &str) -> Parsed<TokenStream> {
        match expression_length(self.rest()) {
            0 => Err(self.expected(what)),
            length => {
                let mut tokens = self.rest()[..length].to_vec();
                self.position += length;
                super::keep_grouping(&mut tokens);
                Ok(tokens.into_iter().collect())
            }
        }
    }

    /// Reads a type, which ends at a block or at `,`, `;` or `=` outside angle brackets.
    pub(super) fn rust_type(&mut self) -> Parsed<TokenStream> {
        let (tokens, mut length) = (self.rest(), 0);
        while let Some(token) = tokens.get(length)
            && !(is_block(token) || is(token, ',') || is(token, ';') || is(token, '='))
        {
            length += part_length(&tokens[length..]);
        }
        // An unclosed `<` must not swallow the rules that follow.
        if length == tokens.len()
            && let Some(block) = tokens.iter().position(is_block)
        {
            self.position += block;
            return Err(Diagnostic::error(self.previous(), "expected `>` after this"));
        }
        match (length, tokens) {
            (0, _) => Err(self.expected("a type")),
            (1, [TokenTree::Ident(_), ..]) => Ok(self.take(1)),
            _ => {
                let written = self.take(length);
                let Err(error) = self.parse_with_syn::<syn::Type>(written.clone(), "type") else {
                    return Ok(written);
                };
                self.position -= length;
                if let Some(shorter) = self.type_before_declaration(length) {
                    return Ok(self.take(shorter));
                }
                self.position += length;
                Err(error)
            }
        }
    }

    /// The length of the type that comes next, if it lacks its `;` and a declaration starts within
    /// `limit` tokens.
    fn type_before_declaration(&self, limit: usize) -> Option<usize> {
        let tokens = self.rest();
        let is_type = |end: usize| {
            self.parse_with_syn::<syn::Type>(tokens[..end].iter().cloned().collect(), "type")
                .is_ok()
        };
        std::iter::successors(Some(1), |&end| {
            (end < limit).then(|| end + part_length(&tokens[end..]))
        })
        .take(MAX_TYPE_COMPLEXITY)
        .find(|&end| end < limit && super::starts_declaration(&tokens[end..]) && is_type(end))
    }

    /// Parses the `tokens` that were just taken.
    pub(super) fn parse_with_syn<T: syn::parse::Parse>(
        &self,
        tokens: TokenStream,
        what: &str,
    ) -> Parsed<T> {
        let (mut complexity, mut pending) = (0, vec![tokens.clone()]);
        while let Some(stream) = pending.pop() {
            for token in stream {
                match &token {
                    TokenTree::Group(group) => pending.push(group.stream()),
                    TokenTree::Punct(punct)
                        if !matches!(punct.as_char(), ':' | ',' | '\'' | '>') => {}
                    _ => continue,
                }
                complexity += 1;
            }
        }
        if complexity > MAX_TYPE_COMPLEXITY {
            let message =
                format!("this has more than {MAX_TYPE_COMPLEXITY} brackets and operators");
            return Err(Diagnostic::error(self.previous(), message)
                .help("name part of it with a type alias"));
        }
        // With a last token of ours, an early end has a place that syn can point at.
        let (end, mut tokens) = (self.previous(), tokens);
        tokens.extend(quote_spanned!(self.spans.get(end).0=> ;));
        let parse = |input: ParseStream| {
            let value = input.parse()?;
            input.parse::<syn::Token![;]>().map_err(|_| input.error("unexpected token"))?;
            Ok(value)
        };
        parse.parse2(tokens).map_err(|error| {
            // syn's list of all that can start a type helps nobody.
            let reason = Some(error.to_string()).filter(|it| !it.contains("one of"));
            let reason = reason.map_or(String::new(), |it| format!(": {it}"));
            Diagnostic::error(self.spans.locate(error.span()), format!("invalid {what}{reason}"))
        })
    }
}
