//! Lexes the text between two tokens again, to tell one comment from the next.

use super::Text;
use super::scanner::{Lexicon, Scanner};
use crate::tables::Change;
use alloc::vec::Vec;
use core::ops::Range;

/// Calls `found` on each skip in `gap` that is more than white space. The gap starts in `mode`.
#[inline]
pub(crate) fn skips<'input, G: Lexicon<&'input X>, X: Text + ?Sized>(
    input: &'input X,
    mut mode: usize,
    gap: Range<usize>,
    mut found: impl FnMut(Range<usize>),
) {
    let (bytes, mut position, mut outer) = (input.bytes(), gap.start, Vec::new());
    while let Some(blanks) =
        bytes[position..gap.end].iter().position(|it| !it.is_ascii_whitespace())
    {
        let (start, mut scanner) = (position + blanks, Scanner::<G, X>::new(input));
        scanner.position = start;
        let outcome = scanner.next_match::<true>(mode, |_| false);
        if scanner.start > start {
            // The scanner passed over single bytes first, and may have gone on to a token.
            position = scanner.start.min(gap.end);
        } else {
            position = scanner.position.min(gap.end);
            let effect = G::LEXER.effects.get(outcome.wrapping_sub(G::LEXER.first_effect()));
            match effect.map(|it| it.change) {
                Some(Change::Push(inner)) => {
                    outer.push(core::mem::replace(&mut mode, inner.number.into()))
                }
                Some(Change::Switch(next)) => mode = next.number.into(),
                Some(Change::Pop) => mode = outer.pop().unwrap_or(mode),
                _ => {}
            }
        }
        found(start..position);
    }
}
