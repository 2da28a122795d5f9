//! The push parser.

use crate::names;
use manche::{ErrorKind, Stream, grammar};

grammar! {
    grammar G;
    type Token = char;
    type Error = &'static str;
    token DIGIT: u32 = digit @ '0'..='9' => digit as u32 - '0' as u32;
    token "/" = '/';
    token "(" = '(';
    token ")" = ')';
    pub quotient: u32 { term, a:quotient "/" b:term => a.checked_div(b).ok_or("zero")? }
    term: u32 { DIGIT, "(" quotient ")" }
}

fn fed(text: &str) -> Stream<'static, G, u32, char, &'static str> {
    let mut stream = G::quotient().stream();
    text.chars().for_each(|token| stream.feed(token).unwrap());
    stream
}

#[test]
fn a_stream_says_what_it_expects_and_finishes_with_the_value() {
    assert_eq!(names(fed("").expected()), ["DIGIT", "`(`"]);
    assert_eq!(names(fed("(8").expected()), ["`/`", "`)`"]);
    assert_eq!(fed("8/(4/2)").finish(), Ok(4));
    assert!(fed("8/(4").finish().unwrap_err().is_incomplete());
}

#[test]
fn a_refused_token_leaves_it_usable() {
    let mut stream = fed("8/2");
    assert_eq!(stream.feed(')').unwrap_err().kind(), &ErrorKind::UnexpectedToken);
    assert_eq!(stream.feed('x').unwrap_err().kind(), &ErrorKind::InvalidToken);
    assert_eq!((stream.feed('/'), stream.feed('2')), (Ok(()), Ok(())));
    assert_eq!(stream.finish(), Ok(2));
}

#[test]
fn a_full_stack_leaves_it_usable() {
    let mut stream = G::quotient().fixed::<3>().stream();
    assert_eq!((stream.feed('('), stream.feed('8'), stream.feed('/')), (Ok(()), Ok(()), Ok(())));
    assert_eq!(stream.feed('2').unwrap_err().kind(), &ErrorKind::StackFull { capacity: 3 });
    assert_eq!(names(stream.expected()), ["DIGIT", "`(`"]);
}

#[test]
fn a_failed_action_ends_it() {
    let mut stream = fed("8/");
    let error = stream.feed('0').and_then(|()| stream.feed('/')).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::Action("zero"), 0..3));
    assert_eq!(stream.finish().unwrap_err().kind(), &ErrorKind::Abandoned);
}
