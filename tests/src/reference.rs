//! Canonical LR(1) straight from the textbook, sharing no code with the compiler, and a plain parser
//! that runs on it or on the compiler's [`Table`].

use crate::backtracking;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{
    Associativity, Grammar, Preference, ProductionId, Symbol, TerminalId,
};
use manche_compiler::table::{Action, Table};
use std::collections::{BTreeMap, BTreeSet};

/// How a parse ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The input is a sentence, with these reductions in this order.
    Accepted(Vec<ProductionId>),
    /// The terminal at this position cannot stand there. The end of input is at the input's length.
    Rejected(usize),
    /// The parser reduces for ever before the terminal at this position.
    Endless(usize),
}

/// A production, a dot and a lookahead.
type Item = (ProductionId, usize, TerminalId);

/// The canonical LR(1) table of a grammar. Entry `i` starts in state `i`.
pub struct Reference<'a> {
    grammar: &'a Grammar,
    /// For each nonterminal its FIRST, with `None` for ε.
    first: Vec<BTreeSet<Option<TerminalId>>>,
    transitions: BTreeMap<(StateId, Symbol), StateId>,
    actions: BTreeMap<(StateId, TerminalId), Action>,
    /// The reductions of each open cell.
    open: BTreeMap<(StateId, TerminalId), Vec<ProductionId>>,
    /// How many states there are, leaving out those that only a shift that lost leads to.
    pub state_count: usize,
    /// The cells that keep more than one action: the terminal, whether a shift is left, and the
    /// reductions that are left.
    pub conflicts: Vec<(TerminalId, bool, Vec<ProductionId>)>,
}

impl<'a> Reference<'a> {
    /// Builds the table.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut table = Reference {
            grammar,
            first: vec![BTreeSet::new(); grammar.nonterminals.len()],
            transitions: BTreeMap::new(),
            actions: BTreeMap::new(),
            open: BTreeMap::new(),
            state_count: 0,
            conflicts: Vec::new(),
        };
        table.find_first();
        let start = |entry| BTreeSet::from([(ProductionId::new(entry), 0, TerminalId::END)]);
        let mut kernels: Vec<BTreeSet<Item>> = (0..grammar.entries.len()).map(start).collect();
        while let Some(kernel) = kernels.get(table.state_count) {
            let (state, items) = (StateId::new(table.state_count), table.closure(kernel));
            table.add_state(state, &items, &mut kernels);
            table.state_count += 1;
        }
        table
    }

    /// The ACTION cell.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        self.actions.get(&(state, terminal)).copied().unwrap_or(Action::Error)
    }

    /// Parses `input`, which does not include the end of input, from the entry numbered `entry`.
    pub fn parse(&self, entry: usize, input: &[TerminalId]) -> Outcome {
        let action = |state, terminal| self.action(state, terminal);
        let goto = |state, symbol| self.transitions[&(state, symbol)];
        if self.open.is_empty() {
            return run(self.grammar, &action, &goto, entry, input).1;
        }
        backtracking::parse(
            self.grammar,
            &|state, terminal| self.choices(state, terminal),
            &goto,
            entry,
            input,
        )
    }

    fn choices(&self, state: StateId, terminal: TerminalId) -> Vec<Action> {
        let mut choices = vec![self.action(state, terminal)];
        let others = self.open.get(&(state, terminal)).into_iter().flatten();
        choices.extend(others.map(|&it| Action::Reduce(it)));
        choices.sort_by_key(|action| match action {
            Action::Reduce(it) if self.grammar.productions[it.index()].is_tried_first() => {
                (0, it.0)
            }
            Action::Reduce(it) => (2, it.0),
            _ => (1, 0),
        });
        choices.dedup();
        choices
    }

    fn find_first(&mut self) {
        loop {
            let before = self.first.clone();
            for production in &self.grammar.productions {
                let first = self.first_of(&production.right);
                self.first[production.left.index()].extend(first);
            }
            if self.first == before {
                return;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> BTreeSet<Option<TerminalId>> {
        let mut first = BTreeSet::from([None]);
        for symbol in symbols {
            if !first.remove(&None) {
                break;
            }
            match *symbol {
                Symbol::Terminal(terminal) => first.extend([Some(terminal)]),
                Symbol::Nonterminal(nonterminal) => first.extend(&self.first[nonterminal.index()]),
            }
        }
        first
    }

    fn closure(&self, kernel: &BTreeSet<Item>) -> BTreeSet<Item> {
        let mut items = BTreeSet::new();
        let mut pending = Vec::from_iter(kernel.iter().copied());
        while let Some(item @ (production, dot, lookahead)) = pending.pop() {
            let right = &self.grammar.productions[production.index()].right;
            if items.insert(item)
                && let Some(Symbol::Nonterminal(next)) = right.get(dot)
            {
                for follower in self.first_of(&right[dot + 1..]) {
                    for &predicted in &self.grammar.nonterminals[next.index()].productions {
                        pending.push((predicted, 0, follower.unwrap_or(lookahead)));
                    }
                }
            }
        }
        items
    }

    fn add_state(
        &mut self,
        state: StateId,
        items: &BTreeSet<Item>,
        kernels: &mut Vec<BTreeSet<Item>>,
    ) {
        let mut successors: BTreeMap<Symbol, BTreeSet<Item>> = BTreeMap::new();
        let mut completed: Vec<Vec<ProductionId>> = vec![Vec::new(); self.grammar.terminals.len()];
        let mut accepts = false;
        for &(production, dot, lookahead) in items {
            match self.grammar.productions[production.index()].right.get(dot) {
                Some(&next) => {
                    successors.entry(next).or_default().insert((production, dot + 1, lookahead));
                }
                None if self.grammar.is_augmented(production) => accepts = true,
                None => completed[lookahead.index()].push(production),
            }
        }
        for (terminal, reductions) in (0..).map(TerminalId).zip(completed) {
            let accepts = accepts && terminal == TerminalId::END;
            let shift = accepts || successors.contains_key(&Symbol::Terminal(terminal));
            match self.settle(state, terminal, shift, reductions) {
                None if accepts => drop(self.actions.insert((state, terminal), Action::Accept)),
                None => {}
                Some(action) => {
                    successors.remove(&Symbol::Terminal(terminal));
                    self.actions.insert((state, terminal), action);
                }
            }
        }
        for (symbol, kernel) in successors {
            let known = kernels.iter().position(|it| *it == kernel);
            let target = StateId::new(known.unwrap_or(kernels.len()));
            if known.is_none() {
                kernels.push(kernel);
            }
            self.transitions.insert((state, symbol), target);
            if let Symbol::Terminal(terminal) = symbol {
                self.actions.entry((state, terminal)).or_insert(Action::Shift(target));
            }
        }
    }

    /// The cell's action, or `None` if it is the shift. Precedence compares each reduction in turn
    /// with the shift while there is one; `#[prefer]` and yacc's defaults see to the rest.
    fn settle(
        &mut self,
        state: StateId,
        terminal: TerminalId,
        mut shift: bool,
        mut reductions: Vec<ProductionId>,
    ) -> Option<Action> {
        let productions = &self.grammar.productions;
        let mut refused = false;
        reductions.retain(|production| {
            let ours = productions[production.index()].precedence;
            let theirs = self.grammar.terminals[terminal.index()].precedence;
            let (true, Some(ours), Some(theirs)) = (shift, ours, theirs) else { return true };
            let tie = (ours.level == theirs.level).then_some(theirs.associativity);
            shift = ours.level < theirs.level
                || matches!(tie, Some(Associativity::Right | Associativity::Precedence));
            refused = tie == Some(Associativity::Nonassoc);
            ours.level > theirs.level
                || matches!(tie, Some(Associativity::Left | Associativity::Precedence))
        });
        let prefers = |it: &ProductionId, way| productions[it.index()].preference == Some(way);
        let insists = reductions.iter().any(|it| prefers(it, Preference::Reduce));
        shift &= !insists;
        reductions.retain(|it| match insists {
            true => prefers(it, Preference::Reduce),
            false => !(shift && prefers(it, Preference::Shift)),
        });
        let first = reductions.first().filter(|_| !refused).copied();
        if reductions.len() + usize::from(shift) > 1 {
            if reductions.iter().all(|it| productions[it.index()].tries.is_empty()) {
                self.conflicts.push((terminal, shift, reductions));
            } else if !refused {
                self.open.insert((state, terminal), reductions);
            }
        }
        (!shift).then_some(first.map_or(Action::Error, Action::Reduce))
    }
}

/// Parses `input` with the compiler's plain table, as [`Reference::parse`] does with its own.
pub fn parse(grammar: &Grammar, table: &Table, entry: usize, input: &[TerminalId]) -> Outcome {
    if table.open_cells().next().is_none() {
        return trace(grammar, table, entry, input).1;
    }
    let choices = |state, terminal| match table.contest(state, terminal) {
        Some(cell) if cell.is_open() => table.choices(grammar, cell),
        _ => vec![table.action(state, terminal)],
    };
    backtracking::parse(
        grammar,
        &choices,
        &|state, symbol| goto(table, state, symbol),
        entry,
        input,
    )
}

fn goto(table: &Table, state: StateId, symbol: Symbol) -> StateId {
    table.automaton.states[state.index()].transition(symbol).expect("a goto after a reduction")
}

/// As [`parse`], with every action taken on the way.
pub fn trace(
    grammar: &Grammar,
    table: &Table,
    entry: usize,
    input: &[TerminalId],
) -> (Vec<Action>, Outcome) {
    let goto = |state, symbol| goto(table, state, symbol);
    run(grammar, &|state, terminal| table.action(state, terminal), &goto, entry, input)
}

fn run(
    grammar: &Grammar,
    action: &dyn Fn(StateId, TerminalId) -> Action,
    goto: &dyn Fn(StateId, Symbol) -> StateId,
    entry: usize,
    input: &[TerminalId],
) -> (Vec<Action>, Outcome) {
    let (mut stack, mut steps, mut reductions) = (vec![StateId::new(entry)], vec![], vec![]);
    // The states from `fresh` up were pushed since the last terminal was read.
    let (mut position, mut fresh) = (0, 0);
    loop {
        let lookahead = input.get(position).copied().unwrap_or(TerminalId::END);
        let step = action(stack[stack.len() - 1], lookahead);
        steps.push(step);
        let next = match step {
            Action::Accept => return (steps, Outcome::Accepted(reductions)),
            Action::Error => return (steps, Outcome::Rejected(position)),
            Action::Shift(target) => {
                if position < input.len() {
                    (position, fresh) = (position + 1, stack.len());
                }
                target
            }
            Action::Reduce(production) => {
                reductions.push(production);
                let production = &grammar.productions[production.index()];
                stack.truncate(stack.len() - production.right.len());
                fresh = fresh.min(stack.len());
                goto(stack[stack.len() - 1], Symbol::Nonterminal(production.left))
            }
        };
        if stack[fresh..].contains(&next) {
            return (steps, Outcome::Endless(position));
        }
        stack.push(next);
    }
}
