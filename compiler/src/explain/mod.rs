//! From the conflicts of a table to errors that explain them.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Symbol};
use crate::surface;
use crate::table::Table;

/// The errors that the macro gives for the conflicts that remain in `table`.
pub fn errors(_surface: &surface::Grammar, grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    let describe = |conflict: &crate::table::Contest| {
        let production = conflict.resolution.reductions[0];
        let kind = if conflict.resolution.shift { "shift/reduce" } else { "reduce/reduce" };
        let message =
            format!("{kind} conflict on `{}`", grammar.name(Symbol::Terminal(conflict.lookahead)));
        Diagnostic::error(grammar.productions[production.index()].location, message)
            .note(grammar.describe(production, None))
    };
    table.conflicts().map(describe).collect()
}
