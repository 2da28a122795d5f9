//! From a grammar and its table to what a compilers course draws on the board.
//!
//! Each of the [`sections`] is written once, as the blocks of a [`document`], and [`render`] spells
//! those as text or as a page. Text is whole; a page has the bounds in [`limits`].

mod document;
mod draw;
mod item_sets;
mod limits;
mod render;
mod sections;
mod spelling;

pub(crate) use sections::Section;

use crate::failure::Failure;
use crate::load::Loaded;
use crate::show::Show;
use document::{Anchor, Block};
use draw::graph::Graph;
use item_sets::ItemSets;
use limits::Limits;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::Grammar;
use manche_compiler::table::Table;

/// Takes the output, piece by piece.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&str) -> Result<(), Failure>;

/// What a report is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Text,
    Html,
    /// The automaton alone, for Graphviz.
    Dot,
    /// The automaton alone, drawn.
    Svg,
}

/// What the user asked to see.
pub(crate) struct Request {
    pub medium: Medium,
    /// In the order of the report.
    pub sections: Vec<Section>,
    /// The states to keep to, in ascending order; all of them if empty.
    pub states: Vec<StateId>,
    pub explain: bool,
}

impl Request {
    /// How many of the states of `table` it asks for.
    fn state_count(&self, table: &Table) -> usize {
        if self.states.is_empty() { table.rows.len() } else { self.states.len() }
    }
}

/// One report on one grammar.
pub(crate) struct Report<'a> {
    loaded: &'a Loaded,
    grammar: &'a Grammar,
    table: Option<&'a Table>,
    request: Request,
    show: Show<'a>,
    limits: Limits,
    /// The states whose items and actions are listed, in ascending order.
    listed: Vec<StateId>,
    /// How many rules have a railroad diagram.
    drawn_rules: usize,
    item_sets: ItemSets<'a>,
}

impl<'a> Report<'a> {
    /// The states in `request` must be those of `table`.
    pub fn new(
        loaded: &'a Loaded,
        grammar: &'a Grammar,
        table: Option<&'a Table>,
        request: Request,
    ) -> Self {
        let limits = if request.medium == Medium::Html { Limits::PAGE } else { Limits::NONE };
        Self {
            listed: table.map_or(Vec::new(), |table| limits.states(table, &request.states)),
            drawn_rules: draw::railroad::affordable(&loaded.surface.rules),
            item_sets: ItemSets::new(grammar),
            show: loaded.show(grammar),
            loaded,
            grammar,
            table,
            request,
            limits,
        }
    }

    /// Writes the report. Without a table there is no automaton, and dot and SVG are empty.
    pub fn write(&self, sink: Sink) -> Result<(), Failure> {
        match (self.request.medium, self.table) {
            (Medium::Text, _) => sections::write(self, &mut |it| sink(&render::text::block(&it))),
            (Medium::Html, _) => {
                sink(&render::html::opening(&self.loaded.source.name, &self.request.sections))?;
                sections::write(self, &mut |it: Block| sink(&render::html::block(&it)))?;
                sink(render::html::CLOSING)
            }
            (Medium::Dot, Some(table)) => render::dot::write(&Graph::whole(self, table), sink),
            (Medium::Svg, Some(table)) => sink(&draw::automaton::file(self, table)),
            (_, None) => Ok(()),
        }
    }

    /// `anchor`, if this report has such a place to link to.
    fn link(&self, anchor: Anchor) -> Option<Anchor> {
        let (section, is_kept) = match anchor {
            Anchor::Production(it) => (Section::Productions, it.index() < self.limits.rows),
            Anchor::Rule(index) => (Section::Diagrams, index < self.drawn_rules),
            Anchor::State(it) => (Section::States, self.listed.binary_search(&it).is_ok()),
            Anchor::Set(number) => (Section::States, number <= self.limits.rows),
        };
        let has_links = self.request.medium == Medium::Html;
        (has_links && is_kept && self.request.sections.contains(&section)).then_some(anchor)
    }
}
