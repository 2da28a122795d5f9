//! Each transformation keeps the sentences, and does what it says, once printed and read back.

use crate::{LENGTH, random_grammar, read, sentences};
use manche_cli::notation::textbook::write;
use manche_cli::transform::{Refusal, Transformation, transform};
use manche_compiler::analysis::{nullable, productive, reachable};
use manche_compiler::grammar::{Grammar, Symbol};
use std::collections::BTreeSet;

/// `is_done` has to hold of every result, and to fail for many of the originals.
fn check(transformations: &[Transformation], is_done: fn(&Grammar) -> bool) {
    let (mut rng, mut changed) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..400 {
        let text = random_grammar(&mut rng);
        let before = read(&text);
        match transform(&before, transformations) {
            Ok(result) => {
                let printed = write(&result.grammar);
                let after = read(&printed);
                assert_eq!(
                    sentences(&before, LENGTH, 1),
                    sentences(&after, LENGTH, 1),
                    "{text}became\n{printed}"
                );
                assert!(is_done(&after), "{text}became\n{printed}");
                changed += usize::from(!is_done(&before));
            }
            Err(Refusal::EmptyLanguage(_)) => assert!(!productive(&before)[0], "{text}"),
            Err(refusal) => panic!("{refusal:?} for {text}"),
        }
    }
    assert!(changed > 50, "only {changed} grammars needed it");
}

fn has_nothing_useless(grammar: &Grammar) -> bool {
    productive(grammar).into_iter().chain(reachable(grammar)).all(|it| it)
}

fn has_no_left_recursion(grammar: &Grammar) -> bool {
    let nullable = nullable(grammar);
    (0..nullable.len()).all(|rule| {
        let (mut corners, mut pending) = (BTreeSet::new(), vec![rule]);
        while let Some(next) = pending.pop() {
            for production in &grammar.nonterminals[next].productions {
                for symbol in &grammar.productions[production.index()].right {
                    let Symbol::Nonterminal(corner) = symbol else { break };
                    pending.extend(corners.insert(corner.index()).then_some(corner.index()));
                    if !nullable[corner.index()] {
                        break;
                    }
                }
            }
        }
        !corners.contains(&rule)
    })
}

fn is_left_factored(grammar: &Grammar) -> bool {
    let mut starts = BTreeSet::new();
    grammar.productions.iter().all(|it| starts.insert((it.left, it.right.first())))
}

#[test]
fn removing_useless_symbols_keeps_the_sentences() {
    check(&[Transformation::RemoveUseless], has_nothing_useless);
}

#[test]
fn removing_epsilon_keeps_the_sentences() {
    check(&[Transformation::RemoveEpsilon], |grammar| {
        let (start, own) = (grammar.entries[0], &grammar.productions[1..]);
        let is_used = own.iter().any(|it| it.right.contains(&Symbol::Nonterminal(start)));
        own.iter().all(|it| !it.right.is_empty() || it.left == start && !is_used)
    });
}

#[test]
fn removing_left_recursion_keeps_the_sentences() {
    check(&[Transformation::RemoveLeftRecursion], has_no_left_recursion);
}

#[test]
fn left_factoring_keeps_the_sentences() {
    check(&[Transformation::LeftFactor], is_left_factored);
}

#[test]
fn later_transformations_keep_what_earlier_ones_did() {
    use Transformation::{LeftFactor, RemoveEpsilon, RemoveLeftRecursion, RemoveUseless};
    check(&[RemoveEpsilon, RemoveLeftRecursion, LeftFactor, RemoveUseless], |it| {
        has_no_left_recursion(it) && is_left_factored(it) && has_nothing_useless(it)
    });
}
