//! An automaton in Graphviz's dot language.

use super::Sink;
use crate::io::failure::Failure;
use crate::io::printable::printable;
use crate::report::context::Report;
use crate::report::draw::graph::{Graph, item_label, symbol_label};
use manche_compiler::automaton::Items;
use manche_compiler::grammar::{ProductionId, Symbol};

const OPENING: &str = "\
digraph automaton {
  rankdir=LR;
  node [shape=box, style=rounded, fontname=\"monospace\"];
  edge [fontname=\"monospace\"];
";

pub fn write(report: &Report, graph: &Graph, sink: Sink) -> Result<(), Failure> {
    sink(OPENING)?;
    for &state in &graph.states {
        if state.index() < report.grammar.entries.len() {
            sink(&start(state.0))?;
        }
        let node = graph.node(state, usize::MAX);
        // A string for each line, as Graphviz limits the length of one.
        let mut text = format!("  {} [label=\"State {}\\n\"", state.0, state.0);
        for item in &node.items {
            let line = format!("{}  {}", item.text, item.lookaheads.first().map_or("", |it| it));
            let mark = if item.is_kernel { "" } else { "- " };
            text += &format!("\n    + \"{mark}{}\\l\"", escaped(line.trim_end()));
            text.extend(
                item.lookaheads
                    .iter()
                    .skip(1)
                    .map(|it| format!("\n    + \"    {}\\l\"", escaped(it))),
            );
        }
        text.extend(node.conflict.iter().map(|it| format!("\n    + \"{}\\l\"", escaped(it))));
        if !node.conflict.is_empty() {
            text += ", color=red";
        }
        sink(&(text + if node.accepts { ", peripheries=2];\n" } else { "];\n" }))?;
    }
    for edge in &graph.edges {
        sink(&arrow(report, edge.from.0, edge.to.0, edge.symbol))?;
    }
    sink("}\n")
}

/// The nondeterministic automaton of items.
pub fn write_items(report: &Report, sink: Sink) -> Result<(), Failure> {
    let (grammar, items) = (report.grammar, Items::new(report.grammar));
    sink(OPENING)?;
    for entry in 0..grammar.entries.len() {
        sink(&start(items.item(ProductionId::new(entry), 0).0))?;
    }
    for (index, production) in grammar.productions.iter().enumerate() {
        for dot in 0..=production.right.len() {
            let (id, next) = (ProductionId::new(index), production.right.get(dot));
            let (item, label) = (items.item(id, dot).0, escaped(&item_label(report, id, dot)));
            sink(&format!(
                "  {item} [label=\"{label}\"{}];\n",
                if next.is_none() { ", peripheries=2" } else { "" }
            ))?;
            let Some(&next) = next else { continue };
            sink(&arrow(report, item, item + 1, next))?;
            let Symbol::Nonterminal(predicted) = next else { continue };
            for &production in &grammar.nonterminals[predicted.index()].productions {
                sink(&format!(
                    "  {item} -> {} [label=\"ε\", color=blue];\n",
                    items.item(production, 0).0
                ))?;
            }
        }
    }
    sink("}\n")
}

/// An arrow from nowhere.
fn start(node: u32) -> String {
    format!("  start{node} [shape=point, style=invis]; start{node}->{node};\n")
}

fn arrow(report: &Report, from: u32, to: u32, symbol: Symbol) -> String {
    let style = if matches!(symbol, Symbol::Nonterminal(_)) { ", style=dashed" } else { "" };
    format!("  {from} -> {to} [label=\"{}\"{style}];\n", escaped(&symbol_label(report, symbol)))
}

/// `text` for the inside of a quoted label, in which Graphviz also reads HTML entities.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
