//! What each nonterminal can derive, and be derived from. Results are indexed by nonterminal.

use super::digraph::cyclic_components;
use crate::grammar::{Grammar, NonterminalId, Production, Symbol};

/// Which nonterminals derive the empty sentence.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    derives_sentence(grammar, false)
}

/// Which nonterminals derive any sentence.
pub fn productive(grammar: &Grammar) -> Vec<bool> {
    derives_sentence(grammar, true)
}

/// Counts, for each production, the symbols not yet known to derive a sentence: linear time.
fn derives_sentence(grammar: &Grammar, with_terminals: bool) -> Vec<bool> {
    let mut users: Vec<Vec<usize>> = vec![Vec::new(); grammar.nonterminals.len()];
    let mut missing = vec![0_usize; grammar.productions.len()];
    let mut ready = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        for symbol in &production.right {
            match symbol {
                Symbol::Terminal(_) if with_terminals => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(used) => users[used.index()].push(index),
            }
            missing[index] += 1;
        }
        if missing[index] == 0 {
            ready.push(index);
        }
    }
    let mut derives = vec![false; grammar.nonterminals.len()];
    while let Some(production) = ready.pop() {
        let left = grammar.productions[production].left.index();
        if std::mem::replace(&mut derives[left], true) {
            continue;
        }
        for &user in &users[left] {
            missing[user] -= 1;
            if missing[user] == 0 {
                ready.push(user);
            }
        }
    }
    derives
}

/// Which nonterminals occur in a derivation from some entry.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let mut reached = vec![false; grammar.nonterminals.len()];
    let mut pending: Vec<usize> = (0..grammar.entries.len()).collect();
    while let Some(nonterminal) = pending.pop() {
        if std::mem::replace(&mut reached[nonterminal], true) {
            continue;
        }
        for production in &grammar.nonterminals[nonterminal].productions {
            for symbol in &grammar.productions[production.index()].right {
                if let Symbol::Nonterminal(used) = symbol {
                    pending.push(used.index());
                }
            }
        }
    }
    reached
}

/// The groups of nonterminals that derive themselves and nothing more: `A ⇒+ A`.
pub fn cycles(grammar: &Grammar, nullable: &[bool]) -> Vec<Vec<NonterminalId>> {
    let mut becomes: Vec<Vec<u32>> = vec![Vec::new(); grammar.nonterminals.len()];
    for production in &grammar.productions {
        becomes[production.left.index()].extend(sole_symbols(production, nullable).map(|it| it.0));
    }
    let groups = cyclic_components(&becomes);
    groups.into_iter().map(|group| group.into_iter().map(NonterminalId).collect()).collect()
}

/// The nonterminals that can be all that is left of `production`, since the rest can be empty.
pub fn sole_symbols(
    production: &Production,
    nullable: &[bool],
) -> impl Iterator<Item = NonterminalId> {
    let lasting = production.right.iter().filter(|&&it| !vanishes(it, nullable)).count();
    production.right.iter().filter_map(move |&symbol| match symbol {
        Symbol::Nonterminal(used) if lasting == usize::from(!nullable[used.index()]) => Some(used),
        _ => None,
    })
}

/// Whether `symbol` derives the empty sentence.
#[inline(always)]
pub fn vanishes(symbol: Symbol, nullable: &[bool]) -> bool {
    matches!(symbol, Symbol::Nonterminal(it) if nullable[it.index()])
}
