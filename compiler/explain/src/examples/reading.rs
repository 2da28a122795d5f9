//! The two readings of a conflict as data: each a sentence, and the part of its tree that matters.

use super::derivation::{Derivation, Placed};
use super::forest::Forest;
use crate::cause::Choice;
use manche_lr::grammar::{ProductionId, Symbol, TerminalId};
use std::ops::Range;

/// One way to go on from a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The production that it reduces at the point of doubt; `None` if it shifts or accepts.
    pub reduces: Option<ProductionId>,
    /// Its item in the conflict's state, as a production and the position of the dot.
    pub item: (ProductionId, usize),
    /// The index of the entry that the sentence belongs to.
    pub entry: usize,
    /// A whole sentence. Its symbols are terminals, but for a rule whose shortest sentence has more
    /// than a thousand of them: that stands for itself.
    pub sentence: Vec<Symbol>,
    /// How many symbols of the sentence stand before the point of doubt.
    pub doubt: usize,
    /// The part of the tree around the point of doubt. The first node is its root, and a node comes
    /// before its children.
    pub tree: Vec<Node>,
}

impl Reading {
    /// Whether `terminal` comes next at the point of doubt.
    pub fn meets(&self, terminal: TerminalId) -> bool {
        let next = self.sentence.get(self.doubt);
        next.map_or(terminal == TerminalId::END, |&next| next == Symbol::Terminal(terminal))
    }
}

/// A node of a [`Reading`]'s tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// Its symbol.
    pub symbol: Symbol,
    /// Its production. `None` for a terminal, and for a subtree that plays no part in the conflict.
    pub production: Option<ProductionId>,
    /// The indices of its children; none without a production.
    pub children: Range<usize>,
    /// The part of the sentence that it covers.
    pub span: Range<usize>,
}

/// Cuts finished derivations down to readings. If they are of one sentence, what their trees have
/// in common is left out; otherwise each keeps the least that reaches across the point of doubt.
pub(crate) fn readings(
    forest: &Forest,
    both: &[Derivation; 2],
    choices: [Choice; 2],
    one_sentence: bool,
) -> [Reading; 2] {
    // Whether a tree can have the action of `side` in it.
    let holds = |side: usize, (tree, start): Placed| {
        let (doubt, end) = (both[side].doubt, start + forest.nodes[tree].words);
        match choices[side] {
            Some(_) => end == doubt || start < doubt && doubt < end,
            None => start <= doubt && doubt < end,
        }
    };
    let mut roots = [both[0].trees[0], both[1].trees[0]];
    while one_sentence && forest.nodes[roots[0].0].production == forest.nodes[roots[1].0].production
    {
        let pairs = children(forest, roots[0]).into_iter().zip(children(forest, roots[1]));
        match pairs.filter(|(one, other)| one != other).collect::<Vec<_>>()[..] {
            [(one, other)] if choices[1].is_some() || holds(1, other) => roots = [one, other],
            _ => break,
        }
    }
    [0, 1].map(|side| {
        let Derivation { made, doubt, trees, .. } = &both[side];
        let item = item(forest, &both[side], choices[side]);
        let open = |tree: &Placed| {
            made.contains(tree)
                && (holds(side, *tree) || !one_sentence || !both[1 - side].made.contains(tree))
        };
        let across =
            |it: &Placed| open(it) && it.1 < *doubt && *doubt < it.1 + forest.nodes[it.0].words;
        let mut root = roots[side];
        while !one_sentence && let Some(child) = children(forest, root).into_iter().find(across) {
            root = child;
        }
        let (mut placed, mut tree) = (vec![root], Vec::new());
        while let Some(&next @ (id, start)) = placed.get(tree.len()) {
            let (node, first) = (&forest.nodes[id], placed.len());
            let production = node.production.filter(|_| tree.is_empty() || open(&next));
            if production.is_some() {
                placed.extend(children(forest, next));
            }
            let (children, span) = (first..placed.len(), start..start + node.words);
            tree.push(Node { symbol: node.symbol, production, children, span });
        }
        let sentence = forest.sentence(trees[0].0);
        Reading {
            reduces: choices[side],
            item,
            entry: both[side].entry(),
            sentence,
            doubt: *doubt,
            tree,
        }
    })
}

/// The item behind `choice`.
fn item(forest: &Forest, derivation: &Derivation, choice: Choice) -> (ProductionId, usize) {
    let grammar = forest.grammar;
    for &tree in &derivation.made {
        let (node, children) = (&forest.nodes[tree.0], children(forest, tree));
        let is_lookahead = |it: &Placed| it.0 < grammar.terminals.len() && it.1 == derivation.doubt;
        let dot = choice.map(|_| children.len()).or(children.iter().position(is_lookahead));
        if let (Some(production), Some(dot)) = (node.production, dot) {
            return (production, dot);
        }
    }
    // Nothing was shifted, so the choice is to accept.
    (ProductionId::new(derivation.entry()), 1)
}

fn children(forest: &Forest, (tree, mut start): Placed) -> Vec<Placed> {
    let mut children = Vec::new();
    for &child in &forest.nodes[tree].children {
        children.push((child, start));
        start += forest.nodes[child].words;
    }
    children
}
