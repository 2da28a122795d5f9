//! `manche transform`: known results, and what it refuses or loses.

use crate::{Run, manche};
use manche_tests::textbook::arrows;

fn transform(grammar: &str, flag: &str) -> Run {
    manche(&["transform", "-", flag], grammar)
}

#[test]
fn epsilon_rules_become_alternatives() {
    let run = transform(arrows("optional_parts"), "--remove-epsilon");
    assert_eq!(run.stdout, "S -> a E c E b | a c E b | a E c b | a c b\nE -> d\n");
    let run = transform(arrows("mirror"), "--remove-epsilon");
    assert_eq!(run.stdout, "S' -> S | ε\nS -> a S a | a a | b S b | b b\n");
}

#[test]
fn direct_and_indirect_left_recursion_go() {
    let run = transform(arrows("left_recursive"), "--remove-left-recursion");
    assert_eq!(run.stdout, "S -> A a | b\nA -> b d A' | e A'\nA' -> c A' | a d A' | ε\n");
    let run = transform(arrows("expr"), "--remove-left-recursion");
    assert_eq!(
        run.stdout,
        "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n"
    );
    let parsed = manche(&["parse", "-", "id*id+id", "--ll1"], run.stdout);
    assert_eq!((parsed.code, &*parsed.stderr), (0, ""));
}

#[test]
fn hidden_left_recursion_costs_the_epsilon_rules() {
    let run = transform("S -> A S x | y\nA -> a | ε", "--remove-left-recursion");
    assert_eq!(run.stdout, "S -> A S x S' | y S'\nS' -> x S' | ε\nA -> a\n");
    run.assert_says("ε-productions were removed first");
}

#[test]
fn shared_prefixes_are_factored_out() {
    assert_eq!(
        transform(arrows("dangling_else"), "--left-factor").stdout.trim(),
        arrows("dangling_else_factored").trim()
    );
    let run = transform("<s> ::= a b c | a b d | a e", "--left-factor");
    assert_eq!(run.stdout, "<s> -> a <s'>\n<s'> -> b <s''> | e\n<s''> -> c | d\n");
}

#[test]
fn unproductive_symbols_go_before_unreachable_ones() {
    assert_eq!(transform("S -> A B | a\nA -> b\nB -> B c", "--remove-useless").stdout, "S -> a\n");
    let run = transform("S -> a S", "--remove-useless");
    assert_eq!((run.code, &*run.stdout), (2, ""));
    run.assert_says("`S` derives no sentence");
}

#[test]
fn a_blow_up_is_refused() {
    let symbols: String = (0..40).map(|it| format!(" A{it}")).collect();
    let optional: String = (0..40).map(|it| format!("A{it} -> a | ε\n")).collect();
    let chain: String = (1..40).map(|it| format!("A{it} -> A{0} a | A{0} b\n", it - 1)).collect();
    for run in [
        transform(&format!("S ->{symbols}\n{optional}"), "--remove-epsilon"),
        transform(&format!("A0 -> A39 a | a\n{chain}"), "--remove-left-recursion"),
    ] {
        assert_eq!((run.code, &*run.stdout), (2, ""));
        run.assert_says("too large");
    }
}

#[test]
fn a_rust_grammar_keeps_its_entries_and_loses_its_precedence() {
    let grammar =
        r#"grammar! { grammar G; left "|"; pub e { e "|" e, "e" } pub all { e ++ "," } }"#;
    let run = transform(grammar, "--remove-useless");
    assert_eq!(
        run.stdout,
        "%start e all\ne -> e '|' e | 'e'\nall -> e_list\ne_list -> e | e_list , e\n"
    );
    run.assert_says("precedence is lost");
    assert_eq!(manche(&["parse", "-", "e|e,e", "--start", "all"], run.stdout).code, 0);
}

#[test]
fn a_quoted_arrow_after_a_name_starts_no_rule() {
    for text in ["S -> a ; p '->' f | b\n", "S -> a ; p '->\\u{20}x' f | b\n"] {
        assert_eq!(manche(&["transform", "-"], text).stdout, text);
    }
}
