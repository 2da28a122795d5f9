//! What `check` says about each conflict. Only this module calls the search for explanations.

use super::Checked;
use crate::io::console::with_progress;
use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::explain::{self, Conflict, Explanation, Verdict};
use manche_compiler::grammar::{Symbol, TerminalId};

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
    if !checked.explain {
        return checked.table.conflicts().map(|_| Finding::default()).collect();
    }
    let Explanation { causes, conflicts } = explanation(checked);
    let finding = |conflict: Conflict| {
        let terminal = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        };
        // A sentence too long to spell out has the name of a rule in it, and is no example.
        let example: Option<Vec<TerminalId>> =
            conflict.example().sentence.iter().map(terminal).collect();
        Finding {
            ambiguous: conflict.verdict == Verdict::Ambiguous,
            example,
            fix: causes[conflict.cause].fix.as_ref().map(|fix| fix.text.clone()),
        }
    };
    conflicts.into_iter().map(finding).collect()
}

/// The errors that the macro would give, with those that it only counts.
pub(super) fn errors(checked: &Checked) -> Vec<Diagnostic> {
    explanation(checked).causes.into_iter().map(|cause| cause.diagnostic).collect()
}

fn explanation(checked: &Checked) -> Explanation {
    let Checked { loaded, grammar, table, .. } = checked;
    with_progress("explaining conflicts", || explain::all(&loaded.surface, grammar, table))
}
