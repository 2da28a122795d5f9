//! SLR(1): a production is reduced on FOLLOW of its left-hand side.

use super::Automaton;
use crate::analysis::{First, follow};
use crate::grammar::Grammar;

pub(super) fn add_lookaheads(grammar: &Grammar, automaton: &mut Automaton) {
    let follow = follow(grammar, &First::new(grammar));
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        let left = grammar.productions[reduction.production.index()].left;
        reduction.lookahead = follow[left.index()].clone();
    }
}
