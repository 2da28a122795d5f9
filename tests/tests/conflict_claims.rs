//! On random grammars, all that an explanation of a conflict claims is true.

use fastrand::Rng;
use manche_compiler::automaton::{Algorithm, Item};
use manche_compiler::diagnostic::has_errors;
use manche_compiler::explain::change::{Change, Mark};
use manche_compiler::explain::{self, Explanation, Fix, Language, Reading, Verdict};
use manche_compiler::grammar::{Grammar, ProductionId, Symbol, TerminalId, Try};
use manche_compiler::table::{Contest, Table};
use manche_compiler::{Built, surface};
use manche_tests::random::{self, Sentences};
use manche_tests::reference::{self, Outcome, Reference};
use manche_tests::{shorthand, trees};
use std::collections::BTreeSet;

struct Case {
    body: String,
    grammar: Grammar,
    table: Table,
    explanation: Explanation,
}

/// Small random grammars under every algorithm, half of them with precedence.
fn cases(seed: u64, count: usize) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(seed);
    (0..count).filter_map(move |round| {
        let algorithm = Algorithm::ALL[round / 2 % 5].keyword();
        let body =
            format!("#[algorithm({algorithm})]\n{}", random::grammar(&mut rng, round % 2 == 0));
        let surface = shorthand::surface(&body);
        let built = manche_compiler::build(&surface);
        let table = built.table.expect("the grammar is sound");
        // A grammar with scores of conflicts takes long and shows nothing more.
        (table.conflicts().count() <= 8).then_some(())?;
        let explanation = explain::all(&surface, &built.grammar, &table);
        Some(Case { body, grammar: built.grammar, table, explanation })
    })
}

#[test]
fn the_tree_counter_tells_none_one_and_several_apart() {
    let grammar = manche_tests::textbook::grammar("sums");
    for (words, expected) in [("n +", 0), ("n + ( n + n )", 1), ("n + n + n", 2)] {
        assert_eq!(
            trees::count(&grammar, 0, &symbols(&shorthand::terminals(&grammar, words))),
            expected
        );
    }
}

#[test]
fn examples_are_sentences_and_ambiguities_have_two_trees() {
    let mut verdicts = [0; 3];
    for Case { body, grammar, table, explanation } in cases(1, 300) {
        assert_eq!(explanation.conflicts.len(), table.conflicts().count(), "{body}");
        let naive = Reference::new(&grammar).conflicts;
        let has_precedence = grammar.terminals.iter().any(|it| it.precedence.is_some())
            || grammar.productions.iter().any(|it| it.precedence.is_some());
        for (conflict, cell) in explanation.conflicts.iter().zip(table.conflicts()) {
            assert_eq!((conflict.state, conflict.lookahead), (cell.state, cell.lookahead));
            let [first, second] = &conflict.readings;
            let counts = [first, second].map(|it| trees::count(&grammar, it.entry, &it.sentence));
            assert!(counts[0] > 0 && counts[1] > 0, "{body}\n{conflict:?}");
            assert_ne!(first.reduces, second.reduces, "{body}");
            for reading in [first, second] {
                assert_is_in_cell(&grammar, &table, cell, reading, &body);
                assert_is_tree(&grammar, reading, &body);
            }
            let shares_prefix = first.sentence[..first.doubt] == second.sentence[..second.doubt]
                && first.meets(cell.lookahead)
                && second.meets(cell.lookahead);
            match conflict.verdict {
                Verdict::Ambiguous => {
                    assert!(shares_prefix && first.sentence == second.sentence, "{body}");
                    assert_eq!(counts[0], 2, "{body}\n{conflict:?}");
                    verdicts[0] += 1;
                }
                Verdict::Undecided => {
                    assert!(shares_prefix || has_precedence, "{body}\n{conflict:?}");
                    verdicts[1] += 1;
                }
                Verdict::Artefact(stronger) => {
                    let better = Table::new(&grammar, stronger).unwrap();
                    let same = |it: &Contest| place(&better, it) == place(&table, cell);
                    assert!(stronger > table.algorithm && !better.conflicts().any(same), "{body}");
                    verdicts[2] += 1;
                }
            }
            if !has_precedence && !matches!(conflict.verdict, Verdict::Artefact(_)) {
                assert!(naive.iter().any(|it| it.0 == cell.lookahead), "{body}");
            }
        }
        for line in explanation
            .causes
            .iter()
            .flat_map(|it| it.diagnostic.text().lines().map(str::to_owned).collect::<Vec<_>>())
        {
            assert!(line.chars().count() + "error: ".len() <= 100, "{body}\n{line}");
        }
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn every_fix_does_what_it_says() {
    let (mut rng, mut kinds) = (Rng::with_seed(3), BTreeSet::new());
    for case in cases(2, 400) {
        for (number, cause) in case.explanation.causes.iter().enumerate() {
            assert!(cause.fixes[0].is_safe, "{}", case.body);
            for fix in &cause.fixes {
                let context = format!("{}\nwith\n{}", case.body, fix.text);
                let mut surface = changed(&case.body, &fix.changes);
                let built = manche_compiler::build(&surface);
                assert!(!has_errors(&built.diagnostics), "{context}\n{:?}", built.diagnostics);
                let table = built.table.unwrap();
                let cells = case.table.conflicts().zip(&case.explanation.conflicts);
                let others: Vec<&Contest> =
                    cells.filter(|it| it.1.cause != number).map(|it| it.0).collect();
                if !fix
                    .changes
                    .iter()
                    .any(|it| matches!(it, Change::Inline(_) | Change::Narrow(..)))
                {
                    for cell in table.conflicts() {
                        let was_there =
                            |old: &&Contest| place(&case.table, old) == place(&table, cell);
                        assert!(others.iter().any(was_there), "{context}\nleaves {cell:?}");
                    }
                }
                surface.tried = Some(Try::default());
                assert_language(&case, &manche_compiler::build(&surface), fix, &mut rng, &context);
                kinds.insert(format!("{:?}", fix.language)[..4].to_owned());
                kinds.insert(fix.text.split([' ', '(']).next().unwrap().to_owned());
            }
        }
    }
    for kind in [
        "#[algorithm",
        "#[inline]",
        "#[prefer",
        "#[try]",
        "left",
        "//",
        "Same",
        "NoLo",
        "Unpr",
        "Lose",
    ] {
        assert!(kinds.contains(kind), "no fix of the kind {kind} among {kinds:?}");
    }
}

fn changed(body: &str, changes: &[Change]) -> surface::Grammar {
    let mut surface = shorthand::surface(body);
    for change in changes.iter().cloned() {
        match change {
            Change::Algorithm(algorithm) => surface.algorithm = algorithm,
            Change::Inline(rule) => surface.rules[rule].inline = true,
            Change::Levels(lines) => {
                surface.levels = lines.into_iter().map(|it| it.level).collect()
            }
            Change::TryAll => surface.tried = Some(Try::default()),
            Change::Narrow((rule, index), tighter) => {
                let name = surface::Spelling::Name(surface.rules[tighter].name.clone());
                surface.rules[rule].alternatives[index].elements[0] = name.into();
            }
            Change::Mark((rule, index), mark) => {
                let alternative = &mut surface.rules[rule].alternatives[index];
                match mark {
                    Mark::Level(level) => alternative.precedence = Some(level),
                    Mark::Prefer(preference) => alternative.preference = Some(preference),
                    Mark::Try(is_first) => {
                        alternative.tried = Some(Try { is_first, ..Try::default() })
                    }
                }
            }
        }
    }
    surface
}

/// Compares the inputs that parse before and after, by any choice in the conflicts that are left.
fn assert_language(case: &Case, after: &Built, fix: &Fix, rng: &mut Rng, context: &str) {
    let before = manche_compiler::build(&changed(&case.body, &[Change::TryAll]));
    let accepts = |built: &Built, sentence: &[Symbol]| {
        let words: Vec<&str> = sentence.iter().map(|&it| case.grammar.name(it)).collect();
        let input = shorthand::terminals(&built.grammar, &words.join(" "));
        match reference::parse(&built.grammar, built.table.as_ref()?, 0, &input) {
            Outcome::Accepted(_) => Some(true),
            Outcome::Rejected(_) => Some(false),
            Outcome::Endless(_) => None,
        }
    };
    match &fix.language {
        Language::Same => {
            let sentences = Sentences::new(&case.grammar);
            for round in 0..12 {
                let sentence = symbols(&sentences.draw(rng, 0, round / 2));
                let is_lost = accepts(after, &sentence) == Some(false)
                    && accepts(&before, &sentence) == Some(true);
                assert!(!is_lost, "{context}\nloses {sentence:?}");
            }
        }
        Language::Loses(sentence) => {
            assert!(trees::count(&case.grammar, 0, sentence) > 0, "{context}");
            assert_ne!(accepts(after, sentence), Some(true), "{context}");
        }
        Language::NoLossFound | Language::Unproved => {}
    }
}

/// Where a cell is, in terms that hold from one algorithm to another.
fn place(table: &Table, cell: &Contest) -> (Vec<Item>, TerminalId) {
    (table.automaton.states[cell.state.index()].kernel.clone(), cell.lookahead)
}

fn symbols(terminals: &[TerminalId]) -> Vec<Symbol> {
    terminals.iter().copied().map(Symbol::Terminal).collect()
}

fn assert_is_in_cell(
    grammar: &Grammar,
    table: &Table,
    cell: &Contest,
    reading: &Reading,
    body: &str,
) {
    let (items, (production, dot)) = (&table.automaton.items, reading.item);
    let item = items.item(production, dot);
    assert!(items.closure(&place(table, cell).0).contains(&item), "{body}\n{reading:?}");
    match reading.reduces {
        Some(reduced) => {
            assert!(reduced == production && cell.resolution.reductions.contains(&reduced))
        }
        None if grammar.is_augmented(production) => assert_eq!(cell.lookahead, TerminalId::END),
        None => assert_eq!(items.next(item), Some(Symbol::Terminal(cell.lookahead)), "{body}"),
    }
}

/// Each node's children spell its production and tile its span, and the reading's item is there.
fn assert_is_tree(grammar: &Grammar, reading: &Reading, body: &str) {
    let mut items: Vec<(ProductionId, usize)> = vec![(ProductionId(0), 1)];
    for node in &reading.tree {
        let Some(production) = node.production else { continue };
        let children = &reading.tree[node.children.clone()];
        let right: Vec<Symbol> = children.iter().map(|it| it.symbol).collect();
        assert_eq!(right, grammar.productions[production.index()].right, "{body}");
        let mut bounds = vec![node.span.start];
        for child in children {
            assert_eq!(Some(&child.span.start), bounds.last(), "{body}");
            bounds.push(child.span.end);
        }
        assert_eq!(Some(&node.span.end), bounds.last(), "{body}");
        items.extend(
            (0..bounds.len()).filter(|&it| bounds[it] == reading.doubt).map(|it| (production, it)),
        );
    }
    assert!(items.contains(&reading.item), "{body}\n{reading:?}");
}
