//! What follows from the way the table's conflicts were settled.

use super::{
    cut_off::cut_off, endless::endless_reductions, endless_eof, idle_try::idle_tries,
    unused::unused,
};
use crate::surface;
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::Grammar;
use manche_lr::table::{ConflictCounts, Table, Usage};

/// Whether `table` has conflicts that the grammar does not accept with `#[yacc_conflicts]`.
pub fn has_unsettled_conflicts(surface: &surface::Grammar, table: &Table) -> bool {
    let counts = table.conflict_counts();
    counts != ConflictCounts::default() && surface.yacc_conflicts.is_none_or(|it| it.0 != counts)
}

/// Checks the table of a grammar that has no other errors. Unsettled conflicts are left to
/// `manche-explain`, and until they are gone little else can be said.
pub fn settlement(surface: &surface::Grammar, grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    if let Some(error) = miscount(surface, table) {
        return vec![error];
    }
    if has_unsettled_conflicts(surface, table) {
        return Vec::new();
    }
    let mut endless = endless_reductions(grammar, table);
    // No parser is made from a yacc file, and the command's own notices such a loop.
    if endless.is_empty() && surface.input != surface::Input::Names {
        endless.extend(endless_eof(grammar, table));
    }
    if !endless.is_empty() || surface.allow_unused {
        return endless;
    }
    let mut warnings = unused(surface, grammar, table);
    warnings.extend(idle_tries(surface, grammar, table));
    if !table.contests.is_empty() {
        warnings.extend(cut_off(surface, grammar, table, &Usage::new(grammar, table)));
    }
    warnings
}

fn miscount(surface: &surface::Grammar, table: &Table) -> Option<Diagnostic> {
    let found = table.conflict_counts();
    let (stated, location) = surface.yacc_conflicts.filter(|it| it.0 != found)?;
    let ConflictCounts { shift_reduce, reduce_reduce } = found;
    let message = format!(
        "the grammar has {found} conflicts under {}, but expects {} and {}",
        table.algorithm.title(),
        stated.shift_reduce,
        stated.reduce_reduce
    );
    Some(Diagnostic::error(location, message).help(if found == ConflictCounts::default() {
        "remove this, since no conflict is left".to_owned()
    } else {
        format!(
            "to settle them as yacc does, write \
             `#[yacc_conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]`"
        )
    }))
}
