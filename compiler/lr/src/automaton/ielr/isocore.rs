//! Builds the states again as canonical LR(1) would, but carries only the lookaheads that annotations
//! mention, and merges a new context into the first state with its core that can take it.

use super::annotation::{Annotation, Contribution};
use super::context::Contexts;
use crate::automaton::interner::Interner;
use crate::automaton::{Budget, MAX_STATES, State, StateId, TooLarge};
use crate::grammar::{Grammar, TerminalSet};
use std::collections::VecDeque;

/// The states after splitting; `None` if there are no more than before.
pub(super) fn split(
    contexts: &Contexts,
    annotations: &[Vec<Annotation>],
    budget: &mut Budget,
) -> Result<Option<Vec<State>>, TooLarge> {
    let (grammar, lalr) = (contexts.grammar, &contexts.lalr.automaton);
    let count = lalr.states.len();
    let mut splitter = Splitter {
        grammar,
        annotations,
        isocores: (0..count).map(|core| Isocore::new(StateId::new(core))).collect(),
        by_core: (0..count).map(|core| vec![StateId::new(core)]).collect(),
        // In this order each state gets its first context before its own turn comes.
        pending: (0..count).map(StateId::new).collect(),
        contexts: Interner::new(),
        placed: Vec::new(),
    };
    let filters: Box<[Vec<TerminalSet>]> =
        lalr.states.iter().zip(annotations).map(|it| filter(grammar, it.0, it.1)).collect();
    let annotated: Box<[bool]> = annotations.iter().map(|it| !it.is_empty()).collect();
    while let Some(source) = splitter.pending.pop_front() {
        let isocore = &mut splitter.isocores[source.index()];
        let (core, ours) = (isocore.core, isocore.lookaheads.clone());
        let mut targets = isocore.targets.take().unwrap_or_else(|| {
            let mut targets = Vec::new();
            lalr.states[core.index()].for_each_target(&mut |target| {
                if annotated[target.index()] {
                    targets.push(target);
                }
            });
            targets
        });
        isocore.pending = false;
        for target in &mut targets {
            let target_core = splitter.isocores[target.index()].core.index();
            let mut theirs = filters[target_core].clone();
            for (set, item) in theirs.iter_mut().zip(&lalr.states[target_core].kernel) {
                if !set.is_empty() {
                    set.intersect_with(&contexts.lookaheads(core, item.retreated(), &ours));
                }
            }
            budget.spend(theirs.len())?;
            *target = splitter.place(*target, theirs, budget)?;
        }
        splitter.isocores[source.index()].targets = Some(targets);
        if splitter.isocores.len() > MAX_STATES {
            return Err(TooLarge);
        }
    }
    let state = |isocore: &Isocore| {
        let mut state = lalr.states[isocore.core.index()].clone();
        let mut targets = isocore.targets.iter().flatten().copied();
        state.retarget(&mut |core| {
            if annotated[core.index()] { targets.next().unwrap_or(core) } else { core }
        });
        state
    };
    Ok((splitter.isocores.len() > count).then(|| splitter.isocores.iter().map(state).collect()))
}

/// For each kernel item of an annotated state, the lookaheads that matter.
fn filter(grammar: &Grammar, state: &State, annotations: &[Annotation]) -> Vec<TerminalSet> {
    if annotations.is_empty() {
        return Vec::new();
    }
    let mut filter = vec![grammar.terminal_set(); state.kernel.len()];
    for annotation in annotations {
        for contribution in &annotation.contributions {
            if let Contribution::Through(items) = contribution {
                for &item in items {
                    filter[item].union_with(&annotation.terminals);
                }
            }
        }
    }
    filter
}

/// One of the states that share a core.
struct Isocore {
    core: StateId,
    /// The lookaheads that matter, by kernel item; empty until it has a context that matters.
    lookaheads: Vec<TerminalSet>,
    /// Where its transitions to annotated cores lead, once they have been followed.
    targets: Option<Vec<StateId>>,
    /// Whether its successors have yet to get its lookaheads.
    pending: bool,
}

impl Isocore {
    fn new(core: StateId) -> Self {
        Self { core, lookaheads: Vec::new(), targets: None, pending: true }
    }
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    annotations: &'a [Vec<Annotation<'a>>],
    isocores: Vec<Isocore>,
    by_core: Vec<Vec<StateId>>,
    pending: VecDeque<StateId>,
    /// Numbers the contexts by core and lookaheads.
    contexts: Interner,
    /// The state that each context was merged into.
    placed: Vec<StateId>,
}

impl Splitter<'_> {
    /// The state for a context with these `lookaheads`: `current` if it will do, or another one with
    /// the same core.
    fn place(
        &mut self,
        current: StateId,
        lookaheads: Vec<TerminalSet>,
        budget: &mut Budget,
    ) -> Result<StateId, TooLarge> {
        let core = self.isocores[current.index()].core;
        let mut row = vec![u64::from(core.0)];
        lookaheads.iter().for_each(|set| row.extend_from_slice(set.words()));
        if let Some(&placed) = self.placed.get(self.contexts.intern(&row)) {
            return Ok(placed);
        }
        let others = self.by_core[core.index()].iter().copied().filter(|&it| it != current);
        let mut chosen = None;
        for candidate in std::iter::once(current).chain(others) {
            if self.can_take(candidate, &lookaheads, budget)? {
                chosen = Some(candidate);
                break;
            }
        }
        let chosen = chosen.unwrap_or_else(|| {
            let fresh = StateId::new(self.isocores.len());
            self.isocores.push(Isocore::new(core));
            self.by_core[core.index()].push(fresh);
            self.pending.push_back(fresh);
            fresh
        });
        self.merge(chosen, lookaheads);
        self.placed.push(chosen);
        Ok(chosen)
    }

    fn can_take(
        &self,
        state: StateId,
        lookaheads: &[TerminalSet],
        budget: &mut Budget,
    ) -> Result<bool, TooLarge> {
        let Isocore { core, lookaheads: known, .. } = &self.isocores[state.index()];
        let mut differing = self.grammar.terminal_set();
        for (known, new) in known.iter().zip(lookaheads) {
            for (more, less) in [(known, new), (new, known)] {
                let mut only = more.clone();
                only.subtract(less);
                differing.union_with(&only);
            }
        }
        for annotation in &self.annotations[core.index()] {
            if !annotation.allows_merging(self.grammar, [known, lookaheads], &differing, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn merge(&mut self, state: StateId, lookaheads: Vec<TerminalSet>) {
        let isocore = &mut self.isocores[state.index()];
        let mut grew = false;
        for (known, new) in isocore.lookaheads.iter_mut().zip(&lookaheads) {
            grew |= known.union_with(new);
        }
        if isocore.lookaheads.is_empty() {
            isocore.lookaheads = lookaheads;
        }
        // Successors catch up first, so that later contexts are compared with all that they hold.
        if grew && !std::mem::replace(&mut isocore.pending, true) {
            self.pending.push_front(state);
        }
    }
}
