//! LALR(1) lookaheads from the *reads*, *includes* and *lookback* relations between gotos
//! (DeRemer and Pennello, 1982).

use super::relations::Relations;
use super::{Automaton, Row, StateId};
use crate::analysis::{nullable, propagate};
use crate::grammar::{Grammar, NonterminalId, TerminalSet};

/// An automaton with exact lookaheads, and the sets that they were gathered from.
pub(super) struct Lalr {
    pub automaton: Automaton,
    first_goto: Box<[usize]>,
    follows: Vec<TerminalSet>,
}

impl Lalr {
    /// Gives each reduction the lookaheads that it has on some path to its state. With `rows`, only
    /// the paths that they leave open count.
    pub fn new(grammar: &Grammar, mut automaton: Automaton, rows: Option<&[Row]>) -> Self {
        let nullable = nullable(grammar);
        let read = read_sets(grammar, &automaton, &nullable);
        let gotos = automaton.states.iter().flat_map(|state| &state.gotos);
        let mut follows: Vec<_> = gotos.map(|goto| read[goto.target.index()].clone()).collect();
        let relations = Relations::new(grammar, &automaton, &nullable, rows);
        propagate(&relations.includes, &mut follows);

        let reductions = automaton.states.iter_mut().flat_map(|state| &mut state.reductions);
        let mut lookaheads: Box<[_]> = reductions.map(|it| &mut it.lookahead).collect();
        lookaheads.iter_mut().for_each(|lookahead| lookahead.clear());
        for (goto, follow) in follows.iter().enumerate() {
            let mut reductions = relations.lookback.get(goto);
            while let [reduction, rest @ ..] = reductions {
                lookaheads[*reduction as usize].union_with(follow);
                reductions = rest;
            }
        }
        Self { automaton, first_goto: relations.first_goto, follows }
    }

    /// What can follow `nonterminal` where `state` has a goto on it.
    pub fn follow(&self, state: StateId, nonterminal: NonterminalId) -> &TerminalSet {
        let position = self.automaton.states[state.index()].goto_position(nonterminal);
        &self.follows[self.first_goto[state.index()] + position]
    }
}

/// What each state can shift, at once or after nullable nonterminals. The *reads* relation depends
/// only on the target of a goto, so it is taken between states.
fn read_sets(grammar: &Grammar, automaton: &Automaton, nullable: &[bool]) -> Vec<TerminalSet> {
    let mut sets: Vec<_> = automaton.states.iter().map(|state| state.shifted(grammar)).collect();
    propagate(&automaton.nullable_gotos(nullable), &mut sets);
    sets
}
