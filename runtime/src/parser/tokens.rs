//! What a parser does with the tokens of the user's own lexer.

use super::{Parser, methods};
use crate::actions::{Classify, Entry, Types};
use crate::error::{Error, Expected};
use crate::features::{Stream, complete};
use crate::input::{IntoToken, TokenSource, Tokens};
use crate::lr::Storage;
#[cfg(feature = "alloc")]
use crate::{
    features::inspect::{self, Trace, Tree},
    features::recover::{self, Recovered},
    input::Buffer,
    tables::Unskipped,
};

/// With `type Token`: the input is any iterator of [tokens](IntoToken).
impl<'input, G, T, Token, E, P, S, const RULE: usize>
    Parser<G, T, Tokens<'input, Token>, E, P, S, RULE>
where
    G: Entry<RULE, T, Tokens<'input, Token>, E, P> + Classify<Token, Tokens<'input, Token>, E, P>,
{
    methods!(
        tokens: impl IntoIterator<Item: IntoToken<Token>>, false, _
        => TokenSource::<Types<G, Tokens<'input, Token>, E, P, S>, _>::new(tokens.into_iter()),
        Buffer::<Types<G, Tokens<'input, Token>, E, P, S>, _>::new(tokens.into_iter())
    );

    /// A push parser, which takes its tokens one at a time.
    pub fn stream(self) -> Stream<'input, G, T, Token, E, P, S, RULE>
    where
        S: Storage,
    {
        Stream::new(self.stacks(), self.evaluator())
    }
}
