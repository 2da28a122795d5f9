//! The lossless tree, and the ways through it.

use super::kind::{Kind, Kinds};
use crate::error::Error;
use crate::features::outline::outline;
use crate::hints::present;
use crate::input::Text;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

pub(super) const NO_PARENT: u32 = u32::MAX;

/// Children come before their parent, so the root is last.
#[derive(Clone, Default)]
pub(super) struct Nodes {
    pub(super) records: Vec<Record>,
    /// The children of each node, end to end.
    pub(super) children: Vec<u32>,
    /// In the order of the input.
    pub(super) leaves: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct Record {
    pub(super) kind: u32,
    pub(super) parent: u32,
    pub(super) span: Range<usize>,
    /// Its part of all the children.
    pub(super) children: Range<u32>,
}

/// A tree whose leaves spell its input: what [`Parser::lossless`](crate::Parser::lossless) returns. It
/// displays as an outline.
///
/// It is a few flat arrays, so nothing about it recurses, however deep it is.
pub struct Lossless<'input, X: ?Sized = str> {
    pub(super) input: &'input X,
    pub(super) kinds: Kinds,
    pub(super) nodes: Nodes,
    pub(super) errors: Vec<Error>,
}

impl<'input, X: Text + ?Sized> Lossless<'input, X> {
    fn node(&self, index: u32) -> SyntaxNode<'_, 'input, X> {
        SyntaxNode { tree: self, index }
    }

    /// The node that covers all of the input.
    pub fn root(&self) -> SyntaxNode<'_, 'input, X> {
        self.node(self.nodes.records.len() as u32 - 1)
    }

    /// The syntax errors, as `recover` reports them.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The tokens and the skipped text, in order. Together they are the input.
    pub fn leaves(
        &self,
    ) -> impl ExactSizeIterator<Item = SyntaxNode<'_, 'input, X>> + DoubleEndedIterator {
        self.nodes.leaves.iter().map(|&index| self.node(index))
    }

    /// The leaf that holds the byte at `offset`; `None` from the end of the input on.
    pub fn node_at(&self, offset: usize) -> Option<SyntaxNode<'_, 'input, X>> {
        let leaves = &self.nodes.leaves;
        let before = leaves.partition_point(|&index| self.node(index).span().end <= offset);
        leaves.get(before).map(|&index| self.node(index))
    }
}

impl<X: ?Sized> Clone for Lossless<'_, X> {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone(), errors: self.errors.clone(), ..*self }
    }
}

impl<X: Text + ?Sized> Display for Lossless<'_, X> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        outline(formatter, self.root(), SyntaxNode::children)
    }
}

impl<X: Text + ?Sized> Debug for Lossless<'_, X> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

/// A node of a [`Lossless`] tree. It displays as its kind, with the text of a leaf that is no literal.
pub struct SyntaxNode<'tree, 'input, X: ?Sized = str> {
    tree: &'tree Lossless<'input, X>,
    index: u32,
}

impl<'tree, 'input, X: Text + ?Sized> SyntaxNode<'tree, 'input, X> {
    pub(super) fn record(self) -> &'tree Record {
        &self.tree.nodes.records[self.index as usize]
    }

    /// What it is.
    pub fn kind(self) -> Kind {
        present(self.tree.kinds.get(self.record().kind))
    }

    /// The bytes that it covers. Its children cover the same, without gap or overlap.
    pub fn span(self) -> Range<usize> {
        self.record().span.clone()
    }

    /// The input at its span.
    pub fn text(self) -> &'input X {
        present(self.tree.input.part(self.span()))
    }

    /// Whether it is a token or skipped text, rather than a node that can have children.
    pub fn is_leaf(self) -> bool {
        !matches!(self.kind(), Kind::Rule(_) | Kind::Missing | Kind::Dropped | Kind::Error)
    }

    /// The node that it is a child of; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        let index = self.record().parent;
        (index != NO_PARENT).then_some(Self { index, ..self })
    }

    /// Its parent, the parent of that, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(self.parent(), |node| node.parent())
    }

    /// The nodes right under it, in order.
    pub fn children(self) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        let places = self.record().children.clone();
        places.map(move |place| Self { index: self.tree.nodes.children[place as usize], ..self })
    }

    /// It and all the nodes under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let mut pending = Vec::from([self]);
        core::iter::from_fn(move || {
            pending.pop().inspect(|node| pending.extend(node.children().rev()))
        })
    }
}

impl<X: ?Sized> Clone for SyntaxNode<'_, '_, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized> Copy for SyntaxNode<'_, '_, X> {}

impl<X: ?Sized> PartialEq for SyntaxNode<'_, '_, X> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<X: ?Sized> Eq for SyntaxNode<'_, '_, X> {}

impl<X: Text + ?Sized> Display for SyntaxNode<'_, '_, X> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Literal(text) => return write!(formatter, "{text:?}"),
            Kind::Rule(name) | Kind::Token(name) => formatter.write_str(name)?,
            other => write!(formatter, "{other:?}")?,
        }
        if !self.is_leaf() {
            return Ok(());
        }
        write!(formatter, " {:?}", alloc::string::String::from_utf8_lossy(self.text().bytes()))
    }
}

impl<X: Text + ?Sized> Debug for SyntaxNode<'_, '_, X> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} at {:?}", self.span())
    }
}
