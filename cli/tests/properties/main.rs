//! Seeded random grammars, of any kind, against a plain enumeration of their sentences.

mod fixes;
mod notation;
mod open_cells;
mod parsers;
mod transformations;
mod working;

use fastrand::Rng;
use manche_cli::notation::textbook;
use manche_compiler::diagnostic::has_errors;
use manche_compiler::grammar::{Grammar, Symbol};
use manche_compiler::lower::lower;
use std::collections::BTreeMap;

/// The longest sentences that are compared.
const LENGTH: usize = 5;

/// Counts of trees stop here. A count that gets here is infinite, or as good as.
const MANY: u64 = 200;

/// Up to four rules over `a` and `b`, with ε-productions, cycles and useless symbols as they fall.
fn random_grammar(rng: &mut Rng) -> String {
    let symbols = &["a", "b", "a", "S", "A", "B", "C"][..rng.usize(4..=7)];
    let mut text = String::new();
    for rule in &symbols[3..] {
        for _ in 0..rng.usize(1..=3) {
            let right: Vec<&str> =
                (0..rng.usize(..4)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
            text += &format!("{rule} -> {}\n", right.join(" "));
        }
    }
    text
}

fn read(text: &str) -> Grammar {
    let (surface, diagnostics, _) = textbook::read(text, false);
    assert!(!has_errors(&diagnostics), "{diagnostics:?} in {text}");
    lower(&surface).grammar
}

/// Each sentence of at most `length` one-letter terminals, with its number of trees up to `many`.
fn sentences(grammar: &Grammar, length: usize, many: u64) -> BTreeMap<String, u64> {
    let mut known = vec![BTreeMap::<String, u64>::new(); grammar.nonterminals.len()];
    loop {
        let mut next = vec![BTreeMap::new(); known.len()];
        for production in &grammar.productions {
            let mut starts = BTreeMap::from([(String::new(), 1)]);
            for &symbol in &production.right {
                let ends = match symbol {
                    Symbol::Terminal(_) => &BTreeMap::from([(grammar.name(symbol).to_owned(), 1)]),
                    Symbol::Nonterminal(it) => &known[it.index()],
                };
                for (start, ways) in std::mem::take(&mut starts) {
                    for (end, more) in ends.iter().filter(|it| start.len() + it.0.len() <= length) {
                        add(&mut starts, format!("{start}{end}"), ways * more, many);
                    }
                }
            }
            for (sentence, ways) in starts {
                add(&mut next[production.left.index()], sentence, ways, many);
            }
        }
        if next == known {
            return known.swap_remove(0);
        }
        known = next;
    }
}

fn add(counts: &mut BTreeMap<String, u64>, sentence: String, ways: u64, many: u64) {
    let count = counts.entry(sentence).or_default();
    *count = many.min(*count + ways);
}
