//! What a parser does with tokens whose positions are of the user's own type.

use super::Parser;
use crate::actions::{Classify, Entry, Numberer, Positioned, Types, parse};
use crate::error::{Error, Expected, TokenError};
use crate::features::inspect::{self, Trace, Tree};
use crate::features::recover::{self, Recovered, RecoveredTokens};
use crate::features::{Stream, complete};
use crate::input::{Buffer, IntoToken, PositionedTokens, Source, TokenSource};
use crate::lr::Storage;
use crate::tables::Unskipped;
use core::fmt::Debug;

/// With `type Position`: as with `type Token` alone, but errors come in the lexer's own types.
impl<'input, G, T, Token: Clone, Position: Clone, E, P, S: Storage, const RULE: usize>
    Parser<G, T, PositionedTokens<'input, Token, Position>, E, P, S, RULE>
where
    G: Entry<RULE, T, PositionedTokens<'input, Token, Position>, E, P>
        + Classify<Token, PositionedTokens<'input, Token, Position>, E, P>
        + Positioned<Token, Position, PositionedTokens<'input, Token, Position>, E, P>,
{
    /// Parses all of the input, and gives the rule's value.
    ///
    /// # Errors
    /// The first syntax error or error of the lexer, a limit that was passed, or the error of an action.
    pub fn parse<L: Debug>(
        self,
        tokens: impl IntoIterator<Item: IntoToken<Token, Position, Error = L>>,
    ) -> Result<T, TokenError<Token, Position, L, E>> {
        let (stacks, evaluator) = (self.stacks(), self.evaluator());
        let mut numberer = Numberer::new(G::positions(&evaluator.values), false);
        let tokens = tokens.into_iter().map(|item| numberer.number(item));
        let source =
            TokenSource::<Types<G, PositionedTokens<'input, Token, Position>, E, P, S>, _>::new(
                tokens,
            );
        parse(stacks, evaluator, source, G::take).map_err(|error| numberer.error(error))
    }

    /// Parses all of the input, going on after syntax errors.
    pub fn recover<L: Debug>(
        self,
        tokens: impl IntoIterator<Item: IntoToken<Token, Position, Error = L>>,
    ) -> RecoveredTokens<T, Token, Position, L, E> {
        let (options, stacks, evaluator) = (self.options, self.stacks(), self.evaluator());
        let mut numberer = Numberer::new(G::positions(&evaluator.values), true);
        let tokens = tokens.into_iter().map(|item| numberer.number(item));
        let input =
            Buffer::<Types<G, PositionedTokens<'input, Token, Position>, E, P, S>, _>::new(tokens);
        let Recovered { value, errors } =
            Recovered::new(recover::run(options, stacks, evaluator, input), G::take);
        RecoveredTokens { value, errors: errors.into_iter().map(|it| numberer.error(it)).collect() }
    }

    /// The terminals that can come after this input; none if it has a syntax error. No action runs.
    pub fn complete(self, tokens: impl IntoIterator<Item: IntoToken<Token, Position>>) -> Expected {
        complete(self.stacks::<G>(), Self::counted(tokens))
    }

    /// The derivation tree of the input, whose spans count tokens. No action runs.
    ///
    /// # Errors
    /// The first syntax error, or a limit that was passed.
    pub fn tree(
        self,
        tokens: impl IntoIterator<Item: IntoToken<Token, Position>>,
    ) -> Result<Tree, Error> {
        self.trace(tokens).into_tree()
    }

    /// The shifts and reductions that the input takes, with spans that count tokens. No action runs.
    pub fn trace(self, tokens: impl IntoIterator<Item: IntoToken<Token, Position>>) -> Trace {
        inspect::trace(self.stacks::<Unskipped<G>>(), Self::counted(tokens))
    }

    /// A push parser, which takes its tokens one at a time.
    pub fn stream(
        self,
    ) -> Stream<'input, G, T, Token, E, P, S, RULE, PositionedTokens<'input, Token, Position>> {
        Stream::new(self.stacks(), self.evaluator())
    }

    fn counted(tokens: impl IntoIterator<Item: IntoToken<Token, Position>>) -> impl Source {
        let bare = tokens.into_iter().map(|item| item.into_token().0);
        TokenSource::<Types<G, PositionedTokens<'input, Token, Position>, E, P, S>, _>::new(bare)
    }
}
