//! An SVG image that grows to hold what is drawn on it. Text is monospaced, so its size is known.

use super::STYLE;
use crate::report::document::Anchor;
use crate::report::markup::{escaped, legible, linked};
use unicode_width::UnicodeWidthStr;

/// The width of a character at the style sheet's size, rounded up.
const CHARACTER: f64 = 7.9;
/// The height of a line of text.
pub(super) const LINE: f64 = 18.0;
const MARGIN: f64 = 8.0;
/// The radius of an arrow's corners.
const CORNER: f64 = 6.0;
/// The length of an arrow's head.
const HEAD: f64 = 8.0;
/// How far a picture may shrink to fit a page.
const MIN_SCALE: f64 = 0.8;

/// A place or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }

    pub fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }

    /// The point at `distance` on the way to `goal`, but no further than half way.
    fn towards(self, goal: Self, distance: f64) -> Self {
        let way = goal.sub(self);
        let share = (distance / way.x.hypot(way.y)).min(0.5);
        Self::new(self.x + way.x * share, self.y + way.y * share)
    }
}

pub(super) fn width(text: &str) -> f64 {
    legible(text).width() as f64 * CHARACTER
}

#[derive(Default)]
pub(super) struct Canvas {
    /// The elements so far.
    pub body: String,
    /// The top left and bottom right corners of all that is drawn.
    bounds: Option<(Point, Point)>,
}

impl Canvas {
    /// Makes room for `point`.
    fn cover(&mut self, point: Point) {
        let (low, high) = self.bounds.get_or_insert((point, point));
        *low = Point::new(low.x.min(point.x), low.y.min(point.y));
        *high = Point::new(high.x.max(point.x), high.y.max(point.y));
    }

    /// Draws one line of text, which starts at `start` and has its middle at that height.
    pub fn text(&mut self, start: Point, class: &str, text: &str) {
        self.write(start, start.x, class, text);
    }

    /// Draws one line of text around `centre`.
    pub fn centred_text(&mut self, centre: Point, class: &str, text: &str) {
        let start = Point::new(centre.x - width(text) / 2.0, centre.y);
        self.write(start, centre.x, format!("middle {class}").trim_end(), text);
    }

    /// Writes `text` above all that is drawn, a sentence to a line.
    pub fn caption(&mut self, text: &str) {
        for sentence in text.split_inclusive(". ").collect::<Vec<_>>().into_iter().rev() {
            let corner = self.bounds.map_or(Point::default(), |it| it.0);
            self.text(Point::new(corner.x, corner.y - LINE), "faint", sentence);
        }
    }

    fn write(&mut self, start: Point, x: f64, class: &str, text: &str) {
        self.cover(Point::new(start.x, start.y - LINE / 2.0));
        self.cover(Point::new(start.x + width(text), start.y + LINE / 2.0));
        let (baseline, class, text) = (start.y + 4.5, attribute(class), escaped(text));
        self.body += &format!("<text x=\"{x:.0}\" y=\"{baseline:.0}\"{class}>{text}</text>\n");
    }

    pub fn rectangle(&mut self, corner: Point, size: Point, class: &str) {
        self.cover(corner);
        self.cover(corner.add(size));
        let (Point { x, y }, Point { x: width, y: height }) = (corner, size);
        self.body += &format!(
            "<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" \
             rx=\"6\"{}/>\n",
            attribute(class),
        );
    }

    /// Draws a path of `steps`, each an SVG command with its points.
    pub fn path(&mut self, steps: &[(char, &[Point])], class: &str) {
        let mut data = String::new();
        for &(command, points) in steps {
            data.push(command);
            for &point in points {
                self.cover(point);
                data += &format!("{:.0} {:.0} ", point.x, point.y);
            }
        }
        self.body += &format!("<path d=\"{}\"{}/>\n", data.trim_end(), attribute(class));
    }

    /// Draws an arrow through `points`, with round corners and its head at the last.
    pub fn arrow(&mut self, points: &[Point], class: &str) {
        let [start, .., tip] = *points else { return };
        let corners: Vec<[Point; 3]> = (points.windows(3))
            .map(|it| [it[1].towards(it[0], CORNER), it[1], it[1].towards(it[2], CORNER)])
            .collect();
        let (first, last) = ([start], [tip]);
        let mut steps: Vec<(char, &[Point])> = vec![('M', &first)];
        steps.extend(corners.iter().flat_map(|it| [('L', &it[..1]), ('Q', &it[1..])]));
        steps.push(('L', &last));
        self.path(&steps, class);
        let base = tip.towards(points[points.len() - 2], HEAD);
        let side = Point::new((tip.y - base.y) * 0.4, (base.x - tip.x) * 0.4);
        let class = format!("head {}", if class == "dashed" { "" } else { class });
        self.path(
            &[('M', &last), ('L', &[base.add(side), base.sub(side)]), ('Z', &[])],
            class.trim_end(),
        );
    }

    /// Makes all that `draw` draws a link, if there is a place for it to lead to.
    pub fn linked(&mut self, link: Option<Anchor>, draw: impl FnOnce(&mut Self)) {
        let start = self.body.len();
        draw(self);
        let drawn = self.body.split_off(start);
        self.body += &linked(drawn, link);
    }

    /// The image as a file of its own.
    pub fn finish_file(mut self, title: &str) -> String {
        self.body.insert_str(
            0,
            &format!("<title>{}</title>\n<style>\n{STYLE}</style>\n", escaped(title)),
        );
        self.finish()
    }

    /// The image. On a page it may shrink a little to fit, and then scrolls.
    pub fn finish(self) -> String {
        let (low, high) = self.bounds.unwrap_or_default();
        let (Point { x, y }, Point { x: width, y: height }) = (
            low.sub(Point::new(MARGIN, MARGIN)),
            high.sub(low).add(Point::new(2.0 * MARGIN, 2.0 * MARGIN)),
        );
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
             style=\"max-width: max(100%, {:.0}px); height: auto\">\n{}</svg>\n",
            width * MIN_SCALE,
            self.body,
        )
    }
}

fn attribute(class: &str) -> String {
    if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") }
}
