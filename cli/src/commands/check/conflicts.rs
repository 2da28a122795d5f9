//! What `check` says about each conflict. Only this module calls the search for explanations.

use super::Checked;
use crate::console::with_progress;
use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::explain;
use manche_compiler::grammar::TerminalId;
use manche_compiler::table::Contest;

/// What the search found out about one cell.
#[derive(Default)]
pub(super) struct Finding {
    /// Whether the example has two trees.
    pub(super) ambiguous: bool,
    /// A whole sentence that runs into the conflict.
    pub(super) example: Option<Vec<TerminalId>>,
    /// What to add to the grammar.
    pub(super) fix: Option<String>,
}

/// A finding for each of the table's conflicts, in their order.
pub(super) fn findings(checked: &Checked) -> Vec<Finding> {
    checked.table.conflicts().map(|_| Finding::default()).collect()
}

/// The errors that the macro would give.
pub(super) fn errors(checked: &Checked) -> Vec<Diagnostic> {
    let Checked { loaded, grammar, table, .. } = checked;
    with_progress("explaining conflicts", || explain::errors(&loaded.surface, grammar, table))
}

/// A cell with a shift and several reductions is of the first kind.
pub(super) fn kind(conflict: &Contest) -> &'static str {
    if conflict.resolution.shift { "shift/reduce" } else { "reduce/reduce" }
}
