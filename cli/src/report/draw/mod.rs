//! The pictures, as SVG. All take their colours from one style sheet, and so have a dark form.

pub(super) mod automaton;
mod canvas;
pub(super) mod graph;
pub(super) mod items;
mod placement;
pub(super) mod railroad;
pub(super) mod tree;

/// The colours, and the rules for everything that is drawn.
pub(super) const STYLE: &str = include_str!("drawing.css");
