//! From the conflicts of a table to errors that explain them.
//!
//! Conflicts are grouped by `cause`. For each cause, `examples` finds two readings, `fix` tries
//! changes to the grammar until one is seen to work, and `message` puts it into words. Every search
//! has a budget in steps, so the result is the same on every machine.

mod advice;
mod ambiguity;
mod cause;
mod derivation;
mod draft;
mod draw;
mod examples;
mod fix;
mod forest;
mod guide;
mod loss;
mod message;
mod paths;
mod precedence;
mod queue;
mod reading;

pub use fix::{Fix, Language};
pub use reading::{Node, Reading};

use crate::automaton::{Algorithm, StateId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TerminalId};
use crate::surface;
use crate::table::{Contest, Table};
use examples::Examples;
use fix::Fixer;

/// How many causes the macro explains.
const SHOWN_CAUSES: usize = 5;
/// How many of a cause's conflicts are searched for one that can be proved ambiguous.
const TRIES_PER_CAUSE: usize = 3;

/// All that is known about the conflicts of a table.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// The causes, in the order of the grammar's text.
    pub causes: Vec<Cause>,
    /// One for each of [`Table::conflicts`], in that order.
    pub conflicts: Vec<Conflict>,
}

/// Conflicts that one change to the grammar would remove together.
#[derive(Clone, Debug)]
pub struct Cause {
    /// The error.
    pub diagnostic: Diagnostic,
    /// The index of the conflict that the error shows.
    pub shown: usize,
    /// A change that was seen to remove all of these conflicts and to add none.
    pub fix: Option<Fix>,
}

/// One cell of the table that holds more than one action.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The cell's row.
    pub state: StateId,
    /// The cell's column.
    pub lookahead: TerminalId,
    /// Why it is there.
    pub verdict: Verdict,
    /// Two of its actions, each with a sentence. The first is a reduction.
    pub readings: [Reading; 2],
    /// The index of its cause.
    pub cause: usize,
}

impl Conflict {
    /// The first reading in which the lookahead stands at the point of doubt. A weak algorithm can
    /// have conflicts where it stands in neither, and then this is just the first.
    pub fn example(&self) -> &Reading {
        let meets = |it: &&Reading| it.meets(self.lookahead);
        self.readings.iter().find(meets).unwrap_or(&self.readings[0])
    }
}

/// Why a conflict is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The readings are two trees of one sentence.
    Ambiguous,
    /// The algorithm is too weak; this is the weakest that has none of the table's artefacts.
    Artefact(Algorithm),
    /// One token of lookahead cannot decide it. The grammar may or may not be ambiguous.
    Undecided,
}

/// The errors that the macro gives for the conflicts that remain in `table`: those of the first few
/// causes, and a count of the rest.
pub fn errors(surface: &surface::Grammar, grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    let (explanation, total) = explain(surface, grammar, table, false);
    let mut errors: Vec<Diagnostic> =
        explanation.causes.into_iter().map(|it| it.diagnostic).collect();
    if total > errors.len() {
        errors.push(message::remainder(surface, total - errors.len()));
    }
    errors
}

/// Explains every cause and every conflict of `table`.
pub fn all(surface: &surface::Grammar, grammar: &Grammar, table: &Table) -> Explanation {
    explain(surface, grammar, table, true).0
}

/// The explanation, and how many causes there are. Unless `in_full`, it has only the first few
/// causes and the conflicts that were looked at for them.
fn explain(
    surface: &surface::Grammar,
    grammar: &Grammar,
    table: &Table,
    in_full: bool,
) -> (Explanation, usize) {
    let cells: Vec<&Contest> = table.conflicts().collect();
    if cells.is_empty() {
        return (Explanation::default(), 0);
    }
    let groups = cause::groups(grammar, table, &cells);
    let (mut examples, mut fixer) =
        (Examples::new(grammar, table, groups.len()), Fixer::new(surface, grammar, table));
    let mut found: Vec<Option<Conflict>> = vec![None; cells.len()];
    let mut causes = Vec::new();
    // Counting a single cause would take as much room as explaining it.
    let count = if in_full || groups.len() == SHOWN_CAUSES + 1 { usize::MAX } else { SHOWN_CAUSES };
    for (number, group) in groups.iter().enumerate().take(count) {
        let mut shown = group.members[0];
        for &member in group.members.iter().take(TRIES_PER_CAUSE) {
            let conflict = examples.find(cells[member], number, group.artefact());
            if found[member].insert(conflict).verdict == Verdict::Ambiguous {
                shown = member;
                break;
            }
        }
        let conflict = found[shown].as_ref().expect("it was just explained");
        let fix = fixer.find(group, conflict, &examples.forest);
        let diagnostic = message::error(surface, grammar, group, conflict, fix.as_ref());
        causes.push(Cause { diagnostic, shown, fix });
    }
    for (number, group) in groups.iter().enumerate().filter(|_| in_full) {
        for &member in &group.members {
            if found[member].is_none() {
                found[member] = Some(examples.find(cells[member], number, group.artefact()));
            }
        }
    }
    (Explanation { causes, conflicts: found.into_iter().flatten().collect() }, groups.len())
}
