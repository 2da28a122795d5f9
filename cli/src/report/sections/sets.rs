//! Nullable, FIRST and FOLLOW, with their working and with FIRST of strings if those are asked for.

use super::{Put, tabulate};
use crate::analysis::rounds::{self, Gain, Origin, Rounds};
use crate::io::failure::Failure;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Row};
use manche_compiler::analysis::{First, follow};
use manche_compiler::grammar::{NonterminalId, Symbol, TerminalId, TerminalSet};

/// With more rounds, the sets after each are not set side by side.
const MAX_COLUMNS: usize = 8;

pub(super) fn write(report: &Report, put: Put) -> Result<(), Failure> {
    let first = First::new(report.grammar);
    let follow = follow(report.grammar, &first);
    let row = |nonterminal: NonterminalId| {
        let is_nullable = first.nullable[nonterminal.index()];
        Row::from(vec![
            report.nonterminal(nonterminal),
            if is_nullable { "yes" } else { "no" }.into(),
            members(report, &first.sets[nonterminal.index()], is_nullable),
            report.set(&follow[nonterminal.index()]).into(),
        ])
    };
    let header = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"];
    tabulate(report, put, &header, report.written_nonterminals().map(row))?;
    if !report.request.strings.is_empty() {
        let row = |string: &Vec<Symbol>| {
            let mut set = report.grammar.terminal_set();
            let is_nullable = first.add(string, &mut set);
            Row::from(vec![report.symbols(string), members(report, &set, is_nullable)])
        };
        tabulate(report, put, &["String", "FIRST"], report.request.strings.iter().map(row))?;
    }
    if report.request.steps {
        working(report, put, "FIRST", rounds::first(report.grammar))?;
        working(report, put, "FOLLOW", rounds::follow(report.grammar, &first))?;
    }
    Ok(())
}

fn members(report: &Report, set: &TerminalSet, has_epsilon: bool) -> Line {
    match has_epsilon {
        true if set.is_empty() => "ε".into(),
        true => (report.set(set) + " ε").into(),
        false => report.set(set).into(),
    }
}

/// Writes each gain of the sets called `name`, and then the sets after each round.
fn working(report: &Report, put: Put, name: &str, rounds: Rounds) -> Result<(), Failure> {
    put(Block::Heading(format!("{name}, round by round")))?;
    let Some(mut rounds) = rounds else {
        return put(Block::Omission("Left out: it takes too many steps.".to_owned()));
    };
    let unwritten = report.grammar.nonterminals.len() - report.written_nonterminals().len();
    rounds.iter_mut().for_each(|gains| gains.retain(|it| it.nonterminal.index() >= unwritten));
    rounds.retain(|gains| !gains.is_empty());
    put(Block::Paragraph(format!(
        "Each round takes the productions in order, and uses a gain at once. Round {} adds nothing.",
        rounds.len() + 1
    ).into()))?;
    let numbered =
        rounds.iter().zip(1..).flat_map(|(gains, round)| gains.iter().map(move |it| (round, it)));
    let rows: Vec<Row> =
        numbered.map(|(round, gain)| gain_row(report, name, round, gain)).collect();
    tabulate(report, put, &["Round", "Set", "Gains", "By", "From"], rows.into_iter())?;
    if rounds.len() > MAX_COLUMNS {
        return Ok(());
    }
    let mut sets = vec![(report.grammar.terminal_set(), false); report.grammar.nonterminals.len()];
    if name == "FOLLOW" {
        sets[..report.grammar.entries.len()].iter_mut().for_each(|it| it.0.insert(TerminalId::END));
    }
    let mut rows: Vec<Row> =
        report.written_nonterminals().map(|it| vec![report.nonterminal(it)].into()).collect();
    for gains in &rounds {
        for gain in gains {
            let (set, has_epsilon) = &mut sets[gain.nonterminal.index()];
            set.union_with(&gain.terminals);
            *has_epsilon |= gain.origin == Origin::Empty;
        }
        for (row, (set, has_epsilon)) in rows.iter_mut().zip(&sets[unwritten..]) {
            row.cells.push(members(report, set, *has_epsilon));
        }
    }
    let titles: Vec<String> =
        (1..=rounds.len()).map(|round| format!("After round {round}")).collect();
    let header: Vec<&str> = [name].into_iter().chain(titles.iter().map(String::as_str)).collect();
    tabulate(report, put, &header, rows.into_iter())
}

fn gain_row(report: &Report, name: &str, round: usize, gain: &Gain) -> Row {
    let of = |name: &str, nonterminal| {
        Line::from(format!("{name}(")).then(report.nonterminal(nonterminal)).then(")")
    };
    let production = &report.grammar.productions[gain.production.index()];
    let origin = match gain.origin {
        Origin::First(position) => match production.right[position] {
            Symbol::Terminal(_) => "the terminal itself".into(),
            Symbol::Nonterminal(it) => of("FIRST", it),
        },
        Origin::Follow if report.grammar.is_augmented(gain.production) => "the end of input".into(),
        Origin::Follow => of("FOLLOW", production.left),
        Origin::Empty if production.right.is_empty() => "the empty right side".into(),
        Origin::Empty => "a nullable right side".into(),
    };
    Row::from(vec![
        round.to_string().into(),
        of(name, gain.nonterminal),
        members(report, &gain.terminals, gain.origin == Origin::Empty),
        report.spelled(gain.production),
        origin,
    ])
}
