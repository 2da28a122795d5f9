//! The tree that a sentence gets: that of a parser which tries a cell's choices in the order of
//! `#[try]`, and backtracks. A conflict counts as an open cell.

use super::reading::{Node, Reading};
use crate::budget::Budget;
use crate::queue::Keys;
use manche_lr::automaton::StateId;
use manche_lr::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use manche_lr::table::{Action, Resolution, Table};
use std::ops::Range;

/// The most moves for one sentence, beyond this many for each of its words.
const MAX_MOVES: usize = 2_000;
const MOVES_PER_WORD: usize = 20;
/// The most empty rules in a row. With hidden left recursion, there would be no end to them.
const MAX_EMPTY: usize = 12;
const MOVE_STEPS: usize = 2;

pub(crate) enum Outcome {
    Accepted(Parse),
    /// It has no tree. With `true`, `nonassoc` ruled one out.
    Refused(bool),
    Unknown,
}

/// A stack, by its top.
struct Frame {
    state: StateId,
    below: usize,
    /// Stands for all of the stack's states.
    hash: u64,
    /// How many empty rules are on top.
    empty: usize,
    symbol: Symbol,
    /// The production, and the stack that it was reduced from.
    made: Option<(ProductionId, usize)>,
    span: Range<usize>,
}

pub(crate) struct Parse {
    frames: Vec<Frame>,
    root: usize,
}

/// Parses `sentence`, whose symbols are those of `source`. The contests of `table` are settled as
/// `grammar` says, so that a change of attributes needs no new table.
pub(crate) fn first_parse(
    (grammar, table): (&Grammar, &Table),
    source: &Grammar,
    (entry, sentence): (usize, &[Symbol]),
    budget: &Budget,
) -> Outcome {
    let Some(input) = translated(source, sentence, grammar) else { return Outcome::Unknown };
    let (state, symbol) = (StateId::new(entry), Symbol::Terminal(TerminalId::END));
    let mut frames =
        vec![Frame { state, below: 0, hash: 0, empty: 0, symbol, made: None, span: 0..0 }];
    let (mut pending, mut seen) = (vec![0], Keys::default());
    let mut outcome = Outcome::Refused(false);
    while let Some(top) = pending.pop() {
        if frames.len() > MAX_MOVES + MOVES_PER_WORD * input.len() {
            return Outcome::Unknown;
        }
        budget.spend(MOVE_STEPS);
        let Frame { state, hash, empty, span: Range { end, .. }, .. } = frames[top];
        let next = *input.get(end).unwrap_or(&TerminalId::END);
        let mut choices = vec![table.action(state, next)];
        if empty > MAX_EMPTY {
            outcome = Outcome::Unknown;
            continue;
        } else if let Some(cell) = table.contest(state, next) {
            let left = Resolution::new(grammar, next, cell.shift, &cell.reductions);
            if left.error && matches!(outcome, Outcome::Refused(_)) {
                outcome = Outcome::Refused(true);
            }
            if left.error || !seen.insert(&[hash as u32, (hash >> 32) as u32, end as u32]) {
                continue;
            }
            let shift = left.shift.then_some(choices[0]);
            let reductions = |first: bool| {
                let is_meant = move |it: &&ProductionId| {
                    grammar.productions[it.index()].is_tried_first() == first
                };
                left.reductions.iter().filter(is_meant).map(|&it| Action::Reduce(it))
            };
            choices = reductions(true).chain(shift).chain(reductions(false)).collect();
        }
        for &choice in choices.iter().rev() {
            let (state, below, symbol, made, end) = match choice {
                Action::Error => continue,
                Action::Accept => return Outcome::Accepted(Parse { frames, root: top }),
                Action::Shift(target) => {
                    (target, top, Symbol::Terminal(next), None, input.len().min(end + 1))
                }
                Action::Reduce(id) => {
                    let production = &grammar.productions[id.index()];
                    let below = production.right.iter().fold(top, |it, _| frames[it].below);
                    let Some(target) = table.goto(frames[below].state, production.left) else {
                        continue;
                    };
                    (target, below, Symbol::Nonterminal(production.left), Some((id, top)), end)
                }
            };
            let under = &frames[below];
            let hash = (under.hash.rotate_left(23) ^ u64::from(state.0))
                .wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let span = under.span.end..end;
            let empty = if span.is_empty() { under.empty + 1 } else { 0 };
            pending.push(frames.len());
            frames.push(Frame { state, below, hash, empty, symbol, made, span });
        }
    }
    outcome
}

/// `sentence` in the terminals of `grammar`: inlining can number those that are not declared anew.
fn translated(source: &Grammar, sentence: &[Symbol], grammar: &Grammar) -> Option<Vec<TerminalId>> {
    let translate = |&word: &Symbol| match word {
        Symbol::Terminal(id) => match grammar.terminals.get(id.index()) {
            Some(same) if same.name == source.name(word) => Some(id),
            _ => grammar
                .terminals
                .iter()
                .position(|it| it.name == source.name(word))
                .map(TerminalId::new),
        },
        Symbol::Nonterminal(_) => None,
    };
    sentence.iter().map(translate).collect()
}

impl Parse {
    fn children(&self, frame: usize) -> Vec<usize> {
        let (Frame { made, below, .. }, mut children) = (&self.frames[frame], Vec::new());
        let mut child = made.map_or(*below, |it| it.1);
        while child != *below {
            children.insert(0, child);
            child = self.frames[child].below;
        }
        children
    }

    /// Each production of the tree, with the words that it covers.
    pub fn productions(&self) -> Vec<(ProductionId, Range<usize>)> {
        let (mut found, mut pending) = (Vec::new(), vec![self.root]);
        while let Some(frame) = pending.pop() {
            found.extend(self.frames[frame].made.map(|it| (it.0, self.frames[frame].span.clone())));
            pending.extend(self.children(frame));
        }
        found
    }

    /// The tree as far as `readings`, which are of its sentence, show theirs.
    pub fn like(&self, readings: &[Reading; 2]) -> Reading {
        let [one, other] = readings.each_ref().map(|it| &it.tree[0].span);
        let (start, end) = (one.start.min(other.start), one.end.max(other.end));
        let covers =
            |it: &usize| self.frames[*it].span.start <= start && end <= self.frames[*it].span.end;
        let mut root = self.root;
        while self.frames[root].span != (start..end)
            && let Some(child) = self.children(root).into_iter().find(covers)
            && self.frames[child].made.is_some()
        {
            root = child;
        }
        let is_shown = |span: &Range<usize>| {
            let nodes = readings.iter().flat_map(|it| &it.tree);
            span.len() > 1 || nodes.filter(|it| it.production.is_some()).any(|it| it.span == *span)
        };
        let mut sentence = Vec::new();
        let mut pending = vec![self.root];
        while let Some(frame) = pending.pop() {
            let Frame { made, symbol, span, .. } = &self.frames[frame];
            sentence.extend((made.is_none() && !span.is_empty()).then_some(*symbol));
            pending.extend(self.children(frame).iter().rev());
        }
        let (mut placed, mut tree) = (vec![root], Vec::new());
        while let Some(&frame) = placed.get(tree.len()) {
            let (Frame { made, symbol, span, .. }, first) = (&self.frames[frame], placed.len());
            let production = made.map(|it| it.0).filter(|_| tree.is_empty() || is_shown(span));
            placed.extend(production.map_or(Vec::new(), |_| self.children(frame)));
            tree.push(Node {
                symbol: *symbol,
                production,
                children: first..placed.len(),
                span: span.clone(),
            });
        }
        Reading { sentence, tree, ..readings[0].clone() }
    }
}
