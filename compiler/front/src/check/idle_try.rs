//! Warnings for each `#[try]` that opens no conflict.

use crate::surface;
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::Grammar;
use manche_lr::sort::sort_by;
use manche_lr::table::Table;
use std::collections::HashSet;

pub(super) fn idle_tries(
    surface: &surface::Grammar,
    grammar: &Grammar,
    table: &Table,
) -> Vec<Diagnostic> {
    let mut marks: Vec<Location> = surface.tried.iter().map(|it| it.location).collect();
    for rule in surface.rules.iter().filter(|rule| !rule.allow_unused) {
        let alternatives = rule.alternatives.iter().filter(|it| !it.allow_unused);
        marks
            .extend(alternatives.filter_map(|it| it.tried).chain(rule.tried).map(|it| it.location));
    }
    let (mut settled, mut is_seen) = (HashSet::new(), vec![false; grammar.productions.len()]);
    for contest in table.contests.iter().filter(|it| it.resolution.is_open) {
        for production in &contest.resolution.reductions {
            if !std::mem::replace(&mut is_seen[production.index()], true) {
                for mark in &grammar.productions[production.index()].tries {
                    settled.insert(mark.location);
                }
            }
        }
    }
    marks.retain(|&location| settled.insert(location));
    sort_by(&mut marks, &|it| it.start as u32);
    let warning = |location: Location| {
        Diagnostic::warning(location, "this `#[try]` opens no conflict")
            .note("it opens those in which the parser would reduce what it marks, and precedence\nand `#[prefer]` leave none of them")
            .help("remove it")
    };
    marks.into_iter().map(warning).collect()
}
