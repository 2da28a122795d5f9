//! The *includes* and *lookback* relations, found by following each production from each state that
//! predicts it. Gotos are numbered through all the states in order, and so are reductions.

use super::{Automaton, Lists, Row, State, StateId};
use crate::analysis::vanishes;
use crate::grammar::{Grammar, ProductionId, Symbol};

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
        let gotos = states.iter().flat_map(|state| &state.gotos);
        let paths =
            gotos.map(|goto| grammar.nonterminals[goto.nonterminal.index()].productions.len());
        let mut relations = Relations {
            includes: vec![Vec::new(); first_goto[states.len()]],
            lookback: Lists::with_room(first_goto[states.len()], paths.sum()),
            first_reduction: running_totals(states, |state| state.reductions.len()),
            first_goto,
        };
        let mut walks: Box<[Box<[Walk]>]> = (grammar.nonterminals.iter())
            .map(|it| it.productions.iter().map(|&it| Walk::new(grammar, nullable, it)).collect())
            .collect();
        // The first step differs for each state, and most paths have no other.
        let first_shifts: &mut [StateId] = &mut vec![StateId(0); grammar.terminals.len()];
        for (source, state) in states.iter().enumerate() {
            let mut shifts = if state.gotos.is_empty() { &[] } else { &state.shifts[..] };
            while let [shift, rest @ ..] = shifts {
                first_shifts[shift.terminal.index()] = shift.target;
                shifts = rest;
            }
            let reachable = rows.is_none_or(|rows| rows[source].reachable);
            for (goto, number) in state.gotos.iter().zip(relations.first_goto[source] as u32..) {
                let start = Start { states, rows, source, first_shifts, goto: number };
                let mut walks =
                    if reachable { &mut walks[goto.nonterminal.index()][..] } else { &mut [] };
                while let [walk, rest @ ..] = walks {
                    walk.follow(&start, &mut relations);
                    walks = rest;
                }
                relations.lookback.end_list();
            }
        }
        relations
    }
}

/// Where the productions of one goto's nonterminal are followed from.
struct Start<'a> {
    states: &'a [State],
    rows: Option<&'a [Row]>,
    source: usize,
    /// Where each terminal that `source` shifts leads.
    first_shifts: &'a [StateId],
    goto: u32,
}

/// A production to follow. Its paths from different states soon run together, so each step
/// remembers the state that it was last taken from and what it found there.
struct Walk {
    production: ProductionId,
    steps: Box<[Step]>,
    /// The first position after which everything is nullable.
    tail: usize,
    /// The state in which it last ended, and the number of its reduction there.
    end: (usize, usize),
}

struct Step {
    symbol: Symbol,
    from: usize,
    to: usize,
    /// The number of the goto, if the symbol is a nonterminal.
    goto: usize,
}

const NOWHERE: usize = usize::MAX;

impl Walk {
    fn new(grammar: &Grammar, nullable: &[bool], production: ProductionId) -> Self {
        let right = &grammar.productions[production.index()].right;
        let steps =
            right.iter().map(|&symbol| Step { symbol, from: NOWHERE, to: 0, goto: 0 }).collect();
        Walk {
            production,
            steps,
            tail: right.iter().rposition(|&it| !vanishes(it, nullable)).unwrap_or(0),
            end: (NOWHERE, 0),
        }
    }

    fn follow(&mut self, start: &Start, relations: &mut Relations) {
        let (mut at, mut dot) = (start.source, 0);
        while dot < self.steps.len() {
            let step = &mut self.steps[dot];
            match step.symbol {
                Symbol::Terminal(terminal) => match start.rows {
                    _ if step.from == at => {}
                    Some(rows) if !rows[at].shifts.contains(terminal) => return,
                    _ if dot == 0 => step.to = start.first_shifts[terminal.index()].index(),
                    _ => {
                        let state = &start.states[at];
                        step.to = state.shifts[state.shift_position(terminal)].target.index();
                    }
                },
                Symbol::Nonterminal(nonterminal) => {
                    if step.from != at {
                        let position = start.states[at].goto_position(nonterminal);
                        step.to = start.states[at].gotos[position].target.index();
                        step.goto = relations.first_goto[at] + position;
                    }
                    if dot >= self.tail {
                        relations.includes[step.goto].push(start.goto);
                    }
                }
            }
            (step.from, at) = (at, step.to);
            dot += 1;
        }
        if self.end.0 != at {
            let position = start.states[at].reduction_position(self.production);
            self.end = (at, relations.first_reduction[at] + position);
        }
        relations.lookback.push(self.end.1);
    }
}

/// For each state, and for the end, the sum of `count` over the states before.
fn running_totals(states: &[State], count: fn(&State) -> usize) -> Box<[usize]> {
    let mut totals: Box<[usize]> = vec![0; states.len() + 1].into();
    for (index, state) in states.iter().enumerate() {
        totals[index + 1] = totals[index] + count(state);
    }
    totals
}
