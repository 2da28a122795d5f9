//! Keeps yacc's choice in reduce/reduce conflicts.
//!
//! The earliest production wins, there as here. But a yacc file can scatter the productions of a
//! nonterminal, and numbers a mid-rule action before the production that holds it, while a
//! `grammar!` keeps each rule together. So rules are sorted topologically, winners before losers.

use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::grammar::{Grammar, ProductionId};
use manche_compiler::surface;
use manche_compiler::table::Table;
use std::collections::BTreeSet;

/// Each production that yacc prefers in some cell, with each that it prefers it to.
fn preferences(grammar: &Grammar, table: &Table) -> BTreeSet<(ProductionId, ProductionId)> {
    let place_in_file = |production: &&ProductionId| {
        let production = &grammar.productions[production.index()];
        (production.location.end, production.right.len())
    };
    let mut pairs = BTreeSet::new();
    for conflict in table.conflicts().filter(|it| it.resolution.reduction().is_some()) {
        let rivals = &conflict.resolution.reductions;
        if let Some(&winner) = rivals.iter().min_by_key(place_in_file) {
            pairs.extend(rivals.iter().filter(|&&it| it != winner).map(|&loser| (winner, loser)));
        }
    }
    pairs
}

/// Moves rules of `surface` if `table` chooses otherwise than yacc, and says whether it did.
pub(super) fn restore(surface: &mut surface::Grammar, grammar: &Grammar, table: &Table) -> bool {
    let preferences = preferences(grammar, table);
    if preferences.iter().all(|(winner, loser)| winner < loser) {
        return false;
    }
    let rule = |it: ProductionId| grammar.productions[it.index()].alternative.map_or(0, |it| it.0);
    let mut winners = vec![Vec::new(); surface.rules.len()];
    for (winner, loser) in preferences {
        winners[rule(loser)].push(rule(winner));
    }
    // Depth first: a rule is placed once its winners are, or are found to be in a cycle with it.
    let mut unplaced: Vec<_> = std::mem::take(&mut surface.rules).into_iter().map(Some).collect();
    for first in 0..unplaced.len() {
        let mut path = Vec::from_iter(unplaced[first].take().map(|rule| (first, rule)));
        while let Some((index, _)) = path.last() {
            match winners[*index].pop() {
                Some(winner) => path.extend(unplaced[winner].take().map(|rule| (winner, rule))),
                None => surface.rules.extend(path.pop().map(|(_, rule)| rule)),
            }
        }
    }
    true
}

/// A warning for each choice of yacc's that no order of whole rules keeps.
pub(super) fn warnings(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    let location = |production: ProductionId| grammar.productions[production.index()].location;
    let warning = |(winner, loser): (ProductionId, ProductionId)| {
        let message = "yacc settles a reduce/reduce conflict for this alternative, and the imported grammar does not";
        Diagnostic::warning(location(winner), message)
            .related(location(loser), "this one comes first once each rule is kept together")
            .help("mark the alternative that should win `#[prefer(reduce)]`")
    };
    preferences(grammar, table).into_iter().filter(|pair| pair.0 > pair.1).map(warning).collect()
}
