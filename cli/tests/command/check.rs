//! The verdict, the JSON and the class that `manche check` gives.

use crate::{check, manche};
use manche_tests::textbook::arrows;
use serde_json::json;

const SUMS: &str = "%token n\n%%\ne: e '+' e | n;";

#[test]
fn json_has_the_figures_and_an_entry_for_each_conflict() {
    let run = manche(&["check", "-", "--algorithm", "lalr", "--json", "--no-explain"], SUMS);
    assert_eq!((run.code, run.figures()), (1, [5, 1, 0]));
    assert_eq!(run.json()["algorithm"], "lalr");
    let entry = json!({"kind": "shift/reduce", "lookahead": "+", "ambiguous": false, "example": null, "fix": null});
    assert_eq!(run.json()["conflicts"], json!([entry]));
    // Four rows of six cells, one start state, and two cells for each of three productions.
    assert_eq!(run.json()["table_bytes"], 4 * 6 + 1 + 2 * 3);
}

#[test]
fn the_exit_code_is_zero_only_if_the_conflicts_are_as_declared() {
    for (declarations, code) in
        [("", 1), ("%left '+'", 0), ("%expect 1", 0), ("%expect 2", 1), ("%expect 1 %left '+'", 1)]
    {
        let text = format!("{declarations}\n{SUMS}");
        assert_eq!(check(&text).code, code, "{declarations}");
        assert_eq!(manche(&["check", "-"], &text).code, code, "{declarations}");
    }
    manche(&["check", "-"], format!("%expect 2\n{SUMS}")).assert_says("but `%expect` declares 2");
}

#[test]
fn without_the_search_each_conflict_gets_a_line() {
    manche(&["check", "-", "--no-explain"], SUMS)
        .assert_says("<stdin>:3:4: shift/reduce conflict on `\"+\"` with `e → e \"+\" e`");
}

#[test]
fn an_unusable_file_gives_json_with_its_errors() {
    let run = check("%%\ns: 'a'\n | b;");
    let error = &run.json()["errors"][0];
    assert_eq!((run.code, &error["line"], &error["column"]), (2, &json!(3), &json!(4)));
    assert_eq!(error["message"], "no rule or token is named `b`");

    let run = manche(&["check", "no/such/file.y", "--json"], "");
    assert_eq!(run.code, 2);
    assert!(run.json()["errors"][0]["message"].as_str().unwrap().contains("no/such/file.y"));
}

#[test]
fn terminals_stay_text_in_json() {
    let run = check(r#"%% e: e "x\"\\\033<" e | 'n';"#);
    assert_eq!(run.json()["conflicts"][0]["lookahead"], "x\"\\\x1b<");
}

#[test]
fn the_class_does_not_depend_on_the_algorithm() {
    for (name, class) in [
        ("two_bs", json!("LR(0)")),
        ("expr", json!("SLR(1)")),
        ("assign", json!("LALR(1)")),
        ("not_lalr", json!("LR(1)")),
        ("needs_two", json!(null)),
    ] {
        for algorithm in ["lr0", "slr", "lalr", "ielr", "canonical"] {
            let run =
                manche(&["check", "-", "--json", "--no-explain", "-a", algorithm], arrows(name));
            assert_eq!(run.json()["class"], class, "{name} under {algorithm}");
        }
    }
}

#[test]
fn a_table_that_precedence_settles_wrongly_does_not_set_the_class() {
    // LR(0) would reduce `t` before a `b`, and so refuse `a b`.
    let run = check("%left 'a' 'b'\n%%\ns: t 'c' | 'a' 'b'; t: 'a';");
    assert_eq!(run.json()["class"], "SLR(1)");
    assert_eq!(run.json()["class_needs_precedence"], false);
    assert_eq!(check(format!("%left '+'\n{SUMS}")).json()["class_needs_precedence"], true);
}

#[test]
fn a_quick_check_of_a_large_grammar_builds_no_second_table() {
    let text = format!("%%\ns: {};", "'a' ".repeat(3_000));
    assert_eq!(check(&text).json()["class"], "unknown");
    assert_eq!(manche(&["check", "-", "--json"], &text).json()["class"], "LR(0)");
}

#[test]
fn the_search_gives_a_sentence_with_two_trees_and_a_fix() {
    let entry = &manche(&["check", "-", "--json"], "E -> E + E | n").json()["conflicts"][0];
    assert_eq!(entry["ambiguous"], true);
    assert_eq!(entry["example"], json!(["n", "+", "n", "+", "n"]));
    assert!(entry["fix"].as_str().unwrap().contains("left"));
}

const TWO_BLOCKS: &str = r#"// grammar! { not this }
manche::grammar! { grammar One; pub s { "a" } }
mod inner { fn f() { let _ = "grammar! {}"; grammar!(grammar Two; pub s { "é" missing }); } }
"#;

#[test]
fn a_block_is_chosen_by_name_or_number_at_any_depth() {
    let run = manche(&["check", "-"], TWO_BLOCKS);
    assert_eq!(run.code, 2);
    run.assert_says("`One`, `Two`: choose one with `--grammar NAME`");
    assert_eq!(manche(&["check", "-", "--grammar", "One"], TWO_BLOCKS).code, 0);
    for second in ["Two", "2"] {
        manche(&["check", "-", "--grammar", second], TWO_BLOCKS).assert_says("<stdin>:3:79");
    }
    manche(&["check", "-", "--grammar", "Three"], TWO_BLOCKS).assert_says("no grammar named");
}

#[test]
fn the_flag_overrides_the_grammars_own_algorithm() {
    let text = r#"grammar! { #[algorithm(lr0)] grammar G; pub s { "a", "a" "b" } }"#;
    assert_eq!(check(text).code, 1);
    assert_eq!(manche(&["check", "-", "-a", "slr"], text).code, 0);
}

#[test]
fn conditions_hold_as_the_options_say() {
    let text = r#"grammar! { grammar G; pub s {
        "a",
        #[cfg(feature = "b")] "b",
        #[cfg(all(unix, not(feature = r"b"), true,))] "c" "d"?,
        #[cfg(any())] "e",
    } }"#;
    let productions = |options: &[&str]| {
        let run = manche(&[&["check", "-", "--json"], options].concat(), text);
        run.json()["productions"].as_u64()
    };
    assert_eq!(productions(&[]), Some(1));
    assert_eq!(productions(&["--cfg", "feature=b"]), Some(2));
    assert_eq!(productions(&["--cfg", "unix", "--cfg", "feature"]), Some(3));
    assert_eq!(productions(&["--cfg=unix", "--cfg", r#"feature="b""#]), Some(2));

    manche(&["check", "-", "--cfg", "feature=a,feature=b"], text).assert_says("of its own");
    manche(&["check", "-", "--cfg", "a b"], text).assert_says("as in `feature=std`");
    for condition in ["not(a, b)", "either(a)", "a = 1", "all(,)", "a::b"] {
        let run = manche(&["check", "-"], text.replace("any()", condition));
        assert_eq!(run.code, 2);
        run.assert_says("<stdin>:5:");
    }
}
