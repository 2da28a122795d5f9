//! The type arguments of a [`Parser`](crate::Parser), bundled so that private types take just one.

use super::{Classify, Grammar};
use crate::hints::Marker;
use crate::input::{Classifier, Lexicon, TokenInput};
use crate::lr::Storage;
use crate::tables::{Derivation, Lexer, Names, Recovery, Syntax, Tables};

/// A grammar, with the types that it is run on.
pub(crate) trait Setup: Syntax {
    type Input;
    type Error;
    type Arguments;
    type Storage: Storage;
    type Grammar: Grammar<Self::Input, Self::Error, Self::Arguments>;
}

/// What a token carries.
pub(crate) type Payload<G> = <<G as Setup>::Grammar as Grammar<
    <G as Setup>::Input,
    <G as Setup>::Error,
    <G as Setup>::Arguments,
>>::Payload;

/// One stack for each type of value.
pub(crate) type ValueStacks<G> = <<G as Setup>::Grammar as Grammar<
    <G as Setup>::Input,
    <G as Setup>::Error,
    <G as Setup>::Arguments,
>>::Values<<G as Setup>::Storage>;

/// The one [`Setup`].
pub(crate) struct Types<G, I, E, P, S>(Marker<(G, I, E, P, S)>);

impl<G: Grammar<I, E, P>, I, E, P, S: Storage> Setup for Types<G, I, E, P, S> {
    type Input = I;
    type Error = E;
    type Arguments = P;
    type Storage = S;
    type Grammar = G;
}

impl<G: Syntax, I, E, P, S> Syntax for Types<G, I, E, P, S> {
    const TABLES: &'static Tables = G::TABLES;
    const NAMES: &'static Names = G::NAMES;
    const RECOVERY: &'static Recovery = G::RECOVERY;
    const DERIVATION: &'static Derivation = G::DERIVATION;
    const LEXER: &'static Lexer = G::LEXER;
    type IfOpen<T> = G::IfOpen<T>;
}

impl<G: Grammar<I, E, P>, I, E, P, S> Lexicon<I> for Types<G, I, E, P, S> {
    #[inline(always)]
    fn extend(hook: usize, matched: I, rest: I) -> Option<usize> {
        G::extend(hook, matched, rest)
    }
}

impl<G: Classify<I::Token, I, E, P>, I: TokenInput, E, P, S> Classifier for Types<G, I, E, P, S> {
    type Token = I::Token;
    type Payload = G::Payload;
    #[cfg(feature = "alloc")]
    const HAS_PARAMETERS: bool = size_of::<P>() > 0;
    const NOTHING: G::Payload = G::NOTHING;

    #[inline(always)]
    fn classify(token: I::Token) -> (usize, G::Payload) {
        G::classify(token)
    }
}
