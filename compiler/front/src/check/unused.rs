//! Warnings for rules, tokens and precedence that play no part in any parse.

use crate::surface::{self, Definition, Form, Meaning, Scope};
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::{Grammar, TerminalId};
use manche_lr::table::Table;
use std::collections::HashSet;

/// Finds what no `pub` rule leads to, and precedence lines that settle nothing.
pub(super) fn unused(
    surface: &surface::Grammar,
    grammar: &Grammar,
    table: &Table,
) -> Vec<Diagnostic> {
    let (rules, spellings) = used(surface);
    let help =
        if surface.has_lints() { "remove it, or mark it `#[allow(unused)]`" } else { "remove it" };
    let mut warnings = Vec::new();
    for (rule, _) in surface.rules.iter().zip(rules).filter(|(_, used)| !used) {
        warnings.push(
            Diagnostic::warning(
                rule.name.location,
                format!("rule `{}` is never used", rule.name.text),
            )
            .help(help),
        );
    }
    for token in &surface.tokens {
        let name = token.spelling.text();
        if !(token.allow_unused
            || spellings.contains(&name)
            || matches!(token.definition, Definition::EndOfInput))
        {
            warnings.push(
                Diagnostic::warning(
                    token.spelling.location(),
                    format!("token `{name}` is never used"),
                )
                .help(help),
            );
        }
    }
    let settling = settling_levels(surface, grammar, table);
    for (level, settles) in
        surface.levels.iter().zip(settling).filter(|(level, _)| !level.allow_unused)
    {
        let absent: Vec<_> =
            level.members.iter().filter(|member| !spellings.contains(&member.text())).collect();
        for member in &absent {
            warnings.push(
                Diagnostic::warning(
                    member.location(),
                    format!("the precedence of `{}` is never used", member.text()),
                )
                .help(help),
            );
        }
        if !settles
            && absent.is_empty()
            && let Some(first) = level.members.first()
        {
            let message = format!(
                "the precedence of `{}` is never used: this line settles no conflict",
                first.text()
            );
            warnings.push(Diagnostic::warning(first.location(), message).help(help));
        }
    }
    warnings
}

/// Which rules are used, and the spellings of the terminals and levels that they name. A rule that
/// may go unused keeps what it uses alive, as in Rust.
fn used(surface: &surface::Grammar) -> (Vec<bool>, HashSet<String>) {
    let scope = Scope::new(surface);
    let mut rules = vec![false; surface.rules.len()];
    let mut spellings = HashSet::new();
    let is_root = |&index: &usize| surface.rules[index].public || surface.rules[index].allow_unused;
    let mut pending: Vec<usize> = (0..rules.len()).filter(is_root).collect();
    while let Some(index) = pending.pop() {
        if std::mem::replace(&mut rules[index], true) {
            continue;
        }
        let rule = &surface.rules[index];
        for alternative in &rule.alternatives {
            spellings.extend(alternative.precedence.as_ref().map(surface::Spelling::text));
            alternative.walk(&mut |expression| match &expression.form {
                Form::Name(name, _) if rule.parameters.iter().any(|it| it.text == name.text) => {}
                Form::Name(name, _) => match scope.get(&name.text) {
                    Some(Meaning::Rule(used)) => pending.push(used),
                    _ => drop(spellings.insert(name.text.clone())),
                },
                Form::Literal(literal) => drop(spellings.insert(literal.quoted())),
                _ => {}
            });
        }
    }
    (rules, spellings)
}

/// Which precedence lines take part in comparing a reduction with a shift.
fn settling_levels(surface: &surface::Grammar, grammar: &Grammar, table: &Table) -> Vec<bool> {
    let mut settling = vec![false; surface.levels.len()];
    let level_of = |terminal: TerminalId| grammar.terminals[terminal.index()].precedence;
    for contest in table.contests.iter().filter(|contest| contest.shift) {
        for production in &contest.reductions {
            if let (Some(shifted), Some(reduced)) =
                (level_of(contest.lookahead), grammar.productions[production.index()].precedence)
            {
                settling[shifted.level] = true;
                settling[reduced.level] = true;
            }
        }
    }
    settling
}
