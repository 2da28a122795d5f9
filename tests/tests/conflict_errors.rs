//! The errors for conflicts, beyond what their snapshots in `ui/conflicts` show.

use manche_compiler::explain::{self, Explanation, Verdict};
use manche_tests::shorthand::{from_arrows, surface};
use manche_tests::textbook;
use std::fs;
use std::path::Path;

fn explained(body: &str) -> Explanation {
    let surface = surface(body);
    let built = manche_compiler::build(&surface);
    explain::all(&surface, &built.grammar, &built.table.expect("the grammar is sound"))
}

fn snapshots() -> String {
    let mut text = String::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("ui/conflicts")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|it| it == "stderr") {
            text += &fs::read_to_string(path).unwrap();
        }
    }
    text
}

#[test]
fn every_line_fits_a_hundred_columns() {
    let snapshots = snapshots();
    // rustc's own lines, such as the quoted source, start further left than ours.
    let ours = |line: &&str| line.starts_with("error") || line.starts_with("       ");
    assert!(snapshots.lines().filter(ours).count() > 300);
    for line in snapshots.lines().filter(ours) {
        assert!(line.chars().count() <= 100, "{line}");
    }
}

#[test]
fn the_manual_shows_real_errors() {
    let snapshots = snapshots();
    let page = concat!(include_str!("../../README.md"), include_str!("../../docs/conflicts.md"));
    let blocks = page.split("```text\n").skip(1).map(|it| it.split("```").next().unwrap());
    let errors: Vec<&str> = blocks.filter(|it| it.starts_with("error")).collect();
    assert_eq!(errors.len(), 5);
    for error in errors {
        assert!(snapshots.contains(error), "no snapshot has\n{error}");
    }
}

#[test]
fn textbook_grammars_are_called_ambiguous_only_if_they_are() {
    let ambiguous = [
        "sums",
        "sums_products",
        "dangling_else",
        "dangling_else_factored",
        "else_patched",
        "call_or_index",
    ];
    for (name, arrows) in textbook::GRAMMARS {
        for algorithm in ["lr0", "slr", "lalr", "ielr", "canonical"] {
            let found = explained(&format!("#[algorithm({algorithm})] {}", from_arrows(arrows)));
            let says = found.causes.iter().any(|it| it.diagnostic.text().contains("ambiguous"));
            assert_eq!(says, ambiguous.contains(&name), "{name} under {algorithm}");
            if says {
                assert!(
                    found.conflicts.iter().all(|it| it.verdict != Verdict::Undecided),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn the_macro_gives_the_first_errors_of_the_command() {
    let rules = ('a'..='h').map(|it| format!("{it} {{ \"{it}\" {it} \"!\"?, \"{it}\" \".\" }}"));
    let body =
        format!("grammar G; pub s {{ a, b, c, d, e, f, g, h }} {}", rules.collect::<String>());
    let surface = surface(&body);
    let built = manche_compiler::build(&surface);
    let errors = explain::errors(&surface, &built.grammar, &built.table.unwrap());
    let all: Vec<_> = explained(&body).causes.into_iter().map(|it| it.diagnostic).collect();
    assert_eq!((errors.len(), all.len()), (6, 8));
    assert_eq!(errors[..5], all[..5]);
}

#[test]
fn a_sentence_of_exponential_length_is_not_spelled_out() {
    let doubling: String = (0..80).map(|it| format!("a{it} {{ a{0} a{0} }}", it + 1)).collect();
    for last in ["\"n\"", "()"] {
        let found = explained(&format!(
            "grammar G; pub s {{ s \"+\" s, a0 \".\" }} {doubling} a80 {{ {last} }}"
        ));
        assert_eq!(found.conflicts[0].verdict, Verdict::Ambiguous);
        assert!(found.conflicts[0].readings[0].sentence.len() < 10_000);
    }
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_recursion() {
    let chain: String = (0..1_500).map(|it| format!("a{it} {{ \"(\" a{} }}", it + 1)).collect();
    let body = format!(
        "#[algorithm(lalr)] grammar G; pub s {{ a0 }} {chain} a1500 {{ a1500 \"+\" a1500, \"n\" }}"
    );
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let found = small_stack.spawn(move || explained(&body)).unwrap().join().unwrap();
    assert_eq!(found.conflicts[0].readings[0].sentence.len(), 1_505);
    assert_eq!(found.causes[0].fixes[0].text, "left \"+\";");
}

#[test]
fn examples_avoid_the_recovery_symbol() {
    let found = explained(r#"grammar G; pub s { s "+" s, error, "(" "n" ")" }"#);
    assert!(found.causes[0].diagnostic.text().contains("( n ) + ( n ) • + ( n )"));
}

#[test]
fn a_token_named_like_a_keyword_is_escaped_in_the_fix() {
    let found = explained(r#"grammar G; token r#in = "in"; pub s { s r#in s, "n" }"#);
    assert_eq!(found.causes[0].fixes[0].text, "left r#in;");
}
