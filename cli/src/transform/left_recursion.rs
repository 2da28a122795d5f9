//! Removes left recursion by Paull's algorithm, run on each group of mutually left-recursive rules
//! so that the others stay as they are.
//!
//! The algorithm is only sure to work without ε-productions and cycles. It mostly works with them
//! too, and gives a smaller grammar, so they are removed only if it has failed.

use super::{Alternatives, Draft, Refusal, deduplicate, epsilon, nonterminal, rule_of, useless};
use manche_compiler::analysis::{cycles, cyclic_components, nullable, reachable};

/// Says whether ε-productions had to be removed.
pub(super) fn remove(draft: &mut Draft) -> Result<bool, Refusal> {
    useless::remove_unproductive(draft)?;
    let (before, reached) = (draft.clone(), reachable(&draft.snapshot()));
    let failed = rewrite(draft).is_err() || !recursive_groups(draft).is_empty();
    if failed {
        *draft = before;
        draft.remark(|_| {
            "Nullable symbols or cycles hide left recursion, so those go first".to_owned()
        });
        epsilon::remove(draft)?;
        merge_cycles(draft);
        draft.record(|_| "Let the first rule of each cycle stand for the others".to_owned());
        rewrite(draft)?;
    }
    // Substitution can leave a rule unused. Those that were unused before stay, with all they use.
    let mut roots = draft.snapshot();
    let unused = draft.order.iter().filter(|&&it| reached.get(it) == Some(&false));
    roots.productions[0].right.extend(unused.map(|&it| nonterminal(it)));
    let had_epsilon = draft.original.productions.iter().any(|it| it.right.is_empty());
    draft.retain(&reachable(&roots));
    draft.record(|_| "Drop the rules that are no longer used".to_owned());
    Ok(failed && had_epsilon)
}

/// The groups of nonterminals that can start with each other, each in the order of the grammar.
fn recursive_groups(draft: &Draft) -> Vec<Vec<usize>> {
    let nullable = nullable(&draft.snapshot());
    let mut starts_with = vec![Vec::new(); draft.rules.len()];
    for &rule in &draft.order {
        for alternative in &draft.rules[rule] {
            for corner in alternative.iter().map_while(rule_of) {
                starts_with[rule].push(corner as u32);
                if !nullable[corner] {
                    break;
                }
            }
        }
    }
    let mut groups = cyclic_components(&starts_with);
    groups.sort();
    groups.into_iter().map(|group| group.into_iter().map(|it| it as usize).collect()).collect()
}

fn rewrite(draft: &mut Draft) -> Result<(), Refusal> {
    for group in recursive_groups(draft) {
        if group.len() > 1 {
            let names = |it: &Draft| it.names_of(|rule| group.contains(&rule));
            draft.remark(|it| {
                format!("Order the rules that can start with each other: {}", names(it))
            });
        }
        for (index, &rule) in group.iter().enumerate() {
            for &earlier in &group[..index] {
                substitute(draft, rule, earlier)?;
            }
            remove_direct(draft, rule);
            draft.record(|it| format!("Remove the direct left recursion of {}", it.names[rule]));
        }
    }
    Ok(())
}

/// Replaces `earlier` by its alternatives wherever an alternative of `rule` starts with it.
fn substitute(draft: &mut Draft, rule: usize, earlier: usize) -> Result<(), Refusal> {
    if !draft.rules[rule].iter().any(|it| it.first() == Some(&nonterminal(earlier))) {
        return Ok(());
    }
    let (starts, mut rewritten) = (draft.rules[earlier].clone(), Vec::new());
    for alternative in std::mem::take(&mut draft.rules[rule]) {
        let Some(rest) = alternative.strip_prefix(&[nonterminal(earlier)]) else {
            draft.spend(rule, alternative.len())?;
            rewritten.push(alternative);
            continue;
        };
        for start in &starts {
            draft.spend(rule, start.len() + rest.len())?;
            rewritten.push([start, rest].concat());
        }
    }
    deduplicate(&mut rewritten);
    draft.require_room(rule, rewritten.len())?;
    draft.rules[rule] = rewritten;
    draft.record(|Draft { names, .. }| {
        format!("Put the alternatives of {} where {} starts with it", names[earlier], names[rule])
    });
    Ok(())
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
fn remove_direct(draft: &mut Draft, rule: usize) {
    let itself = nonterminal(rule);
    let (mut tails, mut starts): (Alternatives, Alternatives) =
        std::mem::take(&mut draft.rules[rule])
            .into_iter()
            .partition(|it| it.first() == Some(&itself));
    tails.retain(|it| it.len() > 1);
    if !tails.is_empty() {
        let rest = draft.add_rule(rule, rule, Vec::new());
        tails.iter_mut().for_each(|it| *it = it.split_off(1));
        starts.iter_mut().chain(&mut tails).for_each(|it| it.push(nonterminal(rest)));
        tails.push(Vec::new());
        draft.rules[rest] = tails;
    }
    draft.rules[rule] = starts;
}

/// The members of a cycle derive the same sentences, so the first can stand for them all.
fn merge_cycles(draft: &mut Draft) {
    let mut leaders: Vec<usize> = (0..draft.rules.len()).collect();
    let grammar = draft.snapshot();
    for cycle in cycles(&grammar, &nullable(&grammar)) {
        let leader = cycle[0].index();
        for member in &cycle[1..] {
            leaders[member.index()] = leader;
            let moved = std::mem::replace(
                &mut draft.rules[member.index()],
                vec![vec![nonterminal(leader)]],
            );
            draft.rules[leader].extend(moved);
        }
    }
    for (rule, alternatives) in draft.rules.iter_mut().enumerate() {
        for symbol in alternatives.iter_mut().flatten() {
            *symbol = rule_of(symbol).map_or(*symbol, |it| nonterminal(leaders[it]));
        }
        alternatives.retain(|it| *it != [nonterminal(rule)]);
        deduplicate(alternatives);
    }
}
