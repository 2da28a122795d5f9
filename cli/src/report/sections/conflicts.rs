//! The conflicts with their explanations, the open cells, and the cells that precedence or
//! `#[prefer]` settled.

use super::{Put, cut, tabulate};
use crate::analysis::cell::{candidates, survivors};
use crate::analysis::group::grouped;
use crate::io::failure::Failure;
use crate::notation::dialect::FileDialect;
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Row, Tone};
use crate::report::draw::tree;
use crate::report::request::Medium;
use annotate_snippets::Renderer;
use manche_compiler::analysis::productive;
use manche_compiler::explain::Extent;
use manche_compiler::grammar::ProductionId;
use manche_compiler::table::{Contest, Table, Winner, by_precedence};

/// With more conflicts than this, the search for examples is left to `manche check`.
const MAX_EXPLAINED: usize = 2_000;

/// The most lines that a state has for its contested cells, on a page.
const MAX_NOTES: usize = 12;

pub(super) fn write(report: &Report, table: &Table, put: Put) -> Result<(), Failure> {
    let counts = table.conflict_counts();
    let conflicts = alike(table.conflicts());
    if conflicts.is_empty() {
        put(Block::Paragraph(format!("None under {}.", table.algorithm.title()).into()))?;
    } else {
        put(Block::Paragraph(format!("{counts}.").into()))?;
        let rows = conflicts.iter().map(|cells| {
            let kind = Line::from(cells[0].kind()).toned(Tone::Conflict);
            let choices = report.choices(&survivors(table, cells[0]));
            row(
                report,
                cells,
                [kind, choices, productions(report, &cells[0].resolution.reductions)],
            )
        });
        tabulate(report, put, &["State", "On", "Kind", "Actions", "Reduces"], rows)?;
        explanations(report, table, put)?;
    }
    open_cells(report, table, put)?;
    let touched = |cell: &&Contest| survivors(table, cell) != candidates(table, cell);
    let settled = alike(table.contests.iter().filter(touched));
    if settled.is_empty() {
        return Ok(());
    }
    let count = counted(settled.iter().map(Vec::len).sum::<usize>(), "cell");
    put(Block::Heading(format!("Settled by declarations: {count}")))?;
    let rows = settled.iter().map(|cells| {
        let outcome = report.choices(&survivors(table, cells[0])).toned(Tone::Settled);
        let choices = report.choices(&candidates(table, cells[0]));
        let (why, reduces) = (reason(report, cells[0]), productions(report, &cells[0].reductions));
        row(report, cells, [choices, outcome, why.into(), reduces])
    });
    tabulate(report, put, &["State", "On", "Actions", "Kept", "Why", "Reduces"], rows)
}

fn open_cells(report: &Report, table: &Table, put: Put) -> Result<(), Failure> {
    let open = alike(table.open_cells());
    if open.is_empty() {
        return Ok(());
    }
    put(Block::Heading(format!(
        "Left open by #[try]: {}",
        counted(table.open_cells().count(), "cell")
    )))?;
    let rows = open.iter().map(|cells| {
        let reduces = productions(report, &cells[0].resolution.reductions);
        row(report, cells, [report.choices(&table.choices(report.grammar, cells[0])), reduces])
    });
    tabulate(report, put, &["State", "On", "Tried in this order", "Reduces"], rows)
}

/// What a state says about its contested `cells`, conflicts first.
pub(super) fn notes(report: &Report, table: &Table, cells: &[Contest]) -> Vec<Line> {
    let note = |cells: &Vec<&Contest>| {
        let (cell, on) = (cells[0], lookaheads(report, cells));
        let left = report.choices(&survivors(table, cell));
        match cell.resolution.is_conflict() {
            _ if cell.is_open() => Line::from(format!("open on {on}: "))
                .then(report.choices(&table.choices(report.grammar, cell)))
                .toned(Tone::Settled),
            true => Line::from(format!("conflict on {on}: ")).then(left).toned(Tone::Conflict),
            false => Line::from(format!("settled on {on}: ")).then(left).toned(Tone::Settled),
        }
    };
    let mut groups = alike(cells.iter());
    groups.sort_by_key(|cells| !cells[0].resolution.is_conflict());
    let most = if report.request.medium == Medium::Html { MAX_NOTES } else { usize::MAX };
    let mut notes: Vec<Line> = groups.iter().take(most).map(note).collect();
    if groups.len() > most {
        notes.push(Line::from(format!("… {} more", groups.len() - most)).toned(Tone::Faint));
    }
    notes
}

/// Gathers the cells of a state that have the same actions. No two terminals share a shift.
fn alike<'a>(cells: impl Iterator<Item = &'a Contest>) -> Vec<Vec<&'a Contest>> {
    grouped(cells.map(|cell| {
        let shifted = cell.shift.then_some(cell.lookahead);
        ((cell.state, shifted, &cell.reductions), cell)
    }))
}

fn row(report: &Report, cells: &[&Contest], rest: impl IntoIterator<Item = Line>) -> Row {
    let place = [report.state("", cells[0].state), lookaheads(report, cells).into()];
    place.into_iter().chain(rest).collect::<Vec<Line>>().into()
}

fn lookaheads(report: &Report, cells: &[&Contest]) -> String {
    let most = if cells[0].resolution.is_conflict() { usize::MAX } else { report.limits.members };
    report.terminals(cells.iter().map(|it| it.lookahead), most)
}

fn productions(report: &Report, productions: &[ProductionId]) -> Line {
    Line::joined(productions.iter().map(|&it| report.spelled(it)), ";  ")
}

/// Which declarations took actions out of `cell`.
fn reason(report: &Report, cell: &Contest) -> String {
    let terminal = report.show.terminal(cell.lookahead);
    let shifted = report.grammar.terminals[cell.lookahead.index()].precedence;
    let (mut reasons, mut has_shift) = (Vec::new(), cell.shift);
    for id in &cell.reductions {
        let production = &report.grammar.productions[id.index()];
        let winner = by_precedence(report.grammar, *id, cell.lookahead).filter(|_| has_shift);
        let is_tie = production.precedence.map(|it| it.level) == shifted.map(|it| it.level);
        reasons.push(match winner {
            Some(Winner::Shift) if is_tie => format!("{terminal} is right-associative"),
            Some(Winner::Reduce) if is_tie => format!("{terminal} is left-associative"),
            Some(Winner::Shift) => format!("{terminal} binds tighter"),
            Some(Winner::Reduce) => format!("{terminal} binds looser"),
            Some(Winner::Neither) => format!("{terminal} is non-associative"),
            None if production.preference.is_some() => format!("#[prefer] on production {}", id.0),
            None => continue,
        });
        has_shift &= matches!(winner, None | Some(Winner::Shift));
    }
    reasons.dedup();
    reasons.join("; ")
}

fn explanations(report: &Report, table: &Table, put: Put) -> Result<(), Failure> {
    let Report { loaded, grammar, .. } = report;
    if !report.request.explain {
        return Ok(());
    }
    if productive(grammar).contains(&false) {
        return put(Block::Omission(
            "There are no examples, since some rules derive no sentence.".to_owned(),
        ));
    }
    if table.conflicts().count() > MAX_EXPLAINED {
        return put(Block::Omission(format!(
            "With more than {MAX_EXPLAINED} conflicts, none is explained here. Run `manche check`."
        )));
    }
    let found = FileDialect::new(loaded).explain(grammar, table, Extent::Conflicts);
    for (index, cause) in found.causes.iter().enumerate().take(report.limits.causes) {
        let conflict = &found.conflicts[cause.shown];
        let (state, on) = (conflict.state.0, report.show.terminal(conflict.lookahead));
        put(Block::Heading(format!("Cause {}, as in state {state} on {on}", index + 1)))?;
        if report.request.medium == Medium::Html {
            for reading in &conflict.readings {
                put(Block::Figure(tree::figure(report, reading)))?;
            }
        }
        put(Block::Verbatim(loaded.source.render(&cause.diagnostic, &Renderer::plain())))?;
    }
    cut(put, report.limits.causes, found.causes.len(), "causes")
}
