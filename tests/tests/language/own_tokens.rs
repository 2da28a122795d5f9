//! `type Token`: tokens from the user's own lexer.

use logos::Logos;
use manche::{ErrorKind, grammar};
use std::ops::Range;

#[derive(Clone, Debug, Logos)]
#[logos(skip " +")]
enum Tok<'a> {
    #[token("+")]
    Plus,
    #[token("?")]
    Undeclared,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(i64),
    #[regex("[a-z]+")]
    Word(&'a str),
}

grammar! {
    grammar G;
    type Token = Tok<'input>;
    token "+" = Tok::Plus;
    token "one" = Tok::Word("one");
    #[label("a number")]
    token NUM: i64 = Tok::Num(n) if n < 100 => n;
    token WORD: usize = Tok::Word(word) => word.len();
    pub sum: (i64, Range<usize>) { terms:term ++ "+" => (terms.iter().sum(), span!()) }
    term: i64 { NUM, "one" => 1, length:WORD => length as i64 }
}

const TOKENS: [Tok; 3] = [Tok::Num(1), Tok::Plus, Tok::Num(2)];

#[test]
fn a_logos_lexer_plugs_in_with_or_without_spans() {
    assert_eq!(G::sum().parse(Tok::lexer(" 10 + one + four").spanned()), Ok((15, 1..16)));
    assert_eq!(G::sum().parse(Tok::lexer(" 10 + one + four")), Ok((15, 0..5)));
}

#[test]
fn items_of_every_shape_are_tokens() {
    fn ok<T>(item: T) -> Result<T, String> {
        Ok(item)
    }
    let spanned = || TOKENS.into_iter().zip([1..2, 3..4, 5..7]);
    let triples = || spanned().map(|(token, span)| (span.start, token, span.end));
    let (counted, located) = (Ok((3, 0..3)), Ok((3, 1..7)));
    assert_eq!(G::sum().parse(TOKENS), counted);
    assert_eq!(G::sum().parse(TOKENS.iter()), counted);
    assert_eq!(G::sum().parse(TOKENS.map(ok)), counted);
    assert_eq!(G::sum().parse(spanned()), located);
    assert_eq!(G::sum().parse(&Vec::from_iter(spanned())), located);
    assert_eq!(G::sum().parse(spanned().map(ok)), located);
    assert_eq!(G::sum().parse(spanned().map(|(token, span)| (ok(token), span))), located);
    assert_eq!(G::sum().parse(triples()), located);
    assert_eq!(G::sum().parse(&Vec::from_iter(triples())), located);
    assert_eq!(G::sum().parse(triples().map(ok)), located);
}

#[test]
fn errors_stand_at_the_lexers_spans() {
    let fail = |text| G::sum().parse(Tok::lexer(text).spanned()).unwrap_err();
    assert_eq!((fail("1 22").span(), fail("1 +").span()), (2..4, 3..3));
    assert_eq!(fail("1 22").to_string(), "expected `+` or end of input, found a number");
    for text in ["1 §", "1 ?", "1 100"] {
        assert_eq!((fail(text).span().start, fail(text).kind()), (2, &ErrorKind::InvalidToken));
    }
}

#[test]
fn the_lexers_own_error_is_in_the_message() {
    let error = G::sum().parse([Ok(Tok::Num(1)), Err("tab in indentation")]).unwrap_err();
    assert_eq!(error.span(), 1..2);
    assert!(error.to_string().contains("tab in indentation"), "{error}");
}

#[test]
fn tokens_need_be_neither_clone_nor_debug() {
    use Owned::{End, Text};
    enum Owned {
        Text { text: String },
        End,
    }
    grammar! {
        grammar G;
        type Token = Owned;
        token TEXT: String = Text { text } => text;
        token END = End;
        pub s: Vec<String> { all:TEXT* END => all }
    }
    assert_eq!(G::s().parse([Text { text: "a".into() }, End]).unwrap(), ["a"]);
    assert_eq!(G::s().recover([Text { text: "a".into() }]).value.unwrap(), ["a"]);
}

#[test]
fn a_token_can_be_a_struct_a_reference_or_generic() {
    struct Lexeme<T> {
        kind: u8,
        value: T,
    }
    const COMMA: u8 = 0;
    grammar! {
        grammar G<'t, T: 't>;
        type Token = &'t Lexeme<T>;
        token "," = Lexeme { kind: COMMA, .. };
        token VALUE: &'t T = Lexeme { kind: 1..=3 | 7, value } => value;
        pub s: Vec<&'t T> { VALUE ** "," }
    }
    let lexemes = [(7, 'a'), (0, ','), (2, 'b')].map(|(kind, value)| Lexeme { kind, value });
    assert_eq!(G::<char>::s().parse(&lexemes).unwrap(), [&'a', &'b']);
}
