//! IELR(1) (Denny and Malloy, 2010): the LALR states, split only where merging contexts changes what
//! the parser does or which conflicts it has.
//!
//! [`inadequacy`] finds the cells where merging could matter. [`annotation`] traces each one back
//! to the kernel items whose lookaheads decide it. [`isocore`] then builds the states again,
//! carrying only those lookaheads, and merges two contexts if every annotation allows it.

mod annotation;
mod context;
mod inadequacy;
mod isocore;
mod representative;

use super::lalr::Lalr;
use super::numbering::renumber;
use super::{Automaton, Budget, TooLarge};
use crate::grammar::Grammar;
use context::Contexts;

/// Splits the states of `lalr` that need it, in at most `steps`. Gives `None` if none does.
pub(super) fn refine(
    grammar: &Grammar,
    lalr: &Lalr,
    steps: usize,
) -> Result<Option<Automaton>, TooLarge> {
    let mut budget = Budget(steps);
    let inadequacies = inadequacy::find(grammar, &lalr.automaton, &mut budget)?;
    if inadequacies.is_empty() {
        return Ok(None);
    }
    let contexts = Contexts::new(grammar, lalr);
    let annotations = annotation::trace(&contexts, &inadequacies, &mut budget)?;
    match isocore::split(&contexts, &annotations, &mut budget)? {
        None => Ok(None),
        Some(states) => {
            let split = renumber(lalr.automaton.items.clone(), states, grammar.entries.len());
            Ok(Some(Lalr::new(grammar, split, None).automaton))
        }
    }
}
