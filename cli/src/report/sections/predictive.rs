//! The LL(1) table and its conflicts.

use super::matrix::Matrix;
use super::{Put, tabulate};
use crate::analysis::group::grouped;
use crate::analysis::ll1::{MAX_ENTRIES, Table};
use crate::io::failure::Failure;
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Row, Tone};
use crate::report::spelling::rest;
use manche_compiler::grammar::{NonterminalId, ProductionId};

/// If no production is longer than this, in characters, the cells spell them out.
const MAX_SPELLED: usize = 24;

/// Cells hold only numbers in a table with more columns than this.
const MAX_SPELLED_COLUMNS: usize = 10;

pub(super) fn write(report: &Report, put: Put) -> Result<(), Failure> {
    let grammar = report.grammar;
    let Some(table) = Table::new(grammar) else {
        let why = format!("Left out: the table has more than {MAX_ENTRIES} entries.");
        return put(Block::Omission(why));
    };
    let verdict = match table.conflicts.len() {
        0 => "The grammar is LL(1).".to_owned(),
        count => format!("The grammar is not LL(1): its table has {}.", counted(count, "conflict")),
    };
    put(Block::Paragraph(verdict.into()))?;
    let is_short =
        |it| report.show.production(ProductionId::new(it)).chars().count() <= MAX_SPELLED;
    let is_spelled = table.conflicts.is_empty()
        && grammar.terminals.len() <= MAX_SPELLED_COLUMNS
        && (0..grammar.productions.len()).all(is_short);
    let row = |nonterminal: NonterminalId| {
        let cells = report.columns().enumerate().filter_map(|(column, terminal)| {
            let entry = match *table.cell(nonterminal, terminal) {
                [] => return None,
                [only] if is_spelled => report.show.production(only).into(),
                [only] => report.production("", only),
                ref several => numbers(report, several, "/").toned(Tone::Conflict),
            };
            Some((column, entry))
        });
        (report.nonterminal(nonterminal), cells.collect())
    };
    let columns: Vec<&str> = report.columns().map(|it| report.show.terminal(it)).collect();
    let matrix = Matrix { corner: "Nonterminal", divide: columns.len(), columns };
    matrix.write(
        report,
        put,
        report.own_nonterminals().map(row),
        report.own_nonterminals().len(),
    )?;
    if table.conflicts.is_empty() {
        return Ok(());
    }
    put(Block::Heading("LL(1) conflicts".to_owned()))?;
    let groups = grouped(table.conflicts.iter().map(|it| ((it.kind.title(), &it.productions), it)));
    let rows = groups.iter().map(|group| {
        Row::from(vec![
            report.nonterminal(group[0].nonterminal),
            Line::from(group[0].kind.title()).toned(Tone::Conflict),
            numbers(report, &group[0].productions, " "),
            report.terminals(group.iter().map(|it| it.lookahead), report.limits.members).into(),
        ])
    });
    tabulate(report, put, &["Nonterminal", "Kind", "Productions", "On"], rows)
}

fn numbers(report: &Report, productions: &[ProductionId], between: &str) -> Line {
    let most = report.limits.members;
    let shown = productions.iter().take(most).map(|&it| report.production("", it));
    Line::joined(shown, between).then(rest(productions.len(), most))
}
