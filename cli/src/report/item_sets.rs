//! The items of a state with their lookaheads, which the automaton keeps only for reductions.
//!
//! There is a set for each kernel item, and one for each goto, which the closure items of that
//! nonterminal share. An item passes its set on to its successor, and to the items that it predicts
//! if the rest of it is nullable; one closure over that relation fills all the sets.

use crate::notation::show::Show;
use manche_compiler::analysis::{First, propagate};
use manche_compiler::automaton::{Algorithm, Automaton, Item, StateId};
use manche_compiler::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet,
};
use manche_compiler::table::Table;
use std::cell::OnceCell;

/// An item of one state.
pub(super) struct StateItem<'a> {
    pub production: ProductionId,
    pub dot: usize,
    pub next: Option<Symbol>,
    pub is_kernel: bool,
    /// LR(0) has none, and SLR has them only on completed items.
    pub lookaheads: Option<&'a TerminalSet>,
}

impl StateItem<'_> {
    /// Whether it shifts or reduces on one of `terminals`.
    pub fn takes_part(&self, terminals: &[TerminalId]) -> bool {
        terminals.iter().any(|&terminal| match self.next {
            Some(next) => next == Symbol::Terminal(terminal),
            None => self.lookaheads.is_none_or(|set| set.contains(terminal)),
        })
    }
}

/// The item sets of one table. The lookaheads are found on first use.
pub(super) struct ItemSets<'a> {
    grammar: &'a Grammar,
    lookaheads: OnceCell<Lookaheads>,
}

impl<'a> ItemSets<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, lookaheads: OnceCell::new() }
    }

    /// The kernel of `id`, followed by its closure.
    pub fn of<'b>(&'b self, table: &'b Table, id: StateId) -> Vec<StateItem<'b>> {
        let (automaton, state) = (&table.automaton, &table.automaton.states[id.index()]);
        let exact = (table.algorithm >= Algorithm::Lalr)
            .then(|| self.lookaheads.get_or_init(|| Lookaheads::new(self.grammar, automaton)));
        let describe = |(position, item): (usize, Item)| {
            let (production, next) = (automaton.items.production(item), automaton.items.next(item));
            // The table's own set, as IELR leaves out contexts that precedence has cut off.
            let reduced = (state.reductions.iter())
                .find(|it| next.is_none() && it.production == production)
                .filter(|_| table.algorithm != Algorithm::Lr0);
            let passed = exact.map(|it| &it.sets[it.slot(self.grammar, automaton, id, item)]);
            StateItem {
                production,
                dot: automaton.items.dot(item),
                next,
                is_kernel: position < state.kernel.len(),
                lookaheads: reduced.map(|it| &it.lookahead).or(passed),
            }
        };
        automaton.items.closure(&state.kernel).into_iter().enumerate().map(describe).collect()
    }
}

/// The items of `state`, a line for each.
pub(crate) fn item_lines(
    grammar: &Grammar,
    show: &Show,
    table: &Table,
    state: StateId,
) -> Vec<String> {
    let line = |item: StateItem| {
        let text = format!("  {}", show.item(item.production, item.dot));
        let Some(set) = item.lookaheads else { return text };
        let mut terminals: Vec<TerminalId> = set.iter().collect();
        terminals.sort_by_key(|&it| it == TerminalId::END);
        let names: Vec<&str> = terminals.into_iter().map(|it| show.terminal(it)).collect();
        format!("{text}  [{}]", names.join(" "))
    };
    ItemSets::new(grammar).of(table, state).into_iter().map(line).collect()
}

struct Lookaheads {
    /// For each state, where its sets start: those of its kernel, then those of its gotos.
    starts: Vec<usize>,
    sets: Vec<TerminalSet>,
}

impl Lookaheads {
    fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut all = Self { starts: Vec::new(), sets: Vec::new() };
        for state in &automaton.states {
            all.starts.push(all.sets.len());
            let count = all.sets.len() + state.kernel.len() + state.gotos.len();
            all.sets.resize(count, grammar.terminal_set());
        }
        for entry in 0..grammar.entries.len() {
            all.sets[all.starts[entry]].insert(TerminalId::END);
        }
        let (first, items) = (First::new(grammar), &automaton.items);
        let mut includes: Vec<Vec<u32>> = vec![Vec::new(); all.sets.len()];
        for (index, state) in automaton.states.iter().enumerate() {
            let id = StateId::new(index);
            for item in items.closure(&state.kernel) {
                let Some(next) = items.next(item) else { continue };
                let source = all.slot(grammar, automaton, id, item) as u32;
                if let Some(target) = state.transition(next) {
                    includes[all.slot(grammar, automaton, target, item.advanced())].push(source);
                }
                if let Symbol::Nonterminal(predicted) = next {
                    let right = &grammar.productions[items.production(item).index()].right;
                    let slot = all.goto_slot(automaton, id, predicted);
                    if first.add(&right[items.dot(item) + 1..], &mut all.sets[slot]) {
                        includes[slot].push(source);
                    }
                }
            }
        }
        propagate(&includes, &mut all.sets);
        all
    }

    fn slot(&self, grammar: &Grammar, automaton: &Automaton, id: StateId, item: Item) -> usize {
        match automaton.states[id.index()].kernel.binary_search(&item) {
            Ok(position) => self.starts[id.index()] + position,
            Err(_) => {
                let production = &grammar.productions[automaton.items.production(item).index()];
                self.goto_slot(automaton, id, production.left)
            }
        }
    }

    fn goto_slot(&self, automaton: &Automaton, id: StateId, nonterminal: NonterminalId) -> usize {
        let state = &automaton.states[id.index()];
        let position = state.gotos.partition_point(|it| it.nonterminal < nonterminal);
        self.starts[id.index()] + state.kernel.len() + position
    }
}
