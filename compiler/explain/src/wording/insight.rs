//! Notes that name the root of a conflict, where it is of a well-known kind.

use crate::cause::{Group, Verdict};
use crate::examples::Conflict;
use crate::fixes::{Stage, Tower};
use manche_lr::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

pub(super) fn notes(
    stage: &Stage,
    group: &Group,
    conflict: &Conflict,
    tower: Option<&Tower>,
) -> Vec<String> {
    let grammar = stage.grammar;
    let tower = tower.map(|it| too_loose(grammar, it));
    [tower, unexpanded(grammar, group), both_empty(grammar, conflict), unapplied(stage, conflict)]
        .into_iter()
        .flatten()
        .collect()
}

fn too_loose(grammar: &Grammar, tower: &Tower) -> String {
    let name = |it: NonterminalId| grammar.name(Symbol::Nonterminal(it));
    let (top, foot) = (name(tower.rules[0]), name(tower.rules[tower.rules.len() - 1]));
    format!(
        "this alternative starts with `{top}`, so it can apply to a whole `{top}` with its operators, \
         and not only to the `{foot}` next to it"
    )
}

fn both_empty(grammar: &Grammar, conflict: &Conflict) -> Option<String> {
    let empty = |side: usize| {
        let production = &grammar.productions[conflict.readings[side].reduces?.index()];
        production.right.is_empty().then(|| grammar.name(Symbol::Nonterminal(production.left)))
    };
    let (one, other) = (empty(0)?, empty(1)?);
    let outcome = match conflict.verdict {
        Verdict::Ambiguous => "and then nothing tells them apart",
        _ => "so the parser has to choose between them before it has read anything of either",
    };
    (one != other).then(|| format!("both `{one}` and `{other}` can be empty, {outcome}"))
}

/// Says so if a `#[prec]` is there, and has nothing to be compared with.
fn unapplied(stage: &Stage, conflict: &Conflict) -> Option<String> {
    let ([reduction, shift], grammar) = (&conflict.readings, stage.grammar);
    let production = &grammar.productions[reduction.reduces?.index()];
    let (rule, index) = production.alternative.filter(|_| production.precedence.is_some())?;
    let level = stage.surface.rules[rule].alternatives[index].precedence.as_ref()?.text();
    let next = &grammar.terminals[conflict.lookahead.index()];
    (shift.reduces.is_none() && next.precedence.is_none()).then(|| {
        format!(
            "the level `{level}` does not apply here: the level of an alternative is compared with \
             that of the next token, and {} has none",
            grammar.mention(conflict.lookahead)
        )
    })
}

/// Says so if the readings reduce the same symbols to the same rule.
pub(super) fn twins(grammar: &Grammar, conflict: &Conflict) -> Option<String> {
    let [one, other] = [conflict.readings[0].reduces?, conflict.readings[1].reduces?];
    let (first, second) = (&grammar.productions[one.index()], &grammar.productions[other.index()]);
    let rule = grammar.name(Symbol::Nonterminal(first.left));
    grammar.are_alike(one, other).then(|| match first.location == second.location {
        true => format!(
            "the optional or inlined parts of this alternative of `{rule}` can match the same \
             symbols in two ways, so both readings look alike"
        ),
        false => format!(
            "two alternatives of `{rule}` match the same symbols, so both readings look alike; \
             reading 1 takes the earlier alternative, and reading 2 the later"
        ),
    })
}

/// Says so if an optional symbol is reduced because it was not expanded in place.
pub(super) fn unexpanded(grammar: &Grammar, group: &Group) -> Option<String> {
    group.reductions.iter().find_map(|production| {
        let left = grammar.productions[production.index()].left;
        let nonterminal = &grammar.nonterminals[left.index()];
        let is_list = |it: &ProductionId| {
            grammar.productions[it.index()].right.contains(&Symbol::Nonterminal(left))
        };
        (nonterminal.rule.is_none() && !nonterminal.productions.iter().any(is_list)).then(|| {
            format!(
                "the alternative with `{}` has too many optional parts to be written out in every \
                 combination, so the parser has to decide on each part as soon as it gets there",
                nonterminal.name
            )
        })
    })
}
