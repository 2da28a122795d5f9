//! `manche fix` on random grammars in each notation: no conflict is left, and no sentence is lost.

use fastrand::Rng;
use manche_cli::notation::load::{Options, load_file};
use manche_compiler::diagnostic::has_errors;
use manche_compiler::grammar::{Grammar, TerminalId, Try};
use manche_compiler::{Built, build};
use manche_tests::random::Sentences;
use manche_tests::reference::{self, Outcome};
use std::path::Path;
use std::process::ExitCode;

const RULES: [&str; 4] = ["S", "A", "B", "C"];
const TERMINALS: [&str; 8] = ["a", "b", "+", "*", "-", "(", ")", "<"];

/// Precedence lines, and for each of the first few `RULES` its alternatives.
struct Sketch {
    levels: Vec<(&'static str, &'static str)>,
    rules: Vec<Vec<Vec<&'static str>>>,
}

/// Half of the alternatives are operators, which chance alone seldom makes.
fn sketch(rng: &mut Rng) -> Sketch {
    let rules = &RULES[..rng.usize(1..=4)];
    let terminals = &TERMINALS[..rng.usize(3..=8)];
    let alternative = |rng: &mut Rng, own: &'static str| {
        let (sign, other) =
            (terminals[rng.usize(1..terminals.len())], rules[rng.usize(..rules.len())]);
        match rng.u8(..12) {
            0 | 1 => vec![own, sign, own],
            2 => vec![sign, own],
            3 => vec![own, sign],
            4 => vec![own, other, own],
            5 => vec![other, sign, own],
            _ => (0..[0, 1, 1, 2, 2, 3, 4][rng.usize(..7)])
                .map(|_| {
                    if rng.u8(..5) < 2 {
                        rules[rng.usize(..rules.len())]
                    } else {
                        terminals[rng.usize(..terminals.len())]
                    }
                })
                .collect(),
        }
    };
    let mut sketch = Sketch { levels: Vec::new(), rules: Vec::new() };
    for own in rules {
        let mut alternatives = vec![vec![terminals[rng.usize(..3)]]];
        alternatives.extend((0..rng.usize(..4)).map(|_| alternative(rng, own)).collect::<Vec<_>>());
        sketch.rules.push(alternatives);
    }
    for terminal in terminals {
        let keyword = ["left", "right", "nonassoc", "precedence"][rng.usize(..4)];
        sketch.levels.extend((rng.u8(..8) == 0).then_some((keyword, *terminal)));
    }
    sketch
}

impl Sketch {
    fn written(&self, extension: &str) -> String {
        let (opening, level, rule, between, empty, quote, closing) = match extension {
            "rs" => (
                "grammar! {\n    grammar G; // é\n",
                "    K T;\n",
                "    pub R { X } // R\n",
                ", ",
                "()",
                "\"",
                "}\n",
            ),
            "y" => ("/* é */\n", "%K T\n", "R: X; /* R */\n", " { $$ = 1; } | ", "", "'", ""),
            _ => ("# é\n", "%K T\n", "R -> X\n", " | ", "ε", "'", ""),
        };
        let symbol = |it: &&str| {
            if RULES.contains(it) { it.to_string() } else { format!("{quote}{it}{quote}") }
        };
        let mut text = opening.to_owned();
        for (keyword, terminal) in &self.levels {
            text += &level.replace('K', keyword).replace('T', &symbol(terminal));
        }
        text += if extension == "y" { "%%\n" } else { "" };
        for (index, alternatives) in self.rules.iter().enumerate() {
            let spelled = alternatives.iter().map(|it| match it.is_empty() {
                true => empty.to_owned(),
                false => it.iter().map(symbol).collect::<Vec<_>>().join(" "),
            });
            let rule = if index == 0 { rule.to_owned() } else { rule.replace("pub ", "") };
            text += &rule
                .replace('R', RULES[index])
                .replace('X', &spelled.collect::<Vec<_>>().join(between));
        }
        text + closing
    }
}

/// The grammar in `file`; with `is_open`, with all of its conflicts left to the input.
fn read(file: &Path, is_open: bool) -> Built {
    let mut surface = load_file(file, &Options::default()).unwrap().surface;
    surface.tried = surface.tried.or(is_open.then(Try::default));
    build(&surface)
}

fn accepts(built: &Built, source: &Grammar, sentence: &[TerminalId]) -> Option<bool> {
    let same = |it: &TerminalId| {
        let position = built
            .grammar
            .terminals
            .iter()
            .position(|other| other.name == source.terminals[it.index()].name);
        TerminalId::new(position.unwrap())
    };
    let input: Vec<TerminalId> = sentence.iter().map(same).collect();
    match reference::parse(&built.grammar, built.table.as_ref().unwrap(), 0, &input) {
        Outcome::Accepted(_) => Some(true),
        Outcome::Rejected(_) => Some(false),
        Outcome::Endless(_) => None,
    }
}

#[test]
fn fixing_leaves_no_conflict_and_loses_no_sentence() {
    let rounds = std::env::var("MANCHE_ROUNDS").map_or(150, |it| it.parse().unwrap());
    let (mut compared, mut accounts) = (0, String::new());
    for round in 0..rounds {
        let (mut rng, extension) = (Rng::with_seed(round), ["rs", "y", "txt"][round as usize % 3]);
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("random_fix.{extension}"));
        let text =
            sketch(&mut rng).written(extension).replace('\n', ["\n", "\r\n"][rng.usize(..2)]);
        std::fs::write(&file, &text).unwrap();
        let (before, plain) = (read(&file, true), read(&file, false));
        if has_errors(&plain.diagnostics) || has_errors(&before.diagnostics) {
            continue;
        }
        let (mut output, mut errors) = (Vec::new(), Vec::new());
        let exit = manche_cli::run_with(&["fix", file.to_str().unwrap()], &mut output, &mut errors);
        let (fixed, account) =
            (std::fs::read_to_string(&file).unwrap(), String::from_utf8(output).unwrap());
        let context = format!(
            "round {round}:\n{text}\nbecame\n{fixed}\n{account}{}",
            String::from_utf8_lossy(&errors)
        );
        assert!(exit == ExitCode::SUCCESS && !account.contains("that were left"), "{context}");
        assert_eq!(
            fixed.matches('\r').count(),
            text.contains('\r') as usize * fixed.matches('\n').count(),
            "{context}"
        );
        let after = read(&file, false);
        assert!(!has_errors(&after.diagnostics), "{context}");
        assert_eq!(after.table.as_ref().unwrap().conflicts().count(), 0, "{context}");
        let sentences = Sentences::new(&before.grammar);
        for draw in (0..40).filter(|_| fixed != text && !account.contains("no longer parse")) {
            let sentence = sentences.draw(&mut rng, 0, 1 + draw / 6);
            if sentence.len() <= 11 && accepts(&before, &before.grammar, &sentence) == Some(true) {
                let words: Vec<_> =
                    sentence.iter().map(|it| &before.grammar.terminals[it.index()].name).collect();
                assert_ne!(
                    accepts(&after, &before.grammar, &sentence),
                    Some(false),
                    "{context}\nloses {words:?}"
                );
                compared += 1;
            }
        }
        accounts += &account;
    }
    assert!(compared > 10 * rounds, "{compared}");
    for kind in ["left \"", "%left '", "#[prefer(", "#[try]", "manche: try", "%prec ", "inline"] {
        assert!(accounts.contains(kind), "no fix with {kind}");
    }
}
