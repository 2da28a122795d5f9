//! The three parsers agree with the enumeration, and with each other on what was expected.

use crate::{MANY, random_grammar, read, sentences};
use manche_cli::analysis::ll1;
use manche_cli::notation::{show::Show, textbook};
use manche_cli::parse::forest::{Count, Forest};
use manche_cli::parse::input::{Input, Lexicon, Names};
use manche_cli::parse::{Stop, lr, predictive};
use manche_compiler::grammar::TerminalId;
use std::collections::BTreeSet;

/// Every string of `a` and `b` up to `length`.
fn inputs(length: usize) -> impl Iterator<Item = String> {
    let spell =
        |length: usize, bits: usize| (0..length).map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=length).flat_map(move |length| (0..1 << length).map(move |bits| spell(length, bits)))
}

#[test]
fn the_forest_has_each_tree_once() {
    let (mut rng, mut ambiguous, mut infinite) = (fastrand::Rng::with_seed(3), 0, 0);
    for _ in 0..300 {
        let text = random_grammar(&mut rng);
        let grammar = read(&text);
        let lexicon = Lexicon::Names(Names::new(&grammar));
        let (counts, show) = (sentences(&grammar, 3, MANY), Show::new(&grammar, true));
        let rules: BTreeSet<_> =
            grammar.productions.iter().map(|it| (it.left, &it.right)).collect();
        for sentence in inputs(3) {
            let mut input = Input::new(&lexicon, sentence.as_bytes());
            let forest = Forest::new(&grammar, grammar.entries[0], &mut input).ok();
            let count = forest.as_ref().map(|forest| match forest.count() {
                Count::Exactly(count) => u64::try_from(count).map_or(MANY, |it| it.min(MANY)),
                Count::Huge | Count::Infinite => MANY,
            });
            assert_eq!(count, counts.get(&sentence).copied(), "for {sentence:?} in {text}");
            // Trees that differ only in which copy of a production they use look the same.
            let Some((forest, count)) =
                forest.zip(count).filter(|_| rules.len() == grammar.productions.len())
            else {
                continue;
            };
            let forms = forest
                .trees(&grammar, 12)
                .map(|tree| tree.unwrap().derivation(&show, true).collect());
            let derivations: BTreeSet<Vec<String>> = forms.collect();
            assert_eq!(derivations.len() as u64, count.min(12), "for {sentence:?} in {text}");
            assert!(
                derivations
                    .iter()
                    .all(|it| it[it.len() - 1].replace(['⇒', ' ', 'ε'], "") == sentence)
            );
            ambiguous += usize::from(count > 1 && count < MANY);
            infinite += usize::from(forest.count() == Count::Infinite);
        }
    }
    assert!(ambiguous > 20 && infinite > 20, "{ambiguous} and {infinite}");
}

/// The place of the error and what was expected there, if there is one.
fn error<T>(outcome: Result<T, Stop>) -> Option<(usize, Vec<TerminalId>)> {
    outcome.err().map(|stop| match stop {
        Stop::Rejected { found, expected } => (found.location.start, expected),
        other => panic!("{other:?}"),
    })
}

#[test]
fn parsers_without_conflicts_reject_as_the_forest_does() {
    let (mut rng, mut ll1_grammars) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..1_000 {
        let text = random_grammar(&mut rng);
        let surface = textbook::read(&text, false).0;
        let built = manche_compiler::build(&surface);
        let Some(table) = built.table.filter(|it| it.conflicts().next().is_none()) else {
            continue;
        };
        let (grammar, start) = (&built.grammar, built.grammar.entries[0]);
        let (lexicon, ll1) =
            (Lexicon::Names(Names::new(grammar)), ll1::Table::new(grammar).unwrap());
        ll1_grammars += usize::from(ll1.conflicts.is_empty());
        for sentence in inputs(4) {
            let input = || Input::new(&lexicon, sentence.as_bytes());
            let right = error(Forest::new(grammar, start, &mut input()));
            assert_eq!(
                error(lr::parse(grammar, &table, 0, &mut input()).1),
                right,
                "for {sentence:?} in {text}"
            );
            if ll1.conflicts.is_empty() {
                assert_eq!(
                    error(predictive::parse(grammar, &ll1, start, &mut input()).1),
                    right,
                    "for {sentence:?} in {text}"
                );
            }
        }
    }
    assert!(ll1_grammars > 50);
}
