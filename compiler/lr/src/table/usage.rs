//! Which states and productions parses still use once conflicts are settled.
//!
//! This is a least fixed point over the table. After a shift, any terminal can come next; after a
//! goto, only those on which a reduction that leads to it is made. The rest of the stack is not
//! looked at, so something unused may be missed, but what is called unused is.

use super::Table;
use crate::analysis::nullable;
use crate::automaton::{Lists, Relations, StateId};
use crate::grammar::{Grammar, TerminalSet};
use std::collections::VecDeque;

/// What parses can get to.
pub struct Usage {
    /// For each state, the terminals that can come next when it is on top of the stack.
    pub lookaheads: Box<[TerminalSet]>,
    /// For each production, whether it can be reduced.
    pub reduced: Box<[bool]>,
    /// For each nonterminal, whether a parse can come to where it could start.
    pub predicted: Box<[bool]>,
}

impl Usage {
    /// Follows every move that `table` has left.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let relations =
            Relations::new(grammar, &table.automaton, &nullable(grammar), Some(&table.rows));
        let states = table.rows.len();
        let mut search = Search {
            grammar,
            table,
            leads_to: relations.lookback.inverse(relations.first_reduction[states]),
            made_on: vec![None; relations.first_reduction[states]].into(),
            targets: vec![None; relations.first_goto[states]].into(),
            relations,
            reduced: vec![false; grammar.productions.len()].into(),
            predicted: vec![false; grammar.nonterminals.len()].into(),
            shifted_to: vec![false; states].into(),
            any: TerminalSet::full(grammar.terminals.len()),
            queue: Queue {
                lookaheads: vec![grammar.terminal_set(); states].into(),
                waiting: vec![false; states].into(),
                order: VecDeque::new(),
            },
        };
        for entry in 0..grammar.entries.len() {
            search.queue.enter(StateId::new(entry), &search.any);
        }
        while let Some(state) = search.queue.order.pop_front() {
            search.queue.waiting[state.index()] = false;
            search.shift(state.index());
            search.open_gotos(state.index());
            search.reduce(state.index());
        }
        Usage {
            lookaheads: search.queue.lookaheads,
            reduced: search.reduced,
            predicted: search.predicted,
        }
    }
}

/// The states whose lookaheads have grown since their last visit.
struct Queue {
    lookaheads: Box<[TerminalSet]>,
    waiting: Box<[bool]>,
    order: VecDeque<StateId>,
}

impl Queue {
    #[inline(always)]
    fn enter(&mut self, state: StateId, lookaheads: &TerminalSet) {
        if self.lookaheads[state.index()].union_with(lookaheads) && !self.waiting[state.index()] {
            self.waiting[state.index()] = true;
            self.order.push_back(state);
        }
    }
}

/// Gotos and reductions have their numbers in `relations`.
struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    relations: Relations,
    /// For each reduction, the gotos that can come after it.
    leads_to: Lists,
    /// For each reduction of a visited state, the terminals on which it is made.
    made_on: Box<[Option<TerminalSet>]>,
    /// For each goto of a visited state, its target.
    targets: Box<[Option<StateId>]>,
    reduced: Box<[bool]>,
    predicted: Box<[bool]>,
    shifted_to: Box<[bool]>,
    any: TerminalSet,
    queue: Queue,
}

impl Search<'_> {
    fn shift(&mut self, state: usize) {
        let mut taken = self.table.rows[state].shifts.clone();
        taken.intersect_with(&self.queue.lookaheads[state]);
        let mut shifts = &self.table.automaton.states[state].shifts[..];
        while let [shift, rest @ ..] = shifts {
            shifts = rest;
            if !self.shifted_to[shift.target.index()] && taken.contains(shift.terminal) {
                self.shifted_to[shift.target.index()] = true;
                self.queue.enter(shift.target, &self.any);
            }
        }
    }

    fn open_gotos(&mut self, state: usize) {
        let gotos = &self.table.automaton.states[state].gotos;
        for (goto, number) in gotos.iter().zip(self.relations.first_goto[state]..) {
            if self.targets[number].replace(goto.target).is_some() {
                return;
            }
            self.predicted[goto.nonterminal.index()] = true;
            let mut reductions = self.relations.lookback.get(number);
            while let [reduction, rest @ ..] = reductions {
                reductions = rest;
                if let Some(lookaheads) = &self.made_on[*reduction as usize] {
                    self.queue.enter(goto.target, lookaheads);
                }
            }
        }
    }

    fn reduce(&mut self, state: usize) {
        let reductions = &self.table.rows[state].reductions;
        for (reduction, number) in reductions.iter().zip(self.relations.first_reduction[state]..) {
            let mut taken = reduction.lookahead.clone();
            taken.intersect_with(&self.queue.lookaheads[state]);
            if !self.made_on[number]
                .get_or_insert_with(|| self.grammar.terminal_set())
                .union_with(&taken)
            {
                continue;
            }
            self.reduced[reduction.production.index()] = true;
            let mut gotos = self.leads_to.get(number);
            while let [goto, rest @ ..] = gotos {
                gotos = rest;
                if let Some(target) = self.targets[*goto as usize] {
                    self.queue.enter(target, &taken);
                }
            }
        }
    }
}
