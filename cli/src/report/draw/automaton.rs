//! The automaton as boxes and arrows. Layout is slow on large graphs and the result unreadable, so
//! a larger automaton loses arrows, and one larger still is drawn only around a few states.

use super::STYLE;
use super::canvas::{Canvas, LINE, width};
use super::graph::{Graph, Node};
use super::placement::{Route, place};
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Anchor, Block, Figure, Line};
use crate::report::limits::conflicted;
use crate::report::markup::{escaped, linked};
use layout::core::geometry::Point;
use manche_compiler::automaton::StateId;
use manche_compiler::table::Table;

/// The most states in one picture.
const MAX_STATES: usize = 80;
/// With more transitions, only the first into each state is drawn.
const MAX_EDGES: usize = 40;
/// The most states of a large automaton that get a picture of their neighbourhood.
const MAX_NEIGHBOURHOODS: usize = 8;
/// The most transitions that enter a neighbourhood's state, and the most that leave it.
const MAX_NEIGHBOURS: usize = 6;
/// The most items in one box, and the most transitions written in it.
const MAX_ITEMS: usize = 12;

/// The room between the columns of a box.
const GAP: f64 = 14.0;
/// The room between a box and its text.
const PADDING: f64 = 8.0;

/// The pictures for a page, after a word on what they leave out.
pub fn blocks(report: &Report, table: &Table) -> Vec<Block> {
    let (omission, pictures) = pictures(report, table);
    let figure = |(caption, graph): (Line, Graph)| {
        Block::Figure(Figure { anchor: None, caption, svg: draw(report, &graph).finish() })
    };
    omission.map(Block::Omission).into_iter().chain(pictures.into_iter().map(figure)).collect()
}

/// The first of the pictures as a file of its own, which says what it leaves out.
pub fn file(report: &Report, table: &Table) -> String {
    let (omission, pictures) = pictures(report, table);
    let (caption, graph) = &pictures[0];
    let mut canvas = draw(report, graph);
    if let Some(omission) = omission {
        canvas.caption(&omission);
    }
    let head = format!("<title>{}</title>\n<style>\n{STYLE}</style>\n", escaped(&caption.text()));
    canvas.body.insert_str(0, &head);
    canvas.finish()
}

/// What is left out, and one picture or more with their captions.
fn pictures<'a>(report: &'a Report, table: &'a Table) -> (Option<String>, Vec<(Line, Graph<'a>)>) {
    let (title, count) = (table.algorithm.title(), report.request.state_count(table));
    if count <= MAX_STATES {
        let mut graph = Graph::whole(report, table);
        if graph.states.len() > MAX_STATES {
            graph = Graph::around(report, table, &report.listed, MAX_NEIGHBOURS);
        }
        let mut omission = (graph.states.len() < table.rows.len())
            .then_some("Only the chosen states are drawn, with some or all of their neighbours.");
        if graph.edges.len() > MAX_EDGES {
            graph.keep_first_edges();
            omission = Some(
                "Only the first transition into each state is drawn. Others are written in the boxes.",
            );
        }
        let caption = format!("The {title} automaton. Shifts are solid, and gotos dashed.");
        return (omission.map(str::to_owned), vec![(caption.into(), graph)]);
    }
    let mut centres = conflicted(table);
    centres.retain(|state| report.listed.binary_search(state).is_ok());
    if centres.is_empty() {
        centres.push(report.listed[0]);
    }
    let picture = |&state: &StateId| {
        let caption = Line::from("Around ").then(report.state("state ", state));
        (caption, Graph::around(report, table, &[state], MAX_NEIGHBOURS))
    };
    let omission = format!(
        "{count} states are too many to draw (the limit is {MAX_STATES}), so this shows only up to \
         {MAX_NEIGHBOURS} transitions into and out of a state. Choose states with `--state`, or get \
         all with `--dot`."
    );
    (Some(omission), centres.iter().take(MAX_NEIGHBOURHOODS).map(picture).collect())
}

fn draw(report: &Report, graph: &Graph) -> Canvas {
    let nodes: Vec<Node> = graph.states.iter().map(|&it| graph.node(it, MAX_ITEMS)).collect();
    let texts: Vec<_> =
        graph.states.iter().zip(&nodes).map(|it| texts(graph, *it.0, it.1)).collect();
    let sizes: Vec<Point> = texts.iter().map(|it| size(it)).collect();
    let index = |state: StateId| graph.states.partition_point(|&it| it < state);
    let arrows: Vec<_> =
        graph.edges.iter().map(|it| (index(it.from), index(it.to), it.label)).collect();
    let placement = place(&sizes, &arrows);
    let mut canvas = Canvas::default();
    for (edge, route) in graph.edges.iter().zip(&placement.routes) {
        arrow(&mut canvas, route, if edge.is_goto { "dashed" } else { "" });
    }
    for (index, &(corner, size)) in placement.boxes.iter().enumerate() {
        let below = std::mem::take(&mut canvas.body);
        let class = match &nodes[index] {
            Node { conflict: Some(_), .. } => "conflict",
            Node { accepts: true, .. } => "accepts",
            _ => "",
        };
        canvas.rectangle(corner, size, class);
        let origin = corner.add(Point::splat(PADDING));
        for (offset, class, text) in &texts[index] {
            canvas.text(origin.add(*offset), class, text);
        }
        canvas.body = below + &linked(canvas.body, report.link(Anchor::State(graph.states[index])));
    }
    for (edge, route) in graph.edges.iter().zip(&placement.routes) {
        if let Some(centre) = route.label {
            canvas.centred_text(centre, "label", edge.label);
        }
    }
    canvas
}

/// A piece of text in a box, with its offset and its class.
type Text = (Point, &'static str, String);

fn texts(graph: &Graph, state: StateId, node: &Node) -> Vec<Text> {
    let mut lines = vec![("title", format!("State {}", state.0))];
    let class = |is_kernel| if is_kernel { "" } else { "faint" };
    lines.extend(node.items.iter().map(|it| (class(it.is_kernel), it.text.clone())));
    if node.hidden > 0 {
        lines.push(("faint", format!("… {}", counted(node.hidden, "more item"))));
    }
    lines.extend(node.conflict.clone().map(|text| ("conflict", text)));
    let written: Vec<String> = (graph.written.iter().filter(|edge| edge.from == state))
        .map(|edge| format!("{} ⇒ {}", edge.label, edge.to.0))
        .collect();
    let shown = &written[..written.len().min(MAX_ITEMS)];
    lines.extend(shown.chunks(3).map(|it| ("title", it.join(",  "))));
    if shown.len() < written.len() {
        lines.push((
            "faint",
            format!("… {}", counted(written.len() - MAX_ITEMS, "more transition")),
        ));
    }
    let at = |x, line: usize| Point::new(x, (line as f64 + 0.5) * LINE);
    let mut texts: Vec<Text> =
        lines.into_iter().enumerate().map(|(line, it)| (at(0.0, line), it.0, it.1)).collect();
    let column = node.items.iter().map(|it| width(&it.text) + GAP).fold(0.0, f64::max);
    for (index, item) in node.items.iter().enumerate().filter(|it| !it.1.lookaheads.is_empty()) {
        texts.push((at(column, index + 1), "accent", item.lookaheads.clone()));
    }
    texts
}

fn size(texts: &[Text]) -> Point {
    let grow = |size: Point, (offset, _, text): &Text| {
        Point::new(size.x.max(offset.x + width(text)), size.y.max(offset.y + LINE / 2.0))
    };
    texts.iter().fold(Point::zero(), grow).add(Point::splat(2.0 * PADDING))
}

fn arrow(canvas: &mut Canvas, route: &Route, class: &str) {
    let [(start, exit), (entry, second), ..] = route.points[..] else { return };
    let (first, opening) = ([start], [exit, entry, second]);
    let further: Vec<[Point; 2]> = route.points[2..].iter().map(|it| [it.0, it.1]).collect();
    let mut steps: Vec<(char, &[Point])> = vec![('M', &first), ('C', &opening)];
    steps.extend(further.iter().map(|it| ('S', &it[..])));
    canvas.path(&steps, class);
    let (from, tip) =
        if route.is_reversed { (exit, start) } else { route.points[route.points.len() - 1] };
    let back = from.sub(tip).scale(8.0 / from.distance_to(tip).max(1.0));
    let side = Point::new(-back.y, back.x).scale(0.4);
    let base = [tip.add(back).add(side), tip.add(back).sub(side)];
    canvas.path(&[('M', &[tip]), ('L', &base), ('Z', &[])], "head");
}
