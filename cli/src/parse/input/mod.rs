//! From an input to tokens, one at a time: through the grammar's own lexer, or else by the names
//! of its terminals. Either way the longest match wins.

mod names;
mod text;

pub use names::{Names, is_word_byte};
pub use text::Modes;

use super::Stop;
use manche_compiler::diagnostic::Location;
use manche_compiler::grammar::{Symbol, TerminalId};
use manche_compiler::lexer::Lexer;

/// A piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is; `None` for text that is no terminal.
    pub terminal: Option<TerminalId>,
    /// Its bytes. The end of input is empty, and stands after the last token.
    pub location: Location,
}

/// What an input is made of.
pub enum Lexicon {
    /// Real text.
    Text(Box<Lexer>),
    /// The names of terminals.
    Names(Names),
}

impl Lexicon {
    /// The simplest input that is `terminal`, if there is one that needs no `then` function.
    pub fn text(&self, terminal: TerminalId) -> Option<&[u8]> {
        match self {
            _ if terminal == TerminalId::END => Some(b""),
            Lexicon::Names(names) => names.simplest(terminal).map(str::as_bytes),
            Lexicon::Text(lexer) if lexer.indentation.is_some_and(|it| it.contains(&terminal)) => {
                Some(b"")
            }
            Lexicon::Text(lexer) => {
                let matcher = lexer.matchers.iter().find(|it| it.terminal == Some(terminal))?;
                matcher.then.is_none().then_some(&matcher.sample)
            }
        }
    }
}

/// An input that is being read.
pub struct Input<'a> {
    reader: Reader<'a>,
    text: &'a [u8],
    /// The tokens read so far.
    pub tokens: Vec<Token>,
}

enum Reader<'a> {
    Text(text::Reader<'a>),
    /// With how far it has got.
    Names(&'a Names, usize),
}

impl<'a> Input<'a> {
    /// Starts to read `text`.
    pub fn new(lexicon: &'a Lexicon, text: &'a [u8]) -> Self {
        let reader = match lexicon {
            Lexicon::Text(lexer) => Reader::Text(text::Reader::new(lexer, text)),
            Lexicon::Names(names) => Reader::Names(names, mark_length(text)),
        };
        Self { reader, text, tokens: Vec::new() }
    }

    /// The text of `token`.
    pub fn text(&self, token: Token) -> String {
        let bytes = &self.text[token.location.start..token.location.end];
        str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned)
    }

    /// Whether the input is real text, and not names.
    pub fn is_text(&self) -> bool {
        matches!(self.reader, Reader::Text(_))
    }

    /// What the modes or the indentation have to do with a token that the parser has refused.
    pub fn note(&self, token: Token, shown: &dyn Fn(TerminalId) -> String) -> Option<String> {
        let Reader::Text(reader) = &self.reader else { return None };
        reader.note(token, shown)
    }

    /// Reads a token. `can_take` says whether the parser could take a contextual one.
    pub fn read(&mut self, can_take: &mut dyn FnMut(TerminalId) -> bool) -> Result<Token, Stop> {
        let token = match &mut self.reader {
            Reader::Text(reader) => reader.read(can_take)?,
            Reader::Names(names, at) => names.read(self.text, at).and_then(|(symbol, location)| {
                let terminal = match symbol {
                    Some(Symbol::Terminal(TerminalId::END)) => return None,
                    Some(Symbol::Terminal(terminal)) => Some(terminal),
                    _ => None,
                };
                Some(Token { terminal, location })
            }),
        };
        let end = self.tokens.last().map_or(0, |it| it.location.end);
        let location = Location { start: end, end };
        let token = token.unwrap_or(Token { terminal: Some(TerminalId::END), location });
        self.tokens.push(token);
        Ok(token)
    }

    /// Reads up to `count` more tokens that no parser has asked for, so that a trace can show them.
    pub fn read_ahead(&mut self, count: usize) {
        for _ in 0..count {
            let ended = self.tokens.last().is_some_and(|it| it.terminal == Some(TerminalId::END));
            if ended || self.read(&mut |_| false).is_err() {
                break;
            }
        }
    }
}

fn mark_length(text: &[u8]) -> usize {
    let mark = "\u{feff}".as_bytes();
    if text.starts_with(mark) { mark.len() } else { 0 }
}
