//! Trial parses: many stacks of states that grow from the parser's own, which they leave alone.
//!
//! They share their lower parts, and equal stacks have equal numbers, so copying or comparing one
//! takes constant time.

use crate::input::{Cursor, Peek, Token};
use crate::lr::{Counter, Outcome, States, advance};
use crate::tables::{END, Tables};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;

/// Lexing this many bytes counts as one step.
const BYTES_PER_STEP: usize = 32;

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
struct Frames<'a> {
    /// The state under the parser's symbol at an index.
    base: &'a dyn Fn(usize) -> usize,
    base_depth: usize,
    limit: usize,
    /// A state, and what lies under it.
    frames: Vec<(usize, usize)>,
    numbers: BTreeMap<(usize, usize), usize>,
}

impl Frames<'_> {
    fn split(&self, stack: usize) -> (usize, usize) {
        match stack.checked_sub(self.base_depth + 1) {
            Some(frame) => self.frames[frame],
            None => ((self.base)(stack - 1), stack - 1),
        }
    }

    fn join(&mut self, state: usize, under: usize) -> usize {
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
    fn top(&self) -> usize {
        self.trial.top
    }

    fn set_top(&mut self, state: usize) {
        self.trial.top = state;
    }

    fn depth(&self) -> usize {
        self.trial.depth
    }

    fn has_room(&self) -> bool {
        self.trial.depth < self.frames.limit
    }

    /// A trial is a copy, so there is nothing to undo.
    fn mark(&mut self, _: &Tables) {}

    fn push(&mut self) -> bool {
        let has_room = self.has_room();
        if has_room {
            self.trial.under = self.frames.join(self.trial.top, self.trial.under);
            self.trial.depth += 1;
        }
        has_room
    }

    fn uncover(&mut self, count: usize) -> usize {
        for _ in 0..count {
            self.trial.under = self.frames.split(self.trial.under).1;
        }
        self.trial.depth -= count;
        self.frames.split(self.trial.under).0
    }
}

/// What became of a trial that was given a terminal.
pub(super) enum Fate {
    Lives(Trial),
    Accepts,
    Dies,
}

/// Runs trials, and counts the steps that they take.
pub(super) struct Trials<'a> {
    tables: &'static Tables,
    input: &'a mut dyn Peek,
    frames: Frames<'a>,
    pub(super) steps: usize,
}

impl<'a> Trials<'a> {
    /// Starts from the parser's `stack`, whose lower states `base` gives, at `cursor`.
    pub(super) fn new(
        tables: &'static Tables,
        input: &'a mut dyn Peek,
        (stack, base, limit): (&impl States, &'a dyn Fn(usize) -> usize, usize),
        cursor: Cursor,
    ) -> (Self, Trial) {
        let depth = stack.depth();
        let frames =
            Frames { base, base_depth: depth, limit, frames: Vec::new(), numbers: BTreeMap::new() };
        (
            Self { tables, input, frames, steps: 0 },
            Trial { cursor, depth, top: stack.top(), under: depth },
        )
    }

    /// The steps taken since this was last called.
    pub(super) fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.steps)
    }

    /// The offset `count` tokens on; `usize::MAX` if the input ends sooner.
    pub(super) fn offset_after(&mut self, mut trial: Trial, count: usize) -> usize {
        for _ in 0..count {
            let token = self.peek(trial);
            if token.lexeme.terminal == END {
                return usize::MAX;
            }
            trial.cursor = token.next;
        }
        trial.cursor.offset
    }

    /// The token that `trial` would read next.
    pub(super) fn peek(&mut self, trial: Trial) -> Token {
        let Self { tables, input, frames, steps } = self;
        let (token, scanned) = input.peek(trial.cursor, &mut |terminal| {
            run::<true>(tables, frames, trial, terminal, steps).0 != Outcome::Refused
        });
        self.steps += 1 + scanned / BYTES_PER_STEP;
        token
    }

    /// Gives `trial` a terminal. Its cursor stays.
    pub(super) fn feed(&mut self, trial: Trial, terminal: usize) -> Fate {
        match run::<false>(self.tables, &mut self.frames, trial, terminal, &mut self.steps) {
            (Outcome::Shifted, trial) => Fate::Lives(trial),
            (Outcome::Accepted, _) => Fate::Accepts,
            _ => Fate::Dies,
        }
    }

    /// Gives `trial` a terminal that is not in the input. The lexer goes on as if it had been.
    pub(super) fn insert(&mut self, trial: Trial, terminal: usize) -> Fate {
        match self.feed(trial, terminal) {
            Fate::Lives(next) => {
                let cursor = self.input.after_insertion(next.cursor, terminal);
                Fate::Lives(Trial { cursor, ..next })
            }
            other => other,
        }
    }

    /// Gives `trial` the next token of the input.
    pub(super) fn read(&mut self, trial: Trial) -> (Token, Fate) {
        let token = self.peek(trial);
        (token, self.shift(trial, token))
    }

    /// Gives `trial` a token that is known to be its next.
    pub(super) fn shift(&mut self, trial: Trial, token: Token) -> Fate {
        self.feed(Trial { cursor: token.next, ..trial }, token.lexeme.terminal)
    }
}

fn run<const PROBES: bool>(
    tables: &Tables,
    frames: &mut Frames<'_>,
    trial: Trial,
    terminal: usize,
    steps: &mut usize,
) -> (Outcome<Infallible>, Trial) {
    let (mut stack, mut counter) = (TrialStack { frames, trial }, Counter::<PROBES>(1));
    let outcome = advance(tables, &mut stack, terminal, &mut counter);
    *steps += counter.0;
    (outcome, stack.trial)
}
