//! What a parser does with text or bytes.

use super::{Parser, methods};
use crate::actions::{Entry, Types};
use crate::error::{Error, Expected};
use crate::features::complete;
use crate::input::{Text, TextSource};
use crate::lr::Storage;
#[cfg(feature = "alloc")]
use crate::{
    features::inspect::{self, Trace, Tree},
    features::lossless::{Lossless, lossless},
    features::recover::{self, Recovered},
    input::Relexer,
    tables::Unskipped,
};

/// Past this, a few allocations take less time than vectors save.
const MAX_SHORT_BYTES: usize = 1_024;

/// With the built-in lexer: `X` is `str`, or `[u8]` if the grammar says `type Input = [u8];`.
impl<'input, G, T, X, E, P, S, const RULE: usize> Parser<G, T, &'input X, E, P, S, RULE>
where
    G: Entry<RULE, T, &'input X, E, P, Payload = &'input X>,
    X: Text + ?Sized,
{
    methods!(
        input: &'input X, input.bytes().len() > MAX_SHORT_BYTES, limit
        => TextSource::<Types<G, _, E, P, S>, X, S>::new::<S>(input, limit),
        Relexer::<Types<G, _, E, P, S>, X>::new::<S>(input, limit)
    );

    /// A tree for any input whatever, with its syntax errors. It keeps skipped text, and marks what
    /// recovery made up and dropped, so its leaves spell the input. No action runs.
    #[cfg(feature = "alloc")]
    pub fn lossless(self, input: &'input X) -> Lossless<'input, X>
    where
        S: Storage,
    {
        lossless::<Types<G, _, E, P, S>, X, S>(input, (RULE, self.limit(), self.options))
    }
}
