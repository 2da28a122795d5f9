//! The nondeterministic automaton of LR(0) items, of which each state of the other is a subset.

use super::{Put, tabulate};
use crate::io::failure::Failure;
use crate::report::context::Report;
use crate::report::document::{Block, Figure, Line, Row};
use crate::report::draw::items::{self, CAPTION, MAX_ITEMS};
use crate::report::request::Medium;
use crate::report::spelling::rest;
use manche_compiler::automaton::{Item, Items, StateId};
use manche_compiler::grammar::Symbol;

/// Why the automaton is not drawn, if it is not.
pub(in crate::report) fn too_many_items(report: &Report) -> Option<String> {
    let count = items::count(report);
    (count > MAX_ITEMS).then(|| {
        format!("{count} items are too many to draw (the limit is {MAX_ITEMS}); `--section nfa` lists them as text, or with `--dot`")
    })
}

pub(super) fn write(report: &Report, put: Put) -> Result<(), Failure> {
    if report.request.medium == Medium::Html {
        return put(match too_many_items(report) {
            Some(why) => Block::Omission(why + "."),
            None => Block::Figure(Figure {
                anchor: None,
                caption: CAPTION.into(),
                svg: items::svg(report),
            }),
        });
    }
    let (grammar, items) = (report.grammar, Items::new(report.grammar));
    let mut holders = vec![Vec::new(); items.count()];
    for (index, state) in report.table.iter().flat_map(|it| &it.automaton.states).enumerate() {
        items
            .closure(&state.kernel)
            .iter()
            .for_each(|it| holders[it.index()].push(StateId::new(index)));
    }
    let numbers = |all: Vec<u32>| {
        let shown: Vec<String> = all.iter().take(MAX_ITEMS).map(u32::to_string).collect();
        Line::from(shown.join(" ") + &rest(all.len(), MAX_ITEMS))
    };
    let rows = (0..items.count()).map(Item::new).map(|item| {
        let next = items.next(item);
        let predicted = match next {
            Some(Symbol::Nonterminal(it)) => &grammar.nonterminals[it.index()].productions[..],
            _ => &[],
        };
        Row::from(vec![
            item.0.to_string().into(),
            report.item(items.production(item), items.dot(item)),
            next.map(|it| report.symbol(it).then(format!(" to {}", item.advanced().0)))
                .unwrap_or_default(),
            numbers(predicted.iter().map(|&it| items.item(it, 0).0).collect()),
            numbers(holders[item.index()].iter().map(|it| it.0).collect()),
        ])
    });
    put(Block::Paragraph(
        "A state of the deterministic automaton is a set of these items, closed under ε-moves."
            .into(),
    ))?;
    tabulate(report, put, &["No.", "Item", "Move", "ε-moves to", "In states"], rows)
}
