//! Traces each inadequacy backwards, and notes on every state on the way which of its kernel items
//! bring which reductions into the cell.

use super::context::Contexts;
use super::inadequacy::Inadequacy;
use super::representative::Representative;
use crate::automaton::interner::Interner;
use crate::automaton::{Automaton, Budget, Item, StateId, TooLarge};
use crate::grammar::{Grammar, ProductionId, TerminalSet};
use std::collections::VecDeque;

/// How the lookaheads of a state's kernel decide an inadequacy further on, along some path.
pub(super) struct Annotation<'a> {
    inadequacy: &'a Inadequacy,
    /// Those of the inadequacy's terminals that this holds for.
    pub terminals: TerminalSet,
    /// One for each reduction of the inadequacy.
    pub contributions: Vec<Contribution>,
}

/// When a reduction gets into the cell.
pub(super) enum Contribution {
    /// In every context.
    Always,
    /// If the kernel item at one of these positions has the cell's terminal as a lookahead.
    Through(Vec<usize>),
}

impl Contribution {
    fn is_open(&self) -> bool {
        matches!(self, Contribution::Through(items) if !items.is_empty())
    }
}

impl Annotation<'_> {
    /// Whether two kernels with these lookaheads can share the cells. They agree outside `differing`.
    pub fn allows_merging(
        &self,
        grammar: &Grammar,
        kernels: [&[TerminalSet]; 2],
        differing: &TerminalSet,
        budget: &mut Budget,
    ) -> Result<bool, TooLarge> {
        budget.spend(1)?;
        if !self.terminals.intersects(differing) {
            return Ok(true);
        }
        let mut remaining = self.terminals.clone();
        remaining.intersect_with(differing);
        while let Some(mut probe) = Representative::first(&remaining) {
            budget.spend(Representative::STEPS * self.contributions.len())?;
            let [ours, theirs] = kernels.map(|kernel| {
                self.select(&mut |contribution| match contribution {
                    Contribution::Always => true,
                    Contribution::Through(items) => {
                        items.iter().any(|&it| probe.is_in(&kernel[it]))
                    }
                })
            });
            if !self.inadequacy.can_merge(grammar, &ours, &theirs) {
                return Ok(false);
            }
            remaining.subtract(&probe.alike);
        }
        Ok(true)
    }

    fn select(&self, wanted: &mut dyn FnMut(&Contribution) -> bool) -> Vec<ProductionId> {
        let pairs = self.contributions.iter().zip(&self.inadequacy.reductions);
        pairs.filter(|pair| wanted(pair.0)).map(|pair| *pair.1).collect()
    }
}

/// The annotations of each state.
pub(super) fn trace<'a>(
    contexts: &Contexts,
    inadequacies: &'a [Inadequacy],
    budget: &mut Budget,
) -> Result<Vec<Vec<Annotation<'a>>>, TooLarge> {
    let Contexts { grammar, lalr, .. } = contexts;
    let Automaton { items, states } = &lalr.automaton;
    let mut annotations: Vec<Vec<Annotation>> = states.iter().map(|_| Vec::new()).collect();
    for inadequacy in inadequacies {
        let mut lane = Lane {
            contexts,
            inadequacy,
            budget,
            numbers: Interner::new(),
            found: Vec::new(),
            pending: VecDeque::new(),
        };
        let completed = |&production: &ProductionId| {
            Some(vec![items.item(production, grammar.productions[production.index()].right.len())])
        };
        let sources: Vec<_> = inadequacy.reductions.iter().map(completed).collect();
        lane.annotate(inadequacy.state, &sources, inadequacy.terminals.clone())?;
        while let Some(number) = lane.pending.pop_front() {
            let found = &mut lane.found[number];
            let (state, terminals) = (found.state, found.untraced.clone());
            found.untraced.clear();
            let kernel = &states[state.index()].kernel;
            let earlier = |contribution: &Contribution| match contribution {
                Contribution::Always => None,
                Contribution::Through(positions) => {
                    Some(positions.iter().map(|&it| kernel[it].retreated()).collect())
                }
            };
            let sources: Vec<_> = found.annotation.contributions.iter().map(earlier).collect();
            for predecessor in contexts.predecessors(state) {
                lane.annotate(predecessor, &sources, terminals.clone())?;
            }
        }
        for found in lane.found.into_iter().filter(|found| !found.decided) {
            annotations[found.state.index()].push(found.annotation);
        }
    }
    Ok(annotations)
}

/// The search backwards from one inadequacy.
struct Lane<'a, 'c> {
    contexts: &'c Contexts<'c>,
    inadequacy: &'a Inadequacy,
    budget: &'c mut Budget,
    /// Numbers `found` by state and contributions.
    numbers: Interner,
    found: Vec<Found<'a>>,
    /// Those of `found` that have untraced terminals.
    pending: VecDeque<usize>,
}

struct Found<'a> {
    state: StateId,
    annotation: Annotation<'a>,
    /// Whether the lookaheads of the state no longer matter.
    decided: bool,
    /// The terminals that the predecessors have not been told of.
    untraced: TerminalSet,
}

impl Lane<'_, '_> {
    /// Annotates `state`. For each reduction, `sources` has the items of `state` whose lookaheads it
    /// gets, or `None` if it is there anyway.
    fn annotate(
        &mut self,
        state: StateId,
        sources: &[Option<Vec<Item>>],
        mut terminals: TerminalSet,
    ) -> Result<(), TooLarge> {
        while let Some(mut probe) = Representative::first(&terminals) {
            self.budget.spend(Representative::STEPS * sources.len())?;
            let mut contributions = Vec::with_capacity(sources.len());
            for items in sources {
                let through =
                    items.as_ref().and_then(|items| self.kernel_items(state, items, &mut probe));
                contributions.push(through.map_or(Contribution::Always, Contribution::Through));
            }
            terminals.subtract(&probe.alike);
            if contributions.iter().any(Contribution::is_open) {
                self.add(state, contributions, probe.alike);
            }
        }
        Ok(())
    }

    /// The kernel items through which one of `items` can get the terminal; `None` if one always has it.
    fn kernel_items(
        &self,
        state: StateId,
        items: &[Item],
        probe: &mut Representative,
    ) -> Option<Vec<usize>> {
        let mut positions = Vec::new();
        for &item in items {
            let slot = self.contexts.flow.slot(state, item);
            if probe.is_in(&slot.spontaneous) {
                return None;
            }
            for &position in &slot.inherited {
                let bounds = self.contexts.bounds(state, position);
                if probe.is_in(&bounds.certain) {
                    return None;
                }
                if probe.is_in(&bounds.possible) {
                    positions.push(position);
                }
            }
        }
        if positions.len() > 1 {
            positions.sort_unstable();
            positions.dedup();
        }
        Some(positions)
    }

    fn add(
        &mut self,
        state: StateId,
        contributions: Vec<Contribution>,
        mut terminals: TerminalSet,
    ) {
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
        let (grammar, number) = (self.contexts.grammar, self.numbers.intern(&row));
        if number == self.found.len() {
            let annotation = Annotation {
                inadequacy: self.inadequacy,
                terminals: grammar.terminal_set(),
                contributions,
            };
            let certain = annotation.select(&mut |it| matches!(it, Contribution::Always));
            let optional = annotation.select(&mut Contribution::is_open);
            let decided = self.inadequacy.is_decided(grammar, &certain, &optional);
            self.found.push(Found { state, annotation, decided, untraced: grammar.terminal_set() });
        }
        let found = &mut self.found[number];
        terminals.subtract(&found.annotation.terminals);
        if !found.decided && found.annotation.terminals.union_with(&terminals) {
            if found.untraced.is_empty() {
                self.pending.push_back(number);
            }
            found.untraced.union_with(&terminals);
        }
    }
}
