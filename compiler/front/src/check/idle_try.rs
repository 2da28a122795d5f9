//! Warnings for each `#[try]` that opens no conflict.

use crate::surface;
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::Grammar;
use manche_lr::table::Table;
use std::collections::BTreeSet;

pub(super) fn idle_tries(
    surface: &surface::Grammar,
    grammar: &Grammar,
    table: &Table,
) -> Vec<Diagnostic> {
    let mut idle: BTreeSet<Location> = surface.tried.iter().map(|it| it.location).collect();
    for rule in surface.rules.iter().filter(|rule| !rule.allow_unused) {
        let alternatives = rule.alternatives.iter().filter(|it| !it.allow_unused);
        idle.extend(alternatives.filter_map(|it| it.tried).chain(rule.tried).map(|it| it.location));
    }
    let open = table.contests.iter().map(|it| &it.resolution).filter(|it| it.is_open);
    for production in open.flat_map(|it| &it.reductions).collect::<BTreeSet<_>>() {
        for mark in &grammar.productions[production.index()].tries {
            idle.remove(&mark.location);
        }
    }
    let warning = |location: Location| {
        Diagnostic::warning(location, "this `#[try]` opens no conflict")
            .note("it opens those in which the parser would reduce what it marks, and precedence\nand `#[prefer]` leave none of them")
            .help("remove it")
    };
    idle.into_iter().map(warning).collect()
}
