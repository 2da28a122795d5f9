//! The push parser. It probes each token before it runs any action, so a refusal changes nothing.

use crate::actions::{Classify, Entry, Evaluator, Types};
use crate::error::{Error, ErrorKind, Expected};
use crate::hints::{Marker, present};
use crate::input::{IntoToken, Read, TokenInput, TokenReader, Tokens};
use crate::lr::{Outcome, Stacks, States, Storage};
#[cfg(feature = "alloc")]
use crate::{actions::Numberer, actions::Positioned, error::TokenError, input::PositionedTokens};
use core::convert::Infallible;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

/// The default has to be a storage that exists.
#[cfg(feature = "alloc")]
type Usual = crate::lr::Heap;
#[cfg(not(feature = "alloc"))]
type Usual = crate::lr::Fixed<0>;

/// A parser that is fed its tokens one at a time: what [`Parser::stream`](crate::Parser::stream) returns.
///
/// To keep one in a struct, write `Stream<'static, MyGrammar, MyValue, MyToken>`. The other
/// arguments are those of [`Parser`](crate::Parser).
#[must_use = "a stream does nothing until it is fed"]
pub struct Stream<
    'input,
    G,
    T,
    Token,
    E = Infallible,
    P = (),
    S = Usual,
    const RULE: usize = 0,
    I = Tokens<'input, Token>,
> where
    I: TokenInput<Token = Token>,
    G: Classify<Token, I, E, P>,
    S: Storage,
{
    stacks: Stacks<Types<G, I, E, P, S>, S>,
    evaluator: Evaluator<Types<G, I, E, P, S>>,
    /// Whether an action has failed or panicked, which leaves the values incomplete.
    is_broken: bool,
    reader: TokenReader<Types<G, I, E, P, S>>,
    marker: Marker<(&'input (), T)>,
}

impl<G, T, Token, E, P, S, const RULE: usize, I> Stream<'_, G, T, Token, E, P, S, RULE, I>
where
    I: TokenInput<Token = Token>,
    G: Entry<RULE, T, I, E, P> + Classify<Token, I, E, P>,
    S: Storage,
{
    pub(crate) fn new(
        stacks: Stacks<Types<G, I, E, P, S>, S>,
        evaluator: Evaluator<Types<G, I, E, P, S>>,
    ) -> Self {
        Self {
            stacks,
            evaluator,
            is_broken: false,
            reader: TokenReader::new(),
            marker: PhantomData,
        }
    }

    /// The terminals that can come next. With the end of input among them, `finish` can be called.
    pub fn expected(&self) -> Expected {
        if self.is_broken {
            return Expected::none(G::NAMES);
        }
        Expected::on(&mut self.stacks.clone(), drop)
    }

    fn end(&mut self) -> Result<T, Error<E>> {
        self.take(Read { lexeme: self.reader.end(), content: Ok(G::NOTHING) })?;
        Ok(G::take(&mut self.evaluator.values))
    }

    fn take(&mut self, Read { lexeme, content }: Read<G::Payload>) -> Result<(), Error<E>> {
        if self.is_broken {
            return Err(Error::new(G::NAMES, ErrorKind::Abandoned, lexeme.start..lexeme.end));
        }
        match self.stacks.probe(lexeme.terminal, drop).0 {
            Outcome::Refused => {
                Err(Error::syntax::<G>(Expected::on(&mut self.stacks, drop), lexeme, content.err()))
            }
            outcome @ (Outcome::TooDeep | Outcome::TooCostly) => {
                Err(Error::at_limit::<G, S>(&outcome, self.stacks.own.limit(), lexeme))
            }
            Outcome::Shifted | Outcome::Accepted | Outcome::Open => {
                let mut payload = content.ok();
                self.is_broken = true;
                self.evaluator
                    .take(&mut self.stacks, lexeme, &mut || present(payload.take()))
                    .map_err(|halt| halt.0)?;
                self.is_broken = false;
                Ok(())
            }
        }
    }
}

impl<'input, G, T, Token, E, P, S, const RULE: usize> Stream<'input, G, T, Token, E, P, S, RULE>
where
    G: Entry<RULE, T, Tokens<'input, Token>, E, P> + Classify<Token, Tokens<'input, Token>, E, P>,
    S: Storage,
{
    /// Takes the next token, and runs the actions that it completes.
    ///
    /// # Errors
    /// If the token cannot stand here or the stack is full, the stream stays as it was and can be
    /// fed another. If an action fails, the stream takes no more.
    pub fn feed(&mut self, token: impl IntoToken<Token>) -> Result<(), Error<E>> {
        let read = self.reader.read(Some(token));
        self.take(read)
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// If more had to come, or an action fails or has failed.
    pub fn finish(mut self) -> Result<T, Error<E>> {
        self.end()
    }
}

/// With `type Position`, the same two give errors in the lexer's own types.
#[cfg(feature = "alloc")]
impl<'input, G, T, Token: Clone, Position: Clone, E, P, S: Storage, const RULE: usize>
    Stream<'input, G, T, Token, E, P, S, RULE, PositionedTokens<'input, Token, Position>>
where
    G: Entry<RULE, T, PositionedTokens<'input, Token, Position>, E, P>
        + Classify<Token, PositionedTokens<'input, Token, Position>, E, P>
        + Positioned<Token, Position, PositionedTokens<'input, Token, Position>, E, P>,
{
    /// Takes the next token, and runs the actions that it completes.
    ///
    /// # Errors
    /// As without `type Position`.
    pub fn feed<L: Debug>(
        &mut self,
        token: impl IntoToken<Token, Position, Error = L>,
    ) -> Result<(), TokenError<Token, Position, L, E>> {
        let mut numberer = Numberer::new(G::positions(&self.evaluator.values), false);
        let read = self.reader.read(Some(numberer.number(token)));
        self.take(read).map_err(|error| numberer.error(error))
    }

    /// Ends the input, and gives the rule's value.
    ///
    /// # Errors
    /// As without `type Position`.
    pub fn finish(mut self) -> Result<T, TokenError<Token, Position, Infallible, E>> {
        self.end().map_err(|error| G::positions(&self.evaluator.values).error(error))
    }
}

impl<G, T, Token, E, P, S, const RULE: usize, I> Debug for Stream<'_, G, T, Token, E, P, S, RULE, I>
where
    I: TokenInput<Token = Token>,
    G: Classify<Token, I, E, P>,
    S: Storage,
{
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Stream")
            .field("depth", &self.stacks.own.depth())
            .finish_non_exhaustive()
    }
}
