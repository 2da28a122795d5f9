//! What part a production plays: whether it is an operator, and which ones can read a terminal.

use manche_lr::analysis::{First, propagate};
use manche_lr::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol};
use manche_lr::grammar::{TerminalId, TerminalSet};
use manche_lr::table::{Contest, Table};

pub(crate) struct Shapes {
    pub first: First,
    /// By nonterminal: itself and all that it derives by unit productions, as a set of indices.
    units: Vec<TerminalSet>,
}

impl Shapes {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let (mut units, mut edges) =
            (vec![TerminalSet::new(count); count], vec![Vec::new(); count]);
        for (index, set) in units.iter_mut().enumerate() {
            set.insert(TerminalId::new(index));
        }
        for production in &grammar.productions {
            if let [Symbol::Nonterminal(only)] = production.right[..] {
                edges[production.left.index()].push(only.0);
            }
        }
        propagate(&edges, &mut units);
        Self { first: First::new(grammar), units }
    }

    /// Whether `symbol` is `inner`, or derives it by unit productions.
    pub fn includes(&self, symbol: Symbol, inner: NonterminalId) -> bool {
        matches!(symbol, Symbol::Nonterminal(it) if self.units[it.index()].contains(TerminalId(inner.0)))
    }

    /// Whether `production` has more symbols after an operand of its own kind.
    pub fn starts_with_operand(&self, production: &Production) -> bool {
        matches!(production.right[..], [first, _, ..] if self.includes(first, production.left))
    }

    /// Whether `production` has more symbols before an operand of its own kind.
    pub fn ends_with_operand(&self, production: &Production) -> bool {
        matches!(production.right[..], [_, .., last] if self.includes(last, production.left))
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(it) if self.first.nullable[it.index()])
    }

    /// Whether `symbols` have a sentence that starts with `terminal`.
    pub fn can_start(&self, mut symbols: &[Symbol], terminal: TerminalId) -> bool {
        loop {
            match symbols {
                [] => return false,
                [Symbol::Terminal(first), ..] => return first.0 == terminal.0,
                [Symbol::Nonterminal(first), rest @ ..] => {
                    if self.first.sets[first.index()].contains(terminal) {
                        return true;
                    }
                    symbols = if self.first.nullable[first.index()] { rest } else { &[] };
                }
            }
        }
    }

    /// The kernel items of `cell` that can go on with its lookahead, each as a production and a dot.
    pub fn going_on(
        &self,
        grammar: &Grammar,
        table: &Table,
        cell: &Contest,
    ) -> Vec<(ProductionId, usize)> {
        let (items, mut found) = (&table.automaton.items, Vec::new());
        let mut kernel = &table.automaton.states[cell.state.index()].kernel[..];
        while let [item, rest @ ..] = kernel {
            kernel = rest;
            match items.next(*item) {
                Some(Symbol::Terminal(next)) if next.0 != cell.lookahead.0 => {}
                None => {}
                Some(_) => {
                    let (production, dot) = (items.production(*item), items.dot(*item));
                    let rest = &grammar.productions[production.index()].right[dot..];
                    if self.can_start(rest, cell.lookahead) {
                        found.push((production, dot));
                    }
                }
            }
        }
        found
    }
}
