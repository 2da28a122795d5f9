//! The *includes* and *lookback* relations, found by following each production from each state that
//! predicts it. Gotos are numbered through all the states in order, and so are reductions.

use super::{Automaton, Lists, State, StateId};
use crate::grammar::{Grammar, Production, ProductionId, Symbol};
use crate::table::Row;

/// The two relations.
pub(crate) struct Relations {
    /// The number of each state's first goto.
    pub first_goto: Box<[usize]>,
    /// The number of each state's first reduction.
    pub first_reduction: Box<[usize]>,
    /// For each goto, the gotos whose nonterminal can end with its own.
    pub includes: Vec<Vec<u32>>,
    /// For each goto, the reductions after which the parser can take it.
    pub lookback: Lists,
}

impl Relations {
    /// Finds both. With `rows`, only the paths that they leave open count.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        nullable: &[bool],
        rows: Option<&[Row]>,
    ) -> Self {
        let states: &[State] = &automaton.states;
        let first_goto = running_totals(states, |state| state.gotos.len());
        let first_reduction = running_totals(states, |state| state.reductions.len());
        let productions: Box<[&[ProductionId]]> =
            grammar.nonterminals.iter().map(|it| &it.productions[..]).collect();
        let rights: Box<[_]> =
            grammar.productions.iter().map(|it| (&it.right[..], tail(it, nullable))).collect();
        let reductions: Box<[_]> = states.iter().map(|state| &state.reductions[..]).collect();
        let gotos = states.iter().flat_map(|state| &state.gotos);
        let most = gotos.map(|goto| productions[goto.nonterminal.index()].len()).sum();

        let mut includes = vec![Vec::new(); first_goto[states.len()]];
        let mut lookback = Lists::with_room(includes.len(), most);
        // Most paths are one shift long, so the first shift is looked up without a search.
        let first_shifts: &mut [StateId] = &mut vec![StateId(0); grammar.terminals.len()];
        for (source, state) in states.iter().enumerate() {
            let mut shifts = if state.gotos.is_empty() { &[] } else { &state.shifts[..] };
            while let [shift, rest @ ..] = shifts {
                first_shifts[shift.terminal.index()] = shift.target;
                shifts = rest;
            }
            let reachable = rows.is_none_or(|rows| rows[source].reachable);
            for (goto, number) in state.gotos.iter().zip(first_goto[source] as u32..) {
                let mut remaining =
                    if reachable { productions[goto.nonterminal.index()] } else { &[] };
                'productions: while let [production, rest @ ..] = remaining {
                    remaining = rest;
                    let (right, tail) = rights[production.index()];
                    let (mut at, mut dot) = (source, 0);
                    while dot < right.len() {
                        at = match right[dot] {
                            Symbol::Terminal(terminal) => match rows {
                                Some(rows) if !rows[at].shifts.contains(terminal) => {
                                    continue 'productions;
                                }
                                _ if dot == 0 => first_shifts[terminal.index()].index(),
                                _ => states[at].shifts[states[at].shift_position(terminal)]
                                    .target
                                    .index(),
                            },
                            Symbol::Nonterminal(nonterminal) => {
                                let position = states[at].goto_position(nonterminal);
                                if dot >= tail {
                                    includes[first_goto[at] + position].push(number);
                                }
                                states[at].gotos[position].target.index()
                            }
                        };
                        dot += 1;
                    }
                    let mut position = 0;
                    while reductions[at][position].production.0 != production.0 {
                        position += 1;
                    }
                    lookback.push(first_reduction[at] + position);
                }
                lookback.end_list();
            }
        }
        Self { first_goto, first_reduction, includes, lookback }
    }
}

/// The first position in `production` after which everything is nullable.
fn tail(production: &Production, nullable: &[bool]) -> usize {
    let lasts =
        |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(it) if nullable[it.index()]);
    production.right.iter().rposition(lasts).unwrap_or(0)
}

/// For each state, and for the end, the sum of `count` over the states before.
fn running_totals(states: &[State], count: fn(&State) -> usize) -> Box<[usize]> {
    let mut totals: Box<[usize]> = vec![0; states.len() + 1].into();
    for (index, state) in states.iter().enumerate() {
        totals[index + 1] = totals[index] + count(state);
    }
    totals
}
