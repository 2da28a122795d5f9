//! Drops the nonterminals that derive no sentence or that no start symbol leads to, as Bison does.

use super::MID_RULE;
use manche_compiler::analysis::{productive, reachable};
use manche_compiler::diagnostic::{Diagnostic, has_errors};
use manche_compiler::grammar::Grammar;
use manche_compiler::surface::{self, Form};
use manche_compiler::{check, lower::lower};
use std::collections::HashSet;

/// Removes the useless rules of `surface` with a warning each, and the alternatives that use them.
pub(super) fn remove(surface: &mut surface::Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let mut lowered = lower(surface);
    if !lowered.complete {
        return;
    }
    let unproductive = failing(&lowered.grammar, &productive(&lowered.grammar));
    if unproductive.is_empty() && !reachable(&lowered.grammar).contains(&false) {
        return;
    }
    // The pipeline reports these errors, and needs the whole grammar for that.
    if surface.rules.iter().any(|rule| rule.public && unproductive.contains(&rule.name.text))
        || has_errors(&check::names(surface))
    {
        return;
    }
    if !unproductive.is_empty() {
        drop_rules(surface, &unproductive, "derives no sentence", diagnostics);
        lowered = lower(surface);
    }
    let unreached = failing(&lowered.grammar, &reachable(&lowered.grammar));
    drop_rules(surface, &unreached, "is never reached from the start symbol", diagnostics);
}

/// The names of the nonterminals that have not `passed`.
fn failing(grammar: &Grammar, passed: &[bool]) -> HashSet<String> {
    let failed = grammar.nonterminals.iter().zip(passed).filter(|(_, passed)| !**passed);
    failed.map(|(nonterminal, _)| nonterminal.name.clone()).collect()
}

fn drop_rules(
    surface: &mut surface::Grammar,
    names: &HashSet<String>,
    cause: &str,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for rule in surface.rules.extract_if(.., |rule| names.contains(&rule.name.text)) {
        if !rule.name.text.starts_with(MID_RULE) {
            let message = format!("`{}` {cause}, so it is dropped", rule.name.text);
            diagnostics.push(Diagnostic::warning(rule.name.location, message));
        }
    }
    let is_dropped = |element: &surface::Element| matches!(&element.expression.form, Form::Name(name, _) if names.contains(&name.text));
    for rule in &mut surface.rules {
        rule.alternatives.retain(|alternative| !alternative.elements.iter().any(is_dropped));
    }
}
