//! The values of a parse: runs the grammar's actions as the driver shifts and reduces.

use crate::Marker;
use crate::driver::{Listener, Outcome, advance};
use crate::error::Error;
use crate::generated::Grammar;
use crate::input::Lexeme;
use crate::stack::StateStack;
use crate::storage::{Slots, Storage};
use crate::tables::{Reduced, Tables};
use core::marker::PhantomData;
use core::ops::Range;

/// Where a symbol's first token starts, and where its last token ends.
///
/// A symbol with no tokens has the start of the next token and the end of the previous one. So a
/// row of symbols always runs from the start of its first to the end of its last.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Extent {
    #[inline(always)]
    pub(crate) fn range(self) -> Range<usize> {
        self.start.min(self.end)..self.end
    }
}

/// Where the symbols being reduced are in the input.
#[derive(Clone, Copy)]
pub struct Handle<'a>(&'a [Extent]);

impl Handle<'_> {
    /// The span of the symbols from position `from` up to position `to`.
    #[inline]
    pub fn span(self, (from, to): (usize, usize)) -> Range<usize> {
        if from < to {
            return Extent { start: self.0[from].start, end: self.0[to - 1].end }.range();
        }
        let at = if from == 0 { self.0[0].range().start } else { self.0[from - 1].end };
        at..at
    }

    /// Runs an action that may fail, for the symbols at `positions`.
    #[inline(always)]
    pub fn attempt<T, E>(
        self,
        positions: (usize, usize),
        action: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, Failure<E>> {
        match action() {
            Ok(value) => Ok(value),
            Err(error) => Err((error, self.span(positions))),
        }
    }
}

pub(crate) struct Evaluator<G: Grammar<I, E, P>, I, E, P, S: Storage> {
    pub(crate) values: G::Values<S>,
    arguments: Option<P>,
    /// By place on the stack; used only if the grammar needs spans.
    extents: S::Slots<Extent>,
    marker: Marker<(I, E)>,
}

impl<G: Grammar<I, E, P>, I, E, P, S: Storage> Evaluator<G, I, E, P, S> {
    #[inline(always)]
    pub(crate) fn new(arguments: P) -> Self {
        Self {
            values: G::values(),
            arguments: Some(arguments),
            extents: Slots::new(),
            marker: PhantomData,
        }
    }

    /// Runs the driver on `lexeme`. `payload` is called if it is shifted and its value is wanted.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        stack: &mut StateStack<S>,
        lexeme: Lexeme,
        payload: impl FnMut() -> G::Payload,
    ) -> Outcome<Failure<E>> {
        advance(
            G::TABLES,
            stack,
            lexeme.terminal,
            &mut Actions { evaluator: self, lexeme, payload },
        )
    }

    /// Runs the driver on a lexeme that a probe has let through, and says whether it was the end.
    pub(crate) fn take(
        &mut self,
        stack: &mut StateStack<S>,
        lexeme: Lexeme,
        payload: &mut dyn FnMut() -> G::Payload,
    ) -> Result<bool, Error<E>> {
        match self.advance(stack, lexeme, payload) {
            Outcome::Shifted => Ok(false),
            Outcome::Accepted => Ok(true),
            Outcome::Stopped(failure) => Err(Error::action(G::NAMES, failure)),
            Outcome::Refused | Outcome::TooDeep => {
                Err(Error::too_deep::<S>(G::NAMES, stack.limit(), lexeme))
            }
        }
    }

    /// Drops the top symbol with its value, and gives its start if spans are kept.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard(&mut self, stack: &mut StateStack<S>) -> Option<usize> {
        use crate::driver::States;
        G::discard(&mut self.values, G::RECOVERY.stacks.get(G::TABLES.row(stack.top())));
        stack.truncate(stack.depth() - 1);
        G::SPANS.then(|| self.extents.as_slice()[stack.depth()].start)
    }

    #[inline(always)]
    fn place(&mut self, depth: usize, extent: Extent) {
        self.extents.write(depth - 1, usize::MAX, |slot| *slot = extent);
    }
}

/// An action's error, and the span of its alternative.
pub type Failure<E> = (E, Range<usize>);

struct Actions<'a, G: Grammar<I, E, P>, I, E, P, S: Storage, F> {
    evaluator: &'a mut Evaluator<G, I, E, P, S>,
    lexeme: Lexeme,
    payload: F,
}

impl<G: Grammar<I, E, P>, I, E, P, S: Storage, F: FnMut() -> G::Payload> Listener
    for Actions<'_, G, I, E, P, S, F>
{
    type Stop = Failure<E>;

    #[inline(always)]
    fn shift(&mut self, depth: usize) {
        if G::SPANS {
            self.evaluator.place(depth, Extent { start: self.lexeme.start, end: self.lexeme.end });
        }
        if G::keeps(self.lexeme.terminal) {
            G::shift(&mut self.evaluator.values, (self.payload)());
        }
    }

    #[inline(always)]
    fn empty(&mut self, depth: usize) {
        if G::SPANS {
            let end = if depth > 1 { self.evaluator.extents.as_slice()[depth - 2].end } else { 0 };
            self.evaluator.place(depth, Extent { start: self.lexeme.start, end });
        }
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        depth: usize,
    ) -> Result<Reduced, Failure<E>> {
        let Evaluator { values, arguments, extents, .. } = &mut *self.evaluator;
        if !G::SPANS {
            return G::reduce(values, arguments, production, Handle(&[]));
        }
        let last = tables.reduced(production).0;
        let extents = &mut extents.as_mut_slice()[depth - 1 - last..depth];
        let reduced = G::reduce(values, arguments, production, Handle(extents))?;
        extents[0].end = extents[last].end;
        Ok(reduced)
    }
}
