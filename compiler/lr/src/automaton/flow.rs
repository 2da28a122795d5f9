//! How lookaheads flow from the kernel of an LR(0) state to its other items: the LR(1) closure,
//! worked out once for all the states that share that core.
//!
//! Items that always have the same lookaheads share a *slot*. A state has one slot for each kernel
//! item, and then one for each goto, which serves the items that predict its nonterminal.

use super::{Automaton, Item, StateId};
use crate::analysis::{First, propagate};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalSet};
use std::cell::OnceCell;

/// Where the lookaheads of some items come from.
#[derive(Clone)]
pub(super) struct Slot {
    /// The lookaheads that they have whatever the kernel's are.
    pub spontaneous: TerminalSet,
    /// The positions of the kernel items whose lookaheads they have too, in ascending order.
    pub inherited: Vec<usize>,
}

impl Slot {
    /// The slot's lookaheads, given those of each kernel item.
    pub fn lookaheads<'a>(&self, kernel: &dyn Fn(usize) -> &'a TerminalSet) -> TerminalSet {
        let mut set = self.spontaneous.clone();
        for &position in &self.inherited {
            set.union_with(kernel(position));
        }
        set
    }
}

/// A nonterminal after a dot, and what the rest of the item puts behind it.
struct Prediction {
    nonterminal: NonterminalId,
    first: TerminalSet,
    nullable: bool,
}

/// The slots of every state, each worked out when it is first asked for.
pub(super) struct Flow<'a> {
    grammar: &'a Grammar,
    core: &'a Automaton,
    first: First,
    /// For each nonterminal, those that its productions start with.
    corners: Vec<Vec<Prediction>>,
    slots: Vec<OnceCell<Vec<Slot>>>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, core: &'a Automaton) -> Self {
        let slots = vec![OnceCell::new(); core.states.len()];
        let mut flow = Flow { grammar, core, first: First::new(grammar), corners: vec![], slots };
        for nonterminal in &grammar.nonterminals {
            let mut corners: Vec<Prediction> = Vec::new();
            for &production in &nonterminal.productions {
                let Some(new) = flow.prediction(core.items.item(production, 0)) else { continue };
                match corners.iter_mut().find(|known| known.nonterminal == new.nonterminal) {
                    Some(known) => {
                        known.first.union_with(&new.first);
                        known.nullable |= new.nullable;
                    }
                    None => corners.push(new),
                }
            }
            flow.corners.push(corners);
        }
        flow
    }

    /// The slots of `state`.
    pub fn slots(&self, state: StateId) -> &[Slot] {
        self.slots[state.index()].get_or_init(|| self.close(state))
    }

    /// The position among the slots of `state` of the one that serves `item`.
    pub fn position(&self, state: StateId, item: Item) -> usize {
        let (state, items) = (&self.core.states[state.index()], &self.core.items);
        let production = items.production(item);
        if items.dot(item) > 0 || self.grammar.is_augmented(production) {
            state.kernel.partition_point(|&it| it < item)
        } else {
            let left = self.grammar.productions[production.index()].left;
            state.kernel.len() + state.goto_position(left)
        }
    }

    /// The slot that serves `item` in `state`.
    pub fn slot(&self, state: StateId, item: Item) -> &Slot {
        &self.slots(state)[self.position(state, item)]
    }

    fn prediction(&self, item: Item) -> Option<Prediction> {
        let items = &self.core.items;
        let Symbol::Nonterminal(nonterminal) = items.next(item)? else { return None };
        let right = &self.grammar.productions[items.production(item).index()].right;
        let mut first = self.grammar.terminal_set();
        let nullable = self.first.add(&right[items.dot(item) + 1..], &mut first);
        Some(Prediction { nonterminal, first, nullable })
    }

    fn close(&self, state: StateId) -> Vec<Slot> {
        let state = &self.core.states[state.index()];
        let (kernel_size, count) = (state.kernel.len(), state.kernel.len() + state.gotos.len());
        let mut sets = vec![self.grammar.terminal_set(); count];
        let (mut takes_from, mut gives_to) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut predict = |from: usize, prediction: &Prediction| {
            let to = kernel_size + state.goto_position(prediction.nonterminal);
            sets[to].union_with(&prediction.first);
            if prediction.nullable {
                takes_from[to].push(from as u32);
                gives_to[from].push(to);
            }
        };
        for (position, &item) in state.kernel.iter().enumerate() {
            if let Some(prediction) = self.prediction(item) {
                predict(position, &prediction);
            }
        }
        for (position, goto) in state.gotos.iter().enumerate() {
            for corner in &self.corners[goto.nonterminal.index()] {
                predict(kernel_size + position, corner);
            }
        }
        propagate(&takes_from, &mut sets);
        let mut slots: Vec<Slot> =
            sets.into_iter().map(|spontaneous| Slot { spontaneous, inherited: vec![] }).collect();
        for source in 0..kernel_size {
            let mut pending = vec![source];
            while let Some(slot) = pending.pop() {
                if slots[slot].inherited.last() != Some(&source) {
                    slots[slot].inherited.push(source);
                    pending.extend_from_slice(&gives_to[slot]);
                }
            }
        }
        slots
    }
}
