//! The parser that a grammar's functions return, and its settings.

#[cfg(feature = "alloc")]
mod positioned;
mod text;
mod tokens;

use crate::actions::{Entry, Evaluator, Types, parse};
use crate::error::{Error, Expected};
#[cfg(feature = "alloc")]
use crate::features::recover::Options;
use crate::hints::Marker;
use crate::input::Source;
#[cfg(feature = "alloc")]
use crate::lr::Frame;
use crate::lr::{Fixed, Heap, Stacks, Storage};
use crate::tables::Syntax;
use core::convert::Infallible;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

/// How many symbols the stack may hold unless the user says otherwise.
const DEFAULT_MAX_DEPTH: usize = 10_000;

/// A parser for one `pub` rule of a grammar: what `Calc::expr()` returns.
///
/// Making one does no work. It is `Copy` if the grammar's parameters are.
///
/// | Argument | Meaning |
/// |---|---|
/// | `G` | The grammar |
/// | `T` | The rule's type |
/// | `I` | The input: `&str`, `&[u8]`, [`Tokens`](crate::Tokens) or [`PositionedTokens`](crate::PositionedTokens) |
/// | `E` | The grammar's `type Error` |
/// | `P` | The grammar's parameters, as a tuple |
/// | `S` | [`Heap`] or [`Fixed`] |
/// | `RULE` | The rule's place among the `pub` rules, from 0 |
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<G, T, I, E = Infallible, P = (), S = Heap, const RULE: usize = 0> {
    arguments: P,
    max_depth: Option<usize>,
    #[cfg(feature = "alloc")]
    options: Options,
    marker: Marker<(G, T, I, E, S)>,
}

/// The parser that sees `arguments`.
#[inline]
pub const fn parser<G, T, I, E, P, const RULE: usize>(
    arguments: P,
) -> Parser<G, T, I, E, P, Heap, RULE> {
    Parser {
        arguments,
        max_depth: None,
        #[cfg(feature = "alloc")]
        options: Options { repairs: true, catches_actions: false },
        marker: PhantomData,
    }
}

impl<G, T, I, E, P, S, const RULE: usize> Parser<G, T, I, E, P, S, RULE> {
    /// Sets how many symbols the stack may hold; 10,000 by default. Deeper input is an error.
    ///
    /// The parser does not recurse, so any limit is safe for it. The limit protects your own code
    /// that walks or drops the value.
    pub fn max_depth(self, limit: usize) -> Self {
        Self { max_depth: Some(limit), ..self }
    }

    /// Lets `recover` and `lossless` use only the grammar's `error` productions. Where none applies, the parse ends.
    #[cfg(feature = "alloc")]
    pub fn without_repair(self) -> Self {
        Self { options: Options { repairs: false, ..self.options }, ..self }
    }

    /// Lets `recover` go on after an action has failed, by an `error` production.
    #[cfg(feature = "alloc")]
    pub fn catch_action_errors(self) -> Self {
        Self { options: Options { catches_actions: true, ..self.options }, ..self }
    }

    /// Keeps the stacks in arrays of `N` entries, so that parsing needs no heap. A full stack is
    /// an ordinary error.
    pub fn fixed<const N: usize>(self) -> Parser<G, T, I, E, P, Fixed<N>, RULE> {
        self.stored()
    }

    #[inline(always)]
    fn stored<Other>(self) -> Parser<G, T, I, E, P, Other, RULE> {
        Parser {
            arguments: self.arguments,
            max_depth: self.max_depth,
            #[cfg(feature = "alloc")]
            options: self.options,
            marker: PhantomData,
        }
    }
}

impl<G: Entry<RULE, T, I, E, P>, T, I, E, P, S, const RULE: usize> Parser<G, T, I, E, P, S, RULE> {
    #[inline(always)]
    fn limit(&self) -> usize
    where
        S: Storage,
    {
        const {
            assert!(
                Expected::can_hold(G::NAMES),
                "a grammar with more than 512 terminals and labels needs the `alloc` feature of `manche`"
            );
        }
        match S::CAPACITY {
            Some(capacity) => self.max_depth.map_or(capacity, |limit| limit.min(capacity)),
            None => self.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
        }
    }

    #[inline(always)]
    fn stacks<View: Syntax>(&self) -> Stacks<View, S>
    where
        S: Storage,
    {
        Stacks::new(RULE, self.limit())
    }

    #[inline(always)]
    fn evaluator(self) -> Evaluator<Types<G, I, E, P, S>>
    where
        S: Storage,
    {
        Evaluator::new(self.arguments)
    }

    #[inline(always)]
    const fn fits_frame() -> bool
    where
        S: Storage,
    {
        #[cfg(feature = "alloc")]
        return S::CAPACITY.is_none() && size_of::<G::Values<Frame>>() <= Frame::MAX_BYTES;
        #[cfg(not(feature = "alloc"))]
        false
    }

    /// Parses in the frame if the grammar fits there. Only one of the two ways is compiled.
    #[inline(always)]
    fn parse_source(self, source: impl Source<Payload = G::Payload>) -> Result<T, Error<E>>
    where
        S: Storage,
    {
        #[cfg(feature = "alloc")]
        if const { Self::fits_frame() } {
            let mut states = [Default::default(); Frame::SYMBOLS];
            let mut extents = [Default::default(); Frame::SYMBOLS];
            let (room, parser) = (self.limit().min(Frame::SYMBOLS), self.stored::<Frame>());
            let (mut stacks, mut evaluator) = (parser.stacks(), parser.evaluator());
            stacks.own.slots = Frame::lend(&mut states[..room]);
            if G::SPANS {
                evaluator.extents = Frame::lend(&mut extents[..room]);
            }
            return parse(stacks, evaluator, source, G::take);
        }
        parse(self.stacks(), self.evaluator(), source, G::take)
    }
}

/// The methods that take input, once for text and once for tokens.
macro_rules! methods {
    ($input:ident: $type:ty, $is_long:expr, $limit:pat => $source:expr, $lookahead:expr) => {
        /// Parses all of the input, and gives the rule's value.
        ///
        /// # Errors
        /// The first syntax error, a limit that was passed, or the error of an action.
        pub fn parse(self, $input: $type) -> Result<T, Error<E>>
        where
            S: Storage,
        {
            // Vectors are faster once they are made. A few actions are worth a second copy for that.
            if const { Self::fits_frame() && G::SILENT.is_none() && !cfg!(debug_assertions) }
                && $is_long
            {
                return self.parse_long($input);
            }
            let $limit = self.limit();
            self.parse_source($source)
        }

        #[inline(never)]
        fn parse_long(self, $input: $type) -> Result<T, Error<E>>
        where
            S: Storage,
        {
            let $limit = self.limit();
            super::parse(self.stacks(), self.evaluator(), $source, G::take)
        }

        /// Parses all of the input, going on after syntax errors.
        ///
        /// It uses the grammar's `error` productions where one applies, and otherwise the fewest
        /// insertions and deletions that let the parse go on.
        #[cfg(feature = "alloc")]
        pub fn recover(self, $input: $type) -> Recovered<T, E>
        where
            S: Storage,
        {
            let $limit = self.limit();
            Recovered::new(
                recover::run(self.options, self.stacks(), self.evaluator(), $lookahead),
                G::take,
            )
        }

        /// The terminals that can come after this input; none if it has a syntax error. No action runs.
        pub fn complete(self, $input: $type) -> Expected
        where
            S: Storage,
        {
            let $limit = self.limit();
            complete(self.stacks::<G>(), $source)
        }

        /// The derivation tree of the input. No action runs.
        ///
        /// # Errors
        /// The first syntax error, or a limit that was passed.
        #[cfg(feature = "alloc")]
        pub fn tree(self, $input: $type) -> Result<Tree, Error>
        where
            S: Storage,
        {
            self.trace($input).into_tree()
        }

        /// The shifts and reductions that the input takes, up to its first error. No action runs.
        #[cfg(feature = "alloc")]
        pub fn trace(self, $input: $type) -> Trace
        where
            S: Storage,
        {
            let $limit = self.limit();
            inspect::trace(self.stacks::<Unskipped<G>>(), $source)
        }
    };
}

use methods;

impl<G, T, I, E, P: Clone, S, const RULE: usize> Clone for Parser<G, T, I, E, P, S, RULE> {
    fn clone(&self) -> Self {
        Self { arguments: self.arguments.clone(), ..*self }
    }
}

impl<G, T, I, E, P: Copy, S, const RULE: usize> Copy for Parser<G, T, I, E, P, S, RULE> {}

impl<G, T, I, E, P, S, const RULE: usize> Debug for Parser<G, T, I, E, P, S, RULE> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Parser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
