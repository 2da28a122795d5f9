//! From a plain grammar to textbook notation that reads back as the same productions.
//!
//! A terminal is quoted wherever it could be taken for anything else. A nonterminal whose name the
//! notation cannot hold, such as `expr ** ","`, gets a new one. Precedence is not written.

use super::doubts::{Doubts, in_rule};
use super::marks;
use super::words::Rules;
use manche_compiler::grammar::{Grammar, ProductionId, Symbol};
use std::collections::HashSet;

/// A rule longer than this has a line for each alternative.
const LINE_WIDTH: usize = 80;

/// Writes `grammar`, without its augmented productions.
pub fn write(grammar: &Grammar) -> String {
    let own = grammar.entries.len();
    let (terminals, nonterminals) = spellings(grammar);
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Terminal(it) => terminals[it.index()].as_str(),
        Symbol::Nonterminal(it) => nonterminals[it.index()].as_str(),
    };
    let mut order: Vec<usize> = (own..grammar.nonterminals.len()).collect();
    let mut text = String::new();
    if let [entry] = grammar.entries[..] {
        order.sort_by_key(|&index| index != entry.index());
    } else {
        let entries: Vec<&str> =
            grammar.entries.iter().map(|it| &*nonterminals[it.index()]).collect();
        text += &format!("%start {}\n", entries.join(" "));
    }
    for index in order {
        let name = &nonterminals[index];
        let mut alternatives: Vec<String> = (grammar.nonterminals[index].productions.iter())
            .map(|it| match &grammar.productions[it.index()].right[..] {
                [] => "ε".to_owned(),
                right => right.iter().map(spell).collect::<Vec<_>>().join(" "),
            })
            .collect();
        if alternatives.is_empty() {
            // Without a rule it would be a terminal. This one derives nothing either.
            alternatives.push(name.clone());
        }
        let mut rule = format!("{name} -> {}\n", alternatives.join(" | "));
        if rule.chars().count() > LINE_WIDTH {
            let between = format!("\n{} | ", " ".repeat(name.chars().count() + 1));
            rule = format!("{name} -> {}\n", alternatives.join(&between));
        }
        text += &rule;
    }
    text
}

/// A distinct spelling for each terminal and each nonterminal.
fn spellings(grammar: &Grammar) -> (Vec<String>, Vec<String>) {
    let own = &grammar.nonterminals[grammar.entries.len()..];
    let is_writable = |name: &str| {
        marks::rule_name(name) == Some(name.len())
            && !name.starts_with(char::is_numeric)
            && marks::normalised(name) == name
            && !marks::means_empty(name)
    };
    let reserved: HashSet<&str> = own.iter().map(|it| &*it.name).collect();
    let mut taken = HashSet::new();
    let mut nonterminals = vec![String::new(); grammar.entries.len()];
    for nonterminal in own {
        let mut name = nonterminal.name.clone();
        if !is_writable(&name) || taken.contains(&name) {
            let stem = new_name(&name);
            let mut numbered = (2..).map(|number| format!("{stem}{number}"));
            name = stem.clone();
            while !is_writable(&name) || taken.contains(&name) || reserved.contains(&*name) {
                name = numbered.next().unwrap_or_default();
            }
        }
        taken.insert(name.clone());
        nonterminals.push(name);
    }
    let rules = Rules::new(taken.into_iter());
    let named: HashSet<&str> = grammar.terminals.iter().skip(1).map(|it| &*it.name).collect();
    let ends_with_punctuation = |productions: &[ProductionId]| {
        let last = productions.last().and_then(|it| grammar.productions[it.index()].right.last());
        last.is_some_and(|&it| grammar.name(it).contains([';', ',', '.']))
    };
    let could_terminate =
        own.iter().filter(|it| !ends_with_punctuation(&it.productions)).count() < own.len().min(2);
    let texts = grammar.terminals.iter().map(|terminal| {
        let literal = terminal.literal.as_deref().and_then(|it| str::from_utf8(it).ok());
        // The literal `"NUM"` keeps its quotes beside a token `NUM`.
        literal.filter(|it| !it.is_empty() && !named.contains(it)).unwrap_or(&terminal.name)
    });
    let doubts = Doubts::new(&rules, texts.clone().skip(1));
    let all: Vec<&str> = texts.clone().collect();
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Terminal(it) => all[it.index()],
        Symbol::Nonterminal(it) => &nonterminals[it.index()],
    };
    let mut doubted = HashSet::new();
    for rule in own {
        let rights = rule.productions.iter().map(|it| &grammar.productions[it.index()].right);
        let alternatives: Vec<Vec<&str>> =
            rights.map(|it| it.iter().map(spell).collect()).collect();
        doubted.extend(
            in_rule(&alternatives, &rules)
                .into_iter()
                .map(|((index, at), _)| alternatives[index][at]),
        );
    }
    let has_bars = own.iter().any(|it| it.productions.len() > 1);
    let terminals = texts.map(|text| {
        let is_bare = can_be_bare(text, &rules)
            && doubts.about(text).is_none()
            && !doubted.contains(text)
            && (has_bars || !text.contains('/'))
            && !(could_terminate && text.ends_with([';', ',', '.']));
        if is_bare { text.to_owned() } else { quoted(text) }
    });
    (terminals.collect(), nonterminals)
}

/// A name made of the words in `written`: `expr ** ","` gives `expr_list`.
fn new_name(written: &str) -> String {
    let mut words: Vec<&str> =
        written.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect();
    let unquoted: String = written.split('"').step_by(2).collect();
    if unquoted.contains(['*', '+']) {
        words.push("list");
    } else if unquoted.contains('?') {
        words.push("option");
    }
    if words.first().is_none_or(|it| it.starts_with(char::is_numeric)) {
        words.insert(0, "rule");
    }
    words.join("_")
}

fn can_be_bare(text: &str, rules: &Rules) -> bool {
    let is_word =
        text.chars().all(|it| it.is_alphanumeric() || it == '_') && marks::normalised(text) == text;
    let is_operator = text.chars().all(|it| "!%&()*+,-./:;<=>?@[]^{}~".contains(it))
        && !["//", "/*"].iter().any(|it| text.contains(it))
        && marks::find_arrow(text).is_none()
        && (text.len() == 1 || !text.starts_with(')'));
    let is_angled =
        marks::angled(text) == Some(text.len()) && !rules.has(text.trim_matches(['<', '>']));
    (is_word || is_operator || is_angled && text.is_ascii() && text.ends_with('>'))
        && !rules.has(text)
        && !marks::means_empty(text)
}

/// The terminal `text` in quotes, with the escapes that it needs.
pub fn quoted(text: &str) -> String {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    let mut written = String::from(quote);
    for (at, letter) in text.char_indices() {
        match letter {
            '\\' | '\n' | '\r' | '\t' => written.extend(letter.escape_default()),
            ' ' if at > 0 && marks::find_arrow(text).is_none() || text == " " => {
                written.push(letter)
            }
            _ if letter == quote || letter.is_whitespace() || letter.is_control() => {
                written.extend(letter.escape_unicode())
            }
            _ => written.push(letter),
        }
    }
    written.push(quote);
    written
}
