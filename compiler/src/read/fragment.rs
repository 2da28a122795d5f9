//! Finds where a Rust type ends, and checks it with syn.

use super::cursor::{Cursor, Parsed, starts_with};
use super::grouping::{keep_all_grouping, with_stream};
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::{ParseStream, Parser};

/// The most brackets and operators in a type or in the generics: syn recurses on each.
const MAX_TYPE_COMPLEXITY: usize = 100;

pub(crate) fn is_block(token: &TokenTree) -> bool {
    is_group(token, Delimiter::Brace)
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(crate) fn is(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

/// Whether `token` is one of `words`, which have a space between them.
pub(crate) fn is_word(token: &TokenTree, words: &str) -> bool {
    let TokenTree::Ident(ident) = token else { return false };
    let word = ident.to_string();
    words.contains(&word) && words.split(' ').any(|it| it == word)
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

/// The length of the first token, or of the angle brackets that it opens.
pub(super) fn part_length(tokens: &[TokenTree]) -> usize {
    if is(&tokens[0], '<') { angle_length(tokens) } else { 1 }
}

/// The length of a type that ends at a block, or at `,`, `;` or `=` outside angle brackets.
pub(super) fn type_length(tokens: &[TokenTree]) -> usize {
    let mut length = 0;
    while let Some(token) = tokens.get(length)
        && !(is_block(token) || is(token, ',') || is(token, ';') || is(token, '='))
    {
        length += match &tokens[length..] {
            [TokenTree::Ident(_), bang, TokenTree::Group(_), ..]
                if is(bang, '!')
                    && !is_word(token, "mut const")
                    && !(length > 0 && is(&tokens[length - 1], '\'')) =>
            {
                3
            }
            rest => part_length(rest),
        };
    }
    length
}

/// The type with `0` for the length of each array: without `full`, syn knows few expressions.
fn without_lengths(written: TokenStream) -> TokenStream {
    let mut kept = TokenStream::new();
    let mut tokens = written.into_iter();
    while let Some(token) = tokens.next() {
        kept.extend(match &token {
            TokenTree::Group(group) if !is_block(&token) => {
                TokenTree::from(with_stream(group, without_lengths(group.stream()))).into()
            }
            _ if is(&token, ';') && tokens.by_ref().count() > 0 => quote!(#token 0),
            _ => TokenStream::from(token),
        });
    }
    kept
}

/// The type with a name after each `::` that lacks one, so that an editor can complete it there.
fn with_whole_paths(written: TokenStream) -> TokenStream {
    let (tokens, mut whole) = (Vec::from_iter(written), Vec::new());
    for index in 0..tokens.len() {
        whole.push(match &tokens[index] {
            TokenTree::Group(group) => with_stream(group, with_whole_paths(group.stream())).into(),
            token => token.clone(),
        });
        let ends = tokens.get(index + 1).is_none_or(|it| is(it, ',') || is(it, '>') || is(it, ';'));
        if ends && index > 0 && starts_with(&tokens[index - 1..], "::") {
            whole.extend(quote!(__MancheUnknown));
        }
    }
    whole.into_iter().collect()
}

impl Cursor<'_> {
    pub(super) fn rust_type(&mut self) -> Parsed<TokenStream> {
        let (tokens, length) = (self.rest(), type_length(self.rest()));
        if super::must_be_declaration(tokens) {
            return Err(Diagnostic::error(self.previous(), "expected a type after this"));
        }
        // An unclosed `<` must not swallow the rules that follow.
        let is_body = |&at: &usize| {
            is_block(&tokens[at])
                && !["!", "<", ",", "="].iter().any(|it| starts_with(&tokens[at - 1..], it))
        };
        if length == tokens.len()
            && let Some(block) = (1..length).find(is_body)
        {
            self.position += block;
            return Err(Diagnostic::error(self.previous(), "expected `>` after this"));
        }
        match (length, tokens) {
            (0, _) => Err(self.expected("a type")),
            (1, [TokenTree::Ident(_), ..]) => Ok(self.take(1)),
            _ => {
                let written = self.take(length);
                let error = match self.checked_type(written) {
                    Ok(written) => return Ok(written),
                    Err(error) => error,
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
        let is_type =
            |end: usize| self.checked_type(tokens[..end].iter().cloned().collect()).is_ok();
        std::iter::successors(Some(1), |&end| {
            (end < limit).then(|| end + part_length(&tokens[end..]))
        })
        .take(MAX_TYPE_COMPLEXITY)
        .find(|&end| end < limit && super::starts_declaration(&tokens[end..]) && is_type(end))
    }

    fn checked_type(&self, written: TokenStream) -> Parsed<TokenStream> {
        let mut written = self.regrouped(written)?;
        if self.is_for_editor {
            written = with_whole_paths(written);
        }
        self.parse_with_syn::<syn::Type>(without_lengths(written.clone()), "type")?;
        Ok(written)
    }

    /// The `tokens` that were just taken, made fit for stages that recurse on them and copy them.
    fn regrouped(&self, tokens: TokenStream) -> Parsed<TokenStream> {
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
        Ok(keep_all_grouping(tokens))
    }

    /// Parses the `tokens` that were just taken.
    pub(super) fn parse_with_syn<T: syn::parse::Parse>(
        &self,
        tokens: TokenStream,
        what: &str,
    ) -> Parsed<T> {
        // With a last token of ours, an early end has a place that syn can point at.
        let (end, mut tokens) = (self.previous(), self.regrouped(tokens)?);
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
