//! Which states and productions parses still use once conflicts are settled.
//!
//! This is a least fixed point over the table. After a shift, any terminal can come next; after a
//! goto, only those on which its nonterminal is reduced somewhere. So it may miss something unused,
//! but what it calls unused is.

use super::Table;
use crate::automaton::StateId;
use crate::grammar::{Grammar, TerminalSet};
use std::collections::VecDeque;

/// What parses can get to.
pub(crate) struct Usage {
    /// For each state, the terminals that can come next when it is on top of the stack.
    pub lookaheads: Box<[TerminalSet]>,
    /// For each production, whether it can be reduced.
    pub reduced: Box<[bool]>,
    /// For each nonterminal, whether a parse can come to where it could start.
    pub predicted: Box<[bool]>,
}

impl Usage {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let (states, nonterminals) = (table.rows.len(), grammar.nonterminals.len());
        let mut search = Search {
            usage: Usage {
                lookaheads: vec![grammar.terminal_set(); states].into(),
                reduced: vec![false; grammar.productions.len()].into(),
                predicted: vec![false; nonterminals].into(),
            },
            exits: vec![grammar.terminal_set(); nonterminals],
            targets: vec![Vec::new(); nonterminals],
            met: vec![false; states].into(),
            queued: vec![false; states].into(),
            pending: VecDeque::new(),
        };
        let any = TerminalSet::full(grammar.terminals.len());
        for entry in 0..grammar.entries.len() {
            search.enter(StateId::new(entry), &any);
        }
        while let Some(state) = search.pending.pop_front() {
            search.visit(grammar, table, state, &any);
        }
        search.usage
    }
}

struct Search {
    usage: Usage,
    /// For each nonterminal, the terminals on which it is reduced.
    exits: Vec<TerminalSet>,
    /// For each nonterminal, where the gotos on it lead from the states visited so far.
    targets: Vec<Vec<StateId>>,
    /// Whether a transition to the state has been followed.
    met: Box<[bool]>,
    queued: Box<[bool]>,
    pending: VecDeque<StateId>,
}

impl Search {
    fn enter(&mut self, state: StateId, lookaheads: &TerminalSet) {
        if self.usage.lookaheads[state.index()].union_with(lookaheads)
            && !self.queued[state.index()]
        {
            self.queued[state.index()] = true;
            self.pending.push_back(state);
        }
    }

    fn visit(&mut self, grammar: &Grammar, table: &Table, id: StateId, any: &TerminalSet) {
        self.queued[id.index()] = false;
        let (state, row) = (&table.automaton.states[id.index()], &table.rows[id.index()]);
        let lookaheads = self.usage.lookaheads[id.index()].clone();
        let mut shifts = &state.shifts[..];
        while let [shift, rest @ ..] = shifts {
            shifts = rest;
            if !self.met[shift.target.index()]
                && lookaheads.contains(shift.terminal)
                && row.shifts.contains(shift.terminal)
            {
                self.met[shift.target.index()] = true;
                self.enter(shift.target, any);
            }
        }
        for goto in &state.gotos {
            if !self.met[goto.target.index()] {
                self.met[goto.target.index()] = true;
                self.usage.predicted[goto.nonterminal.index()] = true;
                self.targets[goto.nonterminal.index()].push(goto.target);
                self.enter(goto.target, &self.exits[goto.nonterminal.index()].clone());
            }
        }
        for reduction in &row.reductions {
            let mut taken = reduction.lookahead.clone();
            taken.intersect_with(&lookaheads);
            self.usage.reduced[reduction.production.index()] |= !taken.is_empty();
            let left = grammar.productions[reduction.production.index()].left.index();
            if self.exits[left].union_with(&taken) {
                for target in self.targets[left].clone() {
                    self.enter(target, &taken);
                }
            }
        }
    }
}
