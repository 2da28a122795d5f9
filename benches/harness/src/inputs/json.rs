//! JSON in the shape of a web API's reply: an array of nested records, indented by two spaces.

use std::fmt::Write;

use fastrand::Rng;
use manche_bench_peers::Json;

use super::{pick, seeded};

const WORDS: &str = "the of and to in is for with on by order river market signal garden window \
    morning account service delivery customer northern available temperature international";
const RARE_WORDS: &str = r#"café Zürich 東京 🙂 \"quoted\" line\nbreak \u00e9t\u00e9 a\/b C:\\tmp"#;

/// The strings that documents borrow.
pub struct Phrases {
    words: Vec<&'static str>,
    names: Vec<String>,
    sentences: Vec<String>,
}

impl Phrases {
    pub fn new() -> Self {
        let mut random = seeded();
        let words: Vec<_> = WORDS.split(' ').collect();
        let rare_words: Vec<_> = RARE_WORDS.split(' ').collect();
        let mut phrase = |longest: u32| {
            let length = random.u32(2..=longest);
            let word = |_| match random.u32(..30) {
                0 => pick(&mut random, &rare_words),
                _ => pick(&mut random, &words),
            };
            (0..length).map(word).collect::<Vec<_>>().join(" ")
        };
        let names = (0..5000).map(|_| phrase(3)).collect();
        let sentences = (0..5000).map(|_| phrase(24)).collect();
        Self { words, names, sentences }
    }

    /// A text of about `size` bytes, and its tree.
    pub fn document(&self, size: usize) -> (String, Json<'_>) {
        let mut random = seeded();
        let (mut records, mut text) = (Vec::new(), String::new());
        while text.len() < size {
            let record = self.record(&mut random);
            write_value(&mut text, &record, 1);
            records.push(record);
        }
        let tree = Json::Array(records);
        text.clear();
        write_value(&mut text, &tree, 0);
        (text, tree)
    }

    fn record(&self, random: &mut Rng) -> Json<'_> {
        let location = vec![
            ("latitude", decimal(random, 90, 100_000)),
            ("longitude", decimal(random, 180, 100_000)),
            ("error", Json::Number(f64::from(random.u32(1..999)) / 1e9)),
        ];
        let tags = (0..random.u32(..6)).map(|_| string(random, &self.words));
        let tags = tags.collect();
        let history = (0..random.u32(..8)).map(|_| decimal(random, 1000, 1));
        let history = history.collect();
        let items = (0..random.u32(..4)).map(|_| self.item(random)).collect();
        let mut members = vec![
            ("id", Json::Number(random.u32(..100_000_000).into())),
            ("name", string(random, &self.names)),
            ("active", Json::Bool(random.bool())),
            ("balance", decimal(random, 10_000, 100)),
            ("description", string(random, &self.sentences)),
            ("parent_id", Json::Null),
            ("location", Json::Object(location)),
            ("tags", Json::Array(tags)),
            ("history", Json::Array(history)),
            ("items", Json::Array(items)),
            ("metadata", Json::Object(Vec::new())),
        ];
        members.retain(|_| random.u32(..8) != 0);
        Json::Object(members)
    }

    fn item(&self, random: &mut Rng) -> Json<'_> {
        Json::Object(vec![
            ("title", string(random, &self.names)),
            ("quantity", Json::Number(random.u32(1..50).into())),
            ("in_stock", Json::Bool(random.bool())),
        ])
    }
}

fn string<'a>(random: &mut Rng, choices: &'a [impl AsRef<str>]) -> Json<'a> {
    Json::String(choices[random.u32(..choices.len() as u32) as usize].as_ref())
}

/// A multiple of `1 / scale` between `-limit` and `limit`.
fn decimal(random: &mut Rng, limit: i32, scale: i32) -> Json<'static> {
    Json::Number(f64::from(random.i32(-limit * scale..limit * scale)) / f64::from(scale))
}

pub fn count_values(value: &Json) -> usize {
    1 + match value {
        Json::Array(elements) => elements.iter().map(count_values).sum(),
        Json::Object(members) => members.iter().map(|(_, value)| count_values(value)).sum(),
        _ => 0,
    }
}

fn write_value(text: &mut String, value: &Json, depth: usize) {
    match value {
        Json::Null => write!(text, "null"),
        Json::Bool(value) => write!(text, "{value}"),
        Json::Number(value) if value.abs() < 1e-4 => write!(text, "{value:e}"),
        Json::Number(value) => write!(text, "{value}"),
        Json::String(value) => write!(text, "\"{value}\""),
        Json::Array(elements) => {
            let items = elements.iter().map(|value| (String::new(), value));
            return write_list(text, ['[', ']'], items, depth);
        }
        Json::Object(members) => {
            let items = members.iter().map(|(k, value)| (format!("\"{k}\": "), value));
            return write_list(text, ['{', '}'], items, depth);
        }
    }
    .expect("writing to a string cannot fail");
}

fn write_list<'a>(
    text: &mut String,
    [open, close]: [char; 2],
    labelled_items: impl Iterator<Item = (String, &'a Json<'a>)>,
    depth: usize,
) {
    text.push(open);
    let mut empty = true;
    for (label, value) in labelled_items {
        text.push_str(if empty { "\n" } else { ",\n" });
        text.extend(["  ".repeat(depth + 1), label]);
        write_value(text, value, depth + 1);
        empty = false;
    }
    if !empty {
        text.push('\n');
        text.push_str(&"  ".repeat(depth));
    }
    text.push(close);
}
