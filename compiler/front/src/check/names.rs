//! Undefined, duplicate and misused names.

use crate::surface::{
    Alternative, Definition, Expression, Form, Grammar, Input, Meaning, NO_PRECEDENCE, Name, Rule,
    Scope, Spelling, Token,
};
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::sort::sort_by;
use std::collections::HashSet;
use std::collections::hash_map::{Entry, HashMap};

/// Past this many undefined names, looking for what was meant takes longer than it helps.
const MAX_SUGGESTIONS: usize = 20;

/// Checks that every name is defined once and used as what it is.
pub fn names(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut checker = Checker {
        grammar,
        scope: Scope::new(grammar),
        diagnostics: Vec::new(),
        undefined: HashSet::new(),
    };
    // Each mode may declare a terminal once, but nothing may declare a token of `indentation` again.
    let mut declarations: HashMap<String, Vec<&Token>> = HashMap::new();
    let tokens = grammar.tokens.iter().filter(|&token| {
        let others = declarations.entry(token.spelling.text()).or_default();
        let is_layout = |it: &Token| matches!(it.definition, Definition::Layout);
        let clashes = |it: &&Token| {
            it.placement.mode == token.placement.mode || is_layout(it) || is_layout(token)
        };
        let counts = others.is_empty() || others.iter().any(clashes);
        others.push(token);
        counts
    });
    let tokens = tokens.map(|token| (token.spelling.text(), token.spelling.location()));
    let rules = grammar.rules.iter().map(|rule| (rule.name.text.clone(), rule.name.location));
    let defined = checker.distinct(tokens.chain(rules).collect(), "is defined twice");
    let members = grammar.levels.iter().flat_map(|level| &level.members);
    let ranked = checker.distinct(
        members.clone().map(|it| (it.text(), it.location())).collect(),
        "is given a precedence twice",
    );
    for member in members {
        if let Spelling::Name(name) = member
            && let Some(Meaning::Rule(_)) = checker.scope.get(&name.text)
        {
            checker.diagnostics.push(
                Diagnostic::error(
                    name.location,
                    format!("`{}` is a rule, and only terminals have a precedence", name.text),
                )
                .help("list its operators here, and mark the rule `#[inline]`"),
            );
        }
    }
    for bracket in grammar.indentation.iter().flat_map(|it| it.brackets.as_flattened()) {
        if let Spelling::Name(name) = bracket
            && !matches!(checker.scope.get(&name.text), Some(Meaning::Token(_)))
        {
            let message = format!("no token is named `{}`", name.text);
            checker.diagnostics.push(Diagnostic::error(name.location, message));
        }
    }
    checker.entries();
    for rule in &grammar.rules {
        checker.distinct(
            rule.parameters.iter().map(|it| (it.text.clone(), it.location)).collect(),
            "is a parameter twice",
        );
        for alternative in &rule.alternatives {
            checker.attributes_and_bindings(alternative, &ranked);
            alternative.walk(&mut |expression| checker.symbol(rule, expression, &defined));
        }
    }
    checker.diagnostics
}

struct Checker<'a> {
    grammar: &'a Grammar,
    scope: Scope<'a>,
    diagnostics: Vec<Diagnostic>,
    /// What has been reported as undefined; once is enough.
    undefined: HashSet<String>,
}

impl Checker<'_> {
    /// Reports each name that comes a second time, and gives the places of the first times.
    fn distinct(
        &mut self,
        mut names: Vec<(String, Location)>,
        complaint: &str,
    ) -> HashMap<String, Location> {
        sort_by(&mut names, &|name| name.1.start as u32);
        let mut first = HashMap::with_capacity(names.len());
        for (name, location) in names {
            match first.entry(name) {
                Entry::Vacant(entry) => _ = entry.insert(location),
                Entry::Occupied(entry) => self
                    .diagnostics
                    .push(Diagnostic::error(location, format!("`{}` {complaint}", entry.key()))),
            }
        }
        first
    }

    fn entries(&mut self) {
        let Grammar { name, rules, .. } = self.grammar;
        match rules.first() {
            None => self.diagnostics.push(
                Diagnostic::error(
                    name.location,
                    "the grammar has no rules, so there is nothing to parse",
                )
                .help("add one, such as `pub greeting { \"hello\" }`"),
            ),
            Some(first) if !rules.iter().any(|rule| rule.public) => self.diagnostics.push(
                Diagnostic::error(
                    first.name.location,
                    "no rule is `pub`, so there is nothing to parse",
                )
                .help(format!(
                    "write `pub` before each rule that a parse starts from, as in `pub {}`",
                    first.name.text
                )),
            ),
            Some(_) => {}
        }
        for rule in rules.iter().filter(|rule| rule.public && !rule.parameters.is_empty()) {
            self.diagnostics.push(
                Diagnostic::error(
                    rule.name.location,
                    format!("`{}` has parameters, so it cannot be `pub`", rule.name.text),
                )
                .help("add a `pub` rule that uses it with arguments"),
            );
        }
    }

    fn attributes_and_bindings(
        &mut self,
        alternative: &Alternative,
        ranked: &HashMap<String, Location>,
    ) {
        if let Some(level) = &alternative.precedence
            && !ranked.contains_key(&level.text())
            && level.text() != NO_PRECEDENCE
        {
            self.diagnostics.push(
                Diagnostic::error(
                    level.location(),
                    format!("`{}` has no precedence", level.text()),
                )
                .help(format!(
                    "list it in a precedence line, such as `precedence {};`",
                    level.text()
                )),
            );
        }
        let mut bound = Vec::new();
        for binding in alternative.elements.iter().filter_map(|element| element.binding.as_ref()) {
            for name in &binding.names {
                if bound.contains(&name) {
                    self.diagnostics.push(Diagnostic::error(
                        binding.location,
                        format!("`{name}` is bound twice in this alternative"),
                    ));
                }
            }
            // rustc reports a name that is twice in one pattern.
            bound.extend(&binding.names);
        }
    }

    fn symbol(
        &mut self,
        rule: &Rule,
        expression: &Expression,
        defined: &HashMap<String, Location>,
    ) {
        match &expression.form {
            Form::Name(name, arguments) => {
                let wanted = match self.scope.get(&name.text) {
                    _ if rule.parameters.iter().any(|parameter| parameter.text == name.text) => 0,
                    Some(Meaning::Rule(used)) => self.grammar.rules[used].parameters.len(),
                    Some(_) => 0,
                    None => return self.undefined_name(rule, name),
                };
                if wanted != arguments.len() {
                    let plural = if wanted == 1 { "" } else { "s" };
                    let message = format!(
                        "`{}` takes {wanted} argument{plural}, but is given {}",
                        name.text,
                        arguments.len()
                    );
                    self.diagnostics.push(Diagnostic::error(expression.location, message));
                }
            }
            Form::Literal(literal) if self.grammar.input == Input::Tokens => {
                let quoted = literal.quoted();
                if !defined.contains_key(&quoted) && !self.undefined.contains(&quoted) {
                    self.diagnostics.push(
                        Diagnostic::error(literal.location, format!("no token is declared for `{quoted}`"))
                            .help(format!("with `type Token`, say which of your tokens it is: `token {quoted} = …;`")),
                    );
                    self.undefined.insert(quoted);
                }
            }
            _ => {}
        }
    }

    fn undefined_name(&mut self, rule: &Rule, name: &Name) {
        if self.undefined.contains(&name.text) {
            return;
        }
        self.undefined.insert(name.text.clone());
        let tokens = self.grammar.tokens.iter().map(|token| token.spelling.text());
        let names = rule.parameters.iter().chain(self.grammar.rules.iter().map(|it| &it.name));
        let known = names.map(|it| it.text.clone()).chain(tokens);
        let nearest = (known.take_while(|_| self.undefined.len() <= MAX_SUGGESTIONS))
            .filter(|known| known.len().abs_diff(name.text.len()) <= 2 && known.len() < 100)
            .map(|known| (edit_distance(&known.to_lowercase(), &name.text.to_lowercase()), known))
            .filter(|(distance, _)| distance * 3 <= name.text.len())
            .min_by_key(|(distance, _)| *distance);
        let is_lexed = matches!(self.grammar.input, Input::Text | Input::Bytes);
        let help = match (nearest, name.text.to_lowercase().as_str()) {
            (_, "indent" | "dedent") if is_lexed && self.grammar.indentation.is_none() => {
                "declare `indentation NEWLINE INDENT DEDENT;`: see \"Indentation\", in docs/tokens.md".to_owned()
            }
            (Some((_, known)), _) => format!("did you mean `{known}`?"),
            (_, "eof" | "eoi") => {
                "the end of input is `EOF`, and a `pub` rule reads up to it anyway".to_owned()
            }
            (_, "ε" | "epsilon" | "empty") => "the empty alternative is written `()`".to_owned(),
            _ => format!("define it, or write `\"{}\"` for the literal text", name.text),
        };
        self.diagnostics.push(
            Diagnostic::error(name.location, format!("no rule or token is named `{}`", name.text))
                .help(help),
        );
    }
}

/// Levenshtein distance in bytes, with a swap of neighbours counted as one edit.
fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let mut best = (rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(rows[i - 1][j] + 1)
                .min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
