//! Text for recovery, which is simply lexed again from any cursor. Each state that the lexer has been
//! in has a number, and the stacks in all of them share their lower parts.

use super::context::{Memory, Sequel, Stack, State};
use super::{Cursor, Fault, Lexicon, Lookahead, Peek, Source, Text, TextSource, Token};
use crate::hints::present;
use crate::lr::{Plain, Storage};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Gives equal values equal numbers, from 1.
pub(crate) struct Numbering<T> {
    values: Vec<T>,
    numbers: BTreeMap<T, usize>,
}

impl<T: Copy + Ord> Numbering<T> {
    const EMPTY: Self = Self { values: Vec::new(), numbers: BTreeMap::new() };

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len()
        })
    }

    fn get(&self, number: usize) -> Option<T> {
        self.values.get(number.wrapping_sub(1)).copied()
    }
}

/// The top of a stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Frame<T> {
    under: usize,
    entry: T,
    depth: usize,
}

/// Stacks that stay as they are when one is pushed on or popped.
pub(crate) enum Persistent {}

impl Memory for Persistent {
    type Stack<T: Plain + Ord> = Numbering<Frame<T>>;
}

impl<T: Copy + Ord> Stack<T> for Numbering<Frame<T>> {
    fn new() -> Self {
        Self::EMPTY
    }

    fn push(&mut self, under: usize, entry: T, limit: usize) -> Option<usize> {
        let depth = self.get(under).map_or(0, |frame| frame.depth) + 1;
        (depth <= limit).then(|| self.number(Frame { under, entry, depth }))
    }

    fn pop(&self, stack: usize) -> (usize, T) {
        let Frame { under, entry, .. } = present(self.get(stack));
        (under, entry)
    }
}

pub(crate) struct Relexer<'input, G, X: ?Sized> {
    source: TextSource<'input, G, X, Persistent>,
    /// All but the first state, which is number 0.
    states: Numbering<State>,
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Relexer<'input, G, X> {
    const HAS_CONTEXT: bool = G::LEXER.has_context();

    pub(crate) fn new<S: Storage>(input: &'input X, limit: usize) -> Self {
        Self { source: TextSource::new::<S>(input, limit), states: Numbering::EMPTY }
    }

    /// The number of the mode that the lexer is in at `cursor`.
    pub(crate) fn mode(&self, cursor: Cursor) -> usize {
        self.states.get(cursor.state).unwrap_or_default().mode.number.into()
    }

    fn restore(&mut self, number: usize) {
        self.source.context.state = self.states.get(number).unwrap_or_default();
    }

    /// The number of the present state, which is most often still `last`.
    fn save(&mut self, last: usize) -> usize {
        match self.source.context.state {
            state if self.states.get(last) == Some(state) => last,
            state if state == State::default() => 0,
            state => self.states.number(state),
        }
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Peek for Relexer<'input, G, X> {
    fn peek(&mut self, cursor: Cursor, can_take: &mut dyn FnMut(usize) -> bool) -> (Token, usize) {
        // A trial pays in steps for what it scans in vain, and leaves the lexer's own count alone.
        let wasted = core::mem::take(&mut self.source.scanner.wasted);
        let token = self.read(cursor, can_take);
        (token, token.length() + core::mem::replace(&mut self.source.scanner.wasted, wasted))
    }

    fn after_insertion(&mut self, cursor: Cursor, terminal: usize) -> Cursor {
        if !Self::HAS_CONTEXT {
            return cursor;
        }
        self.restore(cursor.state);
        let (effects, mode) = (G::RECOVERY.effects, self.source.context.state.mode.number.into());
        let is_ours = |&at: &usize| effects.get(at + 1) == terminal && effects.get(at) == mode;
        if let Some(at) = (0..effects.count()).step_by(3).find(is_ours) {
            self.source.context.apply(Sequel::Effect(&G::LEXER.effects[effects.get(at + 2)]));
        }
        Cursor { state: self.save(cursor.state), ..cursor }
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Lookahead for Relexer<'input, G, X> {
    type Payload = &'input X;
    const DEFERRED: usize = 16;

    fn read(&mut self, cursor: Cursor, can_take: &mut dyn FnMut(usize) -> bool) -> Token {
        self.source.scanner.position = cursor.offset;
        if !Self::HAS_CONTEXT {
            let lexeme = self.source.next(can_take);
            return Token { lexeme, cursor, next: cursor.moved_to(lexeme.end), state_without: 0 };
        }
        self.restore(cursor.state);
        let (mut lexeme, sequel) = self.source.context.find(&mut self.source.scanner, can_take);
        let state_without = self.save(cursor.state);
        if !self.source.context.apply(sequel) {
            lexeme.terminal = G::LEXER.invalid();
        }
        let next = Cursor { offset: self.source.scanner.position, state: self.save(state_without) };
        Token { lexeme, cursor, next, state_without }
    }

    fn payload(&mut self, token: Token) -> &'input X {
        present(self.source.scanner.input.part(token.lexeme.start..token.lexeme.end))
    }

    fn fault(&mut self, token: Token) -> Option<Fault> {
        self.source.fault(token.lexeme)
    }

    fn invent(&mut self, terminal: usize) -> &'input X {
        let bounds = G::RECOVERY.sample_bounds;
        present(X::from_bytes(&G::RECOVERY.samples[bounds.get(terminal)..bounds.get(terminal + 1)]))
    }
}
