//! Textbook notation, as people type it or paste it from slides: `E -> E + T | T`.
//!
//! `lines` finds the rules and their words, and `words` the symbols in each word. The first rule
//! is the start, and a symbol with no rule is a terminal: a named token if it is spelled like a
//! name, and a literal otherwise, as it would be in `grammar!`.

mod annotation;
mod edit;
mod lines;
mod marks;
mod words;
mod write;

pub(crate) use edit::TextbookEditor;
pub use marks::normalised;
pub use write::{quoted, write};

use lines::{Lines, Word};
use manche_compiler::diagnostic::{Diagnostic, Location, has_errors};
use manche_compiler::surface::{
    self, Alternative, Input, Level, Literal, Name, Rule, Spelling, Token,
};
use std::collections::{HashMap, HashSet};
use words::Rules;

/// The most warnings about single terminals. One mistaken habit tends to cause them all.
const MAX_DOUBTS: usize = 3;

const QUOTE_SEMICOLON: &str = "write `';'` for a terminal, and otherwise leave it out";

/// Reads a grammar. With `compact`, `aSb` is three symbols. Locations are byte offsets.
pub fn read(text: &str, compact: bool) -> (surface::Grammar, Vec<Diagnostic>) {
    let mut lines = lines::read(text);
    drop_labels(&mut lines);
    drop_terminators(&mut lines, text);
    let location = lines.rules.first().map_or(Location::default(), |rule| rule.name.location);
    let name = Name { text: "Grammar".to_owned(), location };
    let mut builder = Builder {
        rules: Rules::new(lines.rules.iter().map(|rule| marks::normalised(&rule.name.text))),
        grammar: surface::Grammar { name, input: Input::Names, ..Default::default() },
        diagnostics: std::mem::take(&mut lines.diagnostics),
        terminals: HashSet::new(),
        doubts: 0,
    };
    builder.split_words(&mut lines, compact);
    drop_end_marker(&mut lines);
    builder.add_rules(&lines);
    for (associativity, words) in &lines.levels {
        let members = words.iter().map(|word| builder.spelling(word)).collect();
        builder.grammar.levels.push(Level {
            associativity: *associativity,
            members,
            allow_unused: false,
        });
    }
    builder.doubt_remarks(&lines, text);
    if lines.rules.is_empty() && !has_errors(&builder.diagnostics) {
        let error =
            Diagnostic::error(location, "the grammar has no rules, so there is nothing to parse");
        builder.diagnostics.push(error.help("add one, such as `S -> a S b | ε`"));
    }
    builder.diagnostics.sort_by_key(|it| it.location);
    (builder.grammar, builder.diagnostics)
}

/// Drops the numbers in `E -> E + T (1)`, if every rule ends with one.
fn drop_labels(lines: &mut Lines) {
    let is_label = |word: &Word| {
        let number = word.text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        !word.quoted && number.is_some_and(|it| it.parse::<u32>().is_ok())
    };
    if lines.rules.iter().all(|rule| last_word(rule).is_some_and(is_label)) {
        for alternative in lines.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.words.pop_if(|word| is_label(word));
        }
    }
}

fn last_word(rule: &lines::Rule) -> Option<&Word> {
    rule.alternatives.last()?.words.last()
}

/// Drops the `;` that ends each rule, where it cannot well be a terminal.
fn drop_terminators(lines: &mut Lines, text: &str) {
    let has_semicolon = |word: &&Word| !word.quoted && word.text.ends_with(';');
    let ends: Option<Vec<&Word>> =
        lines.rules.iter().map(|rule| last_word(rule).filter(has_semicolon)).collect();
    let Some(first) = ends.and_then(|it| it.first().map(|word| word.location)) else { return };
    let words = lines.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.words);
    let on_own_line = text[..first.start].trim_end_matches(marks::is_blank).ends_with('\n');
    if !lines.plain_arrows && !on_own_line {
        if words.filter(has_semicolon).count() > lines.rules.len() {
            return;
        }
        if lines.rules.len() == 1 {
            let warning = Diagnostic::warning(
                first,
                "this `;` does not end the rule: it is read as part of it",
            );
            return lines.diagnostics.push(warning.help(QUOTE_SEMICOLON));
        }
        let warning =
            Diagnostic::warning(first, "every rule ends with `;`, so it is not read as a terminal");
        lines.diagnostics.push(warning.help(QUOTE_SEMICOLON));
    }
    for alternative in lines.rules.iter_mut().filter_map(|rule| rule.alternatives.last_mut()) {
        if let Some(mut word) = alternative.words.pop().filter(|word| word.text != ";") {
            word.text.pop();
            word.location.end -= 1;
            alternative.words.push(word);
        }
    }
}

/// Drops the `$` of a first rule such as `S -> E $`: every parser expects the end of input there.
fn drop_end_marker(lines: &mut Lines) {
    let Some(first) = lines.rules.first() else { return };
    let words = lines.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.words);
    if first.alternatives.iter().all(|it| it.words.last().is_some_and(|word| word.is("$")))
        && words.filter(|word| word.is("$") || word.is(&first.name.text)).count()
            == first.alternatives.len()
        && lines.rules[1..].iter().all(|rule| rule.name.text != first.name.text)
    {
        for alternative in &mut lines.rules[0].alternatives {
            alternative.words.pop();
        }
    }
}

struct Builder {
    rules: Rules,
    grammar: surface::Grammar,
    diagnostics: Vec<Diagnostic>,
    /// The spellings of the terminals met so far.
    terminals: HashSet<String>,
    doubts: usize,
}

impl Builder {
    fn split_words(&mut self, lines: &mut Lines, compact: bool) {
        for alternative in lines.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            let mut symbols = Vec::new();
            for word in &alternative.words {
                let pieces = self.rules.split(word, compact);
                let suffix = word.text.chars().last().filter(|it| "*+?".contains(*it));
                if let Some(suffix) = suffix.filter(|_| {
                    !compact && !word.quoted && (pieces.len() > 1 || word.text.starts_with(')'))
                }) {
                    let warning = Diagnostic::warning(
                        word.location,
                        format!("`{suffix}` is read as a terminal"),
                    );
                    self.doubt(warning.help("this notation has no repetition or option: write a rule such as `L -> L x | ε`"));
                }
                symbols.extend(pieces);
            }
            let alone = symbols.len() == 1;
            symbols.retain(|word| match &*word.text {
                text if word.quoted => !text.is_empty(),
                text => {
                    self.rules.has(text)
                        || !(marks::EPSILONS.contains(&text) || alone && marks::means_empty(text))
                }
            });
            if let ([], [only]) = (&symbols[..], &alternative.words[..]) {
                alternative.opening = only.location;
            }
            alternative.words = symbols;
        }
    }

    fn add_rules(&mut self, lines: &Lines) {
        let mut indices = HashMap::new();
        for rule in &lines.rules {
            let text = marks::normalised(&rule.name.text);
            let index = *indices.entry(text.clone()).or_insert_with(|| {
                let public = self.grammar.rules.is_empty() && lines.starts.is_empty();
                let name = Name { text, location: rule.name.location };
                self.grammar.rules.push(Rule { name, public, ..Default::default() });
                self.grammar.rules.len() - 1
            });
            for lines::Alternative { words, opening, annotations } in &rule.alternatives {
                let ends = words.first().zip(words.last());
                let alternative = Alternative {
                    elements: words.iter().map(|word| self.symbol(word).into()).collect(),
                    location: ends
                        .map_or(*opening, |(first, last)| first.location.to(last.location)),
                    precedence: annotations.level.as_ref().map(|word| self.spelling(word)),
                    preference: annotations.preference,
                    tried: annotations.tried,
                    ..Default::default()
                };
                self.grammar.rules[index].alternatives.push(alternative);
            }
        }
        self.grammar.tried = lines.tried;
        for name in &lines.inline {
            match indices.get(&marks::normalised(&name.text)) {
                Some(&index) => self.grammar.rules[index].inline = true,
                None => self.diagnostics.push(Diagnostic::error(
                    name.location,
                    format!("`{}` has no rule to inline", name.text),
                )),
            }
        }
        for start in &lines.starts {
            match indices.get(&marks::normalised(&start.text)) {
                Some(&index) => self.grammar.rules[index].public = true,
                None => self.diagnostics.push(Diagnostic::error(
                    start.location,
                    format!("`{}` has no rule to start from", start.text),
                )),
            }
        }
    }

    fn spelling(&self, word: &Word) -> Spelling {
        let text = if word.quoted { word.text.clone() } else { marks::normalised(&word.text) };
        let looks_like_name = text.starts_with(char::is_alphabetic)
            && text.chars().all(|it| it.is_alphanumeric() || it == '_');
        let is_name = if self.rules.has(&text) { !word.quoted } else { looks_like_name };
        if is_name {
            Spelling::Name(Name { text, location: word.location })
        } else {
            Spelling::Literal(Literal { bytes: text.into_bytes(), location: word.location })
        }
    }

    /// Declares every terminal where it is first used, so that they are numbered in that order.
    fn symbol(&mut self, word: &Word) -> Spelling {
        let spelling = self.spelling(word);
        if (word.quoted || !self.rules.has(&word.text)) && self.terminals.insert(spelling.text()) {
            self.grammar.tokens.push(Token::bare(spelling.clone()));
            if let Some(warning) = self.rules.doubt(word).filter(|_| !word.quoted) {
                self.doubt(warning);
            }
        }
        spelling
    }

    /// Warns of `S -> A # B`, where the comment is made of the grammar's own symbols.
    fn doubt_remarks(&mut self, lines: &Lines, text: &str) {
        for (location, remark) in &lines.remarks {
            let is_symbol =
                |word: &str| word == "|" || self.rules.has(word) || self.terminals.contains(word);
            if !remark.is_empty() && remark.split_whitespace().all(is_symbol) {
                let marker = &text[location.start..location.end];
                let warning =
                    Diagnostic::warning(*location, format!("`{marker}` starts a comment here"));
                self.doubt(warning.help(format!("write `'{marker}'` if it is a terminal")));
            }
        }
    }

    fn doubt(&mut self, warning: Diagnostic) {
        if self.doubts < MAX_DOUBTS {
            self.doubts += 1;
            self.diagnostics.push(warning);
        }
    }
}
