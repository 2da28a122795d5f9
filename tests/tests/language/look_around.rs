//! Look-ahead and anchors in patterns.

use manche::{ErrorKind, grammar};

#[test]
fn a_look_ahead_is_no_part_of_the_token_or_of_its_length() {
    grammar! {
        grammar G;
        skip " ";
        token FLOAT = r"[0-9]+\.[0-9]*(?![.a-z])";
        token INT = "[0-9]+";
        token CALLED = r"[a-z](?= *\()";
        token ID = "[a-z]+";
        pub all: String { kinds:kind* => kinds.into_iter().collect() }
        kind: char { FLOAT => 'f', INT => 'i', CALLED => 'c', ID => 'n', "." => '.', ".." => ':', "(" => '(' }
    }
    assert_eq!(G::all().parse("0..max 0.max 1. 1.5").unwrap(), "i:ni.nff");
    assert_eq!(G::all().parse("f   ( fg( f").unwrap(), "c(n(n");
    assert_eq!(G::all().parse("1.").unwrap(), "f");
}

#[test]
fn a_lazy_pattern_goes_on_until_its_condition_holds() {
    grammar! {
        grammar G;
        token TEXT = r"(?s)[^{].*?(?=\{\{|$)";
        pub all: Vec<&str> { (TEXT | "{{")* }
    }
    assert_eq!(G::all().parse("a { b{{c{{ d {").unwrap(), ["a { b", "{{", "c", "{{", " d {"]);
}

#[test]
fn anchors_find_the_edges_of_lines_and_of_the_input() {
    grammar! {
        grammar G;
        skip r"\s+";
        skip r"(?m)^\*.*";
        token SHEBANG = "^#!.*";
        token LAST = "x$";
        token ENDS_LINE = "(?mR)x$";
        pub all: String { kinds:kind* => kinds.into_iter().collect() }
        kind: char { SHEBANG => 's', LAST => 'z', ENDS_LINE => 'e', "*" => '*', "#" => '#', "!" => '!' }
    }
    assert_eq!(G::all().parse("#! a\n* b\n * x\r\n#!x").unwrap(), "s*e#!z");
    assert_eq!(G::all().parse("\u{FEFF}#! a").unwrap(), "s");
    assert_eq!(G::all().parse("* a").unwrap(), "");
    assert_eq!(G::all().parse("x *").unwrap_err().span(), 0..1);
}

#[test]
fn a_word_boundary_depends_on_both_sides() {
    grammar! {
        grammar G;
        token WORD = r"if\b";
        token SIGN = r"[-a]\b";
        token ANY = "(?s).";
        pub all: String { kinds:kind* => kinds.into_iter().collect() }
        kind: char { WORD => 'w', SIGN => 's', ANY => '.' }
    }
    assert_eq!(G::all().parse("if ifé if€").unwrap(), "w.....w.");
    assert_eq!(G::all().parse("-é- a ab").unwrap(), "s...s...");
}

#[test]
fn a_condition_that_lacks_input_makes_the_input_incomplete() {
    grammar! { grammar G; skip " "; token KEY = "[a-z]+(?= *:)"; pub s { KEY ":" } }
    assert!(G::s().parse("a  ").unwrap_err().is_incomplete());
    assert!(!G::s().parse("a  b").unwrap_err().is_incomplete());
}

#[test]
fn long_look_aheads_are_refused_before_they_take_quadratic_time() {
    grammar! {
        grammar G;
        token EACH = "a(?=a*b)";
        token ALL = "c+(?=c*b)";
        pub s { (EACH | ALL)* "b" }
    }
    for letter in ["a", "c"] {
        assert_eq!(G::s().parse(&(letter.repeat(1_000) + "b")), Ok(()));
        let error = G::s().parse(&(letter.repeat(100_000) + "b")).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::TooMuchBacktracking);
    }
}
