//! Grammars and inputs just as courses print them.

use crate::report::{report, try_report};
use crate::{Run, check, manche, scratch};

fn parse(grammar: &str, input: &str, flags: &[&str]) -> Run {
    manche(&[&["parse", "-", input], flags].concat(), grammar)
}

/// Checks the grammar as it was read, and the start of what standard error has.
#[track_caller]
fn assert_reads(text: &str, meant: &str, warning: &str) {
    let run = manche(&["transform", "-"], text);
    assert_eq!((run.code, run.stdout.trim_end()), (0, meant), "for {text:?}");
    assert!(
        run.stderr.starts_with(warning) && run.stderr.is_empty() == warning.is_empty(),
        "{run:?}"
    );
}

#[test]
fn the_authors_own_augmentation_is_production_zero() {
    let rules = "S -> C C\nC -> c C | d";
    for (grammar, start) in [
        (format!("S' -> S\n{rules}"), "S'"),
        (format!("{rules}\nS′ → S"), "S'"),
        (format!("S0 -> S\n{rules}"), "S0"),
        (format!("Goal -> S\n{rules}"), "Goal"),
        (format!("(0) Z -> S\n{rules}"), "Z"),
    ] {
        let text = report(&grammar, "-a canonical -s productions");
        assert!(
            text.contains("10 states") && text.contains(&format!("0    {start} → S\n1    S → C C")),
            "{text}"
        );
        for flags in [
            &["--derivation"][..],
            &["--ll1", "--derivation"],
            &["--all", "--leftmost"],
            &["--start", start, "--leftmost"],
        ] {
            parse(&grammar, "dd", flags).assert_says(&format!("{start}\n⇒ S\n⇒ C C\n"));
        }
        assert_eq!(parse(&grammar, "d", &["--start", "C"]).stdout, "C\n└─ d\n");
    }
    for grammar in ["S -> E\nE -> n", "S' -> S | b\nS -> a", "S' -> S\nS -> a S' | b"] {
        assert!(report(grammar, "-s productions").contains("\n1    S"), "{grammar}");
    }
}

#[test]
fn a_closing_hash_or_dollar_is_the_end_marker() {
    for marker in ["#", "$"] {
        let grammar = format!("S -> E {marker}\nE -> n | ( E )");
        let text = report(&grammar, "");
        assert!(text.contains("3 terminals") && text.contains("6 states"), "{text}");
        assert!(
            text.contains(&format!("0    S → E {marker}\n"))
                && text.contains(&format!("S → E • {marker}"))
        );
        assert_eq!(text.contains('$'), marker == "$");
        for input in ["( n )".to_owned(), format!("( n ) {marker}"), format!("(n){marker}")] {
            assert_eq!(parse(&grammar, &input, &[]).code, 0);
        }
        assert_eq!(parse(&grammar, &format!("( n {marker} )"), &[]).code, 1);
    }
    assert_reads("S -> E #, E -> n", "S -> E\nE -> n", "");
    assert_reads("S -> '#' E #\nE -> n | '#'", "S -> '#' E\nE -> n | '#'", "");
    assert_eq!(parse("S -> a # | S a", "a", &[]).code, 1);
}

#[test]
fn a_label_is_not_a_rule() {
    for label in ["R@ :", "R@:", "r@.", "(R@)", "Rule @:", "règle @ :", "@ :", "[@]", "a)"] {
        let [first, second] = ["1", "2"].map(|number| label.replace('@', number));
        assert_reads(
            &format!("{first} S → si e alors S\n{second} S → a"),
            "S -> si e alors S | a",
            "",
        );
    }
    assert_reads("S → a S (R1)\nS → b (R2)", "S -> a S | b", "");
    assert_reads("p1 : a p1 | b", "p1 -> a p1 | b", "");
}

#[test]
fn rules_can_stand_side_by_side() {
    let meant = "S -> ( L ) | x\nL -> S | L , S";
    assert_reads("1 S → ( L )     3 L → S\n2 S → x\t4 L → L , S", meant, "");
    assert_reads("S → ( L ) | x    L → S | L , S", meant, "");
    check("S → A    A → a\n  | b").assert_says("could belong to any column");
}

#[test]
fn arrows_and_primes_come_in_any_font() {
    for arrow in ["--->", "----->", "−−→", "===>", "∶∶=", "：：＝", ": : =", "－＞", "⟼"]
    {
        assert_reads(&format!("S {arrow} a S\n  {arrow} b"), "S -> a S | b", "");
    }
    for prime in [" ′", " ’", " '"] {
        let text = "E → n E@\nE@ → + n E@ | ε".replace('@', prime);
        assert_reads(&text, "E -> n E'\nE' -> + n E' | ε", "");
    }
    assert_reads("E → (E ′)\nE ′ → n", "E -> ( E' )\nE' -> n", "");
    assert_reads("de\u{301}but -> a début | b", "début -> a début | b", "");
}

#[test]
fn a_grammar_that_is_not_context_free_is_refused() {
    for grammar in [
        "S → aAb\naAb → B\nA → a\nB → b",
        "S → aSBC | aBC\nCB → BC\naB → ab",
        "S → A b\nAb → b\nA → a",
        "S → a\na S → b",
    ] {
        for flags in [&["check", "-"][..], &["check", "-", "--compact"]] {
            let run = manche(flags, grammar);
            assert_eq!(run.code, 2, "{grammar}");
            run.assert_says("not context-free");
            run.assert_says("<stdin>:2:1");
        }
    }
    assert_eq!(manche(&["check", "-", "--compact"], "Expr → Expr Op n | n\nOp → + | -").stderr, "");
}

#[test]
fn letters_are_symbols_where_only_that_reading_uses_the_rules() {
    for (text, meant) in [
        ("S → aABe\nA → Abc | b\nB → d", "S -> a A B e\nA -> A b c | b\nB -> d"),
        ("A → Abc | b", "A -> A b c | b"),
        ("S → aSb | ε", "S -> a S b | ε"),
        ("S → SS | (S) | ()", "S -> S S | ( S ) | ( )"),
        ("S → a A\nA → cAd | cd", "S -> a A\nA -> c A d | c d"),
        ("E → TE ′\nE ′ → +TE ′ | ε\nT → id", "E -> T E'\nE' -> + T E' | ε\nT -> id"),
    ] {
        assert_reads(text, meant, "warning: each letter is read as a symbol");
    }
    assert_reads("S -> Sun | Sat", "S -> 'Sun' | 'Sat'", "warning: `Sun` is read as one terminal");
    assert_reads("S -> while aA\nA -> do", "S -> while a A\nA -> d o", "warning: each letter");
    assert_reads(
        "S -> begin aA\nA -> x",
        "S -> begin 'aA'\nA -> x",
        "warning: `aA` is read as one",
    );
}

#[test]
fn slashes_and_the_punctuation_of_prose_are_not_terminals() {
    let meant = "S -> a S | A\nA -> b | ε";
    assert_reads("S → a S / A\nA → b/ε", meant, "warning: no rule has a `|`");
    assert_reads("S → a S | A,\nA → b | ε.", meant, "warning: the punctuation");
    assert_reads("S = a S | A .\nA = b | .", meant, "warning: the punctuation");
    assert_reads("E → E / n\nE → n", "E -> E / n | n", "");
    assert_reads("P → B .\nB → x", "P -> B '.'\nB -> x", "");
}

#[test]
fn an_error_in_a_compact_input_is_at_its_letter() {
    let run = parse("S -> aSa | bSb | c", "abdba", &["--compact"]);
    run.assert_says("found `d`");
    run.assert_says("<input>:1:3");
    assert_eq!(parse("S -> aSb | ε", "ε", &["--compact"]).code, 0);
}

#[test]
fn an_input_may_be_typed_in_another_font() {
    let (pasted, plain) = ("E → E ∗ 𝑛 | E − 𝑛 | 𝑛", "E → E * n | E - n | n");
    for (grammar, input) in [(pasted, "n*n - n"), (pasted, "𝑛 ∗ 𝑛"), (plain, "𝑛∗𝑛 – n")]
    {
        assert_eq!(parse(grammar, input, &[]).code, 0, "{input}");
    }
    let both = "E → n − n | - n";
    assert_eq!(["n − n", "- n", "n - n", "– n"].map(|it| parse(both, it, &[]).code), [0, 0, 1, 1]);
}

#[test]
fn an_input_file_is_decoded_as_a_grammar_file_is() {
    let path = scratch("courses").join("input.txt");
    let utf16: Vec<u8> = "\u{feff}début œ\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"d\xe9but \x9c", "de\u{301}but œ".as_bytes()] {
        std::fs::write(&path, bytes).unwrap();
        let run = manche(&["parse", "-", "--file", path.to_str().unwrap()], "S -> début œ");
        assert_eq!(run.stdout, "S\n├─ début\n└─ œ\n", "{run:?}");
    }
}

#[test]
fn a_file_in_gbk_or_with_colours_is_refused_with_the_cause() {
    for (bytes, cause) in [
        (&b"S \xa1\xfa a S | b"[..], "not UTF-8 and was read as Latin-1, which garbles GBK"),
        (b"\x1b[1mS\x1b[0m -> a", "colour codes"),
        (b"S -> \x1b[31ma\x1b[0m", "colour codes"),
        (b"%%\n\x1b[1ms\x1b[0m: 'a';", "colour codes"),
    ] {
        let run = check(bytes);
        assert_eq!(run.code, 2);
        run.assert_says(cause);
    }
}

#[test]
fn rules_with_no_base_case_still_get_their_tables() {
    let grammar = "S -> if e then S | if e then S else S";
    for algorithm in ["lr0", "slr", "lalr", "ielr", "canonical"] {
        let run = try_report(grammar, &format!("-a {algorithm}"));
        assert!(
            run.code == 0 && run.stderr.starts_with("warning: `S` derives no sentence"),
            "{run:?}"
        );
        run.assert_says("else  shift/reduce");
    }
    assert_eq!(check(grammar).code, 2);
}

#[test]
fn a_control_character_in_an_argument_is_escaped() {
    for arguments in [
        &["check", "--\x1b[31m"][..],
        &["\x1b[31m"],
        &["check", "-", "-a", "\x1b[31m"],
        &["check", "\x1b[31m"],
    ] {
        let run = manche(arguments, "");
        assert!(run.code == 2 && !run.stderr.contains('\x1b'), "{run:?}");
        run.assert_says("\\u001b[31m");
    }
}

#[test]
fn a_fix_keeps_the_way_in_which_the_grammar_is_written() {
    for grammar in ["S → E #\nE → E + E | n\n", "E′ → E\nE → E+E | n\n", "S → iSeS | iS | a\n"]
    {
        let run = manche(&["fix", "-"], grammar);
        assert_eq!((run.code, check(&run.stdout).code), (0, 0), "{run:?}");
        assert_eq!(
            manche(&["transform", "-"], &run.stdout).stdout,
            manche(&["transform", "-"], grammar).stdout
        );
    }
}
