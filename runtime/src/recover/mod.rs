//! Goes on after syntax errors: by the grammar's `error` productions where one applies, and
//! otherwise by repairing the input.
//!
//! Each token is probed before any action runs for it, so at an error the values are still those of
//! the good input before it.

mod edit;
mod lookahead;
mod search;
mod trial;

pub use edit::Edit;
pub(crate) use edit::{Repair, describe};
pub(crate) use lookahead::Buffer;

use crate::driver::States;
use crate::error::{Error, ErrorKind};
use crate::evaluator::Evaluator;
use crate::expected::{Expected, Terminal};
use crate::generated::Grammar;
use crate::input::Lexeme;
use crate::stack::StateStack;
use crate::storage::{Storage, out_of_step};
use crate::tables::END;
use alloc::vec::Vec;
use core::convert::Infallible;
use lookahead::{Lookahead, Token};
use search::{Move, Search};
use trial::Trials;

/// The most steps that the search for one least-cost repair may take. Choosing among equals may
/// take as many again.
const STEPS_PER_ERROR: isize = 200_000;
/// The steps that all searches may take at first, and what each good token adds. So the work is
/// linear in the input.
const INITIAL_STEPS: isize = 1_000_000;
const STEPS_PER_TOKEN: isize = 64;
/// When those are spent, tokens are only deleted, and this many more steps end the parse.
const OVERDRAFT: isize = 2_000_000;

/// What [`Parser::recover`](crate::Parser::recover) returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct Recovered<T, E = Infallible> {
    /// The value of the input as repaired; `None` if the last error ended the parse.
    pub value: Option<T>,
    /// The errors in the order of the input. There are none exactly if `parse` would succeed.
    pub errors: Vec<Error<E>>,
}

pub(crate) fn run<G: Grammar<I, E, P>, T, I, E, P, S: Storage>(
    stack: StateStack<S>,
    evaluator: Evaluator<G, I, E, P, S>,
    input: impl Lookahead<Payload = G::Payload>,
    take: fn(&mut G::Values<S>) -> T,
) -> Recovered<T, E> {
    let mut recovery = Recovery {
        stack,
        evaluator,
        input,
        cursor: 0,
        last_end: 0,
        budget: INITIAL_STEPS,
        errors: Vec::new(),
    };
    let value = recovery.run().map(|()| take(&mut recovery.evaluator.values));
    Recovered { value, errors: recovery.errors }
}

/// A parse in progress. Its methods give `None` when the parse has to end, with the reason in `errors`.
struct Recovery<G: Grammar<I, E, P>, I, E, P, S: Storage, L> {
    stack: StateStack<S>,
    evaluator: Evaluator<G, I, E, P, S>,
    input: L,
    cursor: usize,
    /// Where the last token that was read ends.
    last_end: usize,
    budget: isize,
    errors: Vec<Error<E>>,
}

impl<G: Grammar<I, E, P>, I, E, P, S: Storage, L: Lookahead<Payload = G::Payload>>
    Recovery<G, I, E, P, S, L>
{
    fn run(&mut self) -> Option<()> {
        loop {
            let token = self.peek();
            if self.stack.can_take(G::TABLES, token.lexeme.terminal) {
                self.budget = self.budget.saturating_add(STEPS_PER_TOKEN);
                if self.shift(token)? {
                    return Some(());
                }
                continue;
            }
            let expected = Expected::on(&mut self.stack, G::TABLES, G::NAMES, |steps| {
                self.budget -= 1 + steps as isize
            });
            let error = Error::syntax(expected, token.lexeme, self.input.fault(token));
            let is_final = matches!(error.kind(), ErrorKind::TooMuchBacktracking);
            self.errors.push(error);
            if is_final {
                return None;
            }
            self.check_budget(token)?;
            match G::NAMES
                .error
                .and_then(|terminal| Some((terminal, self.catching_depth(terminal)?)))
            {
                Some((terminal, depth)) => self.catch(terminal, depth, token.lexeme)?,
                None => self.repair(token)?,
            }
        }
    }

    fn peek(&mut self) -> Token {
        self.input.at(self.cursor, &mut |terminal| self.stack.can_take(G::TABLES, terminal))
    }

    fn pass(&mut self, token: Token) {
        (self.cursor, self.last_end) = (token.next, token.lexeme.end);
        self.input.release(self.cursor);
    }

    /// Shifts a token of the input, and says whether it was the end.
    fn shift(&mut self, token: Token) -> Option<bool> {
        let taken =
            self.evaluator.take(&mut self.stack, token.lexeme, &mut || self.input.payload(token));
        self.pass(token);
        taken.map_err(|error| self.errors.push(error)).ok()
    }

    fn shift_invented(
        &mut self,
        lexeme: Lexeme,
        payload: &mut dyn FnMut() -> G::Payload,
    ) -> Option<()> {
        self.evaluator
            .take(&mut self.stack, lexeme, payload)
            .map(drop)
            .map_err(|error| self.errors.push(error))
            .ok()
    }

    fn check_budget(&mut self, token: Token) -> Option<()> {
        if self.budget < -OVERDRAFT {
            self.errors.push(Error::new(
                G::NAMES,
                ErrorKind::Abandoned,
                token.lexeme.start..token.lexeme.end,
            ));
            return None;
        }
        Some(())
    }

    /// How deep the stack is once it has been popped to where `error` can come. As in yacc, only
    /// the stack as it stands may reduce first.
    fn catching_depth(&mut self, error: usize) -> Option<usize> {
        if self.stack.can_take(G::TABLES, error) {
            return Some(self.stack.depth());
        }
        let shifts_error = |&depth: &usize| {
            G::TABLES.action(self.stack.under(depth), error) < G::TABLES.first_reduce()
        };
        let found = (0..self.stack.depth()).rev().find(shifts_error);
        self.budget -= (self.stack.depth() - found.unwrap_or(0)) as isize;
        found
    }

    /// Pops the stack to `depth`, shifts `error`, and drops tokens until one can follow it. The
    /// span of `error` is all that was dropped.
    fn catch(&mut self, error: usize, depth: usize, refused: Lexeme) -> Option<()> {
        let mut start = refused.start;
        while self.stack.depth() > depth {
            start = self.evaluator.discard(&mut self.stack).unwrap_or(start);
        }
        // The tokens are dropped first, on a trial stack, because `error` may be reduced at once.
        let mut dropped = Vec::new();
        let (stack, base) = (&self.stack, |index| self.stack.under(index));
        let (mut trials, trial) =
            Trials::new(G::TABLES, &mut self.input, (stack, &base, stack.limit()), self.cursor);
        let mut fate = trials.feed(trial, error);
        let mut allowance = self.budget + OVERDRAFT;
        while let trial::Fate::Lives(trial) = fate {
            let (token, next) = trials.read(trial);
            if !matches!(next, trial::Fate::Dies) {
                break;
            }
            allowance += STEPS_PER_TOKEN + (token.next - token.cursor) as isize;
            fate = if token.lexeme.terminal == END || trials.steps as isize > allowance {
                trial::Fate::Dies
            } else {
                dropped.push(token);
                trial::Fate::Lives(trial::Trial { cursor: token.next, ..trial })
            };
        }
        self.budget = allowance - OVERDRAFT - trials.steps as isize;
        dropped.into_iter().for_each(|token| self.pass(token));
        if let trial::Fate::Dies = fate {
            let token = self.peek();
            return self.check_budget(token).filter(|()| false);
        }
        self.shift_invented(Lexeme { terminal: error, start, end: self.last_end }, &mut || {
            out_of_step()
        })
    }

    fn repair(&mut self, refused: Token) -> Option<()> {
        let (stack, base) = (&self.stack, |index| self.stack.under(index));
        let trials =
            Trials::new(G::TABLES, &mut self.input, (stack, &base, stack.limit()), self.cursor);
        let mut search = Search::new(trials, G::RECOVERY.insertable);
        let moves = (usize::try_from(self.budget.min(STEPS_PER_ERROR)).ok())
            .and_then(|budget| search.cheapest(budget))
            .or_else(|| {
                search.resynchronise(
                    self.budget.min(INITIAL_STEPS).saturating_add(OVERDRAFT).max(0) as usize,
                    STEPS_PER_TOKEN as usize,
                )
            });
        self.budget -= search.trials.steps as isize;
        let Some(moves) = moves else { return self.check_budget(refused).filter(|()| false) };
        let (index, mut edits, mut has_shifted) = (self.errors.len() - 1, Vec::new(), false);
        let names = |index: usize| Terminal { names: G::NAMES, index };
        let applied = moves.into_iter().try_for_each(|step| {
            match step {
                Move::Insert(terminal) => {
                    edits.push(Edit::Insert { terminal: names(terminal), position: self.last_end });
                    let lexeme = Lexeme { terminal, start: self.last_end, end: self.last_end };
                    self.shift_invented(lexeme, &mut || L::invent(terminal)).ok_or(None)?;
                }
                Move::Delete(token) => {
                    let terminal = (token.lexeme.terminal < G::TABLES.terminal_count)
                        .then(|| names(token.lexeme.terminal));
                    // Later text that is no token gets an error of its own.
                    if terminal.is_none() && has_shifted {
                        return Err(Some(()));
                    }
                    edits.push(Edit::Delete {
                        terminal,
                        span: token.lexeme.start..token.lexeme.end,
                    });
                    self.budget += STEPS_PER_TOKEN / 8;
                    self.pass(token);
                }
                Move::Shift(token) => {
                    has_shifted = true;
                    self.shift(token).ok_or(None)?;
                }
            }
            Ok(())
        });
        self.errors[index].set_repair(edits);
        applied.err().unwrap_or(Some(()))
    }
}
