//! The parser's stack of states, which can go back to where it was before the current terminal.
//!
//! Merged states and default reductions let a parser reduce on a terminal that it then refuses.
//! What could have stood there is known only from the stack before those reductions. They leave its
//! slots untouched, so going back takes just the old depth and top state. Only an empty production
//! overwrites a slot, and it saves that slot first.

use crate::driver::{Counter, Outcome, States, advance};
use crate::storage::{Slots, Storage};
use crate::tables::Tables;
use core::convert::Infallible;

#[derive(Clone, Copy, Default)]
struct Slot {
    state: u16,
    saved: u16,
}

pub(crate) struct StateStack<S: Storage> {
    slots: S::Slots<Slot>,
    top: usize,
    depth: usize,
    limit: usize,
    /// The slots from here to the depth of the mark have been saved.
    saved_from: usize,
}

/// A place to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    top: usize,
    depth: usize,
}

/// What would become of a terminal.
pub(crate) struct Probe {
    pub(crate) outcome: Outcome<Infallible>,
    /// The state that would shift it.
    pub(crate) state: usize,
    /// How many reductions it took to find out.
    pub(crate) reductions: usize,
}

impl<S: Storage> Clone for StateStack<S> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), ..*self }
    }
}

impl<S: Storage> StateStack<S> {
    #[inline(always)]
    pub(crate) fn new(tables: &Tables, entry: usize, limit: usize) -> Self {
        Self { slots: Slots::new(), top: tables.starts.get(entry), depth: 0, limit, saved_from: 0 }
    }

    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    /// The state under the symbol at `index`.
    #[inline(always)]
    pub(crate) fn under(&self, index: usize) -> usize {
        self.slots.as_slice()[index].state as usize
    }

    #[inline(always)]
    pub(crate) fn mark(&mut self, tables: &Tables) -> Mark {
        if tables.has_empty {
            self.saved_from = self.depth;
        }
        Mark { top: self.top, depth: self.depth }
    }

    /// Undoes the reductions since `mark`. Nothing may have been shifted.
    #[inline(always)]
    pub(crate) fn rewind(&mut self, tables: &Tables, mark: Mark) {
        (self.top, self.depth) = (mark.top, mark.depth);
        if tables.has_empty {
            for slot in &mut self.slots.as_mut_slice()[self.saved_from..mark.depth] {
                slot.state = slot.saved;
            }
        }
    }

    /// Drops the symbols above `depth`.
    #[cfg(feature = "alloc")]
    pub(crate) fn truncate(&mut self, depth: usize) {
        if depth < self.depth {
            (self.top, self.depth) = (self.under(depth), depth);
        }
    }

    /// Tries `terminal`, and leaves the stack as it was.
    #[inline]
    pub(crate) fn probe(&mut self, tables: &Tables, terminal: usize) -> Probe {
        let (mark, mut counter) = (self.mark(tables), Counter::<true>(0));
        let outcome = advance(tables, self, terminal, &mut counter);
        let state = self.top;
        self.rewind(tables, mark);
        Probe { outcome, state, reductions: counter.0 }
    }

    /// Whether the grammar allows `terminal` next.
    #[inline]
    pub(crate) fn can_take(&mut self, tables: &Tables, terminal: usize) -> bool {
        self.probe(tables, terminal).outcome != Outcome::Refused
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
        self.depth
    }

    #[inline(always)]
    fn has_room(&self) -> bool {
        self.depth < self.limit
    }

    #[inline(always)]
    fn push(&mut self) -> bool {
        let Some(slot) = self.slots.reach(self.depth, self.limit) else { return false };
        slot.state = self.top as u16;
        self.depth += 1;
        true
    }

    #[inline(always)]
    fn push_empty(&mut self) -> bool {
        while self.saved_from > self.depth {
            self.saved_from -= 1;
            let slot = &mut self.slots.as_mut_slice()[self.saved_from];
            slot.saved = slot.state;
        }
        self.push()
    }

    #[inline(always)]
    fn uncover(&mut self, count: usize) -> usize {
        self.depth -= count;
        self.under(self.depth - 1)
    }
}
