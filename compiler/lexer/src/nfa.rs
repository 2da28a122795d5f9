//! From patterns to one nondeterministic automaton over bytes (Thompson's construction).
//!
//! Each piece is compiled after what follows it, so no edge needs patching but that of a loop.

use crate::condition::{Condition, Ways, assertion};
use crate::pattern::matches_empty;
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
    /// A move that reads nothing, if the condition's result is `holds`.
    Test {
        condition: usize,
        holds: bool,
        target: u32,
    },
    Accept,
}

/// What a matcher has to do with `indentation`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    LineBreak,
    /// A skip that stops before a line break if it can.
    WithinLine,
}

/// One top-level alternative of a matcher, or one condition.
pub(super) struct Pattern {
    pub(super) start: u32,
    /// For a condition: the first that has it.
    pub(super) matcher: usize,
    pub(super) role: Role,
    /// Whether it has a lazy repetition, and so does not simply want its longest match.
    pub(super) is_lazy: bool,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    /// By node: the pattern that it belongs to.
    pub(super) owners: Vec<u32>,
    /// Those of the matchers in order, and then one for each condition.
    pub(super) patterns: Vec<Pattern>,
    /// Each with the first matcher that has it.
    pub(super) conditions: Vec<(Condition, usize)>,
}

impl Nfa {
    /// The automaton for the alternatives of all matchers, or else the one that makes it too large.
    pub(super) fn new<'a>(
        matchers: impl Iterator<Item = (Role, &'a Vec<Hir>)>,
    ) -> Result<Nfa, usize> {
        let mut nfa = Nfa::default();
        for (matcher, (role, alternatives)) in matchers.enumerate() {
            alternatives.iter().try_for_each(|hir| nfa.add(hir, matcher, role)).ok_or(matcher)?;
        }
        let mut done = 0;
        while let Some((condition, matcher)) = nfa.conditions.get(done).cloned() {
            nfa.add(&condition.hir, matcher, Role::Plain).ok_or(matcher)?;
            done += 1;
        }
        Ok(nfa)
    }

    #[inline(always)]
    pub(super) fn owner(&self, node: u32) -> &Pattern {
        &self.patterns[self.owners[node as usize] as usize]
    }

    /// The index of the first condition's pattern.
    pub(super) fn first_condition(&self) -> usize {
        self.patterns.len() - self.conditions.len()
    }

    fn add(&mut self, hir: &Hir, matcher: usize, role: Role) -> Option<()> {
        self.patterns.push(Pattern { start: 0, matcher, role, is_lazy: false });
        let accept = self.node(Node::Accept)?;
        self.patterns.last_mut()?.start = self.compile(hir, accept)?;
        Some(())
    }

    fn node(&mut self, node: Node) -> Option<u32> {
        self.nodes.push(node);
        self.owners.push(self.patterns.len() as u32 - 1);
        (self.nodes.len() <= MAX_NODES).then_some(self.nodes.len() as u32 - 1)
    }

    fn tests(&mut self, ways: Ways, next: u32) -> Option<u32> {
        let mut starts = Vec::new();
        for way in ways {
            let mut target = next;
            for (wanted, holds) in way.into_iter().rev() {
                let known = self.conditions.iter().position(|it| it.0 == wanted);
                let condition = known.unwrap_or(self.conditions.len());
                if known.is_none() {
                    self.conditions.push((wanted, self.patterns.last()?.matcher));
                }
                target = self.node(Node::Test { condition, holds, target })?;
            }
            starts.push(target);
        }
        self.node(Node::Split(starts))
    }

    fn compile(&mut self, hir: &Hir, mut next: u32) -> Option<u32> {
        if let Some(ways) = assertion(hir, &[]) {
            return self.tests(ways, next);
        }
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
                for (index, part) in parts.iter().enumerate().rev() {
                    next = match assertion(part, &parts[..index]) {
                        Some(ways) => self.tests(ways, next)?,
                        None => self.compile(part, next)?,
                    };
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
        self.patterns.last_mut()?.is_lazy |= !repetition.greedy;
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
            } else if matches_empty(&repetition.sub) {
                // As `(x+)?`: an empty round then leaves the loop, before any longer round is tried.
                next = self.node(split(body))?;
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
