//! The five constructions side by side: their sizes, their conflicts, and the states that LALR merges.
//!
//! States of different automata correspond if they have the same kernel, which is their core. LR(0),
//! SLR and LALR have one state for each core, under the same number.

use super::{Put, no_table, tabulate};
use crate::analysis::class::Class;
use crate::analysis::group::grouped;
use crate::io::console::with_progress;
use crate::io::failure::Failure;
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Row, Tone};
use crate::report::spelling::rest;
use manche_compiler::automaton::{Algorithm, Item, StateId};
use manche_compiler::check;
use manche_compiler::grammar::TerminalId;
use manche_compiler::table::{ConflictCounts, Table};
use std::collections::{BTreeMap, HashMap};

/// What is kept of one construction's table.
struct Outline {
    algorithm: Algorithm,
    state_count: usize,
    counts: ConflictCounts,
    /// For each core, the states that have it and can be reached.
    states: Vec<Vec<StateId>>,
    /// For each core and lookahead, the conflicts in those states.
    conflicts: BTreeMap<(StateId, TerminalId), ConflictCounts>,
}

impl Outline {
    fn new(table: &Table, cores: &HashMap<Vec<Item>, StateId>) -> Self {
        let core: Vec<StateId> =
            table.automaton.states.iter().map(|it| cores[&it.kernel]).collect();
        let mut states = vec![Vec::new(); cores.len()];
        for index in (0..core.len()).filter(|&index| table.rows[index].reachable) {
            states[core[index].index()].push(StateId::new(index));
        }
        let mut conflicts: BTreeMap<_, ConflictCounts> = BTreeMap::new();
        for cell in table.conflicts() {
            conflicts.entry((core[cell.state.index()], cell.lookahead)).or_default().add(cell);
        }
        let (state_count, counts) = (table.state_count(), table.conflict_counts());
        Self { algorithm: table.algorithm, state_count, counts, states, conflicts }
    }

    /// A state of this automaton. It has a link if the report lists states by these numbers.
    fn state(&self, report: &Report, state: StateId) -> Line {
        let numbering = |algorithm: Algorithm| algorithm.max(Algorithm::Lalr);
        match report.table {
            Some(own) if numbering(own.algorithm) == numbering(self.algorithm) => {
                report.state("", state)
            }
            _ => state.0.to_string().into(),
        }
    }
}

pub(super) fn write(report: &Report, put: Put) -> Result<(), Failure> {
    let Report { loaded, grammar, .. } = report;
    if report.table.is_none() && !check::derivations(&loaded.surface, grammar).is_empty() {
        return put(no_table());
    }
    let (outlines, class) = with_progress("running all five algorithms", || survey(report));
    let rows = Algorithm::ALL.iter().map(|&algorithm| {
        let mut cells = vec![algorithm.title().into()];
        match outlines.iter().find(|it| it.algorithm == algorithm) {
            None => cells.extend(["too large", "-", "-"].map(Line::from)),
            Some(Outline { state_count, counts, .. }) => {
                cells.push(state_count.to_string().into());
                cells.extend([counts.shift_reduce, counts.reduce_reduce].map(|count| {
                    let tone = if count > 0 { Tone::Conflict } else { Tone::Plain };
                    Line::from(count.to_string()).toned(tone)
                }));
            }
        }
        Row::from(cells)
    });
    tabulate(report, put, &["Algorithm", "States", "Shift/reduce", "Reduce/reduce"], rows)?;
    if report.table.is_some_and(|it| it.open_cells().next().is_some()) {
        put(Block::Paragraph("The cells that #[try] leaves open are not counted.".into()))?;
    }
    match class {
        Some(Some(class)) => {
            put(Block::Paragraph(format!("The weakest class is {class}.").into()))?
        }
        Some(None) => put(Block::Paragraph("The grammar is not LR(1).".into()))?,
        None => {}
    }
    conflicts(report, put, &outlines)?;
    match &outlines[..] {
        [_, _, lalr, split @ ..] if !split.is_empty() => merges(report, put, lalr, split),
        _ => Ok(()),
    }
}

/// The outline of each table that is not too large, and the grammar's class if it can be told.
fn survey(report: &Report) -> (Vec<Outline>, Option<Option<Class>>) {
    let (mut outlines, mut class, mut cores) = (Vec::new(), None, HashMap::new());
    for algorithm in Algorithm::ALL {
        let built;
        let table = match report.table {
            _ if algorithm != report.loaded.surface.algorithm => {
                built = Table::new(report.grammar, algorithm).ok();
                built.as_ref()
            }
            own => own,
        };
        let Some(table) = table else { continue };
        if algorithm == Algorithm::Lr0 {
            let kernels = table.automaton.states.iter().map(|it| it.kernel.clone());
            cores.extend(kernels.zip((0..).map(StateId)));
        }
        if algorithm == Algorithm::Ielr {
            class = Class::of(report.grammar, table, usize::MAX).ok();
        }
        outlines.push(Outline::new(table, &cores));
    }
    (outlines, class)
}

fn conflicts(report: &Report, put: Put, outlines: &[Outline]) -> Result<(), Failure> {
    let mut cells: BTreeMap<(StateId, TerminalId), [(usize, usize); 5]> = BTreeMap::new();
    for (column, outline) in outlines.iter().enumerate() {
        for (&cell, counts) in &outline.conflicts {
            cells.entry(cell).or_default()[column] = (counts.shift_reduce, counts.reduce_reduce);
        }
    }
    if cells.is_empty() {
        return Ok(());
    }
    put(Block::Heading("Conflicts under each algorithm".to_owned()))?;
    put(Block::Paragraph(
        "A row counts those of all the states that share one LR(0) core.".into(),
    ))?;
    let groups = grouped(cells.iter().map(|cell| ((cell.0.0, cell.1), cell)));
    let rows = groups.iter().map(|group| {
        let (&(core, _), counts) = group[0];
        let mut cells = vec![outlines[0].state(report, core)];
        cells.extend(counts[..outlines.len()].iter().map(|&it| describe(it)));
        cells.push(report.terminals(group.iter().map(|it| it.0.1), report.limits.members).into());
        Row::from(cells)
    });
    let titles = outlines.iter().map(|it| it.algorithm.title());
    let header: Vec<&str> = ["Core"].into_iter().chain(titles).chain(["On each of"]).collect();
    tabulate(report, put, &header, rows)
}

fn describe(counts: (usize, usize)) -> Line {
    let text = match counts {
        (0, 0) => return Line::from("-").toned(Tone::Faint),
        (shifts, 0) => format!("{shifts} s/r"),
        (0, reductions) => format!("{reductions} r/r"),
        (shifts, reductions) => format!("{shifts} s/r, {reductions} r/r"),
    };
    Line::from(text).toned(Tone::Conflict)
}

/// Lists the cores that have several states in one of the `split` automata.
fn merges(report: &Report, put: Put, lalr: &Outline, split: &[Outline]) -> Result<(), Failure> {
    let finest = &split[split.len() - 1];
    let merged: Vec<usize> = (0..lalr.states.len())
        .filter(|&core| split.iter().any(|it| it.states[core].len() > 1))
        .collect();
    put(Block::Heading("States that LALR merges".to_owned()))?;
    let mut verdict = String::new();
    if finest.algorithm != Algorithm::Canonical {
        verdict += "The canonical LR(1) automaton is too large, so only IELR(1) is compared. ";
    }
    if merged.is_empty() {
        return put(Block::Paragraph((verdict + "None: no two states share a core.").into()));
    }
    verdict += &format!(
        "LALR(1) makes {} out of {} of {}.",
        counted(merged.len(), "state"),
        merged.iter().map(|&core| finest.states[core].len()).sum::<usize>(),
        finest.algorithm.title(),
    );
    put(Block::Paragraph(verdict.into()))?;
    let rows = merged.iter().map(|&index| {
        let (core, most) = (StateId::new(index), report.limits.members);
        let mut cells = vec![lalr.state(report, core)];
        cells.extend(split.iter().map(|outline| {
            let states = &outline.states[index];
            let shown = states.iter().take(most).map(|&it| outline.state(report, it));
            Line::joined(shown, " ").then(rest(states.len(), most))
        }));
        let own = lalr.conflicts.range((core, TerminalId::END)..=(core, TerminalId(u32::MAX)));
        let added = own.filter(|it| !finest.conflicts.contains_key(it.0)).map(|it| it.0.1);
        let added: Vec<TerminalId> = added.collect();
        cells.push(match added.is_empty() {
            true => Line::from("-").toned(Tone::Faint),
            false => Line::from(report.terminals(added, most)).toned(Tone::Conflict),
        });
        Row::from(cells)
    });
    let titles = [lalr].into_iter().chain(split).map(|it| it.algorithm.title());
    tabulate(report, put, &titles.chain(["Merging adds conflicts on"]).collect::<Vec<_>>(), rows)
}
