//! Counts the trees of a sentence straight from the productions, with no automaton.

use manche_compiler::analysis::nullable;
use manche_compiler::grammar::{Grammar, Symbol};
use std::collections::HashMap;

/// How many trees `sentence` has from the entry numbered `entry`: 0, 1, or 2 for two or more. The
/// grammar must have no cycle.
pub fn count(grammar: &Grammar, entry: usize, sentence: &[Symbol]) -> usize {
    let mut counter =
        Counter { grammar, sentence, nullable: nullable(grammar), known: HashMap::new() };
    counter.symbol(Symbol::Nonterminal(grammar.entries[entry]), 0, sentence.len())
}

struct Counter<'a> {
    grammar: &'a Grammar,
    sentence: &'a [Symbol],
    nullable: Vec<bool>,
    known: HashMap<(Symbol, usize, usize), usize>,
}

impl Counter<'_> {
    fn symbol(&mut self, symbol: Symbol, start: usize, end: usize) -> usize {
        let Symbol::Nonterminal(nonterminal) = symbol else {
            return usize::from(self.sentence[start..end] == [symbol]);
        };
        if let Some(&known) = self.known.get(&(symbol, start, end)) {
            return known;
        }
        let grammar = self.grammar;
        let mut count = 0;
        for production in &grammar.nonterminals[nonterminal.index()].productions {
            count += self.sequence(&grammar.productions[production.index()].right, start, end);
        }
        self.known.insert((symbol, start, end), count.min(2));
        count.min(2)
    }

    fn sequence(&mut self, symbols: &[Symbol], start: usize, end: usize) -> usize {
        let [first, rest @ ..] = symbols else { return usize::from(start == end) };
        let mut count = 0;
        for split in start..=end {
            // A part takes the whole span only if the others can vanish, so the recursion ends.
            if (split > start || self.vanishes(&[*first])) && (split < end || self.vanishes(rest)) {
                let heads = self.symbol(*first, start, split);
                count += if heads > 0 { heads * self.sequence(rest, split, end) } else { 0 };
            }
        }
        count.min(2)
    }

    fn vanishes(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|it| matches!(it, Symbol::Nonterminal(it) if self.nullable[it.index()]))
    }
}
