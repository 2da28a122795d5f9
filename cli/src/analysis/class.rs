//! The weakest class that a grammar belongs to, found with as few further tables as possible.
//!
//! A construction serves if it leaves no conflict and parses as canonical LR(1) does. The second
//! part matters with precedence, which can settle a weak table's spurious conflict the wrong way.

use manche_compiler::automaton::{Algorithm, StateId, TooLarge};
use manche_compiler::grammar::Grammar;
use manche_compiler::table::{Action, Table};
use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

/// A class of grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    /// The weakest construction that serves. IELR stands for LR(1).
    pub algorithm: Algorithm,
    /// Whether it takes precedence or `#[prefer]`, without which the grammar is in no class.
    pub with_precedence: bool,
}

impl Class {
    /// The class of `grammar`, for which `table` is at hand; `None` if it is not LR(1).
    /// Gives up if that takes another table and this one has more than `max_states` states.
    pub fn of(
        grammar: &Grammar,
        table: &Table,
        max_states: usize,
    ) -> Result<Option<Self>, TooLarge> {
        let build = |algorithm| match table.rows.len() <= max_states {
            true => Table::new(grammar, algorithm),
            false => Err(TooLarge),
        };
        // LALR with no contested cell is exact already. Canonical LR(1) tells only of conflicts.
        let ielr;
        let exact = match table.algorithm {
            Algorithm::Ielr => table,
            Algorithm::Lalr if table.contests.is_empty() => table,
            Algorithm::Canonical if !is_deterministic(table) => return Ok(None),
            _ => {
                ielr = build(Algorithm::Ielr)?;
                &ielr
            }
        };
        if !is_deterministic(exact) {
            return Ok(None);
        }
        let mut algorithm = Algorithm::Ielr;
        if !has_split_states(exact) {
            algorithm = Algorithm::Lalr;
            for weaker in [Algorithm::Slr, Algorithm::Lr0] {
                if !parses_alike(&build(weaker)?, exact) {
                    break;
                }
                algorithm = weaker;
            }
        }
        Ok(Some(Self { algorithm, with_precedence: !exact.contests.is_empty() }))
    }

    /// Its name, as in `LALR(1)`.
    pub fn title(self) -> &'static str {
        if self.algorithm == Algorithm::Ielr { "LR(1)" } else { self.algorithm.title() }
    }
}

impl Display for Class {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let condition = if self.with_precedence { ", given its precedence" } else { "" };
        write!(formatter, "{}{condition}", self.title())
    }
}

fn is_deterministic(table: &Table) -> bool {
    table.conflicts().chain(table.open_cells()).next().is_none()
}

fn has_split_states(table: &Table) -> bool {
    let mut kernels = HashSet::new();
    !table.automaton.states.iter().all(|state| kernels.insert(&state.kernel))
}

/// Whether `weak` has no conflict, and settles each contested cell as `exact` fills it. Both have
/// the LR(0) states, in the same order.
fn parses_alike(weak: &Table, exact: &Table) -> bool {
    let may_be_anything = |state: StateId, lookahead| {
        exact.action(state, lookahead) == Action::Error
            && !exact.rows[state.index()].errors.contains(&lookahead)
    };
    is_deterministic(weak)
        && weak.contests.iter().all(|cell| {
            weak.action(cell.state, cell.lookahead) == exact.action(cell.state, cell.lookahead)
                || may_be_anything(cell.state, cell.lookahead)
        })
}
