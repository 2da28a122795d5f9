//! The cells of the LALR table that have more than one action, and when two contexts can share one.

use crate::automaton::{Automaton, Budget, StateId, TooLarge};
use crate::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};
use crate::resolution::Resolution;

/// Cells of one state that have the same actions, more than one, and are settled by the same rules.
/// Every context has their shift, but only some of their reductions.
pub(super) struct Inadequacy {
    pub state: StateId,
    pub terminals: TerminalSet,
    /// The one of them that is settled for all.
    terminal: TerminalId,
    pub reductions: Vec<ProductionId>,
    shift: bool,
    /// See [`Resolution::is_merge_stable`].
    merge_stable: bool,
}

/// The cells that might do one thing in one context and another in another.
pub(super) fn find(
    grammar: &Grammar,
    lalr: &Automaton,
    budget: &mut Budget,
) -> Result<Vec<Inadequacy>, TooLarge> {
    let mut found: Vec<Inadequacy> = Vec::new();
    for (index, state) in lalr.states.iter().enumerate() {
        if state.reductions.is_empty() {
            continue;
        }
        let shifted = state.shifted(grammar);
        let first = found.len();
        for terminal in state.contested(&shifted).iter() {
            budget.spend(state.reductions.len() + found.len() - first)?;
            let (shift, reductions) = (shifted.contains(terminal), state.reductions_on(terminal));
            if suits_every_context(grammar, terminal, shift, &reductions) {
                continue;
            }
            let level = |it: TerminalId| grammar.terminals[it.index()].precedence.filter(|_| shift);
            let is_alike = |it: &Inadequacy| {
                it.shift == shift
                    && level(it.terminal) == level(terminal)
                    && it.reductions == reductions
            };
            let at =
                first + found[first..].iter().position(is_alike).unwrap_or(found.len() - first);
            if at == found.len() {
                found.push(Inadequacy {
                    state: StateId::new(index),
                    terminals: grammar.terminal_set(),
                    merge_stable: Resolution::is_merge_stable(
                        grammar,
                        terminal,
                        shift,
                        &reductions,
                    ),
                    terminal,
                    reductions,
                    shift,
                });
            }
            found[at].terminals.insert(terminal);
        }
    }
    Ok(found)
}

/// Whether the cell does right by each context, whichever of its reductions that context has.
fn suits_every_context(
    grammar: &Grammar,
    terminal: TerminalId,
    shift: bool,
    reductions: &[ProductionId],
) -> bool {
    let left = Resolution::new(grammar, terminal, shift, reductions);
    if !left.is_open {
        // A lone reduction that does not beat the shift changes no action by coming and going.
        return reductions.len() == 1 && left.shift;
    }
    // A choice that belongs to another context fails before it shifts. So it does no harm, unless it
    // displaces a choice, or hides a conflict between two that are not marked.
    let is_unmarked = |it: &&ProductionId| grammar.productions[it.index()].tries.is_empty();
    (if shift { left.shift } else { left.reductions.len() == reductions.len() })
        && usize::from(shift) + left.reductions.iter().filter(is_unmarked).count() <= 1
}

impl Inadequacy {
    /// Whether a context that has the reductions `ours` here can share the cell with one that has
    /// `theirs`: both must act alike, and together they must have no conflict that neither has.
    pub fn can_merge(
        &self,
        grammar: &Grammar,
        ours: &[ProductionId],
        theirs: &[ProductionId],
    ) -> bool {
        // A context with no action here fails at this terminal whatever is reduced first.
        if ours == theirs || !self.shift && (ours.is_empty() || theirs.is_empty()) {
            return true;
        }
        if !self.merge_stable {
            return false;
        }
        let mut both = self.reductions.clone();
        both.retain(|it| ours.binary_search(it).is_ok() || theirs.binary_search(it).is_ok());
        let [ours, theirs, both] = [ours, theirs, &both].map(|it| self.settle(grammar, it));
        let action = |it: &Resolution| (it.shift, it.error, it.reduction());
        let hides_conflict = both.is_open && (ours.is_conflict() || theirs.is_conflict());
        action(&ours) == action(&theirs) && (both == ours || both == theirs) && !hides_conflict
    }

    /// Whether a context that has the `certain` reductions is settled the same way with any of the
    /// `optional` ones as without them.
    pub fn is_decided(
        &self,
        grammar: &Grammar,
        certain: &[ProductionId],
        optional: &[ProductionId],
    ) -> bool {
        if optional.is_empty() {
            return true;
        }
        // Where merging is stable, what holds for each of them holds for any of them together.
        self.merge_stable && !certain.is_empty() && {
            let without = self.settle(grammar, certain);
            optional.iter().all(|&added| {
                let mut with = certain.to_vec();
                with.insert(certain.partition_point(|&it| it < added), added);
                self.settle(grammar, &with) == without
            })
        }
    }

    fn settle(&self, grammar: &Grammar, reductions: &[ProductionId]) -> Resolution {
        Resolution::new(grammar, self.terminal, self.shift, reductions)
    }
}
