//! Large classes of characters: they match what they should, and take little room.

use manche::__private::{Lexer, Syntax};
use manche::grammar;
use regex_syntax::hir::{Class, HirKind};

grammar! {
    grammar Words;
    token WORD = r"\w+";
    token OTHER = r"(?s).";
    pub word: bool { WORD => true, OTHER => false }
}

grammar! {
    grammar Unicode;
    token WORD = r"\w+";
    pub word { WORD }
}

grammar! {
    grammar Ascii;
    token WORD = r"(?-u:\w)+";
    pub word { WORD }
}

grammar! {
    grammar Bytes;
    type Input = [u8];
    token WORD = r"(?u)\w+(?!\p{Sm})";
    token OTHER = r"(?s).";
    pub lengths: Vec<usize> { all:(WORD | OTHER)* => all.iter().map(|it| it.len()).collect() }
}

#[test]
fn a_class_starts_and_ends_at_each_of_its_bounds() {
    let hir = regex_syntax::parse(r"\w").unwrap();
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else { panic!("{hir}") };
    assert!(class.ranges().len() > 700);
    for range in class.iter() {
        let (start, end) = (u32::from(range.start()), u32::from(range.end()));
        for (code, is_word) in [(start - 1, false), (start, true), (end, true), (end + 1, false)] {
            let Some(character) = char::from_u32(code) else { continue };
            assert_eq!(Words::word().parse(&character.to_string()), Ok(is_word), "{code:x}");
            assert_eq!(Words::word().parse(&format!("é{character}")).is_ok(), is_word, "{code:x}");
        }
    }
}

#[test]
fn a_word_ends_before_a_character_that_is_cut_short() {
    let lengths = |bytes: &[u8]| Bytes::lengths().parse(bytes).unwrap();
    assert_eq!(lengths(b"a\xE4\xB8\xAD"), [4]);
    assert_eq!(lengths(b"a\xE4\xB8"), [1, 1, 1]);
    assert_eq!(lengths(b"a\xE4\xB8a\xE4\xFF"), [1, 1, 1, 1, 1, 1]);
    assert_eq!(lengths("a中×".as_bytes()), [1; 6]);
}

#[test]
fn the_class_of_word_characters_adds_under_15_kb_of_tables() {
    let size = |lexer: &Lexer| {
        [lexer.first, lexer.rows, lexer.chains, lexer.tails].iter().map(|it| it.bytes.len()).sum()
    };
    let (with, without): (usize, usize) = (size(Unicode::LEXER), size(Ascii::LEXER));
    assert!(with < without + 15_000, "{with} against {without}");
}
