//! Which rules to inline: those that have to be ended too early, and those that hide an operator.

use crate::change::Change;
use crate::shape::Shapes;
use manche_lr::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use manche_lr::table::{Contest, Table};

/// How deep rules may stand inside a rule of operators.
const MAX_DEPTH: usize = 3;

fn right(grammar: &Grammar, production: ProductionId) -> &[Symbol] {
    &grammar.productions[production.index()].right
}

fn add(changes: &mut Vec<Change>, grammar: &Grammar, id: NonterminalId) {
    let nonterminal = &grammar.nonterminals[id.index()];
    let recurs = |&it: &ProductionId| right(grammar, it).contains(&Symbol::Nonterminal(id));
    if let Some(rule) = nonterminal.rule
        && !nonterminal.productions.iter().any(recurs)
        && !changes.iter().any(|it| matches!(it, Change::Inline(known) if *known == rule))
    {
        changes.push(Change::Inline(rule));
    }
}

/// Adds every rule that `cells` would reduce and that does not use itself; `None` if there is none.
pub(crate) fn reduced(
    mut changes: Vec<Change>,
    grammar: &Grammar,
    cells: &[&Contest],
) -> Option<Vec<Change>> {
    let before = changes.len();
    for production in cells.iter().flat_map(|cell| &cell.resolution.reductions) {
        add(&mut changes, grammar, grammar.productions[production.index()].left);
    }
    (changes.len() > before).then_some(changes)
}

/// The rules of nothing but terminals that are operators in `cells`, so that precedence can see those.
pub(crate) fn operators(
    grammar: &Grammar,
    table: &Table,
    shapes: &Shapes,
    cells: &[&Contest],
) -> Vec<Change> {
    let (mut changes, mut seen) = (Vec::new(), vec![false; grammar.productions.len()]);
    for cell in cells {
        let going_on = shapes.going_on(grammar, table, cell).into_iter().map(|it| it.0);
        for id in going_on.chain(cell.resolution.reductions.iter().copied()) {
            let production = &grammar.productions[id.index()];
            if std::mem::replace(&mut seen[id.index()], true)
                || !shapes.ends_with_operand(production)
            {
                continue;
            }
            let start = usize::from(shapes.starts_with_operand(production));
            let between = &production.right[start..production.right.len() - 1];
            let mut rules = Vec::new();
            let is_hidden = matches!(between, [.., Symbol::Nonterminal(_)]);
            if is_hidden
                && (start == 1 || between.len() == 1)
                && are_signs(grammar, between, MAX_DEPTH, &mut rules)
            {
                rules.into_iter().for_each(|it| add(&mut changes, grammar, it));
            }
        }
    }
    changes
}

/// Whether `symbols` are terminals, or rules of such. The rules are added to `rules`.
fn are_signs(
    grammar: &Grammar,
    symbols: &[Symbol],
    depth: usize,
    rules: &mut Vec<NonterminalId>,
) -> bool {
    symbols.iter().all(|symbol| match *symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(id) if depth > 0 => {
            rules.push(id);
            let mut productions = grammar.nonterminals[id.index()].productions.iter();
            productions.all(|&it| are_signs(grammar, right(grammar, it), depth - 1, rules))
        }
        Symbol::Nonterminal(_) => false,
    })
}
