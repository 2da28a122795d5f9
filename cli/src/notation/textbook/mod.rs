//! Textbook notation, as people type it or paste it from slides: `E -> E + T | T`.
//!
//! `lines` finds the rules and their words, `punctuation` drops those that are no symbols, `spacing`
//! says whether each letter is one, and `words` finds the symbols in each word. The first rule is
//! the start, and a symbol with no rule is a terminal: a named token if it is spelled like a name,
//! and a literal otherwise, as it would be in `grammar!`. Each guess gets a warning.

mod annotation;
mod doubts;
mod edit;
mod lines;
mod marks;
mod punctuation;
mod spacing;
mod start;
mod words;
mod write;

pub(crate) use edit::TextbookEditor;
pub use marks::{normalised, typed};
pub use write::{quoted, write};

use doubts::Doubts;
use lines::{Lines, Word};
use manche_compiler::diagnostic::{Diagnostic, Location, has_errors};
use manche_compiler::surface::{
    self, Alternative, Input, Level, Literal, Name, Rule, Spelling, Token,
};
use std::collections::{HashMap, HashSet};
use words::Rules;

/// The most warnings about single terminals. One mistaken habit tends to cause them all.
const MAX_DOUBTS: usize = 3;

/// How a grammar was written, beyond what its surface grammar holds.
#[derive(Clone, Default)]
pub struct Conventions {
    /// The author's own `S' -> S`. It is the augmented production, and so not among the rules.
    pub augmentation: Option<Rule>,
    /// The `$` or `#` that ends the first rule.
    pub end_marker: Option<&'static str>,
    /// Whether each letter is a symbol.
    pub is_compact: bool,
}

/// Reads a grammar. With `compact`, `aSb` is three symbols. Locations are byte offsets.
pub fn read(text: &str, compact: bool) -> (surface::Grammar, Vec<Diagnostic>, Conventions) {
    let mut lines = lines::read(text);
    punctuation::remove(&mut lines, text);
    let location = lines.rules.first().map_or(Location::default(), |rule| rule.name.location);
    let name = Name { text: "Grammar".to_owned(), location };
    let mut builder = Builder {
        rules: Rules::new(lines.rules.iter().map(|rule| marks::normalised(&rule.name.text))),
        grammar: surface::Grammar { name, input: Input::Names, ..Default::default() },
        diagnostics: std::mem::take(&mut lines.diagnostics),
        terminals: HashSet::new(),
        doubts: 0,
    };
    let inferred = if compact { None } else { spacing::compactness(&lines, &builder.rules) };
    let is_compact = compact || inferred.is_some();
    builder.diagnostics.extend(inferred);
    builder.split_words(&mut lines, is_compact);
    builder.diagnostics.extend(spacing::context_sensitivity(&lines, &builder.rules, is_compact));
    let end_marker = start::take_end_marker(&mut lines);
    builder.add_rules(&lines);
    builder.doubt_terminals(&lines);
    builder.doubt_rules(&lines);
    let is_marked =
        end_marker.is_some() || lines.rules.first().is_some_and(|it| it.number == Some(0));
    let augmentation = match lines.starts.is_empty() {
        true => start::take_augmentation(&mut builder.grammar, is_marked),
        false => None,
    };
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
    (builder.grammar, builder.diagnostics, Conventions { augmentation, end_marker, is_compact })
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
            }
            let mut symbols = self.rules.symbols(&alternative.words, compact);
            let alone = symbols.len() == 1;
            symbols.retain(|word| match &*word.text {
                text if word.quoted => !text.is_empty(),
                text => {
                    self.rules.has(text)
                        || !(marks::EPSILONS.contains(&text) || alone && marks::means_empty(text))
                }
            });
            if let [only] = &symbols[..]
                && !alone
                && [";", ",", "."].iter().any(|it| only.is(it))
            {
                let warning = Diagnostic::warning(
                    only.location,
                    format!("`{}` is read as a terminal", only.text),
                );
                self.doubt(warning.help("leave it out if it only ends the rule"));
            }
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
        }
        spelling
    }

    fn doubt_terminals(&mut self, lines: &Lines) {
        let terminals = || lines.words().filter(|it| it.quoted || !self.rules.has(&it.text));
        let doubts = Doubts::new(&self.rules, terminals().map(|it| &*it.text));
        let mut seen = HashSet::new();
        let warnings =
            terminals().filter(|it| seen.insert(&it.text) && !it.quoted).filter_map(|word| {
                let (message, help) = doubts.about(&word.text)?;
                Some(Diagnostic::warning(word.location, message).help(help))
            });
        let warnings: Vec<Diagnostic> = warnings.take(MAX_DOUBTS).collect();
        warnings.into_iter().for_each(|warning| self.doubt(warning));
    }

    fn doubt_rules(&mut self, lines: &Lines) {
        for rule in &lines.rules {
            let texts = rule
                .alternatives
                .iter()
                .map(|it| it.words.iter().map(|word| &*word.text).collect());
            let doubts = doubts::in_rule(&texts.collect::<Vec<_>>(), &self.rules);
            let placed = doubts
                .into_iter()
                .map(|((index, at), doubt)| (&rule.alternatives[index].words[at], doubt));
            if let Some((word, (message, help))) = placed.into_iter().find(|it| !it.0.quoted) {
                self.doubt(Diagnostic::warning(word.location, message).help(help));
            }
        }
        let mut seen = HashSet::new();
        let runs = lines.rules.chunk_by(|one, next| one.name.text == next.name.text);
        if let Some(later) =
            runs.map(|run| &run[0]).find(|it| !seen.insert(&it.name.text) && it.number.is_some())
        {
            let message = "the tables number productions rule by rule, so not as these labels do";
            let help = format!("move this one up to the others of `{}`", later.name.text);
            self.doubt(Diagnostic::warning(later.name.location, message).help(help));
        }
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
