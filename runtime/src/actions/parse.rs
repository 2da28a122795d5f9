//! A plain parse: each lexeme goes to the driver, until it accepts the input or refuses one.

use super::{Evaluator, Failed, Payload, Setup, ValueStacks};
use crate::error::{Error, Expected};
use crate::input::{Fault, Lexeme, Source};
use crate::lr::{Choices, Outcome, Stacks};

/// Parses all of `source`. `take` gets the value of an accepted input from the stacks.
#[inline(always)]
pub(crate) fn parse<G: Setup, T>(
    mut stacks: Stacks<G, G::Storage>,
    mut evaluator: Evaluator<G>,
    mut source: impl Source<Payload = Payload<G>>,
    take: impl FnOnce(&mut ValueStacks<G>) -> T,
) -> Result<T, Error<G::Error>> {
    loop {
        let lexeme = source.next(|terminal| stacks.can_take(terminal));
        match evaluator.advance(
            &mut stacks.own,
            lexeme,
            || source.payload(),
            &mut Choices::default(),
        ) {
            Outcome::Shifted => {}
            Outcome::Accepted => return Ok(take(&mut evaluator.values)),
            Outcome::Refused => {
                stacks.own.rewind(G::TABLES);
                let lexeme = source.last(lexeme.terminal);
                return Err(refused::<G>(stacks, lexeme, source.fault(lexeme)));
            }
            #[cfg(feature = "alloc")]
            Outcome::Open if G::IS_OPEN => {
                let lexeme = source.last(lexeme.terminal);
                if evaluator.read_on(&mut stacks, &mut source, lexeme)? {
                    return Ok(take(&mut evaluator.values));
                }
            }
            Outcome::TooDeep | Outcome::Open | Outcome::TooCostly => {
                let lexeme = source.last(lexeme.terminal);
                return Err(Error::too_deep::<G::Storage>(G::NAMES, stacks.own.limit(), lexeme));
            }
            Outcome::Stopped((failure, failed)) => {
                let lexeme = source.last(lexeme.terminal);
                let error = hidden_by_failure::<G>(stacks, source, lexeme, failed);
                return Err(error.unwrap_or_else(|| Error::action(G::NAMES, failure)));
            }
        }
    }
}

/// A table can reduce before a token that it then refuses. If such an action fails, the fault is
/// still that token's.
#[cold]
#[inline(never)]
fn hidden_by_failure<G: Setup>(
    mut stacks: Stacks<G, G::Storage>,
    mut source: impl Source,
    mut lexeme: Lexeme,
    failed: Failed,
) -> Option<Error<G::Error>> {
    if failed.has_shifted {
        stacks.own.resume(G::TABLES, failed.production);
        lexeme = source.next(|terminal| stacks.can_take(terminal));
    } else {
        stacks.own.rewind(G::TABLES);
    }
    (!stacks.can_take(lexeme.terminal)).then(|| refused::<G>(stacks, lexeme, source.fault(lexeme)))
}

#[cold]
#[inline(never)]
fn refused<G: Setup>(
    mut stacks: Stacks<G, G::Storage>,
    lexeme: Lexeme,
    fault: Option<Fault>,
) -> Error<G::Error> {
    Error::syntax::<G>(Expected::on(&mut stacks, drop), lexeme, fault)
}
