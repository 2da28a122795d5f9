//! Looks backwards from a state: at its predecessors, and at the lookaheads that its items have in
//! some contexts or in all.

use crate::automaton::flow::Flow;
use crate::automaton::lalr::Lalr;
use crate::automaton::{Item, Lists, StateId};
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
        Self { grammar, lalr, flow: Flow::new(grammar, &lalr.automaton), predecessors, bounds }
    }

    /// The states with a transition to `state`.
    pub fn predecessors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.predecessors.get(state.index()).iter().map(|&it| StateId(it))
    }

    /// The bounds for the kernel item at `position` in `state`.
    pub fn bounds(&self, state: StateId, position: usize) -> &Bounds {
        self.bounds[state.index()][position].get_or_init(|| {
            self.gather(state, self.lalr.automaton.states[state.index()].kernel[position])
        })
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

    /// An item has the lookaheads that it was predicted with, as many states back as its dot is far.
    fn gather(&self, state: StateId, item: Item) -> Bounds {
        let items = &self.lalr.automaton.items;
        let production = items.production(item);
        let mut possible = self.grammar.terminal_set();
        if self.grammar.is_augmented(production) {
            possible.insert(TerminalId::END);
            return Bounds { certain: possible.clone(), possible };
        }
        let mut origins = vec![state];
        let seen: &mut [u32] = &mut vec![0; self.bounds.len()];
        for distance in 1..=items.dot(item) as u32 {
            for state in std::mem::take(&mut origins) {
                for predecessor in self.predecessors(state) {
                    if seen[predecessor.index()] != distance {
                        seen[predecessor.index()] = distance;
                        origins.push(predecessor);
                    }
                }
            }
        }
        let left = self.grammar.productions[production.index()].left;
        for &origin in &origins {
            possible.union_with(self.lalr.follow(origin, left));
        }
        let mut certain = possible.clone();
        for &origin in &origins {
            certain.intersect_with(&self.flow.slot(origin, items.item(production, 0)).spontaneous);
        }
        Bounds { certain, possible }
    }
}
