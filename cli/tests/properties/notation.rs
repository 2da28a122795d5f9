//! The reader survives any text, and reads back whatever the writer writes.

use crate::read;
use fastrand::Rng;
use manche_cli::notation::textbook;
use manche_compiler::grammar::{Grammar, Symbol};

/// Bits of text that mean something to the reader.
const PIECES: &[&str] = &[
    "S", "A", "a", "id", "é", "'", "\"", "`", "’", "“", "”", "′", "\\", "|", "||", "->", "→", "=>",
    ":", "=", " ", " ", "\n", "\t", "\u{a0}", "ε", "λ", "eps", "<", ">", "<A>", "<b c>", "⟨", "(",
    ")", "(1)", "1.", ";", ",", "$", "#", "//", "/*", "*/", "*", "-", ".", "%left", "%start",
    "%empty", "left", "error", "\\u{", "\u{7}",
];

fn noise(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

#[test]
fn any_text_is_read_with_locations_inside_it() {
    let mut rng = Rng::with_seed(1);
    for round in 0..10_000 {
        let text = format!("{}{}", ["", "S -> ", "S : "][round % 3], noise(&mut rng, 12));
        let (surface, diagnostics, _) = textbook::read(&text, round % 2 == 0);
        assert!(
            !surface.rules.is_empty() || diagnostics.iter().any(|it| it.is_error()),
            "{text:?}"
        );
        let tokens = surface.tokens.iter().map(|it| it.spelling.location());
        for location in diagnostics.iter().map(|it| it.location).chain(tokens) {
            assert!(text.get(location.start..location.end).is_some(), "{text:?}");
        }
    }
}

/// A terminal's text, or a nonterminal's number.
type Meaning = Result<Vec<u8>, usize>;

fn shape(grammar: &Grammar) -> Vec<(usize, Vec<Meaning>)> {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Terminal(it) => {
            let terminal = &grammar.terminals[it.index()];
            Ok(terminal.literal.clone().unwrap_or_else(|| terminal.name.clone().into()))
        }
        Symbol::Nonterminal(it) => Err(it.index()),
    };
    grammar
        .productions
        .iter()
        .map(|it| (it.left.index(), it.right.iter().map(symbol).collect()))
        .collect()
}

#[test]
fn any_names_and_terminals_are_written_so_that_they_read_back() {
    let mut rng = Rng::with_seed(2);
    for round in 0..4_000 {
        let mut grammar = read(
            ["S -> '+' A '-' | '*' A '+'\nA -> '-' S | ε | '*'", "S -> A '+'\nA -> '-' '+'"]
                [round % 2],
        );
        for terminal in &mut grammar.terminals[1..] {
            let text = noise(&mut rng, 3);
            (terminal.name, terminal.literal) = (format!("{text:?}"), Some(text.into()));
        }
        if rng.bool() {
            grammar.nonterminals[2].name = noise(&mut rng, 3);
        }
        let text = textbook::write(&grammar);
        assert_eq!(shape(&read(&text)), shape(&grammar), "in {text}");
        assert_eq!(textbook::read(&text, false).1, [], "in {text}");
    }
}
