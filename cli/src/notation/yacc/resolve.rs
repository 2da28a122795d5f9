//! From a parsed file to the surface grammar: aliases become their tokens, and the productions of
//! each nonterminal become one rule.

use super::parse::{File, Mention, Production};
use super::scan::Symbol;
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::surface::{
    Alternative, Definition, ERROR, Grammar, Input, Level, Literal, NO_PRECEDENCE, Name, Rule,
    Spelling, Token,
};
use std::collections::{HashMap, HashSet};

/// The surface grammar of `file`. Undefined names are left for the pipeline, which suggests others.
pub(super) fn grammar(file: &File, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let speller = Speller::new(file, diagnostics);
    let level = |(associativity, members): &(_, Vec<Mention>)| Level {
        associativity: *associativity,
        members: members.iter().map(|member| speller.spell(member)).collect(),
        // Bison is silent about unused tokens and levels, and real grammars have many.
        allow_unused: true,
    };
    let mut grammar = Grammar {
        name: Name { text: String::new(), location: file.separator },
        algorithm: file.algorithm,
        // `%expect` then counts the cells that are open, and those need no excuse.
        yacc_conflicts: file.expected.filter(|_| file.tried.is_none()),
        tried: file.tried,
        keeps_unreachable_states: file.keeps_unreachable_states,
        input: Input::Names,
        levels: file.levels.iter().map(level).collect(),
        ..Grammar::default()
    };
    let members = grammar.levels.iter().flat_map(|level| &level.members);
    let mut resolver = Resolver {
        file,
        speller,
        ranked: members.map(|member| (member.text(), member.location())).collect(),
        terminals: HashMap::new(),
        rules: HashMap::new(),
        diagnostics,
    };
    grammar.tokens = resolver.tokens();
    grammar.rules = resolver.rules();
    resolver.mark_starts(&mut grammar.rules);
    grammar
}

/// Gives each symbol its one spelling.
struct Speller<'a> {
    aliases: HashMap<&'a Symbol, &'a Symbol>,
    characters: HashSet<&'a str>,
}

impl<'a> Speller<'a> {
    fn new(file: &'a File, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (mut aliases, mut aliased) = (HashMap::new(), HashSet::new());
        for ((alias, location), token) in &file.aliases {
            if !aliases.contains_key(alias) && !aliased.insert(token) {
                let message = "this token already has an alias, so this string is another token";
                diagnostics.push(Diagnostic::warning(*location, message));
            } else if *aliases.entry(alias).or_insert(token) != token {
                let message = "this alias already stands for an earlier token, and keeps doing so";
                diagnostics.push(Diagnostic::warning(*location, message));
            }
        }
        let used = file.productions.iter().flat_map(|it| it.right.iter().chain(&it.precedence));
        let ranked = file.levels.iter().flat_map(|level| &level.1);
        let characters = used.chain(ranked).chain(&file.tokens).filter_map(|it| match &it.0 {
            Symbol::Character(text) => Some(text.as_str()),
            _ => None,
        });
        Self { aliases, characters: characters.collect() }
    }

    fn spell(&self, &(ref symbol, location): &Mention) -> Spelling {
        let name = |text: &str| Spelling::Name(Name { text: text.to_owned(), location });
        let literal = |text: &str| Spelling::Literal(Literal { bytes: text.into(), location });
        match self.aliases.get(symbol).copied().unwrap_or(symbol) {
            Symbol::Name(text) if text == "YYerror" => name(ERROR),
            Symbol::Name(text) => name(text),
            // The string keeps its quotes where it would be taken for something else.
            Symbol::String(text)
                if text.is_empty()
                    || text.starts_with('"')
                    || self.characters.contains(&**text) =>
            {
                literal(&format!("\"{text}\""))
            }
            Symbol::Character(text) | Symbol::String(text) => literal(text),
        }
    }
}

struct Resolver<'a> {
    file: &'a File,
    speller: Speller<'a>,
    /// By spelling: where a precedence line lists it.
    ranked: HashMap<String, Location>,
    /// By spelling: where it is declared.
    terminals: HashMap<String, Location>,
    /// By name: its index.
    rules: HashMap<String, usize>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Resolver<'_> {
    /// What `%token` declares, and what rules use of the tokens that are declared in other ways.
    fn tokens(&mut self) -> Vec<Token> {
        let file = self.file;
        let spell = |mention: &Mention| self.speller.spell(mention);
        let mut ends: Vec<String> =
            file.ends.iter().map(|end| spell(&(end.clone(), Location::default())).text()).collect();
        ends.push("YYEOF".to_owned());
        let levels = file.productions.iter().flat_map(|production| &production.precedence);
        let levels: HashSet<String> = levels.map(|level| spell(level).text()).collect();
        let is_implied = |spelling: &Spelling| match spelling {
            Spelling::Name(Name { text, .. }) => {
                self.ranked.contains_key(text)
                    || levels.contains(text)
                    || matches!(text.as_str(), "YYEOF" | "YYUNDEF")
            }
            Spelling::Literal(_) => false,
        };
        let used = file.productions.iter().flat_map(|production| &production.right).map(spell);
        let mut labels = HashMap::new();
        for (alias, token) in &file.aliases {
            if let Symbol::String(text) = &alias.0
                && self.speller.aliases.get(&alias.0) == Some(&token)
            {
                labels.entry(spell(alias).text()).or_insert(text);
            }
        }
        let mut tokens = Vec::new();
        for spelling in file.tokens.iter().map(spell).chain(used.filter(is_implied)) {
            let text = spelling.text();
            if text == ERROR || self.terminals.contains_key(&text) {
                continue;
            }
            let label = labels.get(&text).map(|&it| it.clone());
            let mut token = Token { label, allow_unused: true, ..Token::bare(spelling) };
            if ends.contains(&text) {
                token.definition = Definition::EndOfInput;
            }
            self.terminals.insert(text, token.spelling.location());
            tokens.push(token);
        }
        tokens
    }

    fn rules(&mut self) -> Vec<Rule> {
        let file = self.file;
        let defined = file.productions.iter().map(|it| (&it.left, Some(it)));
        let mut rules: Vec<Rule> = Vec::new();
        for (left, production) in defined.chain(file.nonterminals.iter().map(|it| (it, None))) {
            let spelling = self.speller.spell(left);
            let name = Name { text: spelling.text(), location: spelling.location() };
            let index = *self.rules.entry(name.text.clone()).or_insert(rules.len());
            if index == rules.len() {
                self.diagnostics.extend(self.rule_for_token(&name));
                rules.push(Rule { name, inline: file.inline.contains(&left.0), ..Rule::default() });
            }
            rules[index].alternatives.extend(production.map(|it| self.alternative(it)));
        }
        rules
    }

    fn rule_for_token(&self, name: &Name) -> Option<Diagnostic> {
        let declaration = self.ranked.get(&name.text).or(self.terminals.get(&name.text));
        if declaration.is_none() && name.text != ERROR {
            return None;
        }
        let message = format!("`{}` is a token, so it cannot have rules", name.text);
        let mut error = Diagnostic::error(name.location, message);
        error.related.extend(declaration.map(|it| (*it, "it is made a token here".to_owned())));
        Some(error)
    }

    fn alternative(&mut self, production: &Production) -> Alternative {
        let symbols: Vec<Spelling> =
            production.right.iter().map(|symbol| self.speller.spell(symbol)).collect();
        let given = production.precedence.as_ref().map(|level| self.speller.spell(level));
        let precedence = match given {
            Some(level) if self.ranked.contains_key(&level.text()) => Some(level),
            Some(level) => {
                let message =
                    format!("`{}` has no precedence, so this alternative has none", level.text());
                self.diagnostics.push(Diagnostic::warning(level.location(), message));
                self.no_precedence(&symbols, level.location())
            }
            None if self.file.no_default_precedence => {
                self.no_precedence(&symbols, production.location)
            }
            None => None,
        };
        let elements = symbols.into_iter().map(Into::into).collect();
        Alternative {
            elements,
            precedence,
            tried: production.tried,
            location: production.location,
            ..Default::default()
        }
    }

    /// What keeps an alternative from taking the level of one of its `symbols`, if that takes anything.
    fn no_precedence(&mut self, symbols: &[Spelling], location: Location) -> Option<Spelling> {
        symbols.iter().find(|symbol| self.ranked.contains_key(&symbol.text()))?;
        if let Some(&clash) = self.ranked.get(NO_PRECEDENCE) {
            let message = format!("a token named `{NO_PRECEDENCE}` cannot have a precedence");
            let error = Diagnostic::error(clash, message).help("rename it");
            self.diagnostics.push(error.related(location, "this alternative needs the word"));
        }
        Some(Spelling::Name(Name { text: NO_PRECEDENCE.to_owned(), location }))
    }

    fn mark_starts(&mut self, rules: &mut [Rule]) {
        rules[0].public = self.file.starts.is_empty();
        for start in self.file.starts.iter().map(|start| self.speller.spell(start)) {
            match self.rules.get(&start.text()) {
                Some(&index) if !rules[index].alternatives.is_empty() => rules[index].public = true,
                _ => {
                    let message = format!("the start symbol `{}` has no rules", start.text());
                    self.diagnostics.push(Diagnostic::error(start.location(), message));
                }
            }
        }
    }
}
