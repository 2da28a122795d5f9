//! The command on grammars with modes, look-around, indentation and `EOF`.

use crate::{Run, manche, scratch};

const BLOCKS: &str = r##"grammar! {
    grammar Blocks;
    skip r"\s+";
    skip r"(?m)^\*.*";
    token NAME = "[a-z]+(?![0-9])";
    indentation NEWLINE INDENT DEDENT outside "(" ")";
    #[push(text)] token "'";
    #[pop] token "}";
    #[push(note)] skip "<";
    mode text { token TEXT = "[^'$]+"; #[push(main)] token "${"; #[pop] token "'"; }
    mode note { token MARK = "[A-Z]"; #[pop] skip ">"; }
    pub file { item* EOF }
    item { word+ NEWLINE, word ":" NEWLINE INDENT item+ DEDENT }
    word { NAME, MARK, "*", "(" word* ")", "'" (TEXT | "${" word "}")* "'" }
}"##;

fn run(test: &str, arguments: &[&str], input: &str) -> Run {
    let file = scratch("lexer").join(format!("{test}.rs"));
    std::fs::write(&file, BLOCKS).unwrap();
    manche(&[&[arguments[0], file.to_str().unwrap()], &arguments[1..]].concat(), input)
}

#[test]
fn parse_follows_modes_anchors_and_indentation() {
    for (input, code) in [
        ("\u{FEFF}a:\r\n* $\r\n\tb:\n\t\t(c\n*\n) <X> ' * ${ d }'\n\t* e", 0),
        ("a:\n  b:\n    c", 0),
        ("a:\nb", 1),
        ("a1", 1),
        ("a <X", 1),
        ("a:\n    b\n  c", 1),
    ] {
        assert_eq!(run("parse", &["parse", "-"], input).code, code, "{input:?}");
    }
}

#[test]
fn sample_covers_every_production_with_text_that_parses() {
    let sampled = run("sample", &["sample", "--cover"], "");
    assert!(sampled.code == 0 && !sampled.stderr.contains("cover"), "{sampled:?}");
    for text in ["${", "<A", ":\n    "] {
        sampled.assert_says(text);
    }
}

#[test]
fn parse_says_what_the_modes_or_the_indentation_have_to_do_with_an_error() {
    for (input, message) in [
        ("a:\n    b\n  c", "matches no outer level of indentation"),
        ("a:\n\tb\n        c", "mixes tabs and spaces"),
        ("a\n  b", "indented further than the one before"),
        ("a:\n  b:\nc", "expected INDENT, found DEDENT"),
        ("a 'b", "`'` opened `text`, which is never closed"),
        ("a <X", "the input ends inside `note`, which `<` opened"),
    ] {
        run("errors", &["parse", "-"], input).assert_says(message);
    }
}

#[test]
fn parse_refuses_look_aheads_that_would_take_quadratic_time() {
    let file = scratch("lexer").join("quadratic.rs");
    std::fs::write(&file, r#"grammar! { grammar G; skip "a(?=a*b)"; pub s { "b" } }"#).unwrap();
    let parse =
        |count: usize| manche(&["parse", file.to_str().unwrap(), "-"], "a".repeat(count) + "b");
    assert_eq!(parse(100).code, 0);
    parse(20_000).assert_says("too many steps");
}

#[test]
fn a_conflict_on_eof_is_one_on_the_end_of_input() {
    let run = crate::check(r#"grammar! { grammar G; pub s { "a", "a" EOF } }"#);
    assert_eq!(run.json()["conflicts"][0]["lookahead"], "end of input");
}
