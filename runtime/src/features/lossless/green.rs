//! Hands a lossless tree to rowan.

use super::kind::{INVALID, Kind, Kinds};
use super::tree::Lossless;
use crate::tables::Syntax;
use alloc::vec::Vec;
use core::marker::PhantomData;
use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

/// The `rowan::Language` of the grammar `G`, whose kinds are [`Kind`]s. Needs the `rowan` feature.
pub type RowanLanguage<G> = Language<PhantomData<G>>;

/// `PhantomData` has the traits that rowan asks for, whatever the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Language<M>(M);

impl<G: Syntax> rowan::Language for RowanLanguage<G> {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        Kinds::of::<G>().get(raw.0.into()).unwrap_or(Kind::Invalid)
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        let number = (0..).map_while(|it| Kinds::of::<G>().get(it)).position(|it| it == kind);
        SyntaxKind(number.map_or(INVALID as u16, |it| it as u16))
    }
}

impl Lossless<'_> {
    /// The same tree for rowan, in the language [`RowanLanguage`]. Needs the `rowan` feature.
    ///
    /// rowan drops a tree by recursion, so here a list is one node with all of its items, and no chain.
    #[inline]
    pub fn to_green(&self) -> GreenNode {
        let mut builder = GreenNodeBuilder::new();
        // `None` stands for the end of a node.
        let mut pending = Vec::from([Some(self.root())]);
        while let Some(next) = pending.pop() {
            let Some(node) = next else {
                builder.finish_node();
                continue;
            };
            let kind = SyntaxKind(node.record().kind as u16);
            if node.is_leaf() {
                builder.token(kind, node.text());
                continue;
            }
            let is_start = |parent| Some(node) == super::SyntaxNode::children(parent).next();
            if !node
                .parent()
                .is_some_and(|it| it.kind() == node.kind() && is_list(it.kind()) && is_start(it))
            {
                builder.start_node(kind);
                pending.push(None);
            }
            pending.extend(node.children().rev().map(Some));
        }
        builder.finish()
    }
}

#[inline]
fn is_list(kind: Kind) -> bool {
    matches!(kind, Kind::Rule(name) if name.ends_with(['*', '+']) || name.contains(" ** ") || name.contains(" ++ "))
}
