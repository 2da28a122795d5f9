//! What a page opens with: the grammar's class, its conflicts, and all that was found wrong with it.

use super::Put;
use crate::analysis::class::Class;
use crate::analysis::ll1;
use crate::io::console::with_progress;
use crate::io::failure::Failure;
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Tone};
use crate::report::limits::conflicted;
use crate::report::spelling::rest;
use annotate_snippets::Renderer;
use manche_compiler::table::Table;

/// The most states, and the most diagnostics, that are named.
const MAX_NAMED: usize = 12;

pub(super) fn write(report: &Report, put: Put) -> Result<(), Failure> {
    let mut lines = match report.table {
        None => vec![Line::from("The grammar has no LR table.").toned(Tone::Conflict)],
        Some(table) => vec![class(report, table), conflicts(report, table)],
    };
    lines.extend(ll1::Table::new(report.grammar).map(|table| match table.conflicts.len() {
        0 => "It is LL(1).".into(),
        count => format!("It is not LL(1): that table has {}.", counted(count, "conflict")).into(),
    }));
    put(Block::Verdict(lines))?;
    for diagnostic in report.diagnostics.iter().take(MAX_NAMED) {
        put(Block::Verbatim(report.loaded.source.render(diagnostic, &Renderer::plain())))?;
    }
    match report.diagnostics.len().saturating_sub(MAX_NAMED) {
        0 => Ok(()),
        more => put(Block::Omission(format!("`manche check` shows {more} more."))),
    }
}

fn class(report: &Report, table: &Table) -> Line {
    match with_progress("finding the class", || Class::of(report.grammar, table, usize::MAX)) {
        Ok(Some(class)) => format!("The grammar is {class}.").into(),
        Ok(None) => "The grammar is not LR(1).".into(),
        Err(_) => "The grammar is too large for its class to be found.".into(),
    }
}

fn conflicts(report: &Report, table: &Table) -> Line {
    let (states, title) = (conflicted(table), table.algorithm.title());
    let mut line = Line::from(format!("Its {title} table has "));
    if states.is_empty() {
        line = line.then("no conflicts");
    } else {
        let count =
            Line::from(counted(table.conflicts().count(), "conflict")).toned(Tone::Conflict);
        let named =
            Line::joined(states.iter().take(MAX_NAMED).map(|&it| report.state("", it)), ", ");
        let noun = if states.len() == 1 { ", in state " } else { ", in states " };
        line = line.then(count).then(noun).then(named).then(rest(states.len(), MAX_NAMED));
    }
    match table.open_cells().count() {
        0 => line.then("."),
        count => line.then(format!(", and {} left open by #[try].", counted(count, "cell"))),
    }
}
