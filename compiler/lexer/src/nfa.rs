//! From patterns to one nondeterministic automaton over bytes (Thompson's construction).
//!
//! Each piece is compiled after what follows it, so no edge needs patching but that of a loop.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};
use std::collections::HashMap;

/// The most nodes that all patterns together may take.
pub(super) const MAX_NODES: usize = 100_000;

/// A move on any byte from `low` to `high`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub(super) low: u8,
    pub(super) high: u8,
    pub(super) target: u32,
}

pub(super) enum Node {
    Bytes(Vec<Edge>),
    /// Moves that read nothing, the preferred one first.
    Split(Vec<u32>),
    Accept,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    /// By node: the pattern that it belongs to.
    pub(super) owners: Vec<u32>,
    /// By pattern: its first node.
    pub(super) starts: Vec<u32>,
    /// By pattern: whether it has a lazy repetition, and so does not simply want its longest match.
    pub(super) lazy: Vec<bool>,
}

impl Nfa {
    /// Adds the next pattern; `None` if that makes the automaton too large.
    pub(super) fn add(&mut self, hir: &Hir) -> Option<()> {
        self.lazy.push(false);
        let accept = self.node(Node::Accept)?;
        let start = self.compile(hir, accept)?;
        self.starts.push(start);
        Some(())
    }

    fn node(&mut self, node: Node) -> Option<u32> {
        self.nodes.push(node);
        self.owners.push(self.starts.len() as u32);
        (self.nodes.len() <= MAX_NODES).then_some(self.nodes.len() as u32 - 1)
    }

    fn compile(&mut self, hir: &Hir, mut next: u32) -> Option<u32> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => {
                for &byte in literal.0.iter().rev() {
                    next =
                        self.node(Node::Bytes(vec![Edge { low: byte, high: byte, target: next }]))?;
                }
            }
            HirKind::Class(Class::Bytes(class)) => {
                let edges = class.iter().map(|range| Edge {
                    low: range.start(),
                    high: range.end(),
                    target: next,
                });
                next = self.node(Node::Bytes(edges.collect()))?;
            }
            HirKind::Class(Class::Unicode(class)) => {
                let sequences: Vec<Utf8Sequence> =
                    class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end())).collect();
                let sequences: Vec<&[Utf8Range]> =
                    sequences.iter().map(Utf8Sequence::as_slice).collect();
                next = self.trie(&sequences, 0, next, &mut HashMap::new())?;
            }
            HirKind::Repetition(repetition) => next = self.repetition(repetition, next)?,
            HirKind::Capture(capture) => next = self.compile(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.compile(part, next)?;
                }
            }
            HirKind::Alternation(choices) => {
                let starts = choices
                    .iter()
                    .map(|choice| self.compile(choice, next))
                    .collect::<Option<_>>()?;
                next = self.node(Node::Split(starts))?;
            }
        }
        Some(next)
    }

    fn repetition(&mut self, repetition: &Repetition, exit: u32) -> Option<u32> {
        self.lazy[self.starts.len()] |= !repetition.greedy;
        let split = |again: u32| {
            Node::Split(if repetition.greedy { vec![again, exit] } else { vec![exit, again] })
        };
        let (mut next, mut required) = (exit, repetition.min);
        if let Some(max) = repetition.max {
            for _ in repetition.min..max {
                let body = self.compile(&repetition.sub, next)?;
                next = self.node(split(body))?;
            }
        } else {
            next = self.node(Node::Split(Vec::new()))?;
            let body = self.compile(&repetition.sub, next)?;
            self.nodes[next as usize] = split(body);
            if required > 0 {
                (next, required) = (body, required - 1);
            }
        }
        for _ in 0..required {
            next = self.compile(&repetition.sub, next)?;
        }
        Some(next)
    }

    /// The smallest automaton for sorted UTF-8 `sequences` that agree before `depth`. Equal
    /// subtrees are shared through `known`, which keeps a class such as `\w` to a few hundred nodes.
    fn trie(
        &mut self,
        sequences: &[&[Utf8Range]],
        depth: usize,
        next: u32,
        known: &mut HashMap<Vec<Edge>, u32>,
    ) -> Option<u32> {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            let target = if group[0].len() == depth + 1 {
                next
            } else {
                self.trie(group, depth + 1, next, known)?
            };
            edges.push(Edge { low: group[0][depth].start, high: group[0][depth].end, target });
        }
        if let Some(&node) = known.get(&edges) {
            return Some(node);
        }
        let node = self.node(Node::Bytes(edges.clone()))?;
        known.insert(edges, node);
        Some(node)
    }
}
