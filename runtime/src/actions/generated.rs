//! What `grammar!` implements for the type that it defines.
//!
//! The input, error and parameter types are arguments of the traits rather than associated types,
//! because they may be more private than the grammar.

use super::{Caught, Handle};
use crate::error::Failure;
use crate::hints::out_of_step;
use crate::lr::Storage;
use crate::tables::{Bits, Reduced, Syntax};

/// A grammar's actions, for input `I`, error `E` and parameters `P`.
pub trait Grammar<I, E, P>: Syntax {
    /// Whether actions need spans.
    const SPANS: bool;
    /// Whether a rule that matched nothing stands at the next token rather than after the last.
    const EMPTY_AT_NEXT_TOKEN: bool = false;
    /// One row: the productions that run no code, and that `reduce` is not to be called for.
    const SILENT: Option<Bits> = None;
    /// What a token carries.
    type Payload;
    /// One stack for each type of value.
    type Values<S: Storage>;

    /// Empty stacks.
    fn values<S: Storage>() -> Self::Values<S>;
    /// Whether some action wants the value of `terminal`.
    fn keeps(terminal: usize) -> bool;
    /// Pushes the value of a terminal that is kept.
    fn shift<S: Storage>(values: &mut Self::Values<S>, payload: Self::Payload);
    /// Runs the action of `production`. If it fails, the values of its symbols are gone.
    fn reduce<S: Storage>(
        values: &mut Self::Values<S>,
        arguments: &mut Option<P>,
        production: usize,
        handle: Handle<'_>,
    ) -> Result<Reduced, Failure<E>>;
    /// Drops the top value of the stack numbered `stack`, if there is such a stack.
    fn discard<S: Storage>(_values: &mut Self::Values<S>, _stack: usize) {}
    /// Where to keep the errors that are caught, if an action asks for them.
    fn caught<S: Storage>(_values: &mut Self::Values<S>) -> Option<&mut Caught> {
        None
    }
    /// Calls the `then` function numbered `hook`.
    fn extend(_hook: usize, _matched: I, _rest: I) -> Option<usize> {
        out_of_step()
    }
}

/// A grammar that reads the user's tokens of type `Token`.
pub trait Classify<Token, I, E, P>: Grammar<I, E, P> {
    /// The payload of a token that has no value.
    const NOTHING: Self::Payload;

    /// The terminal that `token` is, or the number of terminals if it is none, and its value.
    fn classify(token: Token) -> (usize, Self::Payload);
}

/// A grammar whose `pub` rule number `RULE` has the type `T`.
pub trait Entry<const RULE: usize, T, I, E, P>: Grammar<I, E, P> {
    /// The value of an accepted input.
    fn take<S: Storage>(values: &mut Self::Values<S>) -> T;
}

/// Runs an action that may hold a `return`.
#[inline(always)]
pub fn call<T>(action: impl FnOnce() -> T) -> T {
    action()
}
