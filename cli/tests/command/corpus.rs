//! Fourteen real grammars: Bison's figures, and the same parses once imported and compiled.

use crate::{manche, run_crate, scratch};
use fastrand::Rng;
use manche_cli::notation::load::{Options, load_file};
use manche_compiler::grammar::{Grammar, Symbol, TerminalId};
use manche_tests::random::Sentences;
use manche_tests::reference::{Outcome, parse};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Each grammar's file, and its row of figures: three for each of LALR, IELR and canonical.
fn grammars() -> Vec<(PathBuf, Vec<Option<u64>>)> {
    let folder = manche_tests::corpus().join("grammars");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let figures = cells[1..10].iter().map(|cell| cell.parse().ok()).collect();
        (folder.join(format!("{}.y", cells[0])), figures)
    };
    let rows: Vec<_> = table.lines().skip(1).map(row).collect();
    assert_eq!(rows.len(), 14);
    rows
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn each_grammar_gives_bisons_figures() {
    for (file, row) in grammars() {
        for (algorithm, expected) in ["lalr", "ielr", "canonical"].into_iter().zip(row.chunks(3)) {
            let [Some(states), Some(shifts), Some(reductions)] = *expected else { continue };
            let arguments =
                ["check", file.to_str().unwrap(), "--json", "--no-explain", "-a", algorithm];
            let run = manche(&arguments, "");
            let (found, leeway) =
                (run.figures(), if algorithm == "ielr" { states / 50 } else { 0 });
            assert!(found[0].abs_diff(states) <= leeway, "{file:?} under {algorithm}: {found:?}");
            assert_eq!(found[1..], [shifts, reductions], "{file:?} under {algorithm}");
            assert_eq!(run.code, i32::from(shifts + reductions > 0));
        }
    }
}

/// How the imported grammar spells `terminal`.
fn word(grammar: &Grammar, terminal: TerminalId) -> String {
    let terminal = &grammar.terminals[terminal.index()];
    match &terminal.literal {
        Some(text) => String::from_utf8_lossy(text).replace('\n', "\\n"),
        None => terminal.name.clone(),
    }
}

/// The name of the start rule of `file`, and a line for each of many seeded inputs: the offset at
/// which the plain table refuses it or `ok`, a tab, and the input.
fn cases(file: &Path) -> (String, String) {
    let built = manche_compiler::build(&load_file(file, &Options::default()).unwrap().surface);
    let (grammar, table) = (&built.grammar, built.table.as_ref().unwrap());
    let mut spelled: BTreeSet<Symbol> =
        grammar.productions.iter().flat_map(|it| it.right.iter().copied()).collect();
    spelled.retain(|it| Some(*it) != grammar.error.map(Symbol::Terminal));
    let (sentences, mut rng) = (Sentences::new(grammar), Rng::with_seed(4));
    // How many more refused and accepted inputs are wanted. Precedence refuses many a sentence.
    let (mut lines, mut wanted) = (String::new(), [400, 400]);
    for round in 0..20_000 {
        if wanted == [0, 0] {
            break;
        }
        let mut sentence = sentences.draw(&mut rng, 0, 5 + round % 200);
        if wanted[0] > 0 && rng.bool() {
            sentences.damage(&mut rng, &mut sentence);
        }
        sentence.retain(|&terminal| spelled.contains(&Symbol::Terminal(terminal)));
        let words: Vec<String> = sentence.iter().map(|&it| word(grammar, it)).collect();
        let input = words.join(" ");
        let verdict = match parse(grammar, table, 0, &sentence) {
            Outcome::Accepted(_) => "ok".to_owned(),
            Outcome::Rejected(position) if position == words.len() => "incomplete".to_owned(),
            Outcome::Rejected(position) => {
                words[..position].iter().map(|word| word.len() + 1).sum::<usize>().to_string()
            }
            Outcome::Endless(_) => panic!("{file:?} loops on {input}"),
        };
        let wanted = &mut wanted[usize::from(verdict == "ok")];
        if *wanted > 0 {
            *wanted -= 1;
            lines += &format!("{verdict}\t{input}\n");
        }
    }
    assert_eq!(wanted, [0, 0], "{file:?}");
    (grammar.nonterminals[grammar.entries[0].index()].name.clone(), lines)
}

const HARNESS: &str = r#"//! Compares imported parsers with their plain tables.
#![deny(warnings, missing_docs)]
#![forbid(unsafe_code)]

macro_rules! compare {
    ($name:literal, $parser:expr) => {
        for line in std::fs::read_to_string(concat!($name, ".tsv")).unwrap().lines() {
            let (expected, input) = line.split_once('\t').unwrap();
            let verdict = match $parser.parse(input) {
                Ok(()) => "ok".to_owned(),
                Err(error) if error.is_incomplete() => "incomplete".to_owned(),
                Err(error) => error.span().start.to_string(),
            };
            assert_eq!(verdict, expected, "{} on {input}", $name);
        }
        println!("{} agrees", $name);
    };
}
"#;

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn each_grammar_is_imported_compiles_and_parses_as_its_plain_table() {
    let folder = scratch("imported");
    let (mut modules, mut calls) = (String::new(), String::new());
    for (file, _) in grammars() {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let imported = manche(&["import", file.to_str().unwrap(), "--name", "G"], "");
        assert!(imported.code == 0 && !imported.stderr.contains("#[prefer"), "{}", imported.stderr);
        let (start, cases) = cases(&file);
        fs::write(folder.join(format!("{name}.rs")), imported.stdout).unwrap();
        fs::write(folder.join(format!("{name}.tsv")), cases).unwrap();
        modules += &format!("mod {name};\n");
        calls += &format!("    compare!({name:?}, {name}::G::r#{start}());\n");
    }
    let output = run_crate(&folder, &format!("{HARNESS}\n{modules}\nfn main() {{\n{calls}}}\n"));
    assert_eq!(output.matches(" agrees\n").count(), 14);
}
