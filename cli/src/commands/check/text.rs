//! The result of `check` for people: the conflicts, then a summary.

use super::{Checked, open};
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::notation::Notation;
use crate::notation::dialect::FileDialect;
use crate::notation::show::counted;
use manche_compiler::explain::Extent;
use manche_compiler::grammar::Symbol;
use manche_compiler::table::ConflictCounts;

pub(super) fn print(console: &mut Console, checked: &Checked) -> Result<(), Failure> {
    let Checked { loaded, grammar, table, .. } = checked;
    match checked.explain {
        _ if checked.is_accepted() => {}
        true => {
            let explanation = FileDialect::new(loaded).explain(grammar, table, Extent::Causes);
            console.report(&loaded.source, &explanation.errors());
        }
        false => list_conflicts(console, checked)?,
    }
    writeln!(
        console,
        "{}: {}, {} under {}",
        loaded.source.name,
        counted(grammar.productions.len() - grammar.entries.len(), "production"),
        counted(table.state_count(), "state"),
        table.algorithm.title(),
    )?;
    let declaration = match loaded.notation {
        Notation::Yacc => "`%expect`",
        _ => "`#[yacc_conflicts]`",
    };
    let verdict = match loaded.surface.yacc_conflicts {
        None => String::new(),
        Some(_) if checked.is_accepted() => format!(", as {declaration} declares"),
        Some((declared, _)) => format!(", but {declaration} declares {}", describe(declared)),
    };
    writeln!(console, "conflicts: {}{verdict}", describe(table.conflict_counts()))?;
    open::print(console, checked)?;
    match checked.class {
        Ok(Some(class)) if class.algorithm > table.algorithm => {
            let keyword = class.algorithm.keyword();
            writeln!(console, "weakest class: {class}, so it needs the algorithm `{keyword}`")
        }
        Ok(Some(class)) => writeln!(console, "weakest class: {class}"),
        Ok(None) => writeln!(console, "weakest class: none, the grammar is not LR(1)"),
        Err(_) if !checked.explain => {
            writeln!(console, "weakest class: unknown, leave out `--no-explain` to look for it")
        }
        Err(_) => writeln!(console, "weakest class: unknown, the IELR(1) automaton is too large"),
    }
}

/// One line for each conflict, at the first production that it would reduce.
fn list_conflicts(console: &mut Console, checked: &Checked) -> Result<(), Failure> {
    let Checked { loaded, grammar, table, .. } = checked;
    for conflict in table.conflicts() {
        let reductions = &conflict.resolution.reductions;
        let (line, column) =
            loaded.source.position(grammar.productions[reductions[0].index()].location);
        let reduced: Vec<String> =
            reductions.iter().map(|&it| grammar.describe(it, None)).collect();
        writeln!(
            console,
            "{}:{line}:{column}: {} conflict on `{}` with `{}`",
            loaded.source.name,
            conflict.kind(),
            grammar.name(Symbol::Terminal(conflict.lookahead)),
            reduced.join("` and `"),
        )?;
    }
    Ok(())
}

fn describe(counts: ConflictCounts) -> String {
    if counts == ConflictCounts::default() { "none".to_owned() } else { counts.to_string() }
}
