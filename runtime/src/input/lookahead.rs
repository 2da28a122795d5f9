//! Input that can be read ahead and read again, as the search for a repair needs.

use super::{Classifier, Fault, IntoToken, Lexeme, Read, TokenReader};
use crate::hints::present;
use crate::tables::END;
use alloc::collections::VecDeque;

/// A place in the input. The default is its start.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cursor {
    /// In bytes of text, or in the user's tokens.
    pub(crate) offset: usize,
    /// The number of the built-in lexer's state there.
    pub(super) state: usize,
}

impl Cursor {
    /// The same state at another offset.
    pub(crate) fn moved_to(self, offset: usize) -> Self {
        Self { offset, ..self }
    }
}

/// A lexeme, with the places in the input before and after it.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) lexeme: Lexeme,
    pub(crate) cursor: Cursor,
    pub(crate) next: Cursor,
    /// The lexer's state after it, had it not been there.
    pub(super) state_without: usize,
}

impl Token {
    /// How far it moves the cursor.
    pub(crate) fn length(self) -> usize {
        self.next.offset - self.cursor.offset
    }

    /// The place after it, if a repair deletes it.
    pub(crate) fn after_deletion(self) -> Cursor {
        Cursor { state: self.state_without, ..self.next }
    }
}

/// Reads the token at any cursor that has not been released.
pub(crate) trait Peek {
    /// The token for a trial, and how many bytes were scanned to find it.
    fn peek(&mut self, cursor: Cursor, can_take: &mut dyn FnMut(usize) -> bool) -> (Token, usize);
    /// Whether to read the token at `cursor` only to see how well a repair does, perhaps against rivals.
    fn may_look(&self, _cursor: Cursor, _has_rivals: bool) -> bool {
        true
    }
    /// The place after a terminal that a repair inserts at `cursor`.
    fn after_insertion(&mut self, cursor: Cursor, _terminal: usize) -> Cursor {
        cursor
    }
}

pub(crate) trait Lookahead: Peek {
    type Payload;
    /// How many tokens the actions stay behind, which is how far back a repair can start.
    const DEFERRED: usize;

    /// The token for the parse itself.
    fn read(&mut self, cursor: Cursor, can_take: &mut dyn FnMut(usize) -> bool) -> Token {
        self.peek(cursor, can_take).0
    }
    fn payload(&mut self, token: Token) -> Self::Payload;
    /// What is wrong with the token that was last read, if it is no terminal.
    fn fault(&mut self, token: Token) -> Option<Fault>;
    /// The value of an inserted terminal.
    fn invent(&mut self, terminal: usize) -> Self::Payload;
    /// Says that recovery has dropped `token`.
    fn note_dropped(&mut self, _token: Token) {}
    /// Says that nothing before `cursor` will be read again.
    fn release(&mut self, _cursor: Cursor) {}
}

/// Keeps the user's tokens that have been read ahead. A cursor counts tokens.
pub(crate) struct Buffer<G: Classifier, Items> {
    items: Items,
    reader: TokenReader<G>,
    ahead: VecDeque<Read<G::Payload>>,
    released: usize,
}

impl<G: Classifier, Items> Buffer<G, Items> {
    pub(crate) fn new(items: Items) -> Self {
        Self { items, reader: TokenReader::new(), ahead: VecDeque::new(), released: 0 }
    }
}

impl<G: Classifier, Items: Iterator<Item: IntoToken<G::Token>>> Peek for Buffer<G, Items> {
    fn peek(&mut self, cursor: Cursor, _: &mut dyn FnMut(usize) -> bool) -> (Token, usize) {
        if cursor.offset - self.released == self.ahead.len() {
            self.ahead.push_back(self.reader.read(self.items.next()));
        }
        let lexeme = self.ahead[cursor.offset - self.released].lexeme;
        let next = cursor.moved_to(cursor.offset + usize::from(lexeme.terminal != END));
        (Token { lexeme, cursor, next, state_without: 0 }, 0)
    }

    /// A token that is read before the actions have caught up may come out as another. Actions reach
    /// a lexer through the grammar's parameters; with none, only a global could be in the way.
    fn may_look(&self, cursor: Cursor, has_rivals: bool) -> bool {
        cursor.offset < self.released + self.ahead.len() || has_rivals && !G::HAS_PARAMETERS
    }
}

impl<G: Classifier, Items: Iterator<Item: IntoToken<G::Token>>> Lookahead for Buffer<G, Items> {
    type Payload = G::Payload;
    /// The user's lexer may depend on what the actions have done so far, as one for C does.
    const DEFERRED: usize = 0;

    fn payload(&mut self, token: Token) -> G::Payload {
        present(
            core::mem::replace(
                &mut self.ahead[token.cursor.offset - self.released].content,
                Ok(G::NOTHING),
            )
            .ok(),
        )
    }

    fn fault(&mut self, token: Token) -> Option<Fault> {
        self.ahead[token.cursor.offset - self.released].content.as_ref().err().cloned()
    }

    fn invent(&mut self, _: usize) -> G::Payload {
        G::NOTHING
    }

    fn release(&mut self, cursor: Cursor) {
        self.ahead.drain(..cursor.offset - self.released);
        self.released = cursor.offset;
    }
}
