//! What `check` says about the cells that `#[try]` leaves open.

use super::Checked;
use super::conflicts::{bare, words};
use crate::io::console::{Console, with_progress};
use crate::io::failure::Failure;
use crate::notation::show::counted;
use manche_compiler::explain::{self, Ambiguity};
use manche_compiler::grammar::{Grammar, ProductionId};
use manche_compiler::table::{Action, Contest};
use serde_json::{Value, json};

/// The most ambiguities that the text shows.
const MAX_SHOWN: usize = 20;

fn ambiguities(checked: &Checked) -> Vec<Option<Ambiguity>> {
    match checked.explain {
        true => with_progress("looking for ambiguities", || {
            explain::ambiguities(checked.grammar, checked.table)
        }),
        false => vec![None; checked.table.open_cells().count()],
    }
}

fn choice(grammar: &Grammar, reduced: Option<ProductionId>) -> String {
    reduced.map_or("shift".to_owned(), |it| format!("reduce {}", grammar.describe(it, None)))
}

/// An entry for each open cell.
pub(super) fn json(checked: &Checked) -> Vec<Value> {
    let Checked { loaded, grammar, table, .. } = checked;
    let entry = |(cell, found): (&Contest, Option<Ambiguity>)| {
        let (line, column) = loaded
            .source
            .position(grammar.productions[cell.resolution.reductions[0].index()].location);
        let reduced =
            |action: Action| if let Action::Reduce(it) = action { Some(it) } else { None };
        let choices: Vec<String> = table
            .choices(grammar, cell)
            .into_iter()
            .map(|it| choice(grammar, reduced(it)))
            .collect();
        let winner = found.as_ref().map(|it| &it.conflict.readings[it.winner]);
        json!({
            "kind": cell.kind(),
            "lookahead": bare(grammar, cell.lookahead),
            "line": line,
            "column": column,
            "choices": choices,
            "ambiguous": winner.is_some(),
            "example": winner.and_then(|it| words(grammar, &it.sentence)),
            "winner": winner.map(|it| choice(grammar, it.reduces)),
        })
    };
    table.open_cells().zip(ambiguities(checked)).map(entry).collect()
}

/// Counts the open cells, and shows one ambiguity for each cause that is proved to have any.
pub(super) fn print(console: &mut Console, checked: &Checked) -> Result<(), Failure> {
    let Checked { loaded, grammar, .. } = checked;
    let found = ambiguities(checked);
    let proved: Vec<&Ambiguity> = found.iter().flatten().collect();
    match (found.len(), checked.explain) {
        (0, _) => return Ok(()),
        (count, false) => return writeln!(console, "open cells: {count}"),
        (count, true) if proved.is_empty() => {
            writeln!(console, "open cells: {count}, none proved ambiguous")?
        }
        (count, true) => {
            writeln!(console, "open cells: {count}, {} proved ambiguous", proved.len())?
        }
    }
    let mut causes: Vec<usize> = proved.iter().map(|it| it.conflict.cause).collect();
    causes.sort_unstable();
    causes.dedup();
    for &cause in causes.iter().take(MAX_SHOWN) {
        let alike: Vec<_> = proved.iter().filter(|it| it.conflict.cause == cause).collect();
        let Ambiguity { conflict, winner, grouping } = alike[0];
        let place = grammar.productions[conflict.readings[0].item.0.index()].location;
        let ((line, column), next) =
            (loaded.source.position(place), grammar.mention(conflict.lookahead));
        writeln!(
            console,
            "  {}:{line}:{column}: {}, as on {next}",
            loaded.source.name,
            counted(alike.len(), "cell")
        )?;
        for (outcome, reading) in [("wins: ", *winner), ("loses:", 1 - winner)] {
            let (reduces, (production, dot)) =
                (conflict.readings[reading].reduces, conflict.readings[reading].item);
            let verb = if reduces.is_some() { "reduce" } else { "shift in" };
            writeln!(console, "    {outcome} {verb} {}", grammar.describe(production, Some(dot)))?;
        }
        grouping.lines().try_for_each(|line| writeln!(console, "      {line}"))?;
    }
    match causes.len().saturating_sub(MAX_SHOWN) {
        0 => Ok(()),
        more => writeln!(console, "  and {more} more, which `--json` lists"),
    }
}
