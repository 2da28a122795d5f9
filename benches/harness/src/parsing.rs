//! The speed of parsing. Each contender must first refuse a set of invalid texts, so that none gains
//! by checking less. It then has one run to warm up, and every run's answer is checked off the clock.

use std::hint::black_box;

use anyhow::{Result, ensure};
use manche_bench_peers::{Contender, PEERS, full_moon, repeat, ruff, tree_sitter};

use crate::inputs::{self, SIZE};
use crate::instructions::counted;
use crate::measure::{interleave, median, timed};
use crate::options::{Options, Part};
use crate::{Subject, table};

const INVALID_ARITHMETIC: &[&str] =
    &["", "1 +", "(1", "1)", "1 2", "1.", ".5", "1e3", "+1", "1 $", "()"];
const INVALID_JSON: &[&str] = &[
    "",
    "[1,]",
    "[1 2]",
    "[1}",
    "{1:2}",
    "{\"a\"}",
    "{\"a\":1,}",
    "1 1",
    "01",
    "1.",
    "+1",
    "1e",
    "-",
    "tru",
    "\"a",
    "\"\n\"",
    r#""\x""#,
    r#""\u12g4""#,
];
const INVALID_FORMULAS: &[&str] = &["x", "x +;", "(x, y;", "x < y < z;", "f(x,);"];
const INVALID_JAVA: &[&str] = &["class", "class A {", "class A { int x = ; }"];
const INVALID_PYTHON: &[&str] = &["x =", "def f(:", "f(", "x = 'a"];
const INVALID_LUA: &[&str] = &["x =", "if x then", "f(", "x = 'a"];

pub fn arithmetic(part: Part, subject: &Subject, options: &Options) -> Result<()> {
    let (text, value) = inputs::arithmetic::expression(SIZE);
    let (title, parsers) = match part {
        Part::Layered => ("layered rules", entries(subject, |each| each.layered)),
        _ => ("precedence", entries(subject, |each| each.precedence)),
    };
    check_refusals(&parsers, INVALID_ARITHMETIC, |f, text| f(text).is_some())?;
    let race = Race::new(format!("Evaluating arithmetic, with {title}"), text.len());
    race.run(&parsers, options, Some(value), |parse| parse(&text))
}

pub fn json(part: Part, subject: &Subject, options: &Options) -> Result<()> {
    let phrases = inputs::json::Phrases::new();
    let (text, tree) = phrases.document(SIZE);
    if part == Part::Count {
        let parsers = entries(subject, |each| each.count);
        check_refusals(&parsers, INVALID_JSON, |f, text| f(text).is_some())?;
        let count = inputs::json::count_values(&tree);
        let race = Race::new("Counting JSON values", text.len());
        race.run(&parsers, options, Some(count), |parse| parse(&text))
    } else {
        let parsers = entries(subject, |each| each.tree);
        check_refusals(&parsers, INVALID_JSON, |f, text| f(text).is_some())?;
        let race = Race::new("Building a JSON tree", text.len());
        race.run(&parsers, options, Some(tree), |parse| parse(&text))
    }
}

pub fn short(subject: &Subject, options: &Options) -> Result<()> {
    const TEXT: &str = "(12.5 + 3) * 42 - 7 / (1 + 99)";
    const VALUE: f64 = (12.5 + 3.0) * 42.0 - 7.0 / (1.0 + 99.0);
    let times = SIZE / TEXT.len();
    let title = format!("Evaluating {} bytes many times", TEXT.len());
    let race = Race { parses: Some(times), ..Race::new(title, times * TEXT.len()) };
    let parsers = entries(subject, |each| each.repeated);
    let total = repeat(TEXT, times, |_| Some(VALUE));
    race.run(&parsers, options, total, |parse| parse(TEXT, times))
}

pub fn lua(subject: &Subject, options: &Options) -> Result<()> {
    const TITLE: &str = "Building and dropping Lua trees (full_moon's keep comments and spaces)";
    let files = inputs::lua::files(SIZE)?;
    if files.is_empty() {
        table::skipped(TITLE, "install Debian's lua-penlight and luarocks");
        return Ok(());
    }
    let mut parsers = Vec::from_iter(subject.lua.map(|parse| ("Manche", parse)));
    parsers.push(("full_moon", full_moon));
    check_refusals(&parsers, INVALID_LUA, |accepts, text| accepts(text))?;
    let race = Race::new(TITLE, files.iter().map(String::len).sum());
    race.run(&parsers, options, true, |accepts| files.iter().all(|file| accepts(file)))
}

pub fn twins(subject: &Subject, options: &Options) -> Result<()> {
    let (text, value) = inputs::formulas::statements(SIZE);
    check_refusals(subject.twins, INVALID_FORMULAS, |f, text| f(text).is_some())?;
    let race =
        Race::new("Evaluating formulas that could have lambdas and generic calls", text.len());
    race.run(subject.twins, options, Some(value), |parse| parse(&text))
}

pub fn java(subject: &Subject, options: &Options) -> Result<()> {
    let title = "Building and dropping derivation trees of Java";
    let needs = "set MANCHE_CORPUS, and install Debian's openjdk-17-source and unzip";
    let peer: Checker = ("tree-sitter-java", tree_sitter::java);
    on_files((title, needs), (subject.java, peer), inputs::java::files()?, INVALID_JAVA, options)
}

pub fn python(subject: &Subject, options: &Options) -> Result<()> {
    let about = ("Building and dropping typed trees of Python", "set MANCHE_PYTHON");
    let peer: Checker = ("ruff_python_parser", ruff);
    on_files(about, (subject.python, peer), inputs::python::files()?, INVALID_PYTHON, options)
}

pub fn lossless(subject: &Subject, options: &Options) -> Result<()> {
    let about = ("Building and dropping lossless trees of Python", "set MANCHE_PYTHON");
    let peer: Checker = ("tree-sitter-python", tree_sitter::python);
    on_files(about, (subject.lossless, peer), inputs::python::files()?, INVALID_PYTHON, options)
}

/// A parser's name, and whether it finds a file valid.
type Checker = (&'static str, fn(&str) -> bool);

/// Races Manche and a peer on those of `files` that both accept.
fn on_files(
    (title, needs): (&str, &str),
    (ours, peer): (Option<fn(&str) -> bool>, Checker),
    mut files: Vec<String>,
    invalid: &[&str],
    options: &Options,
) -> Result<()> {
    let (Some(ours), count @ 1..) = (ours, files.len()) else {
        table::skipped(title, needs);
        return Ok(());
    };
    files.retain(|file| ours(file) && peer.1(file));
    let parsers = [("Manche", ours), peer];
    check_refusals(&parsers, invalid, |accepts, text| accepts(text))?;
    let title = format!("{title}, for the {} of {count} files that both accept", files.len());
    let race = Race { rounds: 3, ..Race::new(title, files.iter().map(String::len).sum()) };
    race.run(&parsers, options, true, |accepts| files.iter().all(|file| accepts(file)))
}

/// Each contender's name and its function for one workload.
fn entries<F>(subject: &Subject, function: fn(&Contender) -> F) -> Vec<(&'static str, F)> {
    let contenders = subject.parsers.into_iter().chain(PEERS);
    contenders.map(|each| (each.name, function(each))).collect()
}

fn check_refusals<F>(
    parsers: &[(&str, F)],
    invalid: &[&str],
    accepts: impl Fn(&F, &str) -> bool,
) -> Result<()> {
    for (name, parser) in parsers {
        for text in invalid {
            ensure!(!accepts(parser, text), "{name} accepts {text:?}");
        }
    }
    Ok(())
}

struct Race {
    title: String,
    bytes: usize,
    /// If given, the time shown is that of one parse among this many.
    parses: Option<usize>,
    /// Unless the command line says otherwise.
    rounds: usize,
}

impl Race {
    fn new(title: impl Into<String>, bytes: usize) -> Self {
        Self { title: title.into(), bytes, parses: None, rounds: 21 }
    }

    fn run<F, Answer: PartialEq>(
        &self,
        parsers: &[(&str, F)],
        options: &Options,
        expected: Answer,
        parse: impl Fn(&F) -> Answer,
    ) -> Result<()> {
        let title = &self.title;
        let measure = |(name, parser): &(&str, F)| {
            let call = || parse(black_box(parser));
            let (answer, cost) = match &options.counts {
                Some(folder) => counted(folder, call)?,
                None => timed(call),
            };
            ensure!(answer == expected, "{title}: {name} gave a wrong answer");
            Ok(cost)
        };
        let first_round = interleave(parsers, 1, measure)?;
        if options.counts.is_some() {
            let rows = parsers.iter().zip(&first_round).map(|((name, _), count)| {
                let each = count[0] / self.parses.unwrap_or(self.bytes) as f64;
                vec![
                    name.to_string(),
                    format!("{each:.1}"),
                    table::ratio(count[0], first_round[0][0]),
                ]
            });
            let unit =
                if self.parses.is_some() { "Instructions a parse" } else { "Instructions a byte" };
            table::print(title, &["Parser", unit, &format!("This ÷ {}", parsers[0].0)], rows);
            return Ok(());
        }
        let samples = interleave(parsers, options.rounds_or(self.rounds), measure)?;

        let (unit, per_second) = match self.parses {
            Some(parses) => ("ns a parse", 1e9 / parses as f64),
            None => ("ms", 1e3),
        };
        let rows = parsers.iter().zip(&samples).map(|((name, _), times)| {
            let seconds = median(times.iter().copied());
            // Taken round by round, a ratio is not moved by a drift in the machine's speed.
            let ratios = times.iter().zip(&samples[0]).map(|(own, first)| own / first);
            vec![
                name.to_string(),
                format!("{:.2}", seconds * per_second),
                format!("{:.0}", self.bytes as f64 / 1e6 / seconds),
                format!("{:.2}", median(ratios)),
            ]
        });
        let ratio = format!("{}'s speed ÷ this", parsers[0].0);
        table::print(title, &["Parser", unit, "MB/s", &ratio], rows);
        Ok(())
    }
}
