//! Input that can be read ahead and read again, as the search for a repair needs.

use super::{
    Classifier, Fault, IntoToken, Lexeme, Lexicon, Read, Source, Text, TextSource, TokenReader,
};
use crate::hints::present;
use crate::tables::END;
use alloc::collections::VecDeque;

/// A lexeme, with the places in the input before and after it.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) lexeme: Lexeme,
    pub(crate) cursor: usize,
    pub(crate) next: usize,
}

impl Token {
    /// How far it moves the cursor.
    pub(crate) fn length(self) -> usize {
        self.next - self.cursor
    }
}

/// Reads the token at any cursor that has not been released. The first cursor is 0.
pub(crate) trait Peek {
    /// The token for a trial, and how many bytes were scanned to find it.
    fn peek(&mut self, cursor: usize, can_take: &mut dyn FnMut(usize) -> bool) -> (Token, usize);
}

pub(crate) trait Lookahead: Peek {
    type Payload;
    /// How many tokens the actions stay behind, which is how far back a repair can start.
    const DEFERRED: usize;

    /// The token for the parse itself.
    fn read(&mut self, cursor: usize, can_take: &mut dyn FnMut(usize) -> bool) -> Token {
        self.peek(cursor, can_take).0
    }
    fn payload(&mut self, token: Token) -> Self::Payload;
    /// What is wrong with the token that was last read, if it is no terminal.
    fn fault(&mut self, token: Token) -> Option<Fault>;
    /// The value of an inserted terminal.
    fn invent(terminal: usize) -> Self::Payload;
    /// Says that nothing before `cursor` will be read again.
    fn release(&mut self, _cursor: usize) {}
}

/// A cursor is a byte offset, and text is simply lexed again.
impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Peek for TextSource<'input, G, X> {
    fn peek(&mut self, cursor: usize, can_take: &mut dyn FnMut(usize) -> bool) -> (Token, usize) {
        // A trial pays in steps for what it scans in vain, and leaves the lexer's own count alone.
        let wasted = core::mem::take(&mut self.wasted);
        let token = self.read(cursor, can_take);
        (token, token.length() + core::mem::replace(&mut self.wasted, wasted))
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Lookahead for TextSource<'input, G, X> {
    type Payload = &'input X;
    const DEFERRED: usize = 16;

    fn read(&mut self, cursor: usize, can_take: &mut dyn FnMut(usize) -> bool) -> Token {
        self.position = cursor;
        let lexeme = self.next(can_take);
        Token { lexeme, cursor, next: lexeme.end }
    }

    fn payload(&mut self, token: Token) -> &'input X {
        present(self.input.part(token.lexeme.start..token.lexeme.end))
    }

    fn fault(&mut self, token: Token) -> Option<Fault> {
        Source::fault(self, token.lexeme)
    }

    fn invent(terminal: usize) -> &'input X {
        let bounds = G::RECOVERY.sample_bounds;
        present(X::from_bytes(&G::RECOVERY.samples[bounds.get(terminal)..bounds.get(terminal + 1)]))
    }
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
    fn peek(&mut self, cursor: usize, _: &mut dyn FnMut(usize) -> bool) -> (Token, usize) {
        if cursor - self.released == self.ahead.len() {
            self.ahead.push_back(self.reader.read(self.items.next()));
        }
        let lexeme = self.ahead[cursor - self.released].lexeme;
        (Token { lexeme, cursor, next: cursor + usize::from(lexeme.terminal != END) }, 0)
    }
}

impl<G: Classifier, Items: Iterator<Item: IntoToken<G::Token>>> Lookahead for Buffer<G, Items> {
    type Payload = G::Payload;
    /// The user's lexer may depend on what the actions have done so far, as one for C does.
    const DEFERRED: usize = 0;

    fn payload(&mut self, token: Token) -> G::Payload {
        present(
            core::mem::replace(
                &mut self.ahead[token.cursor - self.released].content,
                Ok(G::NOTHING),
            )
            .ok(),
        )
    }

    fn fault(&mut self, token: Token) -> Option<Fault> {
        self.ahead[token.cursor - self.released].content.as_ref().err().cloned()
    }

    fn invent(_: usize) -> G::Payload {
        G::NOTHING
    }

    fn release(&mut self, cursor: usize) {
        self.ahead.drain(..cursor - self.released);
        self.released = cursor;
    }
}
