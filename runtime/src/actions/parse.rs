//! A plain parse: each lexeme goes to the driver, until it accepts the input or refuses one.

use super::{Evaluator, Payload, Setup, ValueStacks};
use crate::error::{Error, Expected};
use crate::input::{Fault, Lexeme, Source};
use crate::lr::{Outcome, StateStack};

/// Parses all of `source`. `take` gets the value of an accepted input from the stacks.
#[inline(always)]
pub(crate) fn parse<G: Setup, T>(
    mut stack: StateStack<G::Storage>,
    mut evaluator: Evaluator<G>,
    mut source: impl Source<Payload = Payload<G>>,
    take: impl FnOnce(&mut ValueStacks<G>) -> T,
) -> Result<T, Error<G::Error>> {
    loop {
        let lexeme = source.next(|terminal| stack.can_take(G::TABLES, terminal));
        match evaluator.advance(&mut stack, lexeme, || source.payload()) {
            Outcome::Shifted => {}
            Outcome::Accepted => return Ok(take(&mut evaluator.values)),
            Outcome::Refused => {
                stack.rewind(G::TABLES);
                let lexeme = source.last(lexeme.terminal);
                return Err(refused::<G>(stack, lexeme, source.fault(lexeme)));
            }
            Outcome::TooDeep => {
                let lexeme = source.last(lexeme.terminal);
                return Err(Error::too_deep::<G::Storage>(G::NAMES, stack.limit(), lexeme));
            }
            Outcome::Stopped(failure) => return Err(Error::action(G::NAMES, failure)),
        }
    }
}

#[cold]
#[inline(never)]
fn refused<G: Setup>(
    mut stack: StateStack<G::Storage>,
    lexeme: Lexeme,
    fault: Option<Fault>,
) -> Error<G::Error> {
    Error::syntax::<G>(Expected::on(&mut stack, G::TABLES, G::NAMES, drop), lexeme, fault)
}
