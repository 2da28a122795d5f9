//! Removes ε-productions: each production is written with and without each nullable symbol.
//!
//! If the empty sentence is in the language, the start symbol keeps it. Where productions use the
//! start symbol, a new one takes its place.

use super::{Alternatives, Draft, Refusal, deduplicate, nonterminal, rule_of, useless};
use manche_compiler::analysis::First;

pub(super) fn remove(draft: &mut Draft) -> Result<(), Refusal> {
    useless::remove_unproductive(draft)?;
    let first = First::new(&draft.snapshot());
    let only_empty = |rule: usize| first.sets[rule].is_empty();
    draft.remark(|it| {
        format!("Find the nullable rules: {}", it.names_of(|rule| first.nullable[rule]))
    });
    for rule in draft.order.clone() {
        let mut rewritten = Vec::new();
        for alternative in std::mem::take(&mut draft.rules[rule]) {
            let mut variants: Alternatives = vec![Vec::new()];
            for symbol in alternative.iter().filter(|it| !rule_of(it).is_some_and(only_empty)) {
                let is_nullable = rule_of(symbol).is_some_and(|it| first.nullable[it]);
                let without = if is_nullable { variants.clone() } else { Vec::new() };
                draft.spend(rule, variants.len() + without.iter().map(Vec::len).sum::<usize>())?;
                variants.iter_mut().for_each(|variant| variant.push(*symbol));
                if is_nullable {
                    variants.extend(without);
                    deduplicate(&mut variants);
                }
                draft.require_room(rule, variants.len())?;
            }
            rewritten.extend(variants);
        }
        rewritten.retain(|it| !it.is_empty() && *it != [nonterminal(rule)]);
        deduplicate(&mut rewritten);
        draft.rules[rule] = rewritten;
        draft.record(|it| {
            format!("Write {} with and without each nullable symbol, and drop ε", it.names[rule])
        });
    }
    draft.order.retain(|rule| !only_empty(*rule) || draft.entries.contains(rule));
    for (index, entry) in
        draft.entries.clone().into_iter().enumerate().filter(|it| first.nullable[it.1])
    {
        let mut symbols = draft.order.iter().flat_map(|&rule| draft.rules[rule].iter().flatten());
        if symbols.any(|&it| it == nonterminal(entry)) {
            draft.entries[index] =
                draft.add_rule(entry, entry, vec![vec![nonterminal(entry)], Vec::new()]);
        } else {
            draft.rules[entry].push(Vec::new());
        }
        draft.record(|_| "Keep the empty sentence, in a start rule that no other uses".to_owned());
    }
    Ok(())
}
