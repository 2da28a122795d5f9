//! Where the symbols on the stack are in the input.

use crate::error::Failure;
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
pub struct Handle<'a>(pub(super) &'a [Extent]);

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

    /// The same, unless it `is_ahead`: then the empty span at the start of what follows.
    #[inline]
    pub fn open_span(self, positions: (usize, usize), is_ahead: bool) -> Range<usize> {
        match self.0.get(positions.0) {
            Some(next) if is_ahead => next.start..next.start,
            _ => self.span(positions),
        }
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
