//! Respells a yacc grammar for Rust: terminals become literals without white space, and rules and
//! precedence names become identifiers. Symbols that were distinct stay distinct.

use super::Imported;
use crate::notation::yacc::MID_RULE;
use manche_compiler::read::{NEVER_NAMES, is_keyword};
use manche_compiler::surface::{
    Definition, EOF, ERROR, Element, Form, Grammar, Input, Literal, Name, Pattern, Placement, Skip,
    Spelling,
};
use std::collections::{HashMap, HashSet};

/// `words` as the name of a type, in CamelCase.
pub(super) fn type_name(words: &str) -> String {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    let words = words.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
    let name: String = words.map(capitalised).collect();
    let is_valid = name.starts_with(char::is_alphabetic) && !is_keyword(&name);
    if is_valid { name } else { format!("Grammar{name}") }
}

/// Respells `grammar` for the built-in lexer, and tells `imported` what changed.
pub(super) fn for_rust(grammar: &mut Grammar, imported: &mut Imported) {
    let names = Names::new(grammar, imported);
    let mut ranked = HashSet::new();
    for member in grammar.levels.iter_mut().flat_map(|level| &mut level.members) {
        ranked.insert(member.text());
        *member = names.respell(member);
    }
    for rule in &mut grammar.rules {
        rule.name.text.clone_from(&names.identifiers[&rule.name.text]);
        for alternative in &mut rule.alternatives {
            for element in &mut alternative.elements {
                *element = names.respell(&spelling(element)).into();
            }
            if let Some(level) = &mut alternative.precedence
                && ranked.contains(&level.text())
            {
                *level = names.respell(level);
            }
        }
    }
    let mut unused = Vec::new();
    for token in std::mem::take(&mut grammar.tokens) {
        let text = token.spelling.text();
        let is_end = matches!(token.definition, Definition::EndOfInput);
        if !(is_end || names.literals.contains_key(&text) || names.identifiers.contains_key(&text))
        {
            unused.push(format!("`{text}`"));
        }
    }
    imported.note_list("dropped the unused tokens", unused);
    let pattern = Pattern { source: r"\s+".to_owned(), location: grammar.name.location };
    grammar.skips.push(Skip {
        pattern,
        then: None,
        ignore_case: false,
        allow_unused: false,
        placement: Placement::default(),
    });
    grammar.input = Input::Text;
}

/// The new texts, by old spelling.
#[derive(Default)]
struct Names {
    literals: HashMap<String, String>,
    identifiers: HashMap<String, String>,
}

impl Names {
    fn new(grammar: &Grammar, imported: &mut Imported) -> Self {
        let rules: HashSet<&str> = grammar.rules.iter().map(|it| it.name.text.as_str()).collect();
        let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let members = grammar.levels.iter().flat_map(|level| &level.members);
        let is_terminal = |it: &Spelling| it.text() != ERROR && !rules.contains(&*it.text());
        let mut terminals: Vec<Spelling> =
            alternatives.flat_map(|it| &it.elements).map(spelling).filter(is_terminal).collect();
        terminals.extend(members.clone().filter(|it| matches!(it, Spelling::Literal(_))).cloned());

        let ends =
            grammar.tokens.iter().filter(|it| matches!(it.definition, Definition::EndOfInput));
        let ends: Vec<String> = ends.map(|it| it.spelling.text()).collect();
        terminals.retain(|it| !ends.contains(&it.text()));

        let mut names = Names::default();
        names.identifiers.extend(ends.iter().map(|it| (it.clone(), EOF.to_owned())));
        imported.note_list("respelled the terminals", names.spell_terminals(terminals));
        let levels = members.map(Spelling::text);
        let levels = levels
            .filter(|it| it != ERROR && !ends.contains(it) && !names.literals.contains_key(it));
        let words = grammar.rules.iter().map(|rule| rule.name.text.clone()).chain(levels).collect();
        imported.note_list("renamed", names.spell_identifiers(words));
        names
    }

    /// Gives the changes. Named tokens choose first, so it is `'a'` that makes way for a token `a`.
    fn spell_terminals(&mut self, mut terminals: Vec<Spelling>) -> Vec<String> {
        terminals.sort_by_key(|terminal| matches!(terminal, Spelling::Literal(_)));
        let (mut taken, mut changes) = (HashSet::new(), Vec::new());
        for terminal in terminals {
            if self.literals.contains_key(&terminal.text()) {
                continue;
            }
            let own = match &terminal {
                Spelling::Name(name) => name.text.clone(),
                Spelling::Literal(literal) => String::from_utf8_lossy(&literal.bytes).into_owned(),
            };
            let mut text: String = own.chars().map(visible).collect();
            while !taken.insert(text.clone()) {
                text = format!("'{text}'");
            }
            if text != own {
                changes.push(format!("{own:?} as the text `{text}`"));
            }
            self.literals.insert(terminal.text(), text);
        }
        changes
    }

    /// Gives the changes. Words that are valid choose first, and so keep their spelling.
    fn spell_identifiers(&mut self, mut words: Vec<String>) -> Vec<String> {
        words.sort_by_cached_key(|word| identifier(word) != *word);
        let (mut taken, mut changes) = (HashSet::from([ERROR.to_owned()]), Vec::new());
        taken.extend(self.identifiers.values().cloned());
        for word in words {
            let mut name = identifier(&word);
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            if name != word && !word.starts_with(MID_RULE) {
                changes.push(format!("`{word}` to `{name}`"));
            }
            self.identifiers.insert(word, name);
        }
        changes
    }

    fn respell(&self, old: &Spelling) -> Spelling {
        let (text, location) = (old.text(), old.location());
        match (self.literals.get(&text), self.identifiers.get(&text)) {
            (Some(text), _) => Spelling::Literal(Literal { bytes: text.clone().into(), location }),
            (None, Some(name)) => Spelling::Name(Name { text: name.clone(), location }),
            (None, None) => old.clone(),
        }
    }
}

/// The one name or literal that an element of a yacc grammar is.
fn spelling(element: &Element) -> Spelling {
    match &element.expression.form {
        Form::Name(name, _) => Spelling::Name(name.clone()),
        Form::Literal(literal) => Spelling::Literal(literal.clone()),
        _ => unreachable!("yacc has no groups or suffixes"),
    }
}

/// `character`, or an escape for it if the lexer would skip it or nobody could type it.
fn visible(character: char) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character.is_whitespace() || character.is_control() || character == '\u{feff}' => {
            format!("\\x{:02x}", u32::from(character))
        }
        _ => character.to_string(),
    }
}

fn identifier(word: &str) -> String {
    let name = word.replace(MID_RULE, "mid_rule_").replace(['.', '-'], "_");
    if NEVER_NAMES.contains(&name.as_str()) { name + "_" } else { name }
}
