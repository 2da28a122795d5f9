//! Places boxes and labelled arrows from left to right, as textbooks draw an automaton.
//!
//! A box stands one column to the right of the box that first leads to it, breadth first. Those
//! arrows make a tree, and each column keeps the order of the one before, so none cross. An arrow to
//! the box just above or below is drawn too. Any other is a stub that names its target.
//!
//! Right of each column come three strips: the labels, the names at the stubs, and the lanes in
//! which arrows go down. Nothing else enters a strip, so nothing overlaps.

use super::canvas::{LINE, Point};
use std::collections::VecDeque;
use std::ops::Range;

/// The distance between the arrows that leave a box on its right.
const PITCH: f64 = 24.0;
/// How far below the top of a box arrows enter it, and the first leaves it.
const ENTRY: f64 = 20.0;
/// The distance between lanes.
const LANE: f64 = 9.0;
/// The room around a label, and for an arrow's head.
const CLEARANCE: f64 = 8.0;
/// The room between the boxes of a column, without and with an arrow between them.
const GAPS: [f64; 2] = [16.0, 38.0];
/// How far a loop stands out.
const LOOP: f64 = 20.0;
/// The width that an arrow between the boxes of a column takes, with its label.
const UPRIGHT: f64 = 50.0;

/// An arrow from the box at an index.
pub(super) struct Arrow {
    pub from: usize,
    /// `None` if its target is not in the picture.
    pub to: Option<usize>,
    pub label_width: f64,
    /// The width of its target's name, should it be a stub.
    pub stub_width: f64,
}

/// The course of one arrow.
#[derive(Clone, Default)]
pub(super) struct Route {
    /// From the tail to the head.
    pub points: Vec<Point>,
    /// The centre of its label.
    pub label: Point,
    /// Where its target's name starts, if it is a stub.
    pub stub: Option<Point>,
}

/// Where everything goes, in the order in which it was given.
pub(super) struct Placement {
    /// The top left corner and the size of each box.
    pub boxes: Vec<(Point, Point)>,
    pub routes: Vec<Route>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// To the box at this index, in the next column.
    Tree(usize),
    Stub,
    Loop,
    /// To the box at this index, just above or below.
    Upright(usize),
}

/// Where an arrow from the left meets the box with this top left `corner`.
pub(super) fn entrance(corner: Point) -> Point {
    corner.add(Point::new(0.0, ENTRY))
}

/// Places boxes of at least these `sizes`. `arrows` are in the order of their sources.
pub(super) fn place(sizes: &[Point], arrows: &[Arrow]) -> Placement {
    let (columns, kinds) = arrange(sizes.len(), arrows);
    let boxes = sizes.iter().map(|&size| (Point::default(), size)).collect();
    let placement = Placement { boxes, routes: vec![Route::default(); arrows.len()] };
    let mut placer = Placer { arrows, kinds, placement };
    let (mut before, mut strips): (&[usize], f64) = (&[], 0.0);
    for column in &columns {
        placer.stack(column);
        let left = placer.connect(before, strips);
        (before, strips) = (column, placer.leave(column, left));
    }
    placer.placement
}

fn leaving(arrows: &[Arrow], from: usize) -> Range<usize> {
    arrows.partition_point(|it| it.from < from)..arrows.partition_point(|it| it.from <= from)
}

/// The boxes of each column from the top, and how each arrow is drawn.
fn arrange(count: usize, arrows: &[Arrow]) -> (Vec<Vec<usize>>, Vec<Kind>) {
    let (mut columns, mut kinds) = (Vec::<Vec<usize>>::new(), vec![Kind::Stub; arrows.len()]);
    let mut places: Vec<Option<(usize, usize)>> = vec![None; count];
    for root in 0..count {
        let mut queue = VecDeque::new();
        let mut add = |node: usize, column: usize, queue: &mut VecDeque<_>| {
            if places[node].is_some() {
                return false;
            }
            columns.resize(columns.len().max(column + 1), Vec::new());
            places[node] = Some((column, columns[column].len()));
            columns[column].push(node);
            queue.push_back((node, column));
            true
        };
        add(root, 0, &mut queue);
        while let Some((node, column)) = queue.pop_front() {
            for index in leaving(arrows, node) {
                if let Some(to) = arrows[index].to.filter(|&to| add(to, column + 1, &mut queue)) {
                    kinds[index] = Kind::Tree(to);
                }
            }
        }
    }
    for (arrow, kind) in arrows.iter().zip(&mut kinds) {
        let Some(to) = arrow.to else { continue };
        let ends = places[arrow.from].zip(places[to]);
        let is_adjacent =
            ends.is_some_and(|(one, other)| one.0 == other.0 && one.1.abs_diff(other.1) == 1);
        if to == arrow.from {
            *kind = Kind::Loop;
        } else if is_adjacent && arrow.label_width + 2.0 * CLEARANCE <= UPRIGHT {
            *kind = Kind::Upright(to);
        }
    }
    (columns, kinds)
}

struct Placer<'a> {
    arrows: &'a [Arrow],
    kinds: Vec<Kind>,
    placement: Placement,
}

impl Placer<'_> {
    /// The arrows that leave `node` on its right, from the top.
    fn ports(&self, node: usize) -> Vec<usize> {
        let all = leaving(self.arrows, node);
        let mut ports: Vec<usize> =
            all.filter(|&it| !matches!(self.kinds[it], Kind::Upright(_))).collect();
        ports.sort_by_key(|&it| self.kinds[it].max(Kind::Tree(usize::MAX)));
        ports
    }

    fn has_upright(&self, from: usize, to: usize) -> bool {
        leaving(self.arrows, from).any(|it| self.kinds[it] == Kind::Upright(to))
    }

    /// Gives the boxes of `column` one width, and moves each down as far as the one above needs.
    fn stack(&mut self, column: &[usize]) {
        let widths = column.iter().map(|&node| self.placement.boxes[node].1.x);
        let width = widths.fold(2.0 * UPRIGHT + CLEARANCE, f64::max).ceil();
        let mut above: Option<(usize, f64)> = None;
        for &node in column {
            let free = above.map_or(0.0, |(other, bottom)| {
                bottom
                    + GAPS[usize::from(
                        self.has_upright(node, other) || self.has_upright(other, node),
                    )]
            });
            let slots = self.ports(node).len() as f64;
            let (corner, size) = &mut self.placement.boxes[node];
            corner.y = corner.y.max(free);
            *size = Point::new(width, size.y.max(ENTRY + (slots - 0.5) * PITCH));
            above = Some((node, corner.y + size.y));
        }
    }

    /// Leads the arrows of the tree from `column` to the next, through lanes from `strips` on. Gives
    /// the left edge of that column.
    fn connect(&mut self, column: &[usize], strips: f64) -> f64 {
        let mut lanes = Vec::new();
        // An arrow that ends below the start of the next has to go down further right.
        let mut below: Option<(f64, f64)> = None;
        for index in column.iter().flat_map(|&node| self.ports(node)).rev() {
            let Kind::Tree(to) = self.kinds[index] else { continue };
            let (start, end) =
                (self.placement.routes[index].points[0].y, self.placement.boxes[to].0.y + ENTRY);
            let lane =
                below.filter(|it| end + LANE > it.0).map_or(strips + CLEARANCE, |it| it.1 + LANE);
            below = Some((start, lane));
            lanes.push((index, lane, start, end));
        }
        let left = (lanes.iter().map(|it| it.1).fold(strips, f64::max) + 2.5 * CLEARANCE).ceil();
        for (index, lane, start, end) in lanes {
            let points = &mut self.placement.routes[index].points;
            if end > start {
                points.extend([Point::new(lane, start), Point::new(lane, end)]);
            }
            points.push(Point::new(left, end));
        }
        left
    }

    /// Puts `column` at `left`, and starts the arrows that leave it. Gives the right edge of their
    /// labels and stubs.
    fn leave(&mut self, column: &[usize], left: f64) -> f64 {
        let right = left + self.placement.boxes[column[0]].1.x;
        let mut strips = right;
        for &node in column {
            self.placement.boxes[node].0.x = left;
            let (corner, size) = self.placement.boxes[node];
            let ports = self.ports(node);
            let stubs = ports.iter().filter(|&&it| self.kinds[it] == Kind::Stub);
            let reach =
                stubs.map(|&it| self.arrows[it].label_width).fold(0.0, f64::max) + 3.0 * CLEARANCE;
            for (slot, index) in ports.into_iter().enumerate() {
                let Arrow { label_width, stub_width, .. } = self.arrows[index];
                let start = Point::new(right, corner.y + ENTRY + slot as f64 * PITCH);
                let at = |x: f64, y: f64| start.add(Point::new(x, y));
                let label = at(CLEARANCE + label_width / 2.0, -LINE / 2.0 - 1.0);
                let (route, end) = match self.kinds[index] {
                    Kind::Loop => {
                        let points =
                            vec![at(0.0, -12.0), at(LOOP, -12.0), at(LOOP, 6.0), at(0.0, 6.0)];
                        let label = at(LOOP + 4.0 + label_width / 2.0, -3.0);
                        (Route { points, label, stub: None }, LOOP + 4.0 + label_width)
                    }
                    Kind::Tree(to) => {
                        self.placement.boxes[to].0.y = start.y - ENTRY;
                        (Route { points: vec![start], label, stub: None }, CLEARANCE + label_width)
                    }
                    _ => {
                        let (points, stub) =
                            (vec![start, at(reach, 0.0)], Some(at(reach + 4.0, 0.0)));
                        (Route { points, label, stub }, reach + 4.0 + stub_width)
                    }
                };
                self.placement.routes[index] = route;
                strips = strips.max(right + end);
            }
            for index in leaving(self.arrows, node) {
                let Kind::Upright(to) = self.kinds[index] else { continue };
                let (other, other_size) = self.placement.boxes[to];
                let (x, from, to, step) = match other.y > corner.y {
                    true => (left + 2.0 * CLEARANCE, corner.y + size.y, other.y, LINE),
                    false => {
                        (left + 2.0 * CLEARANCE + UPRIGHT, corner.y, other.y + other_size.y, -LINE)
                    }
                };
                let label = Point::new(x + 6.0 + self.arrows[index].label_width / 2.0, from + step);
                let points = vec![Point::new(x, from), Point::new(x, to)];
                self.placement.routes[index] = Route { points, label, stub: None };
            }
        }
        strips
    }
}
