//! An automaton in Graphviz's dot language.

use super::Sink;
use crate::io::failure::Failure;
use crate::io::printable::printable;
use crate::report::draw::graph::Graph;

const OPENING: &str = "\
digraph automaton {
  rankdir=LR;
  node [shape=box, style=rounded, fontname=\"monospace\"];
  edge [fontname=\"monospace\"];
";

pub fn write(graph: &Graph, sink: Sink) -> Result<(), Failure> {
    sink(OPENING)?;
    for &state in &graph.states {
        let node = graph.node(state, usize::MAX);
        // A string for each line, as Graphviz limits the length of one.
        let mut text = format!("  {} [label=\"State {}\\n\"", state.0, state.0);
        for item in &node.items {
            let line = format!("{}  {}", item.text, item.lookaheads);
            let mark = if item.is_kernel { "" } else { "- " };
            text += &format!("\n    + \"{mark}{}\\l\"", escaped(line.trim_end()));
        }
        if let Some(conflict) = &node.conflict {
            text += &format!("\n    + \"{}\\l\", color=red", escaped(conflict));
        }
        sink(&(text + if node.accepts { ", peripheries=2];\n" } else { "];\n" }))?;
    }
    for edge in &graph.edges {
        let style = if edge.is_goto { ", style=dashed" } else { "" };
        let (from, to, label) = (edge.from.0, edge.to.0, escaped(edge.label));
        sink(&format!("  {from} -> {to} [label=\"{label}\"{style}];\n"))?;
    }
    sink("}\n")
}

/// `text` for the inside of a quoted label, in which Graphviz also reads HTML entities.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
