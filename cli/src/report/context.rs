//! What every section and picture of a report draws on.

use super::document::Anchor;
use super::item_sets::ItemSets;
use super::limits::Limits;
use super::request::{Medium, Request, Section};
use crate::notation::load::Loaded;
use crate::notation::show::Show;
use manche_compiler::automaton::StateId;
use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::grammar::Grammar;
use manche_compiler::table::Table;

/// One report on one grammar.
pub(crate) struct Report<'a> {
    pub(super) loaded: &'a Loaded,
    pub(super) grammar: &'a Grammar,
    pub(super) table: Option<&'a Table>,
    /// What was found wrong with the grammar.
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) request: Request,
    pub(super) show: Show<'a>,
    pub(super) limits: Limits,
    /// The states whose items and actions are listed, in ascending order.
    pub(super) listed: Vec<StateId>,
    /// How many rules have a railroad diagram.
    pub(super) drawn_rules: usize,
    pub(super) item_sets: ItemSets<'a>,
}

impl Report<'_> {
    /// `anchor`, if this report has such a place to link to.
    pub(super) fn link(&self, anchor: Anchor) -> Option<Anchor> {
        let (section, is_kept) = match anchor {
            Anchor::Production(it) => (Section::Productions, it.index() < self.limits.rows),
            Anchor::Definition(it) => {
                let first = self.grammar.nonterminals[it.index()].productions.first();
                (Section::Productions, first.is_some_and(|it| it.index() < self.limits.rows))
            }
            Anchor::Rule(index) => (Section::Diagrams, index < self.drawn_rules),
            Anchor::State(it) => (Section::States, self.listed.binary_search(&it).is_ok()),
            Anchor::Set(number) => (Section::States, number <= self.limits.rows),
        };
        let has_links = self.request.medium == Medium::Html;
        (has_links && is_kept && self.request.sections.contains(&section)).then_some(anchor)
    }
}
