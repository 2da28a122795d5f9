//! The stacks of trial parses, which grow from the parser's own and leave that alone.
//!
//! They share their lower parts, and equal stacks have equal numbers, so copying or comparing one
//! takes constant time.

use crate::input::Cursor;
use crate::lr::{Choices, Counter, Outcome, States, advance_by};
use crate::tables::Tables;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;

/// One trial's stack, and its place in the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trial {
    pub(super) cursor: Cursor,
    pub(super) depth: usize,
    pub(super) top: usize,
    /// What lies under the top state: so many of the parser's own states, or, past their number, a frame.
    pub(super) under: usize,
}

/// The stacks of all trials.
pub(super) struct Frames<'a> {
    /// The state under the parser's symbol at an index.
    base: &'a dyn Fn(usize) -> usize,
    base_depth: usize,
    limit: usize,
    /// A state, and what lies under it.
    frames: Vec<(usize, usize)>,
    numbers: BTreeMap<(usize, usize), usize>,
}

impl<'a> Frames<'a> {
    #[inline]
    pub(super) fn new(base: &'a dyn Fn(usize) -> usize, base_depth: usize, limit: usize) -> Self {
        Self { base, base_depth, limit, frames: Vec::new(), numbers: BTreeMap::new() }
    }

    /// Runs the driver on `trial`, and adds its work to `steps`.
    pub(super) fn run<const PROBES: bool>(
        &mut self,
        tables: &Tables,
        (trial, mut choices): (Trial, Choices<'_>),
        terminal: usize,
        steps: &mut usize,
    ) -> (Outcome<Infallible>, Trial) {
        let (mut stack, mut counter) = (TrialStack { frames: self, trial }, Counter::<PROBES>(1));
        let outcome = advance_by(tables, &mut stack, terminal, &mut counter, &mut choices);
        *steps += counter.0;
        (outcome, stack.trial)
    }

    #[inline]
    pub(super) fn split(&self, stack: usize) -> (usize, usize) {
        match stack.checked_sub(self.base_depth + 1) {
            Some(frame) => self.frames[frame],
            None => ((self.base)(stack - 1), stack - 1),
        }
    }

    #[inline]
    pub(super) fn join(&mut self, state: usize, under: usize) -> usize {
        if under < self.base_depth && (self.base)(under) == state {
            return under + 1;
        }
        *self.numbers.entry((state, under)).or_insert_with(|| {
            self.frames.push((state, under));
            self.base_depth + self.frames.len()
        })
    }
}

struct TrialStack<'a, 'b> {
    frames: &'a mut Frames<'b>,
    trial: Trial,
}

impl States for TrialStack<'_, '_> {
    #[inline]
    fn top(&self) -> usize {
        self.trial.top
    }

    #[inline]
    fn set_top(&mut self, state: usize) {
        self.trial.top = state;
    }

    #[inline]
    fn depth(&self) -> usize {
        self.trial.depth
    }

    #[inline]
    fn has_room(&self) -> bool {
        self.trial.depth < self.frames.limit
    }

    /// A trial is a copy, so there is nothing to undo.
    #[inline]
    fn mark(&mut self, _: &Tables) {}

    fn push(&mut self) -> bool {
        let has_room = self.has_room();
        if has_room {
            self.trial.under = self.frames.join(self.trial.top, self.trial.under);
            self.trial.depth += 1;
        }
        has_room
    }

    #[inline]
    fn uncover(&mut self, count: usize) -> usize {
        for _ in 0..count {
            self.trial.under = self.frames.split(self.trial.under).1;
        }
        self.trial.depth -= count;
        self.frames.split(self.trial.under).0
    }
}
