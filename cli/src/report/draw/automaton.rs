//! The automaton as boxes of items and arrows. Of a large one, only a few states are drawn.

use super::canvas::{Canvas, LINE, Point, width};
use super::graph::{Edge, Graph, Node, symbol_label, transitions};
use super::placement::{Arrow, entrance, place};
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Anchor, Block, Figure, Line};
use crate::report::limits::conflicted;
use crate::report::spelling::rest;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::Symbol;
use manche_compiler::table::Table;

/// The most states in one picture.
const MAX_STATES: usize = 80;
/// The most states of a large automaton that get a picture of their own.
const MAX_PICTURES: usize = 8;
/// The most transitions without conflicts that leave a state whose neighbours are not drawn, and the
/// most states that are named as leading to it.
const MAX_NEIGHBOURS: usize = 12;
/// The most items in a box.
const MAX_ITEMS: usize = 16;
/// The same, for a state that has a conflict or a picture to itself.
const MAX_ITEMS_IN_FOCUS: usize = 300;

/// The room between the columns of a box.
const GAP: f64 = 14.0;
/// The room between a box and its text.
const PADDING: f64 = 8.0;
/// The length of an arrow that comes from nowhere.
pub(super) const START: f64 = 26.0;

/// The pictures for a page, after a word on what they leave out.
pub fn blocks(report: &Report, table: &Table) -> Vec<Block> {
    let (omission, pictures) = pictures(report, table);
    let figure = |(caption, graph): (Line, Graph)| {
        Block::Figure(Figure { anchor: None, caption, svg: draw(report, table, &graph).finish() })
    };
    omission.map(Block::Omission).into_iter().chain(pictures.into_iter().map(figure)).collect()
}

/// The first of the pictures as a file of its own, which says what it leaves out.
pub fn file(report: &Report, table: &Table) -> String {
    let (omission, pictures) = pictures(report, table);
    let (caption, graph) = &pictures[0];
    let mut canvas = draw(report, table, graph);
    if let Some(omission) = omission {
        canvas.caption(&omission);
    }
    canvas.finish_file(&caption.text())
}

/// What is left out, and one picture or more with their captions.
fn pictures<'a>(report: &'a Report, table: &'a Table) -> (Option<String>, Vec<(Line, Graph<'a>)>) {
    let (title, count) = (table.algorithm.title(), report.request.state_count(table));
    if count <= MAX_STATES {
        let mut graph = Graph::whole(report, table);
        if graph.states.len() > MAX_STATES {
            graph = Graph::only(report, table, &report.listed, MAX_NEIGHBOURS);
        }
        let omission = (graph.states.len() < table.rows.len())
            .then_some("Only the chosen states are drawn, with their neighbours if those are few.");
        let caption = format!("The {title} automaton. Shifts are solid, and gotos dashed.");
        return (omission.map(str::to_owned), vec![(caption.into(), graph)]);
    }
    let mut centres = conflicted(table);
    centres.retain(|state| report.listed.binary_search(state).is_ok());
    let which = if centres.is_empty() { "the first" } else { "those with conflicts" };
    if centres.is_empty() {
        centres.push(report.listed[0]);
    }
    let picture = |&state: &StateId| {
        (report.state("State ", state), Graph::only(report, table, &[state], MAX_NEIGHBOURS))
    };
    let omission = format!(
        "{count} states are too many to draw (the limit is {MAX_STATES}), so this shows {which}{}. \
         Choose states with `--state`, or get all with `--dot`.",
        if centres.len() > MAX_PICTURES {
            format!(", up to {MAX_PICTURES}")
        } else {
            String::new()
        },
    );
    (Some(omission), centres.iter().take(MAX_PICTURES).map(picture).collect())
}

fn draw(report: &Report, table: &Table, graph: &Graph) -> Canvas {
    let is_alone = graph.states.len() == 1;
    let conflicted = conflicted(table);
    let describe = |&state: &StateId| {
        let is_focus = is_alone || conflicted.binary_search(&state).is_ok();
        let node = graph.node(state, if is_focus { MAX_ITEMS_IN_FOCUS } else { MAX_ITEMS });
        let drawn = graph.edges.iter().filter(|edge| edge.from == state).count();
        let texts = texts(state, &node, transitions(table, state).len() - drawn);
        (node, texts)
    };
    let nodes: Vec<(Node, Vec<Text>)> = graph.states.iter().map(describe).collect();
    let sizes: Vec<Point> = nodes.iter().map(|it| size(&it.1)).collect();
    let stub = |edge: &Edge| format!("to {}", edge.to.0);
    let arrow = |edge: &Edge| Arrow {
        from: graph.states.partition_point(|&it| it < edge.from),
        to: graph.states.binary_search(&edge.to).ok(),
        label_width: width(&symbol_label(report, edge.symbol)),
        stub_width: width(&stub(edge)),
    };
    let placement = place(&sizes, &graph.edges.iter().map(arrow).collect::<Vec<_>>());
    let mut canvas = Canvas::default();
    for ((&state, (node, texts)), &(corner, size)) in
        graph.states.iter().zip(&nodes).zip(&placement.boxes)
    {
        let class = match node {
            _ if !node.conflict.is_empty() => "conflict",
            Node { accepts: true, .. } => "accepts",
            _ => "",
        };
        canvas.linked(report.link(Anchor::State(state)), |canvas| {
            canvas.rectangle(corner, size, class);
            for (offset, class, text) in texts {
                canvas.text(corner.add(*offset).add(Point::new(PADDING, PADDING)), class, text);
            }
        });
        match table.automaton.accessing_symbol(state) {
            None => canvas
                .arrow(&[entrance(corner).sub(Point::new(START, 0.0)), entrance(corner)], "start"),
            Some(symbol) if is_alone => {
                sources(&mut canvas, report, table, (state, symbol), corner)
            }
            Some(_) => {}
        }
    }
    for (edge, route) in graph.edges.iter().zip(&placement.routes) {
        canvas.arrow(&route.points, dashes(edge.symbol));
        canvas.centred_text(route.label, "label", &symbol_label(report, edge.symbol));
        if let Some(start) = route.stub {
            canvas.linked(report.link(Anchor::State(edge.to)), |it| {
                it.text(start, "stub", &stub(edge))
            });
        }
    }
    canvas
}

/// The class of an arrow on `symbol`.
pub(super) fn dashes(symbol: Symbol) -> &'static str {
    if matches!(symbol, Symbol::Nonterminal(_)) { "dashed" } else { "" }
}

/// Draws one arrow from above for all that enter `state`, which are all on one symbol.
fn sources(
    canvas: &mut Canvas,
    report: &Report,
    table: &Table,
    (state, symbol): (StateId, Symbol),
    corner: Point,
) {
    let all = table
        .automaton
        .states
        .iter()
        .enumerate()
        .filter(|it| it.1.transition(symbol) == Some(state));
    let numbers: Vec<String> = all.map(|it| it.0.to_string()).collect();
    let named = numbers[..numbers.len().min(MAX_NEIGHBOURS)].join(", ")
        + &rest(numbers.len(), MAX_NEIGHBOURS);
    let at = |x: f64, y: f64| corner.add(Point::new(x, y));
    canvas.text(at(0.0, -START - 2.0 * LINE + PADDING), "faint", &format!("from {named}"));
    canvas.arrow(&[at(2.0 * PADDING, -START - PADDING), at(2.0 * PADDING, 0.0)], dashes(symbol));
    canvas.text(at(3.0 * PADDING, -LINE), "label", &symbol_label(report, symbol));
}

/// A piece of text in a box, with its offset and its class.
type Text = (Point, &'static str, String);

/// What is written in the box of `state`, of whose transitions `undrawn` have no arrow.
fn texts(state: StateId, node: &Node, undrawn: usize) -> Vec<Text> {
    let at = |x, line: usize| Point::new(x, (line as f64 + 0.5) * LINE);
    let (mut texts, mut line) = (vec![(at(0.0, 0), "title", format!("State {}", state.0))], 1);
    let column = node.items.iter().map(|it| width(&it.text) + GAP).fold(0.0, f64::max);
    for item in &node.items {
        texts.push((at(0.0, line), if item.is_kernel { "" } else { "faint" }, item.text.clone()));
        let lookaheads = item.lookaheads.iter().zip(line..);
        texts.extend(lookaheads.map(|(text, line)| (at(column, line), "accent", text.clone())));
        line += item.lookaheads.len().max(1);
    }
    let omitted = [(node.hidden, "more item"), (undrawn, "more transition")]
        .into_iter()
        .filter(|it| it.0 > 0);
    let notes = omitted.map(|(count, noun)| ("faint", format!("… {}", counted(count, noun))));
    let notes = notes.chain(node.conflict.iter().map(|text| ("conflict", text.clone())));
    texts.extend(notes.zip(line..).map(|((class, text), line)| (at(0.0, line), class, text)));
    texts
}

fn size(texts: &[Text]) -> Point {
    let grow = |size: Point, (offset, _, text): &Text| {
        Point::new(size.x.max(offset.x + width(text)), size.y.max(offset.y + LINE / 2.0))
    };
    texts.iter().fold(Point::default(), grow).add(Point::new(2.0 * PADDING, 2.0 * PADDING))
}
