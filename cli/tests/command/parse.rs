//! `manche parse`: trees, traces, derivations and errors.

use crate::{Run, manche, scratch};
use manche_tests::textbook::arrows;
use unicode_width::UnicodeWidthStr;

const CALCULATOR: &str = r##"manche::grammar! {
    grammar Calc;
    skip r"\s+";
    token NUM = "[0-9]+";
    token LONG = "#" then long_end;
    nonassoc "==";
    left "+";
    pub expr { expr "+" expr, expr "==" expr, NUM, LONG }
}"##;

fn parse(grammar: &str, input: &str, flags: &[&str]) -> Run {
    manche(&[&["parse", "-", input], flags].concat(), grammar)
}

/// The first word of each row's action.
fn actions(run: &Run) -> String {
    let rows = run.stdout.lines().skip(1).take_while(|row| !row.is_empty());
    let actions = rows.map(|row| row.split_once("$   ").unwrap().1.split(' ').next().unwrap());
    actions.collect::<Vec<_>>().join(" ")
}

fn reductions(run: &Run) -> String {
    actions(run).split(' ').filter_map(|it| it.strip_prefix('r')).collect::<Vec<_>>().join(" ")
}

fn count(grammar: &str, input: &str) -> String {
    parse(grammar, input, &["--all"]).stdout.lines().next().unwrap_or_default().to_owned()
}

#[test]
fn the_trace_takes_the_steps_that_courses_print() {
    for input in ["id * id + id", "id*id+id", "id * id + id $"] {
        let run = parse(arrows("expr"), input, &["--trace", "--algorithm", "slr"]);
        assert_eq!(actions(&run), "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc");
        run.assert_says("0 2 7 10   «T * F»            + id $   r3  T → T * F");
    }
}

#[test]
fn handles_are_reduced_in_the_reverse_of_the_rightmost_derivation() {
    let run = parse(arrows("handles"), "a b b c d e", &["--trace", "--derivation"]);
    assert_eq!(reductions(&run), "3 2 4 1");
    run.assert_says("a «A b c»");
    assert!(run.stdout.ends_with("\nS\n⇒ a A B e\n⇒ a A d e\n⇒ a A b c d e\n⇒ a b b c d e\n"));
}

#[test]
fn the_tree_shows_empty_rules() {
    let tree = "S\n├─ a\n├─ E\n│  └─ d\n├─ c\n├─ E\n│  └─ ε\n└─ b\n";
    assert_eq!(parse(arrows("optional_parts"), "a d c b", &[]).stdout, tree);
}

#[test]
fn lalr_reduces_before_an_error_that_canonical_sees_at_once() {
    assert_eq!(parse(arrows("two_bs"), "a a b a a b", &[]).code, 0);
    for (algorithm, reduced) in [("canonical", ""), ("lalr", "3 2 2")] {
        let run = parse(arrows("two_bs"), "a a b", &["--trace", "--algorithm", algorithm]);
        assert_eq!((run.code, &*reductions(&run)), (1, reduced));
        run.assert_says("expected `a` or `b`, found end of input");
    }
}

#[test]
fn an_error_has_a_place_and_exactly_what_was_expected() {
    for flags in [&["--algorithm", "lr0"][..], &["--algorithm", "lalr"], &["--all"]] {
        let run = parse(arrows("sums_products"), "( n + n ) ( n )", flags);
        assert_eq!((run.code, &*run.stdout), (1, ""));
        run.assert_says("expected `+`, `*` or end of input, found `(`");
        run.assert_says("<input>:1:11");
    }
    parse(arrows("ll_expr"), "n )", &["--ll1"])
        .assert_says("expected `+`, `*` or end of input, found `)`");
    parse(arrows("expr"), "id + idle", &[]).assert_says("expected `(` or `id`, found `idle`");
    assert_eq!(parse(arrows("else_incomplete"), "if x then x else if x then x", &[]).code, 1);
}

#[test]
fn a_settled_conflict_is_named() {
    let run = parse(arrows("dangling_else"), "if x then if x then x else x", &["--trace"]);
    assert_eq!(run.code, 0);
    run.assert_says("s7  (conflict: not r2)");
    run.assert_says("first in state 6 on `else`: it took s7, not r2");
}

#[test]
fn a_parser_that_would_never_stop_is_stopped() {
    let run = parse("S -> A S x | B y\nA -> ε\nB -> ε", "y", &[]);
    assert_eq!(run.code, 2);
    run.assert_says("for ever before `y`");
    let run = parse(arrows("expr"), "id", &["--ll1"]);
    assert_eq!(run.code, 2);
    run.assert_says("`E` is left-recursive");
    let doubling: String = (0..60).map(|it| format!("A{it} -> A{0} A{0}\n", it + 1)).collect();
    for flags in [&[][..], &["--ll1"], &["--all"]] {
        parse(&format!("{doubling}A60 -> ε"), "", flags).assert_says("too many steps");
    }
}

#[test]
fn the_predictive_parser_gives_the_leftmost_derivation() {
    let run = parse(arrows("ll_expr"), "n + n", &["--ll1", "--derivation"]);
    assert_eq!((run.code, &*run.stderr), (0, ""));
    run.assert_says("  T' S' $     + n $   T' → ε\n");
    run.assert_says("S\n⇒ T S'\n⇒ F T' S'\n⇒ n T' S'\n⇒ n S'\n⇒ n + T S'\n");
    assert_eq!(parse(arrows("centred"), "abcba", &["--ll1"]).stderr, "");
    let run = parse(arrows("dangling_else_factored"), "if x then x else x", &["--ll1"]);
    assert_eq!(run.code, 0);
    run.assert_says("FIRST/FOLLOW for `E'` on `else`");
}

#[test]
fn ambiguous_inputs_have_their_known_numbers_of_trees() {
    for (name, input, trees) in [
        ("sums_products", "n + n * n", "2 trees"),
        ("sums", "n + n + n", "2 trees"),
        ("sums", "n + n + n + n", "5 trees"),
        ("dangling_else", "if x then if x then x else x", "2 trees"),
        ("dangling_else_factored", "if x then if x then x else x", "2 trees"),
        ("else_patched", "if x then x else x", "2 trees"),
        ("call_or_index", "name ( n , n )", "2 trees"),
        ("mirror", "abba", "1 tree"),
        ("needs_two", "a x z", "1 tree"),
    ] {
        assert_eq!(count(arrows(name), input), trees, "in {name}");
    }
}

#[test]
fn trees_past_the_cap_are_counted_but_not_shown() {
    let run = parse(arrows("sums"), &["n"; 101].join("+"), &["--all", "--max-trees", "3"]);
    // The hundredth Catalan number.
    run.assert_says("896519947090131496687170070074100632420837521538745909320 trees; showing 3");
    assert_eq!(run.stdout.matches("Tree ").count(), 3);
    let run = parse("S -> S S | a | ε", "a", &["--all"]);
    run.assert_says("infinitely many trees");
    assert_eq!(run.stdout.matches("Tree ").count(), 20);
}

#[test]
fn a_rust_grammar_reads_real_text() {
    assert_eq!(
        parse(CALCULATOR, "1+ 23", &[]).stdout,
        "expr\n├─ expr\n│  └─ NUM \"1\"\n├─ \"+\"\n└─ expr\n   └─ NUM \"23\"\n"
    );
    parse(CALCULATOR, "1 == 2 == 3", &[]).assert_says("expected `+` or end of input, found `==`");
    parse(CALCULATOR, "1 +\n €", &[]).assert_says("<input>:2:2");
    let run = parse(CALCULATOR, "1 + #x", &[]);
    assert_eq!(run.code, 2);
    run.assert_says("`then` function");
    assert_eq!(parse(CALCULATOR, "NUM + LONG", &["--names"]).code, 0);
}

#[test]
fn a_contextual_token_matches_only_where_it_can_stand() {
    let grammar = r#"grammar! { grammar G; #[contextual] token ">>"; pub e { t ">>" t } t { "n", "<" t ">" } }"#;
    for flags in [&[][..], &["--ll1"], &["--all"]] {
        assert_eq!(parse(grammar, "<<n>>>>n", flags).code, 0);
    }
}

#[test]
fn yacc_terminals_go_by_any_of_their_names() {
    let grammar = "%token NUM\n%token POW \"**\"\n%%\nline: e '\\n';\ne: '-' e | NUM POW NUM;";
    for input in [
        "- NUM POW NUM '\\n'",
        "NUM ** NUM '\\n'",
        "NUM \"**\" NUM '\\n'",
        "'-' NUM 'POW' NUM \"\\n\"",
    ] {
        assert_eq!(parse(grammar, input, &[]).code, 0, "for {input}");
    }
}

#[test]
fn any_rule_can_be_the_start() {
    assert_eq!(parse(arrows("expr"), "id", &["--start", "T"]).stdout, "T\n└─ F\n   └─ id\n");
    assert_eq!(parse(arrows("expr"), "id + id", &["--start", "T"]).code, 1);
    parse(arrows("expr"), "id", &["--start", "X"]).assert_says("the rules are `E`, `T`, `F`");
    assert_eq!(parse("%start A B\nA -> a\nB -> b", "b", &["--start", "B"]).stdout, "B\n└─ b\n");
}

#[test]
fn a_deep_input_from_a_file_or_a_pipe_gives_output_of_linear_size() {
    let (grammar, input) = (scratch("parse").join("deep.bnf"), scratch("parse").join("deep.txt"));
    let text = format!("{}x{}", "(".repeat(2_000), ")".repeat(2_000));
    std::fs::write(&grammar, "S -> ( S ) | x").unwrap();
    std::fs::write(&input, &text).unwrap();
    let (grammar, input) = (grammar.to_str().unwrap(), input.to_str().unwrap());
    assert_eq!(manche(&["parse", grammar, "--file", input], "").stdout.lines().count(), 6_002);
    for flag in ["--trace", "--derivation", "--ll1", "--all"] {
        let run = manche(&["parse", grammar, "-", flag], &text);
        assert_eq!(run.code, 0);
        assert!(run.stdout.lines().all(|line| line.len() < 1_000));
    }
    manche(&["parse", grammar, input], "").assert_says("put `--file` before it");
    assert_eq!(manche(&["parse", "-", "-"], "S -> a").code, 2);
}

#[test]
fn a_count_of_trees_and_the_trace_of_a_form_are_limited() {
    let doubling: String = (0..13).map(|at| format!("A{at} -> A{0} A{0}\n", at + 1)).collect();
    let grammar = format!("S -> A0 B\nB -> b\n{doubling}A13 -> ε");
    parse(&grammar, "B", &["--trace"]).assert_says("too many steps");
    parse(&(grammar + " | C\nC -> ε"), "b", &["--all", "--max-trees", "0"])
        .assert_says("more than 2^4096 trees");
}

#[test]
fn many_large_subtrees_pass_the_limit_together() {
    let doubling: String = (0..17).map(|at| format!("A{at} -> A{0} A{0}\n", at + 1)).collect();
    let grammar = format!("S -> A0 x S | y\n{doubling}A17 -> ε");
    parse(&grammar, &"x ".repeat(1_000), &[]).assert_says("too many steps");
}

#[test]
fn a_rule_that_loops_on_the_end_of_input_ends() {
    let grammar = "%token END 0\n%%\ns: 'a' ends;\nends: END ends | 'b';";
    for (flags, code) in [(&[][..], 2), (&["--ll1"], 2), (&["--all"], 1)] {
        assert_eq!(parse(grammar, "a", flags).code, code, "with {flags:?}");
    }
}

#[test]
fn a_trace_lines_up_under_wide_characters() {
    let run = parse("S -> 数 + 数", "数 + 数", &["--trace"]);
    let before_action = |row: &str| row.split_once("$   ").map(|it| it.0.width());
    let widths: Vec<usize> = run.stdout.lines().filter_map(before_action).collect();
    assert_eq!(widths, [widths[0]; 5]);
}

#[test]
fn a_warning_about_the_lexer_is_shown_once() {
    let text = r#"grammar! { grammar G; token T = "[^']+"; pub s { "a" "=" "'" T "'" } }"#;
    let errors = manche(&["parse", "-", "a='b'"], text).stderr;
    assert_eq!(errors.matches("swallows other tokens").count(), 1, "{errors}");
}
