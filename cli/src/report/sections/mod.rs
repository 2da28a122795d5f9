//! The sections of a report, each as a run of blocks.

mod comparison;
mod conflicts;
mod grammar;
mod matrix;
mod nfa;
mod predictive;
mod sets;
mod states;
mod table;
mod verdict;

pub(super) use nfa::too_many_items;

use super::context::Report;
use super::document::{Block, Row};
use super::draw;
use super::request::{Medium, Section};
use crate::io::failure::Failure;
use crate::notation::show::counted;

/// Takes the blocks, one by one.
type Put<'a> = &'a mut dyn FnMut(Block) -> Result<(), Failure>;

/// Writes a summary, and then the sections that were asked for.
pub(super) fn write(report: &Report, put: Put) -> Result<(), Failure> {
    put(Block::Summary(summary(report)))?;
    if report.request.medium == Medium::Html {
        verdict::write(report, put)?;
    }
    for &section in &report.request.sections {
        put(Block::Section(section))?;
        match (section, report.table) {
            (Section::Productions, _) => grammar::productions(report, put),
            (Section::Diagrams, _) => grammar::diagrams(report, put),
            (Section::Sets, _) => sets::write(report, put),
            (Section::Nfa, _) => nfa::write(report, put),
            (Section::Algorithms, _) => comparison::write(report, put),
            (Section::Ll1, _) => predictive::write(report, put),
            (_, None) => put(no_table()),
            (Section::Automaton, Some(table)) => {
                draw::automaton::blocks(report, table).into_iter().try_for_each(&mut *put)
            }
            (Section::States, Some(table)) => states::write(report, table, put),
            (Section::Table, Some(table)) => table::write(report, table, put),
            (Section::Conflicts, Some(table)) => conflicts::write(report, table, put),
        }?;
    }
    Ok(())
}

fn summary(report: &Report) -> String {
    let Report { loaded, grammar, .. } = report;
    let automaton = match report.table {
        None => format!("no {} table", loaded.surface.algorithm.title()),
        Some(table) => format!(
            "{}{} and {} under {}",
            counted(table.state_count(), "state"),
            match table.open_cells().count() {
                0 => String::new(),
                count => format!(", {}", counted(count, "open cell")),
            },
            counted(table.conflicts().count(), "conflict"),
            table.algorithm.title(),
        ),
    };
    format!(
        "{}: {}, {}, {}; {automaton}",
        loaded.source.name,
        counted(grammar.terminals.len() - 1, "terminal"),
        counted(report.own_nonterminals().len(), "nonterminal"),
        counted(grammar.productions.len() - grammar.entries.len(), "production"),
    )
}

fn no_table() -> Block {
    Block::Omission("Left out: there is no LR table. `manche check` says why.".to_owned())
}

/// Says that a page has only `shown` of `count` things, if that is so.
fn cut(put: Put, shown: usize, count: usize, things: &str) -> Result<(), Failure> {
    if shown >= count {
        return Ok(());
    }
    put(Block::Omission(format!(
        "This page shows {shown} of {count} {things}. The text report has them all."
    )))
}

/// Puts a table of as many of `rows` as fit.
fn tabulate(
    report: &Report,
    put: Put,
    header: &[&str],
    rows: impl ExactSizeIterator<Item = Row>,
) -> Result<(), Failure> {
    let (count, most) = (rows.len(), report.limits.rows);
    let header = header.iter().map(|&it| it.to_owned()).collect();
    put(Block::Table(header, rows.take(most).collect()))?;
    cut(put, most, count, "rows")
}
