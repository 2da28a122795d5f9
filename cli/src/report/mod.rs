//! From a grammar and its table to what a compilers course draws on the board.
//!
//! Each of the [`sections`] is written once, as the blocks of a [`document`], and [`render`] spells
//! those as text or as a page. Text is whole; a page has the bounds in [`limits`].

mod context;
mod document;
mod draw;
mod item_sets;
mod limits;
mod markup;
mod render;
mod request;
mod sections;
mod spelling;

pub(crate) use context::Report;
pub(crate) use item_sets::item_lines;
pub(crate) use request::{Medium, Request, Section};

use crate::io::failure::Failure;
use crate::notation::load::Loaded;
use document::Block;
use draw::graph::Graph;
use item_sets::ItemSets;
use limits::Limits;
use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::grammar::Grammar;
use manche_compiler::table::Table;
use render::Sink;

impl<'a> Report<'a> {
    /// The states in `request` must be those of `table`. A page repeats the `diagnostics`.
    pub fn new(
        loaded: &'a Loaded,
        grammar: &'a Grammar,
        table: Option<&'a Table>,
        diagnostics: Vec<Diagnostic>,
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
            diagnostics,
            request,
            limits,
        }
    }

    /// Fails if an SVG file is to hold more items than can be drawn.
    pub fn require_drawable(&self) -> Result<(), Failure> {
        let is_nfa = self.request.medium == Medium::Svg && self.request.sections == [Section::Nfa];
        sections::too_many_items(self)
            .filter(|_| is_nfa)
            .map_or(Ok(()), |why| Err(Failure::Message(why)))
    }

    /// Writes the report. Without a table there is no automaton, and dot and SVG are empty.
    pub fn write(&self, sink: Sink) -> Result<(), Failure> {
        let is_nfa = self.request.sections == [Section::Nfa];
        match (self.request.medium, self.table) {
            (Medium::Text, _) => sections::write(self, &mut |it| sink(&render::text::block(&it))),
            (Medium::Html, _) => {
                sink(&render::html::opening(&self.loaded.source.name, &self.request.sections))?;
                sections::write(self, &mut |it: Block| sink(&render::html::block(&it)))?;
                sink(render::html::CLOSING)
            }
            (Medium::Dot, _) if is_nfa => render::dot::write_items(self, sink),
            (Medium::Svg, _) if is_nfa => sink(&draw::items::file(self)),
            (Medium::Dot, Some(table)) => {
                render::dot::write(self, &Graph::whole(self, table), sink)
            }
            (Medium::Svg, Some(table)) => sink(&draw::automaton::file(self, table)),
            (_, None) => Ok(()),
        }
    }
}
