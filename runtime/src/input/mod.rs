//! Where terminals come from: text through the built-in lexer, or the user's own tokens.

mod context;
mod found;
mod lexing;
#[cfg(feature = "alloc")]
mod lookahead;
#[cfg(feature = "alloc")]
mod relexing;
mod scanner;
#[cfg(feature = "alloc")]
mod skips;
mod text;
mod tokens;

pub(crate) use found::Found;
pub(crate) use lexing::TextSource;
#[cfg(feature = "alloc")]
pub(crate) use lookahead::{Buffer, Cursor, Lookahead, Peek, Token};
#[cfg(feature = "alloc")]
pub(crate) use relexing::Relexer;
pub(crate) use scanner::Lexicon;
#[cfg(feature = "alloc")]
pub(crate) use skips::skips;
pub use text::Text;
#[cfg(feature = "alloc")]
pub(crate) use tokens::described;
pub(crate) use tokens::{Classifier, Read, TokenReader, TokenSource};
pub use tokens::{IntoToken, PositionedTokens, TokenInput, Tokens};

/// A terminal and where it is.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub(crate) terminal: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// Why a lexeme is no terminal, or what else the lexer knows about one that was refused.
#[derive(Clone)]
pub(crate) enum Fault {
    /// Nothing matches this text.
    Unmatched(Found),
    /// The input ends inside a token that starts like this, or has this name.
    Unclosed(Found),
    /// A `then` function gave a length that does not fit the input.
    BadLength,
    /// Too much text has been scanned in vain.
    Backtracking(Found),
    /// Modes or indentation are at fault.
    Context(ContextFault),
    /// The grammar declares no terminal for this token of the user's lexer.
    Undeclared,
    /// The user's lexer gave an error.
    Lexer(#[cfg(feature = "alloc")] Option<alloc::string::String>),
}

/// The faults that only a lexer with modes or indentation has.
#[derive(Clone, Copy)]
pub(crate) enum ContextFault {
    /// A line is wrongly indented, as this note says.
    Indentation(Found),
    /// The stack of modes or of blocks is full.
    TooDeep { limit: u32, is_capacity: bool },
    /// It is a terminal, and a message is to call it this.
    Unexpected(Found),
}

/// A stream of lexemes that ends with the end of input.
pub(crate) trait Source {
    type Payload;

    /// The next lexeme. `can_take` says whether the parser can take a terminal here.
    fn next(&mut self, can_take: impl FnMut(usize) -> bool) -> Lexeme;
    /// The lexeme that `next` last gave, so that the parser's loop need not hold on to it.
    fn last(&self, terminal: usize) -> Lexeme;
    /// The value of the lexeme that `next` last gave.
    fn payload(&mut self) -> Self::Payload;
    /// What is wrong with the lexeme that `next` last gave, if it is no terminal.
    fn fault(&mut self, lexeme: Lexeme) -> Option<Fault>;
    /// Whether the lexeme that `next` last gave is there only because the input has ended.
    fn is_at_end(&self, lexeme: Lexeme) -> bool {
        lexeme.terminal == crate::tables::END
    }
    /// The text of a lexeme, if there is text.
    #[cfg(feature = "alloc")]
    fn text(&self, _lexeme: Lexeme) -> Option<&[u8]> {
        None
    }
}
