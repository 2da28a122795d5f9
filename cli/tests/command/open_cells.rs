//! `#[try]` in the command, and on grammars that were written with no thought for LR.

use crate::{manche, run_crate, scratch};
use std::fs;
use std::path::PathBuf;

const LAMBDAS: &str = r#"manche::grammar! {
    grammar G;
    skip " ";
    token NAME = "[a-z]";
    pub expr { NAME, "(" expr ++ "," ")", "(" parameter ++ "," ")" "=>" expr }
    parameter { #[try] NAME }
}"#;

const GLR: &str = "%glr-parser\n%expect-rr 1\n%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'n';\nb: 'n';\n";

#[test]
fn parse_takes_the_steps_of_the_winning_reading() {
    let lambda = manche(&["parse", "-", "(a) => a", "--trace"], LAMBDAS);
    assert!(lambda.stdout.contains("parameter → NAME  (open: not r1)"), "{}", lambda.stdout);
    assert!(!manche(&["parse", "-", "(a)"], LAMBDAS).stdout.contains("parameter"));
    let refused = manche(&["parse", "-", "(a) a"], LAMBDAS);
    assert!(refused.code == 1 && refused.stderr.contains("expected `=>` or end of input"));
}

#[test]
fn samples_cover_both_readings() {
    let covered = manche(&["sample", "-", "--cover"], LAMBDAS);
    assert!(covered.stdout.contains("=>") && covered.stderr.is_empty(), "{}", covered.stderr);
}

#[test]
fn the_report_lists_open_cells_apart() {
    let report = manche(&["report", "-", "-s", "conflicts"], LAMBDAS).stdout;
    assert!(
        report.contains("Left open by #[try]: 2 cells") && report.contains("None under"),
        "{report}"
    );
}

#[test]
fn a_glr_parser_imports_with_try() {
    assert_eq!(manche(&["parse", "-", "n x z"], GLR).code, 0);
    let imported = manche(&["import", "-", "--name", "G"], GLR).stdout;
    assert!(imported.contains("#[try]") && !imported.contains("yacc_conflicts"), "{imported}");
    assert_eq!(manche(&["parse", "-", "n x z"], &imported).code, 0);
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn with_try_natural_grammars_compile_and_accept_their_inputs() {
    let listed = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let (folder, mut modules, mut calls, mut count) =
        (scratch("natural"), String::new(), String::new(), 0);
    for source in listed(manche_tests::corpus().join("natural")).filter(|it| it.is_dir()) {
        let name = source.file_name().unwrap().to_str().unwrap();
        let grammar = fs::read_to_string(source.join("grammar.txt")).unwrap();
        let grammar = grammar.replace("pub grammar G;", "#[try] pub grammar G;");
        let rules = grammar.lines().filter_map(|line| line.strip_prefix("    pub "));
        let entry = rules.filter_map(|it| it.strip_suffix(" {")).next().unwrap();
        let file = folder.join(format!("{name}.rs"));
        fs::write(&file, &grammar).unwrap();
        modules += &format!("mod {name};\n");
        for input in listed(source.clone()).filter(|it| it.to_str().unwrap().contains("/input")) {
            let (parser, text) =
                (format!("{name}::G::{entry}()"), format!("include_str!({input:?})"));
            calls += &format!(
                "{parser}.parse({text}).expect({input:?}); {parser}.tree({text}).unwrap();\n"
            );
            let parsed =
                manche(&["parse", file.to_str().unwrap(), "-f", input.to_str().unwrap()], "");
            assert_eq!(parsed.code, 0, "{input:?}: {}", parsed.stderr);
            count += 1;
        }
    }
    assert!(modules.lines().count() >= 21 && count >= 80);
    assert_eq!(
        run_crate(&folder, &format!("{modules}fn main() {{\n{calls}print!(\"ok\") }}")),
        "ok"
    );
}
