//! `EOF` in rules.

use manche::{ErrorKind, grammar};

grammar! {
    grammar Lines;
    skip " +";
    token NAME = "[a-z]+";
    pub file: Vec<&str> { line* EOF }
    line: &str { NAME ("\n" | EOF), "{" NAME ("\n" | EOF) "}" }
    pub ending: (&str, std::ops::Range<usize>) { NAME end:("\n" | EOF) => (end, span!()) }
}

#[test]
fn the_last_line_needs_no_line_break() {
    for text in ["a\nb\n", "a\nb", "a\nb  "] {
        assert_eq!(Lines::file().parse(text).unwrap(), ["a", "b"]);
        assert_eq!(Lines::file().fixed::<8>().recover(text).errors, []);
    }
    assert_eq!(
        Lines::file().parse("a b").unwrap_err().to_string(),
        "expected `\\n` or end of input, found NAME"
    );
}

#[test]
fn it_has_no_text_and_takes_no_room() {
    assert_eq!(Lines::ending().parse("a  "), Ok(("", 0..1)));
    assert_eq!(Lines::ending().parse("a\n"), Ok(("\n", 0..2)));
    assert!(Lines::ending().tree("a").unwrap().to_string().contains("EOF"));
}

#[test]
fn the_end_is_expected_only_where_it_ends_a_sentence() {
    assert_eq!(Lines::file().complete("a").to_string(), "`\\n` or end of input");
    let error = Lines::file().parse("{ a").unwrap_err();
    assert_eq!(
        (error.kind(), &*error.expected().to_string()),
        (&ErrorKind::UnexpectedEnd, "`\\n`")
    );
    assert_eq!(Lines::file().recover("b\n{ a").value.unwrap(), ["b", "a"]);
}

#[test]
fn it_can_close_any_number_of_rules() {
    grammar! { grammar G; pub depth: usize { "x" => 0, "(" inner:depth (")" | EOF) => inner + 1 } }
    assert_eq!(G::depth().parse("(((x)"), Ok(3));
}

#[test]
fn it_ends_your_own_tokens_too() {
    grammar! {
        grammar G;
        type Token = char;
        token "x" = 'x';
        token ";" = ';';
        pub count: usize { items:("x" (";" | EOF))+ EOF => items.len() }
    }
    assert_eq!(G::count().parse("x;x".chars()), Ok(2));
    let mut stream = G::count().stream();
    stream.feed('x').unwrap();
    assert_eq!(stream.finish(), Ok(1));
}
