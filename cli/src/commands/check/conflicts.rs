//! The conflicts, their causes and their fixes, for the JSON.

use super::Checked;
use crate::io::encode::Encoded;
use crate::io::source::Source;
use crate::notation::dialect::FileDialect;
use manche_compiler::diagnostic::Location;
use manche_compiler::explain::change::{Change, Dialect, Piece};
use manche_compiler::explain::{Cause, Conflict, Explanation, Extent, Fix, Language, Verdict};
use manche_compiler::grammar::{Grammar, Symbol, TerminalId};
use manche_compiler::table::Contest;
use serde_json::{Value, json};

/// A terminal as an input has it.
pub(super) fn bare(grammar: &Grammar, terminal: TerminalId) -> String {
    if terminal == TerminalId::END {
        return "end of input".to_owned();
    }
    let terminal = &grammar.terminals[terminal.index()];
    terminal
        .literal
        .as_deref()
        .map_or(terminal.name.clone(), |it| String::from_utf8_lossy(it).into_owned())
}

/// The terminals of `sentence`. One that is too long to spell out has a rule in it, and is no example.
pub(super) fn words(grammar: &Grammar, sentence: &[Symbol]) -> Option<Vec<String>> {
    let word = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => Some(bare(grammar, terminal)),
        Symbol::Nonterminal(_) => None,
    };
    sentence.iter().map(word).collect()
}

/// The fields `conflicts`, `causes` and `fix_all`.
pub(super) fn fields(checked: &Checked) -> [Value; 3] {
    let Checked { loaded, grammar, table, bytes, .. } = checked;
    let (dialect, encoded) = (FileDialect::new(loaded), Encoded::new(bytes));
    let Explanation { causes, conflicts, remainder } = match checked.explain {
        true => dialect.explain(grammar, table, Extent::Conflicts),
        false => Explanation::default(),
    };
    // In a Rust file, locations are not offsets; in this copy they are.
    let text = Source::new("", loaded.source.text.clone());
    let edits = |changes: &[Change]| -> Option<Vec<Value>> {
        let edits = dialect.edits(changes)?.into_iter().map(|edit| {
            let [(line, column), (end_line, end_column)] = [edit.range.start, edit.range.end]
                .map(|it| text.position(Location { start: it, end: it }));
            json!({
                "start": encoded.offset(edit.range.start),
                "end": encoded.offset(edit.range.end),
                "line": line,
                "column": column,
                "end_line": end_line,
                "end_column": end_column,
                "text": encoded.with_endings(edit.range.start, &edit.text),
            })
        });
        Some(edits.collect())
    };
    let fix = |fix: &Fix| {
        json!({
            "text": fix.text,
            "edits": edits(&fix.changes),
            "reading": fix.selects.map(|it| it + 1),
            "deterministic": !fix.tries(),
            "lossless": matches!(fix.language, Language::Same | Language::NoLossFound),
            "loses": if let Language::Loses(sentence) = &fix.language { words(grammar, sentence) } else { None },
        })
    };
    let cause = |Cause { diagnostic, fixes, .. }: &Cause| {
        let (line, column) = loaded.source.position(diagnostic.location);
        let fixes: Vec<Value> = fixes.iter().map(fix).collect();
        json!({"message": diagnostic.message, "line": line, "column": column, "fixes": fixes})
    };
    let causes: Vec<Value> = causes.iter().map(cause).collect();
    let entry = |(index, cell): (usize, &Contest)| {
        let conflict: Option<&Conflict> = conflicts.get(index);
        let first = conflict.map(|it| &causes[it.cause]["fixes"][0]);
        let mut entry = json!({
            "kind": cell.kind(),
            "lookahead": bare(grammar, cell.lookahead),
            "ambiguous": conflict.is_some_and(|it| it.verdict == Verdict::Ambiguous),
            "example": conflict.and_then(|it| words(grammar, &it.example().sentence)),
            "fix": first.map(|it| &it["text"]),
        });
        if let Some((conflict, first)) = conflict.zip(first) {
            entry["edits"] = first["edits"].clone();
            entry["cause"] = conflict.cause.into();
        }
        entry
    };
    let all = remainder
        .map(|_| json!({"text": dialect.spell(Piece::TryAll), "edits": edits(&[Change::TryAll])}));
    [table.conflicts().enumerate().map(entry).collect(), causes.into(), all.into()]
}
