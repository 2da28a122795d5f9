//! Handles, rounds and comparisons agree with their definitions.

use crate::{LENGTH, random_grammar, read, sentences};
use fastrand::Rng;
use manche_cli::analysis::difference::{Comparison, compare};
use manche_cli::analysis::rounds;
use manche_cli::parse::form::{Form, Handle};
use manche_compiler::analysis::{First, follow};
use manche_compiler::grammar::{Grammar, Symbol};
use std::collections::{BTreeMap, BTreeSet};

#[test]
fn a_comparison_finds_the_shortest_difference() {
    let (mut rng, mut agreed) = (Rng::with_seed(31), 0);
    for _ in 0..300 {
        let text = random_grammar(&mut rng);
        let extra = random_grammar(&mut rng);
        let pair = [
            read(&text),
            read(&format!(
                "{text}{}",
                extra.lines().find(|it| !it.contains(['A', 'B', 'C'])).unwrap_or("")
            )),
        ];
        let pair = if rng.bool() { pair } else { [read(&extra), read(&text)] };
        let sets =
            pair.each_ref().map(|it| sentences(it, LENGTH, 1).into_keys().collect::<BTreeSet<_>>());
        let shortest = sets[0].symmetric_difference(&sets[1]).map(String::len).min();
        match compare(pair.each_ref().map(|it| (it, it.entries[0])), LENGTH) {
            Comparison::AgreeBelow(bound) => {
                assert_eq!((shortest, bound), (None, LENGTH + 1), "{text}");
                agreed += 1;
            }
            Comparison::Differ(found) => {
                for (side, found) in found.into_iter().enumerate() {
                    let only: Vec<&String> = sets[side]
                        .difference(&sets[1 - side])
                        .filter(|it| Some(it.len()) == shortest)
                        .collect();
                    let name = |it| pair[side].name(Symbol::Terminal(it));
                    match found.map(|it| it.into_iter().map(name).collect::<String>()) {
                        Some(sentence) => {
                            assert!(only.contains(&&sentence), "{sentence} in {text}")
                        }
                        None => assert!(shortest.is_some() && only.is_empty(), "{text}"),
                    }
                }
            }
        }
    }
    assert!((20..280).contains(&agreed));
}

/// The right-sentential forms of up to `length` symbols, with their handles. With no ε-productions,
/// no longer form leads to them.
fn right_forms(grammar: &Grammar, length: usize) -> BTreeMap<Vec<Symbol>, BTreeSet<Handle>> {
    let start = vec![Symbol::Nonterminal(grammar.entries[0])];
    let (mut forms, mut pending) =
        (BTreeMap::from([(start.clone(), BTreeSet::new())]), vec![start]);
    while let Some(form) = pending.pop() {
        let last = form.iter().enumerate().rfind(|it| matches!(it.1, Symbol::Nonterminal(_)));
        let Some((at, Symbol::Nonterminal(last))) = last else { continue };
        for &production in &grammar.nonterminals[last.index()].productions {
            let right = &grammar.productions[production.index()].right;
            let next = [&form[..at], right, &form[at + 1..]].concat();
            if next.len() <= length {
                pending.extend((!forms.contains_key(&next)).then(|| next.clone()));
                forms.entry(next).or_default().insert(Handle { end: at + right.len(), production });
            }
        }
    }
    forms
}

#[test]
fn the_handles_are_the_last_steps_of_the_rightmost_derivations() {
    let (mut rng, mut found) = (Rng::with_seed(32), 0);
    for _ in 0..100 {
        let grammar = read(&random_grammar(&mut rng).replace("-> \n", "-> b\n"));
        let forms = right_forms(&grammar, 4);
        for form in forms.keys() {
            let mut shuffled = form.clone();
            rng.shuffle(&mut shuffled);
            for symbols in [form.clone(), shuffled] {
                let expected = forms.get(&symbols).cloned().unwrap_or_default();
                let handles = Form { grammar: &grammar, start: grammar.entries[0], symbols }
                    .handles()
                    .unwrap();
                found += handles.len();
                assert_eq!(handles, Vec::from_iter(expected));
            }
        }
    }
    assert!(found > 500);
}

#[test]
fn the_rounds_end_with_first_and_follow() {
    let mut rng = Rng::with_seed(33);
    for _ in 0..300 {
        let grammar = read(&random_grammar(&mut rng));
        let first = First::new(&grammar);
        let follow = follow(&grammar, &first);
        for (rounds, expected) in
            [(rounds::first(&grammar), &first.sets), (rounds::follow(&grammar, &first), &follow)]
        {
            let mut sets = vec![grammar.terminal_set(); expected.len()];
            for gain in rounds.unwrap().concat() {
                assert!(!sets[gain.nonterminal.index()].intersects(&gain.terminals));
                sets[gain.nonterminal.index()].union_with(&gain.terminals);
            }
            assert_eq!(sets[1..], expected[1..]);
        }
    }
}
