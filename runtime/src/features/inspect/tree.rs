//! Derivation trees.

use super::{Record, Records};
use crate::features::outline::outline;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

/// A derivation tree: what [`Parser::tree`](crate::Parser::tree) returns. It displays as an outline.
///
/// Groups, optional symbols and inline rules have no node of their own. It is one array, so it can
/// be dropped and displayed however deep it is.
#[derive(Clone)]
pub struct Tree {
    pub(super) records: Records,
}

impl Tree {
    /// The node of the rule that was parsed.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node { records: &self.records, index: self.records.nodes.len() - 1 }
    }
}

impl Display for Tree {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        outline(formatter, self.root(), Node::children)
    }
}

impl Debug for Tree {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

/// A token or a rule in a [`Tree`] or a [`Trace`](crate::Trace). It displays as its name, with the
/// text of a token that is no literal.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) records: &'a Records,
    pub(super) index: usize,
}

impl<'a> Node<'a> {
    #[inline]
    fn record(self) -> &'a Record {
        &self.records.nodes[self.index]
    }

    /// The symbol as the grammar writes it: `expr`, `NUM`, `"+"` or `expr ** ","`.
    #[inline]
    pub fn name(self) -> &'static str {
        self.records.derivation.symbols.get(self.record().column)
    }

    /// The part of the input that it covers.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.record().extent.range()
    }

    /// Whether it is a token rather than a rule.
    #[inline]
    pub fn is_token(self) -> bool {
        self.record().column < self.records.derivation.tables.terminal_count
    }

    /// The text of a token of the built-in lexer, with `U+FFFD` for bytes that are not UTF-8.
    #[inline]
    pub fn text(self) -> Option<&'a str> {
        self.records.texts.as_ref().filter(|_| self.is_token())?.get(self.record().content.clone())
    }

    /// The symbols that a rule was reduced from.
    #[inline]
    pub fn children(self) -> impl ExactSizeIterator<Item = Node<'a>> + DoubleEndedIterator + Clone {
        let children = if self.is_token() {
            &[]
        } else {
            &self.records.children[self.record().content.clone()]
        };
        children.iter().map(move |&index| Node { index, ..self })
    }
}

impl Display for Node<'_> {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())?;
        self.text()
            .filter(|_| !self.name().ends_with('"'))
            .map_or(Ok(()), |text| write!(formatter, " {text:?}"))
    }
}

impl Debug for Node<'_> {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} at {:?}", self.span())
    }
}
