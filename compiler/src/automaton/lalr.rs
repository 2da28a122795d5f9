//! LALR(1) lookaheads from the *reads*, *includes* and *lookback* relations between gotos
//! (DeRemer and Pennello, 1982).

use super::{Automaton, StateId};
use crate::analysis::{digraph::propagate, nullable};
use crate::grammar::{Grammar, Symbol, TerminalId};

pub(super) fn add_lookaheads(grammar: &Grammar, automaton: &mut Automaton) {
    let nullable = nullable(grammar);
    let states = &automaton.states;
    let mut first_goto = vec![0];
    for state in states {
        first_goto.push(first_goto[first_goto.len() - 1] + state.gotos.len());
    }
    let (mut follows, mut reads) = (Vec::new(), Vec::new());
    for goto in states.iter().flat_map(|state| &state.gotos) {
        let target = &states[goto.target.index()];
        let mut direct = grammar.terminal_set();
        for shift in &target.shifts {
            direct.insert(shift.terminal);
        }
        if target.accepts {
            direct.insert(TerminalId::END);
        }
        follows.push(direct);
        let numbered = target.gotos.iter().zip(first_goto[goto.target.index()] as u32..);
        reads.push(
            numbered
                .filter(|(next, _)| nullable[next.nonterminal.index()])
                .map(|it| it.1)
                .collect(),
        );
    }
    propagate(&reads, &mut follows);

    let mut includes = vec![Vec::new(); follows.len()];
    let mut lookback = Vec::new();
    for (source, state) in states.iter().enumerate() {
        for (goto, number) in state.gotos.iter().zip(first_goto[source]..) {
            for &production in &grammar.nonterminals[goto.nonterminal.index()].productions {
                let right = &grammar.productions[production.index()].right;
                let tail = right
                    .iter()
                    .rposition(|it| !matches!(it, Symbol::Nonterminal(it) if nullable[it.index()]));
                let mut at = StateId::new(source);
                for (position, &symbol) in right.iter().enumerate() {
                    let here = &states[at.index()];
                    if let Symbol::Nonterminal(nonterminal) = symbol
                        && position >= tail.unwrap_or(0)
                    {
                        let offset = here.gotos.partition_point(|it| it.nonterminal < nonterminal);
                        includes[first_goto[at.index()] + offset].push(number as u32);
                    }
                    at = here.transition(symbol).expect("a predicted production has a path");
                }
                lookback.push((at, production, number));
            }
        }
    }
    propagate(&includes, &mut follows);

    for (state, production, goto) in lookback {
        let reductions = &mut automaton.states[state.index()].reductions;
        let index = reductions.partition_point(|it| it.production < production);
        reductions[index].lookahead.union_with(&follows[goto]);
    }
}
