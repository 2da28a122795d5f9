//! The yacc reader against Bison itself: on the examples of Debian's package, and on random files.

use crate::{manche, scratch};
use fastrand::Rng;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The states and conflicts in Bison's report on `file`, if it takes the file.
fn bison_figures(file: &Path, folder: &Path) -> Option<[u64; 3]> {
    let mut bison = Command::new("bison");
    bison.args(["--report=state", "--report-file=report", "-o", "parser.c"]).arg(file);
    // Some files ask for a header, which Bison refuses to write for other languages than C.
    if std::fs::read_to_string(file).unwrap().contains("api.header.include") {
        bison.arg("--header");
    }
    if !bison.current_dir(folder).env("LC_ALL", "C").output().unwrap().status.success() {
        return None;
    }
    let mut figures = [0; 3];
    let report = std::fs::read_to_string(folder.join("report")).unwrap();
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let words: Vec<&str> = line.split([' ', ',']).collect();
        figures[0] += u64::from(words.len() == 2);
        for pair in words.windows(2) {
            let kind = ["shift/reduce", "reduce/reduce"].iter().position(|it| *it == pair[1]);
            kind.inspect(|kind| figures[kind + 1] += pair[0].parse::<u64>().unwrap());
        }
    }
    // Bison has one more state, after the end of input.
    Some([figures[0] - 1, figures[1], figures[2]])
}

fn check_lalr(file: &Path) -> crate::Run {
    manche(&["check", file.to_str().unwrap(), "-a", "lalr", "--json", "--no-explain"], "")
}

#[test]
#[ignore = "needs the bison package"]
fn the_examples_give_bisons_figures_and_can_be_imported() {
    let (mut pending, mut count) = (vec![PathBuf::from("/usr/share/doc/bison/examples")], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
            let expected = bison_figures(&path, &scratch("bison-examples"));
            // Bison counts the cells that a GLR parser leaves open as conflicts.
            let plain = scratch("bison-examples").join("plain.y");
            std::fs::write(
                &plain,
                std::fs::read_to_string(&path).unwrap().replace("%glr-parser", ""),
            )
            .unwrap();
            assert_eq!(Some(check_lalr(&plain).figures()), expected, "{path:?}");
            let imported = manche(&["import", path.to_str().unwrap()], "");
            assert_eq!(crate::check(imported.stdout).code, 0, "{}", imported.stderr);
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} examples are installed");
}

/// A file with scattered rules, aliases, mid-rule actions and every way to give precedence.
fn random_file(rng: &mut Rng) -> String {
    let mut text = "%token A \"a\" B\n".to_owned();
    text += ["", "", "%no-default-prec\n"][rng.usize(..3)];
    for member in ["\"a\"", "B", "'a'", "P"] {
        if let Some(line) = ["left", "right", "nonassoc", "precedence"].get(rng.usize(..6)) {
            text += &format!("%{line} {member}\n");
        }
    }
    text += "%%\n";
    for index in 0..rng.usize(4..9) {
        text += ["s:", "t:", "u:"][if index < 3 { index } else { rng.usize(..3) }];
        for _ in 0..rng.usize(..5) {
            text +=
                [" s", " t", " u", " A", " \"a\"", " B", " 'a'", " error", " {}"][rng.usize(..9)];
        }
        text += ["", "", "", " %prec P", " %prec B"][rng.usize(..5)];
        text += [";\n", "\n"][rng.usize(..2)];
    }
    text
}

#[test]
#[ignore = "needs the bison package"]
fn random_files_give_bisons_figures() {
    let (mut rng, folder, mut compared) = (Rng::with_seed(7), scratch("bison-random"), 0);
    let file = folder.join("random.y");
    for _ in 0..200 {
        let text = random_file(&mut rng);
        std::fs::write(&file, &text).unwrap();
        let run = check_lalr(&file);
        // Bison builds a parser that can loop, where Manche refuses.
        if run.stderr.contains("for ever") {
            continue;
        }
        let figures = (run.code != 2).then(|| run.figures());
        assert_eq!(figures, bison_figures(&file, &folder), "{text}{}", run.stderr);
        compared += usize::from(figures.is_some());
    }
    assert!(compared > 100, "only {compared} files were usable");
}
