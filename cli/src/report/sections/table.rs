//! The ACTION/GOTO table. A cell with a conflict shows all that is left in it.

use super::Put;
use super::matrix::{Matrix, SparseRow};
use crate::analysis::cell::survivors;
use crate::io::failure::Failure;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Tone};
use manche_compiler::automaton::StateId;
use manche_compiler::table::{Action, Table};

pub(super) fn write(report: &Report, table: &Table, put: Put) -> Result<(), Failure> {
    let mut legend =
        Line::from("sN shifts and goes to state N, rN reduces by production N, and acc accepts.");
    if table.conflicts().next().is_some() {
        legend = legend.then(" In a conflict, yacc would take the action before the first slash.");
    }
    if table.open_cells().next().is_some() {
        legend =
            legend.then(" An open cell has its actions in the order of trying, with bars between.");
    }
    if table.rows.iter().any(|row| !row.errors.is_empty()) {
        legend = legend.then(" `nonassoc` put err where it stands.");
    }
    put(Block::Paragraph(legend))?;
    let terminals = report.columns().map(|it| report.show.terminal(it).into());
    let nonterminals = report.own_nonterminals().map(|it| report.nonterminal(it));
    let matrix = Matrix {
        corner: "State",
        columns: terminals.chain(nonterminals).collect(),
        is_wide: false,
        divide: report.grammar.terminals.len(),
    };
    let count = report.request.state_count(table);
    matrix.write(report, put, report.listed.iter().map(|&it| row(report, table, it)), count)
}

fn row(report: &Report, table: &Table, state: StateId) -> SparseRow {
    let mut cells = Vec::new();
    for (column, terminal) in report.columns().enumerate() {
        if let Some(cell) = table.contest(state, terminal).filter(|it| it.is_open()) {
            let actions =
                table.choices(report.grammar, cell).into_iter().map(|it| report.short_action(it));
            cells.push((column, Line::joined(actions, "|").toned(Tone::Settled)));
        } else if let Some(cell) = table.contest(state, terminal) {
            let tone = if cell.resolution.is_conflict() { Tone::Conflict } else { Tone::Settled };
            let actions = survivors(table, cell).into_iter().map(|it| report.short_action(it));
            cells.push((column, Line::joined(actions, "/").toned(tone)));
        } else if let action @ (Action::Shift(_) | Action::Reduce(_) | Action::Accept) =
            table.action(state, terminal)
        {
            cells.push((column, report.short_action(action)));
        }
    }
    for goto in &table.automaton.states[state.index()].gotos {
        let own = goto.nonterminal.index() - report.grammar.entries.len();
        cells.push((report.grammar.terminals.len() + own, report.state("", goto.target)));
    }
    (report.state("", state), cells)
}
