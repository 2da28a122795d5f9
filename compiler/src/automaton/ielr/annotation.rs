//! Traces each inadequacy backwards, and notes on every state on the way which of its kernel items
//! bring which reductions into the cell.

use super::Budget;
use super::context::Contexts;
use super::inadequacy::Inadequacy;
use crate::automaton::flow::Slot;
use crate::automaton::interner::Interner;
use crate::automaton::{Automaton, StateId, TooLarge};
use crate::grammar::{ProductionId, TerminalSet};

/// How the lookaheads of a state's kernel decide an inadequacy further on, along some path.
#[derive(Clone)]
pub(super) struct Annotation<'a> {
    pub inadequacy: &'a Inadequacy,
    /// One for each reduction of the inadequacy.
    pub contributions: Vec<Contribution>,
}

/// When a reduction gets into the cell.
#[derive(Clone)]
pub(super) enum Contribution {
    /// In every context.
    Always,
    /// If the kernel item at one of these positions has the cell's terminal as a lookahead.
    Through(Vec<usize>),
}

impl Annotation<'_> {
    /// The reductions that the cell gets from a kernel with these `lookaheads`.
    pub fn reductions(&self, lookaheads: &[TerminalSet]) -> Vec<ProductionId> {
        let terminal = self.inadequacy.terminal;
        self.select(&|contribution| match contribution {
            Contribution::Always => true,
            Contribution::Through(items) => {
                items.iter().any(|&it| lookaheads[it].contains(terminal))
            }
        })
    }

    fn select(&self, wanted: &dyn Fn(&Contribution) -> bool) -> Vec<ProductionId> {
        let mut contributions = self.contributions.iter();
        let mut reductions = self.inadequacy.reductions.clone();
        reductions.retain(|_| contributions.next().is_some_and(wanted));
        reductions
    }
}

/// The annotations of each state.
pub(super) fn trace<'a>(
    contexts: &Contexts,
    inadequacies: &'a [Inadequacy],
    budget: &mut Budget,
) -> Result<Vec<Vec<Annotation<'a>>>, TooLarge> {
    let Contexts { grammar, lalr, flow, .. } = contexts;
    let Automaton { items, states } = &lalr.automaton;
    let mut annotations = vec![Vec::new(); states.len()];
    for inadequacy in inadequacies {
        let mut lane = Lane { contexts, inadequacy, known: Interner::new(), pending: Vec::new() };
        let state = inadequacy.state;
        let completed = |production: &ProductionId| {
            let item = items.item(*production, grammar.productions[production.index()].right.len());
            lane.contribution(state, &mut std::iter::once(flow.slot(state, item)))
        };
        let contributions = inadequacy.reductions.iter().map(completed).collect();
        lane.add(state, contributions);
        while let Some((state, annotation)) = lane.pending.pop() {
            let kernel = &states[state.index()].kernel;
            for predecessor in contexts.predecessors(state) {
                let slot = |&position: &usize| flow.slot(predecessor, kernel[position].retreated());
                let earlier = |contribution: &Contribution| match contribution {
                    Contribution::Always => Contribution::Always,
                    Contribution::Through(items) => {
                        lane.contribution(predecessor, &mut items.iter().map(slot))
                    }
                };
                let contributions = annotation.contributions.iter().map(earlier).collect();
                lane.add(predecessor, contributions);
                budget.spend(annotation.contributions.len())?;
            }
            annotations[state.index()].push(annotation);
        }
    }
    Ok(annotations)
}

/// The search backwards from one inadequacy.
struct Lane<'a, 'c> {
    contexts: &'c Contexts<'c>,
    inadequacy: &'a Inadequacy,
    known: Interner,
    /// Annotations that the predecessors of their states do not have yet.
    pending: Vec<(StateId, Annotation<'a>)>,
}

impl Lane<'_, '_> {
    /// When one of these slots of `state` has the terminal as a lookahead.
    fn contribution(&self, state: StateId, slots: &mut dyn Iterator<Item = &Slot>) -> Contribution {
        let (terminal, mut items) = (self.inadequacy.terminal, Vec::new());
        for slot in slots {
            if slot.spontaneous.contains(terminal) {
                return Contribution::Always;
            }
            for &position in &slot.inherited {
                let bounds = self.contexts.bounds(state, position);
                if bounds.certain.contains(terminal) {
                    return Contribution::Always;
                }
                if bounds.possible.contains(terminal) {
                    items.push(position);
                }
            }
        }
        if items.len() > 1 {
            items.sort_unstable();
            items.dedup();
        }
        Contribution::Through(items)
    }

    /// Annotates `state`, unless it has this annotation or its lookaheads no longer matter.
    fn add(&mut self, state: StateId, contributions: Vec<Contribution>) {
        let is_open =
            |it: &Contribution| matches!(it, Contribution::Through(items) if !items.is_empty());
        if !contributions.iter().any(is_open) {
            return;
        }
        let mut row = vec![u64::from(state.0)];
        for contribution in &contributions {
            match contribution {
                Contribution::Always => row.push(u64::MAX),
                Contribution::Through(items) => {
                    row.push(items.len() as u64);
                    row.extend(items.iter().map(|&position| position as u64));
                }
            }
        }
        if self.known.count() != self.known.intern(&row) {
            return;
        }
        let annotation = Annotation { inadequacy: self.inadequacy, contributions };
        let certain = annotation.select(&|it| matches!(it, Contribution::Always));
        if !self.inadequacy.is_decided(
            self.contexts.grammar,
            &certain,
            &annotation.select(&is_open),
        ) {
            self.pending.push((state, annotation));
        }
    }
}
