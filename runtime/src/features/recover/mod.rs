//! Goes on after syntax errors: by the grammar's `error` productions where one applies
//! ([`error_production`]), and otherwise by repairing the input ([`repair`]).
//!
//! A [`Recognizer`] tries each token before any action runs for it. So at an error the values are
//! those of good input, and a repair can still change the few tokens that the actions have yet to see.

mod budget;
mod error_production;
mod frames;
mod least_cost;
mod ranking;
mod readings;
mod recognizer;
mod repair;
mod single_edit;
mod trial;

use crate::actions::{Evaluator, Payload, Setup, ValueStacks};
use crate::error::{Error, ErrorKind, Expected, Repair};
use crate::input::{Cursor, Lexeme, Lookahead, Token};
use crate::lr::{Outcome, Stacks, States};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use budget::Budget;
use core::convert::Infallible;
use recognizer::Recognizer;

/// The longest doubt that a repair leaves open. Each repair has to go over it again.
const MAX_UNDECIDED: usize = 1_000;

/// What [`Parser::recover`](crate::Parser::recover) returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct Recovered<T, E = Infallible> {
    /// The value of the input as repaired; `None` if the last error ended the parse.
    pub value: Option<T>,
    /// The errors in the order of the input. There are none exactly if `parse` would succeed.
    pub errors: Vec<Error<E>>,
}

pub(crate) fn run<G: Setup, T>(
    stacks: Stacks<G, G::Storage>,
    evaluator: Evaluator<G>,
    input: impl Lookahead<Payload = Payload<G>>,
    take: fn(&mut ValueStacks<G>) -> T,
) -> Recovered<T, G::Error> {
    let mut recovery = Recovery {
        recognizer: Recognizer::new(stacks.clone()),
        cursor: Cursor::default(),
        deferred: VecDeque::new(),
        stacks,
        evaluator,
        last_end: 0,
        input,
        budget: Budget::new(),
        errors: Vec::new(),
    };
    let value = recovery.run().ok().map(|()| take(&mut recovery.evaluator.values));
    Recovered { value, errors: recovery.errors }
}

/// The parse cannot go on, and the last error says why.
struct Stopped;

/// A parse in progress.
struct Recovery<G: Setup, L> {
    recognizer: Recognizer<G, G::Storage>,
    /// The recognizer's place in the input.
    cursor: Cursor,
    /// The tokens that the recognizer has shifted, and the actions have not.
    deferred: VecDeque<Token>,
    /// The states that go with the evaluator's values.
    stacks: Stacks<G, G::Storage>,
    evaluator: Evaluator<G>,
    /// Where the last token before the deferred ones ends.
    last_end: usize,
    input: L,
    budget: Budget,
    errors: Vec<Error<G::Error>>,
}

impl<G: Setup, L: Lookahead<Payload = Payload<G>>> Recovery<G, L> {
    fn run(&mut self) -> Result<(), Stopped> {
        loop {
            let stacks = &mut self.recognizer.stacks;
            let token = self.input.read(self.cursor, &mut |it| stacks.can_take(it));
            let outcome = self.recognizer.feed(token.lexeme.terminal);
            if outcome == Outcome::Refused {
                self.recover_from(token)?;
                continue;
            }
            self.budget.earn();
            self.cursor = token.next;
            self.deferred.push_back(token);
            if !matches!(outcome, Outcome::Shifted | Outcome::Open) {
                // The actions come to the same end: acceptance, or a limit.
                return self.catch_up(0);
            }
            self.catch_up(L::DEFERRED)?;
        }
    }

    fn recover_from(&mut self, refused: Token) -> Result<(), Stopped> {
        let expected =
            Expected::on(&mut self.recognizer.stacks, |steps| self.budget.spend(1 + steps));
        let error = Error::syntax::<G>(expected, refused.lexeme, self.input.fault(refused));
        if matches!(
            error.kind(),
            ErrorKind::TooMuchBacktracking
                | ErrorKind::TooDeep { .. }
                | ErrorKind::StackFull { .. }
        ) {
            self.catch_up(0)?;
            return Err(self.stop(error));
        }
        // An `error` production pops values, which only one reading can have.
        let undecided = self.recognizer.stacks.undecided().len();
        if G::IS_OPEN && undecided > if G::NAMES.error.is_some() { 0 } else { MAX_UNDECIDED } {
            self.decide()?;
        }
        match self.catcher() {
            _ if self.budget.is_exhausted() => self.give_up(error),
            Some(catcher) => self.catch(catcher, error),
            None => self.repair(error),
        }
    }

    /// Runs the actions until at most `lag` tokens are deferred.
    fn catch_up(&mut self, lag: usize) -> Result<(), Stopped> {
        while self.deferred.len() > lag
            && let Some(token) = self.deferred.pop_front()
        {
            let payload = &mut || self.input.payload(token);
            let taken = self.evaluator.take(&mut self.stacks, token.lexeme, payload);
            taken.map_err(|error| self.stop(error))?;
            self.pass(token);
        }
        Ok(())
    }

    /// Runs the actions up to the error, for one reading if there are several.
    fn decide(&mut self) -> Result<(), Stopped> {
        self.catch_up(0)?;
        self.evaluator.decide(&mut self.stacks).map_err(|error| self.stop(error))?;
        self.budget.spend(self.stacks.own.depth());
        self.recognizer = Recognizer::new(self.stacks.clone());
        Ok(())
    }

    fn pass(&mut self, token: Token) {
        self.last_end = token.lexeme.end;
        self.input.release(token.next);
    }

    /// Drops the next token, and goes on at `next`. Nothing may be deferred.
    fn delete(&mut self, token: Token, next: Cursor) {
        self.cursor = next;
        self.pass(token);
    }

    /// Shifts a lexeme that is not in the input. Nothing may be deferred.
    fn insert(&mut self, lexeme: Lexeme, payload: fn(usize) -> Payload<G>) -> Result<(), Stopped> {
        self.recognizer.feed(lexeme.terminal);
        let taken = self.evaluator.take(&mut self.stacks, lexeme, &mut || payload(lexeme.terminal));
        taken.map_err(|error| self.stop(error))
    }

    /// Ends the parse at a syntax error. If that is for lack of steps, one more error says so.
    fn give_up(&mut self, mut error: Error<G::Error>) -> Result<(), Stopped> {
        self.catch_up(0)?;
        if self.budget.is_exhausted() {
            let abandoned = Error::new(G::NAMES, ErrorKind::Abandoned, error.span());
            self.errors.push(error);
            return Err(self.stop(abandoned));
        }
        error.set_repair(Repair { has_failed: true, ..Repair::default() });
        Err(self.stop(error))
    }

    fn stop(&mut self, error: Error<G::Error>) -> Stopped {
        self.errors.push(error);
        Stopped
    }
}
