//! Warnings for alternatives that no parse can use, because settled conflicts cut every way to them.

use crate::surface;
use manche_lr::automaton::Item;
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::{Grammar, Production, ProductionId, Symbol};
use manche_lr::sort::sort_by;
use manche_lr::table::{Contest, Table, Usage};
use std::collections::HashSet;

/// One warning for each alternative where a cut is made. Those that are lost only through another
/// lost alternative are not at fault.
pub(super) fn cut_off(
    surface: &surface::Grammar,
    grammar: &Grammar,
    table: &Table,
    usage: &Usage,
) -> Vec<Diagnostic> {
    let productions = || grammar.productions.iter().zip(&usage.reduced);
    let mut lost: HashSet<_> = productions()
        .filter(|(production, reduced)| !**reduced && usage.predicted[production.left.index()])
        .filter_map(|(production, _)| production.alternative)
        .collect();
    if lost.is_empty() {
        return Vec::new();
    }
    let mut warnings = lost_forms(surface, grammar, table, usage);
    // An alternative with optional parts or parameters is used if any of its productions is.
    for alternative in productions().filter(|it| *it.1).filter_map(|it| it.0.alternative) {
        lost.remove(&alternative);
    }
    let accounted = accounted_for(grammar, usage, &lost);
    for production in &grammar.productions {
        if let Some(alternative @ (rule, index)) = production.alternative
            && usage.predicted[production.left.index()]
            && !uses_any(production, &accounted)
            && lost.remove(&alternative)
            && !surface.rules[rule].allow_unused
            && !surface.rules[rule].alternatives[index].allow_unused
        {
            let message = format!(
                "this alternative of `{}` can never be used",
                surface.rules[rule].name.text
            );
            let warning = Diagnostic::warning(production.location, message)
                .note(cause(grammar, table, usage, &|it| it.alternative == Some(alternative)))
                .help(help(surface, "alternative"));
            warnings.push(warning);
        }
    }
    sort_by(&mut warnings, &|it| it.location.start as u32);
    warnings
}

/// One warning for each alternative that is used, but never with some choice of its optional parts.
fn lost_forms(
    surface: &surface::Grammar,
    grammar: &Grammar,
    table: &Table,
    usage: &Usage,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let is_reduced = |it: &ProductionId| usage.reduced[it.index()];
    let is_used = |symbol: &Symbol| match symbol {
        Symbol::Nonterminal(it) => {
            grammar.nonterminals[it.index()].productions.iter().any(is_reduced)
        }
        Symbol::Terminal(_) => true,
    };
    let place = |it: &ProductionId| grammar.productions[it.index()].alternative;
    for nonterminal in &grammar.nonterminals {
        for forms in nonterminal.productions.chunk_by(|one, other| place(one) == place(other)) {
            let Some((rule, index)) = place(&forms[0]).filter(|_| forms.iter().any(is_reduced))
            else {
                continue;
            };
            // A form that another alternative spells out is that one's to take.
            let has_twin = |&form: &ProductionId| {
                nonterminal
                    .productions
                    .iter()
                    .any(|it| is_reduced(it) && grammar.are_alike(*it, form))
            };
            let is_lost = |it: &&ProductionId| {
                !is_reduced(it)
                    && !has_twin(it)
                    && grammar.productions[it.index()].right.iter().all(is_used)
            };
            let rule = &surface.rules[rule];
            if let Some(&form) = forms.iter().find(is_lost)
                && !(rule.allow_unused || rule.alternatives[index].allow_unused)
            {
                let production = &grammar.productions[form.index()];
                let message = format!(
                    "this alternative can never be used in the form `{}`",
                    grammar.describe(form, None)
                );
                let warning = Diagnostic::warning(production.location, message).note(cause(
                    grammar,
                    table,
                    usage,
                    &|it| std::ptr::eq(it, production),
                ));
                warnings.push(warning.help(help(surface, "form")));
            }
        }
    }
    warnings
}

fn help(surface: &surface::Grammar, what: &str) -> String {
    let allow = if surface.has_lints() { ";\n`#[allow(unused)]` on the rule keeps it" } else { "" };
    format!("change how that is settled, or remove the {what}{allow}")
}

fn uses_any(production: &Production, nonterminals: &[bool]) -> bool {
    production
        .right
        .iter()
        .any(|it| matches!(it, Symbol::Nonterminal(it) if nonterminals[it.index()]))
}

/// The nonterminals that are predicted but never reduced, for a reason that a `lost` alternative gives.
fn accounted_for(grammar: &Grammar, usage: &Usage, lost: &HashSet<(usize, usize)>) -> Vec<bool> {
    let mut open: Vec<usize> =
        (0..grammar.nonterminals.len()).filter(|&it| usage.predicted[it]).collect();
    let productions = |nonterminal: usize| grammar.nonterminals[nonterminal].productions.iter();
    open.retain(|&it| !productions(it).any(|production| usage.reduced[production.index()]));
    let mut accounted = vec![false; grammar.nonterminals.len()];
    loop {
        let before = open.len();
        open.retain(|&nonterminal| {
            accounted[nonterminal] =
                productions(nonterminal).map(|it| &grammar.productions[it.index()]).any(|it| {
                    it.alternative.is_some_and(|it| lost.contains(&it)) || uses_any(it, &accounted)
                });
            !accounted[nonterminal]
        });
        if open.len() == before {
            return accounted;
        }
    }
}

/// Names a conflict that one of our productions loses, if they take part in one.
fn cause(
    grammar: &Grammar,
    table: &Table,
    usage: &Usage,
    is_ours: &dyn Fn(&Production) -> bool,
) -> String {
    let items = &table.automaton.items;
    let is_ours = |it: ProductionId| is_ours(&grammar.productions[it.index()]);
    let loses = |contest: &&Contest| {
        let shifts = |&item: &Item| {
            items.next(item) == Some(Symbol::Terminal(contest.lookahead))
                && is_ours(items.production(item))
        };
        let kernel = &table.automaton.states[contest.state.index()].kernel;
        usage.lookaheads[contest.state.index()].contains(contest.lookahead)
            && (contest.reductions.iter().any(|&it| is_ours(it))
                || !contest.resolution.shift && items.closure(kernel).iter().any(shifts))
    };
    let Some(Contest { lookahead, resolution, .. }) = table.contests.iter().find(loses) else {
        return "conflicts are settled so that the parser never gets to its end".to_owned();
    };
    let outcome = match resolution.reduction() {
        Some(winner) => format!("by reducing `{}`", grammar.describe(winner, None)),
        None if resolution.error => "as an error, by `nonassoc`".to_owned(),
        None => "by shifting".to_owned(),
    };
    format!("its conflict on {} is settled {outcome}", grammar.mention(*lookahead))
}
