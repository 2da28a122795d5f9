//! The classic grammars give the states, conflicts, tables and steps that courses print.

use manche_compiler::analysis::{First, follow};
use manche_compiler::automaton::{Algorithm, StateId};
use manche_compiler::grammar::{Grammar, NonterminalId, ProductionId, TerminalId, TerminalSet};
use manche_compiler::table::{Action, Table};
use manche_tests::reference::{Outcome, Reference, parse, trace};
use manche_tests::shorthand::terminals;
use manche_tests::textbook::{FIGURES, grammar};

fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::new(grammar, algorithm).unwrap()
}

fn nonterminal(grammar: &Grammar, name: &str) -> NonterminalId {
    NonterminalId::new(grammar.nonterminals.iter().position(|it| it.name == name).unwrap())
}

fn spell(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.0),
        Action::Reduce(production) => format!("r{}", production.0),
        Action::Accept => "acc".to_owned(),
        Action::Error => ".".to_owned(),
    }
}

fn steps(name: &str, algorithm: Algorithm, input: &str) -> String {
    let grammar = grammar(name);
    let (steps, _) = trace(&grammar, &table(&grammar, algorithm), 0, &terminals(&grammar, input));
    steps.into_iter().map(spell).collect::<Vec<_>>().join(" ")
}

fn outcome(name: &str, algorithm: Algorithm, input: &str) -> Outcome {
    let grammar = grammar(name);
    parse(&grammar, &table(&grammar, algorithm), 0, &terminals(&grammar, input))
}

/// The table, a state to a line, with `$` after the terminals.
fn cells(name: &str, algorithm: Algorithm, actions: &str, gotos: &str) -> Vec<String> {
    let grammar = grammar(name);
    let table = table(&grammar, algorithm);
    let row = |state| {
        let columns = terminals(&grammar, actions).into_iter().chain([TerminalId::END]);
        let actions = columns.map(|terminal| spell(table.action(state, terminal)));
        let gotos = gotos.split(' ').map(|name| table.goto(state, nonterminal(&grammar, name)));
        let gotos = gotos.map(|target| target.map_or(".".to_owned(), |it| it.0.to_string()));
        actions.chain(gotos).collect::<Vec<_>>().join(" ")
    };
    (0..table.rows.len()).map(StateId::new).map(row).collect()
}

#[test]
fn every_grammar_has_its_states_and_conflicts_under_every_algorithm() {
    for (name, expected) in FIGURES {
        let figures = Algorithm::ALL.map(|algorithm| {
            let table = table(&grammar(name), algorithm);
            let (states, counts) = (table.state_count(), table.conflict_counts());
            match (counts.shift_reduce, counts.reduce_reduce) {
                (0, 0) => states.to_string(),
                (shift_reduce, reduce_reduce) => {
                    format!("{states} ({shift_reduce},{reduce_reduce})")
                }
            }
        });
        assert_eq!(figures.join(" | "), expected, "{name}");
    }
}

#[test]
fn the_reference_has_the_canonical_states() {
    for (name, figures) in FIGURES {
        let expected = figures.rsplit("| ").next().unwrap().split(' ').next().unwrap();
        assert_eq!(Reference::new(&grammar(name)).state_count.to_string(), expected, "{name}");
    }
}

#[test]
fn expr_has_the_slr_table_that_courses_print() {
    let expected = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
        assert_eq!(cells("expr", algorithm, "id + * ( )", "E T F"), expected);
        let expected = "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc";
        assert_eq!(steps("expr", algorithm, "id * id + id"), expected);
    }
}

#[test]
fn two_bs_has_the_canonical_table_that_courses_print() {
    let expected = [
        "s3 s4 . 1 2",
        ". . acc . .",
        "s6 s7 . . 5",
        "s3 s4 . . 8",
        "r3 r3 . . .",
        ". . r1 . .",
        "s6 s7 . . 9",
        ". . r3 . .",
        "r2 r2 . . .",
        ". . r2 . .",
    ];
    assert_eq!(cells("two_bs", Algorithm::Canonical, "a b", "S B"), expected);
}

#[test]
fn handles_are_reduced_in_order() {
    for algorithm in Algorithm::ALL {
        let expected = Outcome::Accepted([3, 2, 4, 1].map(ProductionId).to_vec());
        assert_eq!(outcome("handles", algorithm, "a b b c d e"), expected);
    }
}

#[test]
fn canonical_stops_where_lalr_first_reduces() {
    assert_eq!(steps("two_bs", Algorithm::Canonical, "a a b"), "s3 s3 s4 .");
    assert_eq!(steps("two_bs", Algorithm::Lalr, "a a b"), "s3 s3 s4 r3 r2 r2 .");
    for algorithm in Algorithm::ALL {
        assert!(matches!(outcome("two_bs", algorithm, "a a b a a b"), Outcome::Accepted(_)));
    }
}

#[test]
fn errors_are_found_at_the_first_wrong_terminal() {
    for algorithm in Algorithm::ALL {
        assert_eq!(outcome("sums_products", algorithm, "( n + n ) ( n )"), Outcome::Rejected(5));
        let input = "if x then x else if x then x";
        assert_eq!(outcome("else_incomplete", algorithm, input), Outcome::Rejected(9));
    }
}

#[test]
fn ll_expr_has_its_first_and_follow_sets() {
    let grammar = grammar("ll_expr");
    let first = First::new(&grammar);
    let follow = follow(&grammar, &first);
    let set = |words| {
        let mut set: TerminalSet = grammar.terminal_set();
        terminals(&grammar, words).into_iter().for_each(|terminal| set.insert(terminal));
        set
    };
    for (name, nullable, starts, followers) in [
        ("S", false, "( n", ")"),
        ("S_", true, "+", ")"),
        ("T", false, "( n", "+ )"),
        ("T_", true, "*", "+ )"),
        ("F", false, "( n", "* + )"),
    ] {
        let (index, mut followers) = (nonterminal(&grammar, name).index(), set(followers));
        followers.insert(TerminalId::END);
        assert_eq!((first.nullable[index], &first.sets[index]), (nullable, &set(starts)), "{name}");
        assert_eq!(follow[index], followers, "{name}");
    }
}
