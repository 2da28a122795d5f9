//! Makes the nodes of a lossless tree as the parser shifts and reduces.
//!
//! Skipped text goes into the lowest node that has tokens on both sides of it, so a rule runs from its
//! first token to its last.

use super::kind::{self, DROPPED, ERROR, INVALID, MISSING, SKIPPED, WHITESPACE};
use super::tree::{NO_PARENT, Nodes, Record};
use crate::actions::{Grammar, Handle};
use crate::error::Failure;
use crate::hints::present;
use crate::lr::Storage;
use crate::tables::{END, Reduced, Syntax, Unskipped};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

/// A kind of leaf, and where it is.
pub(super) type Piece = (u32, Range<usize>);

/// What the parser shifts.
pub(crate) struct Leaf {
    /// The skips and the dropped tokens since the last leaf. What lies between them is white space.
    pub(super) before: Vec<Piece>,
    pub(super) kind: u32,
    /// `None` if recovery made it up.
    pub(super) span: Option<Range<usize>>,
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
struct Symbol {
    /// Its place among the open nodes.
    place: usize,
    has_token: bool,
}

#[derive(Default)]
pub(crate) struct Builder {
    nodes: Nodes,
    /// The nodes that have no parent yet: the symbols, and what lies between them.
    open: Vec<u32>,
    symbols: Vec<Symbol>,
    /// The open nodes that recovery has popped for an `error`, the last first.
    popped: Vec<u32>,
    /// Where the last leaf ends.
    end: usize,
}

impl Builder {
    #[inline(always)]
    fn add(&mut self, kind: u32, span: Range<usize>, children: Range<usize>) {
        self.open.push(self.nodes.records.len() as u32);
        let children = children.start as u32..children.end as u32;
        self.nodes.records.push(Record { kind, parent: NO_PARENT, span, children });
    }

    /// Adds a leaf that runs on to `end`.
    #[inline(always)]
    fn leaf(&mut self, kind: u32, end: usize) {
        let span = self.end..end.max(self.end);
        self.end = span.end;
        self.nodes.leaves.push(self.nodes.records.len() as u32);
        self.add(kind, span, 0..0);
    }

    #[inline(always)]
    fn space_to(&mut self, position: usize) {
        if position > self.end {
            self.leaf(WHITESPACE, position);
        }
    }

    /// Makes the open nodes from `place` on the children of a new one.
    #[inline(always)]
    fn wrap(&mut self, kind: u32, place: usize) {
        let Nodes { records, children, .. } = &mut self.nodes;
        let (parent, first) = (records.len() as u32, children.len());
        let end = self.open.last().map_or(0, |&last| records[last as usize].span.end);
        let start = self.open.get(place).map_or(end, |&first| records[first as usize].span.start);
        for child in self.open.drain(place..) {
            records[child as usize].parent = parent;
            children.push(child);
        }
        let children = first..children.len();
        self.add(kind, start..end, children);
    }

    /// Adds skips and dropped tokens, and gives the place of the node that holds the latter.
    #[inline(never)]
    fn pieces(&mut self, pieces: Vec<Piece>) -> Option<usize> {
        let (last_dropped, mut place) = (pieces.iter().rposition(|it| it.0 != SKIPPED), None);
        for (index, (kind, span)) in pieces.into_iter().enumerate() {
            self.space_to(span.start);
            if kind != SKIPPED {
                place.get_or_insert(self.open.len());
            }
            self.leaf(kind, span.end);
            if let Some(place) = place.filter(|_| Some(index) == last_dropped) {
                self.wrap(DROPPED, place);
            }
        }
        place
    }

    #[inline(always)]
    fn shift(&mut self, Leaf { before, kind, span }: Leaf) {
        match span {
            Some(span) => {
                if !before.is_empty() {
                    self.pieces(before);
                }
                self.space_to(span.start);
                self.leaf(kind, span.end);
            }
            None => self.made_up(before, kind),
        }
        self.symbols.push(Symbol { place: self.open.len() - 1, has_token: true });
    }

    #[cold]
    fn made_up(&mut self, before: Vec<Piece>, kind: u32) {
        let popped = (!self.popped.is_empty()).then_some(self.open.len());
        self.open.extend(self.popped.drain(..).rev());
        let dropped = self.pieces(before);
        if kind == ERROR {
            return self.wrap(ERROR, popped.or(dropped).unwrap_or(self.open.len()));
        }
        self.leaf(kind, self.end);
        self.wrap(MISSING, self.open.len() - 1);
    }

    #[inline(always)]
    fn reduce(&mut self, kind: u32, length: usize) {
        let kept = self.symbols.len() - length;
        let (handle, mut place) = (&self.symbols[kept..], self.open.len());
        let first_filled = handle.iter().position(|it| it.has_token);
        if let Some(first) = handle.first() {
            place = first.place;
        }
        if let Some(count @ 1..) = first_filled {
            place = self.pass_skips(place..handle[count].place, count);
        }
        self.wrap(kind, place);
        self.symbols.truncate(kept);
        self.symbols.push(Symbol { place, has_token: first_filled.is_some() });
    }

    /// The open nodes at `places` are `count` empty ones and then skips. Moves the former past the
    /// latter, and gives their new place.
    #[inline(never)]
    fn pass_skips(&mut self, places: Range<usize>, count: usize) -> usize {
        let Nodes { records, children, .. } = &mut self.nodes;
        let position = records[self.open[places.end] as usize].span.start;
        let (mut first, last) = (self.open[places.start], self.open[places.start + count - 1]);
        while let Some(child) = records[first as usize].children.clone().next() {
            first = children[child as usize];
        }
        for record in &mut records[first as usize..=last as usize] {
            record.span = position..position;
        }
        self.open[places.clone()].rotate_left(count);
        places.end - count
    }

    /// The tree of an input of `length` bytes. `rest` follows the last token, if the parse got there.
    #[inline]
    pub(super) fn finish(mut self, rest: Option<Vec<Piece>>, length: usize) -> Nodes {
        let Some(rest) = rest else {
            self.open.extend(self.popped.drain(..).rev());
            self.pieces(Vec::from_iter((self.end < length).then_some((INVALID, self.end..length))));
            self.wrap(ERROR, 0);
            return self.nodes;
        };
        // The root is made again, to take in what lies on either side.
        let root = present(self.nodes.records.pop());
        self.open.pop();
        self.open.extend(self.nodes.children.drain(root.children.start as usize..));
        self.pieces(rest);
        self.space_to(length);
        self.wrap(root.kind, 0);
        self.nodes
    }
}

impl<G: Syntax> Grammar<Leaf, Infallible, ()> for Unskipped<G> {
    const SPANS: bool = false;
    type Payload = Leaf;
    type Values<S: Storage> = Builder;

    fn values<S: Storage>() -> Builder {
        Builder::default()
    }

    #[inline(always)]
    fn keeps(terminal: usize) -> bool {
        // In doubt even the end of input is asked for its value, which would take the last skips along.
        terminal != END
    }

    #[inline(always)]
    fn shift<S: Storage>(builder: &mut Builder, leaf: Leaf) {
        builder.shift(leaf);
    }

    #[inline(always)]
    fn reduce<S: Storage>(
        builder: &mut Builder,
        _: &mut Option<()>,
        production: usize,
        _: Handle<'_>,
    ) -> Result<Reduced, Failure<Infallible>> {
        let reduced = Self::TABLES.reduced(production);
        builder.reduce(kind::of_column(reduced.1), Self::TABLES.lengths.get(production));
        Ok(reduced)
    }

    fn discard<S: Storage>(builder: &mut Builder, _: usize) {
        let place = builder.symbols.pop().map_or(0, |symbol| symbol.place);
        builder.popped.extend(builder.open.drain(place..).rev());
    }
}
