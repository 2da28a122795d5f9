//! One reading of a conflict as a tree over its words, with a dot at the point of doubt.
//!
//! A subtree is as wide as its children or its label. The nodes come before their children, so one
//! pass backwards gives the widths and one forwards the places.

use super::canvas::{Canvas, LINE, Point, width};
use crate::report::context::Report;
use crate::report::document::{Figure, Line};
use crate::report::spelling::rest;
use manche_compiler::explain::{Node, Reading};
use manche_compiler::grammar::Symbol;

/// The distance between a node and its children.
const LEVEL: f64 = 46.0;
/// The room between neighbours.
const GAP: f64 = 18.0;
/// The most words under a subtree that plays no part.
const MAX_WORDS: usize = 8;

pub fn figure(report: &Report, reading: &Reading) -> Figure {
    let (production, dot) = reading.item;
    let verb = match reading.reduces {
        Some(_) => "Reduce",
        None if dot == report.grammar.productions[production.index()].right.len() => "Accept",
        None => "Shift",
    };
    let caption = Line::from(format!("{verb}: {}", report.show.item(production, dot)));
    Figure { anchor: None, caption, svg: draw(report, reading).finish() }
}

fn draw(report: &Report, reading: &Reading) -> Canvas {
    let tree = &reading.tree;
    let words: Vec<Option<String>> = tree.iter().map(|it| words(report, reading, it)).collect();
    let mut widths = vec![0.0; tree.len()];
    for (index, node) in tree.iter().enumerate().rev() {
        let own = width(report.show.symbol(node.symbol)) + GAP;
        let below = words[index].as_deref().map_or(0.0, |it| width(it) + GAP);
        widths[index] = own.max(below).max(widths[node.children.clone()].iter().sum());
    }
    let mut places = vec![Point::default(); tree.len()];
    for (index, node) in tree.iter().enumerate() {
        let mut left = places[index].x - widths[node.children.clone()].iter().sum::<f64>() / 2.0;
        for child in node.children.clone() {
            places[child] = Point::new(left + widths[child] / 2.0, places[index].y + LEVEL);
            left += widths[child];
        }
    }
    let is_terminal = |index: usize| matches!(tree[index].symbol, Symbol::Terminal(_));
    let depth = |index: usize| places[index].y + if is_terminal(index) { 0.0 } else { LEVEL };
    let floor = (0..tree.len()).map(depth).fold(0.0, f64::max);
    for index in (0..tree.len()).filter(|&index| is_terminal(index)) {
        places[index].y = floor;
    }

    let (mut canvas, half) = (Canvas::default(), Point::new(0.0, LINE / 2.0 + 1.0));
    let mut doubt = -widths.first().unwrap_or(&0.0) / 2.0;
    for (index, node) in tree.iter().enumerate() {
        let (place, class) = (places[index], if decides(reading, node) { "conflict" } else { "" });
        canvas.centred_text(place, class, report.show.symbol(node.symbol));
        let start = [place.add(half)];
        for child in node.children.clone() {
            let bend = Point::new(places[child].x, place.y + LEVEL).sub(half);
            canvas.path(&[('M', &start), ('L', &[bend, places[child].sub(half)])], class);
        }
        if let Some(words) = &words[index] {
            let (foot, reach) = (Point::new(place.x, floor), Point::new(width(words) / 2.0, 0.0));
            let base = [foot.sub(half).sub(reach), foot.sub(half).add(reach)];
            match node.production {
                Some(_) => canvas.path(&[('M', &start), ('L', &[foot.sub(half)])], class),
                None => canvas.path(&[('M', &start), ('L', &base), ('Z', &[])], "subtree"),
            }
            canvas.centred_text(foot, "", words);
        }
        let is_before = node.span.start < reading.doubt || decides(reading, node);
        if node.children.is_empty() && node.span.end <= reading.doubt && is_before {
            doubt = doubt.max(place.x + widths[index] / 2.0);
        }
    }
    canvas.centred_text(Point::new(doubt, floor), "conflict", "•");
    canvas
}

/// What stands under a nonterminal that has no children.
fn words(report: &Report, reading: &Reading, node: &Node) -> Option<String> {
    let words = &reading.sentence[node.span.clone()];
    let shown = &words[..words.len().min(MAX_WORDS)];
    (node.children.is_empty() && matches!(node.symbol, Symbol::Nonterminal(_)))
        .then(|| report.show.symbols(shown) + &rest(words.len(), MAX_WORDS))
}

/// Whether `node` is the production of the reading's item, with its dot at the point of doubt.
fn decides(reading: &Reading, node: &Node) -> bool {
    let (production, dot) = reading.item;
    let next = node.children.clone().nth(dot).map(|child| reading.tree[child].span.start);
    node.production == Some(production) && next.unwrap_or(node.span.end) == reading.doubt
}
