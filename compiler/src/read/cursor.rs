//! A position in a row of Rust tokens, and the table that turns locations back into spans.

use manche_lr::diagnostic::{Diagnostic, Location};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use std::cell::RefCell;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// The spans that the locations of a grammar read from Rust tokens refer to.
pub struct Spans(RefCell<Vec<Span>>);

impl Spans {
    pub(super) fn new() -> Self {
        Self(RefCell::new(vec![Span::call_site()]))
    }

    /// The spans of the first and the last token of `location`.
    pub fn get(&self, location: Location) -> (Span, Span) {
        let spans = self.0.borrow();
        (spans[location.start], spans[location.end.saturating_sub(1)])
    }

    pub(crate) fn locate(&self, span: Span) -> Location {
        let mut spans = self.0.borrow_mut();
        spans.push(span);
        Location { start: spans.len() - 1, end: spans.len() }
    }
}

/// Reads the tokens of one group.
pub(super) struct Cursor<'a> {
    pub(super) spans: &'a Spans,
    tokens: Vec<TokenTree>,
    pub(super) position: usize,
    /// What an error at the end points at.
    end: Span,
    /// Whether a path in a type may be unfinished.
    pub(super) is_for_editor: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(stream: TokenStream, end: Span, spans: &'a Spans) -> Self {
        let mut tokens = Vec::new();
        splice(stream, &mut tokens);
        Self { spans, tokens, position: 0, end, is_for_editor: false }
    }

    pub(super) fn inside(&self, group: &Group) -> Cursor<'a> {
        let inner = Cursor::new(group.stream(), group.span_close(), self.spans);
        Cursor { is_for_editor: self.is_for_editor, ..inner }
    }

    /// The tokens not yet read.
    pub(super) fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    pub(super) fn is_done(&self) -> bool {
        self.position == self.tokens.len()
    }

    /// Moves past `count` tokens, and gives them.
    pub(super) fn take(&mut self, count: usize) -> TokenStream {
        self.position += count;
        self.tokens[self.position - count..self.position].iter().cloned().collect()
    }

    /// Where the next token is.
    pub(super) fn here(&self) -> Location {
        self.spans.locate(self.rest().first().map_or(self.end, TokenTree::span))
    }

    /// Where the last token read is.
    pub(super) fn previous(&self) -> Location {
        self.spans.locate(self.tokens[..self.position].last().map_or(self.end, TokenTree::span))
    }

    pub(super) fn at(&self, punctuation: &str) -> bool {
        starts_with(self.rest(), punctuation)
    }

    pub(super) fn eat(&mut self, punctuation: &str) -> bool {
        let found = self.at(punctuation);
        if found {
            self.position += punctuation.len();
        }
        found
    }

    pub(super) fn expect(&mut self, punctuation: &str) -> Parsed<()> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.expected(&format!("`{punctuation}`"))) }
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = matches!(self.rest(), [TokenTree::Ident(ident), ..] if ident == word);
        self.position += usize::from(found);
        found
    }

    pub(super) fn ident(&mut self) -> Option<Ident> {
        let [TokenTree::Ident(ident), ..] = &self.tokens[self.position..] else { return None };
        self.position += 1;
        Some(ident.clone())
    }

    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let [TokenTree::Group(group), ..] = &self.tokens[self.position..] else { return None };
        (group.delimiter() == delimiter).then(|| {
            self.position += 1;
            group.clone()
        })
    }

    /// Reads `(…)`, and gives a cursor for what is inside.
    pub(super) fn arguments(&mut self) -> Parsed<Cursor<'a>> {
        let group = self.group(Delimiter::Parenthesis).ok_or_else(|| self.expected("`(`"))?;
        Ok(self.inside(&group))
    }

    /// An error unless all tokens have been read.
    pub(super) fn finish(&self, expected: &str) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected(expected)) }
    }

    /// The error for a next token that is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.rest().first() {
            None => {
                let place = if self.position == 0 { "before" } else { "after" };
                return Diagnostic::error(self.previous(), format!("expected {what} {place} this"));
            }
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::Parenthesis => "(".to_owned(),
                Delimiter::None => group.to_string(),
            },
            Some(token) => (["=>", "->", "::=", "::", "..=", "..", ":="].into_iter())
                .find(|operator| self.at(operator))
                .map_or_else(|| token.to_string(), str::to_owned),
        };
        Diagnostic::error(self.here(), format!("expected {what}, found `{found}`"))
    }
}

/// Whether `tokens` start with these punctuation characters, with no space between them.
pub(super) fn starts_with(tokens: &[TokenTree], punctuation: &str) -> bool {
    let wanted = punctuation.as_bytes();
    let mut index = 0;
    while index < wanted.len() {
        match tokens.get(index) {
            Some(TokenTree::Punct(punct))
                if punct.as_char() == wanted[index] as char
                    && (index + 1 == wanted.len() || punct.spacing() == Spacing::Joint) => {}
            _ => return false,
        }
        index += 1;
    }
    true
}

/// Opens the invisible groups that `macro_rules!` puts round a literal, a name, a lifetime or a visibility.
/// Those round an expression or a type stay, since they keep its precedence.
fn splice(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token
            && group.delimiter() == Delimiter::None
        {
            let inner: Vec<TokenTree> = group.stream().into_iter().collect();
            if inner.len() < 2
                || (inner.len() == 2 && starts_with(&inner, "'"))
                || matches!(&inner[0], TokenTree::Ident(ident) if ident == "pub")
            {
                splice(group.stream(), tokens);
                continue;
            }
        }
        tokens.push(token);
    }
}
