//! Comparisons with CPython 3.13, which `MANCHE_PYTHON` names unless it is `python3.13`.

use crate::outline::outline;
use crate::syntax::{INVALID, VALID};
use manche_examples::python;
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

/// Runs `oracle.py`, and gives `check` each name, source and verdict.
pub fn ask(arguments: [&str; 2], given: &[&str], mut check: impl FnMut(&str, &str, &str)) -> usize {
    let mut child = Command::new(std::env::var_os("MANCHE_PYTHON").unwrap_or("python3.13".into()))
        .args(["-c", include_str!("oracle.py")])
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("set MANCHE_PYTHON to CPython 3.13");
    child.stdin.take().unwrap().write_all(given.join("\x01").as_bytes()).unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    let mut field = || {
        let mut length = String::new();
        output.read_line(&mut length).unwrap();
        let mut bytes = vec![0; length.trim().parse().ok()?];
        output.read_exact(&mut bytes).unwrap();
        String::from_utf8(bytes).ok()
    };
    let mut count = 0;
    while let (Some(name), Some(source), Some(verdict)) = (field(), field(), field()) {
        check(&name, &source, &verdict);
        count += 1;
    }
    assert!(child.wait().unwrap().success(), "set MANCHE_PYTHON to CPython 3.13");
    count
}

/// How our nodes differ from those in `wanted`, if they do.
fn difference(source: &str, wanted: &str) -> Option<String> {
    let mut ours = match python::parse(source) {
        Ok(module) => outline(&module),
        Err(error) => return (wanted != "error").then(|| error.render(source).to_string()),
    };
    let mut theirs: Vec<&str> = wanted.lines().collect();
    ours.sort_unstable();
    theirs.sort_unstable();
    (ours != theirs).then(|| {
        let (ours, theirs): (BTreeSet<&str>, _) =
            (ours.iter().map(|it| &**it).collect(), BTreeSet::from_iter(theirs));
        let [extra, missing] = [(&ours, &theirs), (&theirs, &ours)]
            .map(|it| Vec::from_iter(it.0.difference(it.1).take(3)));
        format!("only ours: {extra:?}; only CPython's: {missing:?}")
    })
}

fn assert_same_trees(sources: &str, given: &[&str]) -> usize {
    let mut differences = Vec::new();
    let count = ask([sources, "outline"], given, |name, source, wanted| {
        let name = if name.is_empty() { source } else { name };
        differences.extend(difference(source, wanted).map(|it| format!("{name}: {it}")));
    });
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    count
}

#[test]
#[ignore = "needs CPython 3.13"]
fn the_library_gets_the_verdicts_kinds_ranges_and_values_of_ast() {
    let count = assert_same_trees("library", &[]);
    println!("{count} files agree");
    assert!(count > 500);
}

#[test]
#[ignore = "needs CPython 3.13"]
fn so_do_the_corner_cases() {
    assert_eq!(assert_same_trees("given", &[VALID, INVALID].concat()), VALID.len() + INVALID.len());
}

#[test]
#[ignore = "needs CPython 3.13"]
fn damaged_files_get_the_verdict_of_ast() {
    let (mut wrong, mut refused) = (Vec::new(), 0);
    let count = ask(["damaged", "verdict"], &[], |name, source, verdict| {
        refused += usize::from(verdict == "error");
        if python::parse(source).is_ok() != (verdict == "ok") {
            wrong.push(format!("{name}: CPython says {verdict}"));
        }
    });
    println!(
        "{} of {count} agree; CPython refuses {refused}\n{}",
        count - wrong.len(),
        wrong.join("\n")
    );
    assert!(count == 3_000 && (1_500..2_900).contains(&refused) && wrong.len() <= 6);
}
