//! From an input to tokens, one at a time: through the grammar's own lexer, or else by the names
//! of its terminals. Either way the longest match wins.

mod text;

pub use text::Modes;

use super::Stop;
use crate::notation::textbook::quoted;
use manche_compiler::diagnostic::Location;
use manche_compiler::grammar::{Grammar, TerminalId};
use manche_compiler::lexer::Lexer;
use manche_compiler::surface;
use std::collections::{BTreeSet, HashMap};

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

/// The ways to name each terminal: `NUM`, `+`, `"+"` or `'+'`.
pub struct Names {
    terminals: HashMap<Vec<u8>, TerminalId>,
    lengths: BTreeSet<usize>,
    /// By terminal: the simplest name that means it.
    simplest: Vec<Option<String>>,
}

impl Names {
    /// The names of `grammar`'s terminals, but for `error`.
    pub fn new(grammar: &Grammar) -> Self {
        let own = || {
            (1..grammar.terminals.len())
                .map(TerminalId::new)
                .filter(|&it| Some(it) != grammar.error)
        };
        let mut names = Names {
            terminals: HashMap::new(),
            lengths: BTreeSet::new(),
            simplest: vec![None; grammar.terminals.len()],
        };
        // An earlier kind of name goes first: `NUM` is the token, even beside a literal "NUM".
        for kind in 0..4 {
            for id in own() {
                let terminal = &grammar.terminals[id.index()];
                let text = terminal.literal.as_deref().and_then(|it| str::from_utf8(it).ok());
                let name = match kind {
                    0 => terminal.literal.is_none().then(|| terminal.name.clone()),
                    1 => text
                        .filter(|it| it.trim() == *it && !it.contains(char::is_control))
                        .map(str::to_owned),
                    2 => Some(quoted(text.unwrap_or(&terminal.name))),
                    _ => Some(terminal.name.clone()),
                };
                names.add(name, id);
            }
        }
        names
    }

    /// The same, with the aliases that a yacc file gives its tokens, where they are free.
    pub fn with_aliases(mut self, surface: &surface::Grammar, grammar: &Grammar) -> Self {
        let is_yacc = surface.input == surface::Input::Names;
        for (index, terminal) in grammar.terminals.iter().enumerate().filter(|_| is_yacc) {
            let token = terminal.declaration.map(|it| &surface.tokens[it]);
            let Some(alias) = token.and_then(|it| it.label.as_ref()) else { continue };
            // Bare, an alias with a space could be two other names.
            let bare = (!alias.contains(char::is_whitespace)).then(|| alias.clone());
            for name in [bare, Some(quoted(alias)), Some(format!("{alias:?}"))] {
                self.add(name, TerminalId::new(index));
            }
        }
        self
    }

    fn add(&mut self, name: Option<String>, terminal: TerminalId) {
        let is_free = |it: &String| !it.is_empty() && !self.terminals.contains_key(it.as_bytes());
        let Some(name) = name.filter(is_free) else { return };
        self.lengths.insert(name.len());
        self.terminals.insert(name.clone().into_bytes(), terminal);
        self.simplest[terminal.index()].get_or_insert(name);
    }

    /// The token at or after `at`, which it moves past; `None` at the end of the input.
    fn read(&self, text: &[u8], at: &mut usize) -> Option<Token> {
        let (terminal, length) = loop {
            let rest = text.get(*at..).filter(|it| !it.is_empty())?;
            let letter = first_character(rest);
            let width = letter.map_or(1, char::len_utf8);
            let starts_word = !text[..*at].last().is_some_and(is_word_byte);
            match self.longest(rest) {
                _ if letter.is_some_and(char::is_whitespace) => *at += width,
                Some((terminal, length)) if !starts_word || self.fill_word(rest) => {
                    break (Some(terminal), length);
                }
                // Courses end an input with `$`.
                _ if letter == Some('$') && rest[1..].trim_ascii_start().is_empty() => *at += 1,
                _ => break (None, word_length(rest).max(width)),
            }
        };
        *at += length;
        Some(Token { terminal, location: Location { start: *at - length, end: *at } })
    }

    fn longest(&self, text: &[u8]) -> Option<(TerminalId, usize)> {
        let mut lengths = self.lengths.range(..=text.len()).rev();
        lengths.find_map(|&length| Some((*self.terminals.get(&text[..length])?, length)))
    }

    /// Whether the word at the start of `text` is made of names to its end.
    fn fill_word(&self, text: &[u8]) -> bool {
        let (mut at, end) = (0, word_length(text));
        while at < end {
            match self.longest(&text[at..]) {
                Some((_, length)) => at += length,
                None => return false,
            }
        }
        true
    }
}

impl Lexicon {
    /// The simplest input that is `terminal`, if there is one that needs no `then` function.
    pub fn text(&self, terminal: TerminalId) -> Option<&[u8]> {
        match self {
            _ if terminal == TerminalId::END => Some(b""),
            Lexicon::Names(names) => names.simplest[terminal.index()].as_deref().map(str::as_bytes),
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
            Reader::Names(names, at) => names.read(self.text, at),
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

fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Whether `byte` is an ASCII letter, a digit or `_`.
pub fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

fn word_length(text: &[u8]) -> usize {
    text.iter().take_while(|it| is_word_byte(it)).count()
}
