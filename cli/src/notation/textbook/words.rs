//! From words to symbols, once the rules' names are known.
//!
//! A word is one symbol, unless punctuation in it touches a rule's name, as in `(E)`. In a compact
//! grammar every character is a symbol, but for the names of rules and a few customary terminals.

use super::lines::Word;
use super::marks::{self, is_name_part, normalised};
use manche_compiler::diagnostic::Location;
use std::collections::BTreeSet;
use unicode_normalization::char::is_combining_mark;

/// The terminals that courses spell out even where they write `E+T`.
pub(super) const CUSTOMARY: &[&str] =
    &["id", "num", "int", "if", "then", "else", "while", "and", "or", "not", "true", "false"];

/// The names of a grammar's rules.
pub(super) struct Rules {
    names: BTreeSet<String>,
    /// How many characters each has, not counting accents.
    lengths: BTreeSet<usize>,
}

impl Rules {
    pub fn new(names: impl Iterator<Item = String>) -> Self {
        let names: BTreeSet<String> = names.collect();
        let length = |name: &String| name.chars().filter(|&it| !is_combining_mark(it)).count();
        Self { lengths: names.iter().map(length).collect(), names }
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(&normalised(name))
    }

    /// The symbols in `word`.
    pub fn split(&self, word: &Word, compact: bool) -> Vec<Word> {
        let pieces = match &word.text {
            text if word.quoted || self.has(text) || marks::means_empty(text) => {
                return vec![word.clone()];
            }
            text if compact => self.compact_pieces(text),
            text => self.spaced_pieces(text),
        };
        let mut start = word.location.start;
        let piece = |text: &str| {
            start += text.len();
            let location = Location { start: start - text.len(), end: start };
            Word { text: text.to_owned(), quoted: false, location }
        };
        pieces.into_iter().map(piece).collect()
    }

    fn spaced_pieces<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let stands_alone = |it: char| "()[]{},;".contains(it);
        let pieces = cut(text, |rest, first| match first {
            _ if stands_alone(first) => 1,
            _ if is_name_part(first) => marks::run(rest, is_name_part),
            _ => marks::run(rest, |it| !is_name_part(it) && !stands_alone(it)),
        });
        let mut names = pieces.iter().filter(|it| it.starts_with(is_name_part));
        // `end-stmt` is one terminal, and `E-T` is three symbols.
        let touches_rule = match marks::rule_name(text) == Some(text.len()) {
            true => names.all(|it| self.has(it)),
            false => names.any(|it| self.has(it)),
        };
        if touches_rule && marks::angled(text).is_none() { pieces } else { vec![text] }
    }

    /// The length of the longest name that `text` starts with.
    fn longest_at(&self, text: &str) -> Option<usize> {
        let (mut count, mut longest) = (0, None);
        for (at, letter) in text.char_indices().take(2 * self.lengths.last()?) {
            // In a name, a double prime is two.
            count += usize::from(!is_combining_mark(letter))
                + usize::from(letter == marks::DOUBLE_PRIME);
            let end = at + letter.len_utf8();
            if self.lengths.contains(&count) && self.has(&text[..end]) {
                longest = Some(end);
            }
        }
        longest
    }

    fn compact_pieces<'a>(&self, text: &'a str) -> Vec<&'a str> {
        if marks::angled(text).is_some() && !self.has(text.trim_matches(['<', '>'])) {
            return vec![text];
        }
        cut(text, |rest, first| {
            let rule = self.longest_at(rest);
            let starts_word = !text[..text.len() - rest.len()].ends_with(char::is_lowercase);
            let word = starts_word.then(|| marks::run(rest, char::is_lowercase));
            let length = rule.max(word.filter(|&end| CUSTOMARY.contains(&&rest[..end])));
            let length = length.unwrap_or(first.len_utf8());
            let is_attached = |it| {
                is_combining_mark(it)
                    || first.is_alphabetic() && (marks::is_prime(it) || ('₀'..='₉').contains(&it))
            };
            length + marks::run(&rest[length..], is_attached)
        })
    }

    /// The symbols that the terminal `text` probably is, if it holds rules' names and little else.
    pub fn run_together<'a>(&self, text: &'a str) -> Option<Vec<&'a str>> {
        let pieces = self.compact_pieces(text);
        let is_rule = |piece: &&str| self.has(piece) && !piece.starts_with(char::is_lowercase);
        let is_stray = |piece: &&str| {
            !self.has(piece) && piece.starts_with(|it: char| it.is_uppercase() || it == '_')
        };
        let letters: BTreeSet<&&str> = pieces.iter().filter(|it| !is_rule(it)).collect();
        let probable =
            pieces.iter().any(is_rule) && !pieces.iter().any(is_stray) && letters.len() <= 4;
        // `Exit` is a word even beside a rule `E`.
        let is_capitalised = text.len() > 3 && text.chars().skip(1).all(char::is_lowercase);
        (probable && !is_capitalised && pieces.len() > 1).then_some(pieces)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The symbols in `words`, with each prime that stands apart joined to its name.
    pub fn symbols(&self, words: &[Word], compact: bool) -> Vec<Word> {
        let mut symbols: Vec<Word> = Vec::new();
        for piece in words.iter().flat_map(|word| self.split(word, compact)) {
            let is_prime = !piece.quoted && piece.text.chars().all(marks::is_prime);
            match symbols.last_mut().filter(|it| is_prime && !it.quoted) {
                Some(name)
                    if self.has(&name.text) || self.has(&(name.text.clone() + &piece.text)) =>
                {
                    name.text += &piece.text;
                    name.location = name.location.to(piece.location);
                }
                _ => symbols.push(piece),
            }
        }
        symbols
    }
}

/// Whether `name` is a capital letter, perhaps with primes or an index, as most courses name rules.
pub(super) fn is_capital(name: &str) -> bool {
    let rest = name.strip_prefix(char::is_uppercase);
    rest.is_some_and(|rest| rest.chars().all(|it| it.is_numeric() || marks::is_prime(it)))
}

/// `text` in pieces, each as long as `length` says, given the rest of the text and its first character.
fn cut(mut text: &str, length: impl Fn(&str, char) -> usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    while let Some(first) = text.chars().next() {
        let (piece, rest) = text.split_at(length(text, first));
        pieces.push(piece);
        text = rest;
    }
    pieces
}
