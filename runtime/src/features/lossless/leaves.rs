//! Gives the parser, as the value of each token, that token and all that lies before it.

use super::builder::{Leaf, Piece};
use super::kind::{self, ERROR, INVALID, SKIPPED};
use crate::hints::Marker;
use crate::input::{
    Cursor, Fault, Lexeme, Lexicon, Lookahead, Peek, Relexer, Source, Text, TextSource, Token,
    skips,
};
use crate::lr::Storage;
use alloc::vec::Vec;
use core::marker::PhantomData;

pub(super) struct Leaves<'input, G, X: ?Sized, L> {
    input: &'input X,
    lexer: L,
    /// The terminal that was last read, and the mode that the lexer was in before it.
    last: (usize, usize),
    /// Where the last token ends, be it shifted or dropped.
    end: usize,
    pending: Vec<Piece>,
    marker: Marker<G>,
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized, L> Leaves<'input, G, X, L> {
    pub(super) fn new(input: &'input X, lexer: L) -> Self {
        Self { input, lexer, last: (0, 0), end: 0, pending: Vec::new(), marker: PhantomData }
    }

    /// Notes the skips before `lexeme`, which start in `mode`, and moves past it.
    #[inline(always)]
    fn pass(&mut self, Lexeme { terminal, start, end }: Lexeme, mode: usize) -> Piece {
        if start > self.end {
            skips::<G, X>(self.input, mode, self.end..start, |span| {
                self.pending.push((SKIPPED, span))
            });
        }
        self.end = self.end.max(end);
        (
            if terminal < G::TABLES.terminal_count { kind::of_column(terminal) } else { INVALID },
            start..end,
        )
    }

    #[inline(always)]
    fn leaf(&mut self, lexeme: Lexeme, mode: usize) -> Leaf {
        let (kind, span) = self.pass(lexeme, mode);
        Leaf { before: core::mem::take(&mut self.pending), kind, span: Some(span) }
    }

    /// What follows the last token that was shifted.
    pub(super) fn finish(mut self) -> Vec<Piece> {
        let end = self.input.bytes().len();
        self.leaf(Lexeme { terminal: 0, start: end, end }, self.last.1).before
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized, S: Storage> Source
    for &mut Leaves<'input, G, X, TextSource<'input, G, X, S>>
{
    type Payload = Leaf;

    #[inline(always)]
    fn next(&mut self, can_take: impl FnMut(usize) -> bool) -> Lexeme {
        let mode = self.lexer.mode();
        let lexeme = self.lexer.next(can_take);
        self.last = (lexeme.terminal, mode);
        lexeme
    }

    #[inline(always)]
    fn last(&self, terminal: usize) -> Lexeme {
        self.lexer.last(terminal)
    }

    #[inline(always)]
    fn payload(&mut self) -> Leaf {
        self.leaf(self.lexer.last(self.last.0), self.last.1)
    }

    fn fault(&mut self, lexeme: Lexeme) -> Option<Fault> {
        self.lexer.fault(lexeme)
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Peek
    for &mut Leaves<'input, G, X, Relexer<'input, G, X>>
{
    fn peek(&mut self, cursor: Cursor, can_take: &mut dyn FnMut(usize) -> bool) -> (Token, usize) {
        self.lexer.peek(cursor, can_take)
    }

    fn after_insertion(&mut self, cursor: Cursor, terminal: usize) -> Cursor {
        self.lexer.after_insertion(cursor, terminal)
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Lookahead
    for &mut Leaves<'input, G, X, Relexer<'input, G, X>>
{
    type Payload = Leaf;
    const DEFERRED: usize = Relexer::<G, X>::DEFERRED;

    fn read(&mut self, cursor: Cursor, can_take: &mut dyn FnMut(usize) -> bool) -> Token {
        let token = self.lexer.read(cursor, can_take);
        self.last = (token.lexeme.terminal, self.lexer.mode(cursor));
        token
    }

    fn payload(&mut self, token: Token) -> Leaf {
        self.leaf(token.lexeme, self.lexer.mode(token.cursor))
    }

    fn fault(&mut self, token: Token) -> Option<Fault> {
        self.lexer.fault(token)
    }

    fn invent(&mut self, terminal: usize) -> Leaf {
        let kind = if Some(terminal) == G::NAMES.error { ERROR } else { kind::of_column(terminal) };
        Leaf { before: core::mem::take(&mut self.pending), kind, span: None }
    }

    fn note_dropped(&mut self, token: Token) {
        let piece = self.pass(token.lexeme, self.lexer.mode(token.cursor));
        self.pending.push(piece);
    }
}
