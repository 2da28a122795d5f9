//! `manche sample`: random sentences, and sets that cover a grammar.

use crate::{Run, manche, scratch};
use manche_tests::textbook::{GRAMMARS, arrows};
use std::collections::BTreeSet;

fn sample(grammar: &str, flags: &[&str]) -> Run {
    let run = manche(&[&["sample", "-"], flags].concat(), grammar);
    assert_eq!(run.code, 0, "{run:?}");
    run
}

/// The numbers of the productions that `manche parse` reduces by, over all the sentences.
fn parse_all(grammar: &str, sentences: &str) -> BTreeSet<usize> {
    let mut reduced = BTreeSet::new();
    for sentence in sentences.lines() {
        let run = manche(&["parse", "-", sentence, "--trace"], grammar);
        assert_eq!(run.code, 0, "{run:?}");
        let actions = run.stdout.split("$   r").skip(1);
        reduced.extend(actions.map(|it| it.split(' ').next().unwrap().parse::<usize>().unwrap()));
    }
    reduced
}

#[test]
fn the_seed_alone_decides_the_sentences() {
    let flags = ["--count", "3", "--max-length", "7", "--seed", "1"];
    assert_eq!(
        sample(arrows("expr"), &flags).stdout,
        "id * id * id + id\nid * id\n( id + id + id )\n"
    );
    assert_ne!(sample(arrows("expr"), &flags[..4]).stdout, sample(arrows("expr"), &flags).stdout);
}

#[test]
fn sentences_vary_within_the_bound() {
    let run = sample(arrows("expr"), &["--count", "50", "--max-length", "15"]);
    let sentences: BTreeSet<&str> = run.stdout.lines().collect();
    assert_eq!(sentences.len(), 50);
    assert_eq!(sentences.iter().map(|it| it.split(' ').count()).max(), Some(15));
    manche(&["sample", "-", "--max-length", "3"], arrows("handles")).assert_says("has length 4");
}

#[test]
fn a_cover_uses_every_production_that_it_does_not_name() {
    for (name, grammar) in GRAMMARS {
        let run = sample(grammar, &["--cover"]);
        let mut productions = parse_all(grammar, &run.stdout);
        let named = run
            .stderr
            .lines()
            .filter_map(|line| line.split_whitespace().next()?.parse::<usize>().ok());
        for number in named {
            assert!(productions.insert(number), "{number} is covered in {name}");
        }
        assert_eq!(productions.len(), grammar.matches("->").count() + grammar.matches('|').count());
        let loses = ["needs_two", "mirror", "else_patched", "call_or_index"].contains(&name);
        assert!(loses || run.stderr.is_empty(), "{run:?}");
    }
}

#[test]
fn a_cover_says_why_it_misses_a_production() {
    let run = sample(
        r#"grammar! { grammar G; skip " "; pub s { "x", error ";", a "y", b "y" }
           a { "z" } b { "z" } pub other { "x" } }"#,
        &["--cover"],
    );
    assert_eq!(run.stdout, "x\nz y\n");
    let notes: Vec<&str> = run.stderr.split("note: these").collect();
    for (reason, production) in [
        ("need `error`", "s → error"),
        ("settled against", "b → "),
        ("another way", "s → b"),
        ("does not lead", "other → "),
    ] {
        assert!(notes.iter().any(|it| it.contains(reason) && it.contains(production)), "{run:?}");
    }
}

#[test]
fn precedence_is_respected() {
    let grammar = "%nonassoc ==\n%left +\nE -> E == E | E + E | n";
    let run = sample(grammar, &["--count", "40"]);
    assert_eq!(run.stdout.lines().map(|it| it.matches("==").count()).max(), Some(1));
}

#[test]
fn text_lexes_back_to_its_tokens() {
    for skip in [r#"skip r"\s+";"#, r#"skip "~";"#, ""] {
        let grammar = format!(
            r#"grammar! {{ grammar G; {skip} token ID = "[a-z]+"; token NUM = "[0-9]+";
               pub s {{ "a" "(" ID ++ "," ")", ID "=" NUM, ID "==" s }} }}"#
        );
        let run = sample(&grammar, &["--cover"]);
        assert_eq!((parse_all(&grammar, &run.stdout).len(), &*run.stderr), (5, ""));
    }
}

#[test]
fn files_hold_any_bytes_and_are_never_overwritten() {
    let grammar = r#"grammar! { grammar G; type Input = [u8]; pub s { b"\xff" "\n" } }"#;
    manche(&["sample", "-"], grammar).assert_says("--out-dir");
    let folder = scratch("samples");
    std::fs::remove_dir_all(&folder).unwrap();
    let arguments = ["sample", "-", "--cover", "--out-dir", folder.to_str().unwrap()];
    assert_eq!(manche(&arguments, grammar).code, 0);
    assert_eq!(manche(&arguments, "S -> a").code, 2);
    assert_eq!(std::fs::read(folder.join("0001.txt")).unwrap(), b"\xff\n");
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn real_grammars_are_covered_but_for_their_error_productions() {
    for name in ["awk", "c11", "java", "libpcap", "mruby", "php"] {
        let text =
            std::fs::read_to_string(manche_tests::corpus().join(format!("grammars/{name}.y")))
                .unwrap();
        let run = sample(&text, &["--cover"]);
        let mut notes = run.stderr.lines().filter(|it| it.contains("not covered"));
        assert!(notes.all(|it| it.contains("need `error`")), "{}", run.stderr);
        assert!(run.stdout.lines().count() > 100);
    }
}

#[test]
fn a_sentence_is_limited_in_length() {
    let doubling: String = (0..17).map(|at| format!("A{at} -> A{0} A{0}\n", at + 1)).collect();
    let run = manche(&["sample", "-"], doubling + "A17 -> a");
    assert_eq!((run.code, &*run.stdout), (2, ""));
    run.assert_says("every sentence of `A0` needs");
    run.assert_says("more than 100000 terminals");
}

#[test]
fn a_derivation_may_be_as_long_as_the_grammar_but_not_exponential() {
    let chain: String = (0..25_000).map(|at| format!("a{at} -> a{}\n", at + 1)).collect();
    assert_eq!(manche(&["sample", "-", "-n1"], chain).stdout, "a25000\n");
    let doubling: String = (0..20).map(|at| format!("A{at} -> A{0} A{0}\n", at + 1)).collect();
    let run = manche(&["sample", "-", "--cover"], format!("S -> x | A0 y\n{doubling}A20 -> ε"));
    assert_eq!(run.stdout, "x\n");
    run.assert_says("too long a derivation");
}
