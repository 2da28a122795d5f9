//! What the nodes of a lossless tree are. A tree holds each kind as a number: first those that every
//! grammar has, and then one for each column of the table.

use crate::tables::{Derivation, Names, Syntax};

/// What a [`SyntaxNode`](crate::SyntaxNode) is. Match on it by the grammar's own names, as in
/// `Kind::Rule("expr")` or `Kind::Literal("if" | "else")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A rule or a list, as the grammar writes it: `expr`, or `expr ** ","`.
    Rule(&'static str),
    /// A token with this name.
    Token(&'static str),
    /// A literal with this text.
    Literal(&'static str),
    /// Skipped white space.
    Whitespace,
    /// What one other skip matched, such as a comment.
    Skipped,
    /// Text that is no token, or that recovery never got to.
    Invalid,
    /// Holds the empty token that a repair made up.
    Missing,
    /// Holds tokens that recovery passed over.
    Dropped,
    /// Holds what an `error` symbol stands for. It is the root if recovery gave up.
    Error,
}

const COMMON: [Kind; 6] =
    [Kind::Whitespace, Kind::Skipped, Kind::Invalid, Kind::Missing, Kind::Dropped, Kind::Error];
pub(super) const WHITESPACE: u32 = 0;
pub(super) const SKIPPED: u32 = 1;
pub(super) const INVALID: u32 = 2;
pub(super) const MISSING: u32 = 3;
pub(super) const DROPPED: u32 = 4;
pub(super) const ERROR: u32 = 5;

#[inline]
pub(super) fn of_column(column: usize) -> u32 {
    (COMMON.len() + column) as u32
}

/// The kinds of one grammar.
#[derive(Clone, Copy)]
pub(super) struct Kinds(&'static Derivation, &'static Names);

impl Kinds {
    pub(super) fn of<G: Syntax>() -> Self {
        Self(G::DERIVATION, G::NAMES)
    }

    /// The kind with this number, if there is one.
    #[inline]
    pub(super) fn get(self, number: u32) -> Option<Kind> {
        let Self(Derivation { symbols, .. }, names) = self;
        let Some(column) = (number as usize).checked_sub(COMMON.len()) else {
            return Some(COMMON[number as usize]);
        };
        let name = (column + 1 < symbols.bounds.count()).then(|| symbols.get(column))?;
        Some(match (column < names.terminal_count).then(|| names.literals.get(column)) {
            None => Kind::Rule(name),
            Some("") => Kind::Token(name),
            Some(text) => Kind::Literal(text),
        })
    }
}
