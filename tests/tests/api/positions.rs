//! `type Position`: spans and errors in the types of the user's lexer.

use manche::{ErrorKind, TokenError};
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Place {
    line: u32,
    column: u32,
}

#[derive(Clone, Debug, PartialEq)]
enum Tok<'a> {
    Word(&'a str),
    Stop,
}

/// Not `Clone`.
#[derive(Debug, PartialEq)]
struct Stray(char, Place);

fn at(line: u32, column: u32) -> Place {
    Place { line, column }
}

/// Each character is a token.
fn lex(text: &str) -> impl Iterator<Item = Result<(Place, Tok<'_>, Place), Stray>> {
    text.lines().zip(1..).flat_map(|(text, line)| {
        text.char_indices().filter(|it| it.1 != ' ').map(move |(offset, character)| {
            let start = at(line, offset as u32 + 1);
            let token = match character {
                '.' => Tok::Stop,
                'a'..='z' => Tok::Word(&text[offset..=offset]),
                _ => return Err(Stray(character, start)),
            };
            Ok((start, token, at(line, start.column + 1)))
        })
    })
}

type Sentence<'a> = Result<Range<Place>, TokenError<Tok<'a>, Place>>;

manche::grammar! {
    grammar Prose;
    type Token = Tok<'input>;
    type Position = Place;
    token WORD = Tok::Word(_);
    token "." = Tok::Stop;

    pub text: Vec<Sentence<'input>> { sentence* }
    sentence: Sentence<'input> { WORD WORD "." => Ok(span!()), e:error "." => Err(syntax_error!(e)) }
}

#[test]
fn spans_have_the_type_of_the_positions() {
    let sentences = Prose::text().parse(lex("a b.\n c\nd .")).unwrap();
    assert_eq!(sentences, [Ok(at(1, 1)..at(1, 5)), Ok(at(2, 2)..at(3, 4))]);
    assert_eq!(Prose::text().complete(lex("a b")).to_string(), "`.`");
    assert_eq!(Prose::text().tree(lex("a b.")).unwrap().root().span(), 0..3);
}

#[test]
fn an_error_gives_back_the_token_or_the_error_of_the_lexer() {
    let error = Prose::text().parse(lex("a b\nc.")).unwrap_err();
    assert_eq!(error.to_string(), "expected `.`, found WORD");
    assert_eq!(
        (error.span, error.token, error.lexer_error),
        (at(2, 1)..at(2, 2), Some(Tok::Word("c")), None)
    );
    let error = Prose::text().parse(lex("a  ?")).unwrap_err();
    assert_eq!((error.kind(), &error.token), (&ErrorKind::InvalidToken, &None));
    assert_eq!(error.lexer_error, Some(Stray('?', at(1, 4))));
    let error = Prose::text().parse(lex("a")).unwrap_err();
    assert_eq!((error.is_incomplete(), error.span, error.token), (true, at(1, 2)..at(1, 2), None));
}

#[test]
fn so_does_each_error_of_recovery() {
    let recovered = Prose::text().recover(lex("a b c. d ! e. f g."));
    let found = Vec::from_iter(recovered.errors.into_iter().map(|it| (it.token, it.lexer_error)));
    assert_eq!(found, [(Some(Tok::Word("c")), None), (None, Some(Stray('!', at(1, 10))))]);
    let sentences = recovered.value.unwrap();
    assert_eq!(sentences[0].as_ref().unwrap_err().token, Some(Tok::Word("c")));
    assert_eq!(sentences[2], Ok(at(1, 15)..at(1, 19)));
}

#[test]
fn so_does_a_stream() {
    let mut stream = Prose::text().stream();
    let refused = Vec::from_iter(lex("a . b .").filter_map(|item| stream.feed(item).err()));
    assert_eq!(Vec::from_iter(refused.into_iter().map(|it| it.token)), [Some(Tok::Stop)]);
    assert_eq!(stream.finish().unwrap(), [Ok(at(1, 1)..at(1, 8))]);
}
