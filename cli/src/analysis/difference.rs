//! Whether two grammars have the same sentences, one length after another.
//!
//! No algorithm decides that for all lengths. For one length, the sentences of each nonterminal, and
//! of what follows the dot of each item, come from those of shorter lengths and a fixed point.

use super::sentence_sets::{Exhausted, Set, Sets};
use crate::notation::textbook::typed;
use manche_compiler::analysis::reachable;
use manche_compiler::automaton::Items;
use manche_compiler::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, Terminal, TerminalId,
};
use std::collections::{HashMap, HashSet};

/// The most steps that one comparison takes.
const MAX_STEPS: usize = 5_000_000;

/// How two languages compare.
#[derive(Debug, PartialEq, Eq)]
pub enum Comparison {
    /// For each grammar, a sentence that the other lacks, if it has one of the shortest length at
    /// which they differ.
    Differ([Option<Vec<TerminalId>>; 2]),
    /// They have the same sentences of fewer than this many terminals.
    AgreeBelow(usize),
}

/// Compares the sentences of up to `max_length` terminals, or as many as the budget allows.
pub fn compare(grammars: [(&Grammar, NonterminalId); 2], max_length: usize) -> Comparison {
    let words = words(grammars.map(|it| it.0));
    let mut sets = Sets::new(MAX_STEPS);
    let mut languages = [0, 1].map(|side| Language::new(grammars[side].0, &words[side], &mut sets));
    for length in 0..=max_length {
        let mut differences = || {
            let one = languages[0].grow(&mut sets)?[grammars[0].1.index()];
            let other = languages[1].grow(&mut sets)?[grammars[1].1.index()];
            Ok([sets.difference(one, other)?, sets.difference(other, one)?])
        };
        match differences() {
            Err(Exhausted) => return Comparison::AgreeBelow(length),
            Ok([Set::NOTHING, Set::NOTHING]) => {}
            Ok(only) => {
                return Comparison::Differ([0, 1].map(|side| {
                    let terminal = |word| words[side].iter().position(|&it| it == word);
                    let sentence = sets.first(only[side])?.into_iter();
                    Some(sentence.filter_map(terminal).map(TerminalId::new).collect())
                }));
            }
        }
    }
    Comparison::AgreeBelow(max_length + 1)
}

/// A number for each terminal of each grammar. Terminals that are spelled alike get the same.
fn words(grammars: [&Grammar; 2]) -> [Vec<usize>; 2] {
    let text = |terminal: &Terminal| match &terminal.literal {
        Some(bytes) => String::from_utf8_lossy(bytes).into_owned(),
        None => terminal.name.clone(),
    };
    // Where one grammar has both `−` and `-`, or `NUM` and `"NUM"`, only the exact name will do.
    let mut shared = HashSet::new();
    for grammar in grammars {
        let mut seen = HashSet::new();
        let all = grammar.terminals.iter().map(|it| typed(&text(it)));
        shared.extend(all.filter(|it| !seen.insert(it.clone())));
    }
    let mut numbers = HashMap::new();
    let mut number = |terminal: &Terminal| {
        let (plain, next) = (typed(&text(terminal)), numbers.len());
        let exact = shared.contains(&plain).then(|| terminal.name.clone());
        *numbers.entry((plain, exact)).or_insert(next)
    };
    grammars.map(|grammar| grammar.terminals.iter().map(&mut number).collect())
}

/// The sentences of one grammar, by length.
struct Language<'a> {
    grammar: &'a Grammar,
    items: Items,
    /// The productions that an entry leads to, last first, as rules mostly use later ones.
    productions: Vec<ProductionId>,
    /// By terminal: its one sentence.
    terminals: Vec<Set>,
    /// By length and nonterminal.
    nonterminals: Vec<Vec<Set>>,
    /// By length and item: the sentences of what follows the dot.
    rests: Vec<Vec<Set>>,
}

impl<'a> Language<'a> {
    fn new(grammar: &'a Grammar, words: &[usize], sets: &mut Sets) -> Self {
        let reachable = reachable(grammar);
        let all = (0..grammar.productions.len()).rev();
        let used = all.filter(|&it| reachable[grammar.productions[it].left.index()]);
        let mut terminals: Vec<Set> = words.iter().map(|&word| sets.word(word)).collect();
        if let Some(error) = grammar.error {
            terminals[error.index()] = Set::NOTHING;
        }
        let (items, productions) = (Items::new(grammar), used.map(ProductionId::new).collect());
        Self { grammar, items, productions, terminals, nonterminals: Vec::new(), rests: Vec::new() }
    }

    /// Finds the sentences of the next length, and gives them by nonterminal.
    fn grow(&mut self, sets: &mut Sets) -> Result<&[Set], Exhausted> {
        let length = self.rests.len();
        self.nonterminals.push(vec![Set::NOTHING; self.grammar.nonterminals.len()]);
        self.rests.push(vec![Set::NOTHING; self.items.count()]);
        // Parts that are both shorter are known already, so one pass over those splits will do.
        let mut splits: Vec<usize> = (0..=length).collect();
        while self.pass(sets, &splits)? {
            splits = vec![0, length];
        }
        Ok(&self.nonterminals[length])
    }

    /// Adds the sentences whose first symbol takes one of `splits` terminals. Says whether a
    /// nonterminal gained any.
    fn pass(&mut self, sets: &mut Sets, splits: &[usize]) -> Result<bool, Exhausted> {
        let (length, mut has_changed) = (self.rests.len() - 1, false);
        for &id in &self.productions {
            let production = &self.grammar.productions[id.index()];
            let first = self.items.item(id, 0).index();
            if length == 0 {
                self.rests[0][first + production.right.len()] = Set::EPSILON;
            }
            sets.spend(1 + production.right.len() * splits.len())?;
            for (dot, &symbol) in production.right.iter().enumerate().rev() {
                let item = first + dot;
                for &split in splits {
                    let head = match symbol {
                        Symbol::Terminal(it) if split == 1 => self.terminals[it.index()],
                        Symbol::Terminal(_) => continue,
                        Symbol::Nonterminal(it) => self.nonterminals[split][it.index()],
                    };
                    let more = sets.concatenation(head, self.rests[length - split][item + 1])?;
                    self.rests[length][item] = sets.union(self.rests[length][item], more)?;
                }
            }
            let known = &mut self.nonterminals[length][production.left.index()];
            let all = sets.union(*known, self.rests[length][first])?;
            has_changed |= std::mem::replace(known, all) != all;
        }
        Ok(has_changed)
    }
}
