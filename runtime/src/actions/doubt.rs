//! Holds the lexemes of a doubt back from the actions, and runs those once the input has decided.

use super::{Evaluator, Failed, Grammar, Halt, Payload, Setup};
use crate::error::{Error, Expected, Failure};
use crate::hints::present;
use crate::input::{Lexeme, Source};
use crate::lr::{Choices, Outcome, Stacks, StateStack};
use crate::tables::Maybe;
use alloc::collections::VecDeque;
use core::convert::Infallible;

/// Each lexeme, with its value if that is wanted.
pub(super) type Held<G> = VecDeque<(Lexeme, Option<Payload<G>>)>;

/// An outcome that is no error, or that needs the input to make its error.
type Taken<G> = Result<Outcome<Infallible>, Halt<<G as Setup>::Error>>;

impl<G: Setup> Evaluator<G> {
    /// Reads on from a `lexeme` that has met an open cell, to the end of the doubt. Says whether that
    /// is the end of the input.
    #[inline(never)]
    pub(super) fn read_on(
        &mut self,
        stacks: &mut Stacks<G, G::Storage>,
        source: &mut impl Source<Payload = Payload<G>>,
        mut lexeme: Lexeme,
    ) -> Result<bool, Error<G::Error>> {
        loop {
            match self.hold(stacks, lexeme, || source.payload()).map_err(|halt| halt.0)? {
                Outcome::Open => lexeme = source.next(|terminal| stacks.can_take(terminal)),
                Outcome::Refused => {
                    let expected = Expected::on(stacks, drop);
                    return Err(Error::syntax::<G>(expected, lexeme, source.fault(lexeme)));
                }
                outcome => return Ok(outcome == Outcome::Accepted),
            }
        }
    }

    /// Takes a lexeme that has met an open cell, or comes in doubt.
    #[inline]
    pub(super) fn hold(
        &mut self,
        stacks: &mut Stacks<G, G::Storage>,
        lexeme: Lexeme,
        payload: impl FnOnce() -> Payload<G>,
    ) -> Taken<G> {
        self.held.made().push_back((lexeme, G::Grammar::keeps(lexeme.terminal).then(payload)));
        let mut last = lexeme;
        let outcome =
            stacks.follow(lexeme.terminal, |own, _, choices| self.release(own, choices, &mut last));
        self.taken(outcome, stacks.own.limit(), last)
    }

    /// Ends the doubt, if there is one, in favour of one of its readings.
    pub(crate) fn decide(
        &mut self,
        stacks: &mut Stacks<G, G::Storage>,
    ) -> Result<(), Halt<G::Error>> {
        let mut last = Lexeme { terminal: 0, start: 0, end: 0 };
        let outcome = stacks.decide(|own, _, choices| self.release(own, choices, &mut last));
        self.taken(outcome, stacks.own.limit(), last).map(drop)
    }

    /// Runs the driver on the first lexeme that is held, which becomes the `last`.
    #[inline]
    fn release(
        &mut self,
        stack: &mut StateStack<G::Storage>,
        choices: &mut Choices<'_>,
        last: &mut Lexeme,
    ) -> Outcome<(Failure<G::Error>, Failed)> {
        let (lexeme, mut payload) = present(self.held.made().pop_front());
        *last = lexeme;
        self.advance(stack, lexeme, || present(payload.take()), choices)
    }

    #[inline]
    fn taken(
        &mut self,
        outcome: Outcome<(Failure<G::Error>, Failed)>,
        limit: usize,
        lexeme: Lexeme,
    ) -> Taken<G> {
        match outcome {
            Outcome::Shifted => Ok(Outcome::Shifted),
            Outcome::Accepted => Ok(Outcome::Accepted),
            Outcome::Refused => Ok(Outcome::Refused),
            Outcome::Open => Ok(Outcome::Open),
            Outcome::Stopped((failure, failed)) => {
                // Recovery drops the rest of the doubt, whose values have left the input.
                self.held.made().clear();
                Err((
                    Error::action(G::NAMES, failure),
                    Some(Failed { has_shifted: true, ..failed }),
                ))
            }
            Outcome::TooDeep | Outcome::TooCostly => {
                Err((Error::at_limit::<G, G::Storage>(&outcome, limit, lexeme), None))
            }
        }
    }
}
