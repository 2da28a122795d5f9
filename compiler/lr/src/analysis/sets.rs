//! FIRST and FOLLOW, each as one closure over an inclusion relation.

use super::digraph::propagate;
use super::{nullable, reachable};
use crate::grammar::{Grammar, Symbol, TerminalId, TerminalSet};

/// Nullable and FIRST, indexed by nonterminal.
#[derive(Clone, Debug)]
pub struct First {
    /// Whether the nonterminal derives the empty sentence.
    pub nullable: Vec<bool>,
    /// The terminals that its sentences start with.
    pub sets: Vec<TerminalSet>,
}

impl First {
    /// Computes both.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let mut sets = vec![grammar.terminal_set(); grammar.nonterminals.len()];
        let mut starts_with: Vec<Vec<u32>> = vec![Vec::new(); sets.len()];
        for production in &grammar.productions {
            let left = production.left.index();
            for symbol in &production.right {
                match *symbol {
                    Symbol::Terminal(terminal) => sets[left].insert(terminal),
                    Symbol::Nonterminal(nonterminal) => {
                        starts_with[left].push(nonterminal.0);
                        if nullable[nonterminal.index()] {
                            continue;
                        }
                    }
                }
                break;
            }
        }
        propagate(&starts_with, &mut sets);
        Self { nullable, sets }
    }

    /// Adds FIRST of `symbols` to `set`, and says whether they are all nullable.
    pub fn add(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        for symbol in symbols {
            match *symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    set.union_with(&self.sets[nonterminal.index()]);
                    if self.nullable[nonterminal.index()] {
                        continue;
                    }
                }
            }
            return false;
        }
        true
    }
}

/// FOLLOW, indexed by nonterminal. Rules that no entry reaches contribute nothing.
pub fn follow(grammar: &Grammar, first: &First) -> Vec<TerminalSet> {
    let reachable = reachable(grammar);
    let mut sets = vec![grammar.terminal_set(); grammar.nonterminals.len()];
    let mut ends: Vec<Vec<u32>> = vec![Vec::new(); sets.len()];
    for start in &mut sets[..grammar.entries.len()] {
        start.insert(TerminalId::END);
    }
    for production in grammar.productions.iter().filter(|it| reachable[it.left.index()]) {
        for (position, symbol) in production.right.iter().enumerate() {
            if let Symbol::Nonterminal(used) = symbol
                && first.add(&production.right[position + 1..], &mut sets[used.index()])
            {
                ends[used.index()].push(production.left.0);
            }
        }
    }
    propagate(&ends, &mut sets);
    sets
}
