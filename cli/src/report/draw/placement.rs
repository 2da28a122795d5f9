//! Places boxes and labelled arrows in layers, with `layout-rs`.
//!
//! Only its geometry is used: its own SVG has fixed colours, centred text and no links.

use super::canvas::width;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use std::panic::{self, UnwindSafe};

/// `layout-rs` sizes a label by its text, with square characters of this size.
const UNIT: usize = 8;

/// About the widest picture that a page shows without scrolling.
const MAX_WIDTH: f64 = 1800.0;

/// The course of one arrow.
#[derive(Clone, Default)]
pub(super) struct Route {
    /// The start and its control point; then, for each further point, its control point and itself.
    pub points: Vec<(Point, Point)>,
    /// Whether the course is given from the head to the tail.
    pub is_reversed: bool,
    /// The centre of its label.
    pub label: Option<Point>,
}

/// Where everything goes, in the order in which it was given.
pub(super) struct Placement {
    /// The top left corner and the size of each box.
    pub boxes: Vec<(Point, Point)>,
    pub routes: Vec<Route>,
}

/// An arrow between the boxes at two indices, with its label.
pub(super) type Link<'a> = (usize, usize, &'a str);

/// Places boxes of these `sizes` downwards, or rightwards if they are a wide tree.
pub(super) fn place(sizes: &[Point], arrows: &[Link]) -> Placement {
    let down = place_towards(Orientation::TopToBottom, sizes, arrows);
    // Turned, a wide tree at least has its root in sight. A graph with cycles only gets wider.
    if down.right_edge() <= MAX_WIDTH || arrows.len() > sizes.len() {
        return down;
    }
    place_towards(Orientation::LeftToRight, sizes, arrows)
}

/// `layout-rs` fails an assertion of its own if it moves a label over a narrower one. Labels of one
/// width avoid that, and rows that are packed to the left avoid all of its moves.
fn place_towards(direction: Orientation, sizes: &[Point], arrows: &[Link]) -> Placement {
    let width = |(index, link): (usize, &Link)| index.to_string().len() + columns(link.2);
    let own: Vec<usize> = arrows.iter().enumerate().map(width).collect();
    let equal = vec![own.iter().copied().max().unwrap_or(0); own.len()];
    unless_panic(|| lay_out(direction, sizes, arrows, &own, false))
        .or_else(|| unless_panic(|| lay_out(direction, sizes, arrows, &equal, false)))
        .unwrap_or_else(|| lay_out(direction, sizes, arrows, &own, true))
}

fn columns(label: &str) -> usize {
    width(label) as usize / UNIT
}

/// The result of `work`, or `None` if it panics. Nothing is printed.
fn unless_panic<T>(work: impl FnOnce() -> T + UnwindSafe) -> Option<T> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(work);
    panic::set_hook(hook);
    result.ok()
}

/// Each arrow's label takes as many characters as `widths` says.
fn lay_out(
    direction: Orientation,
    sizes: &[Point],
    arrows: &[Link],
    widths: &[usize],
    is_packed: bool,
) -> Placement {
    let look = StyleAttr { font_size: UNIT, ..StyleAttr::simple() };
    let mut graph = VisualGraph::new(direction);
    let mut add = |size: &Point| {
        let shape = ShapeKind::Box(String::new());
        graph.add_node(Element::create(shape, look.clone(), direction, *size))
    };
    let nodes: Vec<_> = sizes.iter().map(&mut add).collect();
    for (index, &(from, to, _)) in arrows.iter().enumerate() {
        // The layout reorders arrows and labels, so each carries its index through it.
        let text = index.to_string() + &" ".repeat(widths[index] - index.to_string().len());
        let arrow = Arrow::simple_with_properties(&text, index.to_string());
        graph.add_edge(Arrow { look: look.clone(), ..arrow }, nodes[from], nodes[to]);
    }
    let routes = vec![Route::default(); arrows.len()];
    let mut placement = Placement { boxes: Vec::new(), routes };
    graph.do_it(false, false, is_packed, &mut placement);
    placement
}

impl Placement {
    fn right_edge(&self) -> f64 {
        self.boxes.iter().map(|(corner, size)| corner.x + size.x).fold(0.0, f64::max)
    }

    fn route(&mut self, index: &str) -> Option<&mut Route> {
        self.routes.get_mut(index.trim().parse::<usize>().ok()?)
    }
}

impl RenderBackend for Placement {
    fn draw_rect(
        &mut self,
        corner: Point,
        size: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
        self.boxes.push((corner, size));
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if let Some(route) = self.route(text) {
            route.label = Some(centre);
        }
    }

    fn draw_arrow(
        &mut self,
        points: &[(Point, Point)],
        _: bool,
        (is_reversed, _): (bool, bool),
        _: &StyleAttr,
        index: Option<String>,
        _: &str,
    ) {
        if let Some(route) = index.and_then(|index| self.route(&index)) {
            (route.points, route.is_reversed) = (points.to_vec(), is_reversed);
        }
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
