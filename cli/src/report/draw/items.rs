//! The nondeterministic automaton of LR(0) items, with a row for each production.
//!
//! An ε-move leaves its item upwards, runs left above the row, and joins the one line on which all
//! moves to that nonterminal's rows travel.

use super::automaton::{START, dashes};
use super::canvas::{Canvas, LINE, Point, width};
use super::graph::{item_label, symbol_label};
use crate::report::context::Report;
use manche_compiler::grammar::{ProductionId, Symbol};

/// The most items that are drawn.
pub const MAX_ITEMS: usize = 150;

pub const CAPTION: &str = "The LR(0) items. The ε-moves to one nonterminal share a line.";

/// The style sheet has this many colours, to tell the lines of nonterminals apart.
const COLOURS: usize = 4;
const HEIGHT: f64 = 28.0;
const PADDING: f64 = 8.0;
/// The distance between parallel ε-moves.
const LANE: f64 = 10.0;
/// How far the lowest ε-move of a row rises, which leaves room for its label.
const RISE: f64 = 24.0;

/// How many items the grammar has.
pub fn count(report: &Report) -> usize {
    report.grammar.productions.iter().map(|it| it.right.len() + 1).sum()
}

/// The picture as a page has it.
pub fn svg(report: &Report) -> String {
    draw(report).finish()
}

/// The picture as a file of its own.
pub fn file(report: &Report) -> String {
    draw(report).finish_file(CAPTION)
}

fn draw(report: &Report) -> Canvas {
    let (grammar, mut canvas) = (report.grammar, Canvas::default());
    // Where each production's row is entered, and where each ε-move starts and how high it runs.
    let (mut entrances, mut moves, mut top) = (Vec::new(), Vec::new(), 0.0);
    for (index, production) in grammar.productions.iter().enumerate() {
        let count =
            production.right.iter().filter(|it| matches!(it, Symbol::Nonterminal(_))).count();
        top += LANE + if count > 0 { RISE + (count - 1) as f64 * LANE } else { 0.0 };
        let (mut left, middle, mut lane) = (0.0, top + HEIGHT / 2.0, top - RISE);
        entrances.push(Point::new(0.0, middle));
        for dot in 0..=production.right.len() {
            let (text, next) =
                (item_label(report, ProductionId::new(index), dot), production.right.get(dot));
            let size = Point::new((width(&text) + 2.0 * PADDING).ceil(), HEIGHT);
            canvas.rectangle(
                Point::new(left, top),
                size,
                if next.is_none() { "accepts" } else { "" },
            );
            canvas.text(Point::new(left + PADDING, middle), "", &text);
            let Some(&next) = next else { break };
            if let Symbol::Nonterminal(predicted) = next {
                moves.push((Point::new(left + (size.x / 2.0).round(), top), lane, predicted));
                lane -= LANE;
            }
            let (label, start) = (symbol_label(report, next), Point::new(left + size.x, middle));
            left = (start.x + width(&label) + 3.0 * PADDING).ceil();
            canvas.arrow(&[start, Point::new(left, middle)], dashes(next));
            let centre =
                Point::new(start.x + PADDING + width(&label) / 2.0, middle - LINE / 2.0 - 1.0);
            canvas.centred_text(centre, "label", &label);
        }
        top += HEIGHT;
    }
    for &entrance in &entrances[..grammar.entries.len()] {
        canvas.arrow(&[entrance.sub(Point::new(START, 0.0)), entrance], "start");
    }
    for (start, lane, predicted) in moves {
        let line = -START - (predicted.index() + 1 - grammar.entries.len()) as f64 * 1.5 * LANE;
        let colour = format!("colour{}", (predicted.index() - grammar.entries.len()) % COLOURS);
        for production in &grammar.nonterminals[predicted.index()].productions {
            let end = entrances[production.index()];
            let corners =
                [Point::new(start.x, lane), Point::new(line, lane), Point::new(line, end.y)];
            canvas.arrow(&[&[start][..], &corners, &[end]].concat(), &colour);
        }
        canvas.text(start.add(Point::new(PADDING / 2.0, -LINE / 2.0 - 2.0)), &colour, "ε");
    }
    canvas
}
