//! What every parser shares, so that all do the same work: the entry points, the tree and the
//! conversions of tokens.

use std::hint::black_box;

/// One way to write parsers. Each function returns `None` for invalid input.
pub struct Contender {
    /// What the tables call it.
    pub name: &'static str,
    /// Evaluates arithmetic, with one rule for each level of precedence.
    pub layered: fn(&str) -> Option<f64>,
    /// Evaluates arithmetic, with declared precedence.
    pub precedence: fn(&str) -> Option<f64>,
    /// Counts the values of a JSON text. Keys do not count, and no token is converted.
    pub count: fn(&str) -> Option<usize>,
    /// Builds the tree of a JSON text.
    pub tree: for<'a> fn(&'a str) -> Option<Json<'a>>,
    /// Calls [`repeat`] with the layered parser, constructed once if it can be reused.
    pub repeated: fn(&str, usize) -> Option<f64>,
}

/// A JSON value whose strings borrow from the input, with their escapes left in.
#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// The text between the quotes.
    String(&'a str),
    /// The elements.
    Array(Vec<Json<'a>>),
    /// The members, in the input's order.
    Object(Vec<(&'a str, Json<'a>)>),
}

/// Converts a number token.
#[inline]
pub fn number(token: &str) -> f64 {
    token.parse().expect("the lexer admits only valid numbers")
}

/// Takes the quotes off a string token.
#[inline]
pub fn unquote(token: &str) -> &str {
    &token[1..token.len() - 1]
}

/// Parses `text` the given number of times and adds up the results.
#[inline]
pub fn repeat(text: &str, times: usize, parse: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    (0..times).map(|_| parse(black_box(text))).sum()
}

/// Lists start empty and grow by pushes. `vec![first]` would reallocate for the second item.
#[inline]
pub(crate) fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
