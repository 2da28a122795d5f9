//! The result of `check` as one JSON object.

use super::{Checked, conflicts, open};
use crate::analysis::class::Class;
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::io::source::Source;
use manche_compiler::diagnostic::{Detail, Diagnostic, Severity};
use serde_json::{Value, json};

pub(super) fn print(console: &mut Console, object: &Value) -> Result<(), Failure> {
    writeln!(console, "{object}")
}

/// The object for a grammar that has a table.
pub(super) fn checked(
    checked: &Checked,
    table_bytes: Option<usize>,
    diagnostics: &[Diagnostic],
) -> Value {
    let Checked { loaded, grammar, table, .. } = checked;
    let ([entries, causes, fix_all], open) = (conflicts::fields(checked), open::json(checked));
    let (counts, class) = (table.conflict_counts(), checked.class.ok().flatten());
    json!({
        "algorithm": table.algorithm.keyword(),
        "states": table.state_count(),
        "shift_reduce": counts.shift_reduce,
        "reduce_reduce": counts.reduce_reduce,
        "conflicts": entries,
        "causes": causes,
        "fix_all": fix_all,
        "open_cells": open.len(),
        "open": open,
        "productions": grammar.productions.len() - grammar.entries.len(),
        "table_bytes": table_bytes,
        "class": checked.class.map_or(Some("unknown"), |class| class.map(Class::title)),
        "class_needs_precedence": class.map(|class| class.with_precedence),
        "errors": located(&loaded.source, diagnostics, Severity::Error),
        "warnings": located(&loaded.source, diagnostics, Severity::Warning),
    })
}

/// The object for a grammar with errors other than conflicts.
pub(super) fn unusable(source: &Source, diagnostics: &[Diagnostic]) -> Value {
    json!({
        "errors": located(source, diagnostics, Severity::Error),
        "warnings": located(source, diagnostics, Severity::Warning),
    })
}

/// The object for a file in which no grammar was found.
pub(super) fn unreadable(message: &str) -> Value {
    let error = json!({"message": message, "line": null, "column": null, "details": []});
    json!({"errors": [error], "warnings": []})
}

fn located(source: &Source, diagnostics: &[Diagnostic], severity: Severity) -> Value {
    let entry = |diagnostic: &Diagnostic| {
        let (line, column) = source.position(diagnostic.location);
        let details =
            diagnostic.details.iter().map(|(Detail::Note(text) | Detail::Help(text))| text);
        let details: Vec<&String> = details.collect();
        json!({"message": diagnostic.message, "line": line, "column": column, "details": details})
    };
    diagnostics.iter().filter(|it| it.severity == severity).map(entry).collect()
}
