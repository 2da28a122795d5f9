//! Looks backwards from a state: at its predecessors, and at the lookaheads that its items have in
//! some contexts or in all.

use crate::automaton::flow::Flow;
use crate::automaton::lalr::Lalr;
use crate::automaton::{Automaton, Item, Lists, StateId};
use crate::grammar::{Grammar, TerminalId, TerminalSet};
use std::cell::OnceCell;

/// Bounds on the lookaheads of one item of a state, over all the ways to reach the state.
#[derive(Clone)]
pub(super) struct Bounds {
    /// It has at least these in every context.
    pub certain: TerminalSet,
    /// It has no others in any context.
    pub possible: TerminalSet,
}

/// The predecessors of every state, and the bounds that have been asked for.
pub(super) struct Contexts<'a> {
    pub grammar: &'a Grammar,
    pub lalr: &'a Lalr,
    pub flow: Flow<'a>,
    all: TerminalSet,
    predecessors: Lists,
    /// By state and then by kernel item.
    bounds: Box<[Vec<OnceCell<Bounds>>]>,
}

impl<'a> Contexts<'a> {
    pub fn new(grammar: &'a Grammar, lalr: &'a Lalr) -> Self {
        let states = &lalr.automaton.states;
        let transitions = states.iter().map(|it| it.shifts.len() + it.gotos.len()).sum();
        let mut successors = Lists::with_room(states.len(), transitions);
        for state in states {
            state.for_each_target(&mut |target| successors.push(target.index()));
            successors.end_list();
        }
        let predecessors = successors.inverse(states.len());
        let bounds = states.iter().map(|it| vec![OnceCell::new(); it.kernel.len()]).collect();
        Self {
            grammar,
            lalr,
            flow: Flow::new(grammar, &lalr.automaton),
            all: TerminalSet::full(grammar.terminals.len()),
            predecessors,
            bounds,
        }
    }

    /// The states with a transition to `state`.
    pub fn predecessors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.predecessors.get(state.index()).iter().map(|&it| StateId(it))
    }

    /// The bounds for the kernel item at `position` in `state`.
    pub fn bounds(&self, state: StateId, position: usize) -> &Bounds {
        let mut pending = Vec::new();
        loop {
            if let Some(bounds) = self.bounds[state.index()][position].get() {
                return bounds;
            }
            let (state, position) = pending.last().copied().unwrap_or((state, position));
            let cell = &self.bounds[state.index()][position];
            if cell.get().is_some() {
                pending.pop();
            } else if let Some(bounds) = self.gather(state, position, &mut pending) {
                cell.get_or_init(|| bounds);
            }
        }
    }

    /// The lookaheads of `item` in `state`, if the kernel has those that are certain and `more`,
    /// which has a set for each kernel item or else is empty.
    pub fn lookaheads(&self, state: StateId, item: Item, more: &[TerminalSet]) -> TerminalSet {
        let slot = self.flow.slot(state, item);
        let mut set = slot.lookaheads(&|position| &self.bounds(state, position).certain);
        for more in slot.inherited.iter().filter_map(|&position| more.get(position)) {
            set.union_with(more);
        }
        set
    }

    /// Combines the bounds that a kernel item has in each predecessor. If some are not known yet, it adds
    /// those to `missing` instead.
    fn gather(
        &self,
        state: StateId,
        position: usize,
        missing: &mut Vec<(StateId, usize)>,
    ) -> Option<Bounds> {
        let Automaton { items, states } = &self.lalr.automaton;
        let item = states[state.index()].kernel[position];
        let production = items.production(item);
        let mut possible = self.grammar.terminal_set();
        if self.grammar.is_augmented(production) {
            possible.insert(TerminalId::END);
            return Some(Bounds { certain: possible.clone(), possible });
        }
        let (left, earlier) = (self.grammar.productions[production.index()].left, item.retreated());
        let (mut certain, already_missing) = (self.all.clone(), missing.len());
        for predecessor in self.predecessors(state) {
            let position = self.flow.position(predecessor, earlier);
            match self.bounds[predecessor.index()].get(position).map(OnceCell::get) {
                Some(Some(bounds)) => {
                    certain.intersect_with(&bounds.certain);
                    possible.union_with(&bounds.possible);
                }
                Some(None) => missing.push((predecessor, position)),
                // It is not in the kernel there, but predicted.
                None => {
                    certain.intersect_with(&self.flow.slots(predecessor)[position].spontaneous);
                    possible.union_with(self.lalr.follow(predecessor, left));
                }
            }
        }
        (missing.len() == already_missing).then_some(Bounds { certain, possible })
    }
}
