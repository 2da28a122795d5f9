//! Which of the manual's recipes a conflict looks like.

use super::stage::Stage;
use crate::custom::sign;
use crate::examples::{Conflict, Reading};
use manche_lr::grammar::{Production, Symbol};

pub(crate) struct Recipe {
    pub title: &'static str,
    /// Its file in `docs`.
    pub page: &'static str,
    /// The reading that it takes where both fit.
    pub favourite: Option<usize>,
}

pub(crate) fn recipe(stage: &Stage, conflict: &Conflict) -> Option<Recipe> {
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
    let only_with = |test: &dyn Fn(&Production) -> bool| {
        let has = |index: usize| productions(&conflict.readings[index]).into_iter().any(test);
        (has(0) != has(1)).then(|| usize::from(has(1)))
    };
    let (next, [first, second]) = (Symbol::Terminal(conflict.lookahead), &conflict.readings);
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
    let assigns = |it: &Reading| has(&it.sentence[it.doubt..], "= :=");
    // It could have gone on with a `;`.
    let lacks_semicolon = |it: &Production| {
        grammar.nonterminals[it.left.index()].productions.iter().any(|other| {
            let longer = grammar.productions[other.index()].right.split_last();
            longer
                .is_some_and(|(last, rest)| !rest.is_empty() && *rest == it.right && is(last, ";"))
        })
    };
    let tried = |title, favourite| Some(Recipe { title, page: "try.md", favourite });
    if conflict.readings.iter().any(is_soft_keyword) {
        tried("Soft keywords", None)
    } else if is_in_parentheses && conflict.readings.iter().any(leads_to_arrow) {
        tried("Lambda or tuple", None)
    } else if is_in_parentheses && let Some(cast) = only_with(&is_cast) {
        tried("Cast or parentheses", Some(1 - cast))
    } else if is(&next, "{") && has(before, "if while for match switch") {
        tried("A struct literal in a condition", None)
    } else if let declaration @ Some(_) = only_with(&is_declaration) {
        tried("Declaration or expression", declaration)
    } else if (is(&next, "<") || has(before, "<")) && only_with(&is_generic).is_some() {
        tried("Generic call or comparisons", None)
    } else if !is(&next, ";") && productions(first).into_iter().any(lacks_semicolon) {
        let title = "Line breaks that end statements, as in Go";
        Some(Recipe { title, page: "tokens.md", favourite: None })
    } else if second.reduces.is_some() && assigns(first) != assigns(second) {
        tried("Target or expression", None)
    } else {
        None
    }
}
