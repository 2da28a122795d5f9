//! Trial parses: gives terminals and tokens to many stacks at once, and counts the work.

use super::frames::{Frames, Trial};
use super::readings::{self, SEVERAL};
use crate::input::{Cursor, Peek, Token};
use crate::lr::{Choices, Outcome, States};
use crate::tables::{END, Syntax, Tables};
use core::convert::Infallible;

/// Lexing this many bytes counts as one step.
const BYTES_PER_STEP: usize = 32;

/// What became of a trial that was given a terminal.
pub(super) enum Fate {
    Lives(Trial),
    Accepts,
    Dies,
}

/// Runs trials, and counts the steps that they take.
pub(super) struct Trials<'a> {
    input: &'a mut dyn Peek,
    driver: Driver<'a>,
    pub(super) steps: usize,
}

impl<'a> Trials<'a> {
    /// Starts from the parser's `stack`, whose lower states `base` gives, at `cursor`.
    pub(super) fn new<G: Syntax>(
        input: &'a mut dyn Peek,
        (stack, base, limit): (&impl States, &'a dyn Fn(usize) -> usize, usize),
        cursor: Cursor,
    ) -> (Self, Trial) {
        let depth = stack.depth();
        let frames = Frames::new(base, depth, limit);
        let fork = if G::IS_OPEN { Some(readings::feed as Fork) } else { None };
        let driver = Driver { tables: G::TABLES, frames, fork };
        (Self { input, driver, steps: 0 }, Trial { cursor, depth, top: stack.top(), under: depth })
    }

    /// The steps taken since this was last called.
    #[inline]
    pub(super) fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.steps)
    }

    /// The offset `count` tokens on; `usize::MAX` if the input ends sooner. It stops where the
    /// lexer must not be run ahead.
    #[inline]
    pub(super) fn offset_after(&mut self, mut trial: Trial, count: usize) -> usize {
        for _ in 0..count {
            if !self.may_look(trial, false) {
                break;
            }
            let token = self.peek(trial);
            if token.lexeme.terminal == END {
                return usize::MAX;
            }
            trial.cursor = token.next;
        }
        trial.cursor.offset
    }

    /// Whether `trial` may read on just to be compared. See [`Peek::may_look`].
    #[inline]
    pub(super) fn may_look(&self, trial: Trial, has_rivals: bool) -> bool {
        self.input.may_look(trial.cursor, has_rivals)
    }

    /// The token that `trial` would read next.
    #[inline]
    pub(super) fn peek(&mut self, trial: Trial) -> Token {
        let Self { input, driver, steps } = self;
        let (token, scanned) = input.peek(trial.cursor, &mut |terminal| {
            driver.run::<true>(trial, terminal, steps).0 != Outcome::Refused
        });
        self.steps += 1 + scanned / BYTES_PER_STEP;
        token
    }

    /// Gives `trial` a terminal. Its cursor stays.
    #[inline]
    pub(super) fn feed(&mut self, trial: Trial, terminal: usize) -> Fate {
        match self.driver.run::<false>(trial, terminal, &mut self.steps) {
            (Outcome::Shifted, trial) => Fate::Lives(trial),
            (Outcome::Accepted, _) => Fate::Accepts,
            _ => Fate::Dies,
        }
    }

    /// Gives `trial` a terminal that is not in the input. The lexer goes on as if it had been.
    #[inline]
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
    #[inline]
    pub(super) fn read(&mut self, trial: Trial) -> (Token, Fate) {
        let token = self.peek(trial);
        (token, self.shift(trial, token))
    }

    /// Gives `trial` a token that is known to be its next.
    #[inline]
    pub(super) fn shift(&mut self, trial: Trial, token: Token) -> Fate {
        self.feed(Trial { cursor: token.next, ..trial }, token.lexeme.terminal)
    }
}

type Fork = fn(&Tables, &mut Frames<'_>, Trial, usize, &mut usize) -> (Outcome<Infallible>, Trial);

struct Driver<'a> {
    tables: &'static Tables,
    frames: Frames<'a>,
    /// A pointer, so that only a grammar with open cells links it.
    fork: Option<Fork>,
}

impl Driver<'_> {
    fn run<const PROBES: bool>(
        &mut self,
        trial: Trial,
        terminal: usize,
        steps: &mut usize,
    ) -> (Outcome<Infallible>, Trial) {
        let result = match trial.top {
            SEVERAL => (Outcome::Open, trial),
            _ => {
                self.frames.run::<PROBES>(self.tables, (trial, Choices::default()), terminal, steps)
            }
        };
        match (result, self.fork) {
            ((Outcome::Open, trial), Some(fork)) => {
                fork(self.tables, &mut self.frames, trial, terminal, steps)
            }
            (result, _) => result,
        }
    }
}
