//! Generated code gives no warning, from rustc or from clippy, under the strictest settings in use.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![deny(rust_2018_idioms, rust_2024_compatibility, unreachable_pub, unnameable_types, unused)]
#![deny(
    unused_qualifications,
    unused_results,
    unused_lifetimes,
    trivial_casts,
    trivial_numeric_casts
)]
#![deny(clippy::pedantic, clippy::nursery, clippy::unwrap_used, clippy::panic)]
#![deny(clippy::indexing_slicing, clippy::as_conversions, clippy::missing_docs_in_private_items)]

use core::num::ParseIntError;
use core::ops::Range;

/// Takes the rest of the line.
fn line_end(_: &str, rest: &str) -> Option<usize> {
    rest.find('\n')
}

parsers::grammar! {
    #[crate = parsers]
    pub grammar Text(scale: i64, count: &mut usize);
    type Error = ParseIntError;
    skip r"\s+";
    skip "#" then line_end;
    #[label("a number")]
    token NUM = "[0-9]+";
    #[contextual]
    token "end";
    left "+" "-";

    /// A sum, with its place.
    pub spanned: (i64, Range<usize>) { sum:sum "end"? => (sum, span!(sum)) }
    pub many { counted* error? }
    counted { list<sum> => *count += 1, "?" => {}, "!" => unreachable!() }
    sum: i64 {
        a:sum sign:sign b:sum => a + sign * b,
        text:NUM => scale * text.parse::<i64>()?,
        all:list<sum> => all.iter().sum(),
        "<" ("~" sum | sum "~") ">",
    }
    #[inline]
    sign: i64 { "+" => 1, "-" => -1 }
    list<X>: [X; 1] { "[" x:X "]" => [x], "{" mut all:X ++ "," "}" => [all.remove(0)] }
}

/// A token of the user's own.
#[derive(Clone, Copy, Debug)]
pub enum Token<'a, T> {
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// A word.
    Word(&'a str),
    /// Any value.
    Value(T),
}

parsers::grammar! {
    #[crate = ::parsers]
    pub grammar Tokens<T: Default>;
    type Token = Token<'input, T>;
    token "," = Token::Comma;
    token ";" = Token::Semicolon;
    token WORD: &str = Token::Word(word) => word;
    token VALUE: T = Token::Value(value) => value;
    pub last: T { VALUE, last "," value:VALUE => value, WORD ";" => T::default() }
}

#[cfg(test)]
mod tests {
    use super::{Text, Token, Tokens};

    parsers::grammar! { #[crate = parsers] grammar Private; pub nothing { () } }

    #[test]
    fn grammars_work_in_edition_2021_under_another_crate_name() {
        assert_eq!(Text::spanned(2, &mut 0).parse(" 5 - [1] end #\n"), Ok((8, 1..8)));
        assert_eq!(Tokens::last().parse([Token::Value(1), Token::Comma, Token::Value(2)]), Ok(2));
        assert_eq!(Private::nothing().parse(""), Ok(()));
    }
}
