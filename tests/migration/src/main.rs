//! Compares parsers that LALRPOP made with those that `manche import` made of the same grammars.
//!
//! The arguments are `compare` or `time`, a folder of Python files and a folder of Solidity files.

mod own;

use rustpython_parser::Mode;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

/// A file and its text.
type Input = (PathBuf, String);

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let (python, solidity) =
        (inputs(arguments[2].as_ref(), "py"), inputs(arguments[3].as_ref(), "sol"));
    if arguments[1] == "time" {
        time(
            "Python",
            &python,
            [
                |text| drop(black_box(rustpython_parser::parse(text, Mode::Module, ""))),
                |text| drop(black_box(python_on_manche::parse(text, Mode::Module, ""))),
            ],
        );
        time(
            "Solidity",
            &solidity,
            [
                |text| drop(black_box(solang_parser::parse(text, 0))),
                |text| drop(black_box(solidity_on_manche::parse(text, 0))),
            ],
        );
        return;
    }
    own::compare_book();
    own::compare_markers(include_str!("markers.lalrpop").matches("Vec<usize> =").count() - 1);
    compare("Solidity", &solidity, compare_solidity);
    compare("Python", &python, compare_python);
}

/// The files under `folder` that have this `extension` and are UTF-8, but for installed packages.
fn inputs(folder: &Path, extension: &str) -> Vec<Input> {
    let mut found = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("site-packages") {
            found.extend(inputs(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            found.extend(std::fs::read_to_string(&path).map(|text| (path, text)));
        }
    }
    found.sort();
    found
}

/// Runs `same` on all `inputs`, on two threads. It says whether the input has a tree.
fn compare(language: &str, inputs: &[Input], same: fn(&Input) -> bool) {
    let trees: usize = std::thread::scope(|scope| {
        let threads = [0, 1].map(|first| {
            let count = move || inputs.iter().skip(first).step_by(2).filter(|it| same(it)).count();
            std::thread::Builder::new().stack_size(256 << 20).spawn_scoped(scope, count).unwrap()
        });
        threads.into_iter().map(|thread| thread.join().unwrap()).sum()
    });
    assert!(trees >= 100, "only {trees} {language} files have a tree");
    println!(
        "{language}: {trees} equal trees, and {} errors in the same place",
        inputs.len() - trees
    );
}

fn compare_python((path, text): &Input) -> bool {
    let old = rustpython_parser::parse(text, Mode::Module, "").map_err(|error| error.offset);
    let new = python_on_manche::parse(text, Mode::Module, "").map_err(|error| error.offset);
    assert!(new == old, "{path:?} differs; the errors are {:?} and {:?}", old.err(), new.err());
    old.is_ok()
}

/// The two crates have types of their own, so what they print is compared.
fn compare_solidity((path, text): &Input) -> bool {
    let old = solang_parser::parse(text, 0).map_err(|errors| errors[0].loc);
    let new = solidity_on_manche::parse(text, 0).map_err(|errors| errors[0].loc);
    assert_eq!(format!("{new:?}"), format!("{old:?}"), "{path:?} differs");
    old.is_ok()
}

/// Prints the speeds of the two `parsers`. Each file counts with its best of five runs, taken in turn.
fn time(language: &str, inputs: &[Input], parsers: [fn(&str); 2]) {
    let mut seconds = [0.0; 2];
    for (_, text) in inputs {
        let mut best = [f64::MAX; 2];
        for run in 0..10 {
            let start = Instant::now();
            parsers[run % 2](text);
            best[run % 2] = best[run % 2].min(start.elapsed().as_secs_f64());
        }
        seconds = [seconds[0] + best[0], seconds[1] + best[1]];
    }
    let megabytes = inputs.iter().map(|it| it.1.len()).sum::<usize>() as f64 / 1e6;
    let [old, new] = seconds.map(|it| megabytes / it);
    println!(
        "{language}, {megabytes:.2} MB: LALRPOP {old:.1} MB/s, Manche {new:.1} MB/s, {:.2} times",
        new / old
    );
}
