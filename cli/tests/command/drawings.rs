//! The drawn automata, measured as a reader would see them: nothing overlaps, and the arrows are
//! the transitions.

use super::report::{report, try_report};
use super::report_page::{all, measure, parse, place, text};
use fastrand::Rng;
use manche_tests::random;
use manche_tests::textbook::GRAMMARS;
use roxmltree::Node;
use std::collections::BTreeSet;
use unicode_width::UnicodeWidthStr;

type Point = (i64, i64);

/// The top left and the bottom right corner.
#[derive(Clone, Copy, Debug)]
struct Area(Point, Point);

impl Area {
    fn between(one: Point, other: Point) -> Self {
        Self((one.0.min(other.0), one.1.min(other.1)), (one.0.max(other.0), one.1.max(other.1)))
    }

    fn grown(self, by: i64) -> Self {
        Self((self.0.0 - by, self.0.1 - by), (self.1.0 + by, self.1.1 + by))
    }

    fn meets(self, other: Self) -> bool {
        self.0.0 <= other.1.0
            && other.0.0 <= self.1.0
            && self.0.1 <= other.1.1
            && other.0.1 <= self.1.1
    }

    fn holds(self, point: Point) -> bool {
        self.meets(Self(point, point))
    }
}

struct Shape {
    area: Area,
    class: String,
    /// For a box, its first line.
    text: String,
}

struct Picture {
    height: i64,
    boxes: Vec<Shape>,
    texts: Vec<Shape>,
    /// Each arrow's class, and its points from the tail to the head.
    arrows: Vec<(String, Vec<Point>)>,
}

impl Picture {
    fn new(svg: &str) -> Self {
        let document = parse(svg);
        let class = |node: Node| node.attribute("class").unwrap_or("").to_owned();
        let boxes = all(document.root(), "rect").map(|rect| {
            let (x, y) = place(rect);
            let area = Area((x, y), (x + measure(rect, "width"), y + measure(rect, "height")));
            Shape { area, class: class(rect), text: text(rect.next_sibling_element().unwrap()) }
        });
        let texts = all(document.root(), "text").map(|node| {
            // At 13 pixels, a monospaced character is 7.8 wide, and reaches 10 above its baseline.
            let ((x, y), width) = (place(node), text(node).width() as i64 * 78 / 10);
            let left = if class(node).contains("middle") { x - width / 2 } else { x };
            Shape {
                area: Area((left, y - 10), (left + width, y + 3)),
                class: class(node),
                text: text(node),
            }
        });
        let arrows =
            all(document.root(), "path").filter(|&it| !class(it).contains("head")).map(|path| {
                let numbers =
                    path.attribute("d").unwrap().split(|it: char| it == ' ' || it.is_alphabetic());
                let numbers: Vec<i64> = numbers.filter_map(|it| it.parse().ok()).collect();
                (class(path), numbers.chunks(2).map(|it| (it[0], it[1])).collect())
            });
        let height = measure(document.root_element(), "height");
        Self { height, boxes: boxes.collect(), texts: texts.collect(), arrows: arrows.collect() }
    }

    #[track_caller]
    fn assert_clear(&self, name: &str, may_cross: bool) {
        let pieces = |points: &[Point]| -> Vec<Area> {
            points.windows(2).map(|it| Area::between(it[0], it[1])).collect()
        };
        for shapes in [&self.boxes, &self.texts] {
            for (index, one) in shapes.iter().enumerate() {
                let other = shapes[..index].iter().find(|it| it.area.meets(one.area));
                assert!(
                    other.is_none(),
                    "{name}: {:?} overlaps {:?}",
                    one.text,
                    other.unwrap().text
                );
            }
        }
        for (text, shape) in
            self.texts.iter().flat_map(|it| self.boxes.iter().map(move |shape| (it, shape.area)))
        {
            let is_inside = shape.holds(text.area.0) && shape.holds(text.area.1);
            let is_label = text.class.contains("label") || text.class == "stub";
            assert!(
                !shape.meets(text.area) || is_inside && !is_label,
                "{name}: a box cuts {:?}",
                text.text
            );
        }
        for (index, (_, points)) in self.arrows.iter().enumerate() {
            assert_ne!(points[0], points[points.len() - 1], "{name}: an arrow has collapsed");
            for piece in pieces(points) {
                let inner = self.boxes.iter().map(|it| (it.area.grown(-2), &it.text));
                let hit = inner
                    .chain(self.texts.iter().map(|it| (it.area, &it.text)))
                    .find(|it| it.0.meets(piece));
                assert!(hit.is_none(), "{name}: an arrow runs through {hit:?}");
                let mut others = self.arrows[..index].iter().flat_map(|it| pieces(&it.1));
                assert!(
                    may_cross || !others.any(|it| it.meets(piece)),
                    "{name}: arrows cross at {piece:?}"
                );
            }
        }
    }

    /// The index of the box on whose edge `point` lies.
    fn box_at(&self, point: Point) -> Option<usize> {
        self.boxes.iter().position(|it| it.area.grown(1).holds(point))
    }

    /// Each arrow as `from -> to label`: it has the label nearest its tail, and leads to the box at
    /// its head or to the state that is named there. `name` says what a box is called.
    fn transitions(&self, name: impl Fn(usize) -> String) -> BTreeSet<String> {
        let nearest = |point: Point, is_wanted: &dyn Fn(&Shape) -> bool| {
            let distance =
                |it: &&Shape| (it.area.0.0 - point.0).abs() + (it.area.1.1 - point.1).abs();
            let found = self.texts.iter().filter(|it| is_wanted(it)).min_by_key(distance).unwrap();
            assert!(distance(&found) < 45, "{:?} lies far from its arrow", found.text);
            found.text.clone()
        };
        let transition = |(class, points): &(String, Vec<Point>)| {
            let (tail, head) = (points[0], points[points.len() - 1]);
            let (from, to) = (self.box_at(tail), self.box_at(head));
            let target =
                to.map_or_else(|| nearest(head, &|it| it.class == "stub")[3..].to_owned(), &name);
            let Some(from) = from else { return format!("start {target}") };
            let label = match () {
                () if class.contains("colour") => nearest(tail, &|it| it.class == *class),
                () if to == Some(from) => {
                    nearest((points[2].0, head.1), &|it| it.class.contains("label"))
                }
                () => nearest(tail, &|it| it.class.contains("label")),
            };
            format!("{} -> {target} {label}", name(from))
        };
        self.arrows.iter().map(transition).collect()
    }
}

/// The transitions of a dot graph with one entry, in the same form.
fn dot_transitions(dot: &str) -> BTreeSet<String> {
    let edges = dot
        .lines()
        .filter_map(|line| line.split_once(" [label=\""))
        .filter(|it| it.0.contains(" -> "));
    let label = |rest: &str| rest[..rest.rfind('"').unwrap()].replace("\\\"", "\"");
    assert!(dot.contains("start0->0;"));
    edges
        .map(|(ends, rest)| format!("{} {}", ends.trim(), label(rest)))
        .chain(["start 0".to_owned()])
        .collect()
}

#[track_caller]
fn assert_drawn_well(grammar: &str, flags: &str) {
    let picture = Picture::new(&report(grammar, &format!("--svg {flags}")));
    let is_nfa = flags.contains("nfa");
    picture.assert_clear(grammar, is_nfa);
    let name = |index: usize| {
        if is_nfa { index.to_string() } else { picture.boxes[index].text.replace("State ", "") }
    };
    assert_eq!(
        picture.transitions(name),
        dot_transitions(&report(grammar, &format!("--dot {flags}"))),
        "{grammar}"
    );
}

#[test]
fn every_textbook_grammar_is_drawn_clearly_and_truly() {
    for (_, grammar) in GRAMMARS {
        for flags in ["-a lr0", "-a ielr", "-a canonical", "-s nfa", "--state 0,3"] {
            assert_drawn_well(grammar, flags);
        }
    }
}

#[test]
fn random_grammars_are_drawn_clearly() {
    let (mut rng, mut drawn) = (Rng::with_seed(19), 0);
    for round in 0..40 {
        let grammar = format!("grammar! {{ {} }}", random::grammar(&mut rng, round % 2 == 0));
        for flags in ["--svg", "--svg -s nfa"] {
            let run = try_report(&grammar, flags);
            if run.code == 0 {
                Picture::new(&run.stdout).assert_clear(&grammar, flags.contains("nfa"));
                drawn += 1;
            }
        }
    }
    assert!(drawn > 20);
}

#[test]
fn long_labels_and_many_arrows_are_drawn_too() {
    assert_drawn_well(
        "%token n a_long_name\n%%\nexpression: expression '+' expression | a_long_name expression | n;",
        "",
    );
    let rules: String = (0..30).map(|it| format!("K{it} -> k{it}\n")).collect();
    let names: Vec<String> = (0..30).map(|it| format!("K{it}")).collect();
    assert_drawn_well(&format!("S -> {} | S + S\n{rules}", names.join(" | ")), "");
}

#[test]
fn a_course_automaton_runs_from_left_to_right() {
    let picture = Picture::new(&report("S -> E #\nE -> n | E + E | E * E | ( E )", "--svg"));
    assert!(picture.height < 450, "{}", picture.height);
    assert_eq!(picture.boxes.iter().map(|it| it.area.0.0).collect::<BTreeSet<_>>().len(), 4);
    assert_eq!(picture.boxes.iter().filter(|it| it.class == "conflict").count(), 2);
}

#[test]
fn too_many_items_are_not_drawn() {
    let grammar = format!("S -> {}", "a ".repeat(150));
    let run = try_report(&grammar, "--svg -s nfa");
    assert_eq!((run.code, &*run.stdout), (2, ""));
    run.assert_says("153 items are too many to draw");
    assert!(report(&grammar, "--html").contains("153 items are too many to draw"));
}
