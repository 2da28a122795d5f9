//! Tokens made from the lines. The `python` example compares them with Python's own.

use manche::{ErrorKind, grammar};
use std::ops::Range;

grammar! {
    grammar Outline;
    skip r"\s+";
    skip "#.*";
    skip r"\\\r?\n";
    skip r"(?s)/\*.*?\*/";
    token NAME = "[a-z]+";
    #[contextual] token "as";
    indentation NEWLINE INDENT #[label("the end of a block")] DEDENT outside "(" ")" "{" "}";

    #[push(text)] token "'";
    #[push(main)] token "{";
    #[pop] token "}";
    mode text { token TEXT = "[^'$]+"; #[push(main)] token "${"; #[pop] token "'"; }

    pub all: String { items:item* => items.join(" ") }
    item: String {
        words NEWLINE,
        head:words ":" NEWLINE INDENT items:item+ DEDENT => format!("{head}[{}]", items.join(" ")),
        "as" name:NAME NEWLINE => format!("@{name}"),
    }
    words: String { words:word+ => words.join("-") }
    word: String {
        name:NAME => name.to_owned(),
        "(" words ")",
        "{" words "}",
        "'" (TEXT | "${" words "}")* "'" => "text".to_owned(),
    }
    pub span: Range<usize> { block:item item* => span!(block) }
}

#[test]
fn blocks_follow_the_indentation() {
    for (text, tree) in [
        ("", ""),
        ("a:\n  b:\n    c\n  d\ne\n", "a[b[c] d] e"),
        ("a:\n  b:\n    c", "a[b[c]]"),
        ("\n\n  # x\na:  # y\n\n# z\n \n      # w\n  b\n   ", "a[b]"),
        ("\u{FEFF}a: \r\n\tb\r\n\r\n\tc\rd", "a[b c] d"),
        ("a (b\n      c\n) d\ne \\\n   f", "a-b-c-d e-f"),
        ("a:\n  /* x\n*/ b /*\n*/ c\n  /**/ d", "a[b-c d]"),
        ("a:\n  b\n\x0Cc", "a[b] c"),
        ("a 'b\n  c'\nd", "a-text d"),
        ("('${a\n}'\nb)\nc", "text-b c"),
        ("a:\n  as b\nas c", "a[@b] @c"),
    ] {
        assert_eq!(Outline::all().parse(text).as_deref(), Ok(tree), "{text:?}");
        assert_eq!(Outline::all().recover(text).value.as_deref(), Some(tree), "{text:?}");
    }
}

#[test]
fn the_indentation_is_no_part_of_the_first_token() {
    grammar! {
        grammar Lines;
        token TEXT = ".+";
        indentation END OPEN CLOSE;
        pub all: Vec<&str> { (TEXT END | OPEN END? TEXT END CLOSE)* }
    }
    assert_eq!(Lines::all().parse("a b\n  c d\n").unwrap(), ["a b", "c d"]);
}

#[test]
fn a_block_ends_where_its_last_line_does() {
    assert_eq!(Outline::span().parse("a:\n b:\n  c\n\n# x\nd"), Ok(0..11));
    assert_eq!(Outline::span().parse("a:\n b:\n  c\n\n# x\n"), Ok(0..11));
}

#[test]
fn errors_in_indentation_say_so() {
    for (text, span, message) in [
        ("a\n  b", 2..4, "found INDENT: this line is indented further than the one before"),
        ("a:\n    b\n  c", 9..11, "matches no outer level of indentation"),
        (
            "a:\n\tb\n        c",
            6..14,
            "mixes tabs and spaces, so that its level depends on the width of a tab",
        ),
        ("a:\n  b\n\tc", 7..8, "depends on the width of a tab"),
        ("a:\n  b:\nc", 8..8, "expected INDENT, found the end of a block"),
    ] {
        let error = Outline::all().parse(text).unwrap_err();
        assert!(error.to_string().ends_with(message) && !error.is_incomplete(), "{error}");
        assert_eq!(error.span(), span, "{text:?}");
    }
    let error = Outline::all().parse("a:\n    b\n  c").unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::BadIndentation);
}

#[test]
fn a_prompt_can_ask_for_another_line() {
    for text in ["a:", "a:\n", "a:\n  b:\n", "a:\n  b:\n\n  ", "a (b\n", "a:\n  (b", "a 'b\n", "as"]
    {
        let error = Outline::all().parse(text).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::UnexpectedEnd, "{text:?}");
        assert!(error.found().unwrap().is_end());
    }
    assert!(!Outline::all().parse("as\n").unwrap_err().is_incomplete());
}

#[test]
fn completion_does_not_close_what_is_open() {
    assert_eq!(Outline::all().complete("a:\n  as").to_string(), "NAME");
    assert_eq!(Outline::all().complete("a:\n  b:\n").to_string(), "INDENT");
}

#[test]
fn one_mistake_gives_one_error() {
    for (text, tree) in [
        ("a:\n    b\n  c\n    d\ne\n", "a[b c d] e"),
        ("a\n  b\nc\nd\n", "a b c d"),
        ("a:\n  (b\n  c:\n    d\ne\n", "a[b-c[d]] e"),
        ("a:\n  b)\n  c\nd\n", "a[b c] d"),
        ("a\n  b\n  c\nd\n", "a[b c] d"),
        ("a:\n  b (c", "a[b-c]"),
    ] {
        let recovered = Outline::all().recover(text);
        assert_eq!(
            (recovered.value.as_deref(), recovered.errors.len()),
            (Some(tree), 1),
            "{text:?}"
        );
    }
}

#[test]
fn the_stack_of_blocks_has_the_parsers_limit() {
    grammar! {
        grammar Flat;
        indentation NEWLINE INDENT DEDENT;
        pub all { ("x" | NEWLINE | INDENT | DEDENT)* }
    }
    let stairs = |count: usize| (0..=count).map(|it| " ".repeat(it) + "x\n").collect::<String>();
    assert_eq!(Flat::all().fixed::<4>().parse(&stairs(4)), Ok(()));
    let error = Flat::all().fixed::<4>().parse(&stairs(5)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::StackFull { capacity: 4 }, 20..25));
    assert_eq!(
        Flat::all().max_depth(4).recover(&stairs(5)).errors[0].kind(),
        &ErrorKind::TooDeep { limit: 4 }
    );
}
