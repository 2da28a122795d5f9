//! Rules that derive no sentence, and rules that derive themselves.

use crate::surface;
use manche_lr::analysis::{components, cycles, nullable, productive, sole_symbols};
use manche_lr::diagnostic::{Diagnostic, shortened};
use manche_lr::grammar::{Grammar, NonterminalId, Symbol};
use manche_lr::sort::sort_by;

/// Checks that every nonterminal derives a sentence, and none derives just itself.
pub fn derivations(surface: &surface::Grammar, grammar: &Grammar) -> Vec<Diagnostic> {
    let productive = productive(grammar);
    let mut diagnostics = Vec::new();
    // An inline rule has no nonterminal to blame, and would take every rule that uses it along.
    for rule in surface.rules.iter().filter(|rule| rule.alternatives.is_empty()) {
        diagnostics.push(
            Diagnostic::error(
                rule.name.location,
                format!("`{}` has no alternatives, so it derives no sentence", rule.name.text),
            )
            .help("the empty alternative is written `()`"),
        );
    }
    diagnostics.extend(unproductive(grammar, &productive));
    let nullable = nullable(grammar);
    for cycle in cycles(grammar, &nullable).iter().filter(|cycle| productive[cycle[0].index()]) {
        diagnostics.push(cyclic(grammar, cycle, &nullable));
    }
    diagnostics
}

/// One error for each group of rules that need each other for ever. Rules that fail only because
/// they need such a group are not at fault.
fn unproductive(grammar: &Grammar, productive: &[bool]) -> Vec<Diagnostic> {
    let mut needs: Vec<Vec<u32>> = vec![Vec::new(); productive.len()];
    for production in grammar.productions.iter().filter(|it| !productive[it.left.index()]) {
        for symbol in &production.right {
            if let Symbol::Nonterminal(needed) = symbol
                && !productive[needed.index()]
            {
                needs[production.left.index()].push(needed.0);
            }
        }
    }
    let mut diagnostics = Vec::new();
    components(&needs, &mut |group| {
        let mut group: Vec<NonterminalId> = group.iter().copied().map(NonterminalId).collect();
        sort_by(&mut group, &|it| it.0);
        let inside = |symbol: &Symbol| is_among(symbol, &group);
        let mut productions = group
            .iter()
            .flat_map(|member| &grammar.nonterminals[member.index()].productions)
            .peekable();
        if productions.peek().is_none()
            || !productions.all(|it| grammar.productions[it.index()].right.iter().any(inside))
        {
            return;
        }
        let first = &grammar.nonterminals[group[0].index()];
        diagnostics.push(
            Diagnostic::error(first.location, format!("`{}` derives no sentence", first.name))
                .note(format!(
                    "every alternative uses {} again, so it never ends",
                    listed(grammar, &group, " or ")
                ))
                .help("add an alternative that does not"),
        );
    });
    diagnostics
}

fn cyclic(grammar: &Grammar, cycle: &[NonterminalId], nullable: &[bool]) -> Diagnostic {
    let is_rule = |it: &&NonterminalId| grammar.nonterminals[it.index()].rule.is_some();
    let blamed = *cycle.iter().find(is_rule).unwrap_or(&cycle[0]);
    let first = &grammar.nonterminals[blamed.index()];
    if first.rule.is_none() {
        return Diagnostic::error(
            first.location,
            format!("the repeated item in `{}` can be empty", first.name),
        )
        .note("any number of empty items fits anywhere in the list, so the grammar is ambiguous")
        .help("make the item match at least one token: the list itself can be optional instead");
    }
    let candidates = first.productions.iter().map(|it| &grammar.productions[it.index()]);
    let culprit = candidates
        .filter(|it| sole_symbols(it, nullable).any(|it| cycle.binary_search(&it).is_ok()))
        .min_by_key(|it| it.right.len());
    let message = format!("`{}` can derive just itself, which makes a cycle", first.name);
    let others: Vec<NonterminalId> = cycle.iter().copied().filter(|&it| it != blamed).collect();
    let through = if others.is_empty() {
        String::new()
    } else {
        format!(" through {}", listed(grammar, &others, " and "))
    };
    Diagnostic::error(culprit.map_or(first.location, |it| it.location), message)
        .note(format!(
            "a parser could go round the cycle{through} for ever without reading a token"
        ))
        .help("remove this alternative, or make it match at least one token more")
}

/// `group` is in ascending order.
fn is_among(symbol: &Symbol, group: &[NonterminalId]) -> bool {
    matches!(symbol, Symbol::Nonterminal(it) if group.binary_search(it).is_ok())
}

fn listed(grammar: &Grammar, group: &[NonterminalId], between: &str) -> String {
    let name = |it: &NonterminalId| format!("`{}`", grammar.nonterminals[it.index()].name);
    shortened(group.iter().map(name).collect(), "").join(between)
}
