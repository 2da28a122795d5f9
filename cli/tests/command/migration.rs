//! Moves two published parsers from LALRPOP to Manche, and compares each with its original.
//!
//! The project is put together under the target directory, from `tests/migration` and the crates'
//! own sources. Two grammars of ours, one of them random, go through both tools as well.

use crate::{manche, scratch};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

fn ours(name: &str) -> String {
    read(format!("{ROOT}/tests/migration/{name}"))
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn cargo(project: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(project).env_remove("CARGO_TARGET_DIR").arg("--quiet");
    command
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy(&entry.path(), &to.join(entry.file_name())),
            false => _ = fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

fn replace(path: &Path, old: &str, new: &str) {
    let text = read(path);
    assert!(text.contains(old), "{path:?} has no {old:?}");
    fs::write(path, text.replacen(old, new, 1)).unwrap();
}

/// What `manche import` prints for a grammar that has no conflict.
fn imported(grammar: &Path) -> String {
    let run = manche(&["import", grammar.to_str().unwrap()], "");
    assert!(run.code == 0 && !run.stderr.contains("conflict"), "{}", run.stderr);
    run.stdout
}

fn dependency() -> String {
    format!("\n[dependencies.manche]\npath = {:?}\n", format!("{ROOT}/runtime"))
}

/// Copies the crate at `original`, with the imported grammar where it has `generated`.
fn port(project: &Path, language: &str, original: (&str, &Path), generated: &str) {
    let folder = project.join(language);
    copy(original.1, &folder);
    let grammar = imported(&folder.join(format!("src/{language}.lalrpop")));
    let adapters = ours("adapters/error.rs") + &ours(&format!("adapters/{language}.rs"));
    fs::write(folder.join("src/imported.rs"), grammar + &adapters).unwrap();
    replace(&folder.join("src/lib.rs"), generated, r#"include!("imported.rs")"#);
    let manifest = folder.join("Cargo.toml");
    replace(
        &manifest,
        &format!("name = {:?}", original.0),
        &format!("name = \"{language}-on-manche\""),
    );
    fs::write(&manifest, read(&manifest) + &dependency()).unwrap();
}

/// A grammar with `@L` and `@R` among symbols that can match nothing, in every way that they can.
fn random_markers(count: usize) -> String {
    const FORMS: [&str; 12] = [
        "\"x\"",
        "\"x\"?",
        "\"x\"*",
        "(\"x\")?",
        "(Onex)*",
        "Onex?",
        "Onex*",
        "Maybex",
        "Inlinex",
        "(Onex?)",
        "(@L Onex @R)?",
        "Around<Onex?>",
    ];
    let mut random = fastrand::Rng::with_seed(18);
    let mut text = "grammar;\nAround<X>: () = @L X @R => ();\n".to_owned();
    for x in ["a", "b", "c", "d"] {
        text += &format!("One{x} = {x:?};\nMaybe{x}: () = {{ {x:?}, => () }};\n");
        text += &format!("#[inline] Inline{x}: () = {{ {x:?}, => () }};\n");
    }
    let mut top = String::new();
    for rule in 0..count {
        let (mut symbols, mut names) = (String::new(), Vec::new());
        let letters = &["a", "b", "c", "d"][..random.usize(1..=4)];
        for letter in letters.iter().map(Some).chain([None]) {
            for _ in 0..random.usize(0..=2) {
                names.push(format!("p{}", names.len()));
                symbols += &format!(
                    "<{}:@{}> ",
                    names[names.len() - 1],
                    random.choice(['L', 'R']).unwrap()
                );
            }
            symbols.extend(letter.map(|it| random.choice(FORMS).unwrap().replace('x', it) + " "));
        }
        let attribute = if random.bool() { "#[inline] " } else { "" };
        text += &format!(
            "{attribute}Rule{rule}: Vec<usize> = {symbols}=> vec![{}];\n",
            names.join(", ")
        );
        top += &format!("    \"{rule}\" <Rule{rule}> \";\"?,\n");
    }
    format!("{text}pub Top: Vec<usize> = {{\n{top}}};\n")
}

/// The folder of Python's own library.
fn python_library() -> String {
    let python = std::env::var("MANCHE_PYTHON").unwrap_or_else(|_| "python3.13".to_owned());
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    output(Command::new(python).args(["-c", script]))
}

#[test]
#[ignore = "needs cargo's registry, CPython 3.13 and MANCHE_CORPUS"]
fn imported_parsers_give_the_trees_of_their_originals() {
    let project = scratch("migration");
    copy(Path::new(&format!("{ROOT}/tests/migration/src")), &project.join("src"));
    fs::write(project.join("build.rs"), ours("build.rs")).unwrap();
    fs::write(project.join("Cargo.toml"), ours("originals.toml")).unwrap();
    let metadata = output(cargo(&project).args(["metadata", "--format-version=1"]));
    let metadata: Value = serde_json::from_str(&metadata).unwrap();
    let source = |name: &str| {
        let package = metadata["packages"].as_array().unwrap().iter().find(|it| it["name"] == name);
        PathBuf::from(package.unwrap()["manifest_path"].as_str().unwrap()).with_file_name("")
    };
    // LALRPOP's own grammar has no conflict.
    let own = source("lalrpop").join("src/parser/lrgrammar.lalrpop");
    let rust = manche(&["check", "-"], imported(&own));
    assert_eq!(rust.code, 0, "{rust:?}");

    let name = "rustpython-parser";
    port(&project, "python", (name, &source(name)), r#"include!("python.rs")"#);
    let (name, generated) =
        ("solang-parser", r#"include!(concat!(env!("OUT_DIR"), "/solidity.rs"))"#);
    port(&project, "solidity", (name, &source(name)), generated);
    let manifest = project.join("solidity/Cargo.toml");
    replace(&manifest, r#"build = "build.rs""#, "build = false");
    fs::write(project.join("src/markers.lalrpop"), random_markers(60)).unwrap();
    for name in ["book", "markers"] {
        let grammar = project.join(format!("src/{name}.lalrpop"));
        fs::write(grammar.with_extension("imported"), imported(&grammar)).unwrap();
    }
    let manifest = ours("originals.toml") + &ours("ports.toml") + &dependency();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();

    let solidity = Path::new(&std::env::var("MANCHE_CORPUS").unwrap()).join("solidity");
    let arguments = ["run", "--", "compare", &python_library(), solidity.to_str().unwrap()];
    print!("{}", output(cargo(&project).args(arguments)));
}
