//! The canonical collection of LR(0) item sets, on which every algorithm builds.

use super::interner::Interner;
use super::{
    Automaton, Budget, Goto, Item, Items, MAX_STATES, MAX_STEPS, Reduction, Shift, State, StateId,
    TooLarge,
};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::sort::sort_by;

/// The LR(0) states, with empty lookaheads.
pub(super) fn collection(grammar: &Grammar) -> Result<Automaton, TooLarge> {
    let items = Items::new(grammar);
    let terminal_count = grammar.terminals.len();
    let symbol_count = terminal_count + grammar.nonterminals.len();
    let mut kernels = Kernels {
        all: Vec::new(),
        rows: Interner::new(),
        by_item: vec![None; items.count()].into(),
    };
    for entry in 0..grammar.entries.len() {
        kernels.intern(&mut [items.item(ProductionId::new(entry), 0)]);
    }
    // Indexed by column: terminals, then nonterminals.
    let successors: &mut [Vec<Item>] = &mut vec![Vec::new(); symbol_count];
    let targets: &mut [StateId] = &mut vec![StateId(0); symbol_count];
    // A state also pays for what every algorithm does with it later: it gets a set of terminals for
    // each goto and reduction, and each goto's productions are followed to their ends.
    let (mut budget, set_steps) = (Budget(MAX_STEPS), terminal_count / 64);
    let goto_steps: &mut [usize] = &mut vec![set_steps; grammar.nonterminals.len()];
    for production in &grammar.productions {
        goto_steps[production.left.index()] += production.right.len();
    }
    let mut states = Vec::new();
    while states.len() < kernels.all.len() {
        if kernels.all.len() > MAX_STATES {
            return Err(TooLarge);
        }
        let kernel = std::mem::take(&mut kernels.all[states.len()]);
        let closure = items.closure(&kernel);
        let mut state = State {
            kernel,
            shifts: Vec::new(),
            gotos: Vec::new(),
            reductions: Vec::new(),
            accepts: false,
        };
        // Only a set of bits here: the nonterminals come after the terminals.
        let mut columns = TerminalSet::new(symbol_count);
        let mut order = Vec::new();
        for &item in &closure {
            let column = match items.next(item) {
                Some(Symbol::Terminal(terminal)) => terminal.index(),
                Some(Symbol::Nonterminal(nonterminal)) => terminal_count + nonterminal.index(),
                None => {
                    let production = items.production(item);
                    if grammar.is_augmented(production) {
                        state.accepts = true;
                    } else {
                        state
                            .reductions
                            .push(Reduction { production, lookahead: grammar.terminal_set() });
                    }
                    continue;
                }
            };
            if !columns.contains(TerminalId::new(column)) {
                columns.insert(TerminalId::new(column));
                successors[column].clear();
                order.push(column);
            }
            successors[column].push(item.advanced());
        }
        for &column in &order {
            targets[column] = kernels.intern(&mut successors[column]);
        }
        state.shifts.reserve_exact(order.len());
        for column in columns.iter() {
            let target = targets[column.index()];
            if column.index() < terminal_count {
                state.shifts.push(Shift { terminal: column, target });
            } else {
                budget.spend(goto_steps[column.index() - terminal_count])?;
                state.gotos.push(Goto {
                    nonterminal: NonterminalId::new(column.index() - terminal_count),
                    target,
                });
            }
        }
        budget.spend(closure.len() + set_steps * (1 + state.reductions.len()))?;
        if state.reductions.len() > 1 {
            sort_by(&mut state.reductions, &|reduction| reduction.production.0);
        }
        states.push(state);
    }
    Ok(Automaton { items, states })
}

/// LR(0) looks at nothing: it reduces on every terminal.
pub(super) fn add_lookaheads(grammar: &Grammar, automaton: &mut Automaton) {
    let all = TerminalSet::full(grammar.terminals.len());
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead = all.clone();
    }
}

/// Gives each distinct kernel its state number.
struct Kernels {
    all: Vec<Vec<Item>>,
    rows: Interner,
    /// Most kernels have one item, and need no hashing.
    by_item: Box<[Option<StateId>]>,
}

impl Kernels {
    fn intern(&mut self, kernel: &mut [Item]) -> StateId {
        if let [item] = kernel
            && let Some(known) = self.by_item[item.index()]
        {
            return known;
        }
        kernel.sort_unstable();
        let row: Vec<u64> = kernel.iter().map(|item| u64::from(item.0)).collect();
        let state = StateId::new(self.rows.intern(&row));
        if state.index() == self.all.len() {
            self.all.push(kernel.to_vec());
        }
        if let [item] = kernel {
            self.by_item[item.index()] = Some(state);
        }
        state
    }
}
