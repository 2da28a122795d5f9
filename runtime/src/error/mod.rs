//! Why a parse failed, and where.

#[cfg(feature = "miette")]
mod diagnostic;
#[cfg(feature = "alloc")]
mod edit;
mod expected;
mod message;
mod render;
#[cfg(feature = "alloc")]
mod token_error;
mod width;

#[cfg(feature = "alloc")]
pub use edit::Edit;
#[cfg(feature = "alloc")]
pub(crate) use edit::Repair;
pub use expected::{Expected, Terminal};
#[cfg(feature = "alloc")]
pub use token_error::TokenError;

use crate::input::{ContextFault, Fault, Found, Lexeme};
use crate::lr::{Outcome, Storage};
use crate::tables::{END, Names, Syntax};
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String};
use core::convert::Infallible;
use core::ops::Range;

/// Why a parse failed, and where. `E` is the grammar's `type Error`.
///
/// It does not borrow the input. It displays as one line that says what is wrong;
/// [`render`](Self::render) adds the place.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    kind: ErrorKind<E>,
    span: Range<usize>,
    found: Found,
    expected: Expected,
    #[cfg(feature = "alloc")]
    extra: Option<Box<Extra>>,
}

/// An action's error, and the span of its alternative.
pub type Failure<E> = (E, Range<usize>);

/// What only a few errors have.
#[cfg(feature = "alloc")]
#[derive(Clone, Default, PartialEq, Eq)]
struct Extra {
    repair: Repair,
    lexer_error: Option<String>,
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// A token that cannot stand here.
    UnexpectedToken,
    /// The input ended where more had to come.
    UnexpectedEnd,
    /// Text that is no token, an error from your own lexer, or a token of that lexer that the
    /// grammar does not declare.
    InvalidToken,
    /// The input ended inside a token or a mode that a skip entered, or a `then` function returned `None`.
    UnclosedToken,
    /// A `then` function returned a length past the end of the input or inside a character.
    InvalidTokenLength,
    /// A line is indented as no open block is, or its tabs and spaces leave in doubt how far.
    BadIndentation,
    /// So many tokens were begun and never finished that lexing would not have taken linear time.
    TooMuchBacktracking,
    /// `#[try]` has left so many readings open that deciding between them would take too long.
    TooManyReadings,
    /// The stack reached [`max_depth`](crate::Parser::max_depth).
    TooDeep {
        /// That limit.
        limit: usize,
    },
    /// The stack of a [`fixed`](crate::Parser::fixed) parser is full.
    StackFull {
        /// Its size.
        capacity: usize,
    },
    /// An action failed with this error.
    Action(E),
    /// In `syntax_error!`: an action failed, and recovery caught it. Its error is among those of `recover`.
    CaughtAction,
    /// Recovery used up its budget, or a stream was used after an action had failed.
    Abandoned,
}

impl<E> ErrorKind<E> {
    #[inline(always)]
    fn too_deep(limit: usize, is_capacity: bool) -> Self {
        if is_capacity { Self::StackFull { capacity: limit } } else { Self::TooDeep { limit } }
    }
}

impl<E> Error<E> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    /// What went wrong, by value: the way to take an action's error out.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// The bytes of the input that are at fault. For tokens without spans, their indices.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Whether the input ended too soon, so that more of it might mend the error.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.kind, ErrorKind::UnexpectedEnd | ErrorKind::UnclosedToken)
    }

    /// Exactly the terminals that could stand here. There are none for an error of an action or a limit.
    pub fn expected(&self) -> Expected {
        self.expected.clone()
    }

    /// The terminal that could not stand here, which may be the end of input.
    pub fn found(&self) -> Option<Terminal> {
        let index = match self.found {
            Found::Terminal(index) => index,
            Found::Noted([index, _]) => index.into(),
            _ => return None,
        };
        Some(Terminal { names: self.expected.names, index: index as usize })
    }

    /// The edits by which [`recover`](crate::Parser::recover) got past this error, in order.
    #[cfg(feature = "alloc")]
    pub fn repair(&self) -> &[Edit] {
        self.extra.as_ref().map_or(&[], |extra| &extra.repair.edits)
    }

    /// The error that your own lexer gave, as its `Debug` text.
    #[cfg(feature = "alloc")]
    pub fn lexer_error(&self) -> Option<&str> {
        self.extra.as_ref()?.lexer_error.as_deref()
    }

    #[inline]
    pub(crate) fn new(names: &'static Names, kind: ErrorKind<E>, span: Range<usize>) -> Self {
        Self {
            kind,
            span,
            found: Found::Unknown,
            expected: Expected::none(names),
            #[cfg(feature = "alloc")]
            extra: None,
        }
    }

    /// The error for a lexeme that was refused.
    #[cold]
    pub(crate) fn syntax<G: Syntax>(
        expected: Expected,
        lexeme: Lexeme,
        fault: Option<Fault>,
    ) -> Self {
        let mut error =
            Self::new(expected.names, ErrorKind::InvalidToken, lexeme.start..lexeme.end);
        error.expected = expected;
        match fault {
            None => {
                error.kind = if lexeme.terminal == END {
                    ErrorKind::UnexpectedEnd
                } else {
                    ErrorKind::UnexpectedToken
                };
                error.found = Found::Terminal(lexeme.terminal as u32);
            }
            Some(Fault::Unmatched(first)) => error.found = first,
            Some(Fault::Unclosed(first)) => {
                (error.kind, error.found) = (ErrorKind::UnclosedToken, first)
            }
            Some(Fault::Backtracking(first)) => {
                (error.kind, error.found) = (ErrorKind::TooMuchBacktracking, first)
            }
            Some(Fault::Context(fault)) if const { G::LEXER.has_context() } => error.blame(fault),
            Some(Fault::BadLength) => error.kind = ErrorKind::InvalidTokenLength,
            #[cfg(feature = "alloc")]
            Some(Fault::Lexer(lexer_error @ Some(_))) => {
                error.extra = Some(Box::new(Extra { lexer_error, ..Extra::default() }))
            }
            Some(Fault::Undeclared | Fault::Lexer(..) | Fault::Context(_)) => {}
        }
        error
    }

    fn blame(&mut self, fault: ContextFault) {
        match fault {
            ContextFault::Indentation(note) => {
                (self.kind, self.found) = (ErrorKind::BadIndentation, note)
            }
            ContextFault::Unexpected(found) => {
                self.found = found;
                let is_end = self.found().is_some_and(Terminal::is_end);
                self.kind =
                    if is_end { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
            }
            ContextFault::TooDeep { limit, is_capacity } => {
                self.kind = ErrorKind::too_deep(limit as usize, is_capacity);
                self.expected = Expected::none(self.expected.names);
            }
        }
    }

    #[cold]
    pub(crate) fn too_deep<S: Storage>(
        names: &'static Names,
        limit: usize,
        lexeme: Lexeme,
    ) -> Self {
        let kind = ErrorKind::too_deep(limit, S::CAPACITY == Some(limit));
        Self::new(names, kind, lexeme.start..lexeme.end)
    }

    /// The error for a lexeme whose `outcome` is that a limit is passed.
    #[inline]
    pub(crate) fn at_limit<G: Syntax, S: Storage>(
        outcome: &Outcome<impl Sized>,
        limit: usize,
        lexeme: Lexeme,
    ) -> Self {
        match outcome {
            Outcome::TooCostly if G::IS_OPEN => {
                Self::new(G::NAMES, ErrorKind::TooManyReadings, lexeme.start..lexeme.end)
            }
            _ => Self::too_deep::<S>(G::NAMES, limit, lexeme),
        }
    }

    #[cold]
    pub(crate) fn action(names: &'static Names, (error, span): Failure<E>) -> Self {
        Self::new(names, ErrorKind::Action(error), span)
    }

    /// A copy for the tree, which cannot hold an action's error.
    #[cfg(feature = "alloc")]
    pub(crate) fn caught(&self) -> Error {
        let kind = match self.kind {
            ErrorKind::UnexpectedToken => ErrorKind::UnexpectedToken,
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::InvalidToken => ErrorKind::InvalidToken,
            ErrorKind::UnclosedToken => ErrorKind::UnclosedToken,
            ErrorKind::InvalidTokenLength => ErrorKind::InvalidTokenLength,
            ErrorKind::BadIndentation => ErrorKind::BadIndentation,
            // A limit ends the parse, so it is never caught.
            _ => ErrorKind::CaughtAction,
        };
        Error {
            kind,
            span: self.span(),
            found: self.found,
            expected: self.expected(),
            extra: self.extra.clone(),
        }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn set_repair(&mut self, repair: Repair) {
        self.extra.get_or_insert_default().repair = repair;
    }
}
