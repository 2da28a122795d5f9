//! The terminals that can come after some input.

use crate::error::Expected;
use crate::input::Source;
use crate::lr::{Counter, Outcome, Stacks, Storage};
use crate::tables::Syntax;

pub(crate) fn complete<G: Syntax, S: Storage>(
    mut stacks: Stacks<G, S>,
    mut source: impl Source,
) -> Expected {
    loop {
        let lexeme = source.next(|terminal| stacks.can_take(terminal));
        if source.is_at_end(lexeme) {
            return Expected::on(&mut stacks, drop);
        }
        let outcome = stacks.recognize(lexeme.terminal, &mut Counter::<false>(0));
        if !matches!(outcome, Outcome::Shifted | Outcome::Open) {
            return Expected::none(G::NAMES);
        }
    }
}
