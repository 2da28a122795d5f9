//! On random grammars, every algorithm agrees with a naive canonical LR(1) as far as it should.

use fastrand::Rng;
use manche_compiler::automaton::{Algorithm, MAX_STATES, StateId};
use manche_compiler::grammar::{
    Associativity, Grammar, Preference, ProductionId, Symbol, TerminalId,
};
use manche_compiler::table::{Action, Table};
use manche_tests::random::{self, Sentences};
use manche_tests::reference::{Outcome, Reference, parse};
use manche_tests::shorthand::{from_arrows, plain, surface, terminals};
use std::collections::BTreeSet;

/// Grammars with and without precedence, preferences and further entries, each with its text.
fn grammars(count: u64) -> impl Iterator<Item = (Rng, Grammar, String)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let mut body =
            if seed % 3 == 0 { rivals(&mut rng) } else { random::grammar(&mut rng, seed % 4 != 0) };
        if rng.u8(..3) == 0 {
            body = body.replace("\nB {", "\npub B {");
        }
        let mut grammar = plain(&body);
        if seed % 2 == 1 {
            for (index, production) in grammar.productions.iter_mut().enumerate() {
                if index >= grammar.entries.len() && rng.u8(..3) == 0 {
                    production.preference = rng.choice([Preference::Shift, Preference::Reduce]);
                    body += &format!("production {index}: {:?}\n", production.preference);
                }
            }
        }
        (rng, grammar, body)
    })
}

/// Rules that all match `x`, used in several contexts, so that one cell gets many reductions and each
/// context brings its own.
fn rivals(rng: &mut Rng) -> String {
    let mut body = "grammar G;\n".to_owned();
    for level in ["LOW", r#""a" "b""#, "HIGH"] {
        body += &format!("{} {level};\n", Associativity::ALL[rng.usize(..4)].keyword());
    }
    body += "pub S {\n";
    for context in ["p", "q", "r", "s"] {
        for rule in ["A", "B", "C", "D"] {
            let next = [r#""a""#, r#""b""#, "", "S"][rng.usize(..4)];
            body += &format!("    {context:?} {rule} {next},\n");
        }
    }
    body += "}\n";
    for rule in ["A", "B", "C", "D"] {
        let level = ["", "#[prec(LOW)]", r#"#[prec("a")]"#, "#[prec(HIGH)]"][rng.usize(..4)];
        let more = ["", "", r#""x" "a""#, r#""x" "a" S"#, r#""x" "b" A"#][rng.usize(..5)];
        body += &format!("{rule} {{ {level} \"x\", {more} }}\n");
    }
    body
}

fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::new(grammar, algorithm).unwrap()
}

fn conflicts(table: &Table) -> Vec<(TerminalId, bool, Vec<ProductionId>)> {
    let left = table.conflicts().map(|it| (it.lookahead, it.resolution.clone()));
    let mut conflicts: Vec<_> = left.map(|(on, it)| (on, it.shift, it.reductions)).collect();
    conflicts.sort();
    conflicts
}

/// Walks both tables in step, and compares every cell that a parse can get to.
fn assert_same_cells(grammar: &Grammar, merged: &Table, canonical: &Table, body: &str) {
    let cells = |table: &Table| -> BTreeSet<_> {
        table.conflicts().map(|it| (it.state, it.lookahead)).collect()
    };
    let (ours_open, theirs_open, mut expected) = (cells(merged), cells(canonical), BTreeSet::new());
    let mut pending: Vec<_> = (0..grammar.entries.len()).map(|it| [StateId::new(it); 2]).collect();
    let mut seen = BTreeSet::new();
    while let Some([ours, theirs]) = pending.pop() {
        if !seen.insert([ours, theirs]) {
            continue;
        }
        for terminal in (0..grammar.terminals.len()).map(TerminalId::new) {
            let refused = canonical.rows[theirs.index()].errors.contains(&terminal);
            match (merged.action(ours, terminal), canonical.action(theirs, terminal)) {
                (Action::Shift(ours), Action::Shift(theirs)) => pending.push([ours, theirs]),
                (Action::Reduce(_), Action::Error) if !refused => {}
                (ours, theirs) => assert_eq!(ours, theirs, "{body}"),
            }
            if theirs_open.contains(&(theirs, terminal)) {
                expected.insert((ours, terminal));
            }
        }
        for goto in &canonical.automaton.states[theirs.index()].gotos {
            pending.push([merged.goto(ours, goto.nonterminal).unwrap(), goto.target]);
        }
    }
    assert_eq!(ours_open, expected, "{body}");
}

#[test]
fn ielr_has_the_actions_and_conflicts_of_canonical() {
    let mut split = 0;
    for (_, grammar, body) in grammars(1200) {
        let [lalr, ielr, canonical] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Canonical].map(|it| table(&grammar, it));
        assert_same_cells(&grammar, &ielr, &canonical, &body);
        let allowed = conflicts(&canonical);
        assert!(conflicts(&ielr).iter().all(|it| allowed.contains(it)), "{body}");
        assert!(ielr.state_count() <= canonical.state_count(), "{body}");
        if lalr.contests.is_empty() {
            assert_eq!(ielr.state_count(), lalr.state_count(), "{body}");
        }
        split += usize::from(ielr.rows.len() > lalr.rows.len());
    }
    assert!(split > 200, "only {split} grammars needed a split");
}

#[test]
fn canonical_has_the_states_and_conflicts_of_the_reference() {
    for (_, grammar, body) in grammars(400) {
        let (canonical, mut reference) =
            (table(&grammar, Algorithm::Canonical), Reference::new(&grammar));
        reference.conflicts.sort();
        assert_eq!(canonical.state_count(), reference.state_count, "{body}");
        assert_eq!(conflicts(&canonical), reference.conflicts, "{body}");
    }
}

#[test]
fn every_algorithm_parses_as_the_reference_does() {
    let (mut accepted, mut rejected) = (0, 0);
    for (mut rng, grammar, body) in grammars(400) {
        let (reference, sentences) = (Reference::new(&grammar), Sentences::new(&grammar));
        // The weaker algorithms promise nothing where they settle a conflict.
        let mut tables = Algorithm::ALL.map(|it| table(&grammar, it)).to_vec();
        tables.retain(|it| it.algorithm >= Algorithm::Ielr || it.contests.is_empty());
        for _ in 0..30 {
            let (entry, choices) = (rng.usize(..grammar.entries.len()), rng.usize(..12));
            let mut input = sentences.draw(&mut rng, entry, choices);
            if rng.bool() {
                sentences.damage(&mut rng, &mut input);
            }
            let expected = reference.parse(entry, &input);
            accepted += usize::from(matches!(expected, Outcome::Accepted(_)));
            rejected += usize::from(matches!(expected, Outcome::Rejected(_)));
            for table in &tables {
                let outcome = parse(&grammar, table, entry, &input);
                assert_eq!(outcome, expected, "{:?} on {input:?} in {body}", table.algorithm);
            }
        }
    }
    assert!(accepted > 2000 && rejected > 2000, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn lalr_has_the_lookaheads_of_canonical_merged_by_core() {
    for (_, grammar, body) in grammars(400) {
        let [lalr, canonical] =
            [Algorithm::Lalr, Algorithm::Canonical].map(|it| table(&grammar, it).automaton);
        for state in &lalr.states {
            for (index, reduction) in state.reductions.iter().enumerate() {
                let mut merged = grammar.terminal_set();
                for isocore in canonical.states.iter().filter(|it| it.kernel == state.kernel) {
                    merged.union_with(&isocore.reductions[index].lookahead);
                }
                assert_eq!(reduction.lookahead, merged, "{body}");
            }
        }
    }
}

#[test]
fn states_are_numbered_breadth_first_in_the_order_of_the_dots() {
    for (_, grammar, body) in grammars(300) {
        for algorithm in [Algorithm::Lr0, Algorithm::Ielr, Algorithm::Canonical] {
            let automaton = table(&grammar, algorithm).automaton;
            let mut next = grammar.entries.len();
            for state in &automaton.states {
                let closure = automaton.items.closure(&state.kernel);
                let symbols: Vec<Symbol> =
                    closure.iter().filter_map(|&it| automaton.items.next(it)).collect();
                for target in symbols.into_iter().map(|it| state.transition(it).unwrap().index()) {
                    assert!(target <= next, "{algorithm:?} in {body}");
                    next += usize::from(target == next);
                }
            }
            assert_eq!(next, automaton.states.len(), "{algorithm:?} in {body}");
        }
    }
}

#[test]
fn lists_told_apart_by_their_brackets_need_more_than_lalr() {
    let grammar =
        plain(&from_arrows("S -> ( P ) | ( Q ] | [ P ] | [ Q )\nP -> n | n P\nQ -> n | n Q"));
    assert!(table(&grammar, Algorithm::Lalr).conflict_counts().reduce_reduce > 0);
    for algorithm in [Algorithm::Ielr, Algorithm::Canonical] {
        assert_eq!(conflicts(&table(&grammar, algorithm)), []);
    }
}

#[test]
fn precedence_that_is_right_in_one_context_does_not_spoil_another() {
    let grammar =
        plain(r#"grammar G; left "a"; pub S { "a" A "a", "b" A "b" } A { "a", "a" "a" }"#);
    let outcome = |algorithm| {
        parse(&grammar, &table(&grammar, algorithm), 0, &terminals(&grammar, "b a a b"))
    };
    assert_eq!(outcome(Algorithm::Lalr), Outcome::Rejected(2));
    assert_eq!(outcome(Algorithm::Ielr), Outcome::Accepted([4, 2].map(ProductionId).to_vec()));
}

#[test]
fn canonical_is_refused_where_ielr_stays_small() {
    // Each rule can be followed by any subset of the terminals of the rules before it.
    let rule = |it: usize| {
        format!(
            "R{it} {{ \"a\" R{next} O{it}, \"b\" R{next} }} O{it} {{ (), \"{it}\" }}\n",
            next = it + 1
        )
    };
    let rules: String = (0..16).map(rule).collect();
    let mut surface = surface(&format!(r#"grammar G; pub {rules} R16 {{ "x" }}"#));
    let small = manche_compiler::build(&surface).table.unwrap();
    assert_eq!((small.state_count(), conflicts(&small)), (99, vec![]));
    surface.algorithm = Algorithm::Canonical;
    let built = manche_compiler::build(&surface);
    let [error] = &built.diagnostics[..] else { panic!("{:?}", built.diagnostics) };
    assert!(built.table.is_none() && error.is_error());
    assert!(
        error.text().contains(&format!("{MAX_STATES} states")) && error.text().contains("`ielr`")
    );
}

#[test]
fn a_preference_in_one_context_hides_no_conflict_in_another() {
    let grammar = plain(
        r#"grammar G; nonassoc "a";
        pub S { "p" (A "a" | B "a" | C "a" | D "b"), "q" (A "a" | B "c" | C "d" | D "a") }
        A { #[prec("a")] "x", "x" "a" } B { "x" } C { "x" } D { #[prefer(reduce)] "x" }"#,
    );
    let [lalr, ielr, canonical] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Canonical]
        .map(|it| conflicts(&table(&grammar, it)));
    assert_eq!((lalr.len(), canonical.len()), (0, 1));
    assert_eq!(ielr, canonical);
}
