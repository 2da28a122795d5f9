//! From a yacc or Bison file to the surface grammar.

use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::Associativity;
use manche_compiler::surface::{self, Input, Literal, Name, Spelling};

/// Reads `text`, whose words stand between spaces and which has no actions.
pub fn read(text: &str) -> (surface::Grammar, Vec<Diagnostic>) {
    let mut grammar = surface::Grammar { input: Input::Names, ..Default::default() };
    let spell = |word: &str| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let location = Location { start, end: start + word.len() };
        match word.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')) {
            Some(inner) => Spelling::Literal(Literal { bytes: inner.into(), location }),
            None => Spelling::Name(Name { text: word.to_owned(), location }),
        }
    };
    let mut sections = text.split("%%");
    let mut start = None;
    for line in sections.next().unwrap_or_default().lines() {
        let mut words = line.split_whitespace();
        let directive = words.next().unwrap_or_default().trim_start_matches('%');
        let members: Vec<Spelling> = words.map(spell).collect();
        let level = Associativity::ALL.into_iter().find(|it| it.keyword() == directive);
        if directive == "start" {
            start = members.first().map(Spelling::text);
        } else if directive == "token" || level.is_some() {
            for member in &members {
                if grammar.tokens.iter().all(|it| it.spelling.text() != member.text()) {
                    grammar.tokens.push(surface::Token::bare(member.clone()));
                }
            }
        }
        if let Some(associativity) = level {
            grammar.levels.push(surface::Level { associativity, members, allow_unused: true });
        }
    }
    let mut words = sections.next().unwrap_or_default().split_whitespace().peekable();
    while let Some(word) = words.next() {
        if word.ends_with(':') || words.next_if_eq(&":").is_some() {
            let text = word.trim_end_matches(':').to_owned();
            let public = *start.get_or_insert_with(|| text.clone()) == text;
            let name = Name { text, location: spell(word).location() };
            let earlier = grammar.rules.iter().position(|it| it.name.text == name.text);
            let mut alternatives =
                earlier.map_or(Vec::new(), |it| grammar.rules.remove(it).alternatives);
            alternatives.push(Default::default());
            grammar.rules.push(surface::Rule { name, public, alternatives, ..Default::default() });
        } else if let Some(rule) = grammar.rules.last_mut() {
            let last = rule.alternatives.len() - 1;
            match word {
                "|" => rule.alternatives.push(Default::default()),
                ";" | "%empty" => {}
                "%prec" => rule.alternatives[last].precedence = words.next().map(spell),
                _ => rule.alternatives[last].elements.push(spell(word).into()),
            }
        }
    }
    grammar.allow_unused = true;
    (grammar, Vec::new())
}
