//! The sections that need nothing but the grammar: productions and diagrams.

use super::{Put, tabulate};
use crate::io::failure::Failure;
use crate::report::context::Report;
use crate::report::document::{Anchor, Block, Row, Tone};
use crate::report::draw::railroad::Diagrams;
use manche_compiler::grammar::ProductionId;

pub(super) fn productions(report: &Report, put: Put) -> Result<(), Failure> {
    let rows = report.grammar.productions.iter().enumerate().map(|(index, production)| {
        let id = ProductionId::new(index);
        let is_first = report.grammar.nonterminals[production.left.index()].productions[0] == id;
        let spelled =
            report.spelled(id).anchored(is_first.then_some(Anchor::Definition(production.left)));
        Row {
            anchor: Some(Anchor::Production(id)),
            tone: if report.grammar.is_augmented(id) { Tone::Faint } else { Tone::Plain },
            cells: vec![index.to_string().into(), spelled],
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
