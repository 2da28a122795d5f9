//! What has to hold of every lossless tree.

use manche::{Kind, Lossless, Node, SyntaxNode, Text, Tree};

/// Checks that `lossless` spells `input`, and that it is `tree` less its skips, if the input has one.
pub fn check<X: Text + ?Sized>(lossless: &Lossless<X>, input: &[u8], tree: Option<&Tree>) {
    let spelled: Vec<u8> =
        lossless.leaves().flat_map(|leaf| leaf.text().bytes()).copied().collect();
    assert_eq!((&spelled[..], lossless.root().span()), (input, 0..input.len()));
    assert!(lossless.root().descendants().filter(|it| it.is_leaf()).eq(lossless.leaves()));
    assert_eq!((lossless.root().parent(), lossless.node_at(input.len())), (None, None));
    for node in lossless.root().descendants() {
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!((child.span().start, child.parent()), (end, Some(node)), "{lossless}");
            end = child.span().end;
        }
        if !node.is_leaf() {
            assert_eq!(end, node.span().end, "{node:?} in {lossless}");
        } else if !node.span().is_empty() {
            assert_eq!(lossless.node_at(node.span().start), Some(node));
            assert_eq!(lossless.node_at(node.span().end - 1), Some(node));
        }
        if node.kind() == Kind::Whitespace {
            assert!(node.text().bytes().iter().all(u8::is_ascii_whitespace), "{lossless}");
        }
    }
    assert_eq!(lossless.errors().is_empty(), tree.is_some());
    let mut pending = Vec::from_iter(tree.map(|tree| (lossless.root(), tree.root())));
    while let Some((ours, theirs)) = pending.pop() {
        assert!(are_alike(ours, theirs), "{ours:?} against {theirs:?}");
        let is_kept = |it: &SyntaxNode<X>| !matches!(it.kind(), Kind::Whitespace | Kind::Skipped);
        assert_eq!(ours.children().filter(is_kept).count(), theirs.children().len());
        pending.extend(ours.children().filter(is_kept).zip(theirs.children()));
    }
}

/// The root takes in the skips round it, and where an empty span lies among skips is left open.
fn are_alike<X: Text + ?Sized>(ours: SyntaxNode<X>, theirs: Node) -> bool {
    let is_same_symbol = match ours.kind() {
        Kind::Rule(name) => !theirs.is_token() && name == theirs.name(),
        Kind::Token(name) => theirs.is_token() && name == theirs.name(),
        Kind::Literal(text) => theirs.text() == Some(text),
        _ => false,
    };
    let are_empty = ours.span().is_empty() && theirs.span().is_empty();
    is_same_symbol && (ours.span() == theirs.span() || are_empty || ours.parent().is_none())
}
