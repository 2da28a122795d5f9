//! The terminals that can come after some input.

use crate::error::Expected;
use crate::input::Source;
use crate::lr::{Counter, Outcome, StateStack, Storage, advance};
use crate::tables::Syntax;

pub(crate) fn complete<G: Syntax, S: Storage>(
    mut stack: StateStack<S>,
    mut source: impl Source,
) -> Expected {
    loop {
        let lexeme = source.next(|terminal| stack.can_take(G::TABLES, terminal));
        if source.is_at_end(lexeme) {
            return Expected::on(&mut stack, G::TABLES, G::NAMES, drop);
        }
        if advance(G::TABLES, &mut stack, lexeme.terminal, &mut Counter::<false>(0))
            != Outcome::Shifted
        {
            return Expected::none(G::NAMES);
        }
    }
}
