//! Turns the tokens of the user's own lexer into lexemes.

use super::{Fault, Lexeme, Source};
use crate::hints::{Marker, present};
use crate::tables::{END, Syntax};
use core::convert::Infallible;
use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Range;

/// The input type of a [`Parser`](crate::Parser) whose grammar says `type Token = T;`.
pub struct Tokens<'input, T>(PhantomData<(&'input (), T)>);

/// The input type of a [`Parser`](crate::Parser) whose grammar also says `type Position = P;`.
pub struct PositionedTokens<'input, T, P>(PhantomData<(&'input (), T, P)>);

/// Either kind of input of tokens.
pub trait TokenInput {
    /// The user's type of token.
    type Token;
}

impl<T> TokenInput for Tokens<'_, T> {
    type Token = T;
}

impl<T, P> TokenInput for PositionedTokens<'_, T, P> {
    type Token = T;
}

/// A token of type `T` as a lexer hands it over: perhaps with its span, perhaps an error instead.
///
/// | Item | As from |
/// |---|---|
/// | `T`, `&T`, `&(T, Range<usize>)`, `&(usize, T, usize)` | a `Vec` or a slice |
/// | `Result<T, E>` | a logos lexer |
/// | `(T, Range<usize>)`, `(Result<T, E>, Range<usize>)` | a logos lexer's `.spanned()` |
/// | `Result<(T, Range<usize>), E>` | a lexer by hand |
/// | `(usize, T, usize)`, `Result<(usize, T, usize), E>` | a lexer for LALRPOP |
///
/// Without spans, positions count tokens from 0. With `type Position`, that type `P` stands for `usize`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token of type `{T}`",
    note = "an item can be the token or a `Result` of it, alone, as `(token, Range<usize>)` or as `(start, token, end)`"
)]
pub trait IntoToken<T, P = usize> {
    /// The lexer's error.
    type Error: Debug;

    /// The token or the error, and its span if it has one.
    fn into_token(self) -> (Result<T, Self::Error>, Option<Range<P>>);
}

macro_rules! into_token {
    ($([$($generics:tt)*] $item:ty, $error:ty, |$pattern:pat_param| $split:expr;)*) => {$(
        impl<$($generics)*> IntoToken<T, P> for $item {
            type Error = $error;

            #[inline(always)]
            fn into_token(self) -> (Result<T, $error>, Option<Range<P>>) {
                let $pattern = self;
                $split
            }
        }
    )*};
}

into_token! {
    [T, P] T, Infallible, |token| (Ok(token), None);
    [T: Clone, P] &T, Infallible, |token| (Ok(token.clone()), None);
    [T, P, E: Debug] Result<T, E>, E, |result| (result, None);
    [T, P] (T, Range<P>), Infallible, |(token, span)| (Ok(token), Some(span));
    [T: Clone, P: Clone] &(T, Range<P>), Infallible, |(token, span)| (Ok(token.clone()), Some(span.clone()));
    [T: Clone, P: Clone] &(P, T, P), Infallible, |(start, token, end)| (Ok(token.clone()), Some(start.clone()..end.clone()));
    [T, P, E: Debug] (Result<T, E>, Range<P>), E, |(result, span)| (result, Some(span));
    [T, P] (P, T, P), Infallible, |(start, token, end)| (Ok(token), Some(start..end));
    [T, P, E: Debug] Result<(T, Range<P>), E>, E, |result| match result {
        Ok((token, span)) => (Ok(token), Some(span)),
        Err(error) => (Err(error), None),
    };
    [T, P, E: Debug] Result<(P, T, P), E>, E, |result| match result {
        Ok((start, token, end)) => (Ok(token), Some(start..end)),
        Err(error) => (Err(error), None),
    };
}

/// A grammar that reads the user's tokens.
pub(crate) trait Classifier: Syntax {
    type Token;
    type Payload;
    /// Whether the actions are given anything.
    #[cfg(feature = "alloc")]
    const HAS_PARAMETERS: bool;
    /// The payload of a token that has no value.
    const NOTHING: Self::Payload;

    /// The terminal that `token` is, or the number of terminals if it is none, and its value.
    fn classify(token: Self::Token) -> (usize, Self::Payload);
}

/// A classified token: its value, or why it is no terminal.
pub(crate) struct Read<Payload> {
    pub(crate) lexeme: Lexeme,
    pub(crate) content: Result<Payload, Fault>,
}

/// Classifies tokens, and gives positions to those that have none.
pub(crate) struct TokenReader<G> {
    /// The end of the last token.
    position: usize,
    has_spans: bool,
    marker: Marker<G>,
}

impl<G: Classifier> TokenReader<G> {
    pub(crate) fn new() -> Self {
        Self { position: 0, has_spans: false, marker: PhantomData }
    }

    /// Reads `item`, or the end of input.
    #[inline(always)]
    pub(crate) fn read(&mut self, item: Option<impl IntoToken<G::Token>>) -> Read<G::Payload> {
        let Some(item) = item else { return Read { lexeme: self.end(), content: Ok(G::NOTHING) } };
        let (token, span) = item.into_token();
        self.has_spans |= span.is_some();
        let Range { start, end } = span
            .unwrap_or(self.position..self.position.saturating_add(usize::from(!self.has_spans)));
        self.position = end;
        let (terminal, content) = match token.map(G::classify) {
            Ok((terminal, payload)) if terminal < G::TABLES.terminal_count => {
                (terminal, Ok(payload))
            }
            Ok(_) => (G::TABLES.terminal_count, Err(Fault::Undeclared)),
            Err(error) => (G::TABLES.terminal_count, Err(lexer_fault(&error))),
        };
        Read { lexeme: Lexeme { terminal, start, end }, content }
    }

    pub(crate) fn end(&self) -> Lexeme {
        Lexeme { terminal: END, start: self.position, end: self.position }
    }
}

#[cold]
#[cfg(feature = "alloc")]
fn lexer_fault<E: Debug>(error: &E) -> Fault {
    Fault::Lexer(described(error))
}

/// The `Debug` text of a lexer's error. One of no size, such as the `()` of logos, has nothing to tell.
#[cfg(feature = "alloc")]
pub(crate) fn described<E: Debug>(error: &E) -> Option<alloc::string::String> {
    (size_of::<E>() > 0).then(|| alloc::format!("{error:?}")).filter(|text| !text.is_empty())
}

#[cfg(not(feature = "alloc"))]
fn lexer_fault<E>(_: &E) -> Fault {
    Fault::Lexer()
}

pub(crate) struct TokenSource<G: Classifier, Items> {
    items: Items,
    reader: TokenReader<G>,
    last: Lexeme,
    content: Option<Result<G::Payload, Fault>>,
}

impl<G: Classifier, Items> TokenSource<G, Items> {
    pub(crate) fn new(items: Items) -> Self {
        let reader = TokenReader::new();
        Self { items, last: reader.end(), reader, content: None }
    }
}

impl<G: Classifier, Items: Iterator<Item: IntoToken<G::Token>>> Source for TokenSource<G, Items> {
    type Payload = G::Payload;

    #[inline(always)]
    fn next(&mut self, _: impl FnMut(usize) -> bool) -> Lexeme {
        let read = self.reader.read(self.items.next());
        (self.last, self.content) = (read.lexeme, Some(read.content));
        read.lexeme
    }

    #[inline(always)]
    fn last(&self, _: usize) -> Lexeme {
        self.last
    }

    #[inline(always)]
    fn payload(&mut self) -> G::Payload {
        present(self.content.take().and_then(Result::ok))
    }

    fn fault(&mut self, _: Lexeme) -> Option<Fault> {
        self.content.take()?.err()
    }
}
