//! Which of the cells that `#[try]` leaves open are ambiguous, and which reading wins there.

use crate::budget::Budget;
use crate::cause::groups;
use crate::examples::{Conflict, Examples, Outcome, draw, first_parse};
use crate::shape::Shapes;
use manche_lr::grammar::Grammar;
use manche_lr::table::{Action, Contest, Table};

/// The steps for all the open cells of a grammar.
const STEPS: usize = 6_000_000;

/// An open cell with a sentence that has two trees.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// The cell and the two readings. Cells with one cause have the same number for it.
    pub conflict: Conflict,
    /// The reading whose choice is tried first.
    pub winner: usize,
    /// A figure of the tree that the sentence gets.
    pub grouping: String,
}

/// For each of [`Table::open_cells`], a proof that it is ambiguous if the budget finds one. Each cause
/// gets its turn before any gets a second.
pub fn ambiguities(grammar: &Grammar, table: &Table) -> Vec<Option<Ambiguity>> {
    let cells: Vec<&Contest> = table.open_cells().collect();
    let mut found = vec![None; cells.len()];
    if cells.is_empty() {
        return found;
    }
    let groups = groups(grammar, table, &Shapes::new(grammar), &cells);
    let (mut examples, budget) = (Examples::new(grammar, table, groups.len()), Budget::new(STEPS));
    let mut turns = Vec::new();
    for turn in 0..groups.iter().map(|it| it.members.len()).max().unwrap_or(0) {
        turns.extend(
            groups.iter().enumerate().filter_map(|it| Some((it.0, *it.1.members.get(turn)?))),
        );
    }
    for (turn, &(cause, member)) in turns.iter().enumerate() {
        let parts = groups.len().saturating_sub(turn).max(turns.len().min(8));
        let Some(conflict) = budget.share(parts, |it| examples.prove(cells[member], cause, it))
        else {
            continue;
        };
        let choices = table.choices(grammar, cells[member]);
        let place = |side: usize| {
            choices.iter().position(|&choice| match choice {
                Action::Reduce(production) => conflict.readings[side].reduces == Some(production),
                _ => conflict.readings[side].reduces.is_none(),
            })
        };
        let (winner, readings) = (usize::from(place(1) < place(0)), &conflict.readings);
        // If precedence leaves the sentence no tree, the proof is of another grammar.
        let grouping = match first_parse(
            (grammar, table),
            grammar,
            (readings[0].entry, &readings[0].sentence),
            &budget,
        ) {
            Outcome::Accepted(parse) => draw::tree(grammar, &parse.like(readings)),
            Outcome::Unknown => draw::tree(grammar, &readings[winner]),
            Outcome::Refused(_) => continue,
        };
        found[member] = Some(Ambiguity { conflict, winner, grouping });
    }
    found
}
