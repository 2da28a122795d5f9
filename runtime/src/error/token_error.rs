//! An error in the types of the user's own lexer.

use super::{Error, ErrorKind, Expected, Terminal};
use alloc::string::String;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

/// Why a parse failed, for a grammar with `type Position = P;`. `T` is its `type Token`, `L` the error
/// of its lexer, and `E` its `type Error`.
///
/// It displays as an [`Error`] does.
#[derive(Clone, PartialEq, Eq)]
pub struct TokenError<T, P, L = Infallible, E = Infallible> {
    /// Where the fault is. An error of the lexer that came with no span stands after the last token.
    pub span: Range<P>,
    /// The token that could not stand here.
    pub token: Option<T>,
    /// The error that the lexer gave in place of a token.
    pub lexer_error: Option<L>,
    /// Its span is in the parser's own numbering of positions, so it is not shown.
    pub(crate) error: alloc::boxed::Box<Error<E>>,
}

impl<T, P, L, E> TokenError<T, P, L, E> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<E> {
        self.error.kind()
    }

    /// What went wrong, by value: the way to take an action's error out.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.error.into_kind()
    }

    /// Whether the input ended too soon, so that more of it might mend the error.
    pub fn is_incomplete(&self) -> bool {
        self.error.is_incomplete()
    }

    /// Exactly the terminals that could stand here.
    pub fn expected(&self) -> Expected {
        self.error.expected()
    }

    /// The terminal that could not stand here, which may be the end of input.
    pub fn found(&self) -> Option<Terminal> {
        self.error.found()
    }

    /// As [`Error::render`], where positions are offsets into `input`.
    pub fn render(&self, input: &(impl AsRef<[u8]> + ?Sized)) -> String
    where
        P: Clone + TryInto<usize>,
        E: Display,
    {
        let offset = |position: &P| position.clone().try_into().unwrap_or(usize::MAX);
        self.error.render_at(offset(&self.span.start)..offset(&self.span.end), input.as_ref())
    }
}

impl<T, P, L, E: Display> Display for TokenError<T, P, L, E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.error, formatter)
    }
}

impl<T: Debug, P: Debug, L: Debug, E: Debug> Debug for TokenError<T, P, L, E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("TokenError").field("kind", self.kind()).field("span", &self.span))
            .field("token", &self.token)
            .field("lexer_error", &self.lexer_error)
            .field("expected", &self.expected())
            .finish()
    }
}

impl<T: Debug, P: Debug, L: Debug, E: Debug + Display> core::error::Error
    for TokenError<T, P, L, E>
{
}
