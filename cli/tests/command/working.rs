//! The working that courses ask for: derivations, handles, viable prefixes, rounds and steps.

use crate::report::{report, rows, try_report};
use crate::{Run, manche, scratch};
use manche_tests::textbook::arrows;

fn parse(name: &str, input: &str, flags: &[&str]) -> Run {
    manche(&[&["parse", "-", input], flags].concat(), arrows(name))
}

fn compare(name: &str, one: &str, other: &str, flags: &[&str]) -> Run {
    let path = scratch("compare").join(name);
    std::fs::write(&path, one).unwrap();
    let mut run = manche(&[&["compare", path.to_str().unwrap(), "-"], flags].concat(), other);
    run.stdout = run.stdout.replace(path.to_str().unwrap(), "A").replace("<stdin>", "B");
    run
}

#[test]
fn a_transformation_shows_its_first_500_steps() {
    let rules: String =
        (0..170).map(|at| format!("A{at} -> B{at}\nB{at} -> A{at} a | a\n")).collect();
    manche(&["transform", "-", "--steps", "--remove-left-recursion"], rules)
        .assert_says("further steps are not shown");
}

#[test]
fn any_grammar_has_leftmost_derivations() {
    let steps = "E\n⇒ E + T\n⇒ T + T\n⇒ F + T\n⇒ id + T\n⇒ id + F\n⇒ id + id\n";
    assert_eq!(parse("expr", "id + id", &["--leftmost"]).stdout, steps);
    assert_eq!(
        parse("mirror", "abba", &["--leftmost"]).stdout,
        "S\n⇒ a S a\n⇒ a b S b a\n⇒ a b b a\n"
    );
    assert_eq!(parse("mirror", "ab", &["--leftmost"]).code, 1);
    let run = parse("sums_products", "n + n * n", &["--leftmost", "--all"]);
    run.assert_says("E\n⇒ E + E\n⇒ n + E\n⇒ n + E * E\n⇒ n + n * E\n");
    run.assert_says("E\n⇒ E * E\n⇒ E + E * E\n⇒ n + E * E\n⇒ n + n * E\n");
    let run = manche(&["parse", "-", "a", "--leftmost"], "S -> S S | a | ε");
    assert_eq!(run.stdout, "S\n⇒ a\n");
    run.assert_says("infinitely many trees");
}

#[test]
fn a_sentential_form_has_a_tree_and_a_handle() {
    let tree = "S\n├─ a\n├─ A\n│  ├─ A\n│  ├─ b\n│  └─ c\n├─ B\n│  └─ d\n└─ e\n";
    let handle = "Handle: a «A b c» d e, by A → A b c\n";
    assert_eq!(parse("handles", "a A b c d e", &[]).stdout, format!("{tree}\n{handle}"));
    let handle = |name, input| parse(name, input, &["--handle"]).stdout;
    assert_eq!(handle("handles", "abbcde"), "Handle: a «b» b c d e, by A → b\n");
    assert_eq!(handle("optional_parts", "a E c b"), "Handle: a E c «ε» b, by E → ε\n");
    assert_eq!(handle("handles", "S"), "The start symbol has no handle.\n");
    assert!(
        handle("sums_products", "E + E * n")
            .starts_with("Handle: «E + E» * n, by E → E + E\nHandle: E + E * «n»")
    );
    assert!(
        handle("expr", "id + T * F")
            .ends_with("no handle.\nLeftmost simple phrase: «id» + T * F, by F → id\n")
    );
}

#[test]
fn a_sentential_form_is_reduced_and_derived() {
    let run = parse("handles", "aAbcde", &["--trace", "--derivation"]);
    assert_eq!(
        rows(&run.stdout, "Form"),
        ["a «A b c» d e | A → A b c", "a A «d» e | B → d", "«a A B e» | S → a A B e", "S | acc"]
    );
    assert!(
        run.stdout.ends_with("S\n⇒ a A B e\n⇒ a A d e\n⇒ a A b c d e\n") && run.stderr.is_empty()
    );
    parse("handles", "aAbcde", &["--leftmost"]).assert_says("not strictly leftmost");
    parse("expr", "id + T", &["--derivation"]).assert_says("no rightmost derivation");
    parse("sums", "E + E + E", &["--all"]).assert_says("2 trees");
}

#[test]
fn what_is_no_sentential_form_is_located() {
    for (input, code, message) in [
        ("a B e", 1, "`B` cannot stand here\n --> <input>:1:3"),
        ("a A B", 1, "it ends too soon"),
        ("a X e", 1, "`X` is not a symbol"),
        (&"A".repeat(301), 2, "at most 300 symbols"),
    ] {
        let run = parse("handles", input, &["--handle"]);
        assert_eq!((run.code, &*run.stdout), (code, ""));
        run.assert_says(message);
    }
    parse("handles", "a A x", &[]).assert_says("`x` is not a symbol");
}

#[test]
fn a_viable_prefix_has_its_valid_items() {
    let items = "automaton: 0 1 6 9 7\nValid items:\n  T → T * • F\n  F → • ( E )\n  F → • id\n";
    assert!(parse("expr", "E + T *", &["--prefix"]).stdout.ends_with(items));
    parse("expr", "", &["--prefix"]).assert_says("ε is a viable prefix");
    parse("two_bs", "B a a", &["--prefix", "-a", "canonical"]).assert_says("  B → a • B  [$]\n");
    let run = parse("expr", "id *", &["--prefix"]);
    assert_eq!((run.code, &*run.stdout), (1, ""));
    run.assert_says("not a viable prefix: `*` cannot stand here");
}

#[test]
fn the_items_make_a_nondeterministic_automaton() {
    let items = rows(&report(arrows("two_bs"), "-s nfa"), "No.");
    assert_eq!(items.len(), 10);
    assert_eq!(
        [&items[3], &items[5]],
        ["3 | S → B • B | B to 4 | 5 8 | 2", "5 | B → • a B | a to 6 | 0 2 3"]
    );
    let page = report(arrows("two_bs"), "--html");
    assert!(page.find("id=\"nfa\"").unwrap() < page.find("id=\"automaton\"").unwrap());
}

#[test]
fn first_and_follow_grow_round_by_round() {
    let text = report("S -> A B c\nA -> a | ε\nB -> A", "--steps");
    let (first, follow) = text.split_once("FOLLOW, round by round").unwrap();
    assert_eq!(
        rows(first, "Round"),
        [
            "1 | FIRST(A) | a | A → a | the terminal itself",
            "1 | FIRST(A) | ε | A → ε | the empty right side",
            "1 | FIRST(B) | a | B → A | FIRST(A)",
            "1 | FIRST(B) | ε | B → A | a nullable right side",
            "2 | FIRST(S) | a | S → A B c | FIRST(A)",
            "2 | FIRST(S) | c | S → A B c | the terminal itself",
        ]
    );
    assert_eq!(rows(first, "FIRST  After"), ["S | ∅ | c a", "A | a ε | a ε", "B | a ε | a ε"]);
    assert_eq!(rows(follow, "Round")[1], "1 | FOLLOW(A) | a | S → A B c | FIRST(B)");
    assert_eq!(rows(follow, "FOLLOW  After"), ["S | $", "A | c a", "B | c"]);
    let chain: String = (0..1_100).map(|it| format!("A{it} -> A{}\n", it + 1)).collect();
    assert!(report(&(chain + "A1100 -> x"), "--steps -a lr0").contains("it takes too many steps"));
}

#[test]
fn a_string_of_symbols_has_a_first_set() {
    let text = report(arrows("ll_expr"), "--first T'S' --first T′S′$ --first T'F --first ε");
    assert_eq!(
        rows(&text, "String"),
        ["T' S' | + * ε", "T' S' $ | + * $", "T' F | * ( n", "ε | ε"]
    );
    try_report(arrows("ll_expr"), "--first X").assert_says("`X` is not a symbol");
}

#[test]
fn a_transformation_shows_its_steps_as_comments() {
    let steps = |grammar: &str, flag| manche(&["transform", "-", "--steps", flag], grammar).stdout;
    let expected = "\
# 1. Order the rules that can start with each other: S, A
# 2. Put the alternatives of S where A starts with it
#    - A -> A c | S d | e
#    + A -> A c | A a d | b d | e
# 3. Remove the direct left recursion of A
#    - A -> A c | A a d | b d | e
#    + A -> b d A' | e A'
#    + A' -> c A' | a d A' | ε
";
    let text = steps(arrows("left_recursive"), "--remove-left-recursion");
    assert_eq!(text, expected.to_owned() + &manche(&["transform", "-"], &text).stdout);
    for (grammar, flag, step) in [
        (arrows("mirror"), "--remove-epsilon", "# 1. Find the nullable rules: S\n"),
        (arrows("dangling_else"), "--left-factor", "#    + E' -> ε | else E\n"),
        ("S -> A B | a\nA -> b\nB -> B c", "--remove-useless", "not lead to\n#    - A -> b\n"),
        (arrows("expr"), "--left-factor", "# Nothing had to change.\n"),
    ] {
        assert!(steps(grammar, flag).contains(step), "{}", steps(grammar, flag));
    }
}

#[test]
fn grammars_that_differ_get_a_shortest_sentence() {
    let run = compare("else", arrows("else_incomplete"), arrows("dangling_else"), &[]);
    let verdict = "The grammars differ, first in sentences of 9 terminals.\n";
    assert_eq!(
        (run.code, run.stdout),
        (1, format!("{verdict}Only B has: if x then x else if x then x\n"))
    );
    compare("empty", "S -> a S | ε", "S -> a S | a", &[]).assert_says("Only A has: ε\n");
    compare("both", "S -> a", "S -> b", &[]).assert_says("Only A has: a\nOnly B has: b\n");
}

#[test]
fn grammars_that_agree_say_how_far() {
    let run = compare(
        "sums",
        arrows("sums_products"),
        "%token n\n%%\ne: e '+' t | t; t: t '*' f | f; f: n | '(' e ')';",
        &[],
    );
    assert_eq!(run.code, 0);
    run.assert_says("agree on all sentences of up to 20 terminals");
    let run = compare("short", "S → a ∗ S | a", "S -> a | a * a", &["--max-length", "4"]);
    assert_eq!(run.code, 0);
    run.assert_says("up to 4 terminals");
    let long = format!("S -> {}S | ε", "a ".repeat(30));
    let run = compare("long", &long, &long, &["--max-length", "1000"]);
    run.assert_says("comparing more would take too long");
    compare("long", &long, &long, &["--max-length", "1001"]).assert_says("not in 0..=1000");
}
