//! Positions of the user's own type. The parser sees only their numbers: the token with index `i`
//! runs from number `2i + 1` to number `2i + 2`, and 0 is the default position.

use super::Grammar;
use crate::error::{Error, ErrorKind, TokenError};
use crate::input::{IntoToken, described};
use crate::lr::Storage;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

/// A grammar with `type Position = Position;`.
pub trait Positioned<Token, Position, I, E, P>: Grammar<I, E, P> {
    /// What its actions look positions up in.
    fn positions<S: Storage>(values: &Self::Values<S>) -> &Positions<Token, Position>;
}

/// The positions that have been read, and tokens that may yet be refused. The input and the actions share it.
pub struct Positions<T, P>(Rc<RefCell<Log<T, P>>>);

struct Log<T, P> {
    positions: Vec<P>,
    /// Copies of the last tokens; `None` where the lexer gave an error.
    tokens: Vec<Option<T>>,
}

impl<T, P: Default> Default for Positions<T, P> {
    fn default() -> Self {
        Self(Rc::new(RefCell::new(Log {
            positions: Vec::from([P::default()]),
            tokens: Vec::new(),
        })))
    }
}

impl<T: Clone, P: Clone> Positions<T, P> {
    /// The positions with these numbers.
    pub fn span(&self, numbers: Range<usize>) -> Range<P> {
        let positions = &self.0.borrow().positions;
        positions[numbers.start].clone()..positions[numbers.end].clone()
    }

    /// `error` in the user's types, but for that of the lexer.
    pub fn error<L, E>(&self, error: Error<E>) -> TokenError<T, P, L, E> {
        let log = self.0.borrow();
        let forgotten = log.positions.len() / 2 - log.tokens.len();
        let token = refused(&error).and_then(|index| log.tokens.get(index.checked_sub(forgotten)?));
        let (span, token) = (self.span(error.span()), token.cloned().flatten());
        TokenError { span, token, lexer_error: None, error: Box::new(error) }
    }
}

/// The index of the item that `error` refuses.
fn refused<E>(error: &Error<E>) -> Option<usize> {
    matches!(error.kind(), ErrorKind::UnexpectedToken | ErrorKind::InvalidToken)
        .then(|| error.span().start / 2)
}

/// Numbers the positions of a lexer's items, and keeps what an error has to give back.
pub(crate) struct Numberer<T, P, L> {
    positions: Positions<T, P>,
    lexer_errors: Vec<(usize, Option<L>)>,
    /// Whether a token other than the last can be refused.
    reads_ahead: bool,
}

/// What the parser gets in place of a lexer's error. Its `Debug` text is that error's.
pub(crate) struct Described(alloc::string::String);

impl Debug for Described {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl<T: Clone, P: Clone, L: Debug> Numberer<T, P, L> {
    pub(crate) fn new(positions: &Positions<T, P>, reads_ahead: bool) -> Self {
        Self {
            positions: Positions(Rc::clone(&positions.0)),
            lexer_errors: Vec::new(),
            reads_ahead,
        }
    }

    /// `item` as the parser takes it. With no span, it stands at the end of the last.
    #[inline]
    pub(crate) fn number(
        &mut self,
        item: impl IntoToken<T, P, Error = L>,
    ) -> (Result<T, Described>, Range<usize>) {
        let (token, span) = item.into_token();
        let log = &mut *self.positions.0.borrow_mut();
        let (start, last) = (log.positions.len(), &log.positions[log.positions.len() - 1]);
        let span = span.unwrap_or_else(|| last.clone()..last.clone());
        log.positions.extend([span.start, span.end]);
        if !self.reads_ahead {
            log.tokens.clear();
        }
        log.tokens.push(token.as_ref().ok().cloned());
        let token = token.map_err(|error| {
            let text = described(&error).unwrap_or_default();
            self.lexer_errors.push((start / 2, Some(error)));
            Described(text)
        });
        (token, start..start + 1)
    }

    pub(crate) fn error<E>(&mut self, error: Error<E>) -> TokenError<T, P, L, E> {
        let place = refused(&error)
            .and_then(|index| self.lexer_errors.binary_search_by_key(&index, |it| it.0).ok());
        let lexer_error = place.and_then(|place| self.lexer_errors[place].1.take());
        TokenError { lexer_error, ..self.positions.error(error) }
    }
}
