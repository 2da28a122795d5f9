//! Which of the manual's recipes for `#[try]` a conflict looks like.

use crate::custom::sign;
use crate::examples::{Conflict, Reading};
use crate::fixes::Stage;
use manche_lr::grammar::{Production, Symbol};

pub(super) fn title(stage: &Stage, conflict: &Conflict) -> Option<&'static str> {
    let Stage { surface, grammar, shapes, .. } = *stage;
    let spelled = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(it) => sign(surface, grammar, it),
        Symbol::Nonterminal(_) => (String::new(), true),
    };
    let is = |symbol: &Symbol, signs: &str| signs.split(' ').any(|it| it == spelled(symbol).0);
    let has = |symbols: &[Symbol], signs: &str| symbols.iter().any(|it| is(it, signs));
    let productions = |reading: &Reading| -> Vec<&Production> {
        reading
            .tree
            .iter()
            .filter_map(|it| it.production)
            .map(|it| &grammar.productions[it.index()])
            .collect()
    };
    let in_one = |test: &dyn Fn(&Production) -> bool| {
        conflict.readings.iter().filter(|it| productions(it).into_iter().any(test)).count() == 1
    };
    let (next, first) = (Symbol::Terminal(conflict.lookahead), &conflict.readings[0]);
    let before = &first.sentence[..first.doubt];
    let count = |signs: &str| before.iter().filter(|it| is(it, signs)).count();
    let is_in_parentheses = count("(") > count(")") || before.last().is_some_and(|it| is(it, ")"));
    let leads_to_arrow = |it: &Reading| {
        it.sentence[it.doubt.saturating_sub(1)..]
            .windows(2)
            .any(|it| is(&it[0], ")") && is(&it[1], "=> ->"))
    };
    let is_cast = |it: &Production| matches!(&it.right[..], [open, _, close, Symbol::Nonterminal(_)] if is(open, "(") && is(close, ")"));
    let is_name = |it: &Production| {
        let [only @ Symbol::Terminal(_)] = &it.right[..] else { return false };
        let (name, is_fixed) = spelled(only);
        !is_fixed && ["id", "name", "word"].iter().any(|it| name.contains(it))
    };
    let is_soft_keyword = |reading: &Reading| {
        let Some(production) = reading.reduces.map(|it| &grammar.productions[it.index()]) else {
            return false;
        };
        let mut siblings = grammar.nonterminals[production.left.index()].productions.iter();
        matches!(&production.right[..], [only] if spelled(only).1 && spelled(only).0.starts_with(char::is_alphabetic))
            && production
                .alternative
                .is_some_and(|it| surface.rules[it.0].alternatives[it.1].elements.len() == 1)
            && siblings.any(|it| is_name(&grammar.productions[it.index()]))
    };
    let is_generic = |it: &Production| has(&it.right, "<") && has(&it.right, ">");
    // A type, and then the name that is declared.
    let is_declaration = |it: &Production| {
        let is_type = |it: &Symbol| {
            matches!(it, Symbol::Nonterminal(_)) && grammar.name(*it).to_lowercase().contains("ty")
        };
        let declares = grammar.name(Symbol::Nonterminal(it.left)).to_lowercase().contains("decl");
        declares
            || matches!(&it.right[..], [first, _, ..] if is_type(first) && !shapes.starts_with_operand(it))
    };
    Some(if conflict.readings.iter().any(is_soft_keyword) {
        "Soft keywords"
    } else if is_in_parentheses && conflict.readings.iter().any(leads_to_arrow) {
        "Lambda or tuple"
    } else if is_in_parentheses && in_one(&is_cast) {
        "Cast or parentheses"
    } else if is(&next, "{") && has(before, "if while for match switch") {
        "A struct literal in a condition"
    } else if in_one(&is_declaration) {
        "Declaration or expression"
    } else if (is(&next, "<") || has(before, "<")) && in_one(&is_generic) {
        "Generic call or comparisons"
    } else {
        return None;
    })
}
