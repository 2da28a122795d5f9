//! The LL(1) table and its conflicts.

use super::matrix::Matrix;
use super::{Put, tabulate};
use crate::analysis::group::grouped;
use crate::analysis::ll1::{MAX_ENTRIES, Table};
use crate::io::failure::Failure;
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Row, Tone};
use crate::report::request::Medium;
use crate::report::spelling::rest;
use manche_compiler::grammar::{NonterminalId, ProductionId};

/// The most characters across a grid.
const MAX_WIDTH: usize = 200;

/// The most productions that one cell spells out.
const MAX_SPELLED: usize = 8;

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
    let between = if report.request.medium == Medium::Html { "\n" } else { ";  " };
    let cell = |productions: &[ProductionId]| {
        let spelled = productions.iter().take(MAX_SPELLED).map(|&it| report.spelled(it));
        let line = Line::joined(spelled, between);
        match productions.get(MAX_SPELLED..) {
            _ if productions.len() == 1 => line,
            None | Some([]) => line.toned(Tone::Conflict),
            Some(more) => line
                .then(between)
                .then("and ")
                .then(numbers(report, more, " "))
                .toned(Tone::Conflict),
        }
    };
    let row = |nonterminal: NonterminalId| {
        let cells = report.columns().map(|terminal| table.cell(nonterminal, terminal)).enumerate();
        (
            report.nonterminal(nonterminal),
            cells.filter(|it| !it.1.is_empty()).map(|it| (it.0, cell(it.1))).collect(),
        )
    };
    let mut width = 0;
    let is_wide = report.columns().any(|terminal| {
        let texts = report.written_nonterminals().map(|it| cell(table.cell(it, terminal)).text());
        width += texts
            .map(|it| it.lines().map(|line| line.chars().count()).max().unwrap_or(0))
            .max()
            .unwrap_or(0)
            + 2;
        width > MAX_WIDTH
    });
    let columns: Vec<Line> = report.columns().map(|it| report.show.terminal(it).into()).collect();
    let matrix = Matrix { corner: "Nonterminal", divide: columns.len(), columns, is_wide };
    matrix.write(
        report,
        put,
        report.written_nonterminals().map(row),
        report.written_nonterminals().len(),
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
