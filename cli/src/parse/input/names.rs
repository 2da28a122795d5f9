//! Reads symbols by their names, by longest match, in whatever font they were typed or pasted.

use crate::notation::load::Loaded;
use crate::notation::textbook::{quoted, typed};
use manche_compiler::diagnostic::Location;
use manche_compiler::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use manche_compiler::surface;
use std::collections::{BTreeMap, HashMap};
use std::ops::Bound;
use unicode_normalization::char::is_combining_mark;

/// The ways to name each terminal: `NUM`, `+`, `"+"` or `'+'`.
pub struct Names {
    symbols: HashMap<Vec<u8>, Symbol>,
    /// By how a name is [`typed`]; `None` where two symbols look alike.
    lookalikes: BTreeMap<String, Option<Symbol>>,
    /// By terminal: the simplest name that means it.
    simplest: Vec<Option<String>>,
    /// What may end an input, besides `$`.
    end_marker: Option<&'static str>,
    /// Whether the letters of a word are symbols, so that the word is not unknown as a whole.
    is_compact: bool,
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
            symbols: HashMap::new(),
            lookalikes: BTreeMap::new(),
            end_marker: None,
            is_compact: false,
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

    /// The names in `grammar`, which was made from `loaded`, with all that its notation adds.
    pub(crate) fn of(loaded: &Loaded, grammar: &Grammar) -> Self {
        let conventions = &loaded.conventions;
        let names = Self::new(grammar).with_aliases(&loaded.surface, grammar);
        let is_letter = |name: &String| name.chars().count() == 1;
        let is_compact = conventions.is_compact || names.simplest.iter().flatten().all(is_letter);
        Self { end_marker: conventions.end_marker, is_compact, ..names }
    }

    /// The same, with the aliases that a yacc file gives its tokens, where they are free.
    fn with_aliases(mut self, surface: &surface::Grammar, grammar: &Grammar) -> Self {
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

    /// The same, with the names of the nonterminals, which go first.
    pub(crate) fn with_nonterminals(mut self, grammar: &Grammar) -> Self {
        for (index, nonterminal) in grammar.nonterminals.iter().enumerate() {
            let is_free = !self.symbols.contains_key(nonterminal.name.as_bytes());
            if is_free || index >= grammar.entries.len() {
                self.insert(&nonterminal.name, Symbol::Nonterminal(NonterminalId::new(index)));
            }
        }
        self
    }

    pub(super) fn simplest(&self, terminal: TerminalId) -> Option<&str> {
        self.simplest[terminal.index()].as_deref()
    }

    fn add(&mut self, name: Option<String>, terminal: TerminalId) {
        let is_free = |it: &String| !it.is_empty() && !self.symbols.contains_key(it.as_bytes());
        let Some(name) = name.filter(is_free) else { return };
        self.insert(&name, Symbol::Terminal(terminal));
        self.simplest[terminal.index()].get_or_insert(name);
    }

    fn insert(&mut self, name: &str, symbol: Symbol) {
        let plain = typed(name);
        self.symbols.insert(name.into(), symbol);
        let lookalike = self.lookalikes.entry(plain).or_insert(Some(symbol));
        *lookalike = lookalike.filter(|&it| it == symbol);
    }

    /// The symbols in `text` with their places, or else the place of what is no symbol. An end
    /// marker is the end of input.
    pub(crate) fn string(&self, text: &str) -> Result<Vec<(Symbol, Location)>, Location> {
        let mut at = 0;
        let all = std::iter::from_fn(|| self.read(text.as_bytes(), &mut at));
        all.map(|(symbol, location)| Ok((symbol.ok_or(location)?, location))).collect()
    }

    /// What stands at or after `at`, which it moves past; `None` if nothing does.
    pub(super) fn read(&self, text: &[u8], at: &mut usize) -> Option<(Option<Symbol>, Location)> {
        let (symbol, length) = loop {
            let rest = text.get(*at..).filter(|it| !it.is_empty())?;
            let letter = first_character(rest);
            let width = letter.map_or(1, char::len_utf8);
            let starts_word = !self.is_compact && !text[..*at].last().is_some_and(is_word_byte);
            let ends_input = |marker: &str| {
                rest.strip_prefix(marker.as_bytes())
                    .is_some_and(|it| it.trim_ascii_start().is_empty())
            };
            match self.longest(rest) {
                _ if letter.is_some_and(|it| it.is_whitespace() || it == '\u{200b}') => {
                    *at += width
                }
                Some((symbol, length)) if !starts_word || self.fill_word(rest) => {
                    break (Some(symbol), length);
                }
                // Courses end an input with a marker, and write `ε` for an empty one.
                _ if ends_input("$") || self.end_marker.is_some_and(ends_input) => {
                    break (Some(Symbol::Terminal(TerminalId::END)), 1);
                }
                _ if letter.is_some_and(|it| "εϵ𝜀𝜖".contains(it)) => *at += width,
                _ if self.is_compact => break (None, width),
                _ => break (None, word_length(rest).max(width)),
            }
        };
        *at += length;
        Some((symbol, Location { start: *at - length, end: *at }))
    }

    fn has_prefix(&self, plain: &str) -> bool {
        let mut later = self.lookalikes.range::<str, _>((Bound::Included(plain), Bound::Unbounded));
        later.next().is_some_and(|(name, _)| name.starts_with(plain))
    }

    /// The longest name at the start of `text`. An exact one goes before one that looks the same.
    fn longest(&self, text: &[u8]) -> Option<(Symbol, usize)> {
        let (mut found, mut plain, mut end) = (None, String::new(), 0);
        while let Some(letter) = first_character(&text[end..]) {
            plain += &typed(letter.encode_utf8(&mut [0; 4]));
            if !self.has_prefix(&plain) {
                break;
            }
            end += letter.len_utf8();
            let exact = self.symbols.get(&text[..end]).copied();
            let alike = || *self.lookalikes.get(&plain)?;
            if let Some(symbol) = exact.or_else(alike)
                && !first_character(&text[end..]).is_some_and(is_combining_mark)
            {
                found = Some((symbol, end));
            }
        }
        found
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

pub(super) fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Whether `byte` is an ASCII letter, a digit or `_`.
pub fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

fn word_length(text: &[u8]) -> usize {
    text.iter().take_while(|it| is_word_byte(it)).count()
}
