//! A stack of states without values, which runs ahead of the parser's own and can be called back.

use crate::lr::{Counter, Outcome, StateStack, States, Storage, advance};
use crate::tables::Tables;
use core::convert::Infallible;

pub(super) struct Recognizer<S: Storage> {
    pub(super) stack: StateStack<S>,
    /// The least depth since the last recall. The states under it are still the parser's, so a
    /// recall copies only states that were pushed since then.
    shared: usize,
}

impl<S: Storage> Recognizer<S> {
    pub(super) fn new(stack: StateStack<S>) -> Self {
        Self { stack, shared: 0 }
    }

    /// Takes a terminal. If that is refused, the stack stays as it was.
    pub(super) fn feed(&mut self, tables: &Tables, terminal: usize) -> Outcome<Infallible> {
        let outcome = advance(tables, self, terminal, &mut Counter::<false>(0));
        if outcome == Outcome::Refused {
            self.stack.rewind(tables);
        }
        outcome
    }

    /// Becomes a copy of `parser`, which has taken only terminals that the recognizer took first.
    pub(super) fn recall(&mut self, parser: &StateStack<S>) {
        self.stack.truncate(self.shared.min(parser.depth()));
        for index in self.stack.depth()..parser.depth() {
            self.stack.set_top(parser.under(index));
            self.stack.push();
        }
        self.stack.set_top(parser.top());
        self.shared = parser.depth();
    }
}

impl<S: Storage> States for Recognizer<S> {
    fn top(&self) -> usize {
        self.stack.top()
    }

    fn set_top(&mut self, state: usize) {
        self.stack.set_top(state);
    }

    fn depth(&self) -> usize {
        self.stack.depth()
    }

    fn has_room(&self) -> bool {
        self.stack.has_room()
    }

    fn mark(&mut self, tables: &Tables) {
        self.stack.mark(tables);
    }

    fn push(&mut self) -> bool {
        self.stack.push()
    }

    fn push_empty(&mut self) -> bool {
        self.stack.push_empty()
    }

    fn uncover(&mut self, count: usize) -> usize {
        self.shared = self.shared.min(self.stack.depth() - count);
        self.stack.uncover(count)
    }
}
