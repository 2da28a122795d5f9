//! A tree for any text, whose leaves spell it exactly.
//!
//! The [`builder`] stands in for the grammar's actions, and [`leaves`] gives it each token with what
//! lay before it. Valid text takes a plain parse; any other is parsed again, with recovery.

mod builder;
#[cfg(feature = "rowan")]
mod green;
mod kind;
mod leaves;
mod tree;

#[cfg(feature = "rowan")]
pub use green::RowanLanguage;
pub use kind::Kind;
pub use tree::{Lossless, SyntaxNode};

use super::recover::{self, Options};
use crate::actions::{Evaluator, Types, parse};
use crate::input::{Lexicon, Relexer, Text, TextSource};
use crate::lr::{Stacks, Storage};
use crate::tables::Unskipped;
use alloc::vec::Vec;
use builder::Leaf;
use core::convert::Infallible;
use leaves::Leaves;

type Building<G, S> = Types<Unskipped<G>, Leaf, Infallible, (), S>;

pub(crate) fn lossless<'input, G: Lexicon<&'input X>, X: Text + ?Sized, S: Storage>(
    input: &'input X,
    (entry, limit, options): (usize, usize, Options),
) -> Lossless<'input, X> {
    let (stacks, evaluator) =
        (|| Stacks::new(entry, limit), || Evaluator::<Building<G, S>>::new(()));
    let mut valid = Leaves::<G, X, _>::new(input, TextSource::<G, X, S>::new::<S>(input, limit));
    let (builder, rest, errors) = match parse(stacks(), evaluator(), &mut valid, core::mem::take) {
        Ok(builder) => (builder, Some(valid.finish()), Vec::new()),
        Err(_) => {
            let mut broken = Leaves::<G, X, _>::new(input, Relexer::<G, X>::new::<S>(input, limit));
            let (builder, is_accepted, errors) =
                recover::run(options, stacks(), evaluator(), &mut broken);
            (builder, is_accepted.then(|| broken.finish()), errors)
        }
    };
    Lossless {
        input,
        kinds: kind::Kinds::of::<G>(),
        nodes: builder.finish(rest, input.bytes().len()),
        errors,
    }
}
