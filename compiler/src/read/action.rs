//! Finds where a Rust expression ends, without parsing it.
//!
//! The tokens reach rustc untouched, so half-written code still gets completions, and syntax newer
//! than this crate still works.

use super::cursor::{Cursor, Parsed, starts_with};
use super::fragment::{angle_length, is, is_block, is_group, is_word, part_length, type_length};
use super::keep_grouping;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;

/// Keywords after which an operand comes.
const PREFIXES: &str = "async become break const loop move mut ref return static try \
                        unsafe yield";

/// How many of `tokens` make one expression, as in a match arm: up to a comma or a semicolon
/// outside closure parameters and generic arguments, or to the first token that cannot continue it.
pub(super) fn expression_length(tokens: &[TokenTree]) -> usize {
    let (mut index, mut after_operand) = (0, false);
    // Whether it is a block, an `if` or the like, and how many of those still wait for their block.
    let (mut is_block_like, mut heads) = (starts_block_like(tokens), 0_usize);
    // A `(` after a block, which either calls it or starts the next alternative.
    let mut doubt = None;
    while index < tokens.len() {
        let rest = &tokens[index..];
        let after_dot =
            index > 0 && is(&tokens[index - 1], '.') && !(index > 1 && is(&tokens[index - 2], '.'));
        if starts_binding(rest) {
            break;
        }
        let mut length = 1;
        match &rest[0] {
            TokenTree::Punct(punct) => {
                is_block_like &= heads > 0 || !after_operand;
                match punct.as_char() {
                    ',' | ';' => break,
                    '#' if after_operand || after_dot => break,
                    '=' if starts_with(rest, "=>") => break,
                    '?' => {}
                    '\'' => length = 2,
                    '<' | '|' if ["<=", "<<=", "|="].iter().any(|it| starts_with(rest, it)) => {
                        (length, after_operand) = (2, false)
                    }
                    '-' if starts_with(rest, "->") => {
                        (length, after_operand) = (2 + type_length(&rest[2..]), false)
                    }
                    '<' if !after_operand => (length, after_operand) = (angle_length(rest), true),
                    '|' if !after_operand => length = 2 + pattern_length(&rest[1..], '|'),
                    '<' | '|' => {
                        length += usize::from(starts_with(rest, "<<") || starts_with(rest, "||"));
                        after_operand = false;
                    }
                    _ => after_operand = false,
                }
            }
            TokenTree::Ident(_) if after_dot => after_operand = true,
            TokenTree::Ident(ident) => match ident.to_string().as_str() {
                "as" => (length, after_operand) = (1 + cast_length(&rest[1..]), true),
                "else" | "in" => after_operand = false,
                _ if after_operand => break,
                "let" => length += pattern_length(&rest[1..], '='),
                "for"
                    if rest.len() > 2
                        && is(&rest[1], '<')
                        && (is(&rest[2], '\'') || is(&rest[2], '>')) =>
                {
                    length += angle_length(&rest[1..]);
                    is_block_like &= heads > 0;
                }
                "for" => (length, heads) = (1 + pattern_length(&rest[1..], '='), heads + 1),
                "if" | "match" | "while" => heads += 1,
                "raw" => after_operand = !rest.get(1).is_some_and(|it| is_word(it, "const mut")),
                _ => after_operand = !is_word(&rest[0], PREFIXES),
            },
            TokenTree::Literal(_) if after_operand => break,
            TokenTree::Literal(literal) if after_dot => {
                let field = literal.to_string();
                if !field.as_bytes()[0].is_ascii_digit() {
                    break;
                }
                // In `pair.0. len()`, the dot that ends `0.` starts a call.
                after_operand = !field.ends_with('.');
            }
            TokenTree::Literal(_) => after_operand = true,
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis if after_dot => break,
                Delimiter::Parenthesis if index > 0 && is_block(&tokens[index - 1]) => {
                    if (is_block_like && heads == 0) || is_choice(group.stream()) {
                        break;
                    }
                    doubt = Some(index);
                }
                Delimiter::Bracket if index > 0 && is(&tokens[index - 1], '#') => {}
                Delimiter::Brace => {
                    heads = heads.saturating_sub(usize::from(after_operand));
                    (doubt, after_operand) = (None, true);
                }
                _ => after_operand = true,
            },
        }
        index += length;
    }
    let end = index.min(tokens.len());
    let goes_on_as_symbols = |_: &usize| {
        is(&tokens[end - 1], '*')
            || is(&tokens[end - 1], '+')
            || tokens.get(end).is_some_and(|it| !is(it, ','))
    };
    doubt.filter(goes_on_as_symbols).unwrap_or(end)
}

fn starts_block_like(tokens: &[TokenTree]) -> bool {
    tokens.first().is_some_and(|first| {
        is_block(first) || is(first, '\'') || is_word(first, "if match loop while for unsafe const")
    })
}

/// Whether `x:`, `mut x:` or `(x, y):` comes next. No expression has that, so an unfinished one ends.
fn starts_binding(tokens: &[TokenTree]) -> bool {
    match tokens {
        [word @ TokenTree::Ident(_), TokenTree::Ident(_), rest @ ..] => {
            starts_with(rest, ":") && !starts_with(rest, "::") && is_word(word, "mut")
        }
        [TokenTree::Ident(_), rest @ ..] => starts_with(rest, ":") && !starts_with(rest, "::"),
        [first, rest @ ..] => is_group(first, Delimiter::Parenthesis) && starts_with(rest, ":"),
        [] => false,
    }
}

/// Whether what stands in parentheses reads better as symbols than as arguments.
fn is_choice(inside: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = inside.into_iter().collect();
    match &tokens[..] {
        _ if tokens.iter().any(|it| is(it, ',')) => false,
        [TokenTree::Ident(_) | TokenTree::Literal(_), next, ..] => {
            let is_symbol = matches!(next, TokenTree::Ident(_) | TokenTree::Literal(_));
            (is_symbol || is(next, '|'))
                && !is_word(&tokens[0], "if match move")
                && !is_word(next, "as")
        }
        _ => false,
    }
}

/// The length of a pattern, or of a closure's parameters, up to `end` or `in`.
fn pattern_length(tokens: &[TokenTree], end: char) -> usize {
    let mut index = 0;
    while index < tokens.len() {
        let rest = &tokens[index..];
        let is_unfinished = starts_with(rest, "=>") || (end == '=' && is(&rest[0], ','));
        if is(&rest[0], end) || is_word(&rest[0], "in") || is_unfinished {
            break;
        }
        index += if starts_with(rest, "..=") { 3 } else { part_length(rest) };
    }
    index
}

/// The length of the type after `as`.
fn cast_length(tokens: &[TokenTree]) -> usize {
    let (mut index, mut wants_name) = (0, true);
    while let Some(token) = tokens.get(index) {
        let rest = &tokens[index..];
        let after_name =
            index > 0 && matches!(&tokens[index - 1], TokenTree::Ident(it) if it != "_");
        index += match token {
            TokenTree::Punct(_) if starts_with(rest, "::") || starts_with(rest, "->") => {
                wants_name = true;
                2
            }
            TokenTree::Punct(sign) => match sign.as_char() {
                '<' if (wants_name || after_name) && !starts_with(rest, "<=") => {
                    wants_name = index > 0 && is_word(&tokens[index - 1], "for");
                    angle_length(rest)
                }
                '\'' if wants_name => 2,
                '&' | '*' if wants_name => 1,
                '!' if wants_name => return index + 1,
                '!' if matches!(rest.get(1), Some(TokenTree::Group(_))) => return index + 2,
                _ => break,
            },
            TokenTree::Ident(_) | TokenTree::Literal(_) if wants_name => {
                wants_name = matches!(token, TokenTree::Literal(_))
                    || is_word(token, "mut const dyn impl unsafe extern for");
                1
            }
            TokenTree::Group(_) if !is_block(token) && (wants_name || after_name) => {
                wants_name = false;
                1
            }
            _ => break,
        };
    }
    index.min(tokens.len())
}

impl Cursor<'_> {
    /// Reads an expression, in a form that keeps its meaning as the whole of a block.
    pub(super) fn expression(&mut self, what: &str) -> Parsed<TokenStream> {
        let mut tokens = self.rest()[..expression_length(self.rest())].to_vec();
        if tokens.is_empty() {
            return Err(self.expected(what));
        }
        self.position += tokens.len();
        keep_grouping(&mut tokens);
        // There, `m!{…}` or a fragment that is a block would end a statement.
        let path = tokens.iter().take_while(|it| matches!(it, TokenTree::Ident(_)) || is(it, ':'));
        let is_cut = match &tokens[path.count()..] {
            [bang, block, next, ..] if is(bang, '!') => is_block(block) && !is(next, '.'),
            [_, next, ..] => is_block(&tokens[0]) && !is(next, '.'),
            _ => false,
        };
        let span = Span::call_site().located_at(tokens[0].span());
        let tokens: TokenStream = tokens.into_iter().collect();
        Ok(if is_cut { quote_spanned!(span=> (#tokens)) } else { tokens })
    }
}
