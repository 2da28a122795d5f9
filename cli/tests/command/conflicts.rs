//! What `check` says about each conflict.

use crate::manche;
use manche_cli::notation::load::{Options, load_file};
use manche_compiler::grammar::{Symbol, TerminalId};
use manche_tests::trees;
use serde_json::Value;

#[test]
fn the_command_explains_every_cause() {
    let rule = |it| format!("{it} -> {it}1 {it} | {it}1 {it} ! | {it}2\n");
    let text =
        format!("S -> A | B | C | D | E | F | G\n{}", ('A'..='G').map(rule).collect::<String>());
    manche(&["check", "-"], text).assert_says("G1 G1 G2 • !");
}

#[test]
fn past_ninety_nine_causes_the_rest_are_counted() {
    let rules: String =
        (0..101).map(|it| format!("S -> a{it} A{it} | a{it} b\nA{it} -> b\n")).collect();
    manche(&["check", "-"], rules).assert_says("conflicts with 2 more causes are not shown");
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn every_conflict_of_real_grammars_has_an_example_and_most_a_proof() {
    for (name, conflicts, proofs) in
        [("awk", 129, 127), ("c11", 2, 1), ("java", 4, 4), ("libpcap", 38, 38), ("yara", 1, 1)]
    {
        let file = manche_tests::corpus().join(format!("grammars/{name}.y"));
        let grammar =
            manche_compiler::lower::lower(&load_file(&file, &Options::default()).unwrap().surface)
                .grammar;
        let terminal = |word: &Value| {
            let word = word.as_str().unwrap();
            let position = grammar.terminals.iter().position(|it| match &it.literal {
                Some(text) => text == word.as_bytes(),
                None => it.name == word,
            });
            Symbol::Terminal(TerminalId::new(position.unwrap()))
        };
        let found = manche(&["check", file.to_str().unwrap(), "--json", "-a", "lalr"], "").json();
        let entries = found["conflicts"].as_array().unwrap();
        for entry in entries {
            let example: Vec<Symbol> =
                entry["example"].as_array().unwrap().iter().map(terminal).collect();
            let least = if entry["ambiguous"] == true { 2 } else { 1 };
            assert!(trees::count(&grammar, 0, &example) >= least, "{name}: {entry}");
        }
        assert_eq!(entries.len(), conflicts, "{name}");
        assert!(entries.iter().filter(|it| it["ambiguous"] == true).count() >= proofs, "{name}");
    }
}

#[test]
fn a_fix_can_be_pasted_where_a_token_is_named_like_a_declaration() {
    let grammar = |fix: &str| {
        format!(
            r#"grammar! {{ grammar G; token left = "<"; token right = ">"; {fix}
            pub e {{ e left, e right, "-" e, "n" }} }}"#
        )
    };
    let run = manche(&["check", "-", "--json"], grammar(""));
    let object = run.json();
    let fix = object["conflicts"][0]["fix"].as_str().unwrap();
    assert!(fix.contains("r#left r#right"), "{fix}");
    assert_eq!(manche(&["check", "-"], grammar(fix)).code, 0);
}
