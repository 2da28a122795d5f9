//! Stacks of states without values, which run ahead of the parser's own and can be called back.

use crate::lr::{Listener, Outcome, Stacks, States, Storage};
use crate::tables::{Maybe, Reduced, Syntax, Tables};
use core::convert::Infallible;

pub(super) struct Recognizer<G: Syntax, S: Storage> {
    pub(super) stacks: Stacks<G, S>,
    shared: Shared,
}

/// The least depth since the last recall. The states under it are still the parser's, so a recall
/// copies only states that were pushed since then.
struct Shared(usize);

impl<G: Syntax, S: Storage> Recognizer<G, S> {
    pub(super) fn new(stacks: Stacks<G, S>) -> Self {
        Self { stacks, shared: Shared(0) }
    }

    /// Takes a terminal. If that is refused, the stacks stay as they were.
    pub(super) fn feed(&mut self, terminal: usize) -> Outcome<Infallible> {
        self.stacks.recognize(terminal, &mut self.shared)
    }

    /// Becomes a copy of `parser`, which has taken only terminals that the recognizer took first.
    pub(super) fn recall(&mut self, parser: &Stacks<G, S>) {
        self.stacks.doubt = parser.doubt.duplicate();
        let (own, parser) = (&mut self.stacks.own, &parser.own);
        own.truncate(self.shared.0.min(parser.depth()));
        for index in own.depth()..parser.depth() {
            own.set_top(parser.under(index));
            own.push();
        }
        own.set_top(parser.top());
        self.shared = Shared(parser.depth());
    }
}

impl Listener for Shared {
    type Stop = Infallible;

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        depth: usize,
    ) -> Result<Reduced, Infallible> {
        let reduced = tables.reduced(production);
        self.0 = self.0.min(depth - reduced.0);
        Ok(reduced)
    }
}
