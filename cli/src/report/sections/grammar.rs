//! The sections that need nothing but the grammar: productions, diagrams and sets.

use super::{Put, tabulate};
use crate::io::failure::Failure;
use crate::report::context::Report;
use crate::report::document::{Anchor, Block, Row, Tone};
use crate::report::draw::railroad::Diagrams;
use manche_compiler::analysis::{First, follow};
use manche_compiler::grammar::{NonterminalId, ProductionId};

pub(super) fn productions(report: &Report, put: Put) -> Result<(), Failure> {
    let rows = report.grammar.productions.iter().enumerate().map(|(index, production)| {
        let id = ProductionId::new(index);
        let right = format!(" → {}", report.show.symbols(&production.right));
        Row {
            anchor: Some(Anchor::Production(id)),
            tone: if report.grammar.is_augmented(id) { Tone::Faint } else { Tone::Plain },
            cells: vec![index.to_string().into(), report.nonterminal(production.left).then(right)],
        }
    });
    tabulate(report, put, &["No.", "Production"], rows)
}

pub(super) fn diagrams(report: &Report, put: Put) -> Result<(), Failure> {
    let (diagrams, count) = (Diagrams::new(report), report.loaded.surface.rules.len());
    if report.drawn_rules < count {
        let shown = report.drawn_rules;
        put(Block::Omission(format!("Only the first {shown} of {count} rules are drawn.")))?;
    }
    (0..report.drawn_rules).try_for_each(|index| put(Block::Figure(diagrams.figure(index))))
}

pub(super) fn sets(report: &Report, put: Put) -> Result<(), Failure> {
    let first = First::new(report.grammar);
    let follow = follow(report.grammar, &first);
    let row = |nonterminal: NonterminalId| {
        let (starts, is_nullable) =
            (&first.sets[nonterminal.index()], first.nullable[nonterminal.index()]);
        let starts = match is_nullable {
            true if starts.is_empty() => "ε".to_owned(),
            true => report.set(starts) + " ε",
            false => report.set(starts),
        };
        Row::from(vec![
            report.nonterminal(nonterminal),
            if is_nullable { "yes" } else { "no" }.into(),
            starts.into(),
            report.set(&follow[nonterminal.index()]).into(),
        ])
    };
    let header = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"];
    tabulate(report, put, &header, report.own_nonterminals().map(row))
}
