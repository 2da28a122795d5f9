//! Goes on after syntax errors: by the grammar's `error` productions where one applies
//! ([`error_production`]), and otherwise by repairing the input ([`repair`]).
//!
//! A [`Recognizer`] tries each token before any action runs for it. So at an error the values are
//! those of good input, and a repair can still change the few tokens that the actions have yet to see.

mod budget;
mod error_production;
mod failed_action;
mod frames;
mod least_cost;
mod ranking;
mod readings;
mod recognizer;
mod repair;
mod single_edit;
mod trial;

use crate::actions::{Evaluator, Failed, Halt, Payload, Setup, ValueStacks};
use crate::error::{Error, ErrorKind, Expected, Repair, TokenError};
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

impl<T, E> Recovered<T, E> {
    /// `take` gets the value of an accepted input from the stacks.
    pub(crate) fn new<V>(
        (mut values, is_accepted, errors): (V, bool, Vec<Error<E>>),
        take: fn(&mut V) -> T,
    ) -> Self {
        Self { value: is_accepted.then(|| take(&mut values)), errors }
    }
}

/// What `recover` returns for a grammar with `type Position`. The other arguments are those of [`TokenError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct RecoveredTokens<T, Token, P, L = Infallible, E = Infallible> {
    /// The value of the input as repaired; `None` if the last error ended the parse.
    pub value: Option<T>,
    /// The errors in the order of the input.
    pub errors: Vec<TokenError<Token, P, L, E>>,
}

/// What `recover` may do.
#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub(crate) repairs: bool,
    pub(crate) catches_actions: bool,
}

/// The values that a parse has left, whether it accepted the input, and its errors.
pub(crate) type Ending<G> = (ValueStacks<G>, bool, Vec<Error<<G as Setup>::Error>>);

pub(crate) fn run<G: Setup>(
    options: Options,
    stacks: Stacks<G, G::Storage>,
    evaluator: Evaluator<G>,
    input: impl Lookahead<Payload = Payload<G>>,
) -> Ending<G> {
    let mut recovery = Recovery {
        options,
        recognizer: Recognizer::new(stacks.clone()),
        cursor: Cursor::default(),
        deferred: VecDeque::new(),
        stacks,
        evaluator,
        last_end: 0,
        input,
        budget: Budget::new(),
        errors: Vec::new(),
        unclosed: Vec::new(),
        last_shifted: None,
        last_failure: None,
    };
    let mut result = recovery.run();
    while let Err(Stopped::Failed(failed, token)) = result
        && const { G::NAMES.error.is_some() }
        && options.catches_actions
    {
        result = recovery.catch_failure(failed, token).and_then(|()| recovery.run());
    }
    (recovery.evaluator.values, result.is_ok(), recovery.errors)
}

/// The parse cannot go on as it is, and the last error says why.
#[derive(Clone, Copy)]
enum Stopped {
    ForGood,
    /// An action has failed, at a token unless that was made up.
    Failed(Failed, Option<Token>),
}

/// A parse in progress.
struct Recovery<G: Setup, L> {
    options: Options,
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
    /// The states after whose `error` no token can follow in the rest of the input.
    unclosed: Vec<usize>,
    /// The last token that the actions took, if it can be read again.
    last_shifted: Option<Token>,
    /// The offset at which the last failed action was caught, and the depth.
    last_failure: Option<(usize, usize)>,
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
        match self.catcher(usize::MAX).and_then(|catcher| self.plan_catch(catcher)) {
            Some(catch) => {
                self.catch_up(0)?;
                self.catch(catch, error)
            }
            None if self.options.repairs && !self.budget.is_exhausted() => self.repair(error),
            None => self.give_up(error),
        }
    }

    /// Runs the actions until at most `lag` tokens are deferred.
    fn catch_up(&mut self, lag: usize) -> Result<(), Stopped> {
        while self.deferred.len() > lag
            && let Some(token) = self.deferred.pop_front()
        {
            let payload = &mut || self.input.payload(token);
            let taken = self.evaluator.take(&mut self.stacks, token.lexeme, payload);
            taken.map_err(|halt| self.halt(halt, Some(token)))?;
            self.pass(token);
            if const { G::NAMES.error.is_some() && L::DEFERRED > 0 } {
                self.last_shifted = Some(token);
            }
        }
        Ok(())
    }

    /// Runs the actions up to the error, for one reading if there are several.
    fn decide(&mut self) -> Result<(), Stopped> {
        self.catch_up(0)?;
        self.evaluator.decide(&mut self.stacks).map_err(|halt| self.halt(halt, None))?;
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
        self.input.note_dropped(token);
        self.pass(token);
    }

    /// Shifts a lexeme that is not in the input. Nothing may be deferred.
    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Stopped> {
        self.recognizer.feed(lexeme.terminal);
        let taken = self
            .evaluator
            .take(&mut self.stacks, lexeme, &mut || self.input.invent(lexeme.terminal));
        taken.map_err(|halt| self.halt(halt, None))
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
        Stopped::ForGood
    }

    fn halt(&mut self, (error, failed): Halt<G::Error>, token: Option<Token>) -> Stopped {
        let stopped = self.stop(error);
        failed.map_or(stopped, |failed| Stopped::Failed(failed, token))
    }
}
