//! The parser's stack of states, which can go back to where it was before the current terminal.
//!
//! Merged states and default reductions let a parser reduce on a terminal that it then refuses.
//! What could have stood there is known only from the stack before those reductions. They leave its
//! slots untouched, so going back takes just the old depth and top state. Only an empty production
//! overwrites a slot, and it saves that slot first.

use super::{Slots, States, Storage};
use crate::tables::{Reduced, Tables};

#[derive(Clone, Copy, Default)]
pub(crate) struct Slot {
    state: u16,
    saved: u16,
}

pub(crate) struct StateStack<S: Storage> {
    pub(crate) slots: S::Slots<Slot>,
    top: usize,
    /// The index of the last slot in use, which wraps if there is none.
    last: usize,
    limit: usize,
    /// What `top` and `last` were before the current terminal.
    mark: (usize, usize),
    /// The slots from here to the depth of the mark have been saved.
    saved_from: usize,
}

impl<S: Storage> Clone for StateStack<S> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), ..*self }
    }
}

impl<S: Storage> StateStack<S> {
    #[inline(always)]
    pub(crate) fn new(tables: &Tables, entry: usize, limit: usize) -> Self {
        Self {
            slots: Slots::new(),
            top: tables.starts.get(entry),
            last: usize::MAX,
            limit,
            mark: (0, 0),
            saved_from: 0,
        }
    }

    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    /// The state under the symbol at `index`.
    #[inline(always)]
    pub(crate) fn under(&self, index: usize) -> usize {
        self.slots.at(index).state as usize
    }

    /// Undoes the reductions for a terminal that was not shifted.
    #[inline(always)]
    pub(crate) fn rewind(&mut self, tables: &Tables) {
        (self.top, self.last) = self.mark;
        if tables.has_empty {
            for index in self.saved_from..self.depth() {
                self.slots.write(index, self.limit, |slot| slot.state = slot.saved);
            }
        }
    }

    /// Makes a reduction that the driver gave up, and those that then need no lookahead.
    pub(crate) fn resume(&mut self, tables: &Tables, production: usize) {
        let mut code = tables.state_limit + production;
        while code >= tables.state_limit {
            let Reduced(popped, left) = tables.reduced(code - tables.state_limit);
            code = tables.goto(self.uncover(popped), left);
        }
        self.top = code;
    }

    /// Drops the symbols above `depth`.
    #[cfg(feature = "alloc")]
    pub(crate) fn truncate(&mut self, depth: usize) {
        if depth < self.depth() {
            (self.top, self.last) = (self.under(depth), depth.wrapping_sub(1));
        }
    }
}

impl<S: Storage> States for StateStack<S> {
    #[inline(always)]
    fn top(&self) -> usize {
        self.top
    }

    #[inline(always)]
    fn set_top(&mut self, state: usize) {
        self.top = state;
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.last.wrapping_add(1)
    }

    #[inline(always)]
    fn has_room(&self) -> bool {
        self.depth() < self.limit
    }

    #[inline(always)]
    fn mark(&mut self, tables: &Tables) {
        self.mark = (self.top, self.last);
        if tables.has_empty {
            self.saved_from = self.depth();
        }
    }

    #[inline(always)]
    fn push(&mut self) -> bool {
        let state = self.top as u16;
        let has_room = self.slots.write(self.depth(), self.limit, |slot| slot.state = state);
        if has_room {
            self.last = self.depth();
        }
        has_room
    }

    #[inline(always)]
    fn push_empty(&mut self) -> bool {
        while self.saved_from > self.depth() {
            self.saved_from -= 1;
            self.slots.write(self.saved_from, self.limit, |slot| slot.saved = slot.state);
        }
        self.push()
    }

    #[inline(always)]
    fn uncover(&mut self, count: usize) -> usize {
        self.last = self.last.wrapping_sub(count);
        self.under(self.last)
    }
}
