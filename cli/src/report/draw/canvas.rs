//! An SVG image that grows to hold what is drawn on it. Text is monospaced, so its size is known.

use crate::report::markup::{escaped, legible};
use layout::core::geometry::Point;
use unicode_width::UnicodeWidthStr;

/// The width of a character at the style sheet's size, rounded up.
const CHARACTER: f64 = 7.9;
/// The height of a line of text.
pub(super) const LINE: f64 = 18.0;
const MARGIN: f64 = 8.0;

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
            let corner = self.bounds.map_or(Point::zero(), |it| it.0);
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

    /// The image. On a page it may shrink a little to fit, and then scrolls.
    pub fn finish(self) -> String {
        let (low, high) = self.bounds.unwrap_or((Point::zero(), Point::zero()));
        let (Point { x, y }, Point { x: width, y: height }) =
            (low.sub(Point::splat(MARGIN)), high.sub(low).add(Point::splat(2.0 * MARGIN)));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
             style=\"max-width: max(100%, {:.0}px); height: auto\">\n{}</svg>\n",
            width * 0.7,
            self.body,
        )
    }
}

fn attribute(class: &str) -> String {
    if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") }
}
